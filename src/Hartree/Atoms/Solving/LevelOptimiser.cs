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
/// root that is most like that mixture, until the mixture stays as it is.
/// </summary>
internal static class LevelOptimiser
{
    private const int MaxCycles = 60;

    // The energy is second order in a change of the mixture, and the shares and the Landé factor are first order.
    private const double MixtureTolerance = 1e-7;

    // Two mixtures with a larger overlap are one level.
    private const double SameLevel = 0.999;

    /// <param name="average">Its orbitals are the start, and its options hold.</param>
    /// <param name="start">The level on those orbitals.</param>
    public static LevelSolution Solve(AtomResult average, LevelSolution start)
    {
        var block = start.Block;
        var last = average;
        var level = start;
        double[] mixture = start.Mixture;
        var extrapolation = new MixtureExtrapolation();
        double change = 0;
        for (int cycle = 0; cycle < MaxCycles; cycle++)
        {
            var atom = average.Atom.In(LevelState.Of(block, mixture, start.Label));
            last = atom.Solve(OptionsFor(atom, average.Options, last));
            if (!last.Converged)
                return level with { Verdict = last.Verdict };
            var (energies, mixtures) = new LevelHamiltonian(block.Scheme, last.Evaluate().Model).Diagonalise(block);
            var (root, found) = Nearest(mixtures, mixture);
            level = start with { Energy = energies[root], Mixture = found, Verdict = last.Verdict };
            change = Math.Sqrt(found.Zip(mixture, (x, y) => (x - y) * (x - y)).Sum());
            if (change < MixtureTolerance)
                return level;
            mixture = extrapolation.Next(mixture, found);
        }
        string cause = Invariant($"its mixture still changes by {change:0.0e+0} after {MaxCycles} cycles");
        return Failed(level, FailureKind.NotConverged, $"{last.Atom} did not converge: {cause}.");
    }

    /// <summary>Marks the levels that have ended on the solution of another, which started nearer to it.</summary>
    public static LevelSolution[] RejectDuplicates(Atom atom, LevelSolution[] starts, LevelSolution[] solved)
    {
        return [.. solved.Select(level => Array.Find(solved, other => Displaces(other, level)) is { } other
            ? Failed(level, FailureKind.WrongState,
                $"{atom.Species} {level.Label} converged only to another state, that of {other.Label}.")
            : level)];

        bool Displaces(LevelSolution other, LevelSolution level) =>
            other.Block == level.Block && other.Verdict.Failure is null && level.Verdict.Failure is null
            && Overlap(other, level) > SameLevel && Likeness(other) > Likeness(level);

        double Likeness(LevelSolution level) =>
            Overlap(level, starts.First(start => start.Block == level.Block && start.Root == level.Root));
    }

    private static double Overlap(LevelSolution a, LevelSolution b) => Math.Abs(VectorMath.Dot(a.Mixture, b.Mixture));

    private static LevelSolution Failed(LevelSolution level, FailureKind kind, string message)
    {
        var failure = new Failure(kind, $"{message} Without --optimise, it is found on the orbitals of the average.");
        return level with { Verdict = level.Verdict with { Failure = failure } };
    }

    // The level may leave empty an orbital that was to be varied.
    private static AtomOptions OptionsFor(Atom atom, AtomOptions options, AtomResult start)
    {
        bool IsOccupied(string label) => Subshell.TryParseWithJ(label, out var orbital) && atom.Occupies(orbital);
        return options with { Start = start, Vary = options.Vary?.Where(IsOccupied).ToList() };
    }

    // The row with the largest overlap, given the sign that makes the overlap positive.
    private static (int Root, double[] Mixture) Nearest(Matrix mixtures, double[] wanted)
    {
        int root = Enumerable.Range(0, mixtures.Rows).MaxBy(row => Math.Abs(VectorMath.Dot(mixtures[row], wanted)));
        double[] mixture = mixtures[root].ToArray();
        VectorMath.Scale(Math.CopySign(1, VectorMath.Dot(mixture, wanted)), mixture);
        return (root, mixture);
    }

    // Anderson's mixing over one earlier step. It speeds up a mixture that creeps, and damps one that swings.
    private sealed class MixtureExtrapolation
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
                VectorMath.Scale(1 / VectorMath.Norm(next), next);
            }
            before = (found, residual);
            return next;
        }

        private static double[] Difference(double[] x, double[] y) => [.. x.Zip(y, (a, b) => a - b)];
    }
}
