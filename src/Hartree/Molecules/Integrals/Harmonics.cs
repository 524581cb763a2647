using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>Coefficient × x^X y^Y z^Z.</summary>
internal readonly record struct Monomial(double Coefficient, int X, int Y, int Z);

/// <summary>
/// The angular parts of a shell, as polynomials of degree l, each with the norm of z^l. Cartesian ones come in the order xx, xy, xz, yy,
/// yz, zz, and real solid harmonics as m = 0, 1, −1, 2, −2, with cosines for positive m. p functions are x, y, z in both.
/// </summary>
internal static class Harmonics
{
    private static readonly Lazy<Monomial[][]>[] Tables = [.. Enumerable.Range(0, 2 * ContractedGaussian.MaxL + 2).Select(
        i => new Lazy<Monomial[][]>(() => i % 2 == 1 || i < 4 ? Cartesian(i / 2) : Spherical(i / 2)))];

    public static Monomial[][] Of(int l, bool cartesian) => Tables[2 * l + (cartesian ? 1 : 0)].Value;

    /// <summary>
    /// The coefficients of the spherical function in the given place, over the Cartesian functions or over the spherical ones.
    /// </summary>
    public static double[] SphericalOver(int l, int place, bool cartesian) => cartesian
        ? Array.ConvertAll(Of(l, true), c =>
            Of(l, false)[place].Where(t => (t.Y, t.Z) == (c[0].Y, c[0].Z)).Sum(t => t.Coefficient / c[0].Coefficient))
        : [.. Enumerable.Range(0, 2 * l + 1).Select(m => m == place ? 1.0 : 0)];

    /// <summary>D in P_m(M r) = Σ_k D[m, k] P_k(r), for the polynomials P of a shell and an orthogonal 3 × 3 matrix M.</summary>
    public static Matrix Turned(Matrix operation, int l, bool cartesian)
    {
        var polynomials = Of(l, cartesian);
        var turned = Array.ConvertAll(polynomials, polynomial => Collected(polynomial.SelectMany(term => Substituted(term, operation))));
        // Cartesian functions are single terms, and spherical ones are orthonormal.
        return Matrix.Of(turned.Length, turned.Length, (m, k) => cartesian && polynomials[k] is [var own]
            ? turned[m].Where(term => (term.Y, term.Z) == (own.Y, own.Z)).Sum(term => term.Coefficient) / own.Coefficient
            : Overlap(turned[m], polynomials[k]));
    }

    /// <summary>The integral of two polynomials of degree l over the sphere, with that of z^l and itself as 1.</summary>
    public static double Overlap(Monomial[] first, Monomial[] second)
    {
        double sum = 0;
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                sum += a.Coefficient * b.Coefficient * Moment(a.X + b.X) * Moment(a.Y + b.Y) * Moment(a.Z + b.Z)
                    / Moment(2 * (a.X + a.Y + a.Z));
            }
        }
        return sum;
    }

    /// <summary>(n − 1)!! for even n and 0 for odd: the moments of a unit normal distribution.</summary>
    public static double Moment(int n) => n % 2 == 1 ? 0 : n == 0 ? 1 : (n - 1) * Moment(n - 2);

    private static Monomial[][] Cartesian(int l) =>
        [.. Enumerable.Range(0, l + 1)
            .SelectMany(rest => Enumerable.Range(0, rest + 1).Select(z => Normalised([new(1, l - rest, rest - z, z)])))];

    private static Monomial[][] Spherical(int l) =>
        [.. Enumerable.Range(0, 2 * l + 1).Select(i => Normalised(Solid(l, (i + 1) / 2, sine: i > 0 && i % 2 == 0)))];

    // The real or imaginary part of (x + iy)^m, times Σ_t (−¼)^t C(l, t) C(l − t, m + t) (x² + y²)^t z^(l − m − 2t).
    private static Monomial[] Solid(int l, int m, bool sine)
    {
        var sums = new double[l + 1, l + 1];
        for (int t = 0; 2 * t <= l - m; t++)
        {
            for (int u = 0; u <= t; u++)
            {
                for (int v = sine ? 1 : 0; v <= m; v += 2)
                {
                    sums[2 * u + v, l - m - 2 * t] +=
                        Math.Pow(-0.25, t) * (v / 2 % 2 == 0 ? 1 : -1) * Choose(l, t) * Choose(l - t, m + t) * Choose(t, u) * Choose(m, v);
                }
            }
        }
        return [.. Cartesian(l).Select(c => c[0] with { Coefficient = sums[c[0].Y, c[0].Z] }).Where(term => term.Coefficient != 0)];
    }

    private static double Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;

    private static Monomial[] Normalised(Monomial[] terms) =>
        Array.ConvertAll(terms, term => term with { Coefficient = term.Coefficient / Math.Sqrt(Overlap(terms, terms)) });

    private static Monomial[] Substituted(Monomial term, Matrix operation)
    {
        Monomial[] product = [new(term.Coefficient, 0, 0, 0)];
        foreach (int axis in Enumerable.Repeat(0, term.X).Concat(Enumerable.Repeat(1, term.Y)).Concat(Enumerable.Repeat(2, term.Z)))
        {
            product = Collected(product.SelectMany(t => (Monomial[])
            [
                new(t.Coefficient * operation[axis, 0], t.X + 1, t.Y, t.Z),
                new(t.Coefficient * operation[axis, 1], t.X, t.Y + 1, t.Z),
                new(t.Coefficient * operation[axis, 2], t.X, t.Y, t.Z + 1),
            ]));
        }
        return product;
    }

    private static Monomial[] Collected(IEnumerable<Monomial> terms) => [.. terms.Where(term => term.Coefficient != 0)
        .GroupBy(term => (term.Y, term.Z), (_, like) => like.First() with { Coefficient = like.Sum(term => term.Coefficient) })];
}
