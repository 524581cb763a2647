using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Search;

/// <summary>Small dense algebra on vectors, each step of it a new array.</summary>
internal static class Algebra
{
    /// <summary>M v.</summary>
    public static double[] Apply(this Matrix matrix, double[] vector) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(i => VectorMath.Dot(matrix[i], vector))];

    /// <summary>Mᵀ v: the rows, combined.</summary>
    public static double[] Combine(this Matrix matrix, double[] factors)
    {
        double[] sum = new double[matrix.Columns];
        for (int i = 0; i < matrix.Rows; i++)
            VectorMath.AddScaled(factors[i], matrix[i], sum);
        return sum;
    }

    public static double[] Minus(this double[] x, double[] y) => [.. x.Zip(y, (a, b) => a - b)];

    public static double[] Times(this double[] x, double factor) => Array.ConvertAll(x, a => factor * a);

    public static double Largest(this double[] x) => x.Select(Math.Abs).DefaultIfEmpty().Max();

    public static double RootMeanSquare(this double[] x) => VectorMath.Norm(x) / Math.Sqrt(x.Length);

    /// <summary>T M Tᵀ.</summary>
    public static Matrix In(this Matrix matrix, Matrix basis) => (basis * matrix).TimesTransposed(basis);

    /// <summary>M += factor (x yᵀ + y xᵀ) / 2.</summary>
    public static void AddOuter(this Matrix matrix, double factor, double[] x, double[] y)
    {
        for (int i = 0; i < matrix.Rows; i++)
            VectorMath.AddScaled(0.5 * factor * x[i], y, 0.5 * factor * y[i], x, matrix[i]);
    }

    /// <summary>A function of a symmetric matrix.</summary>
    public static Matrix Map(this Matrix matrix, Func<double, double> function)
    {
        var eigen = SymmetricEigen.Of(matrix);
        double[] values = [.. eigen.Values.Select(function)];
        var scaled = Matrix.Of(matrix.Rows, matrix.Rows, (i, j) => values[i] * eigen.Vectors[i, j]);
        return eigen.Vectors.TransposedTimes(scaled);
    }

    /// <summary>The eigenvectors of a symmetric matrix whose eigenvalues pass a test.</summary>
    public static Matrix Eigenvectors(this Matrix matrix, Func<double, bool> wanted)
    {
        var eigen = SymmetricEigen.Of(matrix);
        int[] kept = [.. Enumerable.Range(0, matrix.Rows).Where(i => wanted(eigen.Values[i]))];
        return Matrix.Of(kept.Length, matrix.Rows, (i, j) => eigen.Vectors[kept[i], j]);
    }

    /// <summary>x, y and z of the first atom, then of the second, and so on.</summary>
    public static double[] Flat(this IEnumerable<Position> vectors) =>
        [.. vectors.SelectMany(vector => new[] { vector.X, vector.Y, vector.Z })];

    public static Nucleus[] MovedBy(this IReadOnlyList<Nucleus> nuclei, double[] step) =>
        [.. nuclei.Select((n, i) => n with { Position = n.Position.Plus(step.OfAtom(i)) })];

    public static Position OfAtom(this double[] flat, int atom) =>
        new(flat[3 * atom], flat[3 * atom + 1], flat[3 * atom + 2]);
}
