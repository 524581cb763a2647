using Hartree.Chemistry;
using Hartree.Molecules.Structure;
using Hartree.Molecules.Structure.Search;
using static System.FormattableString;

namespace Hartree.Molecules.Surfaces;

/// <summary>The sentences in which an optimisation tells how it ended.</summary>
internal static class OptimizationVerdict
{
    private const string GoOn = "A saved state (--out x.json) goes on with the same search.";

    // The sines of 1° and 5°. A dihedral with an angle so near a line holds nothing, or may have stopped the search.
    private const double Straight = 0.017, NearlyStraight = 0.087;

    public static Failure Interrupted => new(FailureKind.Interrupted, $"The optimisation was interrupted. {GoOn}");

    /// <summary>A scan saves no state, so its points get other advice.</summary>
    public static Failure InScan(Failure failure)
    {
        string advice = failure.Kind == FailureKind.Interrupted ? "" : " Raise --max-steps, or scan in smaller steps.";
        return failure with { Message = failure.Message.Replace($" {GoOn}", advice, StringComparison.Ordinal) };
    }

    /// <summary>The same result, with the advice for a run that saves no state.</summary>
    public static MoleculeResult Unsaved(MoleculeResult result)
    {
        const string advice = "No state was saved; with --out x.json, a search can go on from where it stops.";
        if (result.Verdict.Failure is not { } failure)
            return result;
        var reworded = failure with { Message = failure.Message.Replace(GoOn, advice, StringComparison.Ordinal) };
        return result.With(result.Options, result.Verdict with { Failure = reworded }, result.Findings);
    }

    /// <summary>The failure of a free search whose end the frequencies show to be of the wrong kind.</summary>
    public static Failure? FailureOf(HarmonicAnalysis? analysis, OptimizationOptions? goal)
    {
        if (analysis is null || goal is not { Constraints.Count: 0 })
            return null;
        int count = analysis.ImaginaryModes;
        bool hasTooFew = goal.Saddle && count == 0 && !analysis.IsFlat;
        if (count <= (goal.Saddle ? 1 : 0) && !hasTooFew)
            return null;
        string wanted = goal.Saddle ? "a first-order saddle point" : "a minimum";
        string advice = hasTooFew
            ? "Try a start nearer to it."
            : "Move the atoms along the unwanted mode, and search again without fixed occupations.";
        string modes = Spelling.Count(count, "imaginary mode");
        return new(FailureKind.NoMinimum, $"The search did not reach {wanted}: its end has {modes}. {advice}");
    }

    public static Failure? FailureOf(StationarySearch search, OptimizationOptions goal, Molecule end)
    {
        double leastSine = search.Setback is null or Setback.StepLimit ? Straight : NearlyStraight;
        if (LostDihedral(goal, end.Nuclei, leastSine) is { } lost)
            return new(FailureKind.NotConverged, lost);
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
        string kind = goal.Saddle ? "the wrong number of negative curvatures" : "a way down";
        string points = Spelling.Count(search.PointsLeft, "stationary point");
        yield return $"The search met {points} with {kind}, and went on.";
    }

    public static IEnumerable<string> Warnings(OptimizationResult result, MoleculeResult end)
    {
        if (Breakup.Of(result, end) is { } breakup)
        {
            yield return $"The molecule has fallen apart into {breakup.Pieces}, with a gap of "
                + Invariant($"{breakup.Gap * Units.AngstromsPerBohr:F2} angstrom.");
        }
        else if (result.Converged)
        {
            foreach (string warning in BrokenSymmetry.Warnings(end))
                yield return warning;
        }
        if (result is { Converged: true, NegativeCurvatures: null })
            yield return "With fixed occupations the curvature is not tested, so this may be a saddle point.";
        if (result.IsFlat)
            yield return "The surface is flat along some motion, so the kind of stationary point is undecided.";
    }

    private static string? LostDihedral(OptimizationOptions goal, IReadOnlyList<Nucleus> nuclei, double leastSine)
    {
        var causes =
            from held in goal.Constraints
            where held.Atoms.Count == 4
            from atoms in new[] { held.Atoms.Take(3).ToArray(), held.Atoms.Skip(1).ToArray() }
            let angle = InternalCoordinate.Of(atoms).Measure(nuclei)
            where Math.Sin(angle) < leastSine
            let name = string.Join('-', atoms.Select(atom => atom + 1))
            select $"The dihedral {held.Name} cannot be held: atoms {name} have come to lie on a line "
                + Invariant($"({double.RadiansToDegrees(angle):F1} degrees), where it has no value. ")
                + "Hold that angle too, or free the dihedral.";
        return causes.FirstOrDefault();
    }
}
