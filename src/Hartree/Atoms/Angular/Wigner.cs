using System.Numerics;
using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular;

/// <summary>Vector-coupling coefficients, with the phases of Condon and Shortley.</summary>
internal static class Wigner
{
    // The largest j1 + j2 + j for which Racah's sum fits each integer type.
    private const int LongLimit = 56;
    private const int Int128Limit = 118;

    // The largest n for which C(2n, n) is computed in a long.
    private const int CentralBinomialLimit = 28;

    // So many bits of an integer are kept when it becomes a double by way of a long.
    private const int LeadingBits = 62;

    /// <summary>⟨j1 m1 j2 m2 | j, m1 + m2⟩. The arguments are twice the quantum numbers.</summary>
    public static double ClebschGordan(int twoJ1, int twoM1, int twoJ2, int twoM2, int twoJ)
    {
        bool projectionsFit = Math.Abs(twoM1) <= twoJ1 && Math.Abs(twoM2) <= twoJ2 && Math.Abs(twoM1 + twoM2) <= twoJ;
        if (!projectionsFit || !Triangle.Holds(twoJ1, twoJ2, twoJ))
            return 0;
        // No integer in Racah's sum exceeds (J + 1) 2^J, where J = j1 + j2 + j.
        return ((twoJ1 + twoJ2 + twoJ) / 2) switch
        {
            <= LongLimit => Racah<long>(twoJ1, twoM1, twoJ2, twoM2, twoJ),
            <= Int128Limit => Racah<Int128>(twoJ1, twoM1, twoJ2, twoM2, twoJ),
            _ => Racah<BigInteger>(twoJ1, twoM1, twoJ2, twoM2, twoJ),
        };
    }

    /// <summary>The square of the 3j symbol (a b c; 0 0 0).</summary>
    public static double ThreeJZeroSquared(int a, int b, int c)
    {
        if ((a + b + c) % 2 != 0 || !Triangle.Holds(2 * a, 2 * b, 2 * c))
            return 0;
        int g = (a + b + c) / 2;
        return Central(g - a) * Central(g - b) * Central(g - c) / (Central(g) * (2 * g + 1));

        static double Central(int n) =>
            n <= CentralBinomialLimit ? Binomial<long>(2 * n, n) : (double)Binomial<Int128>(2 * n, n);
    }

    /// <summary>The square of the 3j symbol (j1 k j2; ½ 0 −½). The first and last arguments are 2j.</summary>
    public static double ThreeJHalfSquared(int twoJ1, int k, int twoJ2)
    {
        if (!Triangle.Holds(twoJ1, 2 * k, twoJ2))
            return 0;

        // It follows from the symbol with zeros for l1 = j1 − ½ and the l2 = j2 ± ½ that makes the sum even.
        int l1 = twoJ1 / 2;
        bool isStretched = (l1 + k + twoJ2 / 2) % 2 == 0;
        int l2 = isStretched ? twoJ2 / 2 : twoJ2 / 2 + 1;
        int sum = (twoJ1 + twoJ2) / 2;
        int difference = (twoJ2 - twoJ1) / 2;
        double factor = isStretched ? (sum + k + 1) * (sum - k) : (k + difference + 1) * (k - difference);
        return factor / ((twoJ1 + 1) * (twoJ2 + 1)) * ThreeJZeroSquared(l1, k, l2);
    }

    /// <summary>Condon and Shortley's c^k(l1 m1, l2 m2) = ⟨l1 m1 | C^k_(m1 − m2) | l2 m2⟩.</summary>
    public static double Gaunt(int k, int l1, int m1, int l2, int m2)
    {
        double reduced = Math.Sqrt((2 * l2 + 1) * ThreeJZeroSquared(l1, k, l2));
        double signed = (l2 + k - l1) % 4 == 0 ? reduced : -reduced;
        return signed * ClebschGordan(2 * l2, 2 * m2, 2 * k, 2 * (m1 - m2), 2 * l1);
    }

    public static T Binomial<T>(int n, int k) where T : IBinaryInteger<T>
    {
        T value = T.One;
        for (int i = 1; i <= Math.Min(k, n - k); i++)
            value = value * T.CreateTruncating(n + 1 - i) / T.CreateTruncating(i);
        return value;
    }

    // Racah's formula in binomial coefficients. The alternating sum is done in integers, so it loses no digits.
    private static double Racah<T>(int twoJ1, int twoM1, int twoJ2, int twoM2, int twoJ) where T : IBinaryInteger<T>
    {
        int total = (twoJ1 + twoJ2 + twoJ) / 2;
        int a = total - twoJ;
        int b = total - twoJ2;
        int c = total - twoJ1;
        int x = (twoJ1 - twoM1) / 2;
        int y = (twoJ2 + twoM2) / 2;
        T sum = T.Zero;
        for (int z = Math.Max(0, Math.Max(x - b, y - c)); z <= Math.Min(a, Math.Min(x, y)); z++)
        {
            T product = Binomial<T>(a, z) * Binomial<T>(b, x - z) * Binomial<T>(c, y - z);
            sum += z % 2 == 0 ? product : -product;
        }
        int exponent = 0;
        double scaledSum = Scaled(sum, 2);
        double above = Scaled(Binomial<T>(twoJ1, a), 1) * Scaled(Binomial<T>(twoJ2, a), 1);
        double below = Scaled(Binomial<T>(total + 1, a), -1) * Scaled(Binomial<T>(twoJ1, x), -1)
            * Scaled(Binomial<T>(twoJ2, y), -1) * Scaled(Binomial<T>(twoJ, (twoJ - twoM1 - twoM2) / 2), -1);
        return scaledSum * Math.Sqrt(Math.ScaleB(above / below, exponent));

        // Moves all but the leading bits into the exponent, so that the products cannot overflow.
        double Scaled(T value, int power)
        {
            int shift = Math.Max(0, value.GetShortestBitLength() - LeadingBits);
            exponent += power * shift;
            return long.CreateTruncating(value >> shift);
        }
    }
}
