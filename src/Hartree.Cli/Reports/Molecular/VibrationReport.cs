using Hartree.Molecules;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>The tables of a molecule's vibrations and thermochemistry, where it has them.</summary>
internal static class VibrationReport
{
    // The differences of gradients leave about 0.1 cm⁻¹ in a wavenumber, and 1e-6 hartree in the sum of them.
    private const int EnergyDecimals = 6;

    private const double KilojoulesPerHartree = 2625.499639;

    public static IEnumerable<Section> Of(MoleculeResult result)
    {
        if (result.Findings.Harmonic is not { } analysis)
            yield break;
        if (analysis.Vibrations.Count > 0)
            yield return Modes(analysis);
        yield return Energies(result, analysis.Thermochemistry);
        yield return Paragraph.OfLines([.. Gas(result, analysis), GeometryVerdict.OfFrequencies(result, analysis)]);
    }

    public static Table Modes(HarmonicAnalysis analysis)
    {
        Column[] columns =
        [
            new("Mode"), Column.Text("irrep"), new("wavenumber/cm-1"), new("IR intensity/(km/mol)"),
            Column.Optional("reduced mass/Da"),
        ];
        static string[] Row(Vibration mode, int i) =>
            [Short(i + 1), mode.Label ?? "-", Wavenumber(mode), Fixed(mode.Intensity, 2), Fixed(mode.ReducedMass, 3)];
        return new Table(columns, [.. analysis.Vibrations.Select(Row)]);
    }

    public static string Wavenumber(Vibration mode) =>
        Fixed(Math.Abs(mode.Wavenumber), 1) + (mode.Wavenumber < 0 ? "i" : "");

    public static Table Energies(MoleculeResult result, Thermochemistry gas)
    {
        string[] Row(string name, double correction) =>
        [
            name, Fixed(result.Energy + correction, EnergyDecimals), Fixed(correction, EnergyDecimals),
            Fixed(correction * KilojoulesPerHartree, 2),
        ];
        Column[] columns = [Column.Text("Thermochemistry"), new("total/hartree"), new("above E"), new("kJ/mol")];
        string[][] rows =
        [
            Row("E with zero-point energy", gas.ZeroPointEnergy),
            Row("Enthalpy, H", gas.EnthalpyCorrection),
            Row("Gibbs energy, G", gas.GibbsCorrection),
        ];
        return new Table(columns, rows);
    }

    public static IEnumerable<string> Gas(MoleculeResult result, HarmonicAnalysis analysis)
    {
        var gas = analysis.Thermochemistry;
        yield return $"Ideal gas at {Short(gas.Temperature)} K and {Short(gas.Pressure)} Pa: "
            + $"S = {Fixed(gas.Entropy, 2)} and Cp = {Fixed(gas.HeatCapacity, 2)} J/(mol K).";
        yield return $"The full point group is {analysis.GroupName}, with the symmetry number {gas.SymmetryNumber}.";
        string[] named = [.. result.Molecule.Nuclei.Index()
            .Where(centre => centre.Item is { IsGhost: false, Mass: not null })
            .Select(centre => $"{centre.Item.Element}{centre.Index + 1} {Fixed(centre.Item.Mass, 4)}")];
        string exceptions = named.Length == 0 ? "" : $", but for {string.Join(", ", named)}";
        yield return $"Masses are those of the most abundant isotopes{exceptions}.";
    }
}
