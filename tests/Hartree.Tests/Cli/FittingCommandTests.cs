using System.Text.Json.Nodes;
using Hartree.Cli.Batch;
using Hartree.Cli.Help;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Tests.Formats;
using Hartree.Tests.Molecules.Symmetry;

namespace Hartree.Tests.Cli;

public sealed class FittingCommandTests : IDisposable
{
    private const string Water = "mol water.xyz --basis 6-31G", Fitted = $"{Water} --integrals fitted";

    private readonly ScratchFolder folder = new();

    public FittingCommandTests()
    {
        File.WriteAllText(folder["water.xyz"], Shapes.Water.Replace("; ", "\n"));
        File.WriteAllText(folder["hi.xyz"], "I 0 0 0\nH 0 0 1.61\n");
        File.WriteAllText(folder["h2.xyz"], "H 0 0 0\nH 0 0 0.74\n");
        string[] shells = ["S\n 9 1", "S\n 2 1", "S\n 0.5 1", "P\n 1.5 1", "P\n 0.6 1"];
        File.WriteAllText(folder["h.nw"], string.Concat(shells.Select(shell => $"H {shell}\n")));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AFittedEnergyIsMarkedWhereverItIsShown()
    {
        var run = Hartree($"{Fitted} --out w.molden --out w.fcidump");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("RHF/6-31G, density-fitted (approximate)", run.Output);
        Assert.Contains("Total, E (fitted)", run.Output);
        Assert.Contains("fitted in def2-universal-JKFIT", run.Output);
        Assert.Contains("w.fcidump' has exact integrals", run.Error);
        Assert.Contains(", density-fitted", File.ReadAllText(folder["w.molden"]));
        Assert.Contains("density-fitted", Hartree($"{Fitted} --scan 1-2=0.9..1:0.1").Output);
    }

    [Theory]
    [InlineData("--integrals auto", "stored", null)]
    [InlineData("--integrals direct", "direct", null)]
    [InlineData("--integrals anchored --aux-basis ccpvtzjkfit", "anchored", null)]
    [InlineData("--integrals fitted", "fitted with 113", "def2-universal-JKFIT")]
    [InlineData("--integrals fitted --aux-basis def2-tzvp-jkfit", "fitted with 113", "def2-universal-JKFIT")]
    [InlineData("--integrals fitted --aux-basis ccpvtzjkfit", "fitted with 139", "cc-pVTZ-JKFIT")]
    public void JsonNamesTheSetOnlyIfTheEnergyIsFitted(string options, string route, string? set)
    {
        var run = Hartree($"{Water} {options} --json");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.StartsWith(route, run.Json.GetProperty("integrals").GetString());
        Assert.Equal(set, SetOf(run));
    }

    [Fact]
    public void AnUnusedSetIsNoted() =>
        Assert.Contains("cc-pVTZ-JKFIT was not used", Hartree($"{Water} --aux-basis cc-pVTZ-JKFIT").Output);

    [Fact]
    public void AScanWarnsOnceOfAPoorSet()
    {
        var run = Hartree($"{Fitted} --aux-basis cc-pVDZ --scan 1-2=0.9..1:0.1 --json");
        Assert.Single(run.Error.Split('\n'), line => line.Contains("too small"));
        Assert.Equal(2, run.Output.Split('\n').Count(line => line.Contains("\"aux_basis\":\"cc-pVDZ\"")));
    }

    [Theory]
    [InlineData($"{Fitted} --aux-basis h.nw", "h.nw' has no functions for O")]
    [InlineData($"{Water} --aux-basis h.nw", "auxiliary basis cannot be used")]
    [InlineData($"{Water} --integrals stored --aux-basis cc-pVTZ-JKFIT", "--aux-basis has a meaning only with")]
    [InlineData($"{Water} --integrals direct --aux-basis cc-pVTZ-JKFIT", "--aux-basis has a meaning only with")]
    [InlineData($"{Fitted} --aux-basis cc-pVQZ-JKFT", "Did you mean 'cc-pVQZ-JKFIT'?")]
    [InlineData($"{Fitted} --aux-basis jkfit", "Did you mean 'def2-universal-JKFIT'?")]
    [InlineData($"{Fitted} --aux-basis cc-pVDX", "expected a file, or a set such as def2-universal-JKFIT")]
    [InlineData("mol hi.xyz --basis SDD", "The Stuttgart sets are Stuttgart-RSC-1997")]
    [InlineData("mol hi.xyz --basis 3-21G --integrals fitted --aux-basis LANL2DZ", "tight enough for the core of I")]
    [InlineData("mol water.xyz --basis def2-svp-jkfit", "belongs after --aux-basis")]
    [InlineData("atom O --basis cc-pVTZ-JKFIT", "made for fitting")]
    public void BadInputIsNamed(string line, string cause)
    {
        var run = Hartree(line);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void ALackingSetDrawsNoAdviceOnOrbitalSets() =>
        Assert.EndsWith("it covers H.", Hartree($"{Fitted} --aux-basis h.nw").Error.TrimEnd());

    [Fact]
    public void AValenceFitIsRefusedWhenAStateGoesOnWithAllElectrons()
    {
        Hartree("mol hi.xyz --basis LANL2DZ --integrals fitted --aux-basis unc-LANL2DZ --stability off --out s.json");
        var run = Hartree("mol s.json --basis 3-21G");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("tight enough for the core of I", run.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("BASIS\nH S\n 1 1\nEND\n")]
    public void TheFittingBlockOfAnNwchemFileIsRead(string orbitalBlock)
    {
        const string line = "mol h2.xyz --basis 6-31G --integrals fitted --json --aux-basis";
        string shells = File.ReadAllText(folder["h.nw"]);
        File.WriteAllText(folder["cd.nw"], $"{orbitalBlock}BASIS \"cd basis\"\n{shells}END\n");
        Assert.Equal(Hartree($"{line} h.nw").Energy, Hartree($"{line} cd.nw").Energy, 1e-12);
        File.WriteAllText(folder["xc.nw"], $"BASIS \"xc basis\"\n{shells}END\n");
        Assert.Contains("another kind of fit", Hartree($"{line} xc.nw").Error);
        Assert.Contains("made for fitting densities", Hartree("mol h2.xyz --basis xc.nw").Error);
    }

    [Fact]
    public void TheAuxiliaryFileIsNotOverwritten()
    {
        File.Copy(folder["h.nw"], folder["fit.json"]);
        var run = Hartree("mol h2.xyz --basis 6-31G --integrals fitted --aux-basis fit.json --out fit.json");
        Assert.Contains("would replace", run.Error);
        Assert.Equal(File.ReadAllText(folder["h.nw"]), File.ReadAllText(folder["fit.json"]));
    }

    [Fact]
    public void FittingSetsAreListedShownAndCompleted()
    {
        string list = Run.Of("basis").Output;
        Assert.Matches(@"cc-pV5Z-JKFIT +H, B-F, Al-Cl, Ga-Br\n", list);
        Assert.Contains("def2-universal-JKFIT: Weigend", list);
        Assert.Matches(@"O +\S+ +10s8p4d2f1g +77\n", Run.Of("basis", "def2-universal-jkfit", "O").Output);
        Assert.Equal(4, Run.Of("basis", "--json").Output.Split("\"for_fitting\":true").Length - 1);
        Assert.Equal(["cc-pVTZ-JKFIT", Completions.Files], Completions.For(["mol", "x", "--aux-basis", "cc-pvt"]));
        Assert.DoesNotContain("cc-pVTZ-JKFIT", Completions.For(["mol", "x", "--basis", "cc-pvt"]));
    }

    [Fact]
    public void AFittedStateGoesOnWithItsOwnFunctions()
    {
        var first = Hartree("mol h2.xyz --basis 6-31G --integrals fitted --aux-basis h.nw --out s.json --json");
        File.Delete(folder["h.nw"]);
        foreach (string line in (string[])["mol s.json", "mol h2.xyz --from s.json", "mol s.json --integrals fitted"])
        {
            var again = Hartree($"{line} --json");
            Assert.Equal(("h.nw", 0), (SetOf(again), again.Json.GetProperty("iterations").GetInt32()));
            Assert.Equal(first.Energy, again.Energy, 1e-12);
        }
        Assert.Equal("h.nw", SetOf(Hartree("mol s.json --charge 1 --json")));
        Assert.Equal("cc-pVTZ-JKFIT", SetOf(Hartree("mol s.json --aux-basis cc-pVTZ-JKFIT --json")));
        var exact = Hartree("mol s.json --integrals auto --json");
        Assert.Null(SetOf(exact));
        Assert.Equal(Hartree("mol h2.xyz --basis 6-31G --json").Energy, exact.Energy, 1e-10);
    }

    [Fact]
    public void GeneratedFunctionsFollowANewBasis()
    {
        const string options = "--stability off --json";
        Hartree($"mol hi.xyz --basis STO-3G --integrals fitted --out s.json {options}");
        double fresh = Hartree($"mol hi.xyz --basis 3-21G --integrals fitted {options}").Energy;
        Assert.Equal(fresh, Hartree($"mol s.json --basis 3-21G {options}").Energy, 1e-8);
    }

    [Theory]
    [InlineData($"{Fitted} --charge 1 --aux-basis cc-pVTZ-JKFIT", 2)]
    [InlineData("mol hi.xyz --basis STO-3G --integrals fitted", 2)]
    [InlineData($"{Water} --integrals anchored --aux-basis cc-pVTZ-JKFIT", 1)]
    public void TheFockMatricesOfALoadedStateGiveItsEnergy(string line, int version)
    {
        Hartree($"{line} --out s.json");
        string text = File.ReadAllText(folder["s.json"]);
        Assert.Contains($"\"format_version\": {version},", text);
        var loaded = SavedState.LoadMolecule(folder["s.json"]);
        Assert.Equal(text, SavedState.Render(loaded));
        var matrices = MolecularMatrices.Of(loaded);
        double Trace(Spin spin, double[,] matrix) =>
            matrices.Density(spin).Cast<double>().Zip(matrix.Cast<double>(), (d, m) => d * m).Sum();
        double twice = Trace(Spin.Both, matrices.CoreHamiltonian());
        foreach (var spin in new[] { Spin.Alpha, Spin.Beta })
            twice += Trace(spin, matrices.Fock(spin, TestContext.Current.CancellationToken));
        Assert.Equal(loaded.Energy, loaded.Molecule.NuclearRepulsion + 0.5 * twice, 1e-8);
    }

    [Theory]
    [InlineData("aux_basis", "null", "has no aux_basis")]
    [InlineData("aux_basis.elements.1.element", "\"He\"", "in aux_basis, its basis has no functions for H")]
    [InlineData("aux_basis.elements.0.functions.0.l", "9", "in aux_basis, a function of O has l = 9")]
    public void ADamagedFitIsNamed(string path, string value, string cause)
    {
        Hartree($"{Fitted} --out s.json");
        var root = JsonNode.Parse(File.ReadAllText(folder["s.json"])) ?? throw new InvalidDataException();
        SavedStateTests.Replace(SavedStateTests.Find(root, path.Split('.')), value);
        var error = Assert.Throws<InputException>(() => SavedState.ParseMolecule(root.ToJsonString(), "x"));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void ABatchRunsEveryRoute()
    {
        string[] routes = [" direct", "=DIRECT", ":direct", " stored", " auto", " anchored", "=fitted"];
        var lines = routes.Select(route => $"mol '{folder["h2.xyz"]}' --basis STO-3G --integrals{route}");
        File.WriteAllLines(folder["jobs.txt"], lines);
        var run = Run.Of("batch", folder["jobs.txt"], "--threads", "2");
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(routes.Length, run.Output.Split("\"converged\":true").Length - 1);
    }

    [Theory]
    [InlineData("--integrals fitted", true)]
    [InlineData("--integrals=anchored", true)]
    [InlineData("--integrals stored", true)]
    [InlineData("--integrals direct", false)]
    [InlineData("--integrals fitted --memory 1GB", false)]
    public void ABatchSharesTheMemoryAmongRoutesThatStore(string options, bool isShared) =>
        Assert.Equal(isShared, LineRunner.NeedsMemoryShare($"mol x {options}".Split(' ')));

    private static string? SetOf(Run run) => run.Json.GetProperty("aux_basis").GetString();

    private Run Hartree(string line) => Run.Of([.. line.Split(' ').Select(word =>
        Path.GetExtension(word) is ".xyz" or ".json" or ".nw" or ".molden" or ".fcidump" ? folder[word] : word)]);
}
