using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;

namespace Hartree.Atoms.Exponents;

/// <summary>Finds the exponent with which the fewest Laguerre functions hold the spline orbitals of one l.</summary>
internal sealed class LaguerreFit
{
    private const int Most = AnalyticSet.MaxPerL;

    // The nodes of Laguerre functions are evenly spaced in √r. This many cells resolve the largest set.
    private const int EvenCells = 150;

    // The ratio of neighbouring exponents in the search.
    private const double Stride = 1.2;
    private const double LeastExponent = 2 * AnalyticFunction.LeastScale;
    private const double GreatestExponent = 1e3;

    private readonly int l;
    private readonly double guess;
    private readonly RadialGrid grid;
    private readonly (double Occupation, double[] Weighted, MisfitNorm Norm, double[] Samples)[] orbitals;

    public LaguerreFit(SplineLimit limit, int l)
    {
        this.l = l;
        var splines = limit.Result.Basis.Grid;
        var even = Enumerable.Range(1, EvenCells - 1).Select(i => splines.Box * i * i / (EvenCells * EvenCells));
        grid = new RadialGrid([.. splines.Breakpoints.Union(even).Order()]);
        var own = limit.Result.Orbitals.Where(o => o.L == l).ToArray();
        orbitals = Array.ConvertAll(own, orbital =>
        {
            var norm = new MisfitNorm(l, orbital.Energy, grid.R, grid.Weights);
            double[] weighted = [.. grid.R.Select((r, i) => grid.Weights[i] * orbital.At(r))];
            return (orbital.Occupation, weighted, norm, norm.Samples(orbital.Function));
        });
        // The guess is the geometric mean of the decay rates at the nucleus and in the tail. One electron's is exact.
        double z = limit.Result.Atom.NuclearCharge;
        double tailRate = Math.Sqrt(2 * own.Min(o => Math.Abs(o.Energy)));
        guess = limit.Result.Orbitals is [{ Occupation: 1 } only] ? z / only.N : Math.Sqrt(z / (l + 1) * tailRate);
    }

    public static IEnumerable<AnalyticFunction> Functions(int l, double exponent, int count) =>
        Enumerable.Range(l + 1, count).Select(n => new AnalyticFunction(FunctionKind.Laguerre, n, l, exponent));

    /// <summary>The largest count for one l.</summary>
    public static int Limit(int l) => Math.Min(Most, AnalyticFunction.MaxN - l);

    /// <summary>
    /// The exponent and the count that bring the misfit below a target in hartree, or as near to it as can be.
    /// </summary>
    public (double Exponent, int Count) Best(double target)
    {
        double exponent = guess;
        var best = Needed(exponent, target, Limit(l));
        foreach (double factor in (ReadOnlySpan<double>)[Stride, 1 / Stride])
        {
            // The count is a ragged function of the exponent, so one worse try does not end the walk.
            double next = exponent * factor;
            int misses = 0;
            while (misses < 2 && next is > LeastExponent and < GreatestExponent)
            {
                var rival = Needed(next, target, best.Count);
                misses++;
                if (rival.CompareTo(best) < 0)
                {
                    exponent = next;
                    best = rival;
                    misses = 0;
                }
                next *= factor;
            }
        }
        return (SplineLimit.Rounded(exponent), best.Count);
    }

    /// <summary>The least count, up to a given one, whose misfit meets the target, and that misfit.</summary>
    public (int Count, double Misfit) Needed(double exponent, double target, int most)
    {
        var residuals = Array.ConvertAll(orbitals, o => (double[])o.Samples.Clone());
        double[] value = new double[grid.Length];
        double[] slope = new double[grid.Length];
        var recurrences = new FunctionFamily.LaguerreRecurrence[grid.Length];
        double logNorm = Math.Log(new FunctionFamily([.. Functions(l, exponent, 1)]).SeriesCoefficient(0, l + 1));
        for (int point = 0; point < grid.Length; point++)
            recurrences[point] = new(l, exponent, grid.R[point], logNorm + (l + 1) * Math.Log(grid.R[point]));
        for (int count = 1; ; count++)
        {
            for (int point = 0; point < grid.Length; point++)
                (value[point], slope[point], _) = recurrences[point].Advance(count - 1);
            double misfit = 0;
            foreach (var ((occupation, weighted, norm, _), residual) in orbitals.Zip(residuals))
            {
                double c = VectorMath.Dot(weighted, value);
                for (int point = 0; point < residual.Length; point++)
                    residual[point] -= c * norm.Sample(point, value[point], slope[point]);
                misfit += occupation * VectorMath.Dot(residual, residual);
            }
            if (misfit <= target || count >= most)
                return (count, misfit);
        }
    }
}
