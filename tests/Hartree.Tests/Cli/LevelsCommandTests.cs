using System.Text.RegularExpressions;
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

    [Fact]
    public void ALevelThatDriftsFromItsMixtureFails()
    {
        var run = Run.Of("terms", "Ne", "--dirac", "--conf", "2p5 3p", "--optimise");
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("of its mixture on common orbitals", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void OwnOrbitalsThatReorderATermDrawAWarning()
    {
        var run = Run.Of("terms", "O", "--dirac", "--breit", "--optimise");
        Assert.Contains("reorder the levels of 3P", run.Error, StringComparison.Ordinal);
        Assert.Empty(Run.Of("terms", "Al", "--dirac", "--optimise").Error);
    }

    [Theory]
    [InlineData("singlet of 1s 2s lies too low", "terms", "Fe24+", "--conf", "1s 2s")]
    [InlineData("singlet of 1s 2s lies too low", "terms", "Fe24+", "--conf", "1s 2s", "--dirac")]
    [InlineData("may lie too low", "atom", "Ne+", "--conf", "1s1 2s2 2p6", "--dirac")]
    public void ALevelAboveAnotherOfItsSymmetryHasANote(string note, params string[] arguments) =>
        Assert.Contains(note, Run.Of(arguments).Output.ReplaceLineEndings(" "), StringComparison.Ordinal);

    [Fact]
    public void TheDiagramOfIronNamesEveryLevelAndHasAKey()
    {
        using var folder = new ScratchFolder();
        Run.Of("terms", "Fe", "--dirac", "--breit", "--out", folder["fe.svg"]);
        string svg = File.ReadAllText(folder["fe.svg"]);
        Assert.Equal(34, Regex.Count(svg, "(?<=>|, )[135][SPDFGHI](?=[ ,<])"));
        Assert.Contains("2S + 1 = 5", svg, StringComparison.Ordinal);
        Assert.Contains("Dirac", svg, StringComparison.Ordinal);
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
