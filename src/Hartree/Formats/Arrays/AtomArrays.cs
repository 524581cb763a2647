using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Formats.Arrays;

/// <summary>
/// An atom's orbitals for NumPy, at the points of its quadrature. Each cell has twelve Gauss points, and the polynomial
/// through them is the orbital: exactly for B-splines, and closely for analytic functions.
/// </summary>
internal static class AtomArrays
{
    public static void Save(AtomResult result, string path)
    {
        var grid = result.Basis.Grid;
        var orbitals = result.Orbitals;
        var large = new Matrix(orbitals.Count, grid.Points);
        var small = new Matrix(orbitals.Count, grid.Points);
        var model = result.Tabulate();
        foreach (var (a, values) in model.Field.Orbitals.Index())
        {
            int sign = RadialFunction.SignNearNucleus(values);
            VectorMath.AddScaled(sign, values.AsSpan(0, grid.Points), large[a]);
            if (grid.HasTwoComponents)
                VectorMath.AddScaled(sign, values.AsSpan(grid.Points), small[a]);
        }

        // The model is as it was, so the properties need not tabulate the orbitals again.
        result.Inherit(model);
        NpzWriter.Write(path, file =>
        {
            file.Add("labels", [.. orbitals.Select(orbital => orbital.Label)]);
            file.Add("orbital_energies", orbitals.Select(orbital => orbital.Energy).ToArray(), orbitals.Count);
            file.Add("occupations", orbitals.Select(orbital => orbital.Occupation).ToArray(), orbitals.Count);
            file.Add("breakpoints", grid.Breakpoints, grid.Breakpoints.Length);
            file.Add("r", grid.R.AsSpan(0, grid.Points), grid.Points);
            file.Add("weights", grid.Weights.AsSpan(0, grid.Points), grid.Points);
            file.Add("large", large);
            if (grid.HasTwoComponents)
                file.Add("small", small);
        });
    }
}
