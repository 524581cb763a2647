using System.IO.Compression;
using Hartree.Cli.Batch;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>The answer and the verdict come first, and iterations only on request or after a failure.</summary>
public sealed class ReportOpeningTests : IDisposable
{
    private const string Hydrogen = "'H 0 0 0; H 0 0 0.74' --basis 6-31G";
    private const string Iterations = "Iteration +energy/hartree";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("He", @"Energy -2\.86168\d* hartree\. Converged and checked\.")]
    [InlineData("H..Li", @"3 states, from H to Li\. All converged and checked\.")]
    [InlineData("terms C", @"Lowest energy -37\.68\d+ hartree, of 3P\. Converged and checked\.")]
    [InlineData("terms B --dirac", @"Lowest energy -24\.53\d+ hartree, of 2Po? with J = 1/2\. Converged and checked\.")]
    [InlineData(Hydrogen, @"Energy -1\.1267\d+ hartree\. Converged and checked; stable within RHF\.")]
    [InlineData($"{Hydrogen} --optimize", @"Energy -1\.1268\d+ hartree\. The geometry is a minimum")]
    [InlineData($"{Hydrogen} --scan 1-2=0.6..0.8:0.1", @"Lowest energy -1\.12\d+ hartree, at r\(1,2\) = 0\.7 ")]
    public void ASuccessOpensWithItsAnswer(string line, string answer)
    {
        string report = Of(line).Output;
        Assert.Matches($@"^(.*\n\n)?{answer}", report);
        Assert.DoesNotMatch(Iterations, report);
        Assert.Matches(Iterations, Of($"{line} --verbose").Output);
    }

    [Theory]
    [InlineData("Ne")]
    [InlineData("terms C")]
    [InlineData(Hydrogen)]
    [InlineData($"{Hydrogen} --scan 1-2=0.6..0.8:0.1")]
    public void AFailureOpensWithItsCauseAndShowsItsIterations(string line)
    {
        var run = Of($"{line} --max-iterations 1");
        Assert.Equal(3, run.ExitCode);
        Assert.Matches(@"^.*\n\n.*FAILED", run.Output);
        Assert.Matches(Iterations, run.Output);
    }

    [Fact]
    public void ALocalEnergyOpensWithItsMeanError()
    {
        Of("He --out", folder["he.json"]);
        string report = Of("local-energy", folder["he.json"]).Output;
        Assert.Matches(@"^.*\n\nEnergy -2\.8616\d+ hartree\. The mean of \|E_L - E\| is \d\.\de-", report);
    }

    [Theory]
    [InlineData("He")]
    [InlineData("He --verbose")]
    [InlineData("terms C --verbose")]
    [InlineData(Hydrogen)]
    [InlineData($"{Hydrogen} --verbose")]
    public void ALogHoldsTheReportOfARunThatPrintsJson(string line)
    {
        Assert.StartsWith("{", Of($"{line} --json --out", folder["x.log"]).Output);
        Assert.Equal(Of(line).Output, File.ReadAllText(folder["x.log"]));
    }

    [Theory]
    [InlineData("He")]
    [InlineData(Hydrogen)]
    public void AnNpzFileIsAnArchiveOfNumPyArrays(string line)
    {
        Assert.Equal(0, Of($"{line} --out", folder["x.npz"]).ExitCode);
        using var archive = ZipFile.OpenRead(folder["x.npz"]);
        Assert.NotEmpty(archive.Entries);
        Assert.All(archive.Entries, entry =>
        {
            using var reader = new BinaryReader(entry.Open());
            Assert.Equal([0x93, .. "NUMPY"u8], reader.ReadBytes(6));
        });
    }

    private static Run Of(string line, params string[] more) =>
        Run.Of([.. ShellWords.Split(line).Words ?? [], .. more]);
}
