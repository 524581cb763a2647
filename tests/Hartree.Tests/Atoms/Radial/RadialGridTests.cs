using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Kernels;
using Hartree.Numerics.Functions;

namespace Hartree.Tests.Atoms.Radial;

public class RadialGridTests
{
    private static readonly double[] Breakpoints =
        [.. Enumerable.Range(0, 41).Select(i => 0.5 * (Math.Exp(0.13 * i) - 1))];

    private static double[] RandomValues(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];

    [Theory]
    [InlineData(4)]
    [InlineData(520)]
    public void RunningIntegralsMatchPlainLoops(int cells)
    {
        var random = new Random(4);
        var n = 12 * cells;
        double[] Next() => RandomValues(random, n);
        double[] a = Next();
        double[] b = Next();
        var running = new GaussLegendre(12).RunningIntegral();
        double[] before = Next();
        double[] result = [.. before];
        Factors inner = new(Next(), Next());
        Factors outer = new(Next(), Next());
        new RunningKernel(running).Add(3, a, b, inner, outer, result);
        for (int i = 0; i < n; i += 1 + cells / 10)
        {
            double Share(int j) => j / 12 == i / 12 ? running[i % 12, j % 12] : j < i ? 1 : 0;
            double Kernel(int j)
            {
                double fromInside = Share(j) * inner.Outside[i] * inner.Inside[j];
                double fromOutside = (1 - Share(j)) * outer.Outside[i] * outer.Inside[j];
                return fromInside + fromOutside;
            }
            Assert.Equal(before[i] + 3 * Enumerable.Range(0, n).Sum(j => Kernel(j) * a[j] * b[j]), result[i], 1e-13);
        }
    }

    [Fact]
    public void APotentialIsDistributedAndCleared()
    {
        var random = new Random(6);
        double[][] v = [.. Enumerable.Range(0, 5).Select(_ => RandomValues(random, 24))];
        double[][] w = Array.ConvertAll(v, row => row.ToArray());
        CellKernels.Distribute(w[0], w[1], w[2], w[3], w[4]);
        for (int i = 0; i < 24; i++)
        {
            Assert.Equal(v[2][i] + v[0][i] * v[1][i], w[2][i], 1e-15);
            Assert.Equal(v[4][i] + v[0][i] * v[3][i], w[4][i], 1e-15);
            Assert.Equal(0, w[0][i]);
        }
    }

    [Fact]
    public void PairSumsMatchPlainLoopsAndClearThePotential()
    {
        var random = new Random(7);
        double[] Next() => RandomValues(random, 24);
        double[] y = Next(), a = Next(), slopeOfA = Next(), b = Next(), slopeOfB = Next(), w = Next(), inverse = Next();
        double[] potential = [.. y];
        var sums = CellKernels.TakePairSums(potential, a, slopeOfA, b, slopeOfB, w, inverse);
        double Sum(Func<int, double> term) => Enumerable.Range(0, 24).Sum(i => w[i] * y[i] * term(i));
        Assert.Equal(Sum(i => a[i] * b[i]), sums.Plain, 1e-15);
        Assert.Equal(Sum(i => a[i] * b[i] * inverse[i] * inverse[i]), sums.OverSquare, 1e-15);
        Assert.Equal(Sum(i => slopeOfA[i] * b[i] * inverse[i]), sums.WithSlopeOfA, 1e-15);
        Assert.Equal(Sum(i => a[i] * slopeOfB[i] * inverse[i]), sums.WithSlopeOfB, 1e-15);
        Assert.Equal(new double[24], potential);
    }

    [Fact]
    public void ACellsMatrixMatchesPlainLoops()
    {
        var random = new Random(8);
        double[] w = RandomValues(random, 12);
        double[] v = RandomValues(random, 12);
        double[] t = RandomValues(random, 36);
        double[] before = RandomValues(random, 15);
        double[] result = [.. before];
        CellKernels.AddProducts(2, w, v, t, result, stride: 5);
        for (int at = 0; at < result.Length; at++)
        {
            var (i, j) = Math.DivRem(at, 5);
            double Term(int p) => w[p] * v[p] * t[12 * i + p] * t[12 * j + p];
            double added = j >= i && j < 3 ? Enumerable.Range(0, 12).Sum(Term) : 0;
            Assert.Equal(before[at] + 2 * added, result[at], 1e-15);
        }
    }

    [Fact]
    public void CellProductsMatchPlainLoops()
    {
        var random = new Random(5);
        double[] c = RandomValues(random, 7);
        double[] t = RandomValues(random, 84);
        double[] u = RandomValues(random, 84);
        double[] f = RandomValues(random, 12);
        double[] combined = new double[12], projected = [.. c];
        CellKernels.Combine(c, t, combined);
        double[] first = new double[12], second = new double[12], alone = new double[12];
        CellKernels.Combine(c, t, first, u, second);
        CellKernels.Combine(c, u, alone);
        Assert.Equal([.. combined, .. alone], first.Concat(second));
        CellKernels.AddProjections(f, t, combined, u, projected);
        for (int p = 0; p < 12; p++)
            Assert.Equal(Enumerable.Range(0, 7).Sum(j => c[j] * t[12 * j + p]), combined[p], 1e-15);
        for (int j = 0; j < 7; j++)
        {
            double added = Enumerable.Range(0, 12).Sum(p => f[p] * t[12 * j + p] + combined[p] * u[12 * j + p]);
            Assert.Equal(c[j] + added, projected[j], 1e-15);
        }
    }

    [Fact]
    public void HydrogenicSlaterIntegralsAreExact()
    {
        var grid = new RadialGrid(Breakpoints);
        double[] s = Array.ConvertAll(grid.R, r => 2 * r * Math.Exp(-r));
        double[] p = Array.ConvertAll(grid.R, r => r * r * Math.Exp(-r / 2) / Math.Sqrt(24));
        double Slater(int k, double[] a, double[] b, double[] c, double[] d)
        {
            var potential = new double[grid.Length];
            grid.AddPotential(1, k, a, b, potential);
            return grid.Integral(c, potential, d);
        }
        Assert.Equal(5.0 / 8, Slater(0, s, s, s, s), 1e-14);
        Assert.Equal(59.0 / 243, Slater(0, s, s, p, p), 1e-14);
        Assert.Equal(112.0 / 2187, Slater(1, s, p, s, p), 1e-14);
        Assert.Equal(45.0 / 512, Slater(2, p, p, p, p), 1e-14);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void SplineBasisIsOrthonormalAndItsFunctionsMatchItsTables(int l)
    {
        var basis = new SplineBasis(new BSplines(Breakpoints, 9));
        double[] c = RandomValues(new Random(6), basis.Size(l));
        double[] back = new double[c.Length];
        double[] value = new double[basis.Grid.Length];
        double[] slope = new double[value.Length];
        double[] curvature = new double[value.Length];
        basis.Tabulate(l, c, value, slope);
        basis.Grid.Differentiate(slope, curvature);
        var function = basis.Function(l, c);
        basis.Expand(l, function, back);
        for (int j = 0; j < c.Length; j++)
            Assert.Equal(c[j], back[j], 1e-11);
        for (int i = 0; i < value.Length; i += 5)
        {
            Assert.Equal(value[i], function.At(basis.Grid.R[i]), 1e-11);
            Assert.Equal(slope[i], function.At(basis.Grid.R[i], 1), 1e-9);
            Assert.Equal(curvature[i], function.At(basis.Grid.R[i], 2), 1e-6);
        }
    }
}
