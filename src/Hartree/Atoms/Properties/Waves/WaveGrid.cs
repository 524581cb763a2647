using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Chemistry;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>Lays out splines that hold an atom and follow a free electron's wave through it.</summary>
internal static class WaveGrid
{
    public const int MaxCells = 1200;

    /// <summary>An orbital's exchange goes as its square, so it may be left out below this share of its size.</summary>
    public const double ExchangeAmplitude = 1e-5;

    // A dipole integral is linear in its orbital, and at high energy it is a small rest of large oscillations.
    private const double DipoleAmplitude = 1e-10;

    // With this phase in each cell, the phase of a wave is right to 1e-10 of itself.
    private const double PhasePerCell = 1.5;
    private const double LogarithmicStep = 0.22;

    /// <summary>The splines are free at the outer edge, where the wave goes on.</summary>
    /// <param name="atom">The bound orbitals.</param>
    /// <param name="momentum">The largest k.</param>
    /// <param name="hole">The orbital that is ionised, if any.</param>
    public static SplineBasis For(AtomResult atom, double momentum, AtomicOrbital? hole)
    {
        double[] radii = atom.Basis.Grid.R;
        double edge = atom.Orbitals.Max(o => Reach(o, radii, o == hole ? DipoleAmplitude : ExchangeAmplitude));
        edge = Math.Max(edge, 2 * atom.Options.Polarization?.CutoffRadius ?? 0);
        if (Breakpoints(atom, momentum, edge) is { } points)
            return new SplineBasis(new BSplines(points, KnotPlan.Order), trailing: 0);
        double most = Math.Min(momentum, PhasePerCell * MaxCells / edge);
        while (most > 1e-3 && Breakpoints(atom, most, edge) is null)
            most *= 0.97;
        throw new InputException(
            $"An electron of {Describe(momentum)} oscillates too fast to follow through {atom.Atom}, "
            + Invariant($"which reaches to {edge:0.#} bohr; the limit is {MaxCells} cells. ")
            + $"Expected at most {Describe(most)}.");
    }

    /// <summary>The radius beyond which an orbital is below a share of its size.</summary>
    public static double Reach(AtomicOrbital orbital, double[] radii, double share)
    {
        // A normalised orbital has a size of about ⟨r⟩^(−½).
        double threshold = share / Math.Sqrt(orbital.MeanRadius);
        int last = Array.FindLastIndex(radii, r => Math.Abs(orbital.Function.At(r)) > threshold);
        return last + 1 < radii.Length ? radii[last + 1] : Math.Max(radii[^1], orbital.Function.Extent);
    }

    private static string Describe(double momentum) =>
        Invariant($"k = {momentum:G3} ({0.5 * momentum * momentum * Units.ElectronVoltsPerHartree:0.##} eV)");

    // Null if there are too many.
    private static double[]? Breakpoints(AtomResult atom, double momentum, double edge)
    {
        double z = atom.Atom.NuclearCharge;
        double far = Math.Clamp(z - atom.Atom.Species.Electrons + 2, 1, Math.Max(1, z));
        double scale = CentralField.ThomasFermiScale(z);
        List<double> points = [0];
        while (points[^1] < edge && points.Count <= MaxCells)
        {
            double r = points[^1] + 1 / z;
            double charge = far + (z - far) / Math.Pow(1 + scale * r, 2);
            double wavenumber = Math.Sqrt(momentum * momentum + 2 * charge / r);
            double width = 1 / double.Hypot(1 / (LogarithmicStep * r), wavenumber / PhasePerCell);
            points.Add(points[^1] + Math.Min(width, edge / 20));
        }
        return points[^1] < edge ? null : [.. points.Select(r => r * (edge / points[^1]))];
    }
}
