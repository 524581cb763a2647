using Hartree.Molecules;
using Hartree.Molecules.Surfaces;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>
/// What kind of point a geometry is. Frequencies, where there are any, count its negative curvatures; a motion that
/// either they or the search find flat leaves the kind undecided.
/// </summary>
internal static class GeometryVerdict
{
    /// <summary>The verdict as JSON and tables have it; null without a search or frequencies.</summary>
    public static string? Name(MoleculeResult result)
    {
        if (result.Optimization is not { } search)
        {
            if (result.Findings.Harmonic is not { } analysis)
                return null;
            return analysis.IsStationary ? Curvatures.Of(result, analysis).Name : "not stationary";
        }
        if (!search.Converged)
            return "not converged";
        if (Breakup.Of(search, result) is not null)
            return "fallen apart";
        string name = Curvatures.Of(result, search).Name;
        return search.Options.Constraints.Count == 0 ? name : $"constrained {name}";
    }

    /// <summary>The sentence that opens a report; null without a search or frequencies.</summary>
    public static string? Of(MoleculeResult result)
    {
        if (result.Optimization is { } search)
            return OfSearch(result, search);
        return result.Findings.Harmonic is { } analysis ? OfFrequencies(result, analysis) : null;
    }

    public static string OfSearch(MoleculeResult result, OptimizationResult search)
    {
        string steps = Spelling.Count(Math.Max(0, search.Steps.Count - 1), "step");
        if (!search.Converged)
            return $"The geometry has NOT converged after {steps}.";
        if (result.Molecule.Nuclei.Count == 1)
            return "One atom has no geometry to optimise.";
        string held = string.Join(", ", search.Options.Constraints.Select(constraint => constraint.Name));
        return $"{Subject(result)} {Curvatures.Of(result, search).Clause(held)}, after {steps}.";
    }

    /// <summary>The sentence that goes with the frequencies, which know no constraints.</summary>
    public static string OfFrequencies(MoleculeResult result, HarmonicAnalysis analysis)
    {
        if (analysis.Vibrations.Count == 0)
            return "One atom has no vibrations.";
        bool wasHeld = result.Optimization?.Options.Constraints.Count > 0;
        string subject = wasHeld ? "Without its constraints the geometry" : Subject(result);
        return analysis.IsStationary
            ? $"{subject} {Curvatures.Of(result, analysis).Clause("")}."
            : $"{subject} is NOT STATIONARY, so its frequencies mean little.";
    }

    private static string Subject(MoleculeResult result) =>
        result.Optimization is { } search && Breakup.Of(search, result) is { } breakup
            ? $"The molecule has FALLEN APART into {breakup.Pieces}. The arrangement of the pieces"
            : "The geometry";

    /// <summary>How many are negative, if that was tested; whether one is flat; and what a negative one is.</summary>
    private sealed record Curvatures(int? Negatives, bool IsFlat, string Noun)
    {
        public string Name => (Negatives, IsFlat) switch
        {
            (null, _) => "untested",
            (0, true) => "undecided",
            (0, false) => "minimum",
            (1, true) => "saddle of undecided order",
            (1, false) => "saddle",
            _ => "higher saddle",
        };

        public static Curvatures Of(MoleculeResult result, HarmonicAnalysis analysis) =>
            new(analysis.ImaginaryModes, analysis.IsFlat || result.Optimization?.IsFlat == true, "imaginary mode");

        public static Curvatures Of(MoleculeResult result, OptimizationResult search) =>
            search.Options.Constraints.Count == 0 && result.Findings.Harmonic is { IsStationary: true } analysis
                ? Of(result, analysis)
                : new(search.NegativeCurvatures, search.IsFlat, "negative curvature");

        public string Clause(string held)
        {
            string within = held.Length == 0 ? "" : $" with {held} held";
            return (Negatives, IsFlat) switch
            {
                (null, _) => $"is stationary{within}: its curvature was not tested",
                (0, true) => $"is of UNDECIDED kind{within}: the surface is flat along some motion",
                (0, false) => $"is a minimum{within}: no {Noun}",
                (1, false) => $"is a first-order saddle point{within}: one {Noun}",
                ({ } count, true) =>
                    $"is a SADDLE POINT of undecided order{within}: {Spelling.Count(count, Noun)} and a flat motion",
                ({ } count, false) => $"is a SADDLE POINT{within}: {Spelling.Count(count, Noun)}",
            };
        }
    }
}
