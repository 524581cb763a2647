using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Molecules.Integrals;

/// <summary>Bounds √(ab|ab) for every product of a primitive pair, by the triangle inequality.</summary>
internal sealed class PairBound
{
    private readonly PairShape shape;

    // For each term, the t + u + v of its Hermite Gaussian, and √(Λ_tuv|Λ_tuv) without the powers of the exponent.
    private readonly int[] orders;
    private readonly double[] norms;

    public PairBound(PairShape shape)
    {
        this.shape = shape;
        var hermites = Hermite.UpTo(shape.Order);
        double[] all = Array.ConvertAll(hermites, h => RootSelfRepulsion(h.T, h.U, h.V));
        orders = Array.ConvertAll(shape.Terms, term => hermites[term].T + hermites[term].U + hermites[term].V);
        norms = Array.ConvertAll(shape.Terms, term => all[term]);
    }

    /// <summary>For a Gaussian of exponent p. The coefficients must include π^(5/4) √2/p.</summary>
    public double Of(double p, double[] coefficients)
    {
        Span<double> powers = stackalloc double[shape.Order + 1];
        powers[0] = 1 / Math.Sqrt(Math.Sqrt(2 * p));
        for (int n = 1; n <= shape.Order; n++)
            powers[n] = powers[n - 1] * Math.Sqrt(p);
        int[] starts = shape.Starts;
        double bound = 0;
        for (int product = 0; product < shape.Size; product++)
        {
            double sum = 0;
            for (int term = starts[product]; term < starts[product + 1]; term++)
                sum += Math.Abs(coefficients[term]) * norms[term] * powers[orders[term]];
            bound = Math.Max(bound, sum);
        }
        return bound;
    }

    private static double RootSelfRepulsion(int t, int u, int v)
    {
        double moments = Harmonics.Moment(2 * t) * Harmonics.Moment(2 * u) * Harmonics.Moment(2 * v);
        return Math.Sqrt(moments / (2 * (t + u + v) + 1));
    }
}
