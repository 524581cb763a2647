using Hartree.Atoms.Configurations;
using Hartree.Atoms.Properties.Rydberg;
using Hartree.Atoms.Properties.Waves;
using Hartree.Atoms.Radial;
using static System.FormattableString;

namespace Hartree.Atoms.Properties;

/// <summary>
/// A free electron in the frozen field of an atom or ion, with exact exchange. It is orthogonal to the occupied
/// orbitals, and its coupling to open subshells is averaged. It is immutable. Atomic units.
/// </summary>
/// <example>
/// <code>double delta = ContinuumOrbital.Of(Atom.Parse("He").Solve(), l: 0, 0.5)[0].PhaseShift;</code>
/// </example>
public sealed class ContinuumOrbital
{
    internal const double LeastMomentum = 1e-3;

    // A wave is followed outward for no more than this many radians.
    private const double GreatestPhase = 1e6;

    private readonly Wave wave;
    private readonly Lazy<RadialFunction> inside;

    private ContinuumOrbital(InnerRegion region, int l, double momentum)
    {
        L = l;
        Momentum = momentum;
        wave = region.At(momentum);
        inside = new(() => region.Function(wave));
    }

    /// <summary>The orbital angular momentum.</summary>
    public int L { get; }

    /// <summary>k. The energy is k²/2.</summary>
    public double Momentum { get; }

    /// <summary>δ in radians, from 0 to π. For an ion it is the part beyond the Coulomb phase.</summary>
    public double PhaseShift => wave.PhaseShift;

    /// <summary>The radius beyond which the atom has no electrons to speak of.</summary>
    internal double AtomRadius => wave.Edge.R;

    /// <summary>The waves of one l, in the order of the momenta.</summary>
    /// <param name="target">A converged, non-relativistic result: the atom or ion without the free electron.</param>
    /// <param name="l">From 0 to 12.</param>
    /// <param name="momenta">Each k: at least 0.001, or for a positive ion at least 0.</param>
    /// <exception cref="InputException">An argument is out of range, or the solve failed.</exception>
    public static IReadOnlyList<ContinuumOrbital> Of(AtomResult target, int l, params IReadOnlyList<double> momenta)
    {
        Validate(target.Atom, target.Options, l, momenta);
        target.RequireConverged("The continuum");
        if (momenta.Count == 0)
            return [];
        var region = new InnerRegion(new ChannelField(target, l), WaveGrid.For(target, momenta.Max(), hole: null));
        return [.. momenta.Select(momentum => new ContinuumOrbital(region, l, momentum))];
    }

    /// <summary>
    /// P(r), normalised to δ(E − E′): far out it is √(2/πk) sin(kr − lπ/2 + δ), plus the Coulomb phase for an ion.
    /// </summary>
    /// <param name="r">The radius in bohr, from 0 to 10⁶, and with kr at most 10⁶.</param>
    public double At(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(r, GreatestPhase / Math.Max(1, Momentum));
        if (r <= AtomRadius)
            return inside.Value.At(r);
        if (wave.Edge.Slope == 0)
            return 0;
        var point = wave.Outside.Carry(wave.Edge, r);
        return point.Value * Math.Exp(point.LogScale);
    }

    /// <summary>Refuses, before any solve, what cannot be given.</summary>
    internal static void Validate(Atom atom, AtomOptions options, int l, IEnumerable<double> momenta)
    {
        RequireFreeAtom(atom, options);
        if (l is < 0 or > Subshell.MaxL)
            throw new InputException($"The free electron's l is {l}; expected 0 to {Subshell.MaxL}.");
        bool isPositive = atom.NuclearCharge - atom.Species.Electrons >= RydbergGrid.LeastCharge;
        double least = isPositive ? 0 : LeastMomentum;
        foreach (double momentum in momenta.Where(k => !(k >= least && double.IsFinite(k))))
            throw new InputException(Invariant($"The momentum is {momentum}; expected {least} or more, in 1/bohr."));
    }

    internal static void RequireFreeAtom(Atom atom, AtomOptions options)
    {
        WatsonSphere.RequireNone(options, "The continuum");
        if (atom.Dirac is not null)
            throw new InputException("The continuum is non-relativistic; leave out --dirac.");
    }
}
