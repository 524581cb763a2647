using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Integrals;

/// <summary>
/// The density of one spin, or a change of it. Exact integrals need it as a matrix, and fitted ones as the factors of
/// D = ½ (Lᵀ R + Rᵀ L). Each form is made when it is first asked for.
/// </summary>
internal sealed class Density
{
    // A natural orbital of a guess with a smaller weight is left out.
    private const double LeastWeight = 1e-10;

    private readonly Lazy<Matrix> matrix;
    private readonly Lazy<(Matrix Left, Matrix Right)> factors;

    private Density(Func<Matrix> matrix, Func<(Matrix Left, Matrix Right)> factors)
    {
        this.matrix = new(matrix);
        this.factors = new(factors);
    }

    public Matrix Matrix => matrix.Value;

    public Matrix Left => factors.Value.Left;

    /// <summary>The very same object as <see cref="Left"/>, unless this is a change.</summary>
    public Matrix Right => factors.Value.Right;

    /// <summary>Cᵀ C, for occupied orbitals that are the rows of C.</summary>
    public static Density OfOrbitals(Matrix orbitals) =>
        new(() => orbitals.TransposedTimes(orbitals), () => (orbitals, orbitals));

    /// <summary>Cᵀ δC + δCᵀ C.</summary>
    public static Density OfChange(Matrix orbitals, Matrix moves)
    {
        Matrix Whole()
        {
            var half = orbitals.TransposedTimes(moves);
            half.AddTranspose();
            return half;
        }
        return new(Whole, () => (orbitals, Matrix.Sum(1, moves, 1, moves)));
    }

    /// <summary>A matrix that has no negative eigenvalue.</summary>
    public static Density Of(Matrix matrix) => new(() => matrix, () => Factorised(matrix));

    private static (Matrix Left, Matrix Right) Factorised(Matrix matrix)
    {
        var eigen = SymmetricEigen.Of(matrix);
        int skipped = eigen.Values.Count(value => value < LeastWeight);
        double[] lengths = Array.ConvertAll(eigen.Values[skipped..], Math.Sqrt);
        var rows = Matrix.Of(lengths.Length, matrix.Columns, (i, j) => lengths[i] * eigen.Vectors[skipped + i, j]);
        return (rows, rows);
    }
}
