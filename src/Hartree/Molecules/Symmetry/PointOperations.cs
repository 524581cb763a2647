using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Symmetry;

/// <summary>Finds the whole point group of a set of centres, with axes of any order.</summary>
internal static class PointOperations
{
    /// <summary>
    /// In bohr. Integrals are shared only by centres that are images of each other to within this, since the error of
    /// the energy is of first order in the miss. Coordinates with ten decimals pass.
    /// </summary>
    private const double IntegralTolerance = 4e-10;

    /// <summary>
    /// One operation for each way in which the exact symmetry of a basis permutes its centres, the identity first.
    /// </summary>
    /// <param name="basis">The functions on their centres.</param>
    /// <param name="gradient">
    /// The limit on the orbital gradient. A tighter one than usual needs a truer symmetry.
    /// </param>
    public static PointOperation[] ForIntegrals(
        MolecularBasis basis, double gradient = MoleculeOptions.DefaultTolerance)
    {
        double tolerance = IntegralTolerance * Math.Min(1, gradient / MoleculeOptions.DefaultTolerance);
        bool AreAlike(int a, int b) => basis.Centres[a].Radials == basis.Centres[b].Radials;
        var all = Of([.. basis.Centres.Select(centre => centre.Centre)], AreAlike, tolerance);
        PointOperation[] distinct = [.. all.DistinctBy(Key)];
        // Near the tolerance, some operations may pass while their products fail.
        HashSet<string> keys = [.. distinct.Select(Key)];
        bool isGroup = distinct.All(g => distinct.All(h => keys.Contains(Key(g.Images.Select(i => h.Images[i])))));
        return isGroup ? distinct : distinct[..1];
    }

    /// <summary>
    /// The operations that take every place to within the tolerance of a like one, the identity first. For places in a
    /// line, only the identity and the inversion are tried.
    /// </summary>
    public static List<PointOperation> Of(Position[] positions, Func<int, int, bool> areAlike, double tolerance)
    {
        var mean = positions.Aggregate((sum, place) => sum.Plus(place)).Times(1.0 / positions.Length);
        Position[] places = Array.ConvertAll(positions, place => place.Minus(mean));
        List<PointOperation> operations = [];
        foreach (var matrix in Candidates(places, areAlike, tolerance))
        {
            if (Match(places, matrix, areAlike, tolerance) is { } operation)
                operations.Add(operation);
        }
        return operations;
    }

    private static string Key(PointOperation operation) => Key(operation.Images);

    private static string Key(IEnumerable<int> images) => string.Join(' ', images);

    // An operation is fixed by the images of two places that are not in line with the mean, and by its handedness.
    private static IEnumerable<Matrix> Candidates(Position[] places, Func<int, int, bool> areAlike, double tolerance)
    {
        yield return Matrix.Identity(3);
        var all = Enumerable.Range(0, places.Length);
        int first = all.MaxBy(i => places[i].Length);
        int second = all.MaxBy(i => places[i].Cross(places[first]).Length);
        if (places[first].Cross(places[second]).Length <= Skeleton.Tolerance * places[first].Length)
        {
            yield return Matrix.Of(3, 3, (i, j) => i == j ? -1 : 0);
            yield break;
        }
        bool IsSame(Position a, Position b) => Math.Abs(a.Length - b.Length) < 2 * tolerance;
        var from = Frame.Around(places[first].Unit, places[second]);
        foreach (int a in all.Where(a => areAlike(first, a) && IsSame(places[first], places[a])))
        {
            foreach (int b in all.Where(b => areAlike(second, b) && IsSame(places[second], places[b])))
            {
                if (!IsSame(places[first].Minus(places[second]), places[a].Minus(places[b])))
                    continue;
                var to = Frame.Around(places[a].Unit, places[b]);
                if (a != first || b != second)
                    yield return Taking(from, to, handedness: 1);
                yield return Taking(from, to, handedness: -1);
            }
        }
    }

    private static Matrix Taking(Frame from, Frame to, int handedness) =>
        Matrix.Of(3, 3, (i, j) => to.X[i] * from.X[j] + handedness * to.Y[i] * from.Y[j] + to.Z[i] * from.Z[j]);

    /// <summary>The operation of a matrix on places about their mean; null if it misses.</summary>
    public static PointOperation? Match(
        Position[] places, Matrix matrix, Func<int, int, bool> areAlike, double tolerance)
    {
        Position Row(int i) => new(matrix[i, 0], matrix[i, 1], matrix[i, 2]);
        var images = new int[places.Length];
        double miss = 0;
        foreach (var (a, place) in places.Index())
        {
            var image = new Position(Row(0).Dot(place), Row(1).Dot(place), Row(2).Dot(place));
            images[a] = Array.FindIndex(places, other => other.Minus(image).Length <= tolerance);
            if (images[a] < 0 || !areAlike(a, images[a]))
                return null;
            miss = Math.Max(miss, places[images[a]].Minus(image).Length);
        }
        return new PointOperation(matrix, images, miss);
    }
}
