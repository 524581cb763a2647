using Hartree.Formats.Text;
using Hartree.Molecules.Structure;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The text of a scan: what it varies, and through which values.</summary>
/// <param name="Name">A variable of the geometry, or the atoms as typed.</param>
/// <param name="Coordinate">Null for a variable.</param>
/// <param name="Companions">The atoms, from 0, that are listed to move with the coordinate's last.</param>
/// <param name="Values">In the order of solving, in the geometry's unit of length or in degrees.</param>
/// <param name="Warnings">About text that has a second reading.</param>
internal sealed record ScanRange(
    string Name, InternalCoordinate? Coordinate, int[] Companions, double[] Values, IReadOnlyList<string> Warnings)
{
    /// <summary>Reads r=0.8..2, r=0.8..2:0.1 or r=0.8,1,1.5; or the same for 1-2, 1-2-3, 1-2-3-4 or 1-4,5,6.</summary>
    public static ScanRange Parse(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] list])
            throw Error(text, "expected a variable or atoms, and their values, as in r=0.8..2:0.1 or 1-2=0.8..2");
        List<string> warnings = [];
        var reader = new ValueList(least: 2, cause => Error(text, cause), cause => warnings.Add(Remark(text, cause)));
        double[] values = reader.Read(list);
        if (char.IsLetter(name[0]))
            return new(name, null, [], values, warnings);
        var (coordinate, companions) = ReadAtoms(text, name.Replace('–', '-').Replace('−', '-'), warnings);
        if (coordinate is Distance && values.Min() <= 0)
            throw Error(text, "expected distances above 0");
        if (coordinate is BondAngle && values.Any(value => value is < 0 or > 180))
            throw Error(text, "three atoms make an angle; expected values from 0 to 180 degrees");
        return new(name, coordinate, companions, values, warnings);
    }

    public static InputException Error(string text, string cause) => new(Remark(text, cause));

    public static string Remark(string text, string cause) => $"--scan {Spelling.Quote(text)}: {cause}.";

    private static (InternalCoordinate, int[] Companions) ReadAtoms(string text, string name, List<string> warnings)
    {
        int[] atoms = Array.ConvertAll(name.Split('-', ','), AtomIndex);
        if (atoms.Length < 2 || atoms.Any(atom => atom < 0) || atoms.Distinct().Count() < atoms.Length)
            throw Error(text, "expected different atoms by their numbers from 1, as in 1-2, 1-2-3 or 1-2-3-4");
        string[] groups = name.Split(',');
        int joined = groups[0].Split('-').Length;
        if (joined > 4)
            throw Error(text, "expected two atoms for a distance, three for an angle or four for a dihedral");
        int count = Math.Max(joined, 2);
        var coordinate = InternalCoordinate.Of(atoms[..count]);
        bool mayBeAngle = joined == 1 && atoms.Length > 2;
        bool mayBeRange = groups.Skip(1).Any(group => group.Contains('-'));
        if (mayBeAngle || mayBeRange)
        {
            string reading = $"the {coordinate.Kind} {Listed(atoms[..count], "-")}";
            string advice = mayBeAngle ? "an angle is written 1-2-3" : "a dash after a comma is no range of atoms";
            warnings.Add(Remark(text, $"read as {reading}, moving {Listed(atoms[(count - 1)..], ", ")}; {advice}"));
        }
        return (coordinate, atoms[count..]);

        static int AtomIndex(string word) => Numbers.TryParseWhole(word, out int number) ? number - 1 : -1;

        static string Listed(int[] atoms, string separator) => string.Join(separator, atoms.Select(atom => atom + 1));
    }
}
