using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>Puts the outcome of a run into words.</summary>
internal static class AtomVerdict
{
    /// <param name="run">The run.</param>
    /// <param name="log">Its history.</param>
    /// <param name="checks">Those that the basis adds to the run's own.</param>
    /// <param name="warnings">Likewise.</param>
    public static AtomResult Result(AtomicRun run, Scf.IterationLog log, IEnumerable<Check> checks, IEnumerable<string> warnings)
    {
        Check[] all = [run.Gradient, run.Checks.Orthonormality(), run.Place, .. checks];
        var problem = run.Model.Problem;
        if (problem.Options.Polarization is not null && problem.Functional.OpenOccupations.Sum() == 0)
            warnings = warnings.Append("The polarisation potential acts on open shells, and this state has none.");
        if (problem.Options.Start is { Converged: false } && problem.IsFrozen.Contains(true))
            warnings = warnings.Append("The frozen orbitals come from a solve that FAILED, so they are not those of any solution.");
        var verdict = new Verdict(Failure(run, log, all), all, [.. StateNotes.For(problem), .. run.Notes], [.. warnings]);
        return new AtomResult(run.Model, run.State, log.Entries, verdict);
    }

    private static string? Failure(AtomicRun run, Scf.IterationLog log, Check[] checks)
    {
        var problem = run.Model.Problem;
        var (weakest, energy) = run.Checks.LeastBound();
        var failed = Array.Find(checks, c => !c.Passed);
        // The last electron of an unbound anion wanders about the box, and its run may never settle.
        bool wanders = problem.FarCharge <= 0 && log.Entries.Count > 100;
        if (energy >= 0 && (run.Gradient.Passed || wanders))
        {
            string where = run.Model.Basis is Radial.AnalyticBasis ? "in this basis"
                : problem.FarCharge > 0 ? "in this box" : "in Hartree–Fock";
            var subshell = problem.Functional.Subshells[weakest];
            return Invariant($"{problem.Atom} is not bound {where}: the energy of its {subshell} orbital is {energy:+0.######}.");
        }
        return failed is null ? null : problem.Atom + failed.Name switch
        {
            "gradient" => Invariant($" did not converge in {Spelling.Count(log.Entries.Count - 1, "iteration")}: ")
                + Invariant($"the next step is {failed.Value:0.0e+0}, above {failed.Limit:0e+0}."),
            "state" => " converged only to another state: an orbital is not at its place in its spectrum.",
            "tail" => $" is not bound: its {problem.Functional.Subshells[weakest]} orbital reaches the wall of every box that was tried.",
            _ => Invariant($" failed its {failed.Name} check: the error is {failed.Value:0.0e+0}, above {failed.Limit:0.#e+0}."),
        };
    }
}
