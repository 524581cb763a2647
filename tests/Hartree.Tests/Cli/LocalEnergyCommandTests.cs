using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Tests.Atoms;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public sealed class LocalEnergyCommandTests : IDisposable
{
    // Clementi and Roetti, At. Data Nucl. Data Tables 14, 177 (1974).
    private const string Neon = """
        Neon
        in Slater functions
        10 6 4 0
        10
        -128.54705
        0.93717 9.48486 1
        0.04899 15.5659 1
        0.00058 1.96184 2
        -0.00064 2.86423 2
        0.00551 4.8253 2
        0.01999 7.79242 2
        -0.23093 -0.00635 0.1862 0.66899 0.3091 -0.13871
        0.21799 1.45208 2
        0.53338 2.38168 2
        0.32933 4.48489 2
        0.01872 9.13464 2
        0 1 -1 0 1 -1
        1 0 1 0 1 1 1 0 0 0
        2
        2D-4
        0.01
        0.1
        0.8
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public void NeonGivesThePapersFirstRow(string encoding, string newline)
    {
        File.WriteAllText(folder["ne.dat"], Neon.Replace("\n", newline), Encoding.GetEncoding(encoding));
        var points = Run.Of("local-energy", folder["ne.dat"], "--json").Json.GetProperty("points");
        Assert.Equal([2e-4, 4e-4, 0.01, 0.02, 0.1, 0.2, 0.8, 1.6], points.EnumerateArray().Select(p => Number(p, "r")));
        Assert.Equal(-40.99063, Number(points[0], "local_energy"), 1e-5);
        Assert.Equal(-3.10148e6, Number(points[0], "nuclear"), 10.0);
    }

    [Fact]
    public void ADeckWithThirdShellsAgreesWithTheSolveThatMadeIt()
    {
        var result = Atom.Parse("P").Solved(new() { Basis = AtomicBasis.SlaterOfSize(6, 4) });
        var orbitals = result.Orbitals.Select(orbital => (AnalyticExpansion)orbital.Function).ToArray();
        string Functions(AnalyticExpansion o) =>
            string.Join('\n', o.Family.Functions.Zip(o.Coefficients, (f, c) => $"{c} {f.Exponent} {f.N}"));
        string Row(AnalyticExpansion o) => string.Join(' ', o.Coefficients);
        File.WriteAllText(folder["p.dat"], $"""
            P
            4S
            15 6 4 0
            15
            {result.Energy}
            {Functions(orbitals[0])}
            {Row(orbitals[1])}
            {Functions(orbitals[2])}
            0 1 -1 0 1 -1
            {Row(orbitals[3])}
            {Row(orbitals[4])}
            -1 0 1
            1 0 1 0 1 1 1 0 0 0 1 0 1 1 1
            1
            0.01
            0.1
            1
            3
            """);
        var json = Run.Of("local-energy", folder["p.dat"], "--json").Json;
        Assert.Equal("4S", json.GetProperty("term").GetString());
        Assert.Equal(result.Energy, Number(json, "check_integral"), 1e-8);
        Assert.Equal(LocalEnergy.Of(result).At(1).Value!.Value,
            Number(json.GetProperty("points")[2], "local_energy"), 1e-8);
    }

    [Theory]
    [InlineData("9.48486", "9.4x", "line 6")]
    [InlineData("0.66899", "-0.66899", "orthonormal")]
    [InlineData("1 1 1 0 0 0", "1 1 1 1 0 0", "spin orbital")]
    [InlineData("\n0.8", "", "range 4")]
    [InlineData("2D-4", "-1", "FR1")]
    public void AMalformedDeckIsRefused(string good, string bad, string cause)
    {
        File.WriteAllText(folder["ne.dat"], Neon.Replace(good, bad));
        var run = Run.Of("local-energy", folder["ne.dat"], "--out", folder["ne.tsv"]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["ne.dat"], folder.Names);
    }

    [Fact]
    public void ARadiusMustBePositive()
    {
        File.WriteAllText(folder["ne.dat"], Neon);
        var run = Run.Of("local-energy", folder["ne.dat"], "--at", "1,0");
        Assert.Equal((2, true), (run.ExitCode, run.Error.Contains("positive")));
    }

    [Fact]
    public void AWrongEnergyCardIsPointedOut()
    {
        File.WriteAllText(folder["ne.dat"], Neon.Replace("-128.54705", "128.54705"));
        Assert.Contains("Check Z, EHF", Run.Of("local-energy", folder["ne.dat"]).Error);
    }

    [Fact]
    public void AnExactOrbitalOfHighLIsFlatAtTheNucleus()
    {
        Run.Of("H", "--conf", "4f", "--basis", "laguerre", "--out", folder["h.json"]);
        var point = Run.Of("local-energy", folder["h.json"], "--at", "1e-6", "--json").Json.GetProperty("points")[0];
        Assert.Equal(-1.0 / 32, Number(point, "local_energy"), 1e-6);
    }

    [Fact]
    public void KingsRuleSaysWhatItCutsOff()
    {
        Run.Of("Na", "--conf", "6s", "--out", folder["na.json"]);
        Assert.Contains("ends at 40 bohr", Run.Of("local-energy", folder["na.json"], "--quadrature", "king").Output);
    }

    [Fact]
    public void SeveralFilesShareAPlotInWhichTheirNamesStayText()
    {
        string odd = folder["a<b>&.json"];
        File.WriteAllText(folder["ne.dat"], Neon);
        Run.Of("Ne", "--out", odd);
        string[] outputs = ["--out", folder["ne.svg"], "--out", folder["ne.tsv"]];
        var run = Run.Of(["local-energy", folder["ne.dat"], odd, "--at", "1", .. outputs]);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("a<b>&.json", XDocument.Load(folder["ne.svg"]).Root!.Value);
        string[] spline = File.ReadAllLines(folder["ne.tsv"])[2].Split('\t');
        Assert.Equal(-128.547098, double.Parse(spline[5], CultureInfo.InvariantCulture), 1e-3);
    }

    [Fact]
    public void AtomDoesBothSteps()
    {
        var json = Run.Of("C", "--local-energy", "--json").Json;
        double total = Number(json.GetProperty("energy"), "total");
        Assert.Equal(total, Number(json.GetProperty("local_energy"), "check_integral"), 1e-9);
    }

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
