using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Formats.SavedStates;

/// <summary>From the Gaussian functions and core potentials of a molecule to their layout in its file.</summary>
internal static class SavedBasisWriter
{
    public static SavedGaussianBasis Of(MolecularSystem system) =>
        Of(system.BasisName, system.Basis.IsCartesian, system.Molecule, system.Basis.Sets);

    public static SavedGaussianBasis OfAuxiliary(GaussianBasis basis, Molecule molecule)
    {
        CentreBasis SetOf(Nucleus nucleus, int centre) =>
            new(basis.Name, basis.SetOn(centre, nucleus.Element).Of(nucleus.Element), null);

        return Of(basis.Name, basis.IsCartesian, molecule, [.. molecule.Nuclei.Select(SetOf)]);
    }

    private static SavedGaussianBasis Of(
        string name, bool cartesian, Molecule molecule, IReadOnlyList<CentreBasis> sets)
    {
        SavedElementBasis Saved(MixedBasis.Entry entry) => new(
            entry.Element.Symbol, [.. entry.Set.Radials.Select(Of)], entry.Centre + 1,
            entry.Set.SetName == name ? null : entry.Set.SetName,
            entry.Set.Potential is { } potential ? Of(potential) : null);

        return new(name, cartesian, [.. MixedBasis.Entries(molecule.Nuclei, sets).Select(Saved)]);
    }

    private static SavedGaussian Of(ContractedGaussian f) => new(f.L, f.Exponents, f.Coefficients, f.Cartesian);

    private static SavedPotential Of(CorePotential potential) =>
        new(potential.CoreElectrons, Of(potential.Local), [.. potential.Semilocal.Select(Of)], potential.Citation);

    private static SavedPotentialTerm[] Of(PotentialTerm[] terms) =>
        [.. terms.Select(term => new SavedPotentialTerm(term.Power, term.Exponent, term.Coefficient))];
}
