namespace Hartree.Molecules.Integrals;

/// <summary>
/// How the products of two shells' functions are sums of Hermite Gaussians: which coefficients can differ from zero, and how each is made.
/// The contraction and the spherical transformation are part of the coefficients.
/// </summary>
internal sealed class PairShape
{
    private readonly List<Summand> summands = [];
    private readonly int maxA, maxB;
    private readonly (int T, int U, int V)[] hermites;
    private readonly double[] selfRepulsions;

    public PairShape(Shell a, Shell b)
    {
        (SizeA, SizeB, maxA, maxB) = (a.Size, b.Size, a.MaxL, b.MaxL);
        hermites = Hermite.UpTo(Order);
        selfRepulsions = Array.ConvertAll(hermites, h =>
            Math.Sqrt(Harmonics.Moment(2 * h.T) * Harmonics.Moment(2 * h.U) * Harmonics.Moment(2 * h.V) / (2 * (h.T + h.U + h.V) + 1)));
        List<int> starts = [0], terms = [];
        var termOf = new int[hermites.Length];
        foreach (var first in a.Components)
        {
            foreach (var second in b.Components)
            {
                Array.Fill(termOf, -1);
                foreach (var x in first.Polynomial)
                {
                    foreach (var y in second.Polynomial)
                        AddSummands(first.Radial, second.Radial, x, y, termOf, terms);
                }
                starts.Add(terms.Count);
            }
        }
        (Starts, Terms) = ([.. starts], [.. terms]);
    }

    public int SizeA { get; }

    public int SizeB { get; }

    /// <summary>The number of products. That of the second shell runs fastest.</summary>
    public int Size => SizeA * SizeB;

    /// <summary>The greatest t + u + v.</summary>
    public int Order => maxA + maxB;

    /// <summary>Product i has the terms from Starts[i] up to Starts[i + 1].</summary>
    public int[] Starts { get; }

    /// <summary>The number of each term's Hermite Gaussian.</summary>
    public int[] Terms { get; }

    /// <summary>(−1)^(t+u+v) of a term.</summary>
    public int Parity(int term) => 1 - 2 * (Degree(Terms[term]) % 2);

    /// <summary>
    /// Writes the coefficients for one pair of primitives, each times the factor. With π^(5/4) √2/p in the factor, the result bounds
    /// √(ab|ab) for every product, by the triangle inequality.
    /// </summary>
    public double Expand(Shell a, int i, Shell b, int j, Position centre, double factor, Span<double> coefficients)
    {
        double p = a.Exponents[i] + b.Exponents[j];
        int size = Hermite.TableSize(maxA, maxB);
        Span<double> x = stackalloc double[size], y = stackalloc double[size], z = stackalloc double[size];
        Hermite.Expand(maxA, maxB, p, centre.X - a.Centre.X, centre.X - b.Centre.X, x);
        Hermite.Expand(maxA, maxB, p, centre.Y - a.Centre.Y, centre.Y - b.Centre.Y, y);
        Hermite.Expand(maxA, maxB, p, centre.Z - a.Centre.Z, centre.Z - b.Centre.Z, z);
        coefficients.Clear();
        foreach (var s in summands)
        {
            coefficients[s.Term] +=
                factor * s.Factor * a.Coefficients[s.RadialA][i] * b.Coefficients[s.RadialB][j] * x[s.X] * y[s.Y] * z[s.Z];
        }
        Span<double> powers = stackalloc double[Order + 1];
        powers[0] = 1 / Math.Sqrt(Math.Sqrt(2 * p));
        for (int n = 1; n <= Order; n++)
            powers[n] = powers[n - 1] * Math.Sqrt(p);
        double bound = 0;
        for (int product = 0; product < Size; product++)
        {
            double sum = 0;
            for (int term = Starts[product]; term < Starts[product + 1]; term++)
                sum += Math.Abs(coefficients[term]) * selfRepulsions[Terms[term]] * powers[Degree(Terms[term])];
            bound = Math.Max(bound, sum);
        }
        return bound;
    }

    private int Degree(int hermite) => hermites[hermite].T + hermites[hermite].U + hermites[hermite].V;

    private void AddSummands(int radialA, int radialB, Monomial a, Monomial b, int[] termOf, List<int> terms)
    {
        foreach (var (hermite, (t, u, v)) in hermites.Index())
        {
            if (t > a.X + b.X || u > a.Y + b.Y || v > a.Z + b.Z)
                continue;
            if (termOf[hermite] < 0)
            {
                termOf[hermite] = terms.Count;
                terms.Add(hermite);
            }
            summands.Add(new(
                termOf[hermite], radialA, radialB, a.Coefficient * b.Coefficient,
                Hermite.Place(maxA, maxB, a.X, b.X, t), Hermite.Place(maxA, maxB, a.Y, b.Y, u), Hermite.Place(maxA, maxB, a.Z, b.Z, v)));
        }
    }

    private readonly record struct Summand(int Term, int RadialA, int RadialB, double Factor, int X, int Y, int Z);
}
