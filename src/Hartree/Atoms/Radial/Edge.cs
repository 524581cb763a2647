using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>Splines and quadrature for a potential that is not smooth at one radius.</summary>
internal static class Edge
{
    // An edge beyond this share of the box gets no knots.
    private const double Reach = 0.999;

    /// <summary>
    /// The same splines, but less smooth at the edge. Close breakpoints, a share of the next cell apart, stand in for a
    /// multiple one there, and replace the nearest.
    /// </summary>
    public static BSplines WithKnots(BSplines splines, double edge, int multiplicity, double share)
    {
        double[] points = splines.Breakpoints;
        if (points.Length < 4 || edge > Reach * points[^1])
            return splines;
        int nearest = Enumerable.Range(1, points.Length - 2).MinBy(i => Math.Abs(points[i] - edge));
        double spacing = share * (points[nearest + 1] - edge);
        var cluster = Enumerable.Range(0, multiplicity).Select(i => edge + i * spacing);
        return new BSplines([.. points[..nearest], .. cluster, .. points[(nearest + 1)..]], splines.Order);
    }

    /// <summary>
    /// A function at the points of a grid. If the edge lies within a cell, the values there are ∫ f L_i dr / w_i with
    /// Lagrange's polynomials L_i, so that the quadrature of f times a smooth function stays right.
    /// </summary>
    public static double[] Tabulate(RadialGrid grid, double edge, Func<double, double> function)
    {
        const int Points = RadialGrid.PointsPerCell;
        double[] values = grid.Tabulate(function);
        int found = Array.BinarySearch(grid.Breakpoints, edge);
        if (found >= 0 || edge > grid.Box)
            return values;
        int cell = ~found - 1;
        var (start, end) = (grid.Breakpoints[cell], grid.Breakpoints[cell + 1]);
        var halves = new RadialGrid(cell == 0 ? [0, edge, end] : [0, start, edge, end]);
        var nodes = grid.R.AsSpan(cell * Points, Points);
        for (int i = 0; i < Points; i++)
        {
            double integral = 0;
            for (int p = halves.Points - 2 * Points; p < halves.Points; p++)
                integral += halves.Weights[p] * function(halves.R[p]) * Lagrange(nodes, i, halves.R[p]);
            for (int point = cell * Points + i; point < grid.Length; point += grid.Points)
                values[point] = integral / grid.Weights[point];
        }
        return values;
    }

    private static double Lagrange(ReadOnlySpan<double> nodes, int i, double r)
    {
        double product = 1;
        for (int j = 0; j < nodes.Length; j++)
            product *= j == i ? 1 : (r - nodes[j]) / (nodes[i] - nodes[j]);
        return product;
    }
}
