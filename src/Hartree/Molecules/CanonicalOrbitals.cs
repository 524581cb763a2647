using Hartree.Numerics;

namespace Hartree.Molecules;

/// <summary>
/// Diagonalises the Fock matrix within each space of orbitals of one occupation. That leaves the determinant as it is,
/// also where it does not fill the lowest levels, or has not converged.
/// </summary>
internal static class CanonicalOrbitals
{
    /// <summary>Alpha before beta; within a spin, by falling occupation and then by rising energy.</summary>
    public static MolecularOrbital[] Of(MolecularSystem system, Determinant determinant, Method method)
    {
        var (_, alpha, beta) = determinant.Orbitals;
        return method == Method.Uhf
            ? [.. Of(system, Spin.Alpha, determinant.FockAlpha, [alpha]), .. Of(system, Spin.Beta, determinant.FockBeta, [beta])]
            : [.. Of(system, Spin.Both, Matrix.Sum(0.5, determinant.FockAlpha, 0.5, determinant.FockBeta), [alpha, beta])];
    }

    private static IEnumerable<MolecularOrbital> Of(MolecularSystem system, Spin spin, Matrix fock, Matrix[] occupied)
    {
        // Over orthonormal functions, the eigenvalues of the density are the occupations.
        var toOrthonormal = (system.Orthonormal * system.Overlap).Transposed();
        var density = occupied.Select(c => c * toOrthonormal).Select(c => c.TransposedTimes(c)).Aggregate((a, b) => Matrix.Sum(1, a, 1, b));
        var natural = SymmetricEigen.Of(density);
        int[] bounds = [0, .. occupied.Reverse().Select(c => c.Rows), density.Rows];
        for (int space = 0; space <= occupied.Length; space++)
        {
            int first = bounds[space], count = bounds[space + 1] - first;
            if (count == 0)
                continue;
            var span = Matrix.Of(count, density.Rows, (i, j) => natural.Vectors[density.Rows - 1 - first - i, j]) * system.Orthonormal;
            var levels = SymmetricEigen.Of(span * fock * span.Transposed());
            var orbitals = levels.Vectors * span;
            for (int i = 0; i < count; i++)
                yield return new(spin, levels.Values[i], occupied.Length - space, null, WithFixedSign(orbitals[i].ToArray()));
        }
    }

    // The first of the large coefficients is positive. The very largest would be picked by rounding where symmetry makes two equal.
    private static double[] WithFixedSign(double[] coefficients)
    {
        double large = 0.61 * coefficients.Max(Math.Abs);
        VectorMath.Scale(Array.Find(coefficients, c => Math.Abs(c) >= large) < 0 ? -1 : 1, coefficients);
        return coefficients;
    }
}
