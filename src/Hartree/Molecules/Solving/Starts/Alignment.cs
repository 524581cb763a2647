using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>The rotation about their centroids that best lays one set of points on another.</summary>
/// <param name="Turn">An orthogonal 3 × 3 matrix, which may reflect.</param>
/// <param name="Misfit">The greatest distance that is left between a point and its partner, in bohr.</param>
internal sealed record Alignment(Matrix Turn, double Misfit)
{
    public static Alignment Of(IEnumerable<Position> from, IEnumerable<Position> to)
    {
        var source = Centred(from);
        var target = Centred(to);
        var proper = Best(source, target, 1);
        var mirrored = Best(source, target, -1);
        return mirrored.Misfit < 0.5 * proper.Misfit - 1e-3 ? mirrored : proper;
    }

    /// <summary>The same, but never with a reflection.</summary>
    public static Alignment Proper(IEnumerable<Position> from, IEnumerable<Position> to) =>
        Best(Centred(from), Centred(to), 1);

    /// <summary>The nuclei, moved as a rigid body and never mirrored, to lie best on the reference.</summary>
    public static Nucleus[] Superpose(IReadOnlyList<Nucleus> nuclei, IReadOnlyList<Nucleus> reference)
    {
        var source = Centred(nuclei.Select(n => n.Position));
        var target = Centred(reference.Select(n => n.Position));
        var rotated = source * Best(source, target, 1).Turn.Transposed();
        var centroid = reference[0].Position.Minus(Row(target, 0));
        return [.. nuclei.Select((n, i) => n with { Position = centroid.Plus(Row(rotated, i)) })];

        static Position Row(Matrix places, int i) => new(places[i, 0], places[i, 1], places[i, 2]);
    }

    /// <summary>The same orbitals, each function rotated about its own centre.</summary>
    public Matrix Apply(MolecularBasis basis, Matrix orbitals)
    {
        // A function f rotated by T is f(Tᵀr).
        var rotationOf = basis.Rotations(Turn.Transposed());
        var rotated = new Matrix(orbitals.Rows, orbitals.Columns);
        foreach (var group in basis.Groups)
        {
            var rotation = rotationOf(group);
            for (int i = 0; i < orbitals.Rows; i++)
            {
                var image = rotated[i].Slice(group.Offset, group.Size);
                for (int m = 0; m < group.Size; m++)
                    VectorMath.AddScaled(orbitals[i, group.Offset + m], rotation[m], image);
            }
        }
        return rotated;
    }

    private static Matrix Centred(IEnumerable<Position> places)
    {
        Position[] all = [.. places];
        var centroid = all.Aggregate((a, b) => a.Plus(b)).Times(1.0 / all.Length);
        return Matrix.Of(all.Length, 3, (i, axis) => all[i][axis] - centroid[axis]);
    }

    // The best unit quaternion is the top eigenvector of a 4 × 4 matrix: Horn, J. Opt. Soc. Am. A 4, 629 (1987).
    private static Alignment Best(Matrix source, Matrix target, int parity)
    {
        var s = source.TransposedTimes(target);
        VectorMath.Scale(parity, s.Data);
        double trace = s[0, 0] + s[1, 1] + s[2, 2];
        double Twist(int k) => s[(k + 1) % 3, (k + 2) % 3] - s[(k + 2) % 3, (k + 1) % 3];
        // An atom or a linear molecule leaves a choice; the bias takes the smallest rotation.
        double bias = 1e-6 * (1 + VectorMath.Norm(s.Data));
        double Horn(int i, int j) => (i, j) switch
        {
            (0, 0) => trace + bias,
            (0, _) or (_, 0) => Twist(i + j - 1),
            _ => s[i - 1, j - 1] + s[j - 1, i - 1] - (i == j ? trace : 0),
        };
        var rotation = RotationOf(SymmetricEigen.Of(Matrix.Of(4, 4, Horn)).Vectors[3].ToArray());
        VectorMath.Scale(parity, rotation.Data);
        var left = Matrix.Sum(1, source * rotation.Transposed(), -1, target);
        return new(rotation, Enumerable.Range(0, left.Rows).Max(i => VectorMath.Norm(left[i])));
    }

    // R_ij = 2 q_i q_j + (2 q₀² − 1) δ_ij − 2 q₀ ε_ijk q_k, for a unit quaternion.
    private static Matrix RotationOf(double[] q) => Matrix.Of(3, 3, (i, j) =>
    {
        if (i == j)
            return 2 * q[i + 1] * q[j + 1] + (2 * q[0] * q[0] - 1);
        int sign = j == (i + 1) % 3 ? -1 : 1;
        return 2 * q[i + 1] * q[j + 1] + 2 * sign * q[0] * q[4 - i - j];
    });
}
