using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Gradients;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Model;

/// <summary>
/// dE/dR for every centre, at a stationary determinant. The orbitals need no derivative there, except that they must
/// stay orthonormal, which gives −tr W ∂S with W = Σ_σ Dσ Fσ Dσ. That holds for RHF, UHF and ROHF alike.
/// </summary>
internal static class NuclearGradient
{
    // An asymmetry of the density below this is taken for rounding.
    private const double Asymmetry = 3e-9;

    /// <param name="system">The molecule in its basis.</param>
    /// <param name="determinant">The solution.</param>
    /// <param name="quartets">Has the pairs and the symmetry.</param>
    /// <param name="fit">The fitted integrals, if the energy is a fitted one.</param>
    /// <param name="pool">The threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Position[] Of(
        MolecularSystem system, Determinant determinant, Quartets quartets, FittedTensor? fit, WorkerPool pool,
        CancellationToken cancellation)
    {
        var (_, alpha, beta) = determinant.Orbitals;
        Matrix[] spins = alpha == beta ? [alpha] : [alpha, beta];
        Matrix[] densities = Array.ConvertAll(spins, orbitals => orbitals.TransposedTimes(orbitals, pool));
        var density = Matrix.Sum(1, densities[0], 1, densities[^1]);
        var weighted = Matrix.Sum(1, Weighted(alpha, determinant.FockAlpha), 1, Weighted(beta, determinant.FockBeta));
        var oneElectron = OneElectronGradient.Of(system, quartets, density, weighted, pool, cancellation);
        var twoElectron = fit is null
            ? OfExactRepulsion(quartets, densities, pool, cancellation)
            : FittedGradient.Of(quartets, fit, spins, pool, cancellation);
        return BraGradient.Plus(OfNuclei(system.Molecule), BraGradient.Plus(oneElectron, twoElectron));
    }

    private static Matrix Weighted(Matrix orbitals, Matrix fock) =>
        orbitals.TransposedTimes((orbitals * fock).TimesTransposed(orbitals) * orbitals);

    // The petite list serves only a density that has the whole symmetry.
    private static Position[] OfExactRepulsion(
        Quartets quartets, Matrix[] densities, WorkerPool pool, CancellationToken cancellation)
    {
        var symmetry = quartets.Symmetry;
        var images = new DensityImages(symmetry, densities, Math.Max(Asymmetry, symmetry.Noise));
        if (symmetry.Order == 1 || images.Distinct.ToArray() is not [var symmetric])
            return FourCentreGradient.Of(quartets, densities, withSymmetry: false, pool, cancellation);
        var skeleton = FourCentreGradient.Of(quartets, symmetric, withSymmetry: true, pool, cancellation);
        return symmetry.Symmetrised(skeleton);
    }

    private static Position[] OfNuclei(Molecule molecule)
    {
        var gradient = new Position[molecule.Nuclei.Count];
        foreach (var (i, nucleus) in molecule.Nuclei.Index())
        {
            foreach (var other in molecule.Nuclei.Where((_, j) => j != i))
            {
                var apart = other.Position.Minus(nucleus.Position);
                gradient[i] = gradient[i].Plus(apart.Times(nucleus.Charge * other.Charge / Math.Pow(apart.Length, 3)));
            }
        }
        return gradient;
    }
}
