using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Structure.Vibrations;
using Hartree.Numerics;

namespace Hartree.Molecules.Surfaces;

/// <summary>Finds a charge density with less symmetry than the nuclei, other than that of a Π or Δ state.</summary>
internal static class BrokenSymmetry
{
    private const string Warning =
        "The wavefunction breaks the symmetry of the nuclei, so the geometry and the frequencies may be artefacts of "
        + "the method. Compare another --method, or --stability off from a symmetric start.";

    // The change that is put down to convergence, and to each bohr² of the geometry's own miss.
    private const double Noise = 1e-4, NoisePerMiss = 100;

    // A quarter turn takes a degenerate state of a linear molecule into its partner, which moves a whole electron.
    private const double WholeElectron = 0.8;

    public static IEnumerable<string> Warnings(MoleculeResult result) => IsIn(result) ? [Warning] : [];

    private static bool IsIn(MoleculeResult result)
    {
        var nuclei = result.Molecule.Nuclei;
        if (nuclei.Count(nucleus => !nucleus.IsGhost) == 1)
            return false;
        var group = FullGroup.Of([.. nuclei.Select(n => n.Position)], (a, b) => nuclei[a].Kind == nuclei[b].Kind);
        PointOperation[] operations = [.. group.Operations];
        var (basis, alpha, beta) = result.Occupied;
        var symmetry = new BasisSymmetry(basis, operations);
        var density = Matrix.Sum(1, alpha.TransposedTimes(alpha), 1, beta.TransposedTimes(beta));

        // ½ tr (ΔD S)² is 1 if one electron goes to an orthogonal orbital.
        double Change(int index)
        {
            var change = Matrix.Sum(1, symmetry.Image(index, density), -1, density) * result.System.Overlap;
            return 0.5 * VectorMath.Dot(change.Data, change.Transposed().Data);
        }

        bool IsBroken(PointOperation g, int index)
        {
            double noise = Noise + NoisePerMiss * g.Miss * g.Miss;
            if (group.Line is null)
                return Change(index) > noise;
            // A degenerate state may lie at any angle about the line, so only turns and the inversion tell.
            int trace = (int)Math.Round(g.Matrix[0, 0] + g.Matrix[1, 1] + g.Matrix[2, 2]);
            bool isTurn = g.IsProper() && g.FixedCentres() == nuclei.Count;
            if (!isTurn && trace != -3)
                return false;
            double change = Change(index);
            return change > noise && (trace != 1 || change < WholeElectron);
        }
        return operations.Where(IsBroken).Any();
    }
}
