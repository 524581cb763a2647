using System.Text.Json;
using Hartree.Chemistry;

namespace Hartree.Tests.Cli;

public sealed class FormFactorCommandTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void HydrogenHasItsClosedForms()
    {
        var json = Succeed("H --form-factors 0..1:0.5 --json").Json;
        var factor = json.GetProperty("form_factors")[1];
        double exact = Math.Pow(1 + Math.Pow(Math.PI * Units.AngstromsPerBohr, 2), -2);
        Assert.Equal(["s", "xray", "electron", "shells"], Names(factor));
        Assert.Equal(["label", "j0", "j2", "j4", "j6"], Names(factor.GetProperty("shells")[0]));
        Assert.Equal(exact, factor.GetProperty("xray").GetDouble(), 1e-7);
        Assert.Equal(22.5, json.GetProperty("orbitals")[0].GetProperty("mean_r_fourth").GetDouble(), 1e-5);
        Assert.Equal(315, json.GetProperty("orbitals")[0].GetProperty("mean_r_sixth").GetDouble(), 1e-4);
    }

    [Fact]
    public void AnIonInASphereHasItsReportAndItsFits()
    {
        const string Line = "O2- --watson 2,2.66 --form-factors 0 --fit-gaussians";
        Assert.Matches(@"(?s)Watson sphere.*2\.66 bohr.*1\.4076.*0 +10\.00000 +-.*xray 0\.\.6", Succeed(Line).Output);
        var json = Succeed($"{Line} --json").Json;
        Assert.Equal("""{"charge":2,"radius":2.66}""", json.GetProperty("watson").GetRawText());
        Assert.Equal(4, json.GetProperty("gaussian_fits")[0].GetProperty("a").GetArrayLength());
    }

    [Fact]
    public void ARangeGoesToATableAPlotAndAPage()
    {
        string[] files = [.. "f.csv f.svg f.html".Split(' ').Select(name => Path.Combine(folder.FullName, name))];
        var run = Run.Of(["B..C", "--dirac", "--form-factors", "0,1", .. files.SelectMany(f => new[] { "--out", f })]);
        Assert.Equal(0, run.ExitCode);
        string[] lines = File.ReadAllLines(files[0]);
        Assert.StartsWith("species,state,s,xray,electron,j0_2p", lines[0]);
        Assert.Equal(5, lines.Length);
        Assert.Contains("magnetic", File.ReadAllText(files[1]));
        Assert.Contains("Magnetic form factors of 2p+ in C", File.ReadAllText(files[2]));
    }

    [Fact]
    public void AnIonInASphereHasAPageAndItsSavedStateAsksForTheSphere()
    {
        string page = Path.Combine(folder.FullName, "o.html");
        string state = Path.Combine(folder.FullName, "o.json");
        Assert.Equal(0, Run.Of("O2-", "--watson", "2,2.66", "--fit-gaussians", "--out", page, "--out", state).ExitCode);
        Assert.Contains("X-ray error", File.ReadAllText(page));
        Assert.Contains("repeat --watson 2,2.66", Run.Of("O2-", "--from", state, "--vary", "none").Error);
    }

    [Fact]
    public void AnUnboundIonIsToldOfTheSphere()
    {
        var run = Run.Of("O2-");
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("--watson 2,", run.Error);
    }

    [Theory]
    [InlineData("--form-factors -0.1", "--form-factors")]
    [InlineData("--form-factors 1,12.5", "0 to 12")]
    [InlineData("--watson 2", "--watson")]
    [InlineData("--watson 2,0", "radius")]
    [InlineData("--watson 1,3 --dipoles", "--watson")]
    [InlineData("--watson 1,3 --local-energy", "--watson")]
    public void BadInputIsRefusedBeforeTheSolve(string options, string expected)
    {
        var run = Run.Of(["Li", .. options.Split(' ')]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error);
    }

    private static IEnumerable<string> Names(JsonElement json) => json.EnumerateObject().Select(field => field.Name);

    private static Run Succeed(string line)
    {
        var run = Run.Of(line.Split(' '));
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }
}
