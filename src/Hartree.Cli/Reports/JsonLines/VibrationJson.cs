using System.Text.Json.Serialization;
using Hartree.Molecules;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>A normal mode as JSON, which docs/reference.md describes.</summary>
internal sealed class VibrationJson(Vibration vibration)
{
    public double WavenumberCm => vibration.Wavenumber;

    public double IrIntensityKmMol => vibration.Intensity;

    public string? Label => vibration.Label;

    public double ReducedMassDalton => vibration.ReducedMass;

    public IEnumerable<double[]> Mode => vibration.Mode.Select(MoleculeJson.Components);
}

internal sealed class ThermochemistryJson(MoleculeResult result, HarmonicAnalysis analysis)
{
    private readonly Thermochemistry gas = analysis.Thermochemistry;

    public double TemperatureK => gas.Temperature;

    public double PressurePa => gas.Pressure;

    public string PointGroup => analysis.GroupName;

    public int SymmetryNumber => gas.SymmetryNumber;

    public IEnumerable<double> MassesDalton => result.Molecule.Nuclei.Select(n => n.IsGhost ? 0 : n.MassOrUsual);

    public bool Stationary => analysis.IsStationary;

    public int ImaginaryModes => analysis.ImaginaryModes;

    public double ZeroPointEnergy => gas.ZeroPointEnergy;

    public double EnthalpyCorrection => gas.EnthalpyCorrection;

    public double GibbsCorrection => gas.GibbsCorrection;

    public double Enthalpy => result.Energy + gas.EnthalpyCorrection;

    public double GibbsEnergy => result.Energy + gas.GibbsCorrection;

    [JsonPropertyName("entropy_j_mol_k")]
    public double Entropy => gas.Entropy;

    [JsonPropertyName("heat_capacity_j_mol_k")]
    public double HeatCapacity => gas.HeatCapacity;

    public static ThermochemistryJson? Of(MoleculeResult result) =>
        result.Findings.Harmonic is { } analysis ? new(result, analysis) : null;
}
