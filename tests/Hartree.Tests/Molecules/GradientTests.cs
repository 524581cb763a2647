using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Surfaces;

namespace Hartree.Tests.Molecules;

/// <summary>Analytic gradients against differences of energies, and against the laws of motion.</summary>
public class GradientTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    private static readonly MoleculeOptions Tight =
        new() { Gradient = true, Tolerance = 1e-9, Stability = Stability.Off };

    [Theory]
    [InlineData("O H H", 1, Method.Rhf, "6-31G*", IntegralRoute.Stored)]
    [InlineData("N H H", 2, Method.Uhf, "cc-pVDZ", IntegralRoute.Direct)]
    [InlineData("C H H", 3, Method.Rohf, "3-21G", IntegralRoute.Anchored)]
    [InlineData("F H Gh(O)", 1, Method.Rhf, "def2-SVP", IntegralRoute.Fitted)]
    [InlineData("Br Cl S", 1, Method.Rhf, "def2-SVP", IntegralRoute.Fitted)] // Needs several groups of batches.
    [InlineData("B H H", 2, Method.Uhf, "6-31G*", IntegralRoute.Fitted)]
    [InlineData("Be H Li", 3, Method.Rohf, "STO-3G", IntegralRoute.Fitted)]
    [InlineData("H", 2, Method.Uhf, "cc-pVDZ", IntegralRoute.Fitted)]
    [InlineData("Te H H", 1, Method.Rhf, "def2-SVP", IntegralRoute.Auto)]
    [InlineData("S Cl Gh(I)", 2, Method.Uhf, "LANL2DZ", IntegralRoute.Auto)]
    public void TheGradientIsTheSlopeOfTheEnergyAndHasNoNetForceOrTorque(
        string atoms, int multiplicity, Method method, string basis, IntegralRoute route)
    {
        var random = new Random(atoms.Length + multiplicity);
        string[] places = ["0 0 0", "0.3 0.5 1.2", "1.3 -0.4 -0.6"];
        string text = string.Join(';', atoms.Split(' ').Zip(places, (atom, place) => $"{atom} {place}"));
        var molecule = GeometryFile.Parse(text, 0, multiplicity);
        Check(molecule, GaussianBasis.Named(basis), Tight with { Method = method, Integrals = route }, random);
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, false)]
    [InlineData(ContractedGaussian.MaxL, false)]
    public void HighAngularMomentaAreDifferentiated(int l, bool cartesian)
    {
        ContractedGaussian[] Functions(Element element) => [new(0, [2, 0.4], [0.4, 0.7]), new(l, [0.6], [1])];
        var molecule = GeometryFile.Parse("He 0 0 0; H 0.3 0.4 0.6", charge: 1);
        Check(molecule, new GaussianBasis("high l", cartesian, Functions), Tight, new Random(l));
    }

    // The second is a symmetric geometry whose solution has less symmetry.
    [Theory]
    [InlineData("C 0 0 0; H 0.7 0.7 0.7; H 0.7 -0.7 -0.7; H -0.7 0.7 -0.7; H -0.7 -0.7 0.7", 0)]
    [InlineData("C 0 0 0; H 0.7 0.7 0.7; H 0.7 -0.7 -0.7; H -0.7 0.7 -0.7; H -0.7 -0.7 0.7", 1)]
    public void SymmetryChangesNothing(string geometry, int charge)
    {
        var options = Tight with { Stability = Stability.Follow, Starts = 0 };
        Check(GeometryFile.Parse(geometry, charge), GaussianBasis.Named("3-21G"), options, new Random(1));
    }

    [Fact]
    public void AnUnconvergedSolveHasNoGradient()
    {
        var water = GeometryFile.Parse("O 0 0 0; H 0 0.8 0.6; H 0 -0.8 0.6");
        var result = water.Solve(GaussianBasis.Named("STO-3G"), Tight with { MaxIterations = 1 }, null, Token);
        Assert.Null(result.Gradient);
    }

    private static void Check(Molecule molecule, GaussianBasis basis, MoleculeOptions options, Random random)
    {
        const double step = 1e-4;
        var result = molecule.Solve(basis, options, null, Token);
        var gradient = result.Gradient!;
        Position[] places = [.. molecule.Nuclei.Select(nucleus => nucleus.Position)];
        Position[] direction = [.. places.Select(_ => new Position(Part(), Part(), Part()))];
        var surface = new EnergySurface(basis, options, Token);
        double EnergyAt(double shift) =>
            surface.At([.. places.Zip(direction, (place, d) => place.Plus(d.Times(shift)))], result, 1e-7).Energy;
        double slope = (EnergyAt(step) - EnergyAt(-step)) / (2 * step);
        Assert.Equal(slope, gradient.Zip(direction, (g, d) => g.Dot(d)).Sum(), 1e-7);
        Assert.InRange(gradient.Aggregate((sum, g) => sum.Plus(g)).Length, 0, 1e-8);
        Assert.InRange(places.Zip(gradient, (r, g) => r.Cross(g)).Aggregate((sum, t) => sum.Plus(t)).Length, 0, 2e-8);

        double Part() => random.NextDouble() - 0.5;
    }
}
