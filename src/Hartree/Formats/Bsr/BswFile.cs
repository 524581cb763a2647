using System.Numerics.Tensors;
using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Formats.Bsr;

/// <summary>
/// The orbitals of the BSR programs. Each has two records: its label, Z, h, hmax, rmax, ks, ns and the number of its last
/// coefficient that is not zero; and then the coefficients of P(r). The knots are not stored.
/// </summary>
internal static class BswFile
{
    /// <summary>Trailing coefficients below this share of the largest are written as zeros. It is BSR's end_tol.</summary>
    public const double DefaultEndTolerance = 1e-8;

    private const int HeaderBytes = 48, LabelWidth = 4, MaxN = 99, TrailingZeros = 2;

    // On the right knots a norm is 1 to about 1e-10.
    private const double NormTolerance = 1e-6, NormNoise = 1e-11;

    public static bool Matches(FortranRecords file) => file.Peek(0) == HeaderBytes;

    /// <summary>The orbitals, as splines with the file's own coefficients, and their grid.</summary>
    /// <param name="file">At its start.</param>
    /// <param name="name">For messages.</param>
    /// <param name="offered">A grid to try before those that the file's parameters give.</param>
    public static (OrbitalSet Orbitals, BsrGrid Grid) Read(FortranRecords file, string name, BsrGrid? offered = null)
    {
        var rows = new List<(Subshell Subshell, bool InSet, double[] Coefficients)>();
        var seen = new HashSet<(Subshell, bool)>();
        Header? header = null;
        do
        {
            file.Next("the label and grid of a BSR orbital", HeaderBytes);
            var (subshell, inSet) = ReadLabel(file);
            var own = new Header(file.Real(), file.Real(), file.Real(), file.Real(), file.Integer(), file.Integer());
            int last = file.Integer();
            if (own.Ns > BsrGrid.MostSplines || last < 1 || last > own.Ns)
                throw file.Error($"{subshell} uses {last} of {own.Ns} B-splines; expected from 1 to all of at most {BsrGrid.MostSplines}");
            if (own != (header ??= own))
                throw file.Error($"{subshell} has the grid {own}; expected that of the first orbital, {header}");
            file.Next($"the coefficients of {subshell}");
            double[] used = file.Reals(last);
            if (seen.Add((subshell, inSet)))
                rows.Add((subshell, inSet, [.. used, .. new double[own.Ns - last]]));
        }
        while (!file.AtEnd);
        var grid = FindGrid(header, [.. rows.Select(row => row.Coefficients)], name, offered);
        var orbitals = rows.OrderBy(row => row.InSet)
            .Select(row => (row.Subshell, (RadialFunction)new SplineFunction(grid.Splines, row.Coefficients)));
        return (new OrbitalSet(Spelling.Quote(name), [.. orbitals]) { NuclearCharge = grid.Z }, grid);
    }

    /// <summary>Writes the orbitals in the order given.</summary>
    public static void Write(string path, BsrGrid grid,
        IEnumerable<(Subshell Subshell, RadialFunction Function)> orbitals, double endTolerance = DefaultEndTolerance)
    {
        var records = new List<Action<BinaryWriter>>();
        foreach (var (subshell, function) in orbitals)
        {
            if (subshell.N > MaxN)
                throw new InputException($"Cannot write {Spelling.Quote(path)}: a BSR label holds n up to {MaxN}, not {subshell}.");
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
    /// All ns coefficients of a function, with its own sign. They are its own if it is on this grid. Otherwise they are the normalised
    /// least-squares fit under BSR's boundary conditions, which leave out the first l + 1 splines and the last two.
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
        return [.. coefficients.Select((c, i) => i > last || c == 0 ? 0 : largest < 0 ? -c : c)];
    }

    /// <summary>The number of the last coefficient that is not zero, from 1.</summary>
    public static int Used(double[] coefficients) => Array.FindLastIndex(coefficients, c => c != 0) + 1;

    private static double[] Project(RadialFunction function, int l, BsrGrid grid)
    {
        var (points, weights) = SplineFit.Quadrature(grid.Splines);
        int first = l + 1 < grid.Ks ? l + 1 : 1;
        return SplineFit.Coefficients(grid.Splines, first..^TrailingZeros, points, weights, Array.ConvertAll(points, r => function.At(r)));
    }

    // Other BSR programs follow the letter with a set index, as in 2p1.
    private static (Subshell Subshell, bool InSet) ReadLabel(FortranRecords file)
    {
        string label = file.Text(LabelWidth).Trim();
        int length = Math.Min(label.Length, label.TakeWhile(char.IsAsciiDigit).Count() + 1);
        return Subshell.TryParse(label[..length], out var subshell)
            ? (subshell, length < label.Length)
            : throw file.Error($"its label is {Spelling.Quote(label)}; expected an orbital such as 2p");
    }

    private static BsrGrid FindGrid(Header header, double[][] orbitals, string name, BsrGrid? offered)
    {
        var (z, h, hmax, rmax, ks, ns) = header;
        string? refusal = null;
        BsrGrid?[] grids = [offered, Try(() => BsrGrid.Keyword(z, ks, h, hmax, rmax)), Try(() => BsrGrid.Positional(z, ks, h, hmax, rmax))];
        var (best, misfit) = grids.Where(grid => grid is not null && grid.Ks == ks && grid.Ns == ns && Math.Abs(grid.Z - z) < 1e-9)
            .Select(grid => (Grid: grid, Misfit: orbitals.Max(c => Misfit(grid!, c))))
            .OrderBy(trial => Math.Max(trial.Misfit, NormNoise)).FirstOrDefault();
        if (best is not null && misfit < NormTolerance)
            return best;
        string cause = best is not null ? Invariant($"on the knots that these give, a norm is off by {misfit:0.0e+0}")
            : refusal ?? "neither form of BSR's knot file gives that ns";
        throw TextFile.Error(name, $"its knots cannot be rebuilt from {header}: {cause}. It is damaged, or has another kind of grid");

        BsrGrid? Try(Func<BsrGrid> build)
        {
            try
            {
                return build();
            }
            catch (InputException exception)
            {
                refusal = char.ToLowerInvariant(exception.Message[0]) + exception.Message[1..].TrimEnd('.');
                return null;
            }
        }
    }

    private static double Misfit(BsrGrid grid, double[] coefficients) =>
        SplineFit.SquaredNorm(grid.Splines, coefficients) is var norm && double.IsFinite(norm) ? Math.Abs(norm - 1) : double.MaxValue;

    private sealed record Header(double Z, double H, double Hmax, double Rmax, int Ks, int Ns)
    {
        public override string ToString() => Invariant($"z={Z} ks={Ks} ns={Ns} h={H} hmax={Hmax} rmax={Rmax}");
    }
}
