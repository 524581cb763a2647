using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Formats.Orbitals.Bsr;

/// <summary>
/// The B-splines of the BSR programs, from the parameters of a knot file. In x = Z r the breakpoints take equal steps
/// up to 1, then grow geometrically, and then take equal steps again. Lengths are in bohr. Grids with the same
/// parameters are equal.
/// </summary>
internal sealed record BsrGrid
{
    public const int DefaultKs = 8, LeastKs = 3, MostKs = 20, MostSplines = 1200;
    public const double DefaultH = 0.125, DefaultHmax = 1, DefaultRmax = 40;

    private BsrGrid(double z, int ks, double h, double? growth, double hmax, double rmax, bool isPositional)
    {
        Require("z", z, 0.1, 200);
        Require("ks", ks, LeastKs, MostKs);
        Require("h", h, 1e-3, 1);
        Require("growth step", growth ?? h, 1e-3, 1);
        Require("hmax", hmax, 1e-4, 1e6);
        Require("rmax", rmax, 2 / z, 1e6);
        InitialSteps = (int)(1 / h + (isPositional ? 0.1 : 0.5));
        Z = z;
        Ks = ks;
        Rmax = rmax;
        IsPositional = isPositional;
        H = isPositional ? h : 1.0 / InitialSteps;
        Growth = growth ?? 1.0 / InitialSteps;
        Hmax = isPositional ? hmax : Math.Max(hmax, H / z);
        List<double> x = [0];
        for (int i = 0; i < InitialSteps; i++)
            Append(x, x[^1] + H);
        GeometricSteps = isPositional ? ExtendPositional(x) : ExtendKeyword(x);
        Splines = new BSplines([.. x.Select(point => point / z)], ks);
    }

    public double Z { get; }

    /// <summary>The order of the splines.</summary>
    public int Ks { get; }

    /// <summary>The initial step in Z r. The keyword form rounds it to the inverse of a whole number.</summary>
    public double H { get; }

    /// <summary>In the middle region each breakpoint is 1 + Growth times the last.</summary>
    public double Growth { get; }

    /// <summary>The widest step. The keyword form raises it to the initial step.</summary>
    public double Hmax { get; }

    /// <summary>The last knot; in the positional form, only near it.</summary>
    public double Rmax { get; }

    public bool IsPositional { get; }

    public BSplines Splines { get; }

    public int Ns => Splines.Count;

    /// <summary>The first count that a knot file prints.</summary>
    public int InitialSteps { get; }

    /// <summary>
    /// The second count, as BSR prints it: the keyword form omits one step, or two if they end the grid.
    /// </summary>
    public int GeometricSteps { get; }

    /// <summary>The third count.</summary>
    public int Intervals => Splines.Breakpoints.Length - 1;

    /// <summary>The last line of a knot file: the highest k², in rydberg, that the widest step can hold.</summary>
    public double MaxMomentumSquared => 3 / (Hmax * Hmax);

    /// <summary>The grid of a knot file with grid_type = 1, and of a run with no knot file.</summary>
    public static BsrGrid Keyword(
        double z, int ks = DefaultKs, double h = DefaultH, double hmax = DefaultHmax, double rmax = DefaultRmax) =>
        new(z, ks, h, null, hmax, rmax, isPositional: false);

    /// <summary>The grid of a knot file that is six bare numbers.</summary>
    public static BsrGrid Positional(double z, int ks, double h, double hmax, double rmax) =>
        new(z, ks, h, null, hmax, rmax, isPositional: true);

    /// <summary>
    /// Eq. 23 of the BSR_HF manual, in Z r: the keyword form with a growth step h_e apart from the initial step h_i.
    /// </summary>
    public static BsrGrid SeparateSteps(
        double z, int ks, double initialStep, double growthStep, double hmax, double rmax) =>
        new(z, ks, initialStep, growthStep, hmax, rmax, isPositional: false);

    public bool Equals(BsrGrid? other) => Parameters == other?.Parameters;

    public override int GetHashCode() => Parameters.GetHashCode();

    /// <summary>As arguments of a run.</summary>
    public override string ToString() => Invariant($"ks={Ks} h={H} hmax={Hmax} rmax={Rmax}");

    private (double, int, double, double, double, double, bool) Parameters =>
        (Z, Ks, H, Growth, Hmax, Rmax, IsPositional);

    private int ExtendKeyword(List<double> x)
    {
        double widest = Math.Max(Z * Hmax, H);
        double wall = Z * Rmax;
        while (x[^1] < wall && x[^1] * (1 + Growth) - x[^1] <= widest)
            Append(x, x[^1] * (1 + Growth));
        int geometric = x.Count - 1 - InitialSteps;
        while (x[^1] < wall)
            Append(x, x[^1] + widest);
        x[^1] = wall;
        x[^2] = (x[^3] + wall) / 2;
        return Math.Max(0, Math.Min(geometric - 1, x.Count - 3 - InitialSteps));
    }

    private int ExtendPositional(List<double> x)
    {
        double ratio = 1 + Growth;
        int toWidest = (int)Math.Max(0, Math.Log(Z * Hmax / Growth) / Math.Log(ratio) + 1);
        int toWall = (int)(Math.Log(Z * Rmax) / Math.Log(ratio) + 1);
        int geometric = Math.Min(toWidest, toWall);
        for (int i = 0; i < geometric; i++)
            Append(x, x[^1] * ratio);
        double step = Growth * Math.Pow(ratio, toWidest - 1);
        double equalSteps = toWall > toWidest ? Math.Floor((Z * Rmax - Math.Pow(ratio, toWidest)) / step + 0.5) : 0;
        for (int i = 0; i < equalSteps; i++)
            Append(x, x[^1] + step);
        return geometric;
    }

    private void Append(List<double> x, double point)
    {
        if (x.Count + Ks - 1 > MostSplines)
        {
            const string advice = "use larger steps or a smaller rmax";
            throw new InputException($"The grid {this} needs over {MostSplines} B-splines, the limit; {advice}.");
        }
        x.Add(point);
    }

    private static void Require(string name, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            string expected = Invariant($"expected a number from {least:0.####} to {most}");
            throw new InputException(Invariant($"The grid's {name} is {value}; {expected}."));
        }
    }
}
