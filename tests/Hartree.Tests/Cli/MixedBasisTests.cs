using System.Text.Json.Nodes;
using Hartree.Tests.Formats;
using Hartree.Tests.Molecules.Symmetry;

namespace Hartree.Tests.Cli;

/// <summary>A basis for each element or atom, and what the command makes of core potentials.</summary>
public sealed class MixedBasisTests : IDisposable
{
    private const string Water = "mol water.xyz", Iodide = "mol hi.xyz --basis def2-SVP";

    private readonly ScratchFolder folder = new();

    public MixedBasisTests()
    {
        File.WriteAllText(folder["water.xyz"], Shapes.Water.Replace("; ", "\n"));
        File.WriteAllText(folder["hi.xyz"], "I 0 0 0\nH 0 0 1.61\n");
        File.WriteAllText(folder["ghost.xyz"], "I 0 0 0\nH 0 0 1.61\n@I 0 0 5\n");
        File.WriteAllText(folder["h.nw"], "H S\n 1.3 1\nH S\n 0.2 1\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--basis STO-3G --basis O=6-31G*", "STO-3G, O=6-31G*", 17)]
    [InlineData("--basis oxygen=6-31G* --basis STO-3G --spherical", "STO-3G, O=6-31G*", 16)]
    [InlineData("--basis STO-3G --basis O=cc-pVDZ --cartesian", "STO-3G, O=cc-pVDZ", 17)]
    [InlineData("--basis 6-31G* --basis 1=cc-pVDZ", "6-31G*, O=cc-pVDZ", 18)]
    [InlineData("--basis O=STO-3G --basis H=6-31G", "O=STO-3G, H=6-31G", 9)]
    [InlineData("--basis 3=cc-pVDZ --basis H=6-31G --basis STO-3G", "STO-3G, 2=6-31G, 3=cc-pVDZ", 12)]
    public void EachAtomTakesItsOwnSet(string options, string name, int functions)
    {
        var json = Hartree($"{Water} {options} --json").Json;
        Assert.Equal(name, json.GetProperty("basis").GetString());
        Assert.Equal(functions, json.GetProperty("basis_functions").GetInt32());
        Assert.Equal(0, json.GetProperty("core_electrons").GetInt32());
        Assert.Equal(-2, json.GetProperty("virial_ratio").GetDouble(), 0.02);
    }

    [Theory]
    [InlineData("--basis STO-3G --basis 6-31G", "only one plain --basis")]
    [InlineData("--basis STO-3G --basis Pt=def2-SVP", "an element of the molecule: O, H")]
    [InlineData("--basis STO-3G --basis 4=6-31G", "from 1 to 3")]
    [InlineData("--basis STO-3G --basis 0=6-31G", "from 1 to 3")]
    [InlineData("--basis STO-3G --basis H=6-31G --basis h=3-21G", "only one set for H")]
    [InlineData("--basis STO-3G --basis 2=6-31G --basis 2=3-21G", "only one set for atom 2")]
    [InlineData("--basis STO-3G --basis Qq=6-31G", "'Qq=6-31G': expected a file that exists, or an element")]
    [InlineData("--basis STO-3G --basis H=", "then a set")]
    [InlineData("--basis STO-3G --basis O=h.nw", "has no functions for O")]
    [InlineData("--basis STO-3G --basis O=def2-universal-JKFIT", "made for fitting")]
    [InlineData("--basis O=6-31G", "no set for atom 2 (H)")]
    public void AFaultyChoiceIsRefused(string options, string cause)
    {
        var run = Hartree($"{Water} {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void AFileMayHaveAnEqualsSignInItsNameAndIsNeverOverwritten()
    {
        File.Copy(folder["h.nw"], folder["H=2.json"]);
        string[] hydrogen = ["mol", "H 0 0 0; H 0 0 0.74", "--json", "--basis"];
        double energy = Run.Of([.. hydrogen, folder["H=2.json"]]).Energy;
        Assert.Equal(energy, Run.Of([.. hydrogen, $"H={folder["H=2.json"]}"]).Energy, 1e-12);
        var run = Run.Of([.. hydrogen, "STO-3G", "--basis", $"2={folder["H=2.json"]}", "--out", folder["H=2.json"]]);
        Assert.Contains("would replace", run.Error);
    }

    [Fact]
    public void ALineOfABatchTakesSeveralSets()
    {
        File.WriteAllText(folder["jobs"], $"mol '{folder["hi.xyz"]}' --basis=LANL2DZ '--basis=H={folder["h.nw"]}'\n");
        double alone = Hartree("mol hi.xyz --basis LANL2DZ --basis H=h.nw --json").Energy;
        Assert.Equal(alone, Run.Of("batch", folder["jobs"], "--json").Energy, 1e-10);
    }

    [Fact]
    public void LikeAtomsInDifferentSetsAreNotEquivalent()
    {
        var run = Hartree($"{Water} --basis STO-3G --basis 3=6-31G");
        Assert.Contains("irreps are those of Cs", run.Output);
        Assert.Contains("Basis: STO-3G on O, H2; 6-31G on H3.", run.Output);
        Assert.Contains("those of C2v", Hartree($"{Water} --basis STO-3G --basis 2=6-31G --basis 3=6-31g").Output);
    }

    [Fact]
    public void ARestartKeepsEachSetUnlessAnotherIsNamed()
    {
        const string sets = "--basis 6-31G* --basis 3=cc-pVDZ --basis 2=h.nw";
        var first = Hartree($"{Water} {sets} --out w.json --out w.molden --json");
        foreach (string restart in new[] { "mol w.json", $"{Water} --from w.json", $"{Water} --from w.molden" })
        {
            var again = Hartree($"{restart} --json");
            Assert.Equal(first.Energy, again.Energy, 1e-9);
            Assert.InRange(again.Json.GetProperty("iterations").GetInt32(), 0, 1);
        }
        Assert.Contains("cc-pVDZ on H3", Hartree("mol w.json").Output);
        double plain = Hartree($"{Water} --basis 6-31G* --basis H=STO-3G --json").Energy;
        Assert.Equal(plain, Hartree("mol w.json --basis H=STO-3G --json").Energy, 1e-9);
    }

    [Fact]
    public void APotentialIsReportedAndHasNoVirialRatio()
    {
        string report = Hartree($"{Iodide} --out hi.html").Output;
        Assert.Contains("26 electrons beside the 28 of the cores", report);
        Assert.Matches("On I, the core potential of def2-SVP replaces 28 electrons: .*Peterson", report);
        Assert.DoesNotContain("Virial", report);
        Assert.Contains("replaces 28 electrons", File.ReadAllText(folder["hi.html"]));
        var json = JsonNode.Parse(Hartree("mol ghost.xyz --basis def2-SVP --json").Output);
        Assert.Equal((26, 28), ((int?)json?["electrons"], (int?)json?["core_electrons"]));
        Assert.Equal([28, 0, 0], json?["atoms"]?.AsArray().Select(atom => (int?)atom?["core_electrons"]));
        Assert.Null(json?["virial_ratio"]);
    }

    [Theory]
    [InlineData("--charge 26", "Without the 28 core electrons")]
    [InlineData("--multiplicity 29", "Without the 28 core electrons")]
    [InlineData("--out a.cube --cube homo-13", "homo-13")]
    [InlineData("--occupations A1=15/15", "need 13/13")]
    public void OnlyExplicitElectronsCount(string options, string cause)
    {
        var run = Hartree($"{Iodide} {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void AScanCarriesItsSetsAndPotentials()
    {
        const string mixed = "mol hi.xyz --basis LANL2DZ --basis 2=cc-pVDZ";
        string last = Hartree($"{mixed} --scan 1-2=1.51,1.61 --json").Output.Trim().Split('\n')[^1];
        Assert.Equal(Hartree($"{mixed} --json").Energy, new Run(0, last, "").Energy, 1e-9);
        Assert.Contains("replaces 46 electrons", Hartree($"{mixed} --scan 1-2=1.51,1.61").Output);
    }

    [Theory]
    [InlineData("3-21G", "def2-SVP")]
    [InlineData("def2-SVP", "3-21G")]
    [InlineData("LANL2DZ", "def2-SVP")]
    [InlineData("def2-SVP", "LANL2DZ")]
    public void AStartMayHaveOtherCores(string before, string after)
    {
        Hartree($"mol hi.xyz --basis {before} --out hi.json --out hi.molden");
        double energy = Hartree($"mol hi.xyz --basis {after} --json").Energy;
        foreach (string start in new[] { "hi.json", "hi.molden" })
        {
            var run = Hartree($"mol hi.xyz --basis {after} --from {start} --stability off --json");
            Assert.Equal(energy, run.Energy, 1e-8);
            Assert.InRange(run.Json.GetProperty("iterations").GetInt32(), 1, 14);
            Assert.Empty(run.Error);
        }
    }

    [Fact]
    public void ValenceFunctionsAreNotReusedWithoutTheirPotential()
    {
        Hartree($"{Iodide} --out hi.molden");
        Assert.Contains("does not hold the core potential of I", Hartree("mol hi.xyz --from hi.molden").Error);
        Assert.Equal(0, Hartree("mol hi.xyz --from hi.molden --basis I=def2-SVP").ExitCode);
        Run.Of("mol", "@I 0 0 0; H 0 0 1.61", "--basis", "def2-SVP", "--out", folder["h.json"]);
        Assert.Contains("effective core potential", Hartree("mol hi.xyz --from h.json").Error);
    }

    private Run Hartree(string line) => Run.Of([.. line.Split(' ').Select(InFolder)]);

    private string InFolder(string word)
    {
        int start = word.IndexOf('=') + 1;
        bool isFile = Path.GetExtension(word) is ".xyz" or ".json" or ".nw" or ".molden" or ".html" or ".cube";
        return isFile ? word[..start] + folder[word[start..]] : word;
    }
}
