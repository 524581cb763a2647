using System.Text.RegularExpressions;
using Hartree.Formats.Geometries.Rows;
using Hartree.Formats.Text;

namespace Hartree.Formats.Geometries;

/// <summary>What the title of an XYZ file may say: a unit, a charge and a multiplicity, a periodic cell.</summary>
internal static partial class XyzTitle
{
    public static void Read(GeometryRow row, GeometryDraft draft)
    {
        string title = row.Line.Text.Trim();
        draft.Title = title;
        draft.Bohr = row.Bohr;
        if (row.Bohr is null && MentionOfBohr().IsMatch(title) && !draft.InBohr)
            draft.Warn("The title mentions bohr, but lengths are read in angstrom; --units bohr changes that.");
        if (IsPeriodic(title))
            draft.WarnOfCell();

        // Larger numbers are more likely to count frames or steps.
        if (row.State is { Charge: > -10 and < 10, Multiplicity: > 0 and < 20 } state)
        {
            draft.State = state;
            draft.StateDoubt = $"The title {Spelling.Quote(title)} is taken as charge {state.Charge} and multiplicity "
                + $"{state.Multiplicity}. To say so, write 'charge={state.Charge} multiplicity={state.Multiplicity}'.";
        }
        else
            ReadNamedState(row.Line, draft);
    }

    /// <summary>The value in key=value, without its quotes or brackets.</summary>
    public static string? Value(string title, string key) => Pair().Matches(title)
        .FirstOrDefault(pair => pair.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase))
        ?.Groups["value"].Value;

    // In extended XYZ a lattice is periodic unless pbc says otherwise.
    private static bool IsPeriodic(string title) =>
        Value(title, "pbc") is { } pbc ? pbc.AsSpan().ContainsAny("Tt1") : Value(title, "Lattice") is not null;

    private static void ReadNamedState(TextLine line, GeometryDraft draft)
    {
        int? charge = null, multiplicity = null;
        foreach (Match match in NamedNumber().Matches(line.Text))
        {
            if (!Numbers.TryParseWhole(match.Groups["number"].Value, out int number))
                throw line.Error($"expected a smaller number in {Spelling.Quote(match.Value)}");
            ref int? target = ref match.Groups["charge"].Success ? ref charge : ref multiplicity;
            if (target is { } earlier && earlier != number)
                throw line.Error($"{Spelling.Quote(match.Value)} contradicts the earlier value, {earlier}");
            target = number;
        }
        if (charge is not null || multiplicity is not null)
            draft.State = new(line, charge ?? 0, multiplicity);
        string rest = ColumnNames().Replace(line.Text.Trim(), "_ ");
        var unread = MentionOfState().Match(NamedNumber().Replace(rest, "_ "));
        if (unread.Success && (charge is null || multiplicity is null))
        {
            draft.Warn($"In the title, {Spelling.Quote(unread.Value.Trim())} is not used. "
                + "A charge and a multiplicity, 2S + 1, are written as in 'charge=1 multiplicity=2'.");
        }
    }

    [GeneratedRegex(
        """(?<key>\w+)\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|[\[{](?<value>[^\]}]*)|(?<value>\S+))""")]
    private static partial Regex Pair();

    [GeneratedRegex("""
        \b (?: (?<charge> (?:total_|net_|molecular_)? (?:charge|chrg|chg) )
             | (?:spin_?|molecular_)? (?:multiplicity|multi?) )
        ["']? \s* [=:] \s* ["']? (?<number> [-+−]?\d+ (?:\.0*)? ) (?! [-+\w] | [.,]\d )
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NamedNumber();

    [GeneratedRegex(
        @"\b(charge|chrg|mult\w*|spin|uhf|unpaired\w*)(\s*[=:]\s*\S*|\s+[-+]?\d\S*)|^[-+]?\d\s+\d\s+(?=\D)",
        RegexOptions.IgnoreCase)]
    private static partial Regex MentionOfState();

    // In extended XYZ the columns may be called charge or spin: Properties=species:S:1:pos:R:3:charge:R:1.
    [GeneratedRegex(@"\bProperties\s*=\s*\W?[\w:]+", RegexOptions.IgnoreCase)]
    private static partial Regex ColumnNames();

    [GeneratedRegex(@"\bbohrs?\b(?!\s*\^|\*\*)(?<!/bohrs?)", RegexOptions.IgnoreCase)]
    private static partial Regex MentionOfBohr();
}
