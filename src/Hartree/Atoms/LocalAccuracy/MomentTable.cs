using Hartree.Atoms.Radial;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.LocalAccuracy;

internal enum Quadrature
{
    Converged,

    /// <summary>
    /// 32 Gauss points in each of 40 bohr. It misses the kinks of A_m, and gives a number for an integral that
    /// diverges.
    /// </summary>
    King,
}

/// <summary>What one range of r adds to the mean of E_L and to each moment.</summary>
internal sealed record MomentSegment(
    double From, double To, double MeanEnergy, IReadOnlyList<LocalEnergyMoment> Moments);

/// <summary>The moments by one rule of quadrature, in all and segment by segment.</summary>
internal sealed record MomentTable(
    Quadrature Rule, double MeanEnergy, IReadOnlyList<LocalEnergyMoment> Moments, IReadOnlyList<MomentSegment> Segments)
{
    public const int LeastPower = -2;
    public const int GreatestPower = 10;

    /// <summary>
    /// Where King's rule ends, in bohr. The paper does not say, and any end from 25 bohr gives its numbers.
    /// </summary>
    public const int KingsReach = 40;

    private const int Powers = GreatestPower - LeastPower + 1;
    private const int Points = RadialGrid.PointsPerCell;

    public static MomentTable Converged(LocalEnergy local)
    {
        var grid = local.Hamiltonian.Grid;
        double width = LocalGrid.SegmentWidth(grid.Box);
        Sums[] segments = [.. Enumerable.Range(0, (int)Math.Ceiling(grid.Box / width)).Select(_ => new Sums(local))];
        double[] error = Array.ConvertAll(local.Table, parts => parts.Total - local.Energy * parts.Density);
        var rule = new GaussLegendre(Points);
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            var sums = segments[Math.Min(segments.Length - 1, (int)(grid.R[cell * Points] / width))];
            // The absolute value has a kink wherever E_L crosses E, so A_m is integrated from one crossing to the next.
            List<double> ends = Crossings(grid, error, cell);
            for (int i = cell * Points; i < (cell + 1) * Points; i++)
                sums.Add(grid.R[i], grid.Weights[i], local.Table[i], withAbsolute: ends.Count == 2);
            for (int piece = 1; piece < ends.Count && ends.Count > 2; piece++)
            {
                foreach (var (node, weight) in rule.Nodes.Zip(rule.Weights))
                {
                    double length = ends[piece] - ends[piece - 1];
                    double r = ends[piece - 1] + node * length;
                    sums.AddAbsolute(r, weight * length, grid.Interpolate(error, r));
                }
            }
        }
        return Total(Quadrature.Converged, segments, width, NearNucleus.LeastFinitePowers(local));
    }

    public static MomentTable ByKingsRule(LocalEnergy local)
    {
        double box = Math.Min(KingsReach, local.Hamiltonian.Grid.Box);
        var rule = new GaussLegendre(32);
        Sums[] segments = [.. Enumerable.Range(0, (int)Math.Ceiling(box)).Select(_ => new Sums(local))];
        foreach (var (start, sums) in segments.Index())
        {
            foreach (var (node, weight) in rule.Nodes.Zip(rule.Weights))
                sums.Add(start + node, weight, local.Hamiltonian.At(start + node), withAbsolute: true);
        }
        return Total(Quadrature.King, segments, 1, (LeastPower, LeastPower));
    }

    // The ends of a cell and the zeros between them, in rising order.
    private static List<double> Crossings(RadialGrid grid, double[] function, int cell)
    {
        double start = grid.Breakpoints[cell];
        double end = grid.Breakpoints[cell + 1];
        var inside = grid.R.AsSpan(cell * Points, Points);
        double[] probes = [double.Lerp(start, end, 1e-6), .. inside, double.Lerp(end, start, 1e-6)];
        bool[] negative = Array.ConvertAll(probes, r => grid.Interpolate(function, r) < 0);
        List<double> ends = [start];
        for (int i = 1; i < probes.Length; i++)
        {
            if (negative[i] == negative[i - 1])
                continue;
            double low = probes[i - 1];
            double high = probes[i];
            for (int halving = 0; halving < 20; halving++)
            {
                double middle = 0.5 * (low + high);
                bool isNegative = grid.Interpolate(function, middle) < 0;
                if (isNegative == negative[i])
                    high = middle;
                else
                    low = middle;
            }
            ends.Add(low);
        }
        ends.Add(end);
        return ends;
    }

    // Only the first segment touches the nucleus, and so only there can an integral diverge.
    private static MomentTable Total(Quadrature rule, Sums[] segments, double width, (int A, int D) leastFinite)
    {
        LocalEnergyMoment[] Of(Sums[] range, bool fromNucleus) =>
            [.. Enumerable.Range(LeastPower, Powers).Select((m, i) => new LocalEnergyMoment(
                m,
                fromNucleus && m < leastFinite.A ? null : range.Sum(s => s.A[i]),
                fromNucleus && m < leastFinite.D ? null : range.Sum(s => s.D[i])))];
        MomentSegment Segment(Sums sums, int i) =>
            new(i * width, (i + 1) * width, sums.Energy, Of([sums], fromNucleus: i == 0));
        return new(rule, segments.Sum(s => s.Energy), Of(segments, fromNucleus: true), [.. segments.Select(Segment)]);
    }

    private sealed class Sums(LocalEnergy local)
    {
        public double[] A { get; } = new double[Powers];

        public double[] D { get; } = new double[Powers];

        public double Energy { get; private set; }

        public void Add(double r, double weight, ReducedParts parts, bool withAbsolute)
        {
            double error = parts.Total - local.Energy * parts.Density;
            Energy += weight * parts.Total / local.Electrons;
            AddPowers(D, r, parts.Density > 1e-300 ? weight * error * (error / parts.Density) : 0);
            if (withAbsolute)
                AddAbsolute(r, weight, error);
        }

        public void AddAbsolute(double r, double weight, double error) => AddPowers(A, r, weight * Math.Abs(error));

        private void AddPowers(double[] sums, double r, double term)
        {
            term *= Math.Pow(r, LeastPower) / local.Electrons;
            for (int i = 0; i < sums.Length; i++, term *= r)
                sums[i] += term;
        }
    }
}
