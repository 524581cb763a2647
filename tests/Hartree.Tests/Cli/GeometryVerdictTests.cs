using System.Text.RegularExpressions;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>What a run says of its geometry where the surface is soft, flat or constrained.</summary>
public class GeometryVerdictTests
{
    [Theory]
    [InlineData("Ne 0 0 0; Ne 0 0.3 2.53; Ne 0 0 5.06", -383.41166724)]
    [InlineData("He 0 0 0; He 0 0 3; He 0 0 6", -8.50704140)]
    public void AChainOfThreeAtomsFoldsIntoTheTriangle(string chain, double energy)
    {
        var run = Mol(chain, "3-21G", "--optimize", "--json");
        Assert.Equal(energy, run.Energy, 2e-8);
        Assert.False(run.Json.GetProperty("optimization").GetProperty("flat").GetBoolean());
        string report = Text(Mol(chain, "3-21G", "--optimize", "--frequencies"));
        Assert.Equal(2, Regex.Count(report, "The geometry is a minimum"));
        Assert.Contains("D3h, with the symmetry number 6", report);
    }

    [Fact]
    public void TwoDistantAtomsThatCanBondDoSo()
    {
        var run = Mol("H 0 0 0; H 0 0 6", "STO-3G", "--method", "uhf", "--optimize", "--json");
        Assert.Equal(-1.117506, run.Energy, 1e-6);
    }

    [Theory]
    [InlineData("H 0 0 0; H 0 0 0.8")]
    [InlineData("H 0 0 0; H 0 0 6", "--frequencies")]
    public void TwoAtomsThatRepelAreNeitherMinimumNorSaddle(string start, params string[] more)
    {
        using var folder = new ScratchFolder();
        var run = Mol(start, "STO-3G", ["--multiplicity", "3", "--optimize", "--out", folder["apart.json"], .. more]);
        Assert.Matches("FALLEN APART into H \\+ H.*UNDECIDED", Text(run));
        Assert.DoesNotMatch("(?i)is a minimum|saddle", Text(run));
        Assert.True(Hartree.Formats.SavedState.LoadMolecule(folder["apart.json"]).Optimization?.IsFlat);
    }

    [Fact]
    public void PiecesThatDriftApartAreReportedThoughNoBondWasDrawn() =>
        Assert.Contains("apart into H2 + H", Mol("H 0 0 0; H 0 0 1; H 0 0.866 0.5", "3-21G", "--optimize").Error);

    [Theory]
    [InlineData("H 0 0 0; H 0 0 0.74", "cc-pVDZ", "1")]
    [InlineData("H 0 0 0; H 0.8 0 0; H 0.4 0.69 0", "cc-pVDZ", "1")]
    [InlineData("H 0 0 0; H 0 0 0.8; H 0 0 1.6", "6-31G", "1")]
    [InlineData("F 0 0 0; F 0 0 1.42", "6-31G", "-1")]
    public void ALongBondIsNoBreakup(string start, string basis, string charge)
    {
        var run = Mol(start, basis, "--optimize", "--charge", charge, "--json");
        Assert.Equal(("minimum", ""), (run.Json.GetProperty("verdict").GetString(), run.Error));
    }

    [Theory]
    [InlineData("H 0 0 0; H 0 0 0.8; H 0 0 1.55", "-1", "H + H2")]
    [InlineData("He 0 0 0; H 0 0 0.8", "2", "He + H")]
    [InlineData("Na 0 0 0; H 0 0 1.9", "1", "Na + H")]
    public void AnIonThatLosesABondHasFallenApart(string start, string charge, string pieces) =>
        Assert.Contains($"apart into {pieces}", Mol(start, "3-21G", "--optimize", "--charge", charge).Error);

    [Theory]
    [InlineData("O 0 0 0; O 0 0 1.2", "--mult 3 --method rohf --optimize --frequencies", true)]
    [InlineData("O 0 0 0; O 0 0 1.2", "--mult 3 --method rohf --frequencies", true)]
    [InlineData("O 0 0 0; O 0 0 1.2", "--mult 3 --method rohf --optimize --stability off", false)]
    [InlineData("O 0 0 0; H 0 0 1", "--optimize --frequencies", false)]
    [InlineData("H 0 0 0; F 0 0 1", "--optimize --charge 1 --method rohf", false)]
    public void ABrokenSymmetryIsToldFromADegenerateState(string start, string options, bool isBroken) =>
        Assert.Equal(isBroken ? 1 : 0, Regex.Count(Mol(start, "6-31G", options.Split(' ')).Error, "breaks the symm"));

    [Fact]
    public void ASearchThatEndsWithAnImaginaryModeFails()
    {
        using var folder = new ScratchFolder();
        const string Planar = "N 0 0 0; H 1 0 0; H -0.5 0.8660254038 0; H -0.5 -0.8660254038 0";
        var run = Mol(
            Planar, "STO-3G", "--optimize", "--frequencies", "--occupations", "A1=3 B1=1 B2=1", "--json",
            "--out", folder["flat.json"]);
        Assert.Contains("did not reach a minimum: its end has 1 imaginary mode", run.Error);
        Assert.Equal((3, "saddle"), (run.ExitCode, run.Json.GetProperty("verdict").GetString()));
        Assert.Equal(3, Run.Of("mol", folder["flat.json"]).ExitCode);
    }

    // The figures are from PySCF 2.14's analytic Hessian.
    [Theory]
    [InlineData("0 0 3.9144", 61.98, 61.98)]
    [InlineData("0 4.05 0.3674", -46.17, 11.65)]
    [InlineData("0 3 4", -28.61, -15.11)]
    public void ANearlyFreeRotationHasNoErrorOfTheStep(string place, double first, double second)
    {
        var run = Mol($"H 0 0 0; H 0 0 0.7348; H {place}", "3-21G", "--frequencies", "--json");
        var modes = run.Json.GetProperty("vibrations");
        Assert.Equal(first, modes[0].GetProperty("wavenumber_cm").GetDouble(), 0.3);
        Assert.Equal(second, modes[1].GetProperty("wavenumber_cm").GetDouble(), 0.3);
    }

    [Theory]
    [InlineData("0.02", "Dinfh")]
    [InlineData("0.2", "C2v")]
    public void AChainIsLinearToAboutADegree(string offset, string group) =>
        Assert.Contains(
            $"full point group is {group}",
            Text(Mol($"He 0 0 0; He 0 {offset} 3.04; He 0 0 6.08", "3-21G", "--frequencies")));

    [Fact]
    public void AHeldDihedralThatTurnsLinearIsNamed()
    {
        var run = Mol("C 0 0 0; C 0 0 1.2; H 0 0.3 -1; H 0.2 0 2.2", "STO-3G", "--optimize", "--fix", "3-1-2-4=90");
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("dihedral 3-1-2-4 cannot be held", run.Error);
    }

    [Fact]
    public void ASaddlePointThatWasAskedForGetsNoWarning()
    {
        var run = Mol("C; N 1 1.15; H 1 1.2 2 85", "STO-3G", "--saddle", "--frequencies");
        Assert.Equal(2, Regex.Count(Text(run), "is a first-order saddle point: one imaginary mode"));
        Assert.Empty(run.Error);
    }

    [Fact]
    public void AConstrainedMinimumIsNotToldToOptimise()
    {
        var run = Mol("O; H 1 1; H 1 1 2 120", "STO-3G", "--optimize", "--fix", "2-1-3", "--frequencies");
        Assert.Contains("Without its constraints the geometry is not stationary", run.Error);
        Assert.DoesNotContain("--optimize", run.Error);
    }

    [Fact]
    public void TheWayDownFromPlanarAmmoniaKeepsItsAxis()
    {
        const string Planar = "N 0 0 0; H 1 0 0; H -0.5 0.8660254038 0; H -0.5 -0.8660254038 0";
        var run = Mol(Planar, "STO-3G", "--optimize", "--json");
        var steps = run.Json.GetProperty("optimization").GetProperty("steps").EnumerateArray();
        double[][] places = [.. steps.Last().GetProperty("positions").EnumerateArray()
            .Select(place => place.EnumerateArray().Select(x => x.GetDouble()).ToArray())];
        double Bond(int atom) => Math.Sqrt(places[atom].Zip(places[0], (a, b) => (a - b) * (a - b)).Sum());
        Assert.Equal(Bond(1), Bond(2), 1e-9);
        Assert.Equal(Bond(1), Bond(3), 1e-9);
    }

    private static Run Mol(string geometry, string basis, params string[] more) =>
        Run.Of(["mol", geometry, "--basis", basis, .. more]);

    private static string Text(Run run) => run.Output.ReplaceLineEndings(" ");
}
