using Hartree.Chemistry;
using Hartree.Cli.Reports.Molecular;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;
using Hartree.Molecules.Properties;
using Hartree.Molecules.Solving;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// A solved molecule as JSON, which docs/reference.md describes.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class MoleculeJson(MoleculeResult result)
{
    public string Formula => ChemicalFormula.Of(result.Molecule);

    public int Charge => result.Molecule.Charge;

    public int Multiplicity => result.Molecule.Multiplicity;

    public int Electrons => result.Molecule.Electrons;

    public int CoreElectrons => result.Molecule.CoreElectrons;

    public string Method => SavedMoleculeWriter.Name(result.Method);

    public string PointGroup => result.Group.Name;

    public string Axes => result.Group.Axes;

    public bool Converged => result.Converged;

    public string? Failure => result.Failure;

    public int Iterations => result.Iterations;

    public MoleculeEnergyJson Energy => new(result);

    public double? VirialRatio => result.VirialRatio;

    public string Basis => result.System.BasisName;

    public bool Cartesian =>
        ShellConventions.AnyCartesian(result.System.Basis.Radials, result.System.Basis.IsCartesian);

    public int BasisFunctions => result.System.Basis.Size;

    public int RemovedFunctions => result.System.Dropped;

    public string Integrals => result.Findings.Integrals;

    public string? AuxBasis => result.AuxiliaryBasis;

    public bool? Stable => result.IsStable;

    public double? HessianEigenvalue => result.Findings.HessianEigenvalue;

    public bool? UhfIsLower => result.Findings.UhfIsLower;

    public IReadOnlyList<Minimum> Minima => result.Findings.Minima;

    public double SSquared => result.SSquared;

    public double Dipole => result.Dipole.Length;

    public double DipoleDebye => Dipole * Units.DebyesPerAtomicUnit;

    public double[] DipoleVector => Components(result.Dipole);

    public IEnumerable<double[]>? Gradient => result.Gradient?.Select(Components);

    public IEnumerable<double[]>? Polarizability => result.Polarizability?.Select(Components);

    public IEnumerable<VibrationJson>? Vibrations => result.Vibrations?.Select(mode => new VibrationJson(mode));

    public ThermochemistryJson? Thermochemistry => ThermochemistryJson.Of(result);

    public string? Verdict => GeometryVerdict.Name(result);

    public OptimizationJson? Optimization => result.Optimization is { } search ? new(search) : null;

    public IEnumerable<CentreJson> Atoms =>
        result.Molecule.Nuclei.Select((n, i) => new CentreJson(n, result.System.Basis.Sets[i], result.Populations[i]));

    public IEnumerable<MolecularOrbitalJson> Orbitals => result.Orbitals.Select(o => new MolecularOrbitalJson(o));

    public IReadOnlyList<Check> Checks => result.Verdict.Checks;

    public IReadOnlyList<string> Notes => result.Notes;

    public IReadOnlyList<string> Warnings => result.Warnings;

    public IReadOnlyList<Iteration> History => result.History;

    internal static double[] Components(Position vector) => [vector.X, vector.Y, vector.Z];
}

internal sealed class MoleculeEnergyJson(MoleculeResult result)
{
    public double Total => result.Energy;

    public double TotalEv => result.Energy * Units.ElectronVoltsPerHartree;

    public double Kinetic => result.Properties.Kinetic;

    public double Potential => result.Potential;

    public double NuclearAttraction => result.Properties.NuclearAttraction;

    public double ElectronRepulsion => result.ElectronRepulsion;

    public double NuclearRepulsion => result.Molecule.NuclearRepulsion;
}

internal sealed class CentreJson(Nucleus nucleus, CentreBasis set, Population population)
{
    public string Element => nucleus.Element.Symbol;

    public bool Ghost => nucleus.IsGhost;

    public string Basis => set.SetName;

    public int CoreElectrons => nucleus.CoreElectrons;

    public double[] Position => MoleculeJson.Components(nucleus.Position);

    public double MullikenCharge => population.MullikenCharge;

    public double MullikenSpin => population.MullikenSpin;

    public double LowdinCharge => population.LowdinCharge;

    public double LowdinSpin => population.LowdinSpin;
}

internal sealed class MolecularOrbitalJson(MolecularOrbital orbital)
{
    public string Spin => SavedMoleculeWriter.Name(orbital.Spin);

    public string? Label => orbital.Label;

    public int Occupation => orbital.Occupation;

    public double Energy => orbital.Energy;
}
