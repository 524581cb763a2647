using Hartree.Molecules.Structure.Search;
using Hartree.Molecules.Structure.Search.Coordinates;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>
/// Measures a Hessian again along its softest motions. A straight step that turns a fragment also stretches its bonds,
/// which adds about 1e-5 hartree/bohr² to a force constant: 20 cm⁻¹ for a free rotation of H₂. That error goes as the
/// square of the step, so Richardson's extrapolation from two steps removes it.
/// </summary>
internal static class SoftMotions
{
    // In hartree/bohr². For a motion of hydrogen this is 160 cm⁻¹, and for one of carbon 47.
    private const double Soft = 1e-3;

    // Steps in bohr, with their weights in (8 [g(h) − g(−h)] − [g(2h) − g(−2h)]) / 12h.
    private const double Step = 0.015;
    private static readonly (int Steps, int Weight)[] Stencil = [(1, 8), (-1, -8), (2, -1), (-2, 1)];

    /// <summary>The field itself if no motion is soft; null if a gradient could not be had.</summary>
    /// <param name="field">From <see cref="GradientDifferences"/>.</param>
    /// <param name="body">The atoms, of which there are at least two.</param>
    /// <param name="gradientAfter">Given a shift of each centre.</param>
    public static ForceField? Refined(
        ForceField field, RigidBody body, Func<Position[], IReadOnlyList<Position>?> gradientAfter)
    {
        // A row for each coordinate of an atom, which picks it from those of all centres.
        var atoms = Matrix.Of(
            3 * body.Centres.Length, field.Hessian.Rows, (i, j) => j == 3 * body.Centres[i / 3] + i % 3 ? 1 : 0);
        var hessian = field.Hessian.In(atoms);
        var symmetric = Matrix.Sum(0.5, hessian, 0.5, hessian.Transposed());
        var rigid = RigidMotions(field, body);
        var rigidSteps = Rows([.. rigid.Select(motion => motion.Step)]);
        var internals = SymmetricEigen.Of(rigidSteps.TransposedTimes(rigidSteps)).Vectors.Top(atoms.Rows - rigid.Count);
        var soft = symmetric.In(internals).Eigenvectors(curvature => Math.Abs(curvature) < Soft);
        if (soft.Rows == 0)
            return field;
        // Ghosts stay in place, so with them a rigid motion of the atoms is not free.
        var known = atoms.Rows == atoms.Columns ? rigid : [];
        for (int i = 0; i < soft.Rows; i++)
        {
            double[] step = internals.Combine(soft[i].ToArray());
            if (Product(atoms.Combine(step), gradientAfter) is not { } product)
                return null;
            known.Add((step, atoms.Apply(product)));
        }
        var steps = Rows([.. known.Select(motion => motion.Step)]);
        var change = Correction(symmetric, steps, Rows([.. known.Select(motion => motion.Product)]));
        return field with { Hessian = Matrix.Sum(1, field.Hessian, 1, change.In(atoms.Transposed())) };
    }

    // A translation leaves the gradient as it is, and a rotation turns it.
    private static List<(double[] Step, double[] Product)> RigidMotions(ForceField field, RigidBody body)
    {
        var gradient = Array.ConvertAll(body.Centres, centre => field.Gradient[centre]);
        return
        [
            .. RigidMotion.Axes.Select(axis => (body.Places.Select(_ => axis).Flat(), new double[3 * gradient.Length])),
            .. body.Axes.Select(axis => (body.Places.Select(axis.Cross).Flat(), gradient.Select(axis.Cross).Flat())),
        ];
    }

    private static double[]? Product(double[] direction, Func<Position[], IReadOnlyList<Position>?> gradientAfter)
    {
        double[] product = new double[direction.Length];
        foreach (var (steps, weight) in Stencil)
        {
            double[] shift = direction.Times(steps * Step);
            if (gradientAfter([.. Enumerable.Range(0, shift.Length / 3).Select(shift.OfAtom)]) is not { } gradient)
                return null;
            VectorMath.AddScaled(weight / (12 * Step), gradient.Flat(), product);
        }
        return product;
    }

    // The least symmetric change that gives the products P of the steps S: with R = S⁺ (P − S H), R + Rᵀ − R S⁺ S.
    private static Matrix Correction(Matrix hessian, Matrix steps, Matrix products)
    {
        var inverse = steps.TransposedTimes(steps.TimesTransposed(steps).Map(value => 1 / value));
        var rest = inverse * Matrix.Sum(1, products, -1, steps * hessian);
        var half = Matrix.Sum(1, rest, -0.5, rest * (inverse * steps));
        half.AddTranspose();
        return half;
    }

    private static Matrix Rows(double[][] rows) => Matrix.Of(rows.Length, rows[0].Length, (i, j) => rows[i][j]);
}
