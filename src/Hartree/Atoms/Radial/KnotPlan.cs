using Hartree.Numerics;

namespace Hartree.Atoms.Radial;

/// <summary>
/// Places B-spline knots for the most weakly bound electron of an atom. They are logarithmic away from the nucleus, closer wherever
/// that electron's wave turns or decays fast, and they end where its WKB amplitude has died away.
/// </summary>
/// <param name="NuclearCharge">Sets the width of the first cell.</param>
/// <param name="Charge">The electron's potential is −Charge(r)/r.</param>
/// <param name="Energy">Its energy, which is negative.</param>
/// <param name="Resolution">A factor on the number of cells.</param>
/// <param name="Decay">The amplitude at the wall is e^(−Decay).</param>
internal sealed record KnotPlan(double NuclearCharge, Func<double, double> Charge, double Energy, double Resolution, double Decay)
{
    public const int Order = 11;
    private const int StepsPerCell = 4;

    // Tuned on atoms and ions across the table for the fewest cells that leave a tenth of the error allowed at normal precision.
    private const double NuclearOffset = 1.4, LogarithmicStep = 0.27, PhasePerCell = 1.13;

    /// <summary>The wall stands no nearer than this, in bohr.</summary>
    public double LeastBox { get; init; }

    public BSplines Build()
    {
        var marks = new List<double>(256) { 0 };
        double r = 0, decayed = 0;
        while (decayed < Decay || r < LeastBox)
        {
            double step = CellWidth(r, decayed, out _) / StepsPerCell;
            step = CellWidth(r + 0.5 * step, decayed, out double decayRate) / StepsPerCell;
            decayed += decayRate * step;
            marks.Add(r += step);
        }
        var breakpoints = new double[(marks.Count + StepsPerCell - 2) / StepsPerCell + 1];
        for (int i = 1; i < breakpoints.Length; i++)
        {
            double place = (double)i * (marks.Count - 1) / (breakpoints.Length - 1);
            int below = Math.Min((int)place, marks.Count - 2);
            breakpoints[i] = marks[below] + (place - below) * (marks[below + 1] - marks[below]);
        }
        return new BSplines(breakpoints, Order);
    }

    private double CellWidth(double r, double decayed, out double decayRate)
    {
        double s = r + NuclearOffset / NuclearCharge;
        double momentumSquared = 2 * (Charge(s) / s + Energy);
        decayRate = Math.Sqrt(Math.Max(0, -momentumSquared));
        // At the turning point the momentum vanishes, and the wave varies on the scale of an Airy function instead.
        double airy = Math.Cbrt(-2 * Energy / s);
        // A spline's error goes as the amplitude times (wavenumber × width)^Order, so a faint tail needs fewer cells.
        double wavenumber = Math.Sqrt(Math.Abs(momentumSquared) + airy * airy) * Math.Exp(-decayed / Order);
        return 1 / (Resolution * double.Hypot(1 / (LogarithmicStep * s), wavenumber / PhasePerCell));
    }
}
