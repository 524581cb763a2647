using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>What is kept of one point of a scan.</summary>
internal sealed record ScanPoint(double Value, double Energy, double SSquared, double Dipole, bool? Stable, int Iterations, string? Failure)
{
    public static ScanPoint Of(double value, MoleculeResult result) =>
        new(value, result.Energy, result.SSquared, result.Dipole.Length, result.IsStable, result.Iterations, result.Failure);
}

/// <summary>The field that a scan puts before the JSON of each molecule.</summary>
internal sealed record ScanJson(ScanValueJson Scan);

internal sealed record ScanValueJson(string Name, double Value, string Unit);

/// <summary>A scan as CSV or TSV, one row a point, with every digit. Scripts rely on these names: only add to them.</summary>
internal static class ScanTable
{
    public static string Render(string name, string unit, IEnumerable<ScanPoint> points, char separator) => DelimitedText.Render(
        separator, ["value", "energy_hartree", "s_squared", "dipole", "stable", "iterations", "converged", "failure", "name", "unit"],
        points.Select(p => new object?[]
        {
            p.Value, p.Energy, p.SSquared, p.Dipole, p.Stable, p.Iterations, p.Failure is null, p.Failure, name, unit,
        }));
}
