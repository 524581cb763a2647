using Hartree.Chemistry;

namespace Hartree.Atoms;

/// <summary>How the charge of a nucleus is spread.</summary>
public enum NuclearShape
{
    /// <summary>
    /// Fermi's distribution with a skin of 2.30 fm. A nucleus too small for that becomes a Gaussian, with a note.
    /// </summary>
    Fermi,

    /// <summary>A Gaussian.</summary>
    Gauss,

    /// <summary>A uniformly charged ball.</summary>
    Uniform,

    /// <summary>A point.</summary>
    Point,
}

/// <summary>Choices for <see cref="Atom.WithDirac"/>. The defaults describe the element's main isotope.</summary>
public sealed class DiracOptions
{
    /// <summary>The shape of the nucleus.</summary>
    public NuclearShape Nucleus { get; init; }

    /// <summary>The rms charge radius in fm; null for the measured one of the isotope, or else a formula's.</summary>
    public double? NuclearRadius { get; init; }

    /// <summary>The isotope whose radius is taken; null for the most abundant or a long-lived one.</summary>
    public int? MassNumber { get; init; }

    /// <summary>In atomic units.</summary>
    public double SpeedOfLight { get; init; } = Units.SpeedOfLight;

    /// <summary>Whether the Breit energy, at zero frequency and to first order, is added to the total.</summary>
    public bool Breit { get; init; }
}
