using Hartree.Chemistry;
using Hartree.Molecules.Properties;
using Hartree.Molecules.Structure;
using Hartree.Molecules.Structure.Search;
using static System.FormattableString;

namespace Hartree.Molecules.Surfaces;

/// <summary>The sentences in which an optimisation tells how it ended.</summary>
internal static class OptimizationVerdict
{
    private const string GoOn = "A saved state (--out x.json) goes on with the same search.";

    // In bohr: pieces further apart than 4.5 Å are no complex.
    private const double Apart = 8.5;

    public static Failure Interrupted => new(FailureKind.Interrupted, $"The optimisation was interrupted. {GoOn}");

    /// <summary>A scan saves no state, so its points get other advice.</summary>
    public static Failure InScan(Failure failure)
    {
        string advice = failure.Kind == FailureKind.Interrupted ? "" : " Raise --max-steps, or scan in smaller steps.";
        return failure with { Message = failure.Message.Replace($" {GoOn}", advice, StringComparison.Ordinal) };
    }

    public static Failure? FailureOf(StationarySearch search, OptimizationOptions goal)
    {
        string wanted = goal.Saddle ? "a first-order saddle point" : "a minimum";
        string state = search.Negatives is { } count && count != (goal.Saddle ? 1 : 0)
            ? $"the point is stationary, but with {Spelling.Count(count, "negative curvature")} it is not {wanted}"
            : Invariant($"the largest force is {search.Describe(StepKind.Step).LargestForce:0.0e+0} hartree/bohr");
        return search.Setback switch
        {
            Setback.StepLimit => new(
                FailureKind.NotConverged, $"The geometry did not converge within the step limit: {state}. {GoOn}"),
            Setback.Stuck => new(
                FailureKind.NotConverged,
                $"The geometry did not converge, since even the shortest step failed: {state}. Two electronic states "
                    + "may cross here; try another start or another method."),
            Setback.NoCurvature => new(
                FailureKind.NoMinimum,
                $"The orbitals did not converge beside this geometry, so it is not known to be {wanted}."),
            Setback.NoSaddle => new(
                FailureKind.NotConverged, $"No saddle point was found from this start: {state}. Try one nearer to it."),
            _ => null,
        };
    }

    public static IEnumerable<string> Notes(StationarySearch? search, OptimizationOptions goal)
    {
        if (search is not { PointsLeft: > 0 })
            yield break;
        string kind = goal.Saddle ? "the wrong number of negative curvatures" : "a negative curvature";
        string points = Spelling.Count(search.PointsLeft, "stationary point");
        yield return $"The search met {points} with {kind}, and went on.";
    }

    public static IEnumerable<string> Warnings(StationarySearch? search, OptimizationResult result, Molecule end)
    {
        if (result is { Converged: true, NegativeCurvatures: null })
            yield return "With fixed occupations the curvature is not tested, so this may be a saddle point.";
        if (result.Converged && search is { IsFlat: true })
            yield return "One motion is so nearly free that the sign of its curvature is not certain.";
        if (result.Steps.Count > 0 && Breakup(result, end.Nuclei) is { } breakup)
            yield return breakup;
    }

    // A saddle point has half-broken bonds by nature, so there only pieces that are far apart count.
    private static string? Breakup(OptimizationResult result, IReadOnlyList<Nucleus> end)
    {
        Nucleus[] start = [.. end.Zip(result.Steps[0].Positions, (atom, place) => atom with { Position = place })];
        var pieces = new BondGraph(end).Fragments();
        if (pieces.Count == 1)
            return null;
        double Gap(int[] piece) =>
            piece.Min(a => Enumerable.Range(0, end.Count).Except(piece).Min(b => new Distance(a, b).Measure(end)));
        double widest = pieces.Max(Gap);
        bool hasBroken = !result.Options.Saddle && pieces.Count > new BondGraph(start).Fragments().Count;
        if (!hasBroken && (widest < Apart || result.Options.Constraints.Count > 0))
            return null;
        string names = string.Join(" + ", pieces.Select(piece => ChemicalFormula.Of(piece.Select(atom => end[atom]))));
        return Invariant($"The molecule has fallen apart into {names}, with a gap of ")
            + Invariant($"{widest * Units.AngstromsPerBohr:F2} angstrom.");
    }
}
