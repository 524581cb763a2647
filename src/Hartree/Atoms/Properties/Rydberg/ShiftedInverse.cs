using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms.Properties.Rydberg;

/// <summary>
/// Eigenpairs of H in the space orthogonal to some orbitals, found from (H − floor)⁻¹. The top of a spline spectrum is
/// huge, and diagonalising H itself would cost the low levels as many digits.
/// </summary>
internal static class ShiftedInverse
{
    /// <summary>The energies in rising order, and their vectors as rows. The operator is overwritten.</summary>
    public static (double[] Energies, Matrix Vectors) Diagonalise(Matrix hamiltonian, Matrix excluded, double floor)
    {
        // With H − floor = U Uᵀ, the inverse in that space is U⁻ᵀ (1 − Q) U⁻¹, where Q projects on the span of U⁻¹ ×
        // the orbitals.
        int size = hamiltonian.Rows;
        for (int i = 0; i < size; i++)
            hamiltonian[i, i] -= floor;
        var factor = new BandCholesky(hamiltonian, size);
        var span = excluded.Clone();
        for (int row = 0; row < span.Rows; row++)
            factor.Solve(0, span[row]);
        Orthogonality.Schmidt(span, [.. Enumerable.Range(0, span.Rows)]);
        var root = Matrix.Identity(size);
        for (int i = 0; i < size; i++)
        {
            factor.Solve(0, root[i]);
            Orthogonality.ProjectOut(span, root[i]);
        }
        var eigen = SymmetricEigen.Of(root * root.Transposed());
        // The excluded orbitals have the eigenvalue 0 and come first.
        var energies = new double[size - excluded.Rows];
        var vectors = new Matrix(energies.Length, size);
        for (int level = 0; level < energies.Length; level++)
        {
            energies[level] = floor + 1 / eigen.Values[size - 1 - level];
            eigen.Vectors[size - 1 - level].CopyTo(vectors[level]);
        }
        return (energies, vectors);
    }
}
