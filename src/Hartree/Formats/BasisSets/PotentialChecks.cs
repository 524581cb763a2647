using Hartree.Chemistry;
using Hartree.Molecules.Solving.Starts;
using static System.FormattableString;

namespace Hartree.Formats.BasisSets;

/// <summary>
/// What a core potential from a file must satisfy. Each method gives a cause, or null if all is well.
/// </summary>
internal static class PotentialChecks
{
    /// <summary>The highest l that may have a channel of its own.</summary>
    public const int MaxL = ContractedGaussian.MaxL;

    public const int MaxTerms = 200;

    // A flatter term would reach beyond the radial grid of the integrals.
    private const double LeastExponent = 1e-3;
    private const double Largest = 1e12;

    public static string? Fault(PotentialTerm term) => term switch
    {
        { Power: < 0 or > PotentialTerm.MaxPower } =>
            $"the power is {term.Power}; expected the n of r^(n-2), from 0 to {PotentialTerm.MaxPower}",
        { Coefficient: < -Largest or > Largest } =>
            Invariant($"the coefficient is {term.Coefficient}; expected a size of at most 1e12"),
        { Coefficient: not 0, Exponent: < LeastExponent or > Largest } or { Exponent: < 0 } =>
            Invariant($"the exponent is {term.Exponent}; expected a positive number from 0.001 to 1e12"),
        _ => null,
    };

    public static string? Fault(Element element, CorePotential potential)
    {
        int core = potential.CoreElectrons;
        string subject = $"a core of {Spelling.Count(core, "electron")}";
        if (core >= element.Number)
            return $"{subject} leaves {element} no nuclear charge; expected fewer than {element.Number}";
        if (Suits(element, potential))
            return null;
        var possible = CorePotential.ClosedCounts
            .Where(count => count > 0 && Suits(element, potential with { CoreElectrons = count }));
        string cause = CorePotential.ClosedCounts.Contains(core)
            ? $"is not within the ground configuration of {element}"
            : "is no closed set of shells";
        return $"{subject} {cause}; for {element}, expected one of {string.Join(", ", possible.Order().Prepend(0))}";
    }

    public static string NoFunctions(Element element) =>
        $"{element} has a core potential (ECP) but no basis functions; expected its valence basis in the same file";

    public static string Repeated(Element element) => $"this is a second core potential for {element}; expected one";

    private static bool Suits(Element element, CorePotential potential) =>
        CorePotential.ClosedCounts.Contains(potential.CoreElectrons)
        && PseudoAtom.Valence(element, potential) is not null;
}
