using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hartree.Numerics.Functions;

/// <summary>
/// The B-splines of one order (degree + 1) on rising breakpoints, the two ends repeated <see cref="Order"/> times.
/// They sum to one. In interval i the splines i to i + Order − 1 are not zero.
/// </summary>
internal sealed class BSplines
{
    public BSplines(double[] breakpoints, int order)
    {
        Breakpoints = breakpoints;
        Order = order;
        Knots = new double[breakpoints.Length + 2 * (order - 1)];
        for (int i = 0; i < Knots.Length; i++)
            Knots[i] = breakpoints[Math.Clamp(i - order + 1, 0, breakpoints.Length - 1)];
    }

    public double[] Breakpoints { get; }

    public double[] Knots { get; }

    public int Order { get; }

    public int Count => Knots.Length - Order;

    public int IntervalOf(double x)
    {
        int found = Array.BinarySearch(Breakpoints, x);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Breakpoints.Length - 2);
    }

    /// <summary>
    /// Values and slopes of the splines of an interval at points in it, by the Cox–de Boor recurrence.
    /// Both are laid out [spline][point].
    /// </summary>
    public void Tabulate(int interval, ReadOnlySpan<double> points, Span<double> values, Span<double> slopes)
    {
        int n = points.Length;
        int left = interval + Order - 1;
        values[..(Order * n)].Clear();
        slopes[..(Order * n)].Clear();
        values[..n].Fill(1);
        var inFours = MemoryMarshal.Cast<double, Vector256<double>>(points);
        for (int order = 1; order < Order; order++)
        {
            for (int j = order - 1; j >= 0; j--)
            {
                double low = Knots[left + j + 1 - order];
                double high = Knots[left + j + 1];
                double inverseWidth = 1 / (high - low);
                Span<double> own = values.Slice(j * n, n);
                Span<double> next = values.Slice((j + 1) * n, n);
                if (order == Order - 1)
                {
                    VectorMath.AddScaled(-order * inverseWidth, own, slopes.Slice(j * n, n));
                    VectorMath.AddScaled(order * inverseWidth, own, slopes.Slice((j + 1) * n, n));
                }
                for (int p = 0; p < inFours.Length; p++)
                {
                    var share = InFours(own)[p] * inverseWidth;
                    InFours(next)[p] += (inFours[p] - Vector256.Create(low)) * share;
                    InFours(own)[p] = (Vector256.Create(high) - inFours[p]) * share;
                }
                for (int p = 4 * inFours.Length; p < points.Length; p++)
                {
                    double share = own[p] * inverseWidth;
                    next[p] += (points[p] - low) * share;
                    own[p] = (high - points[p]) * share;
                }
            }
        }
    }

    /// <summary>The given derivative (0 for the value) of Σ c_i B_i at x, by de Boor's algorithm.</summary>
    public double Sum(ReadOnlySpan<double> coefficients, double x, int derivative = 0)
    {
        if (derivative >= Order)
            return 0;
        int first = IntervalOf(x);
        Span<double> c = stackalloc double[Order];
        coefficients.Slice(first, Order).CopyTo(c);
        for (int level = 1; level < Order; level++)
        {
            for (int j = Order - 1; j >= level; j--)
            {
                double low = Knots[first + j];
                double high = Knots[first + j + Order - level];
                double numerator = level <= derivative
                    ? (Order - level) * (c[j] - c[j - 1])
                    : (x - low) * c[j] + (high - x) * c[j - 1];
                c[j] = numerator / (high - low);
            }
        }
        return c[Order - 1];
    }

    private static Span<Vector256<double>> InFours(Span<double> x) => MemoryMarshal.Cast<double, Vector256<double>>(x);
}
