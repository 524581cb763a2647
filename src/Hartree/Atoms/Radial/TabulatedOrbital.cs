using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>
/// Makes a smooth function of an orbital that another program gives at the points of a roughly logarithmic mesh.
/// </summary>
internal static class TabulatedOrbital
{
    public const int LeastPoints = 30;
    public const int MostPoints = 20000;

    private const int Order = 10;
    private const int MostCells = 300;

    // A mesh need not reach the nucleus, so the first cell holds enough points to fix its polynomial alone.
    private const int FirstCellPoints = 24;

    // Zeros beyond the last point keep the fit from swinging at its free end.
    private const int PaddingCells = 8;

    /// <summary>A least-squares spline that starts as r^(l+1), with the norm that the table has.</summary>
    /// <param name="l">The orbital angular momentum.</param>
    /// <param name="radii">Rising, from 0 or more; at least <see cref="LeastPoints"/> of them.</param>
    /// <param name="values">P at these radii.</param>
    public static SplineFunction Fit(int l, double[] radii, double[] values)
    {
        int stride = Math.Max(2, radii.Length / MostCells);
        int padding = stride * PaddingCells;
        double step = radii[^1] - radii[^2];
        double[] points = [.. radii, .. Enumerable.Range(1, padding).Select(i => radii[^1] + i * step)];
        var breakpoints = new List<double> { 0 };
        for (int i = FirstCellPoints; i < points.Length - padding / 2 - stride; i += stride)
            breakpoints.Add(points[i]);
        var splines = new BSplines([.. breakpoints, points[^1]], Order);
        double[] weights = Array.ConvertAll(points, _ => 1.0);
        double[] padded = [.. values, .. new double[padding]];
        Range fitted = Math.Min(l + 1, Order)..^2;
        return new SplineFunction(splines, SplineFit.Coefficients(splines, fitted, points, weights, padded));
    }
}
