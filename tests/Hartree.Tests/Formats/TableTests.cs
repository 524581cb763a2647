using System.CommandLine;
using System.Globalization;
using Hartree.Atoms;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Tables;
using Hartree.Formats;
using Hartree.Tests.Atoms;

namespace Hartree.Tests.Formats;

public class TableTests
{
    [Fact]
    public void TextIsQuotedAndNeverAFormula() => Assert.Equal(
        "a,\"b,c\"\n'=1+1,'-x,\"say \"\"so\"\"\",-0.1,,,true,3\n",
        DelimitedText.Render(',', ["a", "b,c"], [["=1+1", "-x", "say \"so\"", -0.1, double.NaN, null, true, 3]]));

    [Fact]
    public void HydrogensTableIsTheExactFunction()
    {
        string text = RadialTable.Render(Atom.Parse("H").Solved(), '\t');
        Assert.Matches(@"^# r \(bohr\)\t1s P = rR .*\t.* H 1s1 2S\t.*\n0\t0\t0\tInfinity\t1\t", text);
        Assert.All(Rows(text, '\t'), row => Assert.Equal(2 * row[0] * Math.Exp(-row[0]), row[1], 1e-5));
    }

    [Fact]
    public void StraightLinesThroughTheDensityEncloseTheElectrons()
    {
        double[][] rows = Rows(RadialTable.Render(Atom.Parse("Fe").Solved(), ','), ',');
        Assert.Equal(26, rows.Zip(rows.Skip(1), (a, b) => 0.5 * (a[^4] + b[^4]) * (b[0] - a[0])).Sum(), 0.01);
    }

    [Fact]
    public void TheExtensionPicksTheFormat()
    {
        using var folder = new ScratchFolder();
        var command = new Command("atom");
        var outputs = new AtomOutputs(command);
        var helium = Atom.Parse("He").Solved();
        var parsed = command.Parse(["--out", folder["a.JSON"], "--out", folder["a.Tsv"]]);
        outputs.Check(parsed, 1, AtomicBasis.Splines);
        outputs.Write(parsed, helium);
        Assert.Equal(helium.Energy, SavedState.LoadAtom(folder["a.JSON"]).Energy, 1e-13);
        Assert.StartsWith("# r (bohr)\t", File.ReadAllText(folder["a.Tsv"]));
        var tooMany = Assert.Throws<InputException>(() => outputs.Check(parsed, 2, AtomicBasis.Splines));
        Assert.Contains("--json", tooMany.Message);
        var unknown = command.Parse(["--out", "a.doc"]);
        var badExtension = Assert.Throws<InputException>(() => outputs.Check(unknown, 1, AtomicBasis.Splines));
        Assert.Contains(".csv", badExtension.Message);

        var toTable = command.Parse(["--out", folder["all.csv"]]);
        outputs.Write(toTable, [new SpeciesSummary(helium), new SpeciesSummary(helium)], [], table: null);
        string[][] cells = [.. File.ReadLines(folder["all.csv"]).Select(line => line.Split(','))];
        int column = Array.IndexOf(cells[0], "energy_hartree");
        Assert.Equal(helium.Energy, double.Parse(cells[2][column], CultureInfo.InvariantCulture));
    }

    private static double[][] Rows(string text, char separator)
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        var lines = text.TrimEnd().Split('\n').Skip(1);
        return [.. lines.Select(line => Array.ConvertAll(line.Split(separator), Number))];
    }
}
