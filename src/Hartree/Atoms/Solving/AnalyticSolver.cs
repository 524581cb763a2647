using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving.Checks;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms.Solving;

/// <summary>
/// Solves an atom in analytic functions. The basis is the user's, so its error and the virial ratio are not checked.
/// </summary>
internal static class AnalyticSolver
{
    // The norm that a frozen orbital may lose to the basis without a word.
    private const double TransferLimit = 1e-10;

    /// <param name="problem">The atom.</param>
    /// <param name="basis">The functions.</param>
    /// <param name="known">Starting orbitals, where there are any; each frozen orbital must be among them.</param>
    /// <param name="log">Takes the history.</param>
    public static AtomResult Solve(
        AtomProblem problem, AnalyticBasis basis, RadialFunction?[] known, IterationLog log)
    {
        var run = AtomicRun.Converge(new AtomicModel(problem, basis), known, log);
        return AtomVerdict.Result(run, log, [], Warnings(run.Model, basis, known));
    }

    private static IEnumerable<string> Warnings(AtomicModel model, AnalyticBasis basis, RadialFunction?[] known)
    {
        var subshells = model.Functional.Subshells;
        foreach (int l in subshells.Select(s => s.L).Distinct().Where(l => basis.Dropped(l) > 0))
        {
            int dropped = basis.Dropped(l);
            yield return $"The {Spelling.OrbitalLetters[l]} functions are nearly dependent: "
                + $"{dropped} of {dropped + basis.Size(l)} added nothing within rounding, "
                + $"and {(dropped == 1 ? "was" : "were")} left out.";
        }
        List<(int Orbital, double Loss)> losses = [];
        for (int a = 0; a < subshells.Length; a++)
        {
            if (!model.Problem.IsFrozen[a] || known[a] is not { } frozen)
                continue;
            var coefficients = new double[basis.Size(subshells[a].L)];
            basis.Expand(subshells[a].L, frozen, coefficients);
            // Typed coefficients need not be normalised, but then they are those of this very family.
            bool typed = frozen is AnalyticExpansion own
                && own.Family.Functions.All(basis.Set.Functions.Contains)
                && basis.Set.Contractions is null;
            double loss = 1 - VectorMath.Dot(coefficients, coefficients);
            if (!typed && loss > TransferLimit)
                losses.Add((a, loss));
        }
        if (losses.Count == 0)
            yield break;
        var (worst, most) = losses.MaxBy(entry => entry.Loss);
        yield return Invariant($"The frozen {subshells[worst]} orbital lost {most:0.0e+0} of its norm ")
            + "on the way to this basis" + (losses.Count > 1 ? ", and the other frozen ones less." : ".");
    }
}
