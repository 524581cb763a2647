using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>
/// The force field from central differences. Each move and its effect are copied by every operation of the group, and
/// each atom's derivatives are the linear fit to all the copies that move it. These come in opposite pairs, so the
/// terms of second order cancel.
/// </summary>
internal static class GradientDifferences
{
    /// <summary>In bohr. It puts a stretch of a bond to hydrogen off by about 0.1 cm⁻¹.</summary>
    public const double Step = 0.005;

    /// <param name="centre">At the geometry itself.</param>
    /// <param name="moved">After each of the <see cref="Displacements"/> by a <see cref="Step"/>.</param>
    /// <param name="group">The operations for which those were chosen.</param>
    public static ForceField Of(
        Slope centre, IEnumerable<(Displacement Move, Slope Slope)> moved, IReadOnlyList<PointOperation> group)
    {
        int size = 3 * centre.Gradient.Count;
        var copies = moved.SelectMany(one => group.Select(g => Copy(g, one.Move, centre, one.Slope)));
        var hessian = new Matrix(size, size);
        var dipoles = new Matrix(size, 3);
        foreach (var ofAtom in copies.GroupBy(copy => copy.Move.Atom))
        {
            var own = ofAtom.ToArray();
            var steps = Matrix.Of(own.Length, 3, (n, k) => Step * own[n].Move.Direction[k]);
            var fit = Inverse(steps.TransposedTimes(steps)).TimesTransposed(steps);
            var ofGradient = fit * Matrix.Of(own.Length, size, (n, j) => own[n].Change.Gradient[j / 3][j % 3]);
            var ofDipole = fit * Matrix.Of(own.Length, 3, (n, k) => own[n].Change.Dipole[k]);
            ofGradient.Data.CopyTo(hessian.Data, 3 * ofAtom.Key * size);
            ofDipole.Data.CopyTo(dipoles.Data, 3 * ofAtom.Key * 3);
        }
        return new(centre.Gradient, hessian, dipoles);
    }

    /// <summary>
    /// Adds the derivatives by an atom that was not moved. A shift of all centres leaves the gradient as it is, and
    /// changes the dipole by the charge times the shift.
    /// </summary>
    public static ForceField Completed(ForceField field, int atom, int charge)
    {
        Matrix Filled(Matrix rows, Func<int, int, double> total)
        {
            double Others(int axis, int j) => Enumerable.Range(0, rows.Rows / 3).Sum(b => rows[3 * b + axis, j]);
            double Element(int i, int j) => i / 3 == atom ? total(i % 3, j) - Others(i % 3, j) : rows[i, j];
            return Matrix.Of(rows.Rows, rows.Columns, Element);
        }
        return field with
        {
            Hessian = Filled(field.Hessian, (_, _) => 0),
            DipoleDerivatives = Filled(field.DipoleDerivatives, (axis, k) => axis == k ? charge : 0),
        };
    }

    // Only the change is copied, since the centre's own gradient is no more symmetric than the geometry.
    private static (Displacement Move, Slope Change) Copy(PointOperation g, Displacement move, Slope from, Slope to)
    {
        var gradient = new Position[g.Images.Length];
        foreach (var (centre, image) in g.Images.Index())
            gradient[image] = g.Apply(to.Gradient[centre].Minus(from.Gradient[centre]));
        var change = new Slope(gradient, g.Apply(to.Dipole.Minus(from.Dipole)));
        return (new(g.Images[move.Atom], g.Apply(move.Direction)), change);
    }

    private static Matrix Inverse(Matrix positive)
    {
        var eigen = SymmetricEigen.Of(positive);
        return eigen.Vectors.TransposedTimes(Matrix.Of(3, 3, (i, j) => eigen.Vectors[i, j] / eigen.Values[i]));
    }
}
