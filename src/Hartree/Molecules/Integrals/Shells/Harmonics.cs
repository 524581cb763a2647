using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>Coefficient × x^X y^Y z^Z.</summary>
internal readonly record struct Monomial(double Coefficient, int X, int Y, int Z)
{
    public double At(Position r) => Coefficient * Power(r.X, X) * Power(r.Y, Y) * Power(r.Z, Z);

    private static double Power(double x, int n) => n == 0 ? 1 : x * Power(x, n - 1);
}

/// <summary>
/// The angular parts of a shell, as polynomials of degree l, each with the norm of z^l. Cartesian ones come in the
/// order xx, xy, xz, yy, yz, zz, and real solid harmonics as m = 0, 1, −1, 2, −2, with cosines for positive m.
/// p functions are x, y, z in both.
/// </summary>
internal static class Harmonics
{
    private static readonly Lazy<Monomial[][]>[] CartesianTables = TablesOf(Cartesian);
    private static readonly Lazy<Monomial[][]>[] SphericalTables = TablesOf(Spherical);

    public static Monomial[][] Of(int l, bool cartesian) =>
        cartesian || l < 2 ? CartesianTables[l].Value : SphericalTables[l].Value;

    /// <summary>
    /// The coefficients of the spherical function in the given place, over the Cartesian functions or over the
    /// spherical ones.
    /// </summary>
    public static double[] SphericalOver(int l, int place, bool cartesian)
    {
        if (!cartesian)
            return [.. Enumerable.Range(0, 2 * l + 1).Select(m => m == place ? 1.0 : 0)];
        var spherical = Of(l, cartesian: false)[place];
        return Array.ConvertAll(Of(l, cartesian: true), function => CoefficientOver(spherical, function[0]));
    }

    /// <summary>
    /// D in P_m(M r) = Σ_k D[m, k] P_k(r), for the polynomials P of a shell and an orthogonal 3 × 3 matrix M.
    /// </summary>
    public static Matrix Turned(Matrix operation, int l, bool cartesian)
    {
        var polynomials = Of(l, cartesian);
        var rotated = Array.ConvertAll(polynomials, p => Collected(p.SelectMany(term => Substituted(term, operation))));
        int size = polynomials.Length;
        // Cartesian functions are single terms, and spherical ones are orthonormal.
        if (cartesian)
            return Matrix.Of(size, size, (m, k) => CoefficientOver(rotated[m], polynomials[k][0]));
        return Matrix.Of(size, size, (m, k) => Overlap(rotated[m], polynomials[k]));
    }

    /// <summary>The integral of two polynomials of degree l over the sphere, with that of z^(2l) as 1.</summary>
    public static double Overlap(Monomial[] first, Monomial[] second)
    {
        double sum = 0;
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                double x = Moment(a.X + b.X);
                double y = Moment(a.Y + b.Y);
                double z = Moment(a.Z + b.Z);
                double norm = Moment(2 * (a.X + a.Y + a.Z));
                sum += a.Coefficient * b.Coefficient * x * y * z / norm;
            }
        }
        return sum;
    }

    /// <summary>The real spherical harmonics up to an l in one direction, normalised on the sphere.</summary>
    public static IEnumerable<double> Normalised(int maxL, Position direction)
    {
        for (int l = 0; l <= maxL; l++)
        {
            foreach (var polynomial in Of(l, cartesian: false))
                yield return Math.Sqrt((2 * l + 1) / (4 * Math.PI)) * polynomial.Sum(term => term.At(direction));
        }
    }

    /// <summary>(n − 1)!! for even n and 0 for odd: the moments of a unit normal distribution.</summary>
    public static double Moment(int n)
    {
        if (n % 2 == 1)
            return 0;
        return n == 0 ? 1 : (n - 1) * Moment(n - 2);
    }

    private static Lazy<Monomial[][]>[] TablesOf(Func<int, Monomial[][]> build) =>
        [.. Enumerable.Range(0, ContractedGaussian.MaxL + 1).Select(l => new Lazy<Monomial[][]>(() => build(l)))];

    // The multiple of a monomial that a polynomial of the same degree holds.
    private static double CoefficientOver(Monomial[] polynomial, Monomial monomial)
    {
        var like = polynomial.Where(term => term.Y == monomial.Y && term.Z == monomial.Z);
        return like.Sum(term => term.Coefficient) / monomial.Coefficient;
    }

    private static Monomial[][] Cartesian(int l)
    {
        List<Monomial[]> functions = [];
        for (int x = l; x >= 0; x--)
        {
            for (int y = l - x; y >= 0; y--)
                functions.Add(Normalised([new Monomial(1, x, y, l - x - y)]));
        }
        return [.. functions];
    }

    private static Monomial[][] Spherical(int l)
    {
        List<Monomial[]> functions = [Normalised(Solid(l, 0, sine: false))];
        for (int m = 1; m <= l; m++)
        {
            functions.Add(Normalised(Solid(l, m, sine: false)));
            functions.Add(Normalised(Solid(l, m, sine: true)));
        }
        return [.. functions];
    }

    // The real or imaginary part of (x + iy)^m, times Σ_t (−¼)^t C(l, t) C(l − t, m + t) (x² + y²)^t z^(l − m − 2t).
    private static Monomial[] Solid(int l, int m, bool sine)
    {
        // The coefficients, by the powers of y and z.
        var sums = new double[l + 1, l + 1];
        for (int t = 0; 2 * t <= l - m; t++)
        {
            double factor = Math.Pow(-0.25, t) * Choose(l, t) * Choose(l - t, m + t);
            for (int u = 0; u <= t; u++)
            {
                for (int v = sine ? 1 : 0; v <= m; v += 2)
                {
                    int sign = v / 2 % 2 == 0 ? 1 : -1;
                    sums[2 * u + v, l - m - 2 * t] += sign * factor * Choose(t, u) * Choose(m, v);
                }
            }
        }
        var terms = Cartesian(l).Select(c => c[0] with { Coefficient = sums[c[0].Y, c[0].Z] });
        return [.. terms.Where(term => term.Coefficient != 0)];
    }

    public static double Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;

    private static Monomial[] Normalised(Monomial[] terms)
    {
        double norm = Math.Sqrt(Overlap(terms, terms));
        return Array.ConvertAll(terms, term => term with { Coefficient = term.Coefficient / norm });
    }

    // The monomial with M r in the place of r, multiplied out one factor at a time.
    private static Monomial[] Substituted(Monomial term, Matrix operation)
    {
        Monomial[] product = [new(term.Coefficient, 0, 0, 0)];
        ReadOnlySpan<int> powers = [term.X, term.Y, term.Z];
        for (int axis = 0; axis < 3; axis++)
        {
            for (int k = 0; k < powers[axis]; k++)
                product = Collected(product.SelectMany(t => TimesCoordinate(t, operation, axis)));
        }
        return product;
    }

    // A monomial times one component of M r.
    private static Monomial[] TimesCoordinate(Monomial term, Matrix operation, int axis) =>
    [
        new(term.Coefficient * operation[axis, 0], term.X + 1, term.Y, term.Z),
        new(term.Coefficient * operation[axis, 1], term.X, term.Y + 1, term.Z),
        new(term.Coefficient * operation[axis, 2], term.X, term.Y, term.Z + 1),
    ];

    // Adds up like terms of one degree.
    private static Monomial[] Collected(IEnumerable<Monomial> terms)
    {
        var groups = terms.Where(term => term.Coefficient != 0).GroupBy(term => (term.Y, term.Z));
        return [.. groups.Select(like => like.First() with { Coefficient = like.Sum(term => term.Coefficient) })];
    }
}
