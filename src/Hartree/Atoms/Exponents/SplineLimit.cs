using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms.Exponents;

/// <summary>The solution in splines, to which an analytic basis is fitted and by which it is judged.</summary>
internal sealed class SplineLimit
{
    private readonly AtomProblem problem, automatic;
    private readonly IterationLog log;
    private int reports;

    /// <param name="problem">The atom, with the user's options.</param>
    /// <param name="tolerance">
    /// The distance that is to be measured. The splines are made finer if it is below their own error.
    /// </param>
    /// <param name="log">Takes the history of the last run, and the progress.</param>
    public SplineLimit(AtomProblem problem, double? tolerance, IterationLog log)
    {
        this.problem = problem;
        this.log = log;
        var options = problem.Options with { Basis = AtomicBasis.Splines, Solver = Solver.Auto, Ranks = [] };
        automatic = new AtomProblem(problem.Atom, options);
        Result = AtomSolver.InSplines(automatic, NewLog());
        bool isTooCoarse = tolerance < problem.Tolerances.EnergyError(Result.Energy);
        if (Result.Converged && options.Precision != Precision.High && isTooCoarse)
        {
            var finer = new AtomProblem(problem.Atom, options with { Precision = Precision.High });
            Result = AtomSolver.InSplines(finer, NewLog());
        }
        RadialFunction OrbitalAt(RadialFunction? given, int a) =>
            problem.IsFrozen[a] && given is not null ? given : Result.Orbitals[a].Function;
        Orbitals = [.. GivenOrbitals.Of(problem).Select(OrbitalAt)];
    }

    public AtomResult Result { get; }

    /// <summary>The frozen orbitals as they were given, and the others in splines.</summary>
    public RadialFunction[] Orbitals { get; }

    /// <summary>The occupied l, rising.</summary>
    public int[] Ls => [.. problem.Functional.Subshells.Select(s => s.L).Distinct().Order()];

    /// <summary>The fewest functions that can hold the occupied orbitals of one l.</summary>
    public int LeastFunctions(int l) => problem.Functional.Subshells.Where(s => s.L == l).Max(s => s.Nodes + 1);

    /// <summary>The analytic functions that the frozen orbitals of one l are made of.</summary>
    public AnalyticFunction[] FrozenFunctions(int l)
    {
        var frozen = Orbitals.Where((_, a) => problem.IsFrozen[a] && problem.Functional.Subshells[a].L == l);
        return [.. frozen.OfType<AnalyticExpansion>().SelectMany(sum => sum.Family.Functions).Distinct()];
    }

    public void Report(string kind, IEnumerable<AnalyticFunction> functions, double distance)
    {
        var counts = functions.CountBy(f => f.L).OrderBy(count => count.Key);
        var sizes = counts.Select(count => $"{count.Value}{Spelling.OrbitalLetters[count.Key]}");
        reports++;
        log.Report(reports, Result.Energy + distance, Math.Abs(distance), $"{kind} {string.Concat(sizes)}");
    }

    /// <summary>How far the energy in a basis lies above the limit; infinite if the state is not found in it.</summary>
    public double Distance(AnalyticSet set)
    {
        var basis = new AnalyticBasis(set);
        if (problem.Functional.Subshells.Any(s => basis.Size(s.L) <= s.Nodes))
            return double.PositiveInfinity;
        var run = AtomicRun.Converge(new AtomicModel(automatic, basis), Orbitals, log.Silent(60));
        return run.Succeeded ? run.State.Energy - Result.Energy : double.PositiveInfinity;
    }

    /// <summary>The result to give if there is no limit to aim at.</summary>
    public AtomResult Failed() =>
        Result.With(Result.Verdict with
        {
            Warnings = [.. Result.Warnings, "The solve in splines failed, so no analytic basis was made or written."],
        }, null);

    /// <summary>The last run, by the user's solver, with its distance from the limit.</summary>
    /// <param name="set">The finished basis.</param>
    /// <param name="tolerance">The distance allowed; null for any.</param>
    public AtomResult Finish(AnalyticSet set, double? tolerance)
    {
        var result = AnalyticSolver.Solve(problem, new AnalyticBasis(set), Orbitals, log);
        double distance = result.Energy - Result.Energy;
        string side = distance < 0 ? "below" : "above";
        string place = Invariant($"{Math.Abs(distance):0.0e+0} hartree {side} the limit in splines");
        string note = Invariant($"The energy lies {place}, {Result.Energy:0.000000000}.");
        var verdict = result.Verdict with { Notes = [.. result.Notes.Union(Result.Notes), note] };
        if (tolerance is { } most)
        {
            var check = new Check("basis", Math.Abs(distance), most);
            string message = $"{problem.Atom} in {result.Basis.Description} lies {place}, "
                + Invariant($"and the tolerance is {most:0.#e+0}; ask for a larger one, or use splines.");
            var failure = check.Passed ? null : new Failure(FailureKind.Inaccurate, message);
            verdict = verdict with { Checks = [.. verdict.Checks, check], Failure = verdict.Failure ?? failure };
        }
        return result.With(verdict, Result.Energy);
    }

    /// <summary>
    /// Six decimals, or seven digits below 0.1, so that the printed exponent is the one that was used.
    /// </summary>
    public static double Rounded(double exponent)
    {
        int decimals = exponent >= 0.1 ? 6 : 6 - (int)Math.Floor(Math.Log10(exponent));
        return Math.Round(exponent, decimals);
    }

    private IterationLog NewLog() =>
        log.Silent(Math.Max(problem.Options.MaxIterations, AtomOptions.DefaultMaxIterations));
}
