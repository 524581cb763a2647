namespace Hartree.Numerics.Functions;

/// <summary>The Gauss–Legendre rule on [0, 1].</summary>
internal sealed class GaussLegendre
{
    // Enough to take the first estimate of a root of the Legendre polynomial to full precision.
    private const int NewtonSteps = 6;

    // The weight of each node in the barycentric form of Lagrange interpolation.
    private readonly double[] barycentric;

    public GaussLegendre(int count)
    {
        barycentric = new double[count];
        Nodes = new double[count];
        Weights = new double[count];
        Span<double> p = stackalloc double[count + 1];
        for (int i = 0; i < count; i++)
        {
            double x = -Math.Cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int newtonStep = 0; newtonStep < NewtonSteps; newtonStep++)
            {
                Legendre(x, p);
                slope = count * (p[count - 1] - x * p[count]) / ((1 - x) * (1 + x));
                x -= p[count] / slope;
            }
            Nodes[i] = 0.5 * (1 + x);
            Weights[i] = 1 / ((1 - x) * (1 + x) * slope * slope);
            barycentric[i] = (i % 2 == 0 ? 1 : -1) * Math.Sqrt(Nodes[i] * (1 - Nodes[i]) * Weights[i]);
        }
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>
    /// M such that ∫₀^{x_i} f = Σ_j M_ij w_j f(x_j) for a polynomial f of degree below the number of nodes.
    /// M_ij + M_ji = 1, so its transpose integrates from x_i up to 1.
    /// </summary>
    public Matrix RunningIntegral()
    {
        int count = Nodes.Length;
        var p = new Matrix(count, count + 1);
        for (int i = 0; i < count; i++)
            Legendre(2 * Nodes[i] - 1, p[i]);
        var running = new Matrix(count, count);
        for (int i = 0; i < count; i++)
        {
            running[i, i] = 0.5;
            for (int j = 0; j < i; j++)
            {
                double sum = Nodes[i];
                for (int n = 1; n < count; n++)
                    sum += 0.5 * p[j, n] * (p[i, n + 1] - p[i, n - 1]);
                running[i, j] = sum;
                running[j, i] = 1 - sum;
            }
        }
        return running;
    }

    /// <summary>D such that f′(x_i) = Σ_j f(x_j) D_ji for a polynomial f of degree below the number of nodes.</summary>
    public Matrix Derivative()
    {
        int count = Nodes.Length;
        var derivative = new Matrix(count, count);
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                if (j == i)
                    continue;
                derivative[j, i] = barycentric[j] / barycentric[i] / (Nodes[i] - Nodes[j]);
                derivative[i, i] -= derivative[j, i];
            }
        }
        return derivative;
    }

    /// <summary>At x, the polynomial that has the given values at the nodes.</summary>
    public double Interpolate(ReadOnlySpan<double> values, double x)
    {
        double numerator = 0;
        double denominator = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (x == Nodes[i])
                return values[i];
            double weight = barycentric[i] / (x - Nodes[i]);
            numerator += weight * values[i];
            denominator += weight;
        }
        return numerator / denominator;
    }

    // Fills p with P_0(x), P_1(x) and so on.
    private static void Legendre(double x, Span<double> p)
    {
        p[0] = 1;
        p[1] = x;
        for (int n = 1; n + 1 < p.Length; n++)
            p[n + 1] = ((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1);
    }
}
