using System.Numerics;

namespace Hartree.Numerics.Kernels;

/// <summary>
/// Sines and cosines together, to 1e-15 absolutely, for angles up to 1e6. The library's keep their relative error near
/// each zero, which takes several times as long.
/// </summary>
internal static class SineKernel
{
    // π in two parts, the first so short that its multiples are exact.
    private const double PiHead = 3.1415926534682512, PiTail = 1.2154201013012384e-10;

    // Terms of Taylor's series, which are enough up to π/2.
    private const int Terms = 11;

    // ±1/n!, from the highest n down.
    private static readonly double[] OfSine = Series(firstPower: 1), OfCosine = Series(firstPower: 0);

    /// <summary>The results are as long as the angles, and do not overlap them.</summary>
    public static void SinCos(ReadOnlySpan<double> angles, Span<double> sines, Span<double> cosines)
    {
        ReadOnlySpan<double> ofSine = OfSine;
        ReadOnlySpan<double> ofCosine = OfCosine;
        int i = 0;
        for (; i + Vector<double>.Count <= angles.Length; i += Vector<double>.Count)
        {
            // x = nπ + t, and the sign is (−1)^n.
            var x = new Vector<double>(angles[i..]);
            var n = Vector.Round(x * (1 / Math.PI));
            var t = x - n * PiHead - n * PiTail;
            var sign = Vector<double>.One - 2 * (n - 2 * Vector.Floor(0.5 * n));
            var square = t * t;
            var sine = Vector.Create(ofSine[0]);
            var cosine = Vector.Create(ofCosine[0]);
            for (int term = 1; term < Terms; term++)
            {
                sine = Vector.MultiplyAddEstimate(sine, square, Vector.Create(ofSine[term]));
                cosine = Vector.MultiplyAddEstimate(cosine, square, Vector.Create(ofCosine[term]));
            }
            (sign * t * sine).CopyTo(sines[i..]);
            (sign * cosine).CopyTo(cosines[i..]);
        }
        for (; i < angles.Length; i++)
            (sines[i], cosines[i]) = Math.SinCos(angles[i]);
    }

    private static double[] Series(int firstPower)
    {
        var terms = new double[Terms];
        terms[^1] = 1;
        for (int m = 1; m < Terms; m++)
            terms[^(m + 1)] = -terms[^m] / ((2 * m + firstPower) * (2 * m + firstPower - 1));
        return terms;
    }
}
