using Hartree.Formats.Text;
using Hartree.Molecules;
using static System.FormattableString;

namespace Hartree.Formats.Geometries.Rows;

/// <summary>
/// Places atoms by distance, angle and dihedral: the first at the origin, the second on +z, the third in the xz plane.
/// </summary>
internal static class ZMatrix
{
    private const int OrcaFields = 7, MopacFields = 10;

    private static readonly string[] Forms = ["O", "H 1 0.96", "H 1 0.96 2 104.5", "H 1 0.96 2 104.5 3 120"];
    private static readonly string[] Meanings = ["the distance", "the angle", "the dihedral angle"];

    /// <summary>The usual order of columns, which is Gaussian's: "H 1 0.96 2 104.5 3 120".</summary>
    /// <param name="rows">All rows.</param>
    /// <param name="places">Those of the rows before the one to place, in the file's unit.</param>
    /// <param name="variables">Their values.</param>
    public static Position Place(List<GeometryRow> rows, List<Position> places, GeometryVariables variables)
    {
        var row = rows[places.Count];
        int pairs = Math.Min(places.Count, 3);
        // Gaussian may end a row with 0 if the last value is a dihedral angle, or with ±1 if it is a second bond angle.
        // In "H 1 1.01 2 107 3 107 1" that is H–1–3, and with +1 the atom lies on the side of (1→2) × (1→3).
        int? side = pairs == 3 && row.Fields is [_, _, _, _, _, _, _, var last] ? GeometryRow.Whole(last) : null;
        if (row.Fields.Length != 1 + 2 * pairs && side is not (0 or 1 or -1))
            throw row.Line.Error($"expected row {places.Count + 1} of a Z-matrix to have the form '{Forms[pairs]}'");
        return Place(rows, places, variables, new(Atoms: [1, 3, 5], Values: [2, 4, 6]), side ?? 0);
    }

    /// <summary>ORCA's order: "H 1 2 3 0.96 104.5 120", with zeros for what the first rows lack.</summary>
    public static Position PlaceOrca(List<GeometryRow> rows, List<Position> places, GeometryVariables variables)
    {
        var row = rows[places.Count];
        if (row.Fields.Length != OrcaFields)
            throw row.Line.Error("expected three atoms and three values, as in 'H 1 2 3 0.96 104.5 120'");
        return Place(rows, places, variables, new(Atoms: [1, 2, 3], Values: [4, 5, 6]));
    }

    /// <summary>MOPAC's order, with a flag after each value: "H 0.96 1 104.5 1 120 1 1 2 3".</summary>
    public static Position PlaceMopac(List<GeometryRow> rows, List<Position> places, GeometryVariables variables)
    {
        var row = rows[places.Count];
        if (row.Fields.Length > MopacFields)
            throw row.Line.Error("expected the row to end after its three atoms");
        return Place(rows, places, variables, new(Atoms: [7, 8, 9], Values: [1, 3, 5]));
    }

    /// <summary>Whether the second to fourth fields are the atoms that a Z-matrix in ORCA's order refers to.</summary>
    public static bool HasOrcaOrder(List<GeometryRow> rows)
    {
        static bool Fits(GeometryRow row, int index)
        {
            if (row.Fields.Length != OrcaFields || !row.Fields[1..4].All(word => word.All(char.IsAsciiDigit)))
                return false;
            return index == 0 ? row.Fields[1..].All(IsZero) : !IsZero(row.Fields[1]) && !IsZero(row.Fields[4]);
        }
        return rows.Count > 1 && rows.Index().All(row => Fits(row.Item, row.Index));
    }

    /// <summary>Whether the last row has MOPAC's three flags, and then an atom to refer to.</summary>
    public static bool HasMopacOrder(List<GeometryRow> rows) =>
        HasMopacFlags(rows[^1]) && rows[^1].Fields is [_, _, _, _, _, _, _, var atom, _, ..]
        && atom.All(char.IsAsciiDigit) && !IsZero(atom);

    public static bool HasMopacFlags(GeometryRow row)
    {
        static bool IsFlag(string word) => word is "0" or "1" or "+1" or "-1";
        return row.Fields is [_, _, var a, _, var b, _, var c, ..] && IsFlag(a) && IsFlag(b) && IsFlag(c);
    }

    /// <summary>Whether a field names one of the rows before the current one.</summary>
    public static bool IsReference(List<GeometryRow> rows, int current, string word) =>
        Find(rows, current, word) is not null && !word.Contains('.');

    private static bool IsZero(string word) => GeometryRow.Number(word) == 0;

    private static Position Place(
        List<GeometryRow> rows, List<Position> places, GeometryVariables variables, Columns columns, int side = 0)
    {
        int current = places.Count;
        if (current == 0)
            return default;
        var row = rows[current];
        int pairs = Math.Min(current, 3);
        var others = new int[pairs];
        var values = new double[pairs];
        // MOPAC's second and third rows may name no atoms, and then refer to those just before them.
        bool isImplied = current < 3 && row.Fields.Length <= columns.Atoms[0];
        for (int k = 0; k < pairs; k++)
        {
            others[k] = isImplied ? current - 1 - k : Reference(rows, current, row.Word(columns.Atoms[k], "an atom"));
            values[k] = variables.Value(row, columns.Values[k], Meanings[k], isAngle: k > 0);
        }
        if (others.Distinct().Count() < pairs)
            throw row.Line.Error("it refers to one atom twice; expected different atoms");
        if (values[0] is <= 0 or > 1e6)
            throw row.Line.Error(Invariant($"expected a distance above 0 and below a million, not {values[0]}"));
        if (values is [_, < 0 or > 180, ..])
            throw row.Line.Error(Invariant($"expected an angle from 0 to 180 degrees, not {values[1]}"));
        if (current == 1)
            return places[0].Plus(new(0, 0, values[0]));
        var references = Array.ConvertAll(others, k => places[k]);
        return side == 0 ? Place(row.Line, references, values) : PlaceByTwoAngles(row.Line, references, values, side);
    }

    // The bond points along a u + b v + c (u × v), where u and v are the unit vectors from the bonded atom to the other
    // two. The angles with u and v fix a and b, and the side is the sign of c.
    private static Position PlaceByTwoAngles(TextLine line, Position[] others, double[] values, int side)
    {
        const double LeastSineSquared = 1e-12, PlanarTolerance = 1e-6;
        if (values[2] is < 0 or > 180)
            throw line.Error(Invariant($"expected a second angle from 0 to 180 degrees, not {values[2]}"));
        var u = others[1].Minus(others[0]).Unit;
        var v = others[2].Minus(others[0]).Unit;
        double cosBetween = u.X * v.X + u.Y * v.Y + u.Z * v.Z;
        double sineSquared = 1 - cosBetween * cosBetween;
        if (!(sineSquared > LeastSineSquared))
            throw line.Error("the three atoms that fix its angles lie on a line; refer to a dummy atom X beside it");
        double cosFirst = double.CosPi(values[1] / 180);
        double cosSecond = double.CosPi(values[2] / 180);
        double a = (cosFirst - cosBetween * cosSecond) / sineSquared;
        double b = (cosSecond - cosBetween * cosFirst) / sineSquared;
        double heightSquared = 1 - a * cosFirst - b * cosSecond;
        if (heightSquared < -PlanarTolerance)
            throw line.Error("no direction has both of these bond angles");
        double c = side * Math.Sqrt(Math.Max(heightSquared, 0) / sineSquared);
        var direction = u.Times(a).Plus(v.Times(b)).Plus(u.Cross(v).Times(c));
        return others[0].Plus(direction.Unit.Times(values[0]));
    }

    // Seen along the bond, a positive dihedral angle rotates the far atom clockwise from the near one (IUPAC).
    private static Position Place(TextLine line, Position[] others, double[] values)
    {
        var bond = others[1].Minus(others[0]);
        if (bond.Length < 1e-8)
            throw line.Error("the two atoms that fix its angle coincide");
        var along = bond.Unit;
        var (sin, cos) = double.SinCosPi(values[1] / 180);
        var foot = others[0].Plus(along.Times(values[0] * cos));
        if (sin == 0)
            return foot;
        // The first two atoms lie along x only if they were given by coordinates.
        Position aside = Math.Abs(along.X) < 0.9 ? new(1, 0, 0) : new(0, 1, 0);
        var normal = (others.Length == 2 ? aside : others[2].Minus(others[1])).Cross(along);
        if (normal.Length < 1e-6)
            throw line.Error("the three atoms that fix its dihedral lie on a line; refer to a dummy atom X beside it");
        var (across, within) = double.SinCosPi(values.ElementAtOrDefault(2) / 180);
        return foot.Plus(along.Cross(normal.Unit).Times(within).Plus(normal.Unit.Times(across)).Times(values[0] * sin));
    }

    private static int Reference(List<GeometryRow> rows, int current, string word) =>
        Find(rows, current, word) ?? throw rows[current].Line.Error(
            $"expected an earlier atom, by its number (1 to {current}) or by a label that only it has, "
            + $"not {Spelling.Quote(word)}");

    private static int? Find(List<GeometryRow> rows, int current, string word)
    {
        if (Numbers.TryParseWhole(word, out int number) && number >= 1 && number <= current)
            return number - 1;
        bool Matches(GeometryRow row) => row.Fields[0].Equals(word, StringComparison.OrdinalIgnoreCase);
        int first = char.IsDigit(word[0]) ? -1 : rows.FindIndex(0, current, Matches);
        return first >= 0 && first == rows.FindLastIndex(current - 1, Matches) ? first : null;
    }

    /// <summary>The fields of the atoms referred to, and those of the distance, angle and dihedral angle.</summary>
    private sealed record Columns(int[] Atoms, int[] Values);
}
