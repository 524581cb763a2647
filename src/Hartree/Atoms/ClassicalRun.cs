using Hartree.Atoms.Radial;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>An atom by the classical iteration. Its end is judged by the same checks as any other solver's.</summary>
internal static class ClassicalRun
{
    private const int Patience = 8;

    private static readonly double[] Dampings = [0, 0.5, 0.8, 0.95];

    /// <summary>If the user gave no damping, a run that stalls starts again with more.</summary>
    public static AtomicRun Converge(AtomicModel model, RadialFunction?[] known, IterationLog log)
    {
        var settings = model.Problem.Options.Classical;
        double tolerance = model.Problem.Tolerances.Step;
        for (int attempt = 0; ; attempt++)
        {
            double damping = settings.Damping ?? Dampings[attempt];
            bool last = settings.Damping is not null || attempt + 1 == Dampings.Length;
            var state = new ScfState(model, StartingOrbitals.For(model, known).Orbitals, log);
            var solver = new ClassicalSolver(state, settings with { Damping = damping }) { Patience = last ? int.MaxValue : (int)(Patience / (1 - damping)) };
            // Its steps are shorter than the distance that is left, which is what the check measures.
            bool settled = solver.Run(0.05 * tolerance, int.MaxValue);
            if (!settled && !last && log.MayContinue)
                continue;
            state.MakeCanonical();
            double distance = new Preconditioner(state, ownOperators: false).LongestStep();
            var run = new AtomicRun(model, state, new Check("gradient", distance, tolerance), new AtomChecks(model, state).State());
            return run with { Notes = [.. Notes(settings, settled, run, attempt > 0 ? damping : null)] };
        }
    }

    private static IEnumerable<string> Notes(ClassicalSettings settings, bool settled, AtomicRun run, double? chosenDamping)
    {
        if (chosenDamping is not null)
            yield return Invariant($"The plain classical iteration stalled, and was run again with a damping of {chosenDamping}.");
        if (settled && !run.Gradient.Passed && settings.StrongOrthogonality)
            yield return "Strong orthogonality keeps shells of one l from turning into each other, so the iteration stopped short of the solution.";
    }
}
