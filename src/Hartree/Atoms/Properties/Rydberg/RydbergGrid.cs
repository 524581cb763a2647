using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Properties.Rydberg;

/// <summary>
/// Widens a result's grid until it holds a Rydberg series. Every old breakpoint stays, so the orbitals move to it
/// without loss.
/// </summary>
internal static class RydbergGrid
{
    /// <summary>The series is followed this far in n beyond the outermost occupied subshell.</summary>
    public const int Levels = 12;

    /// <summary>A weaker charge holds no series within any box of use.</summary>
    public const double LeastCharge = 0.01;

    private const double PhasePerCell = 1.5;
    private const double Growth = 0.3;

    /// <summary>Whether spectra are taken on the wider grid: not if the user chose the grid or the basis.</summary>
    public static bool Replaces(AtomResult result) =>
        result.Basis is SplineBasis && result.Options is { Box: null, MaxStep: null, Basis: not GivenSplines };

    /// <param name="result">Gives the old grid.</param>
    /// <param name="charge">The electron's potential far out is −charge/r.</param>
    public static SplineBasis For(AtomResult result, double charge)
    {
        double[] old = result.Basis.Grid.Breakpoints;
        double n = result.Orbitals[^1].N + Levels;
        double resolution = Tolerances.For(result.Options.Precision).Resolution;
        // The classical turning point is at 2n², and beyond it the wave decays on the scale n^(4/3).
        double box = charge < LeastCharge ? 0 : (2 * n * n + 12 * Math.Pow(n, 4.0 / 3)) / charge;
        // No bound wave oscillates faster than that of zero energy.
        double Width(double r) => PhasePerCell / resolution * Math.Sqrt(r / (2 * Math.Max(charge, LeastCharge)));
        List<double> points = [0, old[1]];
        for (int cell = 2; cell < old.Length; cell++)
        {
            double start = old[cell - 1];
            double width = old[cell] - start;
            int parts = (int)Math.Ceiling(width / Width(start));
            for (int part = 1; part <= parts; part++)
                points.Add(part == parts ? old[cell] : start + width * part / parts);
        }
        while (points[^1] < box)
            points.Add(points[^1] + Math.Min(Width(points[^1]), Growth * points[^1]));
        int order = result.Basis is SplineBasis splines ? splines.Splines.Order : KnotPlan.Order;
        return new SplineBasis(new BSplines([.. points], order));
    }
}
