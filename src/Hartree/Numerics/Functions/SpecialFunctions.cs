namespace Hartree.Numerics.Functions;

/// <summary>Special functions, scaled so that they neither overflow nor underflow.</summary>
internal static class SpecialFunctions
{
    private const double SeriesTolerance = 1e-17;

    // From here on exp(−2z) is lost in rounding, and recurring upward costs under three digits up to order 16.
    private const double LargeBesselArgument = 40;

    // From here on the asymptotic series of Kummer's function reaches rounding, for parameters up to 20.
    private const double LargeKummerArgument = 120;

    /// <summary>
    /// Writes exp(−z) i_n(z) for n = 0, 1 and so on, where i_n is the modified spherical Bessel function and z ≥ 0.
    /// </summary>
    public static void ScaledBessel(double z, Span<double> values)
    {
        int top = values.Length - 1;
        if (z >= LargeBesselArgument)
        {
            double below = 0.5 / z;
            values[0] = below;
            for (int n = 0; n < top; n++)
            {
                values[n + 1] = below - (2 * n + 1) / z * values[n];
                below = values[n];
            }
            return;
        }
        // The functions s_n = (2n + 1)!! i_n/z^n tend to 1 at the origin, and s_(n−1) = s_n + z² s_(n+1)/(2n + 1)(2n +
        // 3).
        double above = BesselSeries(top + 1, z);
        values[top] = BesselSeries(top, z);
        for (int n = top; n > 0; n--)
        {
            values[n - 1] = values[n] + z * z * above / ((2 * n + 1) * (2 * n + 3));
            above = values[n];
        }
        double factor = Math.Exp(-z);
        for (int n = 0; n <= top; n++)
        {
            values[n] *= factor;
            factor *= z / (2 * n + 3);
        }
    }

    /// <summary>
    /// Kummer's function ₁F₁(c − a; c; −x) = exp(−x) ₁F₁(a; c; x), for x ≥ 0 and positive multiples a and c of ½.
    /// </summary>
    public static double ScaledKummer(double a, double c, double x)
    {
        double term = 1;
        double sum = 1;
        if (x < LargeKummerArgument)
        {
            for (int k = 0; term > SeriesTolerance * sum; k++)
            {
                term *= (a + k) * x / ((c + k) * (k + 1));
                sum += term;
            }
            return Math.Exp(-x) * sum;
        }
        for (int k = 0; Math.Abs(term) > SeriesTolerance && k < x; k++)
        {
            term *= (c - a + k) * (1 - a + k) / ((k + 1) * x);
            sum += term;
        }
        return Gamma(c) / Gamma(a) * Math.Pow(x, a - c) * sum;
    }

    /// <summary>Γ(x) for a positive multiple of ½.</summary>
    public static double Gamma(double x) => x switch
    {
        0.5 => Math.Sqrt(Math.PI),
        1 => 1,
        > 1 => (x - 1) * Gamma(x - 1),
        _ => throw new ArgumentOutOfRangeException(nameof(x)),
    };

    private static double BesselSeries(int n, double z)
    {
        double term = 1;
        double sum = 1;
        for (int k = 1; term > SeriesTolerance * sum; k++)
        {
            term *= 0.5 * z * z / (k * (2 * (n + k) + 1));
            sum += term;
        }
        return sum;
    }
}
