using Hartree.Atoms.Radial;
using Hartree.Scf;

namespace Hartree.Atoms;

/// <summary>The iteration of an atom in one basis, and the two checks that tell whether it came to the right end.</summary>
internal sealed record AtomicRun(AtomicModel Model, ScfState State, Check Gradient, Check Place)
{
    private const int Attempts = 3;

    /// <summary>What the solver has to say of how it went.</summary>
    public string[] Notes { get; init; } = [];

    public bool Succeeded => Gradient.Passed && Place.Passed;

    public AtomChecks Checks => new(Model, State);

    /// <summary>A quick run serves nearly every state. If it fails or ends in another state, slower ones start afresh.</summary>
    /// <param name="model">The atom in its basis.</param>
    /// <param name="known">Starting orbitals, where there are any; each frozen orbital must be among them.</param>
    /// <param name="log">Takes the history.</param>
    public static AtomicRun Converge(AtomicModel model, RadialFunction?[] known, IterationLog log)
    {
        var problem = model.Problem;
        if (problem.Options.Solver == Solver.Classical)
            return ChosenSolverRun.Classical(model, known, log);
        if (problem.Options.Solver is Solver.SeegerPople or Solver.Newton)
            return ChosenSolverRun.Descent(model, known, log);
        for (int attempt = 0; ; attempt++)
        {
            var start = StartingOrbitals.For(model, known);
            var state = new ScfState(model, start.Orbitals, log);
            var solver = attempt == 0
                ? new AndersonSolver(state, new Preconditioner(state, ownOperators: false, start.Levels))
                : new AndersonSolver(state, new Preconditioner(state, ownOperators: true))
                {
                    Weight = 0.4,
                    MaxMove = 0.1,
                    MaxDrift = 0.1,
                    MixBelow = attempt == 1 ? 0.1 : 0.01,
                };
            // Analytic coefficients get printed to seven decimals and copied, so they are taken a digit further.
            bool further = model.Basis is AnalyticBasis && problem.Options.Precision == Precision.Normal;
            solver.Run((further ? 0.1 : 1) * problem.Tolerances.Step, attempt == 0 ? 50 : 120);
            var run = Finished(model, state, log);
            bool unbound = run.Gradient.Passed && problem.FarCharge <= 0 && run.Checks.LeastBound().Energy >= 0;
            if (run.Succeeded || unbound || attempt + 1 == Attempts || !log.MayContinue)
                return run;
            // The given start may be what led astray.
            known = [.. known.Select((function, a) => problem.IsFrozen[a] ? function : null)];
        }
    }

    private static AtomicRun Finished(AtomicModel model, ScfState state, IterationLog log) => new(
        model, state, new Check("gradient", log.Entries[^1].Error, model.Problem.Tolerances.Step), new AtomChecks(model, state).State());
}
