using System.Text.RegularExpressions;
using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>The lines of a geometry, sorted by what they hold. One that starts with a count of atoms is an XYZ file.</summary>
internal sealed partial class GeometryLayout
{
    private const int MaxRows = 10 * Molecule.MaxCentres;

    public GeometryLayout(string text, string file)
    {
        var lines = Tokeniser.Lines(text, file);
        // The title of an XYZ file may hold semicolons of its own.
        if (!text.AsSpan().Trim().ContainsAny('\n', '\r'))
            lines = lines.SelectMany(Statements);
        lines = lines.SkipWhile(line => line.WithoutComment(GeometryRow.CommentMarks).IsBlank);
        if (lines.FirstOrDefault() is { } first && CountIn(new(first)) is { } count)
        {
            IsCounted = true;
            ReadCounted(first, count, lines.Skip(1));
        }
        else
            ReadFree(lines.SelectMany(Statements));
        if (Atoms.Count == 0)
            throw TextFile.Error(file, "it holds no atoms; expected lines such as 'O 0 0 0', or a Z-matrix");
    }

    public List<GeometryRow> Atoms { get; } = [];

    /// <summary>Rows that give a variable its value.</summary>
    public List<GeometryRow> Definitions { get; } = [];

    public List<string> Warnings { get; } = [];

    public string Title { get; private set; } = "";

    public StateLine? State { get; private set; }

    public bool? Bohr { get; private set; }

    /// <summary>Whether it starts with the number of atoms.</summary>
    public bool IsCounted { get; }

    public bool IsZMatrix => Atoms[0].Fields.Length == 1;

    // A semicolon ends a line, unless it parts the columns of a spreadsheet.
    private static IEnumerable<TextLine> Statements(TextLine line)
    {
        string[] parts = line.WithoutComment(GeometryRow.CommentMarks).Text.Split(';', MaxRows, StringSplitOptions.TrimEntries);
        return parts.Length >= 4 && parts[1..4].All(part => GeometryRow.Number(part) is not null)
            ? [line] : parts.Select(part => new TextLine(line.File, line.Number, part));
    }

    private static IEnumerable<GeometryRow> Rows(IEnumerable<TextLine> lines) =>
        lines.Where(line => !line.IsBlank).Select(line => new GeometryRow(line)).Where(row => row.Fields.Length > 0);

    private static int? CountIn(GeometryRow row) => row.Fields is [var word] && Numbers.TryParseWhole(word, out int count) ? count : null;

    private static StateLine? StateIn(GeometryRow row) =>
        row.Fields is [var a, var b] && Numbers.TryParseWhole(a, out int charge) && Numbers.TryParseWhole(b, out int multiplicity)
            ? new(row.Line, charge, multiplicity) : null;

    // Headings, and Psi4's requests not to move the molecule or not to impose symmetry, neither of which is done unasked.
    private static bool IsIdle(GeometryRow row) =>
        row.Keyword.TrimEnd(':') is "variables" or "constants" or "no_com" or "nocom" or "no_reorient" or "noreorient"
        || row is { Keyword: "symmetry", Fields: [_, "c1" or "C1"] };

    private static bool NamesUnit(GeometryRow row) => row.Keyword is "units" or "unit";

    private static bool? BohrIn(GeometryRow row) => row.Fields is [_, var unit] && NamesUnit(row) ? unit.ToLowerInvariant() switch
    {
        "bohr" or "bohrs" or "au" or "a.u." => true,
        "angstrom" or "angstroms" or "ångström" or "ang" or "å" => false,
        _ => null,
    } : null;

    private void ReadCounted(TextLine header, int count, IEnumerable<TextLine> lines)
    {
        if (count is < 1 or > Molecule.MaxCentres)
            throw header.Error($"expected a number of atoms from 1 to {Molecule.MaxCentres}");
        var comment = new GeometryRow(lines.FirstOrDefault() ?? header);
        GeometryRow[] rows = [.. Rows(lines.Skip(1)).Take(MaxRows)];
        Atoms.AddRange(rows.Take(count).TakeWhile(row => CountIn(row) is null));
        Atoms.AddRange(rows.Skip(Atoms.Count).TakeWhile(row => row.IsAtom));
        if (rows.Skip(Atoms.Count).Take(1).Any(row => CountIn(row) is not null))
            Warnings.Add("The file holds more than one frame; the first is used.");
        if (Atoms.Count == count - 1 && comment.IsAtom)
        {
            Atoms.Insert(0, comment);
            Warnings.Add("The file has no comment line after the number of atoms; that line is read as the first atom.");
            return;
        }
        if (Atoms.Count != count)
            throw header.Error($"it declares {Spelling.Count(count, "atom")}, but the lines after the comment line hold {Atoms.Count}");
        (Title, Bohr) = (comment.Line.Text.Trim(), BohrIn(comment));
        // Larger numbers are more likely to count frames or steps.
        if (StateIn(comment) is { Charge: > -10 and < 10, Multiplicity: > 0 and < 20 } state)
            State = state;
        else if (MentionOfState().IsMatch(Title))
            Warnings.Add($"The comment {Spelling.Quote(Title)} is only a title: a charge or multiplicity in it is not used.");
    }

    [GeneratedRegex(@"\b(charge|chrg|mult\w*|spin)\s*[=:]|^[-+]?\d\s+\d\s+\D", RegexOptions.IgnoreCase)]
    private static partial Regex MentionOfState();

    private void ReadFree(IEnumerable<TextLine> lines)
    {
        foreach (var (index, row) in Rows(lines).Index())
        {
            if (index >= MaxRows)
                throw row.Line.Error($"there are more lines than the limit of {MaxRows}");
            if (NamesUnit(row))
            {
                bool bohr = BohrIn(row) ?? throw row.Line.Error("expected 'units angstrom' or 'units bohr'");
                Bohr = Bohr == !bohr ? throw row.Line.Error("an earlier line names the other unit") : bohr;
            }
            else if (Atoms.Count == 0 && State is null && StateIn(row) is { } state)
                State = state;
            else if (IsIdle(row))
                continue;
            else if (row.HasEqualsSign || row.Fields.Length == 2)
                Definitions.Add(row);
            else
            {
                AtomLabel.Read(row);
                Atoms.Add(row);
            }
        }
    }
}
