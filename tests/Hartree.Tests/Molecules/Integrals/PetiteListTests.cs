using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Tests.Molecules.Symmetry;

namespace Hartree.Tests.Molecules.Integrals;

public class PetiteListTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    // Each group with the number of ways in which it permutes the centres, in both conventions.
    public static TheoryData<string, int, bool> Cases
    {
        get
        {
            (string, int)[] groups =
                [("Td", 24), ("Oh", 48), ("D6h", 12), ("C3v", 6), ("Ci", 2), ("Cs", 2), ("Dinfh", 2), ("ghosts", 6)];
            return [.. groups.SelectMany(g => new[] { (g.Item1, g.Item2, false), (g.Item1, g.Item2, true) })];
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void ItGivesTheWholeListsMatricesForAnyDensity(string group, int order, bool cartesian)
    {
        var random = new Random(order);
        var upright = new Molecule(Nuclei(group));
        foreach (var molecule in new[] { upright, Shapes.Scrambled(upright, random) })
        {
            var basis = MolecularSystem.BasisFor(molecule, new GaussianBasis("small", cartesian, Functions));
            var petite = new Quartets(basis, WorkerPool.Alone, PointOperations.ForIntegrals(basis));
            var whole = new Quartets(basis, WorkerPool.Alone);
            Assert.Equal(order, petite.Symmetry.Order);
            Assert.True(petite.Bras.Length < whole.Bras.Length);

            // The inverse of the overlap matrix transforms as a density does.
            var orthonormal = new MolecularSystem(molecule, "", whole, WorkerPool.Alone).Orthonormal;
            var symmetric = orthonormal.TransposedTimes(orthonormal);
            VectorMath.Scale(1 / symmetric.Data.Max(), symmetric.Data);
            var unsymmetric = Matrix.Of(basis.Size, basis.Size, (_, _) => 0.2 * (random.NextDouble() - 0.5));
            unsymmetric.AddTranspose();
            var reflected = Matrix.Sum(1, unsymmetric, 1, petite.Symmetry.Image(order - 1, unsymmetric));
            Assert.Single(new DensityImages(petite.Symmetry, [symmetric], 1e-11).Distinct);
            var reference = new CoulombExchange(whole, WorkerPool.Alone, 1 << 28, Token);
            var integrals = new CoulombExchange(petite, WorkerPool.Alone, cartesian ? 0 : 1 << 28, Token);
            (Matrix, Matrix)[] pairs = [(symmetric, symmetric), (symmetric, unsymmetric), (reflected, reflected)];
            foreach (var (first, second) in pairs)
            {
                var expected = reference.Build([second], [first, second]);
                var found = integrals.Build([second], [first, second]);
                Assert.InRange(Distance(expected.Coulomb, found.Coulomb), 0, 1e-8);
                Assert.InRange(Distance(expected.Exchange, found.Exchange), 0, 1e-8);
            }
        }
    }

    [Fact]
    public void ANearMissIsNoSymmetry()
    {
        var rounded = Shapes.Scrambled(new Molecule(Nuclei("Td")), new Random(1), decimals: 6);
        Assert.Single(PointOperations.ForIntegrals(MolecularSystem.BasisFor(rounded, GaussianBasis.Named("STO-3G"))));
    }

    // A ghost has the functions of its element, so the integrals have a symmetry that the molecule lacks.
    [Theory]
    [InlineData("ghosts", Method.Rhf, IntegralRoute.Stored)]
    [InlineData("ghosts", Method.Rhf, IntegralRoute.Anchored)]
    [InlineData("square", Method.Rhf, IntegralRoute.Stored)]
    [InlineData("square", Method.Uhf, IntegralRoute.Direct)]
    [InlineData("stretched D6h", Method.Uhf, IntegralRoute.Stored)]
    [InlineData("stretched D6h", Method.Uhf, IntegralRoute.Direct)]
    [InlineData("stretched D6h", Method.Uhf, IntegralRoute.Anchored)]
    public void ASolutionOfLowerSymmetryIsFound(string shape, Method method, IntegralRoute route)
    {
        var molecule = new Molecule(Nuclei(shape));
        var options = new MoleculeOptions { Method = method, Integrals = route, Starts = 0 };
        var basis = GaussianBasis.Named("6-31G");
        var result = molecule.Solve(basis, options, cancellationToken: Token);
        var rounded = Shapes.Scrambled(molecule, new Random(2), decimals: 8);
        Assert.Single(PointOperations.ForIntegrals(MolecularSystem.BasisFor(rounded, basis)));
        Assert.True(result.IsStable);
        Assert.Equal(rounded.Solve(basis, options, cancellationToken: Token).Energy, result.Energy, 2e-8);
        Assert.Equal(method == Method.Uhf, result.SSquared > 0.5);
    }

    private static double Distance(Matrix[] first, Matrix[] second) =>
        first.Zip(second).Max(two => Matrix.Sum(1, two.First, -1, two.Second).Data.Max(Math.Abs));

    // The d shells move from centre to centre, and the f shell turns in place.
    private static ContractedGaussian[] Functions(Element element) => element.Number switch
    {
        1 => [new(0, [3, 0.5], [0.4, 0.7]), new(1, [0.8], [1])],
        2 => [new(0, [0.6], [1]), new(2, [0.9], [1])],
        _ => [new(0, [2, 0.4], [0.3, 0.8]), new(1, [2, 0.4], [0.5, 0.6]), new(3, [0.7], [1])],
    };

    private static IEnumerable<Nucleus> Nuclei(string shape)
    {
        static Nucleus At(int element, double x, double y, double z) => new(element, new(x, y, z));
        var centre = At(6, 0, 0, 0);
        return shape switch
        {
            "Td" => [centre, .. Shapes.Ring(2, 2, Math.Sqrt(2), 1), .. Shapes.Ring(2, 2, Math.Sqrt(2), -1, 90)],
            "Oh" => [centre, .. Shapes.Ring(1, 4, 2), At(1, 0, 0, 2), At(1, 0, 0, -2)],
            "D6h" => Shapes.Ring(2, 6, 2),
            "C3v" => [centre, .. Shapes.Ring(2, 3, 1.8, 0.7), .. Shapes.Ring(1, 3, 2, -1, 60)],
            "Ci" => [At(6, 1, 0.2, 0.3), At(6, -1, -0.2, -0.3), At(2, 0, 2, 1), At(2, 0, -2, -1), At(1, 1, -1, 2),
                At(1, -1, 1, -2)],
            "Cs" => [centre, At(1, 2, 0.5, 0), At(2, -1, 1, 1.5), At(2, -1, 1, -1.5)],
            "Dinfh" => [At(6, 0, 0, 1.2), At(6, 0, 0, -1.2), At(2, 0, 0, 3), At(2, 0, 0, -3)],
            "ghosts" => Shapes.Ring(2, 3, 1.5).Select((nucleus, i) => nucleus with { IsGhost = i > 0 }),
            "square" => Shapes.Ring(1, 4, 1.7),
            _ => Shapes.Ring(1, 6, 3.5),
        };
    }
}
