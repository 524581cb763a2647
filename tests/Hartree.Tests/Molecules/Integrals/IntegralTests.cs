using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Tests.Molecules.Integrals;

public class IntegralTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, false, 60)]
    [InlineData(2, false, 30)]
    [InlineData(4, true, 30)]
    [InlineData(3, false, 8)]
    [InlineData(6, true, 6)]
    public void RepulsionMatchesThePlainIntegrals(int maxL, bool cartesian, int samples)
    {
        var random = new Random(maxL);
        var basis = RandomBasis(random, maxL, cartesian);
        var plain = new PlainIntegrals(basis);
        var integrals = new CoulombExchange(new Quartets(basis, WorkerPool.Alone), WorkerPool.Alone, 1 << 28, Token);
        for (int sample = 0; sample < samples; sample += 2)
        {
            int a = random.Next(basis.Size);
            int b = random.Next(basis.Size);
            int c = random.Next(basis.Size);
            int d = sample % 8 == 0 ? c : random.Next(basis.Size);
            var density = new Matrix(basis.Size, basis.Size);
            density[c, d] += 1;
            density[d, c] += 1;
            var (coulomb, exchange) = integrals.Build([density], [density]);
            Assert.Equal(2 * plain.Repulsion(a, b, c, d), coulomb[0][a, b], 2e-11);
            Assert.Equal(plain.Repulsion(a, c, b, d) + plain.Repulsion(a, d, b, c), exchange[0][a, b], 2e-11);
        }
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(4, false)]
    public void OneElectronMatricesMatchThePlainIntegrals(int maxL, bool cartesian)
    {
        var random = new Random(7);
        var basis = RandomBasis(random, maxL, cartesian);
        var plain = new PlainIntegrals(basis);
        var found = OneElectron.Between(basis, basis, WorkerPool.Alone);
        Position on = basis.Centres[0].Centre;
        Position off = new(0.3, -9, 2);
        var quartets = new Quartets(basis, WorkerPool.Alone);
        var attraction = OneElectron.Attraction(quartets, [(on, 6), (off, 1)], WorkerPool.Alone);
        for (int i = 0; i < basis.Size; i++)
        {
            int j = random.Next(basis.Size);
            Assert.Equal(1, found.Overlap[i, i], 1e-13);
            Assert.Equal(plain.Overlap(i, j), found.Overlap[i, j], 1e-13);
            Assert.Equal(plain.Overlap(i, j, i % 3), found.Dipole[i % 3][i, j], 1e-13);
            Assert.Equal(6 * plain.Attraction(i, j, on) + plain.Attraction(i, j, off), attraction[i, j], 1e-12);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void SphericalFunctionsAreOrthonormalWithTheKineticEnergyOfTheirL(int l)
    {
        var basis = new MolecularBasis([(new(1, 2, 3), [new(l, [0.7], [-3])])], cartesian: false);
        var found = OneElectron.Between(basis, basis, WorkerPool.Alone);
        var identity = Matrix.Identity(2 * l + 1);
        Assert.InRange(VectorMath.Norm(Matrix.Sum(1, found.Overlap, -1, identity).Data), 0, 1e-13);
        Assert.InRange(VectorMath.Norm(Matrix.Sum(1, found.Kinetic, -0.7 * (l + 1.5), identity).Data), 0, 1e-12);
    }

    [Fact]
    public void StoringThreadsAndSeveralDensitiesChangeNothing()
    {
        var random = new Random(3);
        var quartets = new Quartets(RandomBasis(random, 2, cartesian: true), WorkerPool.Alone);
        int n = quartets.Basis.Size;
        var unsymmetric = Enumerable.Range(0, 3).Select(_ => Matrix.Of(n, n, (_, _) => random.NextDouble() - 0.5));
        Matrix[] densities = [.. unsymmetric.Select(m => Matrix.Sum(1, m, 1, m.Transposed()))];
        var direct = new CoulombExchange(quartets, WorkerPool.Alone, 0, Token);
        var (coulomb, exchange) = direct.Build([densities[2]], [densities[1]]);
        long all = new CoulombExchange(quartets, WorkerPool.Alone, long.MaxValue, Token).StoredBytes;
        foreach (var (threads, memory) in new[] { (1, all), (3, all / 2), (2, 0) })
        {
            using var pool = new WorkerPool(threads);
            var integrals = new CoulombExchange(quartets, pool, memory, Token);
            Assert.InRange(integrals.StoredBytes, 0.7 * memory, memory);
            for (int pass = 0; pass < 2; pass++)
            {
                var several = integrals.Build(densities, densities);
                Assert.InRange(VectorMath.Norm(Matrix.Sum(1, several.Coulomb[2], -1, coulomb[0]).Data), 0, 1e-9);
                Assert.InRange(VectorMath.Norm(Matrix.Sum(1, several.Exchange[1], -1, exchange[0]).Data), 0, 1e-9);
            }
        }
    }

    // Two s functions are point charges smeared by erf, which runs through the Boys table and out of its end.
    [Fact]
    public void TwoChargeCloudsRepelAsTheErrorFunctionSays()
    {
        for (double distance = 0.01; distance < 3000; distance *= 1.21)
        {
            ContractedGaussian s = new(0, [1], [1]);
            var basis = new MolecularBasis([(default, [s]), (new(0, distance, 0), [s])], cartesian: false);
            var coulomb = new CoulombExchange(new Quartets(basis, WorkerPool.Alone), WorkerPool.Alone, 0, Token)
                .Build([Matrix.Of(2, 2, (i, j) => i * j)], []).Coulomb[0];
            Assert.Equal(1, coulomb[0, 0] * distance / MathNet.Numerics.SpecialFunctions.Erf(distance), 1e-14);
        }
    }

    // SP shells, general contractions, a tight core and a distant atom.
    private static MolecularBasis RandomBasis(Random random, int maxL, bool cartesian)
    {
        double[] Numbers(int count, double scale) =>
            [.. Enumerable.Range(0, count).Select(_ => scale * (0.2 + random.NextDouble()))];
        return new([.. Enumerable.Range(0, maxL < 3 ? 5 : 3).Select(atom =>
        {
            double[] shared = Numbers(2, 1);
            double[] core = [300 * (atom + 1), .. Numbers(2, 5)];
            double[] place = Numbers(3, atom == 4 ? 7 : 1.5);
            List<ContractedGaussian> radials = maxL > 2
                ? [new(atom, Numbers(1, 1), [1]), new(maxL - atom / 2, Numbers(1, 1), [1])]
                :
                [
                    new(0, core, Numbers(3, 1)),
                    new(0, core[1..], [-1, 2]),
                    new(0, shared, Numbers(2, 1)),
                    new(1, shared, Numbers(2, 1)),
                    new(maxL, Numbers(1, 1), [1]),
                ];
            return (new Position(place[0], -place[1], place[2]), (IReadOnlyList<ContractedGaussian>)radials);
        })], cartesian);
    }
}
