using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>The Boys function F_n(T) = ∫₀¹ u^(2n) exp(−Tu²) du of one order, as Taylor series about evenly spaced T.</summary>
internal sealed class BoysTable
{
    /// <summary>A row is one cache line: F_(n+k)/k! for k = 0 to 6, and exp(−T). Half a step from it the series is good to 5e-16.</summary>
    public const int RowLength = 8, RowsPerUnit = 16;

    private static readonly Lazy<BoysTable>[] Tables =
        [.. Enumerable.Range(0, 4 * ContractedGaussian.MaxL + 1).Select(n => new Lazy<BoysTable>(() => new(n)))];

    private BoysTable(int order)
    {
        End = 33 + 3 * order;
        Asymptote = Harmonics.Moment(2 * order) * Math.Sqrt(Math.PI) / Math.Pow(2, order + 1);
        Rows = new AlignedArray((End * RowsPerUnit + 1) * RowLength);
        Span<double> f = stackalloc double[order + RowLength - 1];
        for (int row = 0; row <= End * RowsPerUnit; row++)
        {
            double t = (double)row / RowsPerUnit, factorial = 1;
            Evaluate(t, f);
            for (int k = 0; k < RowLength - 1; factorial *= ++k)
                Rows.Span[row * RowLength + k] = f[order + k] / factorial;
            Rows.Span[row * RowLength + RowLength - 1] = Math.Exp(-t);
        }
    }

    /// <summary>From this T on, F_n is <see cref="Asymptote"/>/T^(n+½) within rounding.</summary>
    public int End { get; }

    public double Asymptote { get; }

    public AlignedArray Rows { get; }

    public static BoysTable Of(int order) => Tables[order].Value;

    // F_0 and upward. Recursion is stable upward while n is below T, and otherwise downward from the series.
    private static void Evaluate(double t, Span<double> f)
    {
        double decay = Math.Exp(-t);
        int top = f.Length - 1;
        if (t > Math.Max(33, top))
        {
            f[0] = 0.5 * Math.Sqrt(Math.PI / t) - 0.5 * decay / t;
            for (int n = 0; n < top; n++)
                f[n + 1] = ((2 * n + 1) * f[n] - decay) / (2 * t);
            return;
        }
        double term = decay / (2 * top + 1), sum = term;
        for (int k = 1; term > 1e-17 * sum; k++)
            sum += term *= 2 * t / (2 * (top + k) + 1);
        f[top] = sum;
        for (int n = top; n > 0; n--)
            f[n - 1] = (2 * t * f[n] + decay) / (2 * n - 1);
    }
}
