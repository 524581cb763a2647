using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Formats.Text;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Formats.Orbitals.Bsr;

/// <summary>
/// The orbitals of the BSR programs. Each has two records: its label, Z, h, hmax, rmax, ks, ns and the number of its
/// last coefficient that is not zero; and then the coefficients of P(r). As in BSR_HF, no knots are written.
/// </summary>
internal static class BswFile
{
    /// <summary>
    /// Trailing coefficients below this share of the largest are written as zeros. It is BSR's end_tol.
    /// </summary>
    public const double DefaultEndTolerance = 1e-8;

    public const int LabelWidth = 4, MaxN = 99;

    private const int TrailingZeros = 2;

    /// <summary>Writes the orbitals in the order given.</summary>
    public static void Write(string path, BsrGrid grid,
        IEnumerable<(Subshell Subshell, RadialFunction Function)> orbitals, double endTolerance = DefaultEndTolerance)
    {
        var records = new List<Action<BinaryWriter>>();
        foreach (var (subshell, function) in orbitals)
        {
            if (subshell.N > MaxN)
                throw OutputFile.Error(path, $"a BSR label holds n up to {MaxN}, not {subshell}");
            double[] coefficients = Stored(Coefficients(function, subshell.L, grid), endTolerance);
            records.Add(record =>
            {
                record.WriteText(subshell.ToString().PadLeft(LabelWidth), LabelWidth);
                record.WriteReals(grid.Z, grid.H, grid.Hmax, grid.Rmax);
                record.Write(grid.Ks);
                record.Write(grid.Ns);
                record.Write(Used(coefficients));
            });
            records.Add(record => record.WriteReals(coefficients));
        }
        FortranRecords.Write(path, records);
    }

    /// <summary>
    /// All ns coefficients of a function, with its own sign. They are its own if it is on this grid. Otherwise they are
    /// the normalised least-squares fit under BSR's boundary conditions, which leave out the first l + 1 splines and
    /// the last two.
    /// </summary>
    public static double[] Coefficients(RadialFunction function, int l, BsrGrid grid)
    {
        if (function is SplineFunction own && own.Splines.Knots.AsSpan().SequenceEqual(grid.Splines.Knots))
            return [.. own.Coefficients];
        double[] coefficients = Project(function, l, grid);
        VectorMath.Scale(1 / Math.Sqrt(SplineFit.SquaredNorm(grid.Splines, coefficients)), coefficients);
        return coefficients;
    }

    /// <summary>The part of a normalised function's squared norm that the grid cannot hold.</summary>
    public static double Loss(RadialFunction function, int l, BsrGrid grid) =>
        Math.Abs(1 - SplineFit.SquaredNorm(grid.Splines, Project(function, l, grid)));

    /// <summary>Coefficients as BSR keeps them: the largest is positive, and the faint tail is zero.</summary>
    public static double[] Stored(double[] coefficients, double endTolerance = DefaultEndTolerance)
    {
        double largest = TensorPrimitives.MaxMagnitude<double>(coefficients);
        int last = Array.FindLastIndex(coefficients, c => Math.Abs(c) >= endTolerance * Math.Abs(largest));
        int sign = largest < 0 ? -1 : 1;
        return [.. coefficients.Select((c, i) => i > last || c == 0 ? 0 : sign * c)];
    }

    /// <summary>The number of the last coefficient that is not zero, from 1.</summary>
    public static int Used(double[] coefficients) => Array.FindLastIndex(coefficients, c => c != 0) + 1;

    private static double[] Project(RadialFunction function, int l, BsrGrid grid)
    {
        var (points, weights) = SplineFit.Quadrature(grid.Splines);
        int first = l + 1 < grid.Ks ? l + 1 : 1;
        double[] values = Array.ConvertAll(points, r => function.At(r));
        return SplineFit.Coefficients(grid.Splines, first..^TrailingZeros, points, weights, values);
    }
}
