using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>The matrix of all the core potentials of a basis.</summary>
internal static class CorePotentialMatrix
{
    /// <summary>What is surely below this in any one element is left out. In hartree.</summary>
    public const double Negligible = 1e-14;

    public static Matrix Of(MolecularBasis basis, WorkerPool pool)
    {
        var matrix = LocalPotential.Matrix(basis, pool);
        foreach (var (centre, potential) in basis.Potentials.Index())
        {
            if (potential is not null)
                new SemilocalPotential(basis, basis.Centres[centre].Centre, potential).AddTo(matrix, pool);
        }
        return matrix;
    }
}
