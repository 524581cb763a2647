using Hartree.Atoms.Configurations;
using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>What the Dirac–Coulomb Hamiltonian needs beside the nuclear charge, with every default resolved.</summary>
/// <param name="Nucleus">The distribution of the nuclear charge.</param>
/// <param name="SpeedOfLight">In atomic units.</param>
internal sealed record DiracHamiltonian(NuclearModel Nucleus, double SpeedOfLight)
{
    // In fm.
    private const double LeastRadius = 0.1, GreatestRadius = 30;

    private const double LeastSpeed = 1, GreatestSpeed = 1e8;
    private const int GreatestMassNumber = 500;

    // The 1s level of a real nucleus dives into the negative continuum near Z/c = 1.26.
    private const double StrongestCoupling = 1.2;

    /// <summary>Whether the Breit energy is added to the total.</summary>
    public bool Breit { get; init; }

    /// <summary>A phrase that says where the nuclear radius comes from; null for a point.</summary>
    public string? RadiusSource { get; init; }

    /// <summary>The isotope, if the radius is that of one.</summary>
    public int? MassNumber { get; init; }

    /// <summary>Whether a Fermi shape was asked for, and the nucleus is too small for one.</summary>
    public bool ReplacesFermi { get; init; }

    public static DiracHamiltonian Of(DiracOptions options, Element element)
    {
        Validate(options, element);
        if (options.Nucleus == NuclearShape.Point)
            return new(new NuclearModel(NuclearShape.Point, 0), options.SpeedOfLight) { Breit = options.Breit };
        int massNumber = options.MassNumber ?? NuclearRadii.MainMassNumber(element);
        var (radius, source) = options.NuclearRadius is { } given
            ? (given, "given")
            : NuclearRadii.Of(element, massNumber);
        bool isTooSmall = options.Nucleus == NuclearShape.Fermi && radius < NuclearModel.LeastFermiRadius;
        return new(new NuclearModel(isTooSmall ? NuclearShape.Gauss : options.Nucleus, radius), options.SpeedOfLight)
        {
            Breit = options.Breit,
            RadiusSource = source,
            MassNumber = options.NuclearRadius is null ? massNumber : null,
            ReplacesFermi = isTooSmall,
        };
    }

    /// <summary>Refuses a charge at which the 1s level does not exist.</summary>
    public void RequireBound(double nuclearCharge)
    {
        string both = Invariant($"Z = {nuclearCharge} and c = {SpeedOfLight}");
        if (Nucleus.Shape == NuclearShape.Point && nuclearCharge >= SpeedOfLight)
        {
            throw new InputException($"With {both}, a point nucleus has no 1s level; expected Z below c. "
                + "Use a finite nucleus, such as --nucleus fermi, or a larger --speed-of-light.");
        }
        if (nuclearCharge > StrongestCoupling * SpeedOfLight)
        {
            throw new InputException($"With {both}, the 1s level sinks toward the negative-energy continuum; "
                + Invariant($"expected Z up to {StrongestCoupling} c. Use a smaller Z or a larger --speed-of-light."));
        }
    }

    /// <summary>Dirac's formula for one electron about a point nucleus; NaN if Z is above c |κ|.</summary>
    public double PointNucleusLevel(double nuclearCharge, Subshell subshell)
    {
        double coupling = nuclearCharge / SpeedOfLight;
        double gamma = Math.Sqrt(subshell.Kappa * subshell.Kappa - coupling * coupling);
        double ratio = nuclearCharge / (subshell.N - Math.Abs(subshell.Kappa) + gamma);

        // E = c² (1/root − 1), in a form that keeps its digits for a large c.
        double root = double.Hypot(1, ratio / SpeedOfLight);
        return -ratio * ratio / (root * (1 + root));
    }

    /// <summary>An energy below every level of an electron, and above the negative-energy continuum.</summary>
    public double Floor(double schrodingerFloor) =>
        Math.Max(1.5 * schrodingerFloor, -1.95 * SpeedOfLight * SpeedOfLight);

    private static void Validate(DiracOptions options, Element element)
    {
        if (!Enum.IsDefined(options.Nucleus))
            throw new InputException($"The nucleus is {(int)options.Nucleus}; expected a member of NuclearShape.");
        if (options.SpeedOfLight is not (>= LeastSpeed and <= GreatestSpeed))
        {
            throw new InputException(
                Invariant($"The speed of light is {options.SpeedOfLight}; expected 1 to 1e8, in atomic units."));
        }
        if (options.Nucleus == NuclearShape.Point && (options.NuclearRadius ?? options.MassNumber) is not null)
            throw new InputException("A point nucleus has no radius; leave out --nuclear-radius and --mass-number.");
        if (options is { NuclearRadius: not null, MassNumber: not null })
            throw new InputException("The mass number only picks a radius; give --nuclear-radius or --mass-number.");
        if (options.NuclearRadius is { } radius and not (>= LeastRadius and <= GreatestRadius))
        {
            string range = Invariant($"an rms radius from {LeastRadius} to {GreatestRadius} fm, or --nucleus point");
            throw new InputException(Invariant($"The nuclear radius is {radius}; expected {range}."));
        }
        if (options.MassNumber is { } mass && (mass < element.Number || mass > GreatestMassNumber))
        {
            throw new InputException(
                $"The mass number is {mass}; for {element}, expected {element.Number} to {GreatestMassNumber}.");
        }
    }
}
