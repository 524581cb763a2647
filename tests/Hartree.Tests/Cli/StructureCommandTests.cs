using System.Text.Json;
using Hartree.Cli.Running;
using Hartree.Molecules;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public sealed class StructureCommandTests : IDisposable
{
    private const string Atoms = "O\nH 1 1.1\nH 1 0.9 2 115\n";

    // Baker, J. Comput. Chem. 14, 1085 (1993).
    private const double Minimum = -74.96590;

    private readonly ScratchFolder folder = new();

    public StructureCommandTests() => File.WriteAllText(folder["water.zmat"], Atoms);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheReportOpensWithTheStructureAndTheFilesHoldIt()
    {
        var run = Water("--optimise", "--tight", "--out", folder["best.xyz"], "--out", folder["best.html"]);
        string opening = run.Output[..run.Output.IndexOf("Total, E", StringComparison.Ordinal)];
        Assert.Matches(@"(?s)Energy -74\.96590.*is a minimum.*O1-H2 +0\.9894.*H2-O1-H3 +100\.0", opening);
        Assert.Contains("Geometry search", File.ReadAllText(folder["best.html"]));
        var again = Run.Of("mol", folder["best.xyz"], "--basis", "STO-3G", "--json");
        Assert.Equal(Minimum, again.Energy, 1e-5);
        Assert.Empty(again.Error);
    }

    [Fact]
    public void TheStepLimitLeavesAStateThatGoesOnWithItsConstraints()
    {
        string state = folder["state.json"];
        Assert.Equal(3, Water("--optimize", "--fix", "1-2", "--max-steps", "1", "--out", state).ExitCode);
        var rest = Run.Of("mol", state, "--json", "--trajectory", folder["path.xyz"]);
        Assert.Equal(0, rest.ExitCode);
        Assert.Equal(Water("--optimize", "--fix", "1-2", "--json").Energy, rest.Energy, 1e-9);
        int steps = rest.Json.GetProperty("optimization").GetProperty("steps").GetArrayLength();
        Assert.Equal(5 * steps, File.ReadAllLines(folder["path.xyz"]).Length);
        var kept = Run.Of("mol", state, "--no-optimize", "--json");
        Assert.Equal(JsonValueKind.Null, kept.Json.GetProperty("optimization").ValueKind);
    }

    [Fact]
    public void EachPointOfARelaxedScanIsAConstrainedMinimum()
    {
        string[] lines = Water("--optimize", "--scan", "2-1-3=140,180", "--json").Output.Trim().Split('\n');
        Assert.Equal(2, lines.Length);
        Assert.Equal(Water("--optimize", "--fix", "2-1-3=180", "--json").Energy, new Run(0, lines[1], "").Energy, 2e-6);
    }

    [Fact]
    public void AGaussianInputIsOptimisedIfItSaysSo()
    {
        File.WriteAllText(folder["w.gjf"], $"# HF/STO-3G Opt=(Tight,MaxCycles=50)\n\nwater\n\n0 1\n{Atoms}\n");
        var run = Run.Of("mol", folder["w.gjf"], "--json");
        Assert.Equal(Minimum, run.Energy, 1e-5);
        Assert.Empty(run.Error);
    }

    [Fact]
    public void ATerminalKeepsALineForEachStep()
    {
        using var screen = new StringWriter();
        using var status = new StatusLine(screen, () => 2);
        status.EndStep(3, new OptimizationStep([], -1.5, [], 2e-3) { Kind = StepKind.Step });
        Assert.EndsWith("step 3   E = -1.50000000, largest force 2.0e-3", screen.ToString().TrimEnd());
    }

    [Theory]
    [InlineData("--optimize --fix 1-4", "no atom 4")]
    [InlineData("--optimize --fix 1-1", "different atoms")]
    [InlineData("--optimize --fix O-H", "numbers from 1")]
    [InlineData("--optimize --fix 2-1-3=200", "180 degrees")]
    [InlineData("--optimize --fix 1-2=1 --fix 1-3=1 --fix 2-3=2.5", "contradict")]
    [InlineData("--optimize --fix 2-1 --scan 1-2=1,1.1", "contradict")]
    [InlineData("--saddle --fix 1 --fix 2 --fix 3", "Nothing is free")]
    [InlineData("--fix 1-2", "only with --optimize")]
    public void BadInputIsRefusedWithItsCause(string options, string cause)
    {
        var run = Water(options.Split(' '));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    private Run Water(params string[] options) =>
        Run.Of(["mol", folder["water.zmat"], "--basis", "STO-3G", .. options]);
}
