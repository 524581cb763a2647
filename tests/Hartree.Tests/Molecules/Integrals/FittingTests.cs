using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Tests.Molecules.Integrals;

/// <summary>The fitting kernels, against plain loops over integrals that are computed one at a time.</summary>
public class FittingTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;
    private static readonly Position[] Places = [default, new(0.4, -1.1, 0.9), new(-1.3, 0.2, 0.5)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CoulombAndExchangeMatchPlainLoops(bool cartesian)
    {
        ContractedGaussian[][] radials =
        [
            [new(0, [4, 0.7], [0.4, 0.7]), new(1, [4, 0.7], [0.3, 0.8])],
            [new(2, [0.9], [1])],
            [new(0, [0.5], [1])],
        ];
        ContractedGaussian[][] fitting =
        [
            [new(0, [6, 1.5], [0.5, 0.6]), new(0, [0.4], [1]), new(1, [1], [1]), new(2, [1.3], [1])],
            [new(0, [1.8], [1]), new(4, [1.8], [1]), new(3, [1.2], [1])],
            [new(1, [0.8], [1])],
        ];
        var basis = Basis(radials, cartesian);
        var auxiliary = Basis(fitting, cartesian: false);
        var plain = PlainFactors(basis, auxiliary, cartesian);
        (int, int, long)[] settings = [(1, 1, 1 << 28), (9, 2, 1 << 28), (13, 3, 0), (5, 1, 60_000)];
        foreach (var (orbitals, threads, memory) in settings)
        {
            using var pool = new WorkerPool(threads);
            var tensor = new FittedTensor(new Quartets(basis, pool), auxiliary, threshold: 1e-14, memory, pool, Token);
            Assert.Equal((auxiliary.Size, memory > 0), (tensor.Rank, tensor.StoresAll));
            CompareBuilds(new FittedCoulombExchange(tensor, pool, Token), plain, orbitals);
        }
    }

    private static void CompareBuilds(FittedCoulombExchange integrals, Matrix[] plain, int orbitals)
    {
        var random = new Random(orbitals);
        Matrix Draw(int rows) => Matrix.Of(rows, plain[0].Rows, (_, _) => random.NextDouble() - 0.5);
        var alpha = Draw(orbitals);
        var beta = Draw(orbitals / 2);
        Density[][] builds =
            [[Density.OfOrbitals(alpha), Density.OfOrbitals(beta)], [Density.Of(alpha.TransposedTimes(alpha))]];
        foreach (var densities in builds)
        {
            var (coulomb, exchange) = integrals.Build(densities);
            double Charge(Matrix b) => densities.Sum(density => VectorMath.Dot(b.Data, density.Matrix.Data));
            AssertSame(plain.Select(b => Matrix.Sum(Charge(b), b, 0, b)), coulomb);
            foreach (var (density, found) in densities.Zip(exchange))
                AssertSame(plain.Select(b => b * density.Matrix * b), found);
        }
    }

    private static void AssertSame(IEnumerable<Matrix> terms, Matrix found)
    {
        var rest = terms.Aggregate(found, (sum, term) => Matrix.Sum(1, sum, -1, term));
        Assert.InRange(rest.Data.Max(Math.Abs), 0, 1e-10);
    }

    private static MolecularBasis Basis(ContractedGaussian[][] radials, bool cartesian) =>
        new([.. Places.Zip(radials, (place, own) => (place, (IReadOnlyList<ContractedGaussian>)own))], cartesian);

    // B[Q] = Σ_P (μν|P) V^(−1/2)[P, Q]. An auxiliary function is its product with a constant, whose size cancels.
    private static Matrix[] PlainFactors(MolecularBasis basis, MolecularBasis auxiliary, bool cartesian)
    {
        static IReadOnlyList<ContractedGaussian> Spherical(IEnumerable<ContractedGaussian> radials) =>
            [.. radials.Select(radial => radial with { Cartesian = false })];
        var spherical = auxiliary.Centres.Select(centre => (centre.Centre, Spherical(centre.Radials)));
        (Position, IReadOnlyList<ContractedGaussian>) constant = (default, [new(0, [1e-18], [1])]);
        var joined = new MolecularBasis([.. basis.Centres, .. spherical, constant], cartesian);
        var plain = new PlainIntegrals(joined);
        int n = basis.Size;
        int one = joined.Size - 1;
        var metric = Symmetric(auxiliary.Size, (p, q) => plain.Repulsion(n + p, one, n + q, one));
        var eigen = SymmetricEigen.Of(Matrix.Sum(1 / metric[0, 0], metric, 0, metric));
        Matrix[] three = [.. eigen.Values.Select((_, p) => Symmetric(n, (i, j) => plain.Repulsion(i, j, n + p, one)))];
        Matrix Factor(double value, int q) => Matrix.Of(n, n, (i, j) =>
            three.Select((ofP, p) => ofP[i, j] * eigen.Vectors[q, p]).Sum() / Math.Sqrt(value * metric[0, 0]));
        return [.. eigen.Values.Select(Factor)];
    }

    private static Matrix Symmetric(int size, Func<int, int, double> element)
    {
        var matrix = Matrix.Of(size, size, (i, j) => j <= i ? element(i, j) : 0);
        matrix.MirrorLowerTriangle();
        return matrix;
    }
}
