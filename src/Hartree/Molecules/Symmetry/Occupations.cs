using System.Globalization;

namespace Hartree.Molecules.Symmetry;

/// <summary>The electrons of each spin in each irrep of a group, in the order of its irreps.</summary>
internal sealed record Occupations(PointGroup Group, IReadOnlyList<(int Alpha, int Beta)> Counts)
{
    private const int MaxLength = 1000;

    /// <summary>Reads text such as "A1=5/4 B1=1 B2=1". An irrep that is left out is empty.</summary>
    public static Occupations Parse(string text, Molecule molecule, Method method = Method.Uhf)
    {
        var entries = Entries(text);
        var group = GroupNaming([.. entries.Keys], molecule, text);
        var (alpha, beta) = (entries.Values.Sum(count => (long)count.Alpha), entries.Values.Sum(count => (long)count.Beta));
        if (alpha != molecule.Alpha || beta != molecule.Beta)
        {
            throw Error(text, $"they add up to {alpha}/{beta} electrons of spin up/down, but a charge of {molecule.Charge} and a "
                + $"multiplicity of {molecule.Multiplicity} need {molecule.Alpha}/{molecule.Beta}"
                + (alpha == molecule.Electrons ? "; a single number counts the electrons of each spin, not of both" : ""));
        }
        (int Alpha, int Beta)[] counts = [.. group.Irreps.Select(irrep => entries.GetValueOrDefault(irrep.Name))];
        foreach (var (irrep, (up, down)) in group.Irreps.Zip(counts))
        {
            if (method == Method.Rhf && up != down)
                throw Error(text, $"RHF needs equal counts for the two spins, but {irrep} has {up}/{down}; use UHF");
            if (method == Method.Rohf && up < down)
                throw Error(text, $"the open shells of ROHF all have spin up, but {irrep} has {up}/{down}; use UHF");
        }
        return new(group, counts);
    }

    public static InputException Error(string text, string cause) => new($"Occupations {Spelling.Quote(text)}: {cause}.");

    private static Dictionary<string, (int Alpha, int Beta)> Entries(string text)
    {
        const string Expected = "expected an irrep with its electrons of spin up/down, as in 'A1=5/4', or 'A1=5' for 5/5";
        if (text.Length > MaxLength)
            throw Error(text, $"they are longer than the limit of {MaxLength} characters");
        Dictionary<string, (int Alpha, int Beta)> entries = new(StringComparer.OrdinalIgnoreCase);
        // Blanks, commas and semicolons part the entries, but blanks may also stand around a sign.
        string tight = "=:/".Aggregate(text, (rest, sign) => string.Join(sign, rest.Split(sign, StringSplitOptions.TrimEntries)));
        foreach (string word in tight.Replace(',', ' ').Replace(';', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            int Count(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                ? count : throw Error(text, $"{Expected}, not {Spelling.Quote(word)}");
            if (word.Split('=', ':') is not [{ Length: > 0 } name, var numbers] || numbers.Split('/') is not { Length: <= 2 } spins)
                throw Error(text, $"{Expected}, not {Spelling.Quote(word)}");
            if (!entries.TryAdd(WithPlainPrimes(name), (Count(spins[0]), Count(spins[^1]))))
                throw Error(text, $"{Spelling.Quote(name)} is named twice");
        }
        return entries.Count > 0 ? entries : throw Error(text, Expected);
    }

    private static string WithPlainPrimes(string name) => name[..1] + string.Concat(name[1..].Select(c => c switch
    {
        '′' or '’' or 'p' or 'P' => "'",
        '"' or '″' or '”' => "''",
        _ => c.ToString(),
    }));

    // Groups share names. One whose irreps are all named is meant, or else the largest.
    private static PointGroup GroupNaming(string[] names, Molecule molecule, string text)
    {
        static bool Has(GroupTable table, string name) =>
            table.Irreps.Any(irrep => irrep.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        bool HasAll(GroupTable table) => names.All(name => Has(table, name));
        PointGroup[] groups = [.. PointGroup.AllOf(molecule)], fitting = Array.FindAll(groups, group => HasAll(group.Table));
        if (fitting.Length > 0)
            return Array.Find(fitting, group => group.Irreps.Count == names.Length) ?? fitting[0];
        string cause = GroupTable.All.LastOrDefault(HasAll) is { } absent ? $"these are irreps of {absent.Name}, which the molecule lacks"
            : Array.Find(names, name => !groups.Any(group => Has(group.Table, name))) is { } unknown
                ? $"the molecule has no irrep {Spelling.Quote(unknown)}" : "these irreps belong to different groups";
        throw Error(text, $"{cause}; expected those of "
            + string.Join(" or ", groups.Select(group => $"{group.Name} ({string.Join(' ', group.Irreps)})")));
    }
}
