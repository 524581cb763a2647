using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf;

/// <summary>
/// The eigenpairs of an operator in the space orthogonal to a block's occupied orbitals, in rising order. Any
/// negative-energy levels come first, in no order.
/// </summary>
internal sealed class VirtualOrbitals(Block block, WorkerPool? pool = null)
{
    private readonly SymmetricEigen eigen = new(block.Size, pool);
    private readonly Matrix coupling = new(block.Orbitals.Length, block.Size);
    private readonly Matrix inner = new(block.Orbitals.Length, block.Orbitals.Length);
    private readonly int occupied = block.Orbitals.Length;

    /// <summary>The caller writes the operator here before <see cref="Diagonalise"/>, which overwrites it.</summary>
    public Matrix Operator { get; } = new(block.Size, block.Size);

    public int Count => block.Size - occupied;

    /// <summary>All the vectors, one after another.</summary>
    public ReadOnlySpan<double> Vectors => eigen.Vectors.Data.AsSpan(occupied * block.Size);

    public double Energy(int level) => eigen.Values[occupied + level];

    public ReadOnlySpan<double> Vector(int level) => eigen.Vectors[occupied + level];

    /// <summary>Negative-energy levels do not count.</summary>
    public int CountBelow(double energy)
    {
        int level = block.NegativeLevels;
        while (level < Count && Energy(level) < energy)
            level++;
        return level - block.NegativeLevels;
    }

    /// <summary>
    /// Diagonalises (1 − P) H (1 − P) + floor P, where P projects on the orbitals. They come out first and are skipped.
    /// </summary>
    public void Diagonalise(Matrix orbitals)
    {
        if (block.NegativeLevels > 0)
        {
            DiracLevels.Diagonalise(block, Operator, orbitals, eigen);
            return;
        }

        // With K = C H − ½ (C H Cᵀ + floor) C, that matrix is H − Cᵀ K − Kᵀ C.
        Gemm.Multiply(orbitals, Operator, coupling, pool);
        Gemm.MultiplyByTransposed(coupling, orbitals, inner, pool);
        for (int a = 0; a < occupied; a++)
            inner[a, a] += block.Floor;
        Gemm.Add(-0.5, inner.View, orbitals.View, coupling.View, pool);
        Gemm.Add(-1, orbitals.View.Transposed, coupling.View, Operator.View, pool);
        Gemm.Add(-1, coupling.View.Transposed, orbitals.View, Operator.View, pool);
        eigen.Decompose(Operator);
    }

    /// <summary>
    /// Takes as the orbitals the lowest eigenvectors of <see cref="Operator"/>, and the rest as the virtual orbitals.
    /// </summary>
    public void Fill(Matrix orbitals)
    {
        eigen.Decompose(Operator);
        eigen.Vectors.Data.AsSpan(0, orbitals.Data.Length).CopyTo(orbitals.Data);
    }
}
