using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Structure;
using Hartree.Molecules.Structure.Search;
using Hartree.Molecules.Structure.Search.Coordinates;

namespace Hartree.Tests.Molecules;

public class OptimizationTests
{
    private const string Water = "O; H 1 1.1; H 1 0.9 2 115", LinearWater = "O 0 0 0; H 0 0 0.95; H 0 0 -0.95";
    private const string Peroxide = "O; O 1 1.45; H 1 0.97 2 100; H 2 0.97 1 100 3 115";

    // The energies are those of Baker, J. Comput. Chem. 14, 1085 (1993).
    [Theory]
    [InlineData(Water, -74.96590, false)]
    [InlineData(LinearWater, -74.96590, true)]
    [InlineData("N 0 0 0; H 1 0 0; H -0.5 0.8660254038 0; H -0.5 -0.8660254038 0", -55.45542, true)]
    [InlineData(
        "C; C 1 1.54; H 1 1.09 2 110; H 1 1.09 2 110 3 120; H 1 1.09 2 110 3 240; "
            + "H 2 1.09 1 110 3 0; H 2 1.09 1 110 3 120; H 2 1.09 1 110 3 240",
        -78.30618, true)]
    [InlineData("C; C 1 1.3; H 1 1.1 2 150; H 2 1.1 1 150 3 180", -75.85625, false)]
    public void ASearchEndsAtTheTrueMinimum(string start, double energy, bool meetsSaddle)
    {
        var result = Optimised(start, new());
        Assert.Equal(energy, result.Energy, 1e-5);
        Assert.True(result is { Converged: true, IsStable: true, Optimization.NegativeCurvatures: 0 });
        Assert.Equal(meetsSaddle, result.Optimization.Steps.Any(step => step.Kind == StepKind.Leaving));
        Assert.Empty(result.Warnings);
    }

    // Baker and Chan, J. Comput. Chem. 17, 888 (1996).
    [Fact]
    public void TheSaddlePointBetweenHcnAndHncIsFound()
    {
        var result = Optimised("C; N 1 1.15; H 1 1.2 2 85", new() { Saddle = true }, "3-21G");
        Assert.Equal(-92.24604, result.Energy, 1e-5);
        Assert.True(result is { Converged: true, Optimization.NegativeCurvatures: 1 });
    }

    [Fact]
    public void TwoDegenerateNegativeCurvaturesAreNoFirstOrderSaddle()
    {
        var result = Optimised(LinearWater, new() { Saddle = true });
        Assert.True(result is { Converged: false, Optimization.NegativeCurvatures: 2 });
    }

    [Fact]
    public void ConstraintsAreMetAndTheRestIsStationary()
    {
        var result = Optimised(Peroxide, new() { Constraints = [new([2, 0, 1, 3], 0), new([0, 1]), new([2])] });
        var start = GeometryFile.Parse(Peroxide).Nuclei;
        var end = result.Molecule.Nuclei;
        Assert.True(result is { Converged: true, Optimization.NegativeCurvatures: 0 });
        Assert.Equal(0, new Dihedral(2, 0, 1, 3).Measure(end), 1e-8);
        Assert.Equal(new Distance(0, 1).Measure(start), new Distance(0, 1).Measure(end), 1e-8);
        Assert.Equal(0, end[2].Position.Minus(start[2].Position).Length, 1e-8);
        Assert.Equal(new Distance(0, 2).Measure(end), new Distance(1, 3).Measure(end), 2e-3);
    }

    [Fact]
    public void ASearchThatIsBrokenOffGoesOnAsIfItWereNot()
    {
        var whole = Optimised(Peroxide, new() { Tight = true });
        var half = Optimised(Peroxide, new() { Tight = true, MaxSteps = 2 });
        using var folder = new Formats.ScratchFolder();
        SavedState.Save(half, folder["half.json"]);
        var saved = SavedState.LoadMolecule(folder["half.json"]);
        var rest = saved.Molecule.Solve(
            saved.Basis, new() { Start = saved, Optimization = new() { Tight = true } },
            cancellationToken: TestContext.Current.CancellationToken);
        Assert.False(half.Converged);
        Assert.Equal(Energies(whole), Energies(rest), (a, b) => Math.Abs(a - b) < 1e-8);

        static IEnumerable<double> Energies(MoleculeResult result) =>
            (result.Optimization?.Steps ?? []).Select(step => step.Energy);
    }

    [Fact]
    public void AMoleculeThatFallsApartIsReported()
    {
        var triplet = Optimised("2\nmultiplicity=3\nH 0 0 0\nH 0 0 0.8", new());
        Assert.Contains(triplet.Warnings, warning => warning.Contains("fallen apart into H + H"));
    }

    // UHF is RHF for F2 at 1.1 Å, but at the RHF minimum it breaks the symmetry of the spins.
    [Fact]
    public void AWavefunctionThatHasBecomeUnstableIsLeftAndReported()
    {
        var result = GeometryFile.Parse("F; F 1 1.1").Solve(
            GaussianBasis.Named("6-31G"), new() { Method = Method.Uhf, Optimization = new() },
            cancellationToken: TestContext.Current.CancellationToken);
        Assert.True(result is { Converged: true, IsStable: true, SSquared: > 0.1 });
        Assert.Contains(result.Warnings, warning => warning.Contains("electronic state changed"));
    }

    [Fact]
    public void OneAtomIsItsOwnMinimum() =>
        Assert.True(Optimised("He 0 0 0", new()).Optimization is { Converged: true, Gradients: 1 });

    [Fact]
    public void EachCoordinateHasTheDerivativesOfItsValue()
    {
        var nuclei = GeometryFile.Parse(Peroxide).Nuclei;
        ICoordinate[] coordinates =
        [
            new Distance(0, 3), new BondAngle(2, 0, 1), new Dihedral(2, 0, 1, 3), new OutOfPlane(0, 1, 2, 3),
            .. LinearBend.Of(2, 0, 3), .. RigidMotion.Rotations([0, 1, 3], nuclei),
        ];
        double[] step = [.. Enumerable.Range(1, 12).Select(i => 1e-5 * Math.Sin(i * i))];
        double[] predicted = new WilsonMatrix(coordinates, nuclei).Apply(step);
        foreach (var (coordinate, change) in coordinates.Zip(predicted))
        {
            double before = coordinate.Measure(nuclei.MovedBy(step.Times(-0.5)));
            Assert.Equal(coordinate.Measure(nuclei.MovedBy(step.Times(0.5))) - before, change, 1e-13);
        }
    }

    private static MoleculeResult Optimised(string start, OptimizationOptions goal, string basis = "STO-3G") =>
        GeometryFile.Parse(start).Solve(GaussianBasis.Named(basis), new() { Optimization = goal, Threads = 1 });
}
