using Hartree.Molecules.Scans;

namespace Hartree.Cli.Reports.Tables;

/// <summary>A scan as CSV or TSV, one row a point, with every digit.</summary>
internal static class ScanTable
{
    public static string Render(string name, string unit, IEnumerable<ScanPoint> points, char separator)
    {
        // Scripts rely on these names and their order: only add to them.
        string[] headers =
        [
            "value", "energy_hartree", "s_squared", "dipole", "stable", "iterations", "converged", "failure",
            "name", "unit", "jump", "lower_energy_hartree", "steps",
        ];
        return DelimitedText.Render(separator, headers, points.Select(Row));

        object?[] Row(ScanPoint p) =>
        [
            p.Value, p.Energy, p.SSquared, p.Dipole, p.Stable, p.Iterations, p.Failure is null, p.Failure,
            name, unit, p.JumpFrom is not null, p.LowerEnergy, p.Steps,
        ];
    }
}
