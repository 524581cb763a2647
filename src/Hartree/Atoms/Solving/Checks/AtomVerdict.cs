using Hartree.Atoms.Model;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Scf;
using Hartree.Scf.Solvers;
using static System.FormattableString;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>Puts the outcome of a run into words.</summary>
internal static class AtomVerdict
{
    // An anion that has not settled in so many iterations is judged by its last orbital energy.
    private const int WanderingIterations = 100;

    /// <param name="run">The run.</param>
    /// <param name="log">Its history.</param>
    /// <param name="checks">Those that the basis adds to the run's own.</param>
    /// <param name="warnings">Likewise.</param>
    public static AtomResult Result(
        AtomicRun run, IterationLog log, IEnumerable<Check> checks, IEnumerable<string> warnings)
    {
        Check?[] ofRun = [run.Gradient, run.Checks.Orthonormality(), run.Place, run.Rotation];
        Check[] all = [.. ofRun.OfType<Check>(), .. checks];
        var problem = run.Model.Problem;
        if (problem.Options.Polarization is not null && problem.Functional.OpenOccupations.Sum() == 0)
            warnings = warnings.Append("The polarisation potential acts on open shells, and this state has none.");
        if (problem.Options.Start is { Converged: false } && problem.IsFrozen.Contains(true))
        {
            warnings = warnings.Append(
                "The frozen orbitals come from a solve that FAILED, so they are not those of any solution.");
        }
        string[] notes = [.. StateNotes.For(problem), .. SphereNotes(problem), .. run.Notes, .. RotationNotes(run)];
        var verdict = new Verdict(FailureOf(run, log, all), all, notes, [.. warnings]);
        return new AtomResult(run.Model, run.State, log.Entries, verdict);
    }

    private static Failure? FailureOf(AtomicRun run, IterationLog log, Check[] checks)
    {
        var problem = run.Model.Problem;
        var (weakest, energy) = run.Checks.LeastBound();
        var subshell = problem.Functional.Subshells[weakest];
        // The last electron of an unbound anion wanders about the box, and its run may never settle.
        bool wanders = problem.FarCharge <= 0 && log.Entries.Count > WanderingIterations;
        if (energy >= 0 && (run.Gradient.Passed || wanders))
        {
            string level = Invariant($"the energy of its {subshell} orbital is {energy:+0.######}");
            string finding = $"{problem.Atom} is not bound {Confinement(run.Model)}: {level}.";
            return new Failure(FailureKind.NotBound, finding + SphereAdvice(problem));
        }
        if (Array.Find(checks, check => !check.Passed) is not { } failed)
            return null;
        var kind = KindOf(failed, run);
        string iterations = Spelling.Count(log.Entries.Count - 1, "iteration");
        string cause = kind switch
        {
            FailureKind.NotConverged => $"did not converge in {iterations}: "
                + Invariant($"the next step is {failed.Value:0.0e+0}, above {failed.Limit:0e+0}"),
            FailureKind.WrongState when failed == run.Place =>
                "converged only to another state: an orbital is not at its place in its spectrum",
            FailureKind.WrongState => "converged only to another state: "
                + "two open subshells are mixed, and not at the minimum over their rotation",
            FailureKind.NotBound =>
                $"is not bound: its {subshell} orbital reaches the wall of every box that was tried",
            _ => $"failed its {failed.Name} check: "
                + Invariant($"the error is {failed.Value:0.0e+0}, above {failed.Limit:0.#e+0}"),
        };
        string advice = kind switch
        {
            FailureKind.NotBound => SphereAdvice(problem),
            FailureKind.Inaccurate when failed.Name is GridChecks.NucleusName or GridChecks.SpuriousName =>
                " The field at the nucleus is too strong; try a finite nucleus, a larger one, or a smaller Z/c.",
            FailureKind.Inaccurate when log.MayContinue => " Try a grid of your own, with --box and --max-step.",
            _ => $" {Advice(run, log)}",
        };
        return new Failure(kind, $"{problem.Atom} {cause}.{advice}");
    }

    private static FailureKind KindOf(Check failed, AtomicRun run)
    {
        if (failed == run.Gradient)
            return FailureKind.NotConverged;
        if (failed == run.Place || failed == run.Rotation)
            return FailureKind.WrongState;
        return failed.Name == GridChecks.TailName ? FailureKind.NotBound : FailureKind.Inaccurate;
    }

    private static IEnumerable<string> SphereNotes(AtomProblem problem)
    {
        if (problem.Options.Watson is not { } sphere)
            yield break;
        yield return $"In a Watson sphere of {sphere.Description}. The energy holds that of the electrons in the "
            + "sphere, but not that of the nucleus, ZQ/R. In the virial ratio the sphere counts as <-r dV/dr>.";
    }

    private static string SphereAdvice(AtomProblem problem)
    {
        int charge = problem.Atom.Species.Charge;
        if (problem.Options.Watson is not null)
            return problem.FarCharge <= 0 ? " Try a Watson sphere with more charge or a smaller radius." : "";
        if (problem.Options.Start?.Options.Watson is { } sphere)
            return Invariant($" The starting state had a sphere; repeat --watson {sphere.Charge},{sphere.Radius}.");
        return charge < -1
            ? Invariant($" For the ion in a crystal, try --watson {-charge},R with its radius R in bohr.")
            : "";
    }

    private static string Confinement(AtomicModel model)
    {
        if (model.Basis is AnalyticBasis)
            return "in this basis";
        return model.Problem.FarCharge > 0 ? "in this box" : "in Hartree–Fock";
    }

    private static string Advice(AtomicRun run, IterationLog log)
    {
        var options = run.Model.Problem.Options;
        if (options.Solver is not (Solver.Auto or Solver.Diis))
            return log.MayContinue ? "Try --solver auto." : "Try --solver auto, or a larger --max-iterations.";
        if (run.BranchEnd is { } charge)
        {
            return Invariant($"From more highly charged ions this state could be followed only to Z = {charge:0.00}, ")
                + "so one configuration may not describe it here. Try another term, --term av, "
                + "or orbitals frozen from a neighbouring state with --from and --vary.";
        }
        if (!log.MayContinue)
            return "Try a larger --max-iterations.";
        return run.Model.Basis is AnalyticBasis
            ? "Try a larger basis, or --basis spline."
            : "Try --from with a neighbouring state or the ion, and --vary to free only some of the orbitals.";
    }

    private static IEnumerable<string> RotationNotes(AtomicRun run)
    {
        foreach (var rotation in run.Succeeded ? BalancedRotation.FindAll(run.Model, run.State) : [])
        {
            if (rotation.Mixing is { } mixing)
                yield return mixing;
            var survey = rotation.Survey();
            if (survey.Rule.Step == RotationStep.Canonical)
            {
                yield return $"Rotating {rotation} into each other changes the energy by less than its rounding, "
                    + "so by convention they are the canonical orbitals.";
            }
            else if (survey.Rule.Step == RotationStep.Held)
            {
                yield return $"Rotating {rotation} into each other "
                    + Invariant($"changes the energy by only {survey.Depth:0e+0} hartree. ")
                    + Invariant($"They are at the minimum, within {survey.Uncertainty:0e+0} radians; ")
                    + "their energies and moments depend on that angle, and have fewer sure digits.";
            }
        }
    }
}
