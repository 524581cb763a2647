using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;

namespace Hartree.Tests.Atoms.Radial;

public class AnalyticBasisTests
{
    // From an independent calculation by quadrature.
    [Theory]
    [InlineData(FunctionKind.Slater, 3, 0.498041390490, -0.560296564301, 2, 0.086742007369)]
    [InlineData(FunctionKind.Gaussian, 4, 0.520667039102, -1.086038999953, 3, 0.291087722682)]
    public void SpotValuesAreMet(
        FunctionKind kind, int n, double overlap, double oneElectron, int otherN, double repulsion)
    {
        AnalyticFunction a = new(kind, 1, 0, 2.0);
        AnalyticFunction b = new(kind, otherN, 0, 1.2);
        AnalyticFunction c = new(kind, 2, 1, 1.5);
        AnalyticFunction d = new(kind, n, 1, 0.8);
        var integrals = new GridIntegrals(a, b, c, d);
        Assert.Equal(overlap, integrals.Overlap(c, d), 1e-12);
        Assert.Equal(oneElectron, integrals.OneElectron(c, d, 3), 1e-12);
        Assert.Equal(repulsion, integrals.Repulsion(1, a, b, c, d), 1e-12);
    }

    [Theory]
    [InlineData(FunctionKind.Slater)]
    [InlineData(FunctionKind.Gaussian)]
    public void QuadratureMatchesTheClosedFormsUpToF(FunctionKind kind)
    {
        var random = new Random(1999);
        int p = kind == FunctionKind.Slater ? 1 : 2;
        AnalyticFunction Any(int l) =>
            new(kind, l + 1 + p * random.Next(3), l, Math.Exp(p * (6 * random.NextDouble() - 2)));
        for (int trial = 0; trial < 160; trial++)
        {
            int l = trial % 4, other = trial / 4 % 4;
            AnalyticFunction a = Any(l);
            AnalyticFunction b = Any(l);
            AnalyticFunction c = Any(other);
            AnalyticFunction d = Any(other);
            var integrals = new GridIntegrals(a, b, c, d);
            double scale = new[] { a, b, c, d }.Max(f => Math.Pow(f.Exponent, 1.0 / p)) + 1;
            Assert.Equal(ClosedForms.Overlap(a, b), integrals.Overlap(a, b), 1e-13);
            Assert.Equal(ClosedForms.OneElectron(a, b, 3), integrals.OneElectron(a, b, 3), 1e-12 * scale * scale);
            for (int k = Math.Abs(l - other); k <= l + other; k += 2)
                Assert.Equal(ClosedForms.Repulsion(k, a, d, c, b), integrals.Repulsion(k, a, d, c, b), 1e-13 * scale);
            for (int k = 0; k <= 2 * Math.Min(l, other); k += 2)
                Assert.Equal(ClosedForms.Repulsion(k, a, c, b, d), integrals.Repulsion(k, a, c, b, d), 1e-13 * scale);
        }
    }

    [Theory]
    [InlineData(0, 60)]
    [InlineData(3, 60)]
    [InlineData(1, 396)]
    public void LaguerreFunctionsAreOrthonormalAsTheyStand(int l, int count)
    {
        var basis = new AnalyticBasis(new AnalyticSet(
            Enumerable.Range(l + 1, count).Select(n => new AnalyticFunction(FunctionKind.Laguerre, n, l, 2))));
        var transform = basis.Transform(l);
        Assert.Equal(count, basis.Size(l));
        var deviations = transform.Data.Zip(Matrix.Identity(count).Data, (x, y) => Math.Abs(x - y));
        Assert.InRange(deviations.Max(), 0, 3e-15 * count);
    }

    [Theory]
    [InlineData(FunctionKind.Slater, 3, 1)]
    [InlineData(FunctionKind.Gaussian, 2, 1)]
    [InlineData(FunctionKind.Laguerre, 7, 0)]
    [InlineData(FunctionKind.Laguerre, 9, 2)]
    public void DerivativesAndSeriesAgreeWithValues(FunctionKind kind, int n, int l)
    {
        var function = new AnalyticExpansion(new FunctionFamily([new(kind, n, l, 1.3)]), [1]);
        const double r = 0.3, h = 1e-5;
        for (int order = 0; order < 2; order++)
        {
            double difference = (function.At(r + h, order) - function.At(r - h, order)) / (2 * h);
            Assert.Equal(difference, function.At(r, order + 1), 1e-6);
        }
        double series = Enumerable.Range(0, 30).Sum(power => function.SeriesCoefficient(power) * Math.Pow(r, power));
        Assert.Equal(function.At(r), series, 1e-13);
        Assert.Equal(function.At(1e-8, 1), function.At(0, 1), 1e-5);
    }

    [Fact]
    public void DependentFunctionsAreLeftOut()
    {
        // The two Slater functions span the two Laguerre functions.
        AnalyticFunction[] functions =
        [
            new(FunctionKind.Slater, 1, 0, 2), new(FunctionKind.Slater, 2, 0, 2),
            new(FunctionKind.Laguerre, 2, 0, 2), new(FunctionKind.Slater, 1, 0, 2),
        ];
        var basis = new AnalyticBasis(new AnalyticSet(functions));
        Assert.Equal((2, 2), (basis.Size(0), basis.Dropped(0)));
    }

    private sealed class GridIntegrals(params AnalyticFunction[] functions)
    {
        private readonly RadialGrid grid = new AnalyticBasis(new AnalyticSet(functions)).Grid;

        public double Overlap(AnalyticFunction a, AnalyticFunction b) => grid.Integral(Table(a), Table(b));

        public double OneElectron(AnalyticFunction a, AnalyticFunction b, double z)
        {
            double kinetic = 0.5 * grid.Integral(Table(a, 1), Table(b, 1));
            double centrifugal = 0.5 * a.L * (a.L + 1) * grid.Integral(Table(a), Table(b), -2);
            double attraction = z * grid.Integral(Table(a), Table(b), -1);
            return kinetic + centrifugal - attraction;
        }

        public double Repulsion(int k, AnalyticFunction a, AnalyticFunction b, AnalyticFunction c, AnalyticFunction d)
        {
            var potential = new double[grid.Length];
            grid.AddPotential(1, k, Table(a), Table(c), potential);
            return grid.Integral(Table(b), potential, Table(d));
        }

        private double[] Table(AnalyticFunction function, int derivative = 0)
        {
            var alone = new AnalyticExpansion(new FunctionFamily([function]), [1]);
            return Array.ConvertAll(grid.R, r => alone.At(r, derivative));
        }
    }
}
