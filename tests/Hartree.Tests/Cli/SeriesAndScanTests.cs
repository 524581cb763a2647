using System.Text.Json;
using System.Xml.Linq;
using Hartree.Atoms.Configurations;
using Hartree.Cli.Options.Molecular;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public sealed class SeriesAndScanTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public SeriesAndScanTests()
    {
        File.WriteAllText(folder["h2"], "units bohr\nH 0 0 0\nH 1 1 1\n");
        File.WriteAllText(folder["water"], "O\nH 1 r\nH 1 r 2 a\nr = 0.96\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("3p..5p", "3p|4p|5p")]
    [InlineData("3d6 4P .. 5P 4s", "3d6 4p 4s|3d6 5p 4s")]
    [InlineData("[Ar]3d6.4s1.4p1..5p1", "[Ar]3d6.4s1.4p1|[Ar]3d6.4s1.5p1")]
    [InlineData("4s..4f", "4s|4p|4d|4f")]
    [InlineData("2s..3s 2p..3p", "2s 2p|3s 3p")]
    public void ASeriesRunsThroughOneQuantumNumber(string text, string members) =>
        Assert.Equal(members.Split('|'), ConfigurationSeries.Expand([text]).Select(texts => texts[0]));

    [Theory]
    [InlineData("5p..3p", "backwards")]
    [InlineData("3p..5d", "share")]
    [InlineData("3p..", "each side")]
    [InlineData("3p..999p", "no subshell")]
    [InlineData("3s..4s 3p..5p", "equally long")]
    public void ABadSeriesIsRefused(string text, string cause) =>
        Assert.Contains(cause, Run.Of("Na", "--conf", text).Error);

    [Fact]
    public void OneElectronSeriesFollowBohr()
    {
        var energies = Results("H..He+", "--conf", "2p..4p").Select(Energy);
        var exact =
            from z in Enumerable.Range(1, 2)
            from n in Enumerable.Range(2, 3)
            select -0.5 * z * z / (n * n);
        Assert.Equal(exact, energies, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory]
    [InlineData("r=0.8..1.1:0.1", new[] { 0.8, 0.9, 1.0, 1.1 })]
    [InlineData("1-2=3..1:0.8", new[] { 3, 2.2, 1.4 })]
    [InlineData("a = 90, 1D2", new[] { 90.0, 100 })]
    public void AScanHasTheValuesThatWereMeant(string text, double[] values) =>
        Assert.Equal(values, ScanRange.Parse(text).Values);

    // Szabo and Ostlund, Modern Quantum Chemistry, section 3.5.2: −1.1167 hartree at 1.4 bohr.
    [Fact]
    public void ADistanceIsScannedInTheUnitOfTheFile()
    {
        var points = Results("mol", folder["h2"], "--basis", "STO-3G", "--scan", "1-2=1..2:0.2");
        Assert.Equal(6, points.Length);
        const string scan = """{"name":"1-2","value":1.4,"unit":"bohr","jump":false,"lower_energy":null}""";
        Assert.Equal(scan, points[2].GetProperty("scan").GetRawText());
        Assert.Equal(-1.1167, Energy(points[2]), 5e-5);
    }

    [Fact]
    public void APointStartsFromTheLastAndEndsAsItWouldAlone()
    {
        string[] water = ["mol", folder["water"], "--basis", "6-31G"];
        string[] files = ["--out", folder["s.csv"], "--out", folder["s.svg"], "--out", folder["s.html"]];
        var last = Results([.. water, "--scan", "a=104,105", .. files])[1];
        var alone = Results([.. water, "--set", "a=105"])[0];
        static double Guess(JsonElement result) => result.GetProperty("history")[0].GetProperty("energy").GetDouble();
        Assert.Equal(Energy(alone), Energy(last), 1e-9);
        Assert.InRange(Guess(last) - Energy(last), 0, 0.01 * (Guess(alone) - Energy(alone)));
        Assert.StartsWith(FormattableString.Invariant($"105,{Energy(last)},"), File.ReadAllLines(folder["s.csv"])[2]);
        Assert.Contains("degree", XDocument.Load(folder["s.svg"]).Root!.Value);
        Assert.Contains("<svg", File.ReadAllText(folder["s.html"]));
    }

    [Theory]
    [InlineData("1-3=1..2", "no atom 3")]
    [InlineData("1-1=1..2", "different atoms")]
    [InlineData("1-2=0..2", "above 0")]
    [InlineData("1-2=1,0.001", "coincide")]
    [InlineData("1-2=1..2:0", "step")]
    [InlineData("1-2=1..1", "different ends")]
    [InlineData("1-2=1..x", "'x'")]
    [InlineData("r=1..2", "no variable")]
    [InlineData("1..2", "expected a variable")]
    public void ABadScanIsRefused(string scan, string cause)
    {
        var run = Run.Of("mol", folder["h2"], "--basis", "STO-3G", "--scan", scan);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static double Energy(JsonElement result) => result.GetProperty("energy").GetProperty("total").GetDouble();

    private static JsonElement[] Results(params string[] args)
    {
        var run = Run.Of([.. args, "--json", "--threads", "1"]);
        Assert.True(run.ExitCode == 0, run.Error);
        string[] lines = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => JsonElement.Parse(line))];
    }
}
