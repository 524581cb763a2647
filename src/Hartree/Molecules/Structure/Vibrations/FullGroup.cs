using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>The whole point group of some centres. For a line, C4v or D4h stands for the infinite group.</summary>
/// <param name="Operations">The identity comes first.</param>
/// <param name="Line">The axis, if the centres are in a line; for one centre, any.</param>
internal sealed record FullGroup(IReadOnlyList<PointOperation> Operations, Position? Line)
{
    /// <summary>In bohr. A search that starts without symmetry ends well within this of it.</summary>
    public const double Tolerance = 0.01;

    /// <summary>The order of the subgroup of rotations. Those about a line move no atom, and do not count.</summary>
    public int SymmetryNumber => Line is null
        ? Operations.Count(g => g.IsProper())
        : Operations.Any(g => g.FixedCentres() < g.Images.Length) ? 2 : 1;

    public static FullGroup Of(Position[] positions, Func<int, int, bool> areAlike)
    {
        var mean = positions.Aggregate((sum, place) => sum.Plus(place)).Times(1.0 / positions.Length);
        Position[] places = Array.ConvertAll(positions, place => place.Minus(mean));
        var axis = places.Length == 1 ? Frame.OfGeometry.Z : places.MaxBy(place => place.Length).Unit;
        if (places.All(place => place.Cross(axis).Length < Tolerance / 2))
            return new(Closed([.. OfLine(places, axis, areAlike)]), axis);
        return new(Closed(PointOperations.Of(positions, areAlike, Tolerance)), null);
    }

    /// <summary>
    /// Near a tolerance, operations may pass while their products fail. The least exact go, until a group is left.
    /// </summary>
    public static List<PointOperation> Closed(List<PointOperation> operations)
    {
        List<PointOperation> kept = [operations[0], .. operations.Skip(1).OrderBy(g => g.Miss)];
        while (!kept.All(left => kept.All(right => kept.Exists(g => g.IsProductOf(left, right)))))
            kept.RemoveAt(kept.Count - 1);
        return kept;
    }

    private static IEnumerable<PointOperation> OfLine(Position[] places, Position axis, Func<int, int, bool> areAlike)
    {
        var (x, y, z) = Frame.Around(axis);
        Position[] quarters = [x, y, x.Times(-1), y.Times(-1)];
        int[] signs = [1, -1];
        var matrices =
            from along in signs
            from handedness in signs
            from newX in quarters
            let newY = z.Cross(newX).Times(handedness)
            select Matrix.Of(3, 3, (i, j) => newX[i] * x[j] + newY[i] * y[j] + along * z[i] * z[j]);
        return matrices.Select(matrix => PointOperations.Match(places, matrix, areAlike, Tolerance))
            .OfType<PointOperation>();
    }
}
