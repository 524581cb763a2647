namespace Hartree.Numerics.Functions;

/// <summary>The polynomial through some points, in Newton's form.</summary>
internal sealed class Polynomial(double[] nodes, double[] differences)
{
    /// <param name="points">In order of rising x.</param>
    /// <param name="firstSlope">If given, the polynomial also has this slope at the first point.</param>
    public static Polynomial Through(IReadOnlyList<(double X, double Y)> points, double? firstSlope)
    {
        // A slope counts as a second node at the first point.
        (double X, double Y)[] all = firstSlope is null ? [.. points] : [points[0], .. points];
        double[] x = Array.ConvertAll(all, p => p.X);
        double[] c = Array.ConvertAll(all, p => p.Y);
        for (int order = 1; order < x.Length; order++)
        {
            for (int i = x.Length - 1; i >= order; i--)
            {
                if (i == 1 && firstSlope is { } slope)
                    c[i] = slope;
                else
                    c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - order]);
            }
        }
        return new(x, c);
    }

    public double At(double x)
    {
        double sum = 0;
        for (int i = nodes.Length - 1; i >= 0; i--)
            sum = sum * (x - nodes[i]) + differences[i];
        return sum;
    }

    /// <summary>Where it is lowest between its first and last points, by ever finer scans.</summary>
    public double LowestPoint()
    {
        const int samples = 200;
        const int scans = 4;
        double low = nodes[0];
        double high = nodes[^1];
        double best = low;
        for (int scan = 0; scan < scans; scan++)
        {
            double spacing = (high - low) / samples;
            double from = low;
            best = Enumerable.Range(0, samples + 1).Select(i => from + i * spacing).MinBy(At);
            low = Math.Max(low, best - spacing);
            high = Math.Min(high, best + spacing);
        }
        return best;
    }
}
