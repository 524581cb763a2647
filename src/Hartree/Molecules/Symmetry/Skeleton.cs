using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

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

    // A direction taken from two centres is rough. This tolerance serves to pair the centres, and the direction is then
    // fitted to all the pairs.
    private const double RoughTolerance = 0.1;

    // A rotation about a line moves a centre by twice its distance from it, so this stays under half the tolerance.
    private const double LineTolerance = 0.45 * Tolerance;

    // Two frames' merits count as equal if they differ by no more than this.
    private const double MeritTolerance = 10 * Tolerance;

    // The largest cosine of an angle that counts as right.
    private const double Perpendicular = 0.01;

    // The largest 1 − cosine of an angle that counts as zero.
    private const double Parallel = 1e-6;

    // A smaller component of a fitted axis is round-off.
    private const double RoundOff = 1e-13;

    private readonly IReadOnlyList<Nucleus> nuclei;
    private readonly Position[] places;

    // The axis of a linear molecule.
    private readonly Position? line;

    // Candidates for the axes of a group: the twofold axes and the normals of the mirror planes.
    private readonly List<Position> directions = [];

    public Skeleton(Molecule molecule)
    {
        nuclei = molecule.Nuclei;
        Position sum = default;
        foreach (var nucleus in nuclei)
            sum = sum.Plus(nucleus.Position);
        Centre = sum.Times(1.0 / nuclei.Count);
        places = [.. nuclei.Select(n => n.Position.Minus(Centre))];
        // The rotation that moves the centres least is about the axis along which the molecule is longest.
        var longest = BestAxis([.. Enumerable.Range(0, places.Length)], sign: -1);
        if (places.Length == 1)
        {
            directions.AddRange(Frame.OfGeometry.Axes);
        }
        else if (places.All(place => place.Cross(longest).Length < LineTolerance))
        {
            line = longest;
            directions.AddRange(Frame.Around(longest).Axes);
        }
        else
        {
            FindDirections();
        }
    }

    public Position Centre { get; }

    public static bool AreParallel(Position a, Position b) => Math.Abs(a.Dot(b)) > 1 - Parallel;

    /// <summary>This group about the preferred axes, or null if the molecule does not have it about any.</summary>
    public PointGroup? Fit(GroupTable table)
    {
        PointGroup? best = null;
        foreach (var frame in Frames())
        {
            if (best is not null && !IsBetter(Merits(frame, table), Merits(best.Frame, table)))
                continue;
            best = GroupAbout(frame, table) ?? best;
        }
        return best;
    }

    // The first merit in which two frames differ decides.
    private static bool IsBetter(double[] merits, double[] rival)
    {
        for (int i = 0; i < merits.Length; i++)
        {
            double lead = merits[i] - rival[i];
            if (Math.Abs(lead) > MeritTolerance)
                return lead > 0;
        }
        return false;
    }

    private PointGroup? GroupAbout(Frame frame, GroupTable table)
    {
        List<SymmetryOperation> operations = [];
        foreach (var reversed in table.Operations)
        {
            var operation = Match(frame, reversed, Tolerance);
            if (operation is null)
                return null;
            operations.Add(operation);
        }
        return new PointGroup(table, Centre, frame, operations);
    }

    private IEnumerable<Frame> Frames()
    {
        if (directions.Count == 0)
            yield return Frame.OfGeometry;
        foreach (var z in directions)
        {
            foreach (var x in directions)
            {
                if (Math.Abs(x.Dot(z)) < Perpendicular)
                    yield return Frame.Around(z, x);
            }
            yield return Frame.Around(z);
        }
    }

    // What speaks for a frame, the weightiest first. A linear molecule lies along z. Next come the geometry's own
    // axes, and then Mulliken's rules, J. Chem. Phys. 23, 1997 (1955).
    private double[] Merits(Frame frame, GroupTable table)
    {
        double InPlane(Position normal) => places.Count(place => Math.Abs(place.Dot(normal)) < Tolerance);
        double OnAxis(Position axis) => places.Count(place => place.Cross(axis).Length < Tolerance);
        double Extent(Position axis) => Math.Sqrt(places.Average(place => Math.Pow(place.Dot(axis), 2)));
        if (table.Name == "Cs")
            return [InPlane(frame.Z), -Extent(frame.Z), Math.Abs(frame.Z.Z), Math.Abs(frame.Z.X)];
        bool linearAlongZ = line is { } along && AreParallel(along, frame.Z);
        bool ownZ = AreParallel(frame.Z, Frame.OfGeometry.Z);
        bool ownX = !table.FixesAllAxes || AreParallel(frame.X, Frame.OfGeometry.X);
        return
        [
            linearAlongZ ? 1 : 0,
            ownZ && ownX ? 1 : 0,
            OnAxis(frame.Z),
            InPlane(frame.X),
            Extent(frame.Z),
            Extent(frame.Y),
            Math.Abs(frame.Z.Z),
            Math.Abs(frame.X.X),
        ];
    }

    // Take two centres a that are not in line with the mean. A mirror that takes a to b has the normal a − b, and a
    // twofold axis that does so lies along a + b. If that vanishes for both, the direction is perpendicular to both.
    private void FindDirections()
    {
        var all = Enumerable.Range(0, places.Length);
        int first = all.MaxBy(i => places[i].Length);
        int second = all.MaxBy(i => places[i].Cross(places[first]).Length);
        var normal = places[first].Cross(places[second]).Unit;
        TryDirection(normal, AxisSet.Z);
        TryDirection(normal, AxisSet.XY);
        foreach (int a in (int[])[first, second])
        {
            for (int b = 0; b < places.Length; b++)
            {
                bool equallyFar = Math.Abs(places[a].Length - places[b].Length) < 2 * Tolerance;
                if (!equallyFar || !AreAlike(a, b))
                    continue;
                TryDirection(places[a].Minus(places[b]), AxisSet.Z);
                TryDirection(places[a].Plus(places[b]), AxisSet.XY);
            }
        }
    }

    // Keeps a direction if, once refined, it is the normal of a mirror (Z reversed) or a twofold axis (XY reversed).
    private void TryDirection(Position rough, AxisSet reversed)
    {
        if (!(rough.Length > Tolerance))
            return;
        var pairing = Match(Frame.Around(rough.Unit), reversed, RoughTolerance);
        if (pairing is null)
            return;
        var fitted = BestAxis(pairing.Images, sign: reversed == AxisSet.Z ? 1 : -1);
        if (directions.Exists(known => AreParallel(known, fitted)))
            return;
        if (Match(Frame.Around(fitted), reversed, Tolerance) is not null)
            directions.Add(fitted);
    }

    // The d for which sign × (1 − 2 d dᵀ) takes the centres nearest to their images, by least squares.
    private Position BestAxis(int[] images, int sign)
    {
        double Moment(int i, int j)
        {
            double sum = 0;
            for (int a = 0; a < places.Length; a++)
                sum += places[a][i] * places[images[a]][j] + places[a][j] * places[images[a]][i];
            return sign * sum;
        }
        double[] lowest = SymmetricEigen.Of(Matrix.Of(3, 3, Moment)).Vectors[0].ToArray();
        // Without its round-off, an axis of the geometry gives matrices of exactly 0 and ±1.
        double[] d = Array.ConvertAll(lowest, part => Math.Abs(part) < RoundOff ? 0 : part);
        int signOfLargest = Math.Sign(d.MaxBy(Math.Abs));
        return new Position(d[0], d[1], d[2]).Times(signOfLargest).Unit;
    }

    // The operation, if it takes every centre to within the tolerance of a like one.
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
                if (!AreAlike(a, b))
                    continue;
                double miss = image.Minus(places[b]).Length;
                if (miss < least)
                {
                    least = miss;
                    images[a] = b;
                }
            }
            if (least > tolerance)
                return null;
            deviation = Math.Max(deviation, least);
        }
        return new(reversed, matrix, images, deviation);
    }

    private bool AreAlike(int a, int b) => nuclei[a].Kind == nuclei[b].Kind;
}
