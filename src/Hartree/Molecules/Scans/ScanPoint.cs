namespace Hartree.Molecules.Scans;

/// <summary>What is kept of one point of a scan. Energies are in hartree.</summary>
internal sealed record ScanPoint(
    double Value, double Energy, double SSquared, double Dipole, bool? Stable, int Iterations, string? Failure)
{
    /// <summary>The value of the point before, if this solution does not continue that one.</summary>
    public double? JumpFrom { get; init; }

    /// <summary>The energy of a lower solution at this geometry, if one was found.</summary>
    public double? LowerEnergy { get; init; }

    /// <summary>Those of the search, in a relaxed scan.</summary>
    public int? Steps { get; init; }

    public static ScanPoint Of(double value, MoleculeResult result) => new(
        value, result.Energy, result.SSquared, result.Dipole.Length, result.IsStable, result.Iterations,
        result.Failure)
    {
        Steps = result.Optimization is { } search ? Math.Max(0, search.Steps.Count - 1) : null,
    };
}
