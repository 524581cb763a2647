using Hartree.Atoms.Radial;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>
/// The cells that Dirac's orbitals need near the nucleus, beyond those of a non-relativistic grid. They go as r^γ with
/// γ = √(1 − Z²/c²), which no polynomial follows, down to the nuclear surface or, for a point, all the way.
/// </summary>
internal sealed class NuclearKnots
{
    // Cells for each factor e in r, between the nucleus and the K shell.
    private const double FiniteCells = 1.5, PointCells = 1.0;

    // The surface gets a bell of cells, at this many rms radii and with this half width in bohr. They were tuned on the
    // neutral atoms for the fewest cells that pass the checks at once.
    private const double SurfaceCells = 6, SurfaceRadius = 1.2, SurfaceWidth = 4 / NuclearModel.FermisPerBohr;

    // In hartree: the energy within the first cell about a point nucleus.
    private const double FirstCellEnergy = 1e-9;

    // In bohr. With a narrower first cell, powers of r would overflow.
    private const double NarrowestCell = 1e-25;

    // The multiplicity of the knot at the edge of a ball, and the spacing of its parts as a share of the next cell.
    private const int EdgeKnots = 6;
    private const double EdgeSpacing = 0.01;

    private readonly NuclearModel nucleus;
    private readonly double coupling;
    private readonly double shellRadius;
    private readonly double innerRadius;

    public NuclearKnots(DiracHamiltonian dirac, double nuclearCharge)
    {
        nucleus = dirac.Nucleus;
        coupling = nuclearCharge / dirac.SpeedOfLight;
        shellRadius = 0.5 / nuclearCharge;
        innerRadius = nucleus.Radius;
        if (nucleus.Shape != NuclearShape.Point)
            return;

        // The energy within r is about Z² (Z/c)² (Z r)^(2γ).
        double gamma = Math.Sqrt(1 - coupling * coupling);
        double scaled = Math.Pow(FirstCellEnergy / Math.Pow(nuclearCharge * coupling, 2), 0.5 / gamma);
        innerRadius = Math.Max(Math.Min(0.1, scaled) / nuclearCharge, NarrowestCell);
    }

    /// <summary>The cells within this radius answer for the nucleus, in bohr.</summary>
    public double Reach => 5 * innerRadius;

    /// <summary>The further cells per bohr at r.</summary>
    public double Density(double r)
    {
        double logarithmic = Math.Max(0, 1 / (r + innerRadius) - 1 / (r + shellRadius));

        // As γ falls, too few cells about a point give a spurious level.
        if (nucleus.Shape == NuclearShape.Point)
            return PointCells * (1 + 1.5 * coupling * coupling) * logarithmic;
        double offset = r - SurfaceRadius * innerRadius;
        double bell = SurfaceWidth / (offset * offset + SurfaceWidth * SurfaceWidth);
        return FiniteCells * logarithmic + SurfaceCells * Math.Sqrt(coupling) * bell;
    }

    /// <summary>The same splines, but less smooth at the edge of a uniform ball, as the orbitals are.</summary>
    public BSplines WithEdge(BSplines splines) => nucleus.Shape == NuclearShape.Uniform
        ? Edge.WithKnots(splines, nucleus.BallRadius, EdgeKnots, EdgeSpacing)
        : splines;
}
