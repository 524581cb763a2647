using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Model;

/// <summary>
/// The occupied orbitals of each spin, a row each, over the functions of a basis. Either matrix may have no rows.
/// </summary>
internal sealed record OccupiedOrbitals(MolecularBasis Basis, Matrix Alpha, Matrix Beta);

/// <summary>
/// Orbitals with their Fock matrices and total energy. It is immutable. For RHF and ROHF, the beta orbitals are among
/// the alpha ones.
/// </summary>
internal sealed record Determinant(OccupiedOrbitals Orbitals, Matrix FockAlpha, Matrix FockBeta, double Energy)
{
    /// <summary>The highest energy of an occupied orbital of either spin.</summary>
    public double HighestLevel() => Math.Max(Highest(Orbitals.Alpha, FockAlpha), Highest(Orbitals.Beta, FockBeta));

    private static double Highest(Matrix orbitals, Matrix fock) => orbitals.Rows == 0
        ? double.NegativeInfinity
        : SymmetricEigen.Of(orbitals * fock * orbitals.Transposed()).Values[^1];
}
