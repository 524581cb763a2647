using System.Text.Json.Nodes;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Orbitals;
using Hartree.Molecules;

namespace Hartree.Tests.Formats;

/// <summary>Core potentials and mixed bases in saved states, Molden files, FCIDUMP and cubes.</summary>
public sealed class CorePotentialFileTests : IDisposable
{
    private const string Potential = "basis.elements.0.potential";

    private static readonly Molecule Iodide = GeometryFile.Parse("I 0 0 0; H 0 0 1.61");
    private static readonly MoleculeResult Solved = Iodide.Solve(GaussianBasis.Named("LANL2DZ"));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("I 0 0 0; H 0 0 1.61", "LANL2DZ", "LANL2DZ", IntegralRoute.Auto, 3)]
    [InlineData("@I 0 0 5; H 0 0 1.61; I 0 0 0", "LANL2DZ", "STO-3G", IntegralRoute.Auto, 3)]
    [InlineData("I 0 0 0; I 0 0 2.67", "LANL2DZ", "STO-3G", IntegralRoute.Fitted, 3)]
    [InlineData("H 0 0 0; H 0 0 0.74", "STO-3G", "6-31G", IntegralRoute.Auto, 3)]
    [InlineData("H 0 0 0; F 0 0 0.92", "STO-3G", "6-31G*", IntegralRoute.Auto, 1)]
    [InlineData("H 0 0 0; F 0 0 0.92", "STO-3G", "6-31G*", IntegralRoute.Fitted, 2)]
    public void AStateIsKeptWholeInTheEarliestVersionThatHoldsIt(
        string geometry, string common, string second, IntegralRoute route, int version)
    {
        var basis = GaussianBasis.Named(common).With(1, GaussianBasis.Named(second));
        // Loading sums a core potential on one thread, and the last digit depends on the number of threads.
        var options = new MoleculeOptions { Integrals = route, Stability = Stability.Off, Threads = 1 };
        var result = GeometryFile.Parse(geometry).Solve(basis, options, null, TestContext.Current.CancellationToken);
        string text = SavedState.Render(result);
        Assert.Equal(version, (int?)JsonNode.Parse(text)?["format_version"]);
        var loaded = SavedState.ParseMolecule(text, "state.json");
        Assert.Equal(text, SavedState.Render(loaded));
        Assert.Equal(result.Molecule.Nuclei, loaded.Molecule.Nuclei);
        Assert.Equal(result.Group.Name, loaded.Group.Name);
        double[,] fock = MolecularMatrices.Of(result).Fock(Spin.Both, TestContext.Current.CancellationToken);
        double[,] again = MolecularMatrices.Of(loaded).Fock(Spin.Both, TestContext.Current.CancellationToken);
        Assert.Equal(fock.Cast<double>(), again.Cast<double>(), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData(Potential, "null", "electrons; expected 27/27")]
    [InlineData($"{Potential}.core_electrons", "45", "expected closed shells")]
    [InlineData($"{Potential}.core_electrons", "54", "not all of the atom")]
    [InlineData($"{Potential}.core_electrons", "28", "electrons; expected 13/13")]
    [InlineData($"{Potential}.local.0.power", "-1", "has the power -1")]
    [InlineData($"{Potential}.local.0.exponent", "0", "out of range")]
    [InlineData($"{Potential}.local.0.coefficient", "\"NaN\"", "out of range")]
    [InlineData($"{Potential}.local.0.coefficient", "1", "energy")]
    [InlineData($"{Potential}.semilocal", "[null]", "holds a null")]
    [InlineData($"{Potential}.semilocal", "[[], [], [], [], [], [], [], [], []]", "has a length of 9")]
    [InlineData("basis.elements.0.atom", "2", "lists I as atom 2")]
    [InlineData("basis.elements.0.atom", "3", "lists I as atom 3")]
    [InlineData("findings.integrals", "\"fitted with 9 functions\"", "has no aux_basis")]
    public void ADamagedStateIsRefused(string path, string value, string cause)
    {
        var root = JsonNode.Parse(SavedState.Render(Solved));
        string[] steps = path.Split('.');
        var parent = root;
        foreach (string step in steps[..^1])
            parent = int.TryParse(step, out int index) ? parent?[index] : parent?[step];
        Assert.NotNull(parent);
        parent[steps[^1]] = JsonNode.Parse(value);
        var refusal = Assert.Throws<InputException>(() => SavedState.ParseMolecule($"{root}", "state.json"));
        Assert.Contains("damaged", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Theory]
    [InlineData("53", "[Pseudo]\nI 1 7\n")]
    [InlineData("53", "[core]\n1 : 46\n")]
    [InlineData("53", "[Core]\nI: 46\n")]
    [InlineData("7", "[core]\n1 : 46\n")]
    [InlineData("7", "")]
    public void MoldenCoresAreReadInEachProgramsForm(string number, string section)
    {
        var orbitals = MoldenOrbitals.Parse(Molden(number, section), "hi.molden");
        Assert.Equal([46, 0], orbitals.Occupied.Basis.Cores);
        var options = orbitals.Start(Iodide, new());
        Assert.Null(options.StartWarning);
        var result = Iodide.Solve(GaussianBasis.Named("LANL2DZ"), options, null, TestContext.Current.CancellationToken);
        Assert.Equal(Solved.Energy, result.History[0].Energy, 1e-9);
    }

    [Theory]
    [InlineData("[core]\n3 : 46\n", "from 1 to 2")]
    [InlineData("[core]\n1 46\n", "as in 2 : 28")]
    [InlineData("[Pseudo]\nI 1 60\n", "a core of 0 to 52")]
    public void AFaultyMoldenCoreIsRefused(string section, string cause)
    {
        string text = Molden("53", section);
        Assert.Contains(cause, Assert.Throws<InputException>(() => MoldenOrbitals.Parse(text, "hi.molden")).Message);
    }

    [Fact]
    public void FcidumpAndCubesHoldTheExplicitElectrons()
    {
        FcidumpFile.Save(Solved, folder["hi.fcidump"], TestContext.Current.CancellationToken);
        string[] dump = File.ReadAllLines(folder["hi.fcidump"]);
        Assert.Contains("NELEC=8,", dump[0]);
        Assert.Equal(7 * Units.AngstromsPerBohr / 1.61, NumbersOf(dump[^1])[0], 1e-9);
        CubeFile.Save(Solved, folder["hi.cube"], "density", 0.2, TestContext.Current.CancellationToken);
        string[] cube = File.ReadAllLines(folder["hi.cube"]);
        Assert.Equal([53, 7], NumbersOf(cube[6])[..2]);
        Assert.Equal(8, cube[8..].SelectMany(NumbersOf).Sum() * Math.Pow(0.2, 3), 0.01);
    }

    private static double[] NumbersOf(string line) =>
        Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), double.Parse);

    // Our own file, with another atomic number for the iodine and another section for its core.
    private string Molden(string number, string section)
    {
        const string own = "[Pseudo]\nI     1   7\n[core]\n1 : 46\n";
        MoldenFile.Save(Solved, folder["hi.molden"]);
        string text = File.ReadAllText(folder["hi.molden"]);
        Assert.Contains(own, text);
        Assert.Contains("I     1  53 ", text);
        return text.Replace(own, section).Replace("I     1  53 ", $"I 1 {number} ");
    }
}
