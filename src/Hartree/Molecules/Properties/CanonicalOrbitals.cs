using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Properties;

/// <summary>
/// Diagonalises the Fock matrix within each space of orbitals of one occupation. That leaves the determinant as it is,
/// also where it does not fill the lowest levels, or has not converged.
/// </summary>
internal static class CanonicalOrbitals
{
    // A coefficient counts as large from this share of the largest on.
    private const double LargeShare = 0.61;

    /// <summary>Alpha before beta; within a spin, by falling occupation and then by rising energy.</summary>
    public static MolecularOrbital[] Of(
        MolecularSystem system, PointGroup group, Determinant determinant, Method method, WorkerPool? pool = null)
    {
        var ((_, alpha, beta), fockAlpha, fockBeta, _) = determinant;
        if (method != Method.Uhf)
            return Of(system, group, Spin.Both, Matrix.Sum(0.5, fockAlpha, 0.5, fockBeta), [alpha, beta], pool);
        var alphaOrbitals = Of(system, group, Spin.Alpha, fockAlpha, [alpha], pool);
        var betaOrbitals = Of(system, group, Spin.Beta, fockBeta, [beta], pool);
        return [.. alphaOrbitals, .. betaOrbitals];
    }

    private static MolecularOrbital[] Of(
        MolecularSystem system, PointGroup group, Spin spin, Matrix fock, Matrix[] occupied, WorkerPool? pool)
    {
        var natural = NaturalOrbitals(system, occupied, pool);
        int size = natural.Rows;
        var orbitals = new Matrix(size, system.Basis.Size);
        var energies = new double[size];
        var occupations = new double[size];
        int[] bounds = [0, .. occupied.Reverse().Select(c => c.Rows), size];
        for (int space = 0; space <= occupied.Length; space++)
        {
            int first = bounds[space];
            int count = bounds[space + 1] - first;
            if (count == 0)
                continue;
            var own = Matrix.Of(natural.View.Slice(size - first - count, 0, count, size));
            var span = own.Times(system.Orthonormal, pool);
            var levels = SymmetricEigen.Of(span.Times(fock, pool).TimesTransposed(span, pool), pool);
            levels.Vectors.Times(span, pool).Data.CopyTo(orbitals.Data, first * orbitals.Columns);
            levels.Values.CopyTo(energies, first);
            Array.Fill(occupations, occupied.Length - space, first, count);
        }
        string?[] labels = OrbitalLabels.Canonical(group, system, orbitals, energies, occupations, pool);
        return [.. labels.Select((label, i) =>
            new MolecularOrbital(spin, energies[i], (int)occupations[i], label, WithFixedSign(orbitals[i].ToArray())))];
    }

    // The eigenvectors of the density over orthonormal functions, by rising occupation. With the identity added, the
    // nearly empty functions do not make it a graded matrix, for which the eigensolver is slow.
    private static Matrix NaturalOrbitals(MolecularSystem system, Matrix[] occupied, WorkerPool? pool)
    {
        var density = Matrix.Identity(system.Orthonormal.Rows);
        foreach (var orbitals in occupied)
        {
            var rows = orbitals.Times(system.Overlap, pool).TimesTransposed(system.Orthonormal, pool).View;
            Gemm.Add(1, rows.Transposed, rows, density.View, pool);
        }
        return SymmetricEigen.Of(density, pool).Vectors;
    }

    // The first of the large coefficients is positive. The very largest would be picked by rounding where symmetry
    // makes two equal.
    private static double[] WithFixedSign(double[] coefficients)
    {
        double large = LargeShare * coefficients.Max(Math.Abs);
        VectorMath.Scale(Array.Find(coefficients, c => Math.Abs(c) >= large) < 0 ? -1 : 1, coefficients);
        return coefficients;
    }
}
