namespace Hartree.Numerics.Functions;

/// <summary>Least squares in B-splines of any order.</summary>
internal static class SplineFit
{
    /// <summary>
    /// Gauss points in every interval, and their weights. They integrate the product of two splines exactly.
    /// </summary>
    public static (double[] Points, double[] Weights) Quadrature(BSplines splines)
    {
        int count = splines.Order + 2;
        var rule = new GaussLegendre(count);
        double[] ends = splines.Breakpoints;
        double[] points = new double[count * (ends.Length - 1)];
        double[] weights = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var (interval, node) = Math.DivRem(i, count);
            double width = ends[interval + 1] - ends[interval];
            points[i] = ends[interval] + width * rule.Nodes[node];
            weights[i] = width * rule.Weights[node];
        }
        return (points, weights);
    }

    /// <summary>∫ (Σ c_i B_i)² dx.</summary>
    public static double SquaredNorm(BSplines splines, double[] coefficients)
    {
        var (points, weights) = Quadrature(splines);
        double[] values = Array.ConvertAll(points, x => splines.Sum(coefficients, x));
        return VectorMath.Dot(values, values, weights);
    }

    /// <summary>
    /// The c that minimise Σ w (y − Σ c_i B_i(x))², with c_i = 0 outside the range that is free. They are not finite
    /// if the points are too few to fix them.
    /// </summary>
    public static double[] Coefficients(
        BSplines splines, Range free, double[] points, double[] weights, double[] values)
    {
        int order = splines.Order;
        int first = free.Start.GetOffset(splines.Count);
        int end = free.End.GetOffset(splines.Count);
        var normal = new Matrix(end, end);
        var result = new double[splines.Count];
        Span<double> b = stackalloc double[order];
        Span<double> slopes = stackalloc double[order];
        for (int p = 0; p < points.Length; p++)
        {
            int cell = splines.IntervalOf(points[p]);
            int count = Math.Min(order, end - cell);
            splines.Tabulate(cell, points.AsSpan(p, 1), b, slopes);
            for (int i = Math.Max(0, first - cell); i < count; i++)
            {
                result[cell + i] += weights[p] * b[i] * values[p];
                for (int j = i; j < count; j++)
                    normal[cell + i, cell + j] += weights[p] * b[i] * b[j];
            }
        }
        var factor = new BandCholesky(normal, order);
        factor.Solve(first, result.AsSpan(free));
        factor.SolveTransposed(first, result.AsSpan(free));
        return result;
    }
}
