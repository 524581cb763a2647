using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>A spherical nucleus of unit charge, and its electrostatic field. It is immutable.</summary>
internal sealed class NuclearModel : IEquatable<NuclearModel>
{
    public const double FermisPerBohr = 52917.7210903;

    /// <summary>In fm: the rms radius of the Fermi distribution whose density has fallen to half at r = 0.</summary>
    public const double LeastFermiRadius = 1.8831;

    /// <summary>In fm: the distance over which a Fermi distribution falls from 90 % to 10 %.</summary>
    public const double SkinThickness = 2.30;

    // In units of their own widths, the tails end here, where they are below 1e-16.
    private const int FermiTail = 40, GaussTail = 5;

    private static readonly double Diffuseness = SkinThickness / (4 * Math.Log(3)) / FermisPerBohr;

    private readonly Lazy<Field> field;

    /// <param name="shape">How the charge is spread.</param>
    /// <param name="radiusInFermis">The rms radius; 0 for a point.</param>
    public NuclearModel(NuclearShape shape, double radiusInFermis)
    {
        Shape = shape;
        RadiusInFermis = radiusInFermis;
        field = new(Integrate);
    }

    public NuclearShape Shape { get; }

    /// <summary>The rms radius.</summary>
    public double RadiusInFermis { get; }

    /// <summary>The rms radius, in bohr.</summary>
    public double Radius => RadiusInFermis / FermisPerBohr;

    /// <summary>Where a uniform ball ends, in bohr. The potential's second derivative jumps there.</summary>
    public double BallRadius => Math.Sqrt(5.0 / 3) * Radius;

    /// <summary>The potential at r, which is 1/r outside the nucleus.</summary>
    public double Potential(double r) =>
        IsOutside(r) ? 1 / r : field.Value.Grid.Interpolate(field.Value.Potential, r);

    /// <summary>−r dV/dr, which is the charge within r divided by r. It takes the place of V in the virial.</summary>
    public double Virial(double r) => IsOutside(r) ? 1 / r : field.Value.Grid.Interpolate(field.Value.Virial, r);

    public bool Equals(NuclearModel? other) => other?.Shape == Shape && other.RadiusInFermis == RadiusInFermis;

    public override bool Equals(object? obj) => Equals(obj as NuclearModel);

    public override int GetHashCode() => HashCode.Combine(Shape, RadiusInFermis);

    private static (RadialGrid Grid, double[] Density) Tabulate(double end, int cells, Func<double, double> density)
    {
        var grid = new RadialGrid([.. Enumerable.Range(0, cells + 1).Select(i => end * i / cells)]);
        double[] values = Array.ConvertAll(grid.R, r => density(r));
        VectorMath.Scale(1 / grid.Integral(values, grid.Power(2)), values);
        return (grid, values);
    }

    private static (RadialGrid Grid, double[] Density) Fermi(double halfDensityRadius)
    {
        double end = halfDensityRadius + FermiTail * Diffuseness;
        double Density(double r) => 1 / (1 + Math.Exp((r - halfDensityRadius) / Diffuseness));
        return Tabulate(end, (int)(end / Diffuseness), Density);
    }

    private bool IsOutside(double r) => Shape == NuclearShape.Point || r >= field.Value.Grid.Box;

    private Field Integrate()
    {
        var (grid, density) = Shape switch
        {
            NuclearShape.Uniform => Tabulate(BallRadius, 1, _ => 1),
            NuclearShape.Gauss => Tabulate(GaussTail * Radius, 20, r => Math.Exp(-1.5 * r * r / (Radius * Radius))),
            _ => FermiOfOwnRadius(),
        };
        var potential = new double[grid.Length];
        var virial = new double[grid.Length];
        grid.AddPotential(1, 0, density, grid.Power(2), potential);
        grid.AddInnerIntegral(1, 0, -1, density, grid.Power(2), virial);
        return new Field(grid, potential, virial);
    }

    // The half-density radius b is found by the secant rule. For a large nucleus, R² = 3b²/5 + 7π²a²/5.
    private (RadialGrid Grid, double[] Density) FermiOfOwnRadius()
    {
        double square = Radius * Radius;
        double b = Math.Sqrt(Math.Max(0, square - 1.4 * Math.Pow(Math.PI * Diffuseness, 2)) / 0.6);
        double slope = 1.2 * (b + 0.5 * Diffuseness);
        var fermi = Fermi(b);
        double miss = Miss();
        for (int trial = 0; trial < 40 && Math.Abs(miss) > 1e-13 * square; trial++)
        {
            double step = -miss / slope;
            double before = miss;
            b += step;
            fermi = Fermi(b);
            miss = Miss();
            slope = (miss - before) / step;
        }
        return fermi;

        double Miss() => fermi.Grid.Integral(fermi.Density, fermi.Grid.Power(2), 2) - square;
    }

    private sealed record Field(RadialGrid Grid, double[] Potential, double[] Virial);
}
