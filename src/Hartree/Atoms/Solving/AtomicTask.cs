using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Atoms.Solving;

/// <summary>
/// An atom in one basis, as <see cref="ScfDriver"/> sees it: what to try, and how to judge the outcome.
/// </summary>
/// <param name="model">The atom in its basis.</param>
/// <param name="known">Starting orbitals, where there are any; each frozen orbital must be among them.</param>
/// <param name="log">Takes the history.</param>
internal sealed class AtomicTask(AtomicModel model, RadialFunction?[] known, IterationLog log) : IScfTask
{
    private readonly AtomProblem problem = model.Problem;
    private readonly TwoGridModel twoGrids = new(model);
    private ChargeContinuation? continuation;
    private Attempt? followed;
    private AtomicRun? automaticRun;
    private bool hasArrived;
    private bool isFinal;

    // In Dirac's theory, where a run last ended with an anion's electron unbound; and the attempt that returns there.
    private Matrix[]? unboundEnd;
    private Attempt? givenUp;

    public IScfModel Model => Choice.Solver == Solver.Auto ? twoGrids : model;

    public SolverChoice Choice { get; } = ChoiceOf(model.Problem.Options);

    public Matrix[] Start()
    {
        if (Choice.Solver != Solver.Classical)
            RefuseSaddlePoint();
        return StartingOrbitals.For(model, known).Orbitals;
    }

    // The gradient check measures the distance that is left. A classical step is much shorter than that.
    public Convergence GoalOf(Solver solver) => solver == Solver.Classical
        ? new Convergence(0.05 * problem.Tolerances.Step, Distance) { UsesOwnStep = true }
        : new Convergence(0.3 * problem.Tolerances.Step, Distance);

    /// <summary>
    /// A quick run serves nearly every state. If it fails or ends in doubt, the state is followed from a higher nuclear
    /// charge; and if that fails too, slower runs start afresh.
    /// </summary>
    public IEnumerable<Attempt> AutomaticAttempts()
    {
        var start = StartingOrbitals.For(model, known);
        if (Array.TrueForAll(known, function => function is null) && !BalancedRotation.ExistsIn(model))
            twoGrids.Coarsen();
        yield return Search(Pace.Quick, () => start.Orbitals, start.Levels);

        // The given start may be what led astray.
        RadialFunction?[] frozen = [.. known.Select((function, a) => problem.IsFrozen[a] ? function : null)];
        // A careful run finds the lowest state of a symmetry, and following an electron that leaves is slow.
        bool isLowest = model.Blocks.All(block => block.Orbitals.All(slot => slot.VirtualsBelow == 0));
        if (problem.Atom.Origin == StateOrigin.Given && (unboundEnd is null || !isLowest))
        {
            continuation = new ChargeContinuation(model, frozen, log);
            followed = Search(Pace.Close, continuation.Follow);
            yield return followed;
        }
        yield return Search(Pace.Careful, () => StartingOrbitals.For(model, frozen).Orbitals);

        // An unbound electron behind a centrifugal barrier leaks in and out, and no run settles.
        if (unboundEnd is not null && !hasArrived)
        {
            givenUp = Search(Pace.Quick with { Iterations = 0 }, () => unboundEnd);
            yield return givenUp;
        }
        yield return Search(Pace.VeryCareful, () => StartingOrbitals.For(model, frozen).Orbitals);
    }

    public Judgement Judge(ScfState state, Check arrival, Attempt attempt)
    {
        hasArrived = arrival.Passed;
        isFinal = hasArrived;
        if (Choice.Solver == Solver.Auto)
        {
            automaticRun = AtomicRun.Judged(model, state, arrival.Value);
            // Continuation proves the state, whatever it looks like.
            isFinal = attempt == followed ? automaticRun.Succeeded : automaticRun.IsSure || automaticRun.IsUnboundAnion;
            isFinal |= attempt == givenUp;
            if (problem is { Atom.Dirac: not null, FarCharge: <= 0 } && automaticRun.Checks.LeastBound().Energy >= 0)
                unboundEnd = Array.ConvertAll(state.Orbitals, block => block.Clone());
        }
        return isFinal ? Judgement.Final : Judgement.Rejected;
    }

    /// <summary>The end of the driver's last attempt, with its checks.</summary>
    public AtomicRun Outcome(ScfState state, Attempt attempt)
    {
        if (automaticRun is null)
            return OfNamedSolver(state, attempt);
        if (isFinal)
            return automaticRun;
        // A solution in doubt that no continuation confirms may be another state's.
        var place = automaticRun.Succeeded ? automaticRun.Place with { Value = 1 } : automaticRun.Place;
        return automaticRun with { Place = place, BranchEnd = continuation?.End };
    }

    // Anderson's mixing is the same idea as DIIS, so for an atom that name means the automatic solver.
    private static SolverChoice ChoiceOf(AtomOptions options)
    {
        var solver = options.Solver == Solver.Diis ? Solver.Auto : options.Solver;
        return new SolverChoice(solver, options.Classical, options.Descent, MayChooseDamping: true);
    }

    private Attempt Search(Pace pace, Func<Matrix[]?> start, VirtualOrbitals?[]? virtuals = null)
    {
        double limit = problem.Tolerances.Step;
        // Analytic coefficients get printed to seven decimals and copied, so they are taken to 1e-8 at least.
        bool printsCoefficients = model.Basis is AnalyticBasis && limit <= 1e-7;
        double tolerance = printsCoefficients ? Math.Min(1e-8, limit) : limit;
        Check Iterate(ScfState state) =>
            new("gradient", StationarySearch.Run(model, state, pace, tolerance, virtuals), limit);
        return new Attempt(Iterate) { Start = start };
    }

    private AtomicRun OfNamedSolver(ScfState state, Attempt attempt)
    {
        // These solvers cannot see a slope that is near rounding, so such a rotation is finished here.
        foreach (var rotation in BalancedRotation.FindAll(model, state))
        {
            if (rotation.Survey() is { Rule.Step: not RotationStep.Newton } survey)
                rotation.Rotate(survey.Angle);
        }
        var run = AtomicRun.Judged(model, state, Distance(state));
        List<string> notes = attempt.Note is null ? [] : [attempt.Note];
        bool isRestricted = Choice is { Solver: Solver.Classical, Classical.StrongOrthogonality: true };
        if (isRestricted && hasArrived && !run.Gradient.Passed)
        {
            notes.Add("Strong orthogonality keeps shells of one l from turning into each other, "
                + "so the iteration stopped short of the solution.");
        }
        return run with { Notes = [.. notes] };
    }

    // The longest step that the automatic solver would take.
    private double Distance(ScfState state)
    {
        state.MakeCanonical();
        RotationRule[] rules = [.. BalancedRotation.FindAll(model, state).Select(rotation => rotation.Survey().Rule)];
        return new Preconditioner(state, ownOperators: false) { Rules = rules }.LongestStep();
    }

    // A descent would let the electrons of an excited state drop.
    private void RefuseSaddlePoint()
    {
        foreach (var (block, orbitals) in model.OrbitalsOf.Index())
        {
            var slots = model.Blocks[block].Orbitals;
            foreach (var (row, slot) in slots.Index())
            {
                bool hasEmptierBelow = slots[..row].Any(inner => !inner.IsFrozen && inner.Occupation < slot.Occupation);
                if (slot.IsFrozen || (slot.VirtualsBelow == 0 && !hasEmptierBelow))
                    continue;
                var subshell = model.Functional.Subshells[orbitals[row]];
                throw new InputException(
                    $"{problem.Atom} is a saddle point, since its {subshell} electrons could drop. "
                    + "Descent finds only the lowest state of a symmetry; use the automatic or the classical solver.");
            }
        }
    }
}
