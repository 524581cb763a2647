using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Molecules.Model;

/// <summary>Splits a basis by irrep, so that a solver cannot leave a state's symmetry.</summary>
internal static class SymmetrySpaces
{
    /// <summary>
    /// A space for each irrep that has functions, empty of electrons or not. Together they are an orthonormal basis of
    /// <see cref="MolecularSystem.Orthonormal"/>, even where the geometry is only nearly symmetric.
    /// </summary>
    /// <param name="system">The molecule in its basis.</param>
    /// <param name="occupations">As in "A1=5/4 B1=1/1 B2=1/1".</param>
    /// <param name="method">Counts that it cannot have are refused; UHF can have any.</param>
    public static OrbitalSpace[] Of(MolecularSystem system, string occupations, Method method = Method.Uhf)
    {
        var (group, counts) = Occupations.Parse(occupations, system.Molecule, method);
        var representation = new Representation(group, system.Basis);
        Matrix[] parts = representation.Separate(system.Orthonormal, system.Orthonormal * system.Overlap);
        List<OrbitalSpace> spaces = [];
        foreach (var (irrep, part, (alpha, beta)) in group.Irreps.Zip(parts, counts))
        {
            if (Math.Max(alpha, beta) > part.Rows)
            {
                string available = $"the basis has {Spelling.Count(part.Rows, "function")} in {irrep}";
                string axes = group.Axes.Length > 0 ? $", with {group.Axes}" : "";
                string cause = $"{available}, too few for {alpha}/{beta} electrons; the group is {group.Name}{axes}";
                throw Occupations.Error(occupations, cause);
            }
            if (part.Rows > 0)
                spaces.Add(new(part * system.Orthonormal, alpha, beta));
        }
        return [.. spaces];
    }
}
