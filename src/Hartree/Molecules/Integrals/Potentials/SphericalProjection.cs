using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>
/// The angular integrals that project the functions of one atom on the real spherical harmonics about a centre. With
/// the atom at A, exp(−α|r − A|²) = exp(−α(r − A)²) Σ_λ (2λ + 1) P_λ(Ω·Â) exp(−z) i_λ(z), where z = 2αAr. A polynomial
/// about the atom is Σ_n r^n q_n(Ω). So only ∫ x^i y^j z^k Y_lm (2λ + 1) P_λ dΩ is needed, which vanishes beyond
/// λ = l + i + j + k.
/// </summary>
internal sealed class SphericalProjection
{
    private readonly Position place;
    private readonly int maxDegree, harmonics, orders;

    // A row for each monomial, in the order of the Hermite Gaussians, and a column for each lm and λ.
    private readonly Matrix table;

    /// <param name="place">The atom, as seen from the centre.</param>
    /// <param name="maxDegree">Of its polynomials.</param>
    /// <param name="maxL">Of the harmonics.</param>
    public SphericalProjection(Position place, int maxDegree, int maxL)
    {
        this.place = place;
        this.maxDegree = maxDegree;
        harmonics = (maxL + 1) * (maxL + 1);
        orders = maxL + maxDegree + 1;
        var axis = place == default ? new Position(0, 0, 1) : place.Unit;
        var monomials = Array.ConvertAll(Hermite.UpTo(maxDegree), h => new Monomial(1, h.T, h.U, h.V));
        var points = Sphere(orders);
        var powers = Matrix.Of(points.Count, monomials.Length, (point, m) =>
            points[point].Weight * monomials[m].At(points[point].Direction));
        var products = new Matrix(points.Count, harmonics * orders);
        foreach (var (point, (direction, _)) in points.Index())
        {
            double[] legendre = WeightedLegendre(direction.Dot(axis));
            foreach (var (lm, harmonic) in Harmonics.Normalised(maxL, direction).Index())
                VectorMath.AddScaled(harmonic, legendre, products[point].Slice(lm * orders, orders));
        }
        table = powers.TransposedTimes(products);
    }

    /// <summary>The number of λ.</summary>
    public int Orders => orders;

    /// <summary>The number of powers of r.</summary>
    public int Powers => maxDegree + 1;

    /// <summary>
    /// For a polynomial about the atom, the factor of r^n exp(−z) i_λ(z): a row for each lm, laid out [n][λ].
    /// </summary>
    public Matrix Of(Monomial[] polynomial)
    {
        var factors = new Matrix(harmonics, Powers * orders);
        foreach (var (coefficient, x, y, z) in polynomial.SelectMany(AboutCentre))
        {
            var row = table[Hermite.Index(x, y, z)];
            int start = (x + y + z) * orders;
            for (int lm = 0; lm < harmonics; lm++)
                VectorMath.AddScaled(coefficient, row.Slice(lm * orders, orders), factors[lm][start..]);
        }
        return factors;
    }

    // A product rule on the unit sphere that is exact for polynomials of a degree below twice the count.
    private static List<(Position Direction, double Weight)> Sphere(int count)
    {
        var rule = new GaussLegendre(count);
        int meridians = 2 * count - 1;
        List<(Position, double)> points = [];
        foreach (var (node, weight) in rule.Nodes.Zip(rule.Weights))
        {
            double z = 2 * node - 1;
            double radius = Math.Sqrt(1 - z * z);
            for (int k = 0; k < meridians; k++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * k / meridians);
                points.Add((new Position(radius * cos, radius * sin, z), 4 * Math.PI * weight / meridians));
            }
        }
        return points;
    }

    // (2λ + 1) P_λ(x).
    private double[] WeightedLegendre(double x)
    {
        var values = new double[orders];
        double below = 0;
        double legendre = 1;
        for (int n = 0; n < orders; n++)
        {
            values[n] = (2 * n + 1) * legendre;
            double above = (x * values[n] - n * below) / (n + 1);
            below = legendre;
            legendre = above;
        }
        return values;
    }

    // (x − A_x)^i (y − A_y)^j (z − A_z)^k, multiplied out.
    private IEnumerable<Monomial> AboutCentre(Monomial term)
    {
        static double Binomial(int power, int kept, double shift) =>
            Harmonics.Choose(power, kept) * Math.Pow(-shift, power - kept);

        for (int x = 0; x <= term.X; x++)
        {
            for (int y = 0; y <= term.Y; y++)
            {
                double factor = term.Coefficient * Binomial(term.X, x, place.X) * Binomial(term.Y, y, place.Y);
                for (int z = 0; z <= term.Z && factor != 0; z++)
                    yield return new Monomial(factor * Binomial(term.Z, z, place.Z), x, y, z);
            }
        }
    }
}
