using System.Globalization;
using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;

namespace Hartree.Benchmarks.States;

/// <summary>Compares every number in the tables of two reports of one state.</summary>
internal static class PrintedDigits
{
    // These describe the grid and the iteration, and not the atom. So does the cusp, whose exact value is known.
    private static readonly string[] Diagnostics = ["cusp", "cusp/exact", "max r", "last spline"];

    /// <summary>For each number, how far the two are apart, in units of the last digit of the shorter.</summary>
    public static IEnumerable<(string Quantity, string Detail, double Units)> Differences(
        AtomResult normal, AtomResult high)
    {
        foreach (var (rough, fine) in Tables(normal).Zip(Tables(high)))
        {
            bool listsEnergies = rough.Columns[0].Header == "Energy";
            var rows = rough.Rows.Where(row => !IsPseudostate(row));
            foreach (var (roughRow, fineRow) in rows.Join(fine.Rows, row => row[0], row => row[0], (a, b) => (a, b)))
            {
                string label = roughRow[0].Trim();
                for (int c = 1; c < roughRow.Length; c++)
                {
                    string header = rough.Columns[c].Header;
                    if (Diagnostics.Contains(header) || Read(roughRow[c]) is not { } a || Read(fineRow[c]) is not { } b)
                        continue;
                    string quantity = listsEnergies ? $"{label.Split(',')[0].Trim()} in {header}" : header;
                    string detail = $"{label}: {header} is {roughRow[c].Trim()} for {fineRow[c].Trim()}";
                    yield return (quantity, detail, Math.Abs(a.Value - b.Value) / Math.Max(a.Unit, b.Unit));
                }
            }
        }
    }

    // Pseudostates belong to the grid, which the precisions do not share.
    private static bool IsPseudostate(string[] row) =>
        row[^1] is "confined" or "continuum" || row[0].EndsWith("pseudostates", StringComparison.Ordinal);

    private static IEnumerable<Table> Tables(AtomResult result)
    {
        var request = new PropertyRequest { Orbitals = true, SlaterIntegrals = true };
        // The spectrum and the transitions of a lone valence electron.
        var outermost = result.Orbitals[^1];
        bool coreIsClosed = result.Orbitals.SkipLast(1).All(o => o.Occupation == o.Subshell.Capacity);
        bool isLone = outermost.Occupation == 1 && coreIsClosed && result.Atom.Dirac is null;
        if (isLone && result.Orbitals.All(o => o.N + o.L <= outermost.N + outermost.L))
            request = request with { Spectra = [outermost.Label], Dipoles = true };
        var properties = AtomProperties.Of(result, request);
        return AtomReport.Of(result).Concat(PropertyReport.Of(properties)).OfType<Table>();
    }

    private static (double Value, double Unit)? Read(string cell)
    {
        if (!double.TryParse(cell, CultureInfo.InvariantCulture, out double value))
            return null;
        string[] parts = cell.Trim().Split('e');
        int decimals = parts[0].Contains('.') ? parts[0].Length - 1 - parts[0].IndexOf('.') : 0;
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return (value, Math.Pow(10, exponent - decimals));
    }
}
