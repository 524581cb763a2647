using Hartree.Numerics;

namespace Hartree.Molecules.Symmetry;

/// <summary>An operation r → centre + M (r − centre). It is its own inverse.</summary>
/// <param name="Reversed">Which of the group's axes it reverses.</param>
/// <param name="Matrix">M, in the coordinates of the geometry; symmetric and orthogonal.</param>
/// <param name="Images">For each centre, the one to which it goes.</param>
/// <param name="Deviation">The most by which a centre misses its image, in bohr.</param>
internal sealed record SymmetryOperation(AxisSet Reversed, Matrix Matrix, int[] Images, double Deviation);

/// <summary>The centres of a molecule as seen from their mean, which every operation leaves in place.</summary>
internal sealed class Skeleton
{
    /// <summary>In bohr. Rounding to 0.0001 Å moves a centre and its image apart by up to a third of this.</summary>
    public const double Tolerance = 1e-3;

    // A direction taken from two centres is rough. This tolerance serves to pair the centres, from which it is then fitted.
    private const double RoughTolerance = 0.1;

    // The cosine of an angle that counts as right, and 1 − cosine for one that counts as zero.
    private const double Perpendicular = 0.01, Parallel = 1e-6;

    private readonly IReadOnlyList<Nucleus> nuclei;
    private readonly Position[] places;
    private readonly Position? line;
    private readonly List<Position> directions = [];

    public Skeleton(Molecule molecule)
    {
        nuclei = molecule.Nuclei;
        Centre = nuclei.Aggregate(default(Position), (sum, n) => sum.Plus(n.Position)).Times(1.0 / nuclei.Count);
        places = [.. nuclei.Select(n => n.Position.Minus(Centre))];
        var longest = BestAxis([.. Enumerable.Range(0, places.Length)], sign: -1);
        if (places.Length == 1)
            directions.AddRange(Frame.OfGeometry.Axes);
        else if (places.All(place => place.Cross(longest).Length < 0.45 * Tolerance))
            (line, directions) = (longest, [.. Frame.Around(longest).Axes]);
        else
            FindDirections();
    }

    public Position Centre { get; }

    public static bool AreParallel(Position a, Position b) => Math.Abs(a.Dot(b)) > 1 - Parallel;

    /// <summary>The preferred axes about which the molecule has this group, with its operations; null if there are none.</summary>
    public (Frame Frame, SymmetryOperation[] Operations)? Fit(GroupTable table)
    {
        (Frame Frame, SymmetryOperation[] Operations)? best = null;
        foreach (var frame in Frames())
        {
            if (best is { } rival && !IsBetter(Merits(frame, table), Merits(rival.Frame, table)))
                continue;
            SymmetryOperation[] operations =
                [.. table.Operations.Select(reversed => Match(frame, reversed, Tolerance)).TakeWhile(found => found is not null)!];
            if (operations.Length == table.Irreps.Length)
                best = (frame, operations);
        }
        return best;
    }

    private static bool IsBetter(double[] merits, double[] rival) =>
        merits.Zip(rival, (a, b) => a - b).FirstOrDefault(lead => Math.Abs(lead) > 10 * Tolerance) > 0;

    private IEnumerable<Frame> Frames() => directions.Count == 0 ? [Frame.OfGeometry] : directions.SelectMany(
        z => directions.Where(x => Math.Abs(x.Dot(z)) < Perpendicular).Select(x => Frame.Around(z, x)).Append(Frame.Around(z)));

    // In falling weight. The geometry's own axes come first, then Mulliken's rules, J. Chem. Phys. 23, 1997 (1955).
    private double[] Merits(Frame frame, GroupTable table)
    {
        double InPlane(Position normal) => places.Count(place => Math.Abs(place.Dot(normal)) < Tolerance);
        double Extent(Position axis) => Math.Sqrt(places.Average(place => Math.Pow(place.Dot(axis), 2)));
        if (table.Name == "Cs")
            return [InPlane(frame.Z), -Extent(frame.Z), Math.Abs(frame.Z.Z), Math.Abs(frame.Z.X)];
        bool own = AreParallel(frame.Z, Frame.OfGeometry.Z) && (!table.FixesAllAxes || AreParallel(frame.X, Frame.OfGeometry.X));
        return
        [
            line is { } along && AreParallel(along, frame.Z) ? 1 : 0, own ? 1 : 0,
            places.Count(place => place.Cross(frame.Z).Length < Tolerance), InPlane(frame.X),
            Extent(frame.Z), Extent(frame.Y), Math.Abs(frame.Z.Z), Math.Abs(frame.X.X),
        ];
    }

    // Take two centres a that are not in line with the mean. A mirror that takes a to b has the normal a − b, and a twofold axis that does
    // so lies along a + b. If that vanishes for both, the direction is perpendicular to both.
    private void FindDirections()
    {
        var all = Enumerable.Range(0, places.Length);
        int first = all.MaxBy(i => places[i].Length), second = all.MaxBy(i => places[i].Cross(places[first]).Length);
        Try(places[first].Cross(places[second]).Unit, AxisSet.Z);
        Try(places[first].Cross(places[second]).Unit, AxisSet.XY);
        foreach (int a in (int[])[first, second])
        {
            foreach (int b in all.Where(b => AreAlike(a, b) && Math.Abs(places[a].Length - places[b].Length) < 2 * Tolerance))
            {
                Try(places[a].Minus(places[b]), AxisSet.Z);
                Try(places[a].Plus(places[b]), AxisSet.XY);
            }
        }
    }

    private void Try(Position rough, AxisSet reversed)
    {
        if (!(rough.Length > Tolerance) || Match(Frame.Around(rough.Unit), reversed, RoughTolerance) is not { } pairing)
            return;
        var fitted = BestAxis(pairing.Images, sign: reversed == AxisSet.Z ? 1 : -1);
        if (!directions.Exists(known => AreParallel(known, fitted)) && Match(Frame.Around(fitted), reversed, Tolerance) is not null)
            directions.Add(fitted);
    }

    // The d for which sign × (1 − 2 d dᵀ) takes the centres nearest to their images, by least squares.
    private Position BestAxis(int[] images, int sign)
    {
        var moments = Matrix.Of(3, 3, (i, j) =>
            sign * places.Select((place, a) => place[i] * places[images[a]][j] + place[j] * places[images[a]][i]).Sum());
        // Without its round-off, an axis of the geometry gives matrices of exactly 0 and ±1.
        double[] d = [.. SymmetricEigen.Of(moments).Vectors[0].ToArray().Select(part => Math.Abs(part) < 1e-13 ? 0 : part)];
        return new Position(d[0], d[1], d[2]).Times(Math.Sign(d.MaxBy(Math.Abs))).Unit;
    }

    private SymmetryOperation? Match(Frame frame, AxisSet reversed, double tolerance)
    {
        var matrix = frame.Reversing(reversed);
        Position Row(int i) => new(matrix[i, 0], matrix[i, 1], matrix[i, 2]);
        var images = new int[places.Length];
        double deviation = 0;
        for (int a = 0; a < places.Length; a++)
        {
            var image = new Position(Row(0).Dot(places[a]), Row(1).Dot(places[a]), Row(2).Dot(places[a]));
            double least = double.PositiveInfinity;
            for (int b = 0; b < places.Length; b++)
            {
                if (AreAlike(a, b) && image.Minus(places[b]).Length is var miss && miss < least)
                    (least, images[a]) = (miss, b);
            }
            if (least > tolerance)
                return null;
            deviation = Math.Max(deviation, least);
        }
        return new(reversed, matrix, images, deviation);
    }

    private bool AreAlike(int a, int b) => nuclei[a].AtomicNumber == nuclei[b].AtomicNumber && nuclei[a].IsGhost == nuclei[b].IsGhost;
}
