using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Scf;

namespace Hartree.Atoms.Exponents;

/// <summary>Grows a Laguerre basis, with one exponent for each l, until the energy is at the limit.</summary>
internal static class LaguerreBuilder
{
    // A basis that falls short of the limit grows by this factor, and by two functions more, in each l.
    private const double Growth = 1.15;

    public static AtomResult Solve(AtomProblem problem, LaguerreRecipe recipe, IterationLog log)
    {
        var limit = new SplineLimit(problem, recipe.Tolerance, log);
        if (!limit.Result.Converged)
            return limit.Failed();
        double tolerance = recipe.Tolerance ?? problem.Tolerances.EnergyError(limit.Result.Energy);
        double before = double.PositiveInfinity;
        var channels = Array.ConvertAll(limit.Ls, l => First(limit, l, tolerance));
        while (true)
        {
            var set = new AnalyticSet(channels.SelectMany(c => LaguerreFit.Functions(c.L, c.Exponent, c.Count)));
            double distance = limit.Distance(set);
            if (double.IsFinite(distance))
                limit.Report("laguerre", set.Functions, distance);
            // Half of the tolerance is left to the error of the splines.
            bool reached = distance <= 0.5 * tolerance && distance >= -tolerance;
            bool stalled = Math.Abs(distance - before) < 0.01 * Math.Abs(distance);
            if (reached || stalled || channels.All(c => c.Count == LaguerreFit.Limit(c.L)))
                return limit.Finish(set, tolerance);
            channels = Array.ConvertAll(channels, c => c with { Count = Grown(c.L, c.Count) });
            before = distance;
        }
    }

    private static int Grown(int l, int count) => Math.Min(LaguerreFit.Limit(l), (int)(Growth * count) + 2);

    private static (int L, double Exponent, int Count) First(SplineLimit limit, int l, double tolerance)
    {
        var fit = new LaguerreFit(limit, l);
        double target = tolerance / limit.Ls.Length;
        int least = limit.LeastFunctions(l);
        // Frozen orbitals in Laguerre functions stay exactly as they are, if their exponent can also serve the others.
        var frozen = limit.FrozenFunctions(l);
        if (frozen.Length > 0 && frozen.All(f => f.Kind == FunctionKind.Laguerre && f.Exponent == frozen[0].Exponent))
        {
            var (needed, misfit) = fit.Needed(frozen[0].Exponent, target, LaguerreFit.Limit(l));
            if (misfit <= target)
                return (l, frozen[0].Exponent, Math.Max(Math.Max(least, needed), frozen.Max(f => f.N) - l));
        }
        var (exponent, count) = fit.Best(target);
        return (l, exponent, Math.Max(least, count));
    }
}
