using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Scf;

namespace Hartree.Atoms.Exponents;

/// <summary>
/// Builds a compact Slater basis for a state: it fits the spline orbitals, and then optimises the energy itself.
/// The l with the largest misfit gains a function, and all its exponents and n are fitted again. A self-consistent run
/// checks the basis only once the misfit is near the tolerance.
/// </summary>
internal sealed class SlaterBuilder(AtomProblem problem, SplineLimit limit, IterationLog log)
{
    /// <summary>In hartree.</summary>
    public const double DefaultTolerance = 1e-5;

    // The share of the tolerance that is aimed at, which leaves room for the error of the limit.
    private const double Aim = 0.9;

    // The misfit may exceed the true distance, and optimising the energy may shorten that, by about these factors.
    private const double Overestimate = 2;
    private const double Gain = 1.2;

    // In hartree. With a misfit this small, more functions cannot mend what is wrong.
    private const double Hopeless = 1e-10;

    // No step of the final optimisation may raise a coefficient above this.
    private const double MaxCoefficient = 30;

    private readonly SlaterLadder[] ladders = [.. limit.Ls.Select(l => new SlaterLadder(limit, l))];

    private double Misfit => ladders.Sum(ladder => ladder.Misfit);

    private IEnumerable<AnalyticFunction> Functions => ladders.SelectMany(ladder => ladder.Functions);

    public static AtomResult Solve(AtomProblem problem, SlaterRecipe recipe, IterationLog log)
    {
        var limit = new SplineLimit(problem, recipe.Tolerance, log);
        if (recipe.Sizes is { } given)
            Validate(problem, limit, given);
        if (!limit.Result.Converged)
            return limit.Failed();
        var builder = new SlaterBuilder(problem, limit, log);
        if (recipe.Sizes is { } sizes)
            return limit.Finish(builder.OfSize(sizes), tolerance: null);
        double tolerance = recipe.Tolerance ?? DefaultTolerance;
        return limit.Finish(builder.Within(Aim * tolerance), tolerance);
    }

    private static void Validate(AtomProblem problem, SplineLimit limit, int[] sizes)
    {
        for (int l = 0; l < Math.Max(sizes.Length, limit.Ls[^1] + 1); l++)
        {
            int size = sizes.ElementAtOrDefault(l);
            int kept = limit.FrozenFunctions(l).Length;
            string asked = $"The basis size gives {size} functions to l = {l}";
            if (!limit.Ls.Contains(l) && size != 0)
                throw new InputException($"{asked}; expected none, because {problem.Atom} has no such orbital.");
            if (!limit.Ls.Contains(l))
                continue;
            int least = Math.Max(kept, limit.LeastFunctions(l));
            int most = kept + SlaterFit.MaxFunctions;
            if (size < least || size > most)
            {
                string expected = $"{least} to {most} {Spelling.OrbitalLetters[l]} functions for {problem.Atom}";
                string frozen = kept > 0 ? $", counting the {kept} of its frozen orbitals" : "";
                throw new InputException($"{asked}; expected {expected}{frozen}.");
            }
        }
    }

    private AnalyticSet OfSize(int[] sizes)
    {
        GrowTo(l => sizes[l]);
        var set = Rounded(Functions);
        double distance = limit.Distance(set);
        return double.IsFinite(distance) ? Polished(set, distance, steps: 200, leastShare: 1e-6).Set : set;
    }

    private AnalyticSet Within(double aim)
    {
        if (limit.Ls.Max(l => limit.LeastFunctions(l) - limit.FrozenFunctions(l).Length) > SlaterFit.MaxFunctions)
        {
            string most = $"{SlaterFit.MaxFunctions} Slater functions of one l";
            throw new InputException($"{problem.Atom} exceeds the limit of {most}; use splines.");
        }
        GrowTo(limit.LeastFunctions);
        while (true)
        {
            var growable = ladders.Where(ladder => ladder.CanGrow && ladder.Misfit > Hopeless);
            var next = growable.MaxBy(ladder => ladder.Misfit);
            if (next is null || ladders.Any(ladder => !ladder.CanGrow && ladder.Misfit > Overestimate * aim))
                return Measured(aim).Set;
            if (Misfit <= Overestimate * aim)
            {
                var (set, distance) = Measured(aim);
                if (Math.Abs(distance) <= aim)
                    return set;
            }
            Grow(next);
        }
    }

    // The present functions and their distance from the limit. They are optimised if that might reach the aim.
    private (AnalyticSet Set, double Distance) Measured(double aim)
    {
        var set = Rounded(Functions);
        double distance = limit.Distance(set);
        if (Math.Abs(distance) <= Gain * aim)
            return Polished(set, distance, steps: 20, leastShare: 1e-3);
        return (set, distance);
    }

    private void GrowTo(Func<int, int> size)
    {
        while (ladders.Where(ladder => ladder.Count < size(ladder.L)).MaxBy(ladder => ladder.Misfit) is { } next)
            Grow(next);
    }

    private void Grow(SlaterLadder ladder)
    {
        ladder.Grow();
        limit.Report("slater", Functions, Misfit);
    }

    // Only the lowest state of its symmetry is a minimum. For any other, a lower energy need not mean a better basis.
    private (AnalyticSet Set, double Distance) Polished(AnalyticSet set, double distance, int steps, double leastShare)
    {
        var functional = problem.Functional;
        bool SameL(int a, int b) => functional.Subshells[a].L == functional.Subshells[b].L;
        bool HasOpenBelow(int a) => Enumerable.Range(0, a).Any(b => SameL(a, b) && !functional.IsClosed(b));
        bool IsExcited(int a) => !problem.IsFrozen[a] && (functional.VirtualsBelow(a) > 0 || HasOpenBelow(a));
        bool IsFree(int place) => ExponentOptimiser.FrozenUser(problem, set, limit.Orbitals, place) < 0;
        int[] free = [.. Enumerable.Range(0, set.Functions.Length).Where(i => !IsKept(set.Functions[i]) && IsFree(i))];
        if (free.Length == 0 || Enumerable.Range(0, functional.Count).Any(IsExcited))
            return (set, distance);
        var settings = new ExponentSettings
        {
            MaxIterations = steps,
            EnergyTolerance = Math.Max(1e-12, leastShare * Math.Abs(distance)),
            MaxCoefficient = MaxCoefficient,
            Observer = (_, energy, functions, _) => limit.Report("slater", functions, energy - limit.Result.Energy),
        };
        var found = ExponentOptimiser.Search(problem, new GivenBasis(set, free), limit.Orbitals, log, settings);
        var polished = Rounded(found.Set.Functions);
        double newDistance = limit.Distance(polished);
        return Math.Abs(newDistance) < Math.Abs(distance) ? (polished, newDistance) : (set, distance);
    }

    private bool IsKept(AnalyticFunction function) => ladders.Any(ladder => ladder.Kept.Contains(function));

    private AnalyticSet Rounded(IEnumerable<AnalyticFunction> functions) => new(functions
        .OrderBy(f => (f.L, IsKept(f) ? double.NegativeInfinity : -f.Exponent))
        .Select(f => IsKept(f) ? f : f with { Exponent = SplineLimit.Rounded(f.Exponent) }));
}
