using Hartree.Atoms.Model;
using Hartree.Atoms.Properties.Waves;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Solving;
using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Atoms.Properties;

/// <summary>
/// The dipole photoionisation of one subshell, with all other orbitals frozen. The electron leaves in the field of the
/// ion with exact exchange: that of ¹P for a closed subshell, and the mean by line strength for an open one.
/// It is immutable.
/// </summary>
/// <example><code>var points = Photoionization.Of(Atom.Parse("Ar").Solve(), "3p", 1.0, 2.0).Points;</code></example>
public sealed class Photoionization
{
    // An orbital at high precision has less than this share of the error that it has at normal precision.
    private const double RefinedShare = 0.2;

    // A cross section is in doubt if its error may be above this share.
    private const double Tolerance = 1e-3;

    // With no charge to hold it, an electron slower than this has no cross section to speak of.
    private const double LeastMomentum = 1e-6;

    private const double MegabarnsPerSquareBohr = 100 * Units.AngstromsPerBohr * Units.AngstromsPerBohr;

    private Photoionization(AtomResult atom, AtomResult? rough, int a, IReadOnlyList<double> photonEnergies)
    {
        var hole = atom.Orbitals[a];
        Orbital = hole.Label;
        Threshold = -hole.Energy;
        double[] open = [.. photonEnergies.Where(energy => energy >= Threshold)];
        var roughHole = rough?.Orbitals[a] ?? hole;
        var channels = open.Length == 0 ? [] : Channels(atom, hole, roughHole, MomentumAt(open.Max()));
        List<double> doubtful = [];
        Points = [.. photonEnergies.Select(energy => PointAt(energy, hole, channels, doubtful))];
        Notes = open.Length < photonEnergies.Count ? [BelowThreshold(photonEnergies.Count - open.Length)] : [];
        Warnings = doubtful.Count > 0 ? [.. Mixings(atom, a), Unresolved(doubtful)] : [.. Mixings(atom, a)];
    }

    /// <summary>The subshell, as in "3p".</summary>
    public string Orbital { get; }

    /// <summary>Minus the orbital's energy, in hartree.</summary>
    public double Threshold { get; }

    /// <summary>In the order of the photon energies.</summary>
    public IReadOnlyList<CrossSection> Points { get; }

    /// <summary>What a user should know, such as that some photons lie below the threshold.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Doubts, such as about cross sections so small that the orbital's own error shows.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The cross sections of an occupied subshell.</summary>
    /// <param name="result">A converged, non-relativistic result.</param>
    /// <param name="orbital">A label such as "3p".</param>
    /// <param name="photonEnergies">In hartree.</param>
    /// <exception cref="InputException">
    /// The subshell is empty, an energy is not positive or too high to follow, or the solve failed.
    /// </exception>
    public static Photoionization Of(AtomResult result, string orbital, params IReadOnlyList<double> photonEnergies)
    {
        Validate(result.Atom, result.Options, orbital, photonEnergies);
        result.RequireConverged("The continuum");
        return Of(Refined(result), orbital, photonEnergies);
    }

    /// <summary>The same from <see cref="Refined"/>, which several subshells can share. Nothing is validated.</summary>
    internal static Photoionization Of(
        (AtomResult Fine, AtomResult? Rough) results, string orbital, IReadOnlyList<double> photonEnergies)
    {
        var subshell = PropertyRequest.Occupied(results.Fine.Atom, orbital);
        int a = results.Fine.Orbitals.TakeWhile(own => own.Subshell != subshell).Count();
        return new(results.Fine, results.Rough, a, photonEnergies);
    }

    /// <summary>Refuses, before any solve, what cannot be given.</summary>
    internal static void Validate(Atom atom, AtomOptions options, string orbital, IEnumerable<double> photonEnergies)
    {
        ContinuumOrbital.RequireFreeAtom(atom, options);
        PropertyRequest.Occupied(atom, orbital);
        foreach (double energy in photonEnergies.Where(energy => !(energy > 0 && double.IsFinite(energy))))
            throw new InputException($"The photon energy is {ElectronVolts(energy)}; expected a positive number.");
    }

    // At high energy a dipole integral feels the ripple between an orbital's knots, and the kink at its wall. So an
    // atom on our own grid is solved at both precisions: one for the result, and one for its error.
    internal static (AtomResult Fine, AtomResult? Rough) Refined(AtomResult result)
    {
        if (result.Options is not { Basis: SplineRecipe, Vary: null } || result.Basis is not SplineBasis)
            return (result, null);
        bool isHigh = result.Options.Precision == Precision.High;
        var options = result.Options with
        {
            Precision = isHigh ? Precision.Normal : Precision.High,
            Start = result,
            Solver = Solver.Auto,
            MaxIterations = AtomOptions.DefaultMaxIterations,
        };
        var other = result.Atom.Solve(options);
        if (!other.Converged)
            return (result, null);
        return isHigh ? (result, other) : (other, result);
    }

    private static DipoleChannel[] Channels(AtomResult atom, AtomicOrbital hole, AtomicOrbital rough, double momentum)
    {
        var basis = WaveGrid.For(atom, momentum, hole);
        int[] finals = hole.L == 0 ? [1] : [hole.L - 1, hole.L + 1];
        return [.. finals.Select(l => new DipoleChannel(new ChannelField(atom, l, hole), basis, hole, rough))];
    }

    private static IEnumerable<string> Mixings(AtomResult atom, int a)
    {
        var (model, state) = atom.Evaluate();
        var own = BalancedRotation.FindAll(model, state).Where(r => r.Orbitals.Inner == a || r.Orbitals.Outer == a);
        return own.Select(rotation => rotation.Mixing).OfType<string>();
    }

    // Cooper and Zare, J. Chem. Phys. 48, 942. The Coulomb phases differ by −atan(z/kl) − atan(z/k(l + 1)).
    private static double Asymmetry(int l, DipoleAmplitude[] amplitudes, double charge, double momentum)
    {
        if (amplitudes is not [var down, var up])
            return 2;
        double coulomb = Math.Atan2(charge, momentum * l) + Math.Atan2(charge, momentum * (l + 1));
        double cosine = Math.Cos(up.PhaseShift - down.PhaseShift - coulomb);
        double squares = l * (l - 1) * down.Length * down.Length + (l + 1) * (l + 2) * up.Length * up.Length;
        double strength = l * down.Length * down.Length + (l + 1) * up.Length * up.Length;
        return (squares - 6 * l * (l + 1) * down.Length * up.Length * cosine) / ((2 * l + 1) * strength);
    }

    private static string ElectronVolts(double energy) => Invariant($"{energy * Units.ElectronVoltsPerHartree:G6} eV");

    private double MomentumAt(double photonEnergy) => Math.Sqrt(2 * (photonEnergy - Threshold));

    // σ = (4π²α/3) ω q/(2l + 1) Σ max(l, l′) R².
    private CrossSection PointAt(double energy, AtomicOrbital hole, DipoleChannel[] channels, List<double> doubtful)
    {
        if (energy < Threshold)
            return new CrossSection(energy, 0, 0, null);
        double momentum = Math.Max(MomentumAt(energy), LeastMomentum);
        if (channels[0].Charge < 0)
            momentum = Math.Max(momentum, ContinuumOrbital.LeastMomentum);
        var amplitudes = Array.ConvertAll(channels, channel => channel.At(momentum, energy));
        double Strength(Func<DipoleAmplitude, double> part) =>
            amplitudes.Sum(a => Math.Max(a.L, hole.L) * part(a) * part(a));
        double length = Strength(a => a.Length);
        double velocity = Strength(a => a.Velocity);

        // Near a Cooper minimum one form passes through zero, but not both.
        double error = 2 * RefinedShare * Math.Sqrt(Strength(a => a.Doubt) / (length + velocity));
        if (error > Tolerance)
            doubtful.Add(energy);
        double factor = 4 * Math.PI * Math.PI / (3 * Units.SpeedOfLight) * MegabarnsPerSquareBohr;
        factor *= energy * hole.Occupation / (2 * hole.L + 1);
        double? beta = length > 0 ? Asymmetry(hole.L, amplitudes, channels[0].Charge, momentum) : null;
        return new CrossSection(energy, factor * length, factor * velocity, beta);
    }

    private string BelowThreshold(int count) =>
        $"The threshold of {Orbital} is {ElectronVolts(Threshold)}. The cross section is zero for "
        + $"{Spelling.Count(count, "photon")} below it.";

    private string Unresolved(List<double> energies) =>
        $"At {Spelling.Count(energies.Count, "point")} from {ElectronVolts(energies.Min())} on, the cross section of "
        + $"{Orbital} is so small that the orbital's own error may change it by more than 0.1 %.";
}
