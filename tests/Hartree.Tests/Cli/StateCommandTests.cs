using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public sealed class StateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ASavedCoreIsFrozenUnderAValenceElectron()
    {
        Assert.Equal(0, Run.Of("Na+", "--out", folder["core.json"]).ExitCode);
        var run = Run.Of(
            "Na", "--from", folder["core.json"], "--vary", "3s", "--json", "--dipoles", "--spectrum", "3s", "--slater-integrals");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        // An independent calculation in a large Slater basis gives -0.181800.
        Assert.Equal(-0.181800, run.Json.GetProperty("orbitals")[3].GetProperty("energy").GetDouble(), 3e-6);
        Assert.Equal(-0.181800, run.Json.GetProperty("spectra")[0].GetProperty("levels")[0].GetProperty("energy").GetDouble(), 3e-6);
        Assert.Equal(
            "3p", run.Json.GetProperty("dipoles").GetProperty("transitions")[0].GetProperty("final").GetProperty("label").GetString());
        Assert.Equal("F0(1s,1s)", run.Json.GetProperty("slater_integrals")[0].GetProperty("label").GetString());
    }

    [Fact]
    public void FreezingAFailedSolveIsWarnedOf()
    {
        Assert.Equal(3, Run.Of("Na", "--max-iterations", "1", "--out", folder["bad.json"]).ExitCode);
        Assert.Contains("a solve that FAILED", Run.Of("Na", "--conf", "3p", "--from", folder["bad.json"], "--vary", "3p").Error);
        Assert.Equal("", Run.Of("Na", "--conf", "3p", "--from", folder["bad.json"]).Error);
    }

    [Fact]
    public void TermsAreListedFromTheLowest()
    {
        var terms = Run.Of("terms", "C", "--json").Json.GetProperty("terms");
        Assert.Equal(["3P", "1D", "1S"], terms.EnumerateArray().Select(t => t.GetProperty("term").GetString()));
    }

    [Theory]
    [InlineData("core hole", "Na", "--conf", "2s1 2p6 3s2", "--dipoles")]
    [InlineData("in quotes", "Fe", "--conf", "3d7", "4s")]
    [InlineData("repeat --term", "C", "--term", "3P,1D")]
    [InlineData("only with --solver classical", "C", "--damping", "0.5")]
    public void MistakesAreNamed(string cause, params string[] args)
    {
        var run = Run.Of(args);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }
}
