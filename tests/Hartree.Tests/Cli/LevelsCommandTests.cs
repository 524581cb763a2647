using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public class LevelsCommandTests
{
    [Fact]
    public void TheJsonListsRisingLevelsWithTheirTerms()
    {
        var json = Run.Of("terms", "N", "--dirac", "--json").Json;
        var levels = json.GetProperty("levels").EnumerateArray().ToList();
        Assert.Equal([1.5, 1.5, 2.5, 0.5, 1.5], levels.Select(level => level.GetProperty("j").GetDouble()));
        Assert.Equal(0, levels[0].GetProperty("excitation_wavenumber").GetDouble());
        Assert.Equal(2.0023, levels[0].GetProperty("lande_g").GetDouble(), 1e-4);
        Assert.Equal("4S", levels[0].GetProperty("composition")[0].GetProperty("term").GetString());
        Assert.Equal("fermi", json.GetProperty("dirac").GetProperty("nucleus").GetString());
    }

    [Fact]
    public void TheReportTheTableAndTheDiagramHoldEveryLevel()
    {
        using var folder = new ScratchFolder();
        var run = Run.Of("terms", "C", "--dirac", "--out", folder["c.csv"], "--out", folder["c.svg"]);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("5 levels of even parity", run.Output, StringComparison.Ordinal);
        Assert.Matches(@"1D +2 .* 1\.0000 +100% 1D", run.Output);
        Assert.Equal(["j", "0", "1", "2", "2", "0"], File.ReadLines(folder["c.csv"]).Select(row => row.Split(',')[2]));
        Assert.Contains("Levels of C", File.ReadAllText(folder["c.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void LevelsOnOrbitalsThatFailedAreMarked()
    {
        var run = Run.Of("terms", "C", "--dirac", "--optimise", "--max-iterations", "1");
        Assert.Equal(3, run.ExitCode);
        Assert.Matches("1D .* FAILED", run.Output);
    }

    [Theory]
    [InlineData("levels, and the limit is 20,000", "Gd", "--conf", "4f7 5d3")]
    [InlineData("3,106 levels, and the limit is 1,000", "Gd", "--optimise")]
    [InlineData("no place for the small components", "C", "--out", "c.bsw")]
    [InlineData("Leave the parents out", "Fe+", "--conf", "3d6(5D)4s")]
    [InlineData("fractional occupation has no levels", "B", "--conf", "2p-0.5 2p+0.5")]
    public void WhatCannotBeListedOrWrittenIsRefused(string message, params string[] arguments)
    {
        var run = Run.Of(["terms", .. arguments, "--dirac"]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }
}
