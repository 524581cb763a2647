using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Structure.Vibrations;
using Hartree.Numerics;

namespace Hartree.Molecules.Surfaces;

/// <summary>The operations under which a solution's energy surface is symmetric, which can save solves.</summary>
internal static class StateSymmetry
{
    // In bohr. A copied force constant is off by a few times the miss, as a share; here up to 0.1 cm⁻¹.
    private const double LargestMiss = 2e-5;

    // The change in an element of the density that is put down to convergence, and to each bohr of the miss.
    private const double Noise = 1e-5, NoisePerMiss = 100;

    /// <summary>Those of the centres, ghosts too, that the density of each spin has. The identity is first.</summary>
    public static List<PointOperation> Of(MoleculeResult result)
    {
        var nuclei = result.Molecule.Nuclei;
        var group = FullGroup.Of([.. nuclei.Select(n => n.Position)], (a, b) => nuclei[a].Kind == nuclei[b].Kind);
        PointOperation[] exact = [.. group.Operations.Where(g => g.Miss <= LargestMiss)];
        var (basis, alpha, beta) = result.Occupied;
        var symmetry = new BasisSymmetry(basis, exact);
        Matrix[] densities = [alpha.TransposedTimes(alpha), beta.TransposedTimes(beta)];

        bool IsKept(PointOperation g, int index)
        {
            var changes = densities.Select(density => Matrix.Sum(1, symmetry.Image(index, density), -1, density));
            return changes.All(change => change.Data.Max(Math.Abs) <= Noise + NoisePerMiss * g.Miss);
        }
        return FullGroup.Closed([.. exact.Where(IsKept)]);
    }
}
