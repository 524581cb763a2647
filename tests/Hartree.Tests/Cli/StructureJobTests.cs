using System.Text.Json;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Geometries;
using Hartree.Molecules;
using Hartree.Molecules.Solving;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>What a job asks for reaches its result, from a saved state or the input of another program.</summary>
public sealed class StructureJobTests : IDisposable
{
    private const string Water = "O 0 0 0; H 0 0.76 0.64; H 0 -0.76 0.64";
    private const string Hydrogen = "H 0 0 0; H 0 0 0.8";
    private const string Orca = "\n* xyz 0 1\nH 0 0 0\nH 0 0 0.8\n*\n";
    private const string Psi4 = "molecule {\nH 0 0 0\nH 0 0 0.8\n}\n";
    private const string Gaussian = "\n\nH2\n\n0 1\nH 0 0 0\nH 0 0 0.8\n\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private string State => folder["state.json"];

    [Theory]
    [InlineData("--optimize --max-steps 1")]
    [InlineData("--optimize --max-iterations 1")]
    [InlineData("--max-iterations 1")]
    public void AnUnfinishedJobGoesOnWithAllThatItAskedFor(string limit)
    {
        string asked = "--frequencies --temperature 500 --pressure 2e5 --polarizability --gradient";
        Assert.Equal(3, Mol(Water, $"{asked} {limit}", "--out", State).ExitCode);
        var rest = Run.Of("mol", State, "--json");
        Assert.Equal(0, rest.ExitCode);
        Assert.Equal((500, 2e5), (Gas(rest, "temperature_k"), Gas(rest, "pressure_pa")));
        Assert.NotEqual(JsonValueKind.Null, rest.Json.GetProperty("polarizability").ValueKind);
        Assert.NotEqual(JsonValueKind.Null, rest.Json.GetProperty("gradient").ValueKind);
        var without = Run.Of("mol", State, "--no-frequencies", "--json");
        Assert.Equal(JsonValueKind.Null, without.Json.GetProperty("vibrations").ValueKind);
    }

    [Fact]
    public void AnInterruptedHessianKeepsItsDisplacementsAndItsSearch()
    {
        using var stop = new CancellationTokenSource();
        var molecule = Geometry.Parse(Water, Geometry.Typed).ToMolecule();
        var options = new MoleculeOptions { Frequencies = new(), Optimization = new() };
        var result = MoleculeResult.Solve(
            molecule, GaussianBasis.Named("STO-3G"), options, [], progress: null, stop.Token, new Stopper(stop));
        SavedState.Save(result, State);
        var rest = Run.Of("mol", State, "--json");
        Assert.Contains("The start had finished 2 displacements", rest.Output);
        Assert.True(rest.Json.GetProperty("optimization").GetProperty("converged").GetBoolean());
        var whole = Mol(Water, "--optimize --frequencies --json");
        Assert.Equal(Gas(whole, "gibbs_energy"), Gas(rest, "gibbs_energy"), 1e-7);
    }

    [Fact]
    public void OtherIsotopesUseTheSavedHessianAndSurviveAnXyzFile()
    {
        Mol(Water, "--frequencies --temperature 400", "--out", State);
        string xyz = folder["heavy.xyz"];
        var heavy = Run.Of(
            "mol", State, "--frequencies", "--isotope", "3=3", "--isotope", "H=2", "--json", "--out", xyz);
        Assert.Contains("The Hessian is that of the start", heavy.Output);
        Assert.Contains("[15.99491461957,2.01410177812,3.0160492779]", heavy.Output);
        var again = Mol(xyz, "--frequencies --temperature 400 --json");
        Assert.Equal(Gas(heavy, "gibbs_energy"), Gas(again, "gibbs_energy"), 1e-7);
    }

    [Fact]
    public void ARelaxedScanCountsStepsAndAdvisesWhatItCanDo()
    {
        var run = Mol(Water, "--optimize --scan 2-1-3=140,150 --max-steps 1 --isotope O=18", "--out", folder["s.xyz"]);
        Assert.Contains("Raise --max-steps", run.Error);
        Assert.DoesNotContain(".json", run.Error);
        Assert.Contains("Steps", run.Output);
        Assert.Matches(@"scan_name=""2-1-3"" scan_value=150 .*\nO .* 17\.999", File.ReadAllText(folder["s.xyz"]));
    }

    [Fact]
    public void TheReportOfASearchHasDihedralsAndCountsSteps()
    {
        string report = Mol("O; O 1 1.4; H 1 1 2 100; H 2 1 1 100 3 120", "--optimize").Output;
        Assert.Matches(@"H3-O1-O2-H4 +12\d\.", report);
        Assert.Matches(@"The search converged in \d+ steps", report);
    }

    [Fact]
    public void ABatchTableEndsWithTheVerdictAndTheThermochemistry()
    {
        string job = $"mol \"{Hydrogen}\" --basis STO-3G";
        File.WriteAllLines(folder["jobs"], [job, $"{job} --frequencies", $"{job} --frequencies --optimize"]);
        Run.Of("batch", folder["jobs"], "--out", folder["t.csv"]);
        string[] rows = File.ReadAllLines(folder["t.csv"]);
        Assert.Contains(",error,verdict,imaginary_modes,", rows[0]);
        Assert.EndsWith(",,,,,,,", rows[1]);
        Assert.Contains(",not stationary,0,", rows[2]);
        Assert.Matches(@",minimum,0,0\.012\d+,-1\.10\d+,-1\.11\d+,298\.15,101325(,|$)", rows[3]);
    }

    [Fact]
    public void ABatchHasTheVerdictOfTheReportAndEveryWarning()
    {
        (string Job, string Verdict)[] lines =
        [
            ($"\"{Hydrogen}\" --mult 3", "fallen apart"), ($"\"{Water}\" --fix 2-1-3=180", "constrained minimum"),
        ];
        File.WriteAllLines(folder["jobs"], lines.Select(line => $"mol {line.Job} --basis STO-3G --optimize"));
        var run = Run.Of("batch", folder["jobs"], "--out", folder["t.csv"]);
        var rows = File.ReadAllLines(folder["t.csv"])[1..];
        Assert.Equal(lines.Length, rows.Length);
        Assert.All(lines.Zip(rows), pair => Assert.Contains($",{pair.First.Verdict},", pair.Second));
        Assert.Contains("fallen apart into H + H", run.Error);
        Assert.Contains("surface is flat", run.Error);
    }

    [Theory]
    [InlineData("--saddle", "--optimize", "was for a saddle point, but this one is for a minimum")]
    [InlineData("--optimize", "--saddle", "was for a minimum, but this one is for a saddle point")]
    [InlineData("--optimize --fix 1-2 --fix 2-1-3=130", "--fix 3-1-2=120", "which frees 1-2.")]
    public void WhatIsDroppedOfASavedSearchIsNamed(string first, string then, string warning)
    {
        Mol(Water, $"{first} --max-steps 0", "--out", State);
        Assert.Contains(warning, Run.Of(["mol", State, "--max-steps", "0", .. then.Split(' ')]).Error);
        Assert.DoesNotContain("saved search", Run.Of("mol", State, "--max-steps", "0").Error);
    }

    [Fact]
    public void OnlyAStateThatWasSavedIsSaidToGoOn()
    {
        Assert.Contains("No state was saved", Mol(Water, "--optimize --max-steps 0").Error);
        Assert.Contains("goes on with the same", Mol(Water, "--optimize --max-steps 0", "--out", State).Error);
    }

    [Fact]
    public void ThePlotOfASearchSetsRejectedStepsApart()
    {
        var run = Mol("H 0 0 0; H 0 0 1.5", "--optimize --json", "--out", folder["h.html"]);
        Assert.Contains("\"rejected\"", run.Output);
        Assert.Contains("Rejected step", File.ReadAllText(folder["h.html"]));
    }

    [Theory]
    [InlineData("! HF Opt Freq" + Orca, "minimum", true, "")]
    [InlineData("! HF OptTS TightOpt" + Orca, "saddle", false, "")]
    [InlineData("! HF Opt\n%geom Constraints {B 0 1 C} end end" + Orca, null, false, "Opt with constraints")]
    [InlineData(Psi4 + "optimize('scf')\nfrequency('scf')", "minimum", true, "")]
    [InlineData(Psi4 + "set opt_type ts\noptimize('scf')", "saddle", false, "")]
    [InlineData(Psi4 + "frequency('scf')\noptimize('scf')", null, true, "'optimize'")]
    [InlineData(Psi4 + "set optking frozen_distance \"1 2\"\noptimize('scf')", null, false, "with constraints")]
    public void PlainRequestsOfOrcaAndPsi4AreRead(string text, string? goal, bool frequencies, string warning)
    {
        var job = Geometry.Parse(text, "job").Job;
        Assert.Equal(goal is null ? null : goal == "saddle", job.Optimization?.Saddle);
        Assert.Equal(frequencies, job.WantsFrequencies);
        Assert.Equal(warning == "", job.Warning is null);
        Assert.Contains(warning, job.Warning ?? "");
    }

    [Theory]
    [InlineData("# HF Opt Freq Temperature=350.5 Pressure=2" + Gaussian)]
    [InlineData(Psi4 + "set t 350.5\nset p 202650\noptimize('scf')\nfrequency('scf')")]
    public void TheGasOfAnInputFileIsUsed(string text)
    {
        File.WriteAllText(folder["job"], text);
        var run = Mol(folder["job"], "--json");
        Assert.Equal((350.5, 202650, ""), (Gas(run, "temperature_k"), Gas(run, "pressure_pa"), run.Error));
    }

    [Theory]
    [InlineData("# HF Temperature=350" + Gaussian, "--json", 0, "temperature and pressure are not used")]
    [InlineData("! HF Opt" + Orca, "--scan 1-2=0.7,0.8", 0, "the scan is rigid")]
    [InlineData("O@2 0 0 0", "--json", 0, "far from any isotope of O")]
    [InlineData("O@99 0 0 0", "--json", 0, "far from any isotope of O")]
    [InlineData("H@0 0 0 0", "--json", 2, "a positive mass")]
    [InlineData(Hydrogen, "--isotope 3=2", 2, "an atom from 1 to 2")]
    [InlineData(Hydrogen, "--isotope H=-1", 2, "a positive mass")]
    [InlineData(Hydrogen, "--optimize --fix 1-2=0.01", 2, "0.053 to 52.9 angstrom")]
    [InlineData(Hydrogen, "--optimize --saddle --fix 1-2", 2, "Nothing is free")]
    public void DoubtsAndFaultsAreNamed(string text, string options, int exit, string message)
    {
        File.WriteAllText(folder["job"], text);
        var run = Mol(folder["job"], options);
        Assert.Contains(message, run.Error);
        Assert.Equal(exit, run.ExitCode);
    }

    private static Run Mol(string geometry, string options, params string[] more) =>
        Run.Of(["mol", geometry, "--basis", "STO-3G", .. options.Split(' '), .. more]);

    private static double Gas(Run run, string name) =>
        run.Json.GetProperty("thermochemistry").GetProperty(name).GetDouble();

    /// <summary>Cancels as the third displacement begins.</summary>
    private sealed class Stopper(CancellationTokenSource stop) : IMoleculeWatcher
    {
        private Stage current;

        public void Begin(Stage stage) => current = stage;

        public void Advance(int done, double left)
        {
            if (current == Stage.Frequencies && done == 3)
                stop.Cancel();
        }

        public void Pass(string work, double share)
        {
        }
    }
}
