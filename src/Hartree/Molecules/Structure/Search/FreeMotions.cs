using Hartree.Molecules.Structure.Search.Coordinates;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Search;

/// <summary>
/// Delocalised coordinates: the motions that keep the constraints and are no rigid motion of the whole. Each is a
/// mode of the model Hessian, scaled so that the model is the unit matrix.
/// </summary>
internal sealed class FreeMotions
{
    // In bohr²: a rotation that moves the atoms less is that of a linear molecule about its axis.
    private const double LeastMoment = 1e-3;

    private readonly Matrix orthonormal;

    public FreeMotions(RedundantCoordinates set, HeldCoordinates held)
    {
        var excluded = Excluded(set.Nuclei, held);
        orthonormal = excluded.Eigenvectors(value => value < 1e-8);
        Basis = orthonormal;
        Dual = orthonormal;
        Stiffness = [];
        if (Count == 0)
            return;
        var unit = set.Metric.In(orthonormal).Map(value => 1 / Math.Sqrt(value)) * orthonormal;
        var modes = SymmetricEigen.Of(set.Model.In(unit));
        var vectors = modes.Vectors * unit;
        Stiffness = modes.Values;
        Basis = Matrix.Of(Count, vectors.Columns, (i, j) => vectors[i, j] / Math.Sqrt(Stiffness[i]));
        Dual = Basis * set.Model;
    }

    public int Count => orthonormal.Rows;

    /// <summary>A row for each motion, of Cartesian steps.</summary>
    public Matrix Basis { get; }

    /// <summary>Applied to a Cartesian step, it gives the amount of each motion.</summary>
    public Matrix Dual { get; }

    /// <summary>The model's curvature along each motion, for a step of unit length.</summary>
    public double[] Stiffness { get; }

    /// <summary>The part of a Cartesian gradient that no constraint bears.</summary>
    public double[] Project(double[] gradient) => orthonormal.Combine(orthonormal.Apply(gradient));

    /// <summary>The length of a step, given the amount of each motion.</summary>
    public double Length(double[] step) => Math.Sqrt(step.Select((amount, i) => amount * amount / Stiffness[i]).Sum());

    /// <summary>The modes of a Hessian over these motions, for steps of unit length.</summary>
    public (double Curvature, double[] Step)[] Modes(Matrix hessian)
    {
        double[] roots = Array.ConvertAll(Stiffness, Math.Sqrt);
        var eigen = SymmetricEigen.Of(Matrix.Of(Count, Count, (i, j) => roots[i] * hessian[i, j] * roots[j]));
        double[] Step(int mode) => [.. roots.Select((root, i) => root * eigen.Vectors[mode, i])];
        return [.. eigen.Values.Select((curvature, mode) => (curvature, Step(mode)))];
    }

    // A matrix whose null space is the free motions.
    private static Matrix Excluded(Nucleus[] nuclei, HeldCoordinates held)
    {
        var arms = RigidMotion.Arms([.. Enumerable.Range(0, nuclei.Length)], nuclei);
        var excluded = new Matrix(3 * nuclei.Length, 3 * nuclei.Length);
        foreach (var axis in RigidMotion.Axes)
        {
            double[] translation = arms.Select(_ => axis).Flat();
            double[] rotation = arms.Select(axis.Cross).Flat();
            excluded.AddOuter(1, translation, translation);
            excluded.AddOuter(1, rotation, rotation);
        }
        var rigid = excluded.Eigenvectors(moment => moment > LeastMoment);
        if (held.Count == 0)
            return rigid.TransposedTimes(rigid);
        var rows = held.Derivatives(nuclei);
        var constrained = rows.TransposedTimes(rows);
        // A rigid motion that would move a held atom is not free, but part of it may belong to one that is.
        var allowed = constrained.In(rigid).Eigenvectors(value => value < 1e-8);
        return allowed.Rows == 0
            ? constrained
            : Matrix.Sum(1, constrained, 1, (allowed * rigid).TransposedTimes(allowed * rigid));
    }
}
