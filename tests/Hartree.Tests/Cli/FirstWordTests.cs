using Hartree.Cli.Batch;
using Hartree.Cli.Help;
using Hartree.Cli.Routing;
using Hartree.Tests.Manual;

namespace Hartree.Tests.Cli;

[Collection(typeof(ChangesCurrentFolder))]
public sealed class FirstWordTests : IDisposable
{
    private const string Water = "examples/water.xyz";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData($"{Water} --basis STO-3G --json")]
    [InlineData($"--json --basis STO-3G {Water}")]
    [InlineData($"--basis=STO-3G --json {Water}")]
    [InlineData($"--json mol {Water} --basis STO-3G")]
    [InlineData("bare --basis STO-3G --json")]
    [InlineData("saved.json --json")]
    public void AMoleculeNeedsNoCommand(string line)
    {
        File.Copy(Water, "bare");
        double expected = Run.Of("mol", Water, "--basis", "STO-3G", "--json", "--out", "saved.json").Energy;
        string[] words = line.Split(' ');
        Assert.Equal(expected, Run.Of(words).Energy, 1e-9);
        Assert.True(MolecularWork.IsIn(words));
        Assert.True(LineRunner.NeedsMemoryShare(words));
    }

    [Theory]
    [InlineData("H 0 0 0; H 0 0 0.74")]
    [InlineData("He 0 0 0")]
    public void TypedAtomsNeedNoCommand(string atoms) => Assert.Equal(
        Run.Of("mol", atoms, "--basis", "STO-3G").Output, Run.Of(atoms, "--basis", "STO-3G").Output);

    [Theory]
    [InlineData("He")]
    [InlineData("Li+")]
    [InlineData("H..In")]
    [InlineData("Fe III")]
    public void ASpeciesStaysOneBesideAFileOfItsName(string word)
    {
        File.Copy(Water, word);
        Assert.Equal("atom", FirstWord.Of([word]).Command);
        Assert.Equal("atom", FirstWord.Of(["--from", "saved.json", word]).Command);
    }

    [Theory]
    [InlineData("he.json", "hartree He --from he.json")]
    [InlineData("examples/helium.dat", "hartree rhfin examples/helium.dat")]
    [InlineData("examples/be-clementi.dat", "hartree local-energy examples/be-clementi.dat")]
    [InlineData("examples/jobs.txt", "hartree batch examples/jobs.txt")]
    public void AnotherFileGetsItsCommandNamed(string file, string advice)
    {
        Run.Of("He", "--out", "he.json");
        var run = Run.Of(file);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(advice, run.Error);
    }

    [Fact]
    public void AMissingGeometryIsCalledMissing() =>
        Assert.Equal(Run.Of("mol", "nothing.xyz"), Run.Of("nothing.xyz"));

    [Fact]
    public void ALineOfABatchNeedsNoCommand()
    {
        File.WriteAllText("jobs.txt", $"{Water} --basis STO-3G\n");
        Assert.True(MolecularWork.IsIn(["batch", "jobs.txt"]));
        Assert.Equal(Run.Of(Water, "--basis", "STO-3G", "--json").Energy, Run.Of("batch", "jobs.txt").Energy, 1e-9);
        Assert.NotNull(LineRunner.Refusal(["--json", "batch", "jobs.txt"]));
    }

    [Fact]
    public void CompletionKnowsTheImpliedCommand()
    {
        Assert.Equal(["--frequencies"], Completions.For([Water, "--freq"]));
        Assert.Equal([Completions.Files], Completions.For(["wat"]));
    }
}
