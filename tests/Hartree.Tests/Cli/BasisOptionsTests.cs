using System.CommandLine;
using Hartree.Atoms.Model;
using Hartree.Cli.Options.Atomic;
using Hartree.Cli.Running;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public sealed class BasisOptionsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public BasisOptionsTests()
    {
        File.WriteAllText(folder["one"], "1s 1.6875");
        File.WriteAllText(folder["five"], "1s 1\n2p 1\n1s 3 optimise\n3d 1\n2p 3");
        File.WriteAllText(folder["long"], "laguerre 1..30 s 2");
    }

    public void Dispose() => folder.Dispose();

    // With one exponent ζ, helium has E = ζ² − 27ζ/8.
    [Fact]
    public void HeliumInOneFunctionIsWrittenAndReadBack()
    {
        var run = Hartree("He --basis @one --out @he.sto --out @he.basis --out @he.txt --out @he.json");
        Assert.Contains("1s        1.687500  1.0000000", run.Output);
        Assert.Contains("-2.84765625  -5.695312  2.847656  -2.000000", File.ReadAllText(folder["he.txt"]));
        Assert.Contains("0.843750000000", File.ReadAllText(folder["he.sto"])); // The cusp, ζ/Z.
        foreach (string file in new[] { "he.sto", "he.basis", "he.json" })
        {
            var energy = Hartree($"He --basis @{file} --json").Json.GetProperty("energy");
            Assert.Equal(-729.0 / 256, energy.GetProperty("total").GetDouble(), 1e-12);
        }
    }

    [Fact]
    public void ALongExpansionGoesOnlyToAFile()
    {
        Assert.DoesNotContain("Laguerre 30s", Hartree("He --basis @long --out @he.txt").Output);
        Assert.Contains("Laguerre 30s", File.ReadAllText(folder["he.txt"]));
    }

    [Fact]
    public void AFailedSolveIsMarkedInEveryFile()
    {
        const string Outputs = "--out @he.sto --out @he.basis --out @he.txt";
        var run = Hartree($"He --basis @five --optimise-exponents none --max-iterations 0 {Outputs}");
        Assert.Equal(ExitCode.NotConverged, run.ExitCode);
        foreach (string file in new[] { "he.sto", "he.basis", "he.txt" })
            Assert.Contains("NOT CONVERGED", File.ReadAllText(folder[file]));
        Assert.Equal(ExitCode.Success, Hartree("He --basis @he.sto").ExitCode);
    }

    [Theory]
    [InlineData("", "2")]
    [InlineData("--optimise-exponents all", "0 1 2 3 4")]
    [InlineData("--optimise-exponents none", "")]
    [InlineData("--optimize-exponents P,d", "1 3 4")]
    [InlineData("--optimise-exponents 1,3-5", "0 2 3 4")]
    public void ExponentsAreChosenByLetterOrPlace(string words, string places)
    {
        var command = new Command("atom");
        var options = new BasisOptions(command);
        var basis = Assert.IsType<GivenBasis>(options.Read(command.Parse(Words($"--basis @five {words}"))));
        Assert.Equal(places, string.Join(' ', basis.Free));
    }

    [Theory]
    [InlineData("--basis slatter", "Did you mean 'slater'?")]
    [InlineData("--basis @missing", "no such file")]
    [InlineData("--basis-size 2s", "--basis-size has a meaning only")]
    [InlineData("--basis @one --basis-tolerance 1e-3", "--basis-tolerance has a meaning only")]
    [InlineData("--basis slater --basis-size 2s --basis-tolerance 1e-3", "--basis-tolerance has a meaning only")]
    [InlineData("--basis slater --optimise-exponents all", "--optimise-exponents has a meaning only")]
    [InlineData("--basis @five --optimise-exponents f", "(s,p,d)")]
    [InlineData("--basis @five --optimise-exponents 0", "from 1 to 5")]
    [InlineData("--basis @five --optimise-exponents 4-6", "from 1 to 5")]
    [InlineData("--out @a.json --out @a.txt", "only analytic functions")]
    [InlineData("--basis laguerre --out @a.json --out @a.sto", "only uncontracted Slater functions")]
    [InlineData("--basis @long --out @a.json --out @a.sto", "only uncontracted Slater functions")]
    public void WhatCannotWorkIsRefusedBeforeSolving(string words, string cause)
    {
        var run = Hartree($"He {words}");
        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["five", "long", "one"], folder.Names);
    }

    private Run Hartree(string line) => Run.Of(Words(line));

    // A word that starts with @ is a file in the folder.
    private string[] Words(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, word => word[0] == '@' ? folder[word[1..]] : word);
    }
}
