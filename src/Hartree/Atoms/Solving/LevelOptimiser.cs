using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Atoms.Solving;

/// <summary>A level as a mixture of the states of its J, and the verdict on its orbitals.</summary>
internal sealed record LevelSolution(LevelBlock Block, int Root, double Energy, double[] Mixture, Verdict Verdict)
{
    /// <summary>As in "J = 3/2 (level 2)".</summary>
    public string Label => Invariant($"J = {TermLevel.Spell(Block.TwoJ)} (level {Root + 1})");
}

/// <summary>
/// Finds a level's own orbitals. It solves for the orbitals of a fixed mixture, diagonalises on them, and takes the
/// root that is most like that mixture, until the mixture stays as it is. The Breit interaction joins only at the end.
/// </summary>
internal static class LevelOptimiser
{
    private const int MaxCycles = 60;

    // The energy is second order in a change of the mixture, and the shares and the Landé factor are first order.
    private const double MixtureTolerance = 1e-7;

    // An upper level's mixture tends to overshoot, so its first step is only this share of the change.
    private const double UpperFirstStep = 0.25;

    // A mixture that overlaps its start by less has traded over a fifth of its weight, and is no longer that level.
    private const double LeastOverlap = 0.89;

    // A mixture has stalled if its change has not halved in so many cycles.
    private const int Patience = 8;

    // Each solve starts near its solution, so one that needs more iterations has lost it.
    private const int MostIterations = 100;

    // Two mixtures with a larger overlap are one level.
    private const double SameLevel = 0.999;

    /// <param name="average">Its orbitals are the start, and its options hold.</param>
    /// <param name="start">The level on those orbitals.</param>
    public static LevelSolution Solve(AtomResult average, LevelSolution start)
    {
        var dirac = average.Atom.Dirac ?? throw new ArgumentException("Levels need Dirac's theory.", nameof(average));
        var coulomb = dirac with { Breit = false };
        var last = average;
        double[] mixture = start.Mixture;
        var extrapolation = new MixtureExtrapolation(start.Root == 0 ? 1 : UpperFirstStep);
        double change = 0;
        (int Cycle, double Change) progress = (0, double.PositiveInfinity);
        int cycle = 0;
        for (; cycle < MaxCycles && cycle <= progress.Cycle + Patience; cycle++)
        {
            var state = LevelState.Of(start.Block, mixture, start.Label);
            var atom = average.Atom.With([new WeightedState(state, 1)], coulomb);
            last = atom.Solve(OptionsFor(atom, average.Options, last));
            if (last.Verdict.Failure is { } failure)
                return Failed(start, failure.Kind, Describe(last, failure));
            var model = last.Evaluate().Model;
            var found = Nearest(start with { Verdict = last.Verdict }, mixture, model, withBreit: false);
            change = VectorMath.Norm(Difference(found.Mixture, mixture));
            if (change < MixtureTolerance)
            {
                if (Overlap(found, start) < LeastOverlap)
                    return Drifted(atom, start, found);
                var level = dirac.Breit ? Nearest(found, mixture, model, withBreit: true) : found;
                return level with { Root = start.Root };
            }
            if (change < progress.Change / 2)
                progress = (cycle, change);
            mixture = extrapolation.Next(mixture, found.Mixture);
        }
        string cause = Invariant($"its mixture still changes by {change:0.0e+0} after {cycle} cycles");
        return Failed(start, FailureKind.NotConverged, $"{last.Atom} did not converge: {cause}.");
    }

    /// <summary>Marks the levels that have ended on the solution of another, which started nearer to it.</summary>
    public static LevelSolution[] RejectDuplicates(Atom atom, LevelSolution[] starts, LevelSolution[] solved)
    {
        return [.. solved.Select(level => Array.Find(solved, other => Displaces(other, level)) is { } other
            ? Failed(StartOf(level), FailureKind.WrongState,
                $"{atom.Species} {level.Label} converged only to another state, that of {other.Label}.")
            : level)];

        bool Displaces(LevelSolution other, LevelSolution level) =>
            other.Block == level.Block && other.Verdict.Failure is null && level.Verdict.Failure is null
            && Overlap(other, level) > SameLevel
            && Overlap(other, StartOf(other)) > Overlap(level, StartOf(level));

        LevelSolution StartOf(LevelSolution level) =>
            starts.First(start => start.Block == level.Block && start.Root == level.Root);
    }

    private static LevelSolution Drifted(Atom atom, LevelSolution start, LevelSolution found)
    {
        string kept = Invariant($"{100 * Math.Pow(Overlap(found, start), 2):0}%");
        return Failed(start, FailureKind.WrongState,
            $"{atom} converged only to another state, with {kept} of its mixture on common orbitals.");
    }

    private static double Overlap(LevelSolution a, LevelSolution b) => Math.Abs(VectorMath.Dot(a.Mixture, b.Mixture));

    private static double[] Difference(double[] x, double[] y) => [.. x.Zip(y, (a, b) => a - b)];

    // The advice that comes with a failure to converge is for the states of 'hartree atom'.
    private static string Describe(AtomResult result, Failure failure) => failure.Kind switch
    {
        FailureKind.NotConverged =>
            $"{result.Atom} did not converge in {Spelling.Count(result.Iterations, "iteration")}.",
        FailureKind.WrongState => $"{result.Atom} converged only to another state.",
        _ => failure.Message,
    };

    private static LevelSolution Failed(LevelSolution level, FailureKind kind, string message)
    {
        var failure = new Failure(kind, $"{message} It is listed as it is on the orbitals of the average.");
        return level with { Verdict = level.Verdict with { Failure = failure } };
    }

    // The level may leave empty an orbital that was to be varied.
    private static AtomOptions OptionsFor(Atom atom, AtomOptions options, AtomResult start)
    {
        bool IsOccupied(string label) => Subshell.TryParseWithJ(label, out var orbital) && atom.Occupies(orbital);
        return options with
        {
            Start = start,
            Vary = options.Vary?.Where(IsOccupied).ToList(),
            MaxIterations = Math.Min(options.MaxIterations, MostIterations),
        };
    }

    // The root with the largest overlap on a model's orbitals, given the sign that makes the overlap positive.
    private static LevelSolution Nearest(LevelSolution level, double[] wanted, AtomicModel model, bool withBreit)
    {
        var (energies, mixtures) = new LevelHamiltonian(level.Block.Scheme, model, withBreit).Diagonalise(level.Block);
        int root = Enumerable.Range(0, mixtures.Rows).MaxBy(row => Math.Abs(VectorMath.Dot(mixtures[row], wanted)));
        double[] mixture = mixtures[root].ToArray();
        VectorMath.Scale(Math.CopySign(1, VectorMath.Dot(mixture, wanted)), mixture);
        return level with { Root = root, Energy = energies[root], Mixture = mixture };
    }

    // Anderson's mixing over one earlier step. It speeds up a mixture that creeps, and damps one that swings.
    private sealed class MixtureExtrapolation(double firstStep)
    {
        private const double LongestLeap = 10;

        private (double[] Found, double[] Residual)? before;

        public double[] Next(double[] tried, double[] found)
        {
            double[] residual = Difference(found, tried);
            double[] next = [.. found];
            if (before is var (foundBefore, residualBefore))
            {
                double[] growth = Difference(residual, residualBefore);
                double weight = VectorMath.Dot(growth, residual) / VectorMath.Dot(growth, growth);
                if (double.IsFinite(weight))
                    VectorMath.AddScaled(-Math.Clamp(weight, -LongestLeap, 1), Difference(found, foundBefore), next);
            }
            else
            {
                VectorMath.AddScaled(firstStep - 1, residual, next);
            }
            VectorMath.Scale(1 / VectorMath.Norm(next), next);
            before = (found, residual);
            return next;
        }
    }
}
