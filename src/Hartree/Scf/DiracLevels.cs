using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf;

/// <summary>
/// Diagonalises an operator that has negative-energy levels, in the space orthogonal to a block's orbitals. Its
/// largest elements may be 1e18, and their rounding would swamp the bound levels; so its inverse is diagonalised.
/// </summary>
internal static class DiracLevels
{
    // An eigenvalue of the inverse below this share of the largest is rounding, and its level lies at infinity.
    private const double Rounding = 1e-14;

    /// <summary>
    /// Leaves in the workspace a row for each orbital, then the negative-energy levels, then the others in rising
    /// order. The operator is overwritten. Its last rows must be those of the small component.
    /// </summary>
    public static void Diagonalise(Block block, Matrix hamiltonian, Matrix orbitals, SymmetricEigen eigen)
    {
        for (int i = 0; i < block.Size; i++)
            hamiltonian[i, i] -= block.Floor;
        Invert(hamiltonian);

        // With G = (H − floor)⁻¹ and the orbitals C, the projected inverse is G − G Cᵀ (C G Cᵀ)⁻¹ C G.
        if (orbitals.Rows > 0)
        {
            var applied = orbitals * hamiltonian;
            var inner = applied.TimesTransposed(orbitals);
            Invert(inner);
            Gemm.Add(-1, applied.View.Transposed, (inner * applied).View, hamiltonian.View);
        }
        eigen.Decompose(hamiltonian);
        Reorder(block, orbitals.Rows, eigen, hamiltonian);
    }

    // Gauss and Jordan's elimination from the last row up. It needs no pivoting: the small component's part of
    // H − floor is negative definite, and what remains after it is positive definite.
    private static void Invert(Matrix matrix)
    {
        for (int k = matrix.Rows - 1; k >= 0; k--)
        {
            double inverse = 1 / matrix[k, k];
            matrix[k, k] = 1;
            VectorMath.Scale(inverse, matrix[k]);
            for (int i = 0; i < matrix.Rows; i++)
            {
                if (i == k)
                    continue;
                double factor = matrix[i, k];
                matrix[i, k] = 0;
                VectorMath.AddScaled(-factor, matrix[k], matrix[i]);
            }
        }
        matrix.AddTranspose();
        VectorMath.Scale(0.5, matrix.Data);
    }

    // The inverse has, in rising order: the negative-energy levels, a zero for each orbital, and the others from the
    // top.
    private static void Reorder(Block block, int occupied, SymmetricEigen eigen, Matrix work)
    {
        double[] inverses = [.. eigen.Values];
        eigen.Vectors.CopyTo(work);
        int sea = block.NegativeLevels;
        for (int to = 0; to < block.Size; to++)
        {
            int from = to < occupied ? sea + to : to - occupied;
            if (to >= occupied + sea)
                from = block.Size - 1 - (to - occupied - sea);
            work[from].CopyTo(eigen.Vectors[to]);
            bool isAtInfinity = Math.Abs(inverses[from]) < Rounding * inverses[^1];
            eigen.Values[to] = isAtInfinity ? double.PositiveInfinity : block.Floor + 1 / inverses[from];
        }
    }
}
