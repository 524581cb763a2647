using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms.Exponents;

/// <summary>Minimises the self-consistent energy over chosen exponents of an analytic basis.</summary>
internal sealed class ExponentOptimiser
{
    /// <summary>A frozen orbital's coefficient below this is rounding, and counts as zero.</summary>
    public const double NegligibleCoefficient = 1e-9;

    private const int MaxVariables = 200;

    // The relative rounding error of an energy. No smaller gain can be seen.
    private const double EnergyNoise = 2e-15;

    // A trial starts next to a solution, so one that needs more iterations than this has gone too far.
    private const int TrialIterations = 60;

    private readonly AtomProblem problem;
    private readonly AnalyticSet set;
    private readonly RadialFunction?[] known;
    private readonly IterationLog log;
    private readonly ExponentSettings settings;
    private int[][] groups;

    // The places of the functions that cancelled each other in a trial of the present step.
    private int[] cancelling = [];

    private ExponentOptimiser(
        AtomProblem problem, GivenBasis basis, RadialFunction?[] known, IterationLog log, ExponentSettings settings)
    {
        this.problem = new AtomProblem(problem.Atom, problem.Options with { Solver = default, Ranks = [] });
        set = basis.Set;
        this.known = known;
        this.log = log;
        this.settings = settings;
        groups = Groups(basis);
        if (groups.Length > MaxVariables)
            throw new InputException($"There are {groups.Length} exponents to optimise; the limit is {MaxVariables}.");
        foreach (int place in groups.SelectMany(group => group))
        {
            int frozen = FrozenUser(problem, set, known, place);
            if (frozen < 0)
                continue;
            string exponent = Invariant($"the exponent {set.Functions[place].Exponent} of basis function {place + 1}");
            string cause = $"the frozen {problem.Functional.Subshells[frozen]} orbital has a coefficient on it";
            throw new InputException($"Cannot optimise {exponent}: {cause}. Vary that orbital, or keep the exponent.");
        }
    }

    /// <summary>
    /// Solves the atom in the basis with its free exponents optimised. Only the last run enters the log.
    /// </summary>
    public static AtomResult Optimise(
        AtomProblem problem, GivenBasis basis, RadialFunction?[] known, IterationLog log,
        ExponentSettings? settings = null)
    {
        settings ??= new() { Observer = (step, energy, _, slope) => log.Report(step, energy, slope, "exponents") };
        var found = Search(problem, basis, known, log, settings);
        var result = AnalyticSolver.Solve(problem, new AnalyticBasis(found.Set), found.Orbitals, log);
        string[] notes = [.. result.Notes, .. found.Notes];
        string[] warnings = [.. result.Warnings, .. found.Warnings];
        return result.With(result.Verdict with { Notes = notes, Warnings = warnings }, null);
    }

    /// <summary>The optimised functions and the orbitals in them, short of the last run.</summary>
    public static Outcome Search(
        AtomProblem problem, GivenBasis basis, RadialFunction?[] known, IterationLog log, ExponentSettings settings) =>
        new ExponentOptimiser(problem, basis, known, log, settings).Search();

    /// <summary>
    /// One variable for each free exponent. Laguerre functions of one l and one exponent move together if any is free.
    /// </summary>
    public static int[][] Groups(GivenBasis basis)
    {
        var functions = basis.Set.Functions;
        int[] GroupOf(int i)
        {
            var own = functions[i];
            if (own.Kind != FunctionKind.Laguerre)
                return [i];
            return [.. basis.Set.IndicesOf(own.L).Where(j => functions[j] with { N = own.N } == own)];
        }

        return [.. basis.Free.Select(GroupOf).DistinctBy(group => group[0])];
    }

    /// <summary>
    /// A frozen orbital that would change with the exponent at a place in the set; −1 if there is none.
    /// </summary>
    public static int FrozenUser(AtomProblem problem, AnalyticSet set, RadialFunction?[] known, int place)
    {
        for (int a = 0; a < known.Length; a++)
        {
            if (!problem.IsFrozen[a] || problem.Functional.Subshells[a].L != set.Functions[place].L)
                continue;
            // An orbital from other functions is projected, and so comes to lie on all functions of its l.
            if (known[a] is not AnalyticExpansion sum)
                return a;
            var used = sum.Family.Functions.Where((_, i) => Math.Abs(sum.Coefficients[i]) > NegligibleCoefficient);
            if (used.Any(f => f == set.Functions[place] || !set.Functions.Contains(f)))
                return a;
        }
        return -1;
    }

    private Outcome Search()
    {
        var model = new AtomicModel(problem, new AnalyticBasis(set));
        var run = AtomicRun.Converge(model, known, log.Silent(AtomOptions.DefaultMaxIterations));
        if (!run.Succeeded)
        {
            const string cause = "the state was not found in the starting basis";
            return new(set, known, [], [$"The exponents were not optimised, because {cause}."]);
        }
        Point first = Measure(run);
        Point best = first;
        int steps = 0;
        int variables = groups.Length;
        double tolerance = Math.Max(settings.EnergyTolerance, EnergyNoise * Math.Abs(first.Value));
        void Observe() =>
            settings.Observer?.Invoke(steps, best.Value, best.Basis.Set.Functions, VectorMath.Norm(best.Gradient));
        Observe();
        var search = new QuasiNewton<Point>(best, Try);
        while (!search.Finished && steps < settings.MaxIterations)
        {
            cancelling = [];
            if (search.Step(tolerance, settings.ExponentTolerance))
            {
                best = search.Best;
                steps++;
                Observe();
            }
            // Exponents whose coefficients near the limit are held fixed, so that the others can still settle.
            bool isAtLimit = search.Finished || best.Largest > 0.5 * settings.MaxCoefficient;
            if (isAtLimit && groups.Any(group => group.Intersect(cancelling).Any()))
            {
                groups = [.. groups.Where(group => !group.Intersect(cancelling).Any())];
                best = Measure(best.Run);
                search = new QuasiNewton<Point>(best, Try);
            }
        }
        string taken = Spelling.Count(steps, "step");
        string gain = Invariant($"{first.Value - best.Value:0.00e+0} hartree");
        string varied = Spelling.Count(variables, "exponent");
        string held = Spelling.Count(variables - groups.Length, "exponent");
        List<string> notes = [$"Optimising {varied} took {taken} and lowered the energy by {gain}."];
        if (groups.Length < variables)
            notes.Add($"The search held {held} where functions began to cancel.");
        string slope = Invariant($"a gradient of {VectorMath.Norm(best.Gradient):0.0e+0} hartree");
        string stopped = $"The exponents are not yet optimal: the limit of {taken} was reached with {slope}.";
        return new(best.Basis.Set, best.Orbitals, [.. notes], search.Finished ? [] : [stopped]);
    }

    private Point? Try(double[] logarithms, Point from)
    {
        AnalyticFunction[] functions = [.. from.Basis.Set.Functions];
        foreach (var (k, group) in groups.Index().Where(group => logarithms[group.Index] != from.X[group.Index]))
        {
            foreach (int i in group)
                functions[i] = functions[i] with { Exponent = Math.Exp(logarithms[k]) };
        }
        if (functions.Any(f => f.Fault is not null))
            return null;
        var basis = new AnalyticBasis(new AnalyticSet(functions, set.Contractions));
        if (problem.Functional.Subshells.Any(s => basis.Size(s.L) < from.Basis.Size(s.L)))
            return null;
        var run = AtomicRun.Converge(new AtomicModel(problem, basis), from.Orbitals, log.Silent(TrialIterations));
        if (!run.Succeeded)
            return null;
        var point = Measure(run);
        if (point.Largest > Math.Max(settings.MaxCoefficient, from.Largest))
        {
            cancelling = [.. Enumerable.Range(0, point.Sizes.Length).Where(i => point.Sizes[i] > 0.5 * point.Largest)];
            return null;
        }
        return point.Bounded || !from.Bounded ? point : null;
    }

    private Point Measure(AtomicRun run)
    {
        var model = run.Model;
        var basis = (AnalyticBasis)run.Model.Basis;
        RadialFunction?[] orbitals = [.. known];
        var sizes = new double[set.Functions.Length];
        bool bounded = true;
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            foreach (var (row, slot) in model.Blocks[block].Orbitals.Index())
            {
                if (slot.IsFrozen)
                    continue;
                var function = basis.Function(model.L(block), run.State.Orbitals[block][row]);
                orbitals[model.OrbitalsOf[block][row]] = function;
                foreach (var (place, c) in set.IndicesOf(model.L(block)).Zip(function.Coefficients))
                    sizes[place] = Math.Max(sizes[place], Math.Abs(c));
                bounded &= slot.VirtualsBelow == 0 || LevelsBelow(run, block, row) == slot.VirtualsBelow;
            }
        }
        var (gradient, curvature) = ExponentGradient.Of(run, groups);
        double[] logarithms = [.. groups.Select(group => Math.Log(basis.Set.Functions[group[0]].Exponent))];
        return new Point(logarithms, gradient, curvature, run, orbitals, sizes, bounded);
    }

    // An excited orbital's energy is an upper bound only while the basis holds all levels below it. Otherwise it can
    // slide down to them.
    private static int LevelsBelow(AtomicRun run, int block, int row)
    {
        var levels = new VirtualOrbitals(run.Model.Blocks[block]);
        run.Model.OrbitalOperator(block, row, levels.Operator);
        levels.Diagonalise(run.State.Orbitals[block]);
        return levels.CountBelow(run.State.Multiplier(block, row, row));
    }

    internal sealed record Outcome(AnalyticSet Set, RadialFunction?[] Orbitals, string[] Notes, string[] Warnings);

    // Sizes holds each function's largest coefficient in a varied orbital.
    private sealed record Point(
        double[] X, double[] Gradient, Matrix Curvature,
        AtomicRun Run, RadialFunction?[] Orbitals, double[] Sizes, bool Bounded)
        : Sample(X, Run.State.Energy, Gradient, Curvature)
    {
        public AnalyticBasis Basis => (AnalyticBasis)Run.Model.Basis;

        public double Largest => Sizes.Max();
    }
}
