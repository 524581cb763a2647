using Hartree.Atoms;
using Hartree.Cli.Reports.JsonLines;

namespace Hartree.Cli.Reports.Tables;

/// <summary>
/// Several solved atoms as CSV or TSV, one row each, with every digit.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal static class SummaryTable
{
    private static readonly string[] Header =
    [
        "species", "nuclear_charge", "electrons", "configuration", "term",
        "energy_hartree", "kinetic_hartree", "potential_hartree", "virial_ratio",
        "highest_orbital", "highest_orbital_energy_hartree", "iterations", "converged", "failure",
    ];

    private static readonly string[] DiracHeader =
        [.. Header, "nucleus", "nuclear_radius_fm", "speed_of_light", "breit"];

    public static object?[] Row(AtomResult result)
    {
        var atom = result.Atom;
        var highest = HighestOrbital(result);
        return
        [
            atom.Species.ToString(), atom.NuclearCharge, atom.Species.Electrons, atom.Configuration, atom.Term,
            result.Energy, result.Parts.Kinetic, result.Parts.Potential, result.VirialRatio,
            highest.Label, highest.Energy, result.Iterations, result.Converged, result.Failure,
            .. atom.Dirac is { } dirac ? DiracCells(new DiracJson(dirac)) : [],
        ];
    }

    /// <summary>The least bound of the occupied orbitals.</summary>
    public static AtomicOrbital HighestOrbital(AtomResult result) =>
        result.Orbitals.MaxBy(o => o.Energy) ?? throw new InvalidOperationException("The atom has no orbitals.");

    public static string Render(IEnumerable<object?[]> rows, char separator, bool isDirac = false) =>
        DelimitedText.Render(separator, isDirac ? DiracHeader : Header, rows);

    private static object?[] DiracCells(DiracJson dirac) =>
        [dirac.Nucleus, dirac.NuclearRadiusFm, dirac.SpeedOfLight, dirac.Breit];
}
