using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Formats;
using Hartree.Formats.Text;
using Hartree.Tests.Atoms;
using Hartree.Tests.Cli;

namespace Hartree.Tests.Formats;

public sealed class GraspFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Ne", "2s2 2p6", "fermi")]
    [InlineData("Yb", "4f14 6s2", "fermi")]
    [InlineData("U89+", "1s2 2p-", "point")]
    [InlineData("Li", "10d", "gauss")]
    public void FrozenOrbitalsGiveTheEnergyBack(string species, string configuration, string nucleus)
    {
        string[] state = [species, "--dirac", "--conf", configuration, "--nucleus", nucleus, "--json"];
        var first = Run.Of([.. state, "--out", folder["x.w"]]);
        var second = Run.Of([.. state, "--from", folder["x.w"], "--vary", "none"]);
        Assert.Equal(0, second.ExitCode);
        Assert.Equal(Total(first), Total(second), 1e-8);
    }

    // With Z = c, the P of 1s holds little more than half of the norm.
    [Fact]
    public void AFileWithLargeSmallComponentsIsRead()
    {
        string[] state = ["Ne", "--dirac", "--speed-of-light", "10", "--json"];
        var first = Run.Of([.. state, "--out", folder["x.w"]]);
        var second = Run.Of([.. state, "--from", folder["x.w"]]);
        Assert.Equal(0, second.ExitCode);
        Assert.Equal(Total(first), Total(second), 1e-6);
    }

    // From GRASP's rmcdhf for neon-20: n, κ, the binding energy, the leading coefficient, and P and Q at the first
    // point after r = 0.
    [Fact]
    public void TheRecordsAreThoseThatGraspWrites()
    {
        (int N, int Kappa, double Energy, double Leading, double P, double Q)[] expected =
        [
            (1, -1, 32.817431, 61.98, 6.355e-7, 0), (2, -1, 1.935836, 14.59, 1.496e-7, 0),
            (2, 1, 0.852833, 0.01139, 0, 3.201e-9), (2, -2, 0.848265, 28.13, 2.958e-15, 0),
        ];
        OrbitalFile.SaveGrasp(Atom.Parse("Ne").WithDirac().Solved(), folder["ne.w"]);
        var file = new FortranRecords(File.ReadAllBytes(folder["ne.w"]), "ne.w");
        file.Next("the signature", 6);
        Assert.Equal("G92RWF", file.Text(6));
        foreach (var orbital in expected)
        {
            file.Next("the header", 20);
            Assert.Equal((orbital.N, orbital.Kappa), (file.Integer(), file.Integer()));
            Assert.Equal(orbital.Energy, file.Real(), 1e-4);
            int points = file.Integer();
            file.Next("the components", 8 * (2 * points + 1));
            Assert.Equal(1, file.Real() / orbital.Leading, 0.01);
            double p = file.Reals(points)[1];
            double q = file.Reals(points)[1];
            Assert.Equal(1, orbital.Kappa < 0 ? p / orbital.P : q / orbital.Q, 0.01);
            file.Next("the radii", 8 * points);
            Assert.Equal(2e-7 * (Math.Exp(0.05) - 1), file.Reals(points)[1], 1e-20);
        }
        Assert.True(file.AtEnd);
    }

    [Theory]
    [InlineData("137.035999084", "140", 2)]
    [InlineData("137.035999084", "1e6", 2)]
    [InlineData("100", "137.035999084", 2)]
    [InlineData("100", "100", 0)]
    [InlineData("1e6", "1e6", 0)]
    [InlineData("137.035999139", "137.035999084", 0)]
    public void OrbitalsAreFrozenOnlyAtTheirOwnSpeedOfLight(string written, string read, int exitCode)
    {
        Run.Of("Be", "--dirac", "--speed-of-light", written, "--out", folder["x.w"]);
        string[] start = ["Be", "--dirac", "--speed-of-light", read, "--from", folder["x.w"]];
        var run = Run.Of([.. start, "--vary", "2s"]);
        Assert.Equal((exitCode, exitCode == 2), (run.ExitCode, run.Error.Contains("another c")));
        Assert.Equal(0, Run.Of(start).ExitCode);
    }

    [Fact]
    public void TheFileStartsANonRelativisticAtom()
    {
        Run.Of("Ne", "--dirac", "--out", folder["x.w"]);
        Assert.Equal(-128.54709811, Total(Run.Of("Ne", "--from", folder["x.w"], "--json")), 1e-7);
    }

    [Fact]
    public void AMissingJIsNotTakenFromTheOther()
    {
        Run.Of("B", "--dirac", "--conf", "2s2 2p-", "--out", folder["x.w"]);
        Assert.NotNull(OrbitalFile.Read(folder["x.w"]).Find(Subshell.OfKappa(2, 1), asSpinor: true));
        var run = Run.Of("B", "--dirac", "--conf", "2s2 2p+", "--from", folder["x.w"], "--vary", "none");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Cannot freeze 2p+", run.Error);
    }

    [Fact]
    public void WhatTheFileCannotHoldIsRefused()
    {
        Assert.Contains("too coarse", Run.Of("H", "--dirac", "--conf", "40s", "--out", folder["h.w"]).Error);
        var plain = Atom.Parse("He").Solved();
        var error = Assert.Throws<InputException>(() => OrbitalFile.SaveGrasp(plain, folder["he.w"]));
        Assert.Contains("--dirac", error.Message);
    }

    private static double Total(Run run) => run.Json.GetProperty("energy").GetProperty("total").GetDouble();
}
