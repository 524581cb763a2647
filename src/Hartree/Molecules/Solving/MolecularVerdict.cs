using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Molecules.Solving;

/// <summary>Checks the end of a molecule's run, and puts the outcome into words.</summary>
internal static class MolecularVerdict
{
    private const string StabilityName = "stability";
    private const string NotExact = "Its energy is not exact: the last iteration used fitted integrals.";

    // In hartree. A larger gradient at the end can only come from a threshold on the density.
    private const double LargeGradient = 1e-4;

    public static Verdict Of(
        MolecularRun run, Determinant end, MolecularSystem system, Stability stability, bool interrupted)
    {
        // Rounding errors grow with the coefficients, and so with the near dependence of the basis.
        double allowedOverlap = 1e-11 + 1e-15 / system.LeastOverlap;
        double overlap = Math.Max(OverlapError(system, end.Orbitals.Alpha), OverlapError(system, end.Orbitals.Beta));
        List<Check> checks = [run.Arrival, new("orthonormality", overlap, allowedOverlap)];
        if (run.Test is { } test && stability == Stability.Follow)
        {
            double depth = test.IsSettled ? Math.Max(0, -test.Eigenvalue ?? 0) : double.NaN;
            checks.Add(new(StabilityName, depth, StabilityTest.Threshold));
        }
        var failure = FailureOf(run, checks, interrupted);
        if (failure is not null && run.LacksAnchor)
            failure = failure with { Message = $"{failure.Message} {NotExact}" };
        return new(failure, checks, [], [.. Warnings(run, end, stability)]);
    }

    private static IEnumerable<string> Warnings(MolecularRun run, Determinant end, Stability stability)
    {
        if (run.Test is { IsUnstable: true } && stability == Stability.Check)
        {
            yield return "This is a saddle point, not a minimum: the lowest eigenvalue of its Hessian is "
                + Invariant($"{run.Test.Eigenvalue:0.0e+0}. --stability follow goes on downhill.");
        }
        if (run.Test is { IsSettled: false } && stability == Stability.Check)
            yield return "The test of stability did not converge.";
        if (!run.Arrival.Passed)
            yield break;
        double gradient = run.History[^1].Error;
        if (gradient > LargeGradient)
        {
            yield return Invariant($"The threshold on the density was met with a gradient of {gradient:0.0e+0}, ")
                + "so the energy may still fall.";
        }
        double highest = end.HighestLevel();
        if (highest >= 0)
        {
            yield return Invariant($"An occupied orbital has the energy {highest:+0.0000}, so it is not bound: ")
                + "only the basis keeps its electron from leaving.";
        }
    }

    private static Failure? FailureOf(MolecularRun run, List<Check> checks, bool interrupted)
    {
        string iterations = Spelling.Count(run.History.Count - 1, "iteration");
        if (interrupted)
            return new Failure(FailureKind.Interrupted, $"The solve was interrupted after {iterations}.");
        if (checks.Find(check => !check.Passed) is not { } failed)
            return null;
        var kind = failed == run.Arrival ? FailureKind.NotConverged
            : failed.Name == StabilityName ? FailureKind.NoMinimum
            : FailureKind.Inaccurate;
        string miss = Invariant($"{failed.Value:0.0e+0}, above {failed.Limit:0.#e+0}");
        bool isSaddle = run.Test is { IsSettled: true };
        string doubt = isSaddle ? "the last point is a saddle" : "the test of stability did not converge";
        return new Failure(kind, kind switch
        {
            FailureKind.NotConverged => $"The molecule did not converge in {iterations}: "
                + $"the {failed.Name} check gives {miss}. Try a larger --max-iterations, or --solver newton.",
            FailureKind.NoMinimum => $"No minimum was reached in {iterations}: {doubt}. "
                + "Try a larger --max-iterations, or other starts with --starts 10.",
            _ => $"The solution failed its {failed.Name} check: the error is {miss}. "
                + "Try a basis with fewer diffuse functions, or --solver newton.",
        });
    }

    // The largest element of |C S Cᵀ − 1|.
    private static double OverlapError(MolecularSystem system, Matrix orbitals)
    {
        var overlaps = orbitals * system.Overlap * orbitals.Transposed();
        var error = Matrix.Sum(1, overlaps, -1, Matrix.Identity(orbitals.Rows));
        return error.Data.Select(Math.Abs).DefaultIfEmpty().Max();
    }
}
