using Hartree.Tests.Formats;
using Hartree.Tests.Molecules;

namespace Hartree.Tests.Cli;

public sealed class MoleculeCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public MoleculeCommandTests()
    {
        File.WriteAllText(folder["water.xyz"], MoleculeResultTests.Water.Replace("; ", "\n"));
        File.WriteAllText(folder["h2.zmat"], "H\nH 1 r\n\nr = 0.74\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void JsonHasTheFieldsThatScriptsRead()
    {
        var run = Hartree("mol water.xyz --basis STO-3G --json");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        var json = run.Json;
        Assert.True(json.GetProperty("converged").GetBoolean() && json.GetProperty("stable").GetBoolean());
        Assert.Equal(-74.9629282708, run.Energy, 1e-6);
        Assert.Equal(0.678981, json.GetProperty("dipole").GetDouble(), 1e-5);
        Assert.Equal(0.678981, json.GetProperty("dipole_vector")[2].GetDouble(), 1e-5);
        int functions = json.GetProperty("basis_functions").GetInt32();
        Assert.Equal((7, 0), (functions, json.GetProperty("s_squared").GetDouble()));
        Assert.Equal(json.GetProperty("iterations").GetInt32() + 1, json.GetProperty("history").GetArrayLength());
        var labels = json.GetProperty("orbitals").EnumerateArray().Select(o => o.GetProperty("label").GetString());
        Assert.Equal("1a1 2a1 1b2 3a1 1b1 4a1 2b2", string.Join(' ', labels));
    }

    [Fact]
    public void TheReportStatesItsConventions()
    {
        string report = Hartree("mol water.xyz --basis 6-31G* --charge 1 --method rohf").Output;
        string[] expected =
        [
            "ROHF/6-31G*", "19 basis functions, Cartesian", "C2v", "(F_alpha + F_beta)/2", "Mulliken spin",
            "Stable within ROHF",
        ];
        Assert.All(expected, text => Assert.Contains(text, report));
        var spherical = Hartree("mol water.xyz --basis 6-31G* --spherical --memory 0.5GiB");
        Assert.Contains("18 basis functions, spherical", spherical.Output);
    }

    // PySCF 2.14, at 0.7414 Å.
    [Fact]
    public void UnitsAndVariablesCanBeSet()
    {
        var run = Hartree("mol h2.zmat --basis STO-3G --units bohr --set r=1.401043 --json");
        Assert.Equal(-1.1166843872, run.Energy, 1e-6);
    }

    [Fact]
    public void AStoppedRunIsSavedAndGoesOnAsTheSameState()
    {
        const string Cation = "mol water.xyz --basis 4-31G --charge 1 --method rohf";
        var stopped = Hartree($"{Cation} --max-iterations 2 --out ion.json --json");
        Assert.Equal((3, false), (stopped.ExitCode, stopped.Json.GetProperty("converged").GetBoolean()));
        var resumed = Hartree("mol ion.json --json");
        Assert.Equal(stopped.Energy, resumed.Json.GetProperty("history")[0].GetProperty("energy").GetDouble(), 1e-9);
        Assert.Equal(-75.5028540344, resumed.Energy, 1e-7);
        Assert.Equal(-75.6318182837, Hartree("mol ion.json --basis cc-pVDZ --method uhf --json").Energy, 1e-7);
        Assert.Equal(-75.9073912362, Hartree("mol ion.json --charge 0 --json").Energy, 1e-7);
        Assert.Equal(-75.9073912362, Hartree("mol water.xyz --from ion.json --integrals direct --json").Energy, 1e-7);
    }

    [Fact]
    public void StatesOfAtomsAndMoleculesAreNotMistakenForEachOther()
    {
        Assert.Equal(0, Hartree("mol h2.zmat --basis STO-3G --out h2.json").ExitCode);
        Assert.Equal(0, Hartree("atom H --out h.json").ExitCode);
        Refused("local-energy h2.json", "state of a molecule");
        Refused("atom H --from h2.json", "state of a molecule");
        Refused("mol h.json", "state of an atom");
        Refused("mol h2.zmat --from h.json", "state of an atom");
        Refused("mol h2.json --units bohr", "--units");
        Refused("mol water.xyz --from h2.json", "'H H'");
    }

    [Theory]
    [InlineData("", "--basis is missing")]
    [InlineData("--basis STO-3G --cartesian --spherical", "exclude")]
    [InlineData("--basis STO-3G --charge 0.5", "--charge '0.5'")]
    [InlineData("--basis STO-3G --charge -1 --method rhf", "multiplicity")]
    [InlineData("--basis STO-3G --memory 500", "500MB")]
    [InlineData("--basis STO-3G --memory 1e30GB", "500MB")]
    [InlineData("--basis STO-3G --memory 1GB --integrals direct", "--integrals auto")]
    [InlineData("--basis STO-3G --set r", "r=0.96")]
    [InlineData("--basis STO-3G --set r=1 --set R=2", "once")]
    [InlineData("--basis STO-3G --units nm", "angstrom, bohr")]
    [InlineData("--basis STO-3G --out water.pdf", ".json")]
    [InlineData("--basis STO-3G --tolerance 1", "tolerance")]
    public void BadOptionsAreNamed(string options, string cause) => Refused($"mol water.xyz {options}", cause);

    [Theory]
    [InlineData("6-31G", "has no functions for Rb")]
    [InlineData("cc-pVDZ-PP", "--basis Rb=NAME")]
    public void AnElementThatTheBasisCannotServeIsTracedToTheGeometry(string basis, string cause)
    {
        File.WriteAllText(folder["rbh.xyz"], "H 0 0 0\nRb 0 0 2.37\n");
        Refused($"mol rbh.xyz --basis {basis}", cause);
        Refused($"mol rbh.xyz --basis {basis}", "rbh.xyz' contains Rb");
    }

    private void Refused(string line, string cause)
    {
        var run = Hartree(line);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private Run Hartree(string line) => Run.Of([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => Path.GetExtension(word) is ".xyz" or ".zmat" or ".json" ? folder[word] : word)]);
}
