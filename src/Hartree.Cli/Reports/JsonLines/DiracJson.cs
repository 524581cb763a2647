using Hartree.Atoms;
using Hartree.Atoms.Model.Dirac;
using Hartree.Formats.SavedStates;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// The Hamiltonian of a Dirac–Fock result. Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class DiracJson(DiracHamiltonian dirac)
{
    public string Nucleus => SavedAtomWriter.Name(dirac.Nucleus.Shape);

    public double? NuclearRadiusFm => dirac.Nucleus.Shape == NuclearShape.Point ? null : dirac.Nucleus.RadiusInFermis;

    public string? RadiusSource => dirac.RadiusSource;

    public int? MassNumber => dirac.MassNumber;

    public double SpeedOfLight => dirac.SpeedOfLight;

    public bool Breit => dirac.Breit;
}
