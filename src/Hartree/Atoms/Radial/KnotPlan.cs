using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>
/// Places B-spline knots for the most weakly bound electron of an atom. They are logarithmic away from the nucleus,
/// closer wherever that electron's wave oscillates or decays fast, and they end where its WKB amplitude has died away.
/// </summary>
/// <param name="NuclearCharge">Sets the width of the first cell.</param>
/// <param name="Charge">The electron's potential is −Charge(r)/r.</param>
/// <param name="Energy">Its energy, which is negative.</param>
/// <param name="Resolution">A factor on the number of cells.</param>
/// <param name="Decay">The amplitude at the wall is e^(−Decay).</param>
internal sealed record KnotPlan(
    double NuclearCharge, Func<double, double> Charge, double Energy, double Resolution, double Decay)
{
    public const int Order = 11;
    public const int MaxSplines = 1200;
    private const int StepsPerCell = 4;

    // Tuned on atoms and ions across the table for the fewest cells that leave a tenth of the error allowed at normal
    // precision.
    private const double NuclearOffset = 1.4;
    private const double LogarithmicStep = 0.27;
    private const double PhasePerCell = 1.13;

    /// <summary>The wall stands no nearer than this, in bohr.</summary>
    public double LeastBox { get; init; }

    /// <summary>If set, the wall stands exactly here.</summary>
    public double? Box { get; init; }

    /// <summary>No cell is wider than this.</summary>
    public double MaxStep { get; init; } = double.PositiveInfinity;

    /// <summary>Further cells per bohr at each radius, for what the outer electron does not show.</summary>
    public Func<double, double>? FurtherCells { get; init; }

    /// <summary>The fewest cells in a box that was set.</summary>
    public int LeastCells { get; init; } = 1;

    /// <summary>
    /// The splines. If there are more than <see cref="MaxSplines"/>, they end short of the wall and are of no use.
    /// </summary>
    public BSplines Build()
    {
        // The breakpoints are spread evenly over the marks, so that the last cell is no sliver.
        var marks = MarchToWall();
        var breakpoints = new double[(marks.Count + StepsPerCell - 2) / StepsPerCell + 1];
        for (int i = 1; i < breakpoints.Length; i++)
        {
            double place = (double)i * (marks.Count - 1) / (breakpoints.Length - 1);
            int below = Math.Min((int)place, marks.Count - 2);
            breakpoints[i] = marks[below] + (place - below) * (marks[below + 1] - marks[below]);
        }
        if (Box is { } box)
        {
            VectorMath.Scale(box / marks[^1], breakpoints);
            breakpoints[^1] = box;
        }
        return new BSplines(breakpoints, Order);
    }

    // Radii from the nucleus to the wall, a fraction of a cell apart, by the midpoint rule.
    private List<double> MarchToWall()
    {
        var marks = new List<double>(capacity: 256) { 0 };
        double widest = Box is { } box ? Math.Min(MaxStep, box / (Resolution * LeastCells)) : MaxStep;
        double r = 0;
        double decayed = 0;
        while (IsInsideWall(r, decayed) && marks.Count <= StepsPerCell * MaxSplines)
        {
            double trial = Math.Min(CellWidth(r, decayed, out _), widest) / StepsPerCell;
            double step = Math.Min(CellWidth(r + 0.5 * trial, decayed, out double decayRate), widest) / StepsPerCell;
            decayed += decayRate * step;
            r += step;
            marks.Add(r);
        }
        return marks;
    }

    private bool IsInsideWall(double r, double decayed) => Box is { } wall ? r < wall : decayed < Decay || r < LeastBox;

    private double CellWidth(double r, double decayed, out double decayRate)
    {
        double s = r + NuclearOffset / NuclearCharge;
        double momentumSquared = 2 * (Charge(s) / s + Energy);
        decayRate = Math.Sqrt(Math.Max(0, -momentumSquared));
        // At the turning point the momentum vanishes, and the wave varies on the scale of an Airy function instead.
        double airy = Math.Cbrt(-2 * Energy / s);
        // A spline's error goes as the amplitude times (wavenumber × width)^Order, so a faint tail needs fewer cells.
        double wavenumber = Math.Sqrt(Math.Abs(momentumSquared) + airy * airy) * Math.Exp(-decayed / Order);
        double cells = double.Hypot(1 / (LogarithmicStep * s), wavenumber / PhasePerCell);
        return 1 / (Resolution * (cells + (FurtherCells?.Invoke(r) ?? 0)));
    }
}
