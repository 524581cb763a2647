using System.Text.Json.Nodes;
using Hartree.Chemistry;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Molecular;
using Hartree.Formats;
using Hartree.Molecules;
using static Hartree.Tests.Molecules.MoleculeResultTests;

namespace Hartree.Tests.Formats;

public sealed class SavedMoleculeTests
{
    private static readonly string Sample = SavedStateTests.ReadSample("hydroxyl-version-1.json");

    [Theory]
    [InlineData(Water, "6-31G*", 0, Method.Rhf, Solver.Auto)]
    [InlineData("Zn 0 0 0", "6-31G*", 0, Method.Rhf, Solver.Auto)]
    [InlineData(Water, "STO-3G", 1, Method.Rohf, Solver.SeegerPople)]
    [InlineData("H 0 0 0; @He 0 0 1", "cc-pVDZ", 0, Method.Uhf, Solver.Classical)]
    public void AResultReadsBackToTheLastBit(string geometry, string basis, int charge, Method method, Solver solver)
    {
        var result = Solve(geometry, basis, charge, new() { Method = method, Solver = solver, Starts = 1 });
        using var folder = new ScratchFolder();
        SavedState.Save(result, folder["state.json"]);
        var loaded = SavedState.LoadMolecule(folder["state.json"]);
        Assert.Equal(result.Orbitals.Select(o => o.Coefficients), loaded.Orbitals.Select(o => o.Coefficients));
        Assert.Equal(result.Options, loaded.Options);
        Assert.Equal(Json.Line(new MoleculeJson(result)), Json.Line(new MoleculeJson(loaded)));
    }

    [Fact]
    public void AFileOfVersionOneStillLoadsAndIsASolution()
    {
        var saved = SavedState.ParseMolecule(Sample, "sample");
        MoleculeOptions options = new() { Start = saved };
        var again = saved.Molecule.Solve(saved.Basis, options, null, TestContext.Current.CancellationToken);
        Assert.Equal(saved.Energy, again.History[0].Energy, 1e-10);
        Assert.Equal(saved.Energy, again.Energy, 1e-10);
    }

    // The first release saved this potassium ion in a 6-31G that was corrected later.
    [Fact]
    public void AStateKeepsTheBasisDataThatItWasSolvedIn()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var saved = SavedState.ParseMolecule(SavedStateTests.ReadSample("potassium-ion-old-6-31G.json"), "sample");
        var resumed = saved.Molecule.Solve(saved.Basis, new() { Start = saved }, null, cancellation);
        var corrected = saved.Molecule.Solve(GaussianBasis.Named("6-31G"), new() { Start = saved }, null, cancellation);
        Assert.Equal(saved.Energy, resumed.Energy, 1e-9);
        Assert.True(Math.Abs(corrected.Energy - saved.Energy) > 1e-4);
    }

    [Fact]
    public void TheEmptyOrbitalsMayBeMissing()
    {
        var root = JsonNode.Parse(Sample)!;
        root["orbitals"]!.AsArray().RemoveAll(orbital => (int)orbital!["occupation"]! == 0);
        var loaded = SavedState.ParseMolecule(root.ToJsonString(), "x");
        Assert.Equal(SavedState.ParseMolecule(Sample, "x").Dipole, loaded.Dipole);
        Assert.Contains("Total, E", PlainText.Render(MoleculeReport.Of(loaded)));
    }

    [Theory]
    [InlineData("format_version", "4", "newer")]
    [InlineData("energy", "-74.5", "but it says -74.5")]
    [InlineData("input.nuclei.1.z", "1.9", "not orthonormal")]
    [InlineData("input.nuclei.1.z", "0", "coincide")]
    [InlineData("input.nuclei.1.element", "\"Li\"", "no functions for Li")]
    [InlineData("input.multiplicity", "4", "expected 6/3")]
    [InlineData("input.options.method", "\"rohf\"", "orbitals")]
    [InlineData("basis.elements.0.functions.0.l", "1000000", "expected 0 to 6")]
    [InlineData("basis.elements.0.functions.0.exponents.0", "-1", "exponent")]
    [InlineData("basis.elements.0.functions.0.coefficients", "[0, 0, 0]", "normalised")]
    [InlineData("basis.elements.1.element", "\"O\"", "twice")]
    [InlineData("orbitals.0.coefficients", "[1]", "expected 6")]
    [InlineData("orbitals.0.coefficients.0", "\"NaN\"", "not finite")]
    [InlineData("orbitals.0.occupation", "2", "expected 0 to 1")]
    public void DamageIsNamed(string path, string value, string cause)
    {
        var root = JsonNode.Parse(Sample)!;
        var target = SavedStateTests.Find(root, path.Split('.'));
        SavedStateTests.Replace(target, value);
        var error = Assert.Throws<InputException>(() => SavedState.ParseMolecule(root.ToJsonString(), "x"));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void ASmallFileCannotAskForAHugeBasis()
    {
        var root = JsonNode.Parse(Sample)!;
        root["input"]!["nuclei"] = new JsonArray([.. Enumerable.Range(0, 1999).Select(i =>
            JsonNode.Parse($$"""{"element": "H", "x": 0, "y": 0, "z": {{i}}}"""))]);
        root["basis"]!["elements"]![1]!["functions"]![0]!["l"] = 6;
        var error = Assert.Throws<InputException>(() => SavedState.ParseMolecule(root.ToJsonString(), "x"));
        Assert.Contains("the limit is", error.Message);
    }

    [Fact]
    public void AnyChangedValueIsRefusedOrHarmless()
    {
        string[] values = ["null", "0", "-1", "1e300", "2147483647", "\"\"", "\"NaN\"", "[]", "[null]", "{}", "true"];
        var random = new Random(6);
        var refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            var root = JsonNode.Parse(Sample)!;
            var node = root;
            while (node is not JsonValue && Children(node) is [_, ..] children && (node == root || random.Next(6) > 0))
                node = children[random.Next(children.Length)];
            SavedStateTests.Replace(node, values[random.Next(values.Length)]);
            try
            {
                var loaded = SavedState.ParseMolecule(root.ToJsonString(), "x");
                Assert.Equal(0.75, loaded.SSquared, 0.01);
                Assert.NotEmpty(PlainText.Render(MoleculeReport.Of(loaded)));
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.InRange(refused, 200, 399);
    }

    private static JsonNode[] Children(JsonNode node) =>
        [.. (node as JsonArray ?? node.AsObject().Select(p => p.Value)).OfType<JsonNode>()];
}
