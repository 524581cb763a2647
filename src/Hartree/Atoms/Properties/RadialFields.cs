using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;

namespace Hartree.Atoms.Properties;

/// <summary>
/// The spherical potential and kinetic-energy density of a solved atom, at any radius. It is immutable. Atomic units.
/// </summary>
/// <example><code>double z = RadialFields.Of(Atom.Parse("Ar").Solve()).EffectiveCharge(1.0);</code></example>
public sealed class RadialFields
{
    // The kinetic-energy density at the nucleus is its value this share of 1/Z away.
    private const double NearNucleus = 1e-9;

    // Within this share of a finite nucleus's radius, Dirac's τ is flat, and P/r and Q/r lose their digits.
    private const double InsideNucleus = 0.05;

    private readonly AtomResult result;
    private readonly RadialGrid grid;

    // The potential of all the electrons, with the sign of a positive charge.
    private readonly double[] screening;

    private RadialFields(AtomResult result)
    {
        this.result = result;
        var model = result.Tabulate();
        grid = model.Grid;
        screening = new double[grid.Length];
        foreach (var (a, orbital) in model.Field.Orbitals.Index())
            grid.AddPotential(model.Functional.Occupations[a], 0, orbital, orbital, screening);
    }

    /// <summary>The fields of a result, in any basis and with or without relativity.</summary>
    public static RadialFields Of(AtomResult result) => new(result);

    /// <summary>
    /// The electrostatic potential of the nucleus and all electrons, with no exchange and no Watson sphere. It is
    /// positive near the nucleus, and infinite at a point nucleus.
    /// </summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double Potential(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        var atom = result.Atom;
        double ofNucleus = atom.NuclearCharge * (atom.Dirac?.Nucleus.Potential(r) ?? 1 / r);
        return ofNucleus - (r < grid.Box ? grid.Interpolate(screening, r) : atom.Species.Electrons / r);
    }

    /// <summary>Z(r) = r V(r), which falls from Z near the nucleus to the ion's charge.</summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double EffectiveCharge(double r)
    {
        double potential = Potential(r);
        return double.IsInfinity(potential) ? result.Atom.NuclearCharge : r * potential;
    }

    /// <summary>
    /// τ = ½ Σ |∇ψ|², per bohr³. In Dirac's theory it is Σ [2cQ (P′ + κP/r) − 2c²Q²]/4πr², which tends to that for a
    /// large c. Its integral over space is the kinetic energy.
    /// Dirac's is infinite at a point nucleus.
    /// </summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double KineticEnergyDensity(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        var nucleus = result.Atom.Dirac?.Nucleus;
        if (r == 0 && nucleus?.Shape == NuclearShape.Point)
            return double.PositiveInfinity;
        r = Math.Max(r, Math.Max(NearNucleus / result.Atom.NuclearCharge, InsideNucleus * nucleus?.Radius ?? 0));
        return result.Orbitals.Sum(orbital => orbital.Occupation * Radial(orbital, r)) / (4 * Math.PI * r * r);
    }

    private double Radial(AtomicOrbital orbital, double r)
    {
        double overR = orbital.Function.At(r) / r;
        double slope = orbital.Function.At(r, derivative: 1);
        if (orbital.Function is not SpinorFunction spinor || result.Atom.Dirac is not { SpeedOfLight: var c })
            return 0.5 * ((slope - overR) * (slope - overR) + orbital.L * (orbital.L + 1) * overR * overR);
        double small = c * spinor.SmallAt(r);
        return 2 * small * (slope + orbital.Subshell.Kappa * overR - small);
    }
}
