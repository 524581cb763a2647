using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf;

/// <summary>
/// Replaces a block's varied orbitals by the nearest orthonormal set, C → S^(−1/2) C, that is orthogonal to its frozen
/// ones.
/// </summary>
internal sealed class LowdinOrthonormaliser
{
    // If the overlaps are nearer than this to the identity, two terms of the series leave less than rounding.
    private const double SeriesReach = 5e-6;

    private readonly int[] varied;
    private readonly int[] frozen;
    private readonly Matrix overlap;
    private readonly Matrix rows;
    private readonly Matrix mixed;
    private readonly Matrix corrections;
    private readonly SymmetricEigen eigen;
    private readonly WorkerPool? pool;

    public LowdinOrthonormaliser(Block block, WorkerPool? pool = null)
    {
        this.pool = pool;
        var all = Enumerable.Range(0, block.Orbitals.Length);
        varied = [.. all.Where(a => !block.Orbitals[a].IsFrozen)];
        frozen = [.. all.Where(a => block.Orbitals[a].IsFrozen)];
        overlap = new Matrix(varied.Length, varied.Length);
        rows = new Matrix(varied.Length, block.Size);
        mixed = new Matrix(varied.Length, block.Size);
        corrections = new Matrix(varied.Length, block.Size);
        eigen = new SymmetricEigen(varied.Length, pool);
    }

    public void Apply(Matrix orbitals)
    {
        for (int i = 0; i < varied.Length; i++)
        {
            orbitals[varied[i]].CopyTo(rows[i]);
            foreach (int f in frozen)
                VectorMath.AddScaled(-VectorMath.Dot(orbitals[f], rows[i]), orbitals[f], rows[i]);
        }
        // S − 1 and the correction are handled apart from the orbitals, so that a small step adds no rounding error to
        // them.
        Gemm.MultiplyByTransposed(rows, rows, overlap, pool);
        for (int i = 0; i < varied.Length; i++)
            overlap[i, i] -= 1;
        if (VectorMath.Norm(overlap.Data) < SeriesReach)
            CorrectBySeries();
        else
            CorrectByEigenvectors();
        VectorMath.AddScaled(1, corrections.Data, rows.Data);
        for (int i = 0; i < varied.Length; i++)
            rows[i].CopyTo(orbitals[varied[i]]);
    }

    // (1 + E)^(−1/2) − 1 = −E/2 + 3E²/8.
    private void CorrectBySeries()
    {
        Gemm.Multiply(overlap, rows, mixed, pool);
        Gemm.Multiply(overlap, mixed, corrections, pool);
        VectorMath.Scale(0.375, corrections.Data);
        VectorMath.AddScaled(-0.5, mixed.Data, corrections.Data);
    }

    private void CorrectByEigenvectors()
    {
        eigen.Decompose(overlap);
        Gemm.Multiply(eigen.Vectors, rows, mixed, pool);
        for (int j = 0; j < varied.Length; j++)
            VectorMath.Scale(1 / Math.Sqrt(1 + eigen.Values[j]) - 1, mixed[j]);
        Gemm.MultiplyTransposed(eigen.Vectors, mixed, corrections, pool);
    }
}
