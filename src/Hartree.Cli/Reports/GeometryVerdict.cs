using Hartree.Molecules;
using Hartree.Molecules.Surfaces;

namespace Hartree.Cli.Reports;

/// <summary>
/// What kind of point a geometry is. Frequencies, where there are any, count its negative curvatures; a motion that
/// either they or the search find flat leaves the kind undecided.
/// </summary>
internal static class GeometryVerdict
{
    /// <summary>The sentence that opens the report of a search.</summary>
    public static string OfSearch(MoleculeResult result, OptimizationResult search)
    {
        string steps = Spelling.Count(Math.Max(0, search.Steps.Count - 1), "step");
        if (!search.Converged)
            return $"The geometry has NOT converged after {steps}.";
        if (result.Molecule.Nuclei.Count == 1)
            return "One atom has no geometry to optimise.";
        string held = string.Join(", ", search.Options.Constraints.Select(constraint => constraint.Name));
        string kind = held.Length == 0 && result.Findings.Harmonic is { IsStationary: true } analysis
            ? Kind(result, analysis)
            : Kind(search.NegativeCurvatures, search.IsFlat, "negative curvature", held);
        return $"{Subject(result)} {kind}, after {steps}.";
    }

    /// <summary>The sentence that goes with the frequencies, which know no constraints.</summary>
    public static string OfFrequencies(MoleculeResult result, HarmonicAnalysis analysis)
    {
        if (analysis.Vibrations.Count == 0)
            return "One atom has no vibrations.";
        bool wasHeld = result.Optimization?.Options.Constraints.Count > 0;
        string subject = wasHeld ? "Without its constraints the geometry" : Subject(result);
        return analysis.IsStationary
            ? $"{subject} {Kind(result, analysis)}."
            : $"{subject} is NOT STATIONARY, so its frequencies mean little.";
    }

    private static string Subject(MoleculeResult result) =>
        result.Optimization is { } search && Breakup.Of(search, result.Molecule.Nuclei) is { } breakup
            ? $"The molecule has FALLEN APART into {breakup.Pieces}. The arrangement of the pieces"
            : "The geometry";

    private static string Kind(MoleculeResult result, HarmonicAnalysis analysis) =>
        Kind(analysis.ImaginaryModes, analysis.IsFlat || result.Optimization?.IsFlat == true, "imaginary mode", "");

    private static string Kind(int? negatives, bool isFlat, string noun, string held)
    {
        string within = held.Length == 0 ? "" : $" with {held} held";
        return (negatives, isFlat) switch
        {
            (null, _) => $"is stationary{within}: its curvature was not tested",
            (0, true) => $"is of UNDECIDED kind{within}: the surface is flat along some motion",
            (0, false) => $"is a minimum{within}: no {noun}",
            (1, false) => $"is a first-order saddle point{within}: one {noun}",
            ({ } count, true) =>
                $"is a SADDLE POINT of undecided order{within}: {Spelling.Count(count, noun)} and a flat motion",
            ({ } count, false) => $"is a SADDLE POINT{within}: {Spelling.Count(count, noun)}",
        };
    }
}
