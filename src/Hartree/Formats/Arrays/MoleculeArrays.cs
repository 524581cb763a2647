using Hartree.Molecules;
using Hartree.Numerics;

namespace Hartree.Formats.Arrays;

/// <summary>
/// A molecule's <see cref="MolecularMatrices"/> for NumPy, where by custom an orbital is a column. What differs between
/// the spins has a first axis for alpha and beta: the Fock and density matrices of UHF and ROHF, and UHF's orbitals.
/// </summary>
internal static class MoleculeArrays
{
    public static void Save(MoleculeResult result, string path, CancellationToken cancellation)
    {
        var matrices = MolecularMatrices.Of(result);
        Spin[] spins = result.Method == Method.Rhf ? [Spin.Both] : [Spin.Alpha, Spin.Beta];
        Spin[] orbitalSpins = result.Method == Method.Uhf ? spins : [Spin.Both];
        int[] shape = result.Method == Method.Uhf ? [2, result.Orbitals.Count / 2] : [result.Orbitals.Count];
        NpzWriter.Write(path, file =>
        {
            file.Add("overlap", Of(matrices.Overlap()));
            file.Add("core_hamiltonian", Of(matrices.CoreHamiltonian()));
            file.Add("fock", Array.ConvertAll(spins, spin => Of(matrices.Fock(spin, cancellation))));
            file.Add("density", Array.ConvertAll(spins, spin => Of(matrices.Density(spin))));
            file.Add("coefficients", Array.ConvertAll(orbitalSpins, s => Of(matrices.Coefficients(s)).Transposed()));
            file.Add("orbital_energies", result.Orbitals.Select(orbital => orbital.Energy).ToArray(), shape);
            file.Add("occupations", result.Orbitals.Select(orbital => (double)orbital.Occupation).ToArray(), shape);
            file.Add("function_labels", [.. matrices.Functions.Select(function => function.Label)]);
        });
    }

    private static Matrix Of(double[,] array) =>
        Matrix.Of(array.GetLength(0), array.GetLength(1), (i, j) => array[i, j]);
}
