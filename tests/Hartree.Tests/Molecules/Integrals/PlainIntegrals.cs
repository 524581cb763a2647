using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics.Functions;

namespace Hartree.Tests.Molecules.Integrals;

/// <summary>
/// Integrals one at a time, by another route than the kernels'. With 1/r = (2/√π) ∫ exp(−u²r²) du, each is a
/// quadrature over the moments of a normal distribution, which Stein's lemma gives.
/// </summary>
internal sealed class PlainIntegrals(MolecularBasis basis)
{
    private static readonly GaussLegendre Rule = new(40);

    public double Overlap(int i, int j, int axis = -1)
    {
        double Along(Product x, int k)
        {
            var roots = x.Roots(k).Concat(k == axis ? [0] : []);
            return Moment([.. roots.Select(root => (0, x.Centre[k] - root))], 0.5 / x.P, 0, 0);
        }
        double Moments(Product x) => Along(x, 0) * Along(x, 1) * Along(x, 2);
        return Products(i, j).Sum(x => x.Factor * Math.Pow(Math.PI / x.P, 1.5) * Moments(x));
    }

    public double Attraction(int i, int j, Position nucleus)
    {
        var pointCharge = new Product(1, 1e40, nucleus, default, default, default, default);
        return -Products(i, j).Sum(x => 2 * Math.PI / x.P * Quadrature(x, pointCharge));
    }

    public double Repulsion(int i, int j, int k, int l) =>
        Products(i, j).Sum(x => Products(k, l).Sum(y =>
            2 * Math.Pow(Math.PI, 2.5) / (x.P * y.P * Math.Sqrt(x.P + y.P)) * Quadrature(x, y)));

    private static double Quadrature(Product x, Product y)
    {
        var apart = x.Centre.Minus(y.Centre);
        double total = x.P + y.P;
        double size = x.P * y.P / total * apart.Dot(apart);
        double end = Math.Min(1, 8 / Math.Sqrt(size));
        double sum = 0;
        foreach (var (node, weight) in Rule.Nodes.Zip(Rule.Weights))
        {
            double t2 = end * end * node * node;
            double term = end * weight * Math.Exp(-size * t2);
            for (int k = 0; k < 3; k++)
            {
                double first = x.Centre[k] - t2 * y.P / total * apart[k];
                double second = y.Centre[k] + t2 * x.P / total * apart[k];
                term *= Moment(
                    [.. x.Roots(k).Select(root => (0, first - root)), .. y.Roots(k).Select(root => (1, second - root))],
                    0.5 / x.P * (1 - t2 * y.P / total), 0.5 / y.P * (1 - t2 * x.P / total), 0.5 * t2 / total);
            }
            sum += term;
        }
        return x.Factor * y.Factor * sum;
    }

    // The mean of Π (shift + the deviation of electron 0 or 1).
    private static double Moment(
        (int Electron, double Shift)[] factors, double firstVariance, double secondVariance, double covariance)
    {
        double[][] powers = [[1], [1]];
        foreach (var (electron, shift) in factors)
        {
            double[] before = powers[electron];
            powers[electron] = [.. before.Append(0).Zip(before.Prepend(0), (same, raised) => shift * same + raised)];
        }
        double Central(int m, int n)
        {
            if (m < 0 || n < 0 || (m + n) % 2 == 1)
                return 0;
            if (m + n == 0)
                return 1;
            return m > 0
                ? (m - 1) * firstVariance * Central(m - 2, n) + n * covariance * Central(m - 1, n - 1)
                : (n - 1) * secondVariance * Central(0, n - 2);
        }
        return powers[0].Select((a, m) => powers[1].Select((b, n) => a * b * Central(m, n)).Sum()).Sum();
    }

    private Product[] Products(int i, int j) => [.. Primitives(i).SelectMany(a => Primitives(j).Select(b =>
    {
        var apart = b.Centre.Minus(a.Centre);
        double p = a.Exponent + b.Exponent;
        double decay = Math.Exp(-a.Exponent * b.Exponent / p * apart.Dot(apart));
        double factor = a.Term.Coefficient * b.Term.Coefficient * decay;
        return new Product(factor, p, a.Centre.Plus(apart.Times(b.Exponent / p)), a.Centre, a.Term, b.Centre, b.Term);
    }))];

    private IEnumerable<(double Exponent, Position Centre, Monomial Term)> Primitives(int function)
    {
        var shell = basis.Shells.Last(s => s.Offset <= function);
        var (radial, polynomial) = shell.Components[function - shell.Offset];
        foreach (var (exponent, weight) in shell.Exponents.Zip(shell.Coefficients[radial]))
        {
            foreach (var term in polynomial)
                yield return (exponent, shell.Centre, term with { Coefficient = term.Coefficient * weight });
        }
    }

    private sealed record Product(
        double Factor, double P, Position Centre, Position A, Monomial First, Position B, Monomial Second)
    {
        public IEnumerable<double> Roots(int axis) =>
            Enumerable.Repeat(A[axis], Power(First, axis)).Concat(Enumerable.Repeat(B[axis], Power(Second, axis)));

        private static int Power(Monomial term, int axis) => axis == 0 ? term.X : axis == 1 ? term.Y : term.Z;
    }
}
