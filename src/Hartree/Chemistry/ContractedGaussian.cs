namespace Hartree.Chemistry;

/// <summary>A radial function Σ c_k g_k(r), where g_k is r^l exp(−α_k r²), normalised. The sum need not be.</summary>
internal sealed record ContractedGaussian(int L, double[] Exponents, double[] Coefficients)
{
    public const int MaxL = 6;

    public double Norm()
    {
        double square = 0;
        foreach (var (a, x) in Exponents.Zip(Coefficients))
        {
            foreach (var (b, y) in Exponents.Zip(Coefficients))
                square += x * y * Math.Pow(2 * Math.Sqrt(a * b) / (a + b), L + 1.5);
        }
        return Math.Sqrt(square);
    }
}
