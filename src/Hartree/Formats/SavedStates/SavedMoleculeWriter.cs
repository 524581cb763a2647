using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Fitting;

namespace Hartree.Formats.SavedStates;

/// <summary>From a solved molecule to the layout of its file.</summary>
internal static class SavedMoleculeWriter
{
    // A coefficient takes up to 34 bytes. Beyond this many the virtual orbitals are left out, so that the file can be
    // read again.
    private const int MostCoefficients = TextFile.MaxBytes / 40;

    public static SavedMolecule Of(MoleculeResult result)
    {
        var molecule = result.Molecule;
        var found = result.Findings;
        bool withVirtual = (long)result.Orbitals.Count * result.System.Basis.Size <= MostCoefficients;
        SavedNucleus[] nuclei = [.. molecule.Nuclei.Select(Of)];
        var basis = SavedBasisWriter.Of(result.System);
        var auxiliary = found.AuxiliaryBasis is { } fit ? SavedBasisWriter.OfAuxiliary(fit, molecule) : null;
        var orbitals = result.Orbitals.Where(o => withVirtual || o.Occupation > 0);
        return new(
            SavedState.Format, VersionFor(basis, auxiliary), SavedState.MoleculeSystem,
            new(nuclei, molecule.Charge, molecule.Multiplicity, Of(result.Options, result.Method)),
            result.Energy, result.ElectronRepulsion, SavedAtomWriter.Of(result.Verdict),
            new(found.Integrals, [.. found.Minima.Select(m => new SavedMinimum(m.Energy, m.Starts))], found.IsStable,
                found.HessianEigenvalue, found.UhfIsLower, Of(found.Gradient), Of(found.Polarizability)),
            basis,
            [.. orbitals.Select(Of)],
            SavedAtomWriter.Of(result.History),
            auxiliary,
            SavedVibrations.Of(found.Harmonic),
            SavedSearch.Of(result.Optimization),
            SavedPending.Of(result));
    }

    public static string Name(Method method) => method switch
    {
        Method.Rhf => "rhf",
        Method.Uhf => "uhf",
        _ => "rohf",
    };

    public static string Name(Guess guess) => guess == Guess.Core ? "core" : "atoms";

    public static string Name(Stability stability) => stability switch
    {
        Stability.Follow => "follow",
        Stability.Check => "check",
        _ => "off",
    };

    public static string Name(Spin spin) => spin switch
    {
        Spin.Alpha => "alpha",
        Spin.Beta => "beta",
        _ => "both",
    };

    private static double[][]? Of(IReadOnlyList<Position>? vectors) =>
        vectors?.Select(vector => new[] { vector.X, vector.Y, vector.Z }).ToArray();

    private static SavedNucleus Of(Nucleus n) =>
        new(n.Element.Symbol, n.Position.X, n.Position.Y, n.Position.Z, n.IsGhost, n.Mass);

    private static SavedMolecularOrbital Of(MolecularOrbital orbital) =>
        new(Name(orbital.Spin), orbital.Occupation, orbital.Energy, orbital.Coefficients, orbital.Label);

    private static int VersionFor(SavedGaussianBasis basis, SavedGaussianBasis? auxiliary)
    {
        SavedElementBasis[] entries = [.. basis.Elements, .. auxiliary?.Elements ?? []];
        if (entries.Any(entry => entry.Atom is not null || entry.Potential is not null))
            return SavedState.MixedVersion;
        return auxiliary is null ? SavedState.Version : SavedState.FittedVersion;
    }

    // Threads, memory and the choice among exact routes belong to the machine, and are left out.
    private static SavedMoleculeOptions Of(MoleculeOptions o, Method method) => new(
        Name(method), Name(o.Guess), SavedAtomWriter.Name(o.Solver), Name(o.Stability), o.MaxIterations, o.Tolerance,
        o.Starts, o.Occupations,
        o.Solver == Solver.Classical
            ? new(o.Classical.AitkenPeriod, o.Classical.StrongOrthogonality, o.Classical.Damping, o.Classical.Coupling)
            : null,
        o.Solver == Solver.SeegerPople ? new(o.Descent.Mesh, o.Descent.Weight, o.Descent.DensityThreshold) : null,
        o.Integrals == IntegralRoute.Fitted && !AuxiliaryBasis.IsDefault(o.AuxiliaryBasis)
            ? o.AuxiliaryBasis.Name
            : null);
}
