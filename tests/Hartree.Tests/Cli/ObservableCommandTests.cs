using System.Globalization;
using System.Text.Json;
using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Tests.Atoms;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>Multiplet parameters, potentials, phase shifts and cross sections, as the command gives them.</summary>
public sealed class ObservableCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("He --scattering s", "--momentum")]
    [InlineData("He --scattering s --momentum 1 --electron-energy 1", "either")]
    [InlineData("He --momentum 1", "only with --scattering")]
    [InlineData("He --scattering f..s --momentum 1", "'f..s'")]
    [InlineData("He --scattering 13 --momentum 1", "0 to 12")]
    [InlineData("He --scattering s --momentum 0", "0.001")]
    [InlineData("He --scattering s --electron-energy -1", "not negative")]
    [InlineData("He --scattering s --momentum 0..1:1e-6", "10000 points")]
    [InlineData("He --scattering s --momentum 0.1...5", "two dots")]
    [InlineData("He --scattering s --momentum 1 --dirac", "non-relativistic")]
    [InlineData("He --scattering s..f --momentum 1..2:0.01 --table continuum --out a.csv", "at most 200")]
    [InlineData("He --photoionization 2p --photon-energy 50", "no orbital '2p'")]
    [InlineData("He --photoionization 1s", "--photon-energy")]
    [InlineData("He --photoionization all,1s --photon-energy 50", "one word")]
    [InlineData("He --photoionization all --photon-energy 0", "above 0")]
    [InlineData("He --photoionization all --photon-energy 50 --dirac", "non-relativistic")]
    [InlineData("He --multiplets --scattering s --momentum 1 --out a.csv", "--table")]
    [InlineData("He --table multiplets --out a.csv", "only with --multiplets")]
    [InlineData("He --table spectrum --out a.csv", "only with --spectrum")]
    [InlineData("He --table summary --out a.csv", "several")]
    [InlineData("He --multiplets --table multiplets", "--out")]
    public void BadInputIsRefusedBeforeTheSolve(string line, string advice)
    {
        var run = Do(line);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void PhaseShiftsComeByLAndThenK()
    {
        var rows = Rows(Do("He --scattering p,s --momentum 0.3,0.5 --json").Json, "scattering");
        Assert.Equal([(0, 0.3), (0, 0.5), (1, 0.3), (1, 0.5)], rows.Select(row => (Of(row, "l"), Of(row, "k"))));
        var wave = ContinuumOrbital.Of(Atom.Parse("He").Solved(), 1, 0.5)[0];
        Assert.Equal(wave.PhaseShift, Of(rows[3], "phase_shift"), 1e-9);
        var byEnergy = Rows(Do("He --scattering 1 --electron-energy 3.401423280 --json").Json, "scattering");
        Assert.Equal(wave.PhaseShift, Of(byEnergy[0], "phase_shift"), 1e-8);
    }

    [Fact]
    public void HydrogenHasItsCrossSectionAtThresholdAndNoneBelow()
    {
        var json = Do("H --photoionisation 1s --photon-energy 10,13.6057 --json").Json;
        var rows = Rows(json, "photoionization");
        Assert.Equal((0, JsonValueKind.Null), (Of(rows[0], "length_mb"), rows[0].GetProperty("beta").ValueKind));
        Assert.Equal(6.3043, Of(rows[1], "length_mb"), 1e-3);
        Assert.Equal(6.3043, Of(rows[1], "velocity_mb"), 1e-3);
        Assert.Contains("threshold", Rows(json, "notes")[0].GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AllSubshellsAddUpToTheTotal()
    {
        var rows = Rows(Do("Ne --photoionization all --photon-energy 1000 --json").Json, "photoionization");
        Assert.Equal(["1s", "2s", "2p", "total"], rows.Select(row => row.GetProperty("orbital").GetString()));
        Assert.Equal(rows[..3].Sum(row => Of(row, "length_mb")), Of(rows[3], "length_mb"), 1e-12);
    }

    [Fact]
    public void MultipletsOfATermCarryANote()
    {
        Assert.Contains("--term av", Do("C --multiplets").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("--term av", Do("C --multiplets --term av").Output, StringComparison.Ordinal);
        var f0 = Rows(Do("H --multiplets --json").Json, "multiplets")[0];
        Assert.Equal(0.625 * 27.211386, Of(f0, "energy_ev"), 1e-5);
        Assert.Equal(0.625 * 219474.63, Of(f0, "wavenumber_cm"), 0.1);
    }

    [Theory]
    [InlineData("Li --spectrum 2s --dipoles", "# r (bohr),", "Radial orbitals")]
    [InlineData("Li --multiplets --table radial", "# r (bohr),", "Radial orbitals")]
    [InlineData("Li --multiplets --dipoles", "parameter,energy_ev,", "Multiplet parameters")]
    [InlineData("He --multiplets", "parameter,energy_ev,", "nothing to draw")]
    [InlineData("Li --spectrum 2s --table spectrum", "orbital,level,", "Quantum defects")]
    [InlineData("Li --dipoles --table dipoles", "orbital,final,", "Oscillator strengths")]
    [InlineData("He --scattering s --momentum 1", "l,k,energy_ev,phase_shift\n", "Phase shifts")]
    [InlineData("He --multiplets --photoionization 1s --photon-energy 30 --table photoionisation", "orbital,", "Photo")]
    [InlineData("He..Li --dirac", "species,nuclear_charge,", "trends")]
    [InlineData("He..Li --multiplets --table summary", "species,nuclear_charge,", "Trends")]
    [InlineData("He..C --multiplets", "species,state,parameter,", "Multiplet parameters")]
    [InlineData("He..Li --table radial", "species,state,r_bohr,", "effective charge")]
    public void OptionsPickTheTable(string line, string header, string title)
    {
        Assert.Equal(0, Do($"{line} --out a.csv --out a.svg").ExitCode);
        Assert.StartsWith(header, File.ReadAllText(folder["a.csv"]), StringComparison.Ordinal);
        Assert.Contains(title, File.ReadAllText(folder["a.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void ContinuumTableEndsInANormalisedWave()
    {
        Assert.Equal(0, Do("He --scattering s --momentum 2 --table continuum --out a.csv").ExitCode);
        double[][] far = [.. Numbers("a.csv").Where(row => row[2] > 10)];
        double shift = ContinuumOrbital.Of(Atom.Parse("He").Solved(), 0, 2)[0].PhaseShift;
        Assert.NotEmpty(far);
        Assert.All(far, row => Assert.Equal(Math.Sin(2 * row[2] + shift) / Math.Sqrt(Math.PI), row[3], 1e-6));
    }

    [Fact]
    public void RadialTableEndsWithHydrogensFields()
    {
        Assert.Equal(0, Do("H --out a.csv").ExitCode);
        Assert.All(Numbers("a.csv").Skip(1), row =>
        {
            double decay = Math.Exp(-2 * row[0]);
            Assert.Equal((1 + row[0]) * decay, row[0] * row[^3], 1e-6);
            Assert.Equal((1 + row[0]) * decay, row[^2], 1e-6);
            Assert.Equal(decay / (2 * Math.PI), row[^1], 1e-4);
        });
    }

    [Fact]
    public void DiracsKineticEnergyDensityIsSmoothInsideTheNucleus()
    {
        Assert.Equal(0, Do("Ne --dirac --out a.csv").ExitCode);
        double[][] rows = Numbers("a.csv");
        Assert.InRange(rows[0][^1], 0, rows[3][^1]);
        Assert.Equal(0, Do("H --dirac --nucleus point --out a.csv").ExitCode);
        Assert.Equal(double.PositiveInfinity, Numbers("a.csv")[0][^1]);
    }

    [Fact]
    public void AnEnergyPastTheLimitLosesNothingElse()
    {
        var run = Do("Li Li+ --multiplets --scattering s --momentum 100 --table phase-shifts --out a.csv --json");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Expected at most", run.Error, StringComparison.Ordinal);
        var atoms = Array.ConvertAll(run.Output.Split('\n')[..2], line => JsonDocument.Parse(line).RootElement);
        Assert.Equal([true, true], atoms.Select(atom => atom.TryGetProperty("multiplets", out _)));
        Assert.Equal([false, true], atoms.Select(atom => atom.TryGetProperty("scattering", out _)));
        Assert.Matches("failure\nLi\\+,1s2 1S,0,100,.*\nLi,.*too fast", File.ReadAllText(folder["a.csv"]));
    }

    [Fact]
    public void AFailedSolveGivesNoObservables()
    {
        var run = Do("Be --max-iterations 1 --scattering s --momentum 1 --json --out a.csv --out a.svg --out a.html");
        Assert.Equal(3, run.ExitCode);
        Assert.False(run.Json.TryGetProperty("scattering", out _));
        Assert.StartsWith("species,state,failure\nBe,", File.ReadAllText(folder["a.csv"]), StringComparison.Ordinal);
        Assert.Contains("FAILED", File.ReadAllText(folder["a.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void ASavedStateGivesTheSameObservables()
    {
        const string Asked = "--scattering p --momentum 0.5 --photoionization 2p --photon-energy 50 --json";
        var first = Do($"Ne {Asked} --out a.json").Json;
        var again = Do($"Ne {Asked} --from a.json --vary none").Json;
        double Shift(JsonElement json) => Of(Rows(json, "scattering")[0], "phase_shift");
        Assert.Equal(Shift(first), Shift(again), 1e-6);
        double Length(JsonElement json) => Of(Rows(json, "photoionization")[0], "length_mb");
        Assert.Equal(Length(first), Length(again), 1e-4);
    }

    [Fact]
    public void ThePageShowsEverything()
    {
        const string Asked = "--multiplets --scattering s --momentum 1 --photoionization all --photon-energy 20,90";
        Assert.Equal(0, Do($"B {Asked} --out a.html").ExitCode);
        string page = File.ReadAllText(folder["a.html"]);
        string[] headings = ["Multiplet parameters", "Phase shifts", "Photoionisation", "Continuum orbitals"];
        Assert.All(headings, text => Assert.Contains($"<h2>{text}</h2>\n<figure>", page, StringComparison.Ordinal));
        Assert.Contains("Effective charge of B", page, StringComparison.Ordinal);
    }

    [Fact]
    public void ABatchPassesThemOn()
    {
        File.WriteAllText(folder["a.txt"], "He --scattering s --momentum 0.5\n");
        Assert.Single(Rows(Do("batch a.txt --json").Json, "scattering"));
    }

    private static JsonElement[] Rows(JsonElement json, string field) => [.. json.GetProperty(field).EnumerateArray()];

    private static double Of(JsonElement row, string field) => row.GetProperty(field).GetDouble();

    // A word such as a.csv names a file in the scratch folder.
    private Run Do(string line) =>
        Run.Of([.. line.Split(' ').Select(word => word is ['a', '.', ..] ? folder[word] : word)]);

    private double[][] Numbers(string file) =>
    [
        .. File.ReadLines(folder[file]).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), x => double.Parse(x, CultureInfo.InvariantCulture))),
    ];
}
