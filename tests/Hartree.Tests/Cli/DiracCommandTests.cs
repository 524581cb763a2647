using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

public class DiracCommandTests
{
    [Fact]
    public void TheReportNamesTheTheoryAndTheNucleus()
    {
        string report = Succeed("Ne --dirac --nucleus uniform --nuclear-radius 3.0055 --properties").Output;
        Assert.Contains("Dirac–Fock average", report);
        Assert.Contains("c = 137.035999084", report);
        Assert.Contains("Nucleus: uniform, rms radius 3.0055 fm (given).", report);
        Assert.DoesNotContain("Total with the shift", report);
        Assert.Matches(@"(?s)Nucleus.*Gaussian .* fm.*Fermi .* fm.*Dirac–Fock", Succeed("H..Be --dirac").Output);
    }

    [Fact]
    public void OnlyDiracResultsHaveTheFieldsOfDirac()
    {
        var json = Succeed("B --dirac --nucleus gauss --nuclear-radius 2.4 --speed-of-light 140 --json").Json;
        Assert.Equal(
            """{"nucleus":"gauss","nuclear_radius_fm":2.4,"radius_source":"given","mass_number":null,"""
            + "\"speed_of_light\":140,\"breit\":false}",
            json.GetProperty("dirac").GetRawText());
        JsonElement[] orbitals = [.. json.GetProperty("orbitals").EnumerateArray()];
        Assert.Equal([-1, -1, 1, -2], orbitals.Select(o => o.GetProperty("kappa").GetInt32()));
        Assert.Equal([0.5, 0.5, 0.5, 1.5], orbitals.Select(o => o.GetProperty("j").GetDouble()));
        Assert.Equal(JsonValueKind.Null, json.GetProperty("relativistic_shift").ValueKind);
        Assert.DoesNotMatch("\"(dirac|kappa|j)\"", Succeed("B --json").Output);
    }

    [Theory]
    [InlineData("Xe")]
    [InlineData("U89+ --breit")]
    [InlineData("Ne --nucleus point")]
    [InlineData("Na --conf 4p+")]
    public void ThePrintedDigitsAreThoseOfHighPrecision(string state)
    {
        string[] rough = Numbers(Succeed($"{state} --dirac --properties").Output);
        string[] fine = Numbers(Succeed($"{state} --dirac --properties --precision high").Output);
        Assert.Equal(fine.Length, rough.Length);
        foreach (var (printed, better) in rough.Zip(fine))
            Assert.Equal(Number(better), Number(printed), LastUnit(printed));
    }

    [Fact]
    public void TablesAndPagesHaveBothComponents()
    {
        using var folder = new ScratchFolder();
        Succeed("U90+ --dirac", "--out", folder["u.csv"], "--out", folder["u.svg"], "--out", folder["u.html"]);
        string[] lines = File.ReadAllLines(folder["u.csv"]);
        Assert.Contains("1s P (bohr^-1/2),1s Q (bohr^-1/2)", lines[0]);
        double[][] rows = [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), Number))];
        Assert.All(rows, row => Assert.Equal(2 * (row[1] * row[1] + row[2] * row[2]), row[3], 1e-10));
        Assert.Equal(2, rows.Zip(rows.Skip(1), (a, b) => (b[0] - a[0]) * (a[3] + b[3]) / 2).Sum(), 1e-3);
        Assert.Contains(">Q<", File.ReadAllText(folder["u.svg"]));
        Assert.DoesNotContain("Local accuracy", File.ReadAllText(folder["u.html"]));
    }

    [Fact]
    public void SummariesNameTheNucleus()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["jobs.txt"], "He --dirac --nucleus point\n");
        Succeed("H He --dirac --nucleus point", "--out", folder["range.csv"]);
        Succeed("batch", folder["jobs.txt"], "--out", folder["batch.csv"]);
        foreach (string[] lines in new[] { folder["range.csv"], folder["batch.csv"] }.Select(File.ReadAllLines))
        {
            Assert.EndsWith(",nucleus,nuclear_radius_fm,speed_of_light,breit", lines[0]);
            Assert.EndsWith(",point,,137.035999084,false", lines[^1]);
        }
    }

    [Fact]
    public void EitherTheoryStartsTheOtherButFreezesOnlyItsOwn()
    {
        using var folder = new ScratchFolder();
        string dirac = folder["dirac.json"], plain = folder["plain.json"];
        double relativistic = Succeed("Ne --dirac --json --out", dirac).Energy;
        double classical = Succeed("Ne --json --out", plain).Energy;
        Assert.Equal(relativistic, Succeed("Ne --dirac --json --from", plain).Energy, 1e-7);
        Assert.Equal(classical, Succeed("Ne --json --from", dirac).Energy, 1e-8);
        Assert.Equal(relativistic, Succeed("Ne --dirac --json --vary none --from", dirac).Energy, 1e-10);
        Assert.Contains("Add --dirac", Refuse("Ne --vary 2p --from", dirac));
        Assert.Contains("no small component", Refuse("Ne --dirac --vary 2p --from", plain));
        Assert.Contains("another c", Refuse("Ne --dirac --speed-of-light 200 --vary 2p --from", dirac));
        Assert.Contains("another shape", Succeed("Ne --dirac --nucleus gauss --json --vary 2p --from", dirac).Output);
        Assert.Contains("without --dirac", Refuse("local-energy", dirac));
    }

    [Fact]
    public void ASeriesOfOneJRunsOverAFrozenCore()
    {
        using var folder = new ScratchFolder();
        double core = Succeed("Na+ --dirac --json --out", folder["core.json"]).Energy;
        var series = Succeed("Na --dirac --conf 3p-..5p- --vary 3p..5p --json --from", folder["core.json"]);
        Run[] members = [.. series.Output.Trim().Split('\n').Select(line => series with { Output = line })];
        var outer = Array.ConvertAll(members, member => member.Json.GetProperty("orbitals").EnumerateArray().Last());
        Assert.Equal(["3p-", "4p-", "5p-"], outer.Select(o => o.GetProperty("label").GetString()));
        // Koopmans' theorem is exact over a frozen core.
        foreach (var (member, orbital) in members.Zip(outer))
            Assert.Equal(orbital.GetProperty("energy").GetDouble(), member.Energy - core, 1e-7);
    }

    [Theory]
    [InlineData("--spectrum 3s", "frozen core")]
    [InlineData("--dipoles", "Leave out --dirac")]
    [InlineData("--local-energy", "without --dirac")]
    [InlineData("--out x.bsw", "small components")]
    [InlineData("--out wfn.inp", "small components")]
    [InlineData("--out x.sto", "small components")]
    public void WhatIsNonRelativisticIsRefused(string option, string advice) =>
        Assert.Contains(advice, Refuse($"Na --dirac {option}"));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double LastUnit(string number)
    {
        string[] parts = number.Split('e');
        int decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        return Math.Pow(10, (parts is [_, var exponent] ? Number(exponent) : 0) - decimals);
    }

    // Those in the rows of the tables. The radius at which an orbital ends belongs to the grid.
    private static string[] Numbers(string report)
    {
        var rows = report.Split('\n').Select(line => line.Split("  ", StringSplitOptions.TrimEntries).ToList());
        List<string> numbers = [];
        bool endsInRadius = false;
        foreach (var cells in rows)
        {
            endsInRadius = cells[^1] == "max r" || (endsInRadius && cells.Count > 1);
            var kept = cells.SkipLast(endsInRadius ? 1 : 0);
            numbers.AddRange(kept.Where(cell => Regex.IsMatch(cell, @"^-?\d+(\.\d+)?(e[+-]\d+)?$")));
        }
        return [.. numbers];
    }

    private static Run Succeed(string line, params string[] more)
    {
        var run = Run.Of([.. line.Split(' '), .. more]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    private static string Refuse(string line, params string[] more)
    {
        var run = Run.Of([.. line.Split(' '), .. more]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        return run.Error;
    }
}
