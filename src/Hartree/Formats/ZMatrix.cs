using Hartree.Molecules;
using static System.FormattableString;

namespace Hartree.Formats;

/// <summary>Places atoms by distance, angle and dihedral: the first at the origin, the second on +z, the third in the xz plane.</summary>
internal static class ZMatrix
{
    private static readonly string[] Forms = ["O", "H 1 0.96", "H 1 0.96 2 104.5", "H 1 0.96 2 104.5 3 120"];
    private static readonly string[] Meanings = ["the distance", "the angle", "the dihedral angle"];

    /// <summary>In the file's unit, dummy atoms included.</summary>
    public static Position[] Places(List<GeometryRow> rows, GeometryVariables variables)
    {
        var places = new Position[rows.Count];
        for (int i = 1; i < rows.Count; i++)
        {
            var row = rows[i];
            int pairs = Math.Min(i, 3);
            // Gaussian may end a row with 0, which says that the last value is a dihedral angle.
            if (row.Fields.Length != 1 + 2 * pairs && !(pairs == 3 && row.Fields is [_, _, _, _, _, _, _, "0"]))
                throw row.Line.Error($"expected row {i + 1} of a Z-matrix to have the form '{Forms[pairs]}'");
            int[] others = [.. Enumerable.Range(0, pairs).Select(k => Reference(rows, i, row.Fields[1 + 2 * k]))];
            if (others.Distinct().Count() < pairs)
                throw row.Line.Error("it refers to one atom twice; expected different atoms");
            double[] values = [.. Enumerable.Range(0, pairs).Select(k => variables.Value(row, 2 + 2 * k, Meanings[k], isAngle: k > 0))];
            if (values[0] is <= 0 or > 1e6)
                throw row.Line.Error(Invariant($"expected a distance above 0 and below a million, not {values[0]}"));
            if (values is [_, < 0 or > 180, ..])
                throw row.Line.Error(Invariant($"expected an angle from 0 to 180 degrees, not {values[1]}"));
            places[i] = i == 1 ? new(0, 0, values[0]) : Place(row.Line, Array.ConvertAll(others, k => places[k]), values);
        }
        return places;
    }

    // Seen along the bond, a positive dihedral angle turns the far atom clockwise from the near one (IUPAC).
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
        var normal = (others.Length == 2 ? new(1, 0, 0) : others[2].Minus(others[1])).Cross(along);
        if (normal.Length < 1e-6)
            throw line.Error("the three atoms that fix its dihedral angle lie on a line; refer to a dummy atom X beside that line");
        var (across, within) = double.SinCosPi(values.ElementAtOrDefault(2) / 180);
        return foot.Plus(along.Cross(normal.Unit).Times(within).Plus(normal.Unit.Times(across)).Times(values[0] * sin));
    }

    private static int Reference(List<GeometryRow> rows, int current, string word)
    {
        if (Numbers.TryParseWhole(word, out int number) && number >= 1 && number <= current)
            return number - 1;
        bool Matches(GeometryRow row) => row.Fields[0].Equals(word, StringComparison.OrdinalIgnoreCase);
        int first = char.IsDigit(word[0]) ? -1 : rows.FindIndex(0, current, Matches);
        return first >= 0 && first == rows.FindLastIndex(current - 1, Matches) ? first : throw rows[current].Line.Error(
            $"expected an earlier atom, by its number (1 to {current}) or by a label that only it has, not {Spelling.Quote(word)}");
    }
}
