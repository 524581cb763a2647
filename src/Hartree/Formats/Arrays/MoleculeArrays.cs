using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Numerics;

namespace Hartree.Formats.Arrays;

/// <summary>
/// A molecule's matrices for NumPy. An orbital is a column. What differs between the spins has a first axis for alpha
/// and beta: the Fock and density matrices of UHF and ROHF, and the orbitals of UHF.
/// </summary>
internal static class MoleculeArrays
{
    /// <summary>The result must be that of a solve, since a saved state has no Fock matrices.</summary>
    public static void Save(MoleculeResult result, string path)
    {
        var determinant = result.Findings.Determinant ?? throw new ArgumentException("It was not solved here.");
        Matrix alpha = result.Occupied.Alpha.TransposedTimes(result.Occupied.Alpha);
        Matrix beta = result.Occupied.Beta.TransposedTimes(result.Occupied.Beta);
        bool isClosed = result.Method == Method.Rhf;
        Spin[] spins = result.Method == Method.Uhf ? [Spin.Alpha, Spin.Beta] : [Spin.Alpha];
        int[] shape = spins.Length == 1 ? [result.Orbitals.Count] : [2, result.Orbitals.Count / 2];
        NpzWriter.Write(path, file =>
        {
            file.Add("overlap", result.System.Overlap);
            file.Add("core_hamiltonian", result.System.Core);
            file.Add("fock", isClosed ? [determinant.FockAlpha] : [determinant.FockAlpha, determinant.FockBeta]);
            file.Add("density", isClosed ? [Matrix.Sum(1, alpha, 1, beta)] : [alpha, beta]);
            file.Add("coefficients", Array.ConvertAll(spins, spin => result.Coefficients(spin).Transposed()));
            file.Add("orbital_energies", result.Orbitals.Select(orbital => orbital.Energy).ToArray(), shape);
            file.Add("occupations", result.Orbitals.Select(orbital => (double)orbital.Occupation).ToArray(), shape);
            file.Add("function_labels", FunctionLabels(result));
        });
    }

    // As in "1 O 2px": the atom from 1, its element, and the function, counted among those of its l on that atom.
    private static List<string> FunctionLabels(MoleculeResult result)
    {
        List<string> labels = [];
        Dictionary<(int Atom, int L), int> counts = [];
        foreach (var group in result.System.Basis.Groups)
        {
            int l = group.Radial.L;
            int n = counts.GetValueOrDefault((group.Atom, l), l) + 1;
            counts[(group.Atom, l)] = n;
            var element = result.Molecule.Nuclei[group.Atom].Element;
            string shell = $"{group.Atom + 1} {element} {n}{Spelling.OrbitalLetters[l]}";
            labels.AddRange(Enumerable.Range(0, group.Size).Select(place => shell + Direction(group, place)));
        }
        return labels;
    }

    // The powers of a Cartesian function, or the m of a spherical one.
    private static string Direction(FunctionGroup group, int place)
    {
        if (group.Radial.L >= 2 && !group.IsCartesian)
            return place == 0 ? "0" : $"{(place % 2 == 1 ? '+' : '-')}{(place + 1) / 2}";
        var powers = Harmonics.Of(group.Radial.L, cartesian: true)[place][0];
        return new string('x', powers.X) + new string('y', powers.Y) + new string('z', powers.Z);
    }
}
