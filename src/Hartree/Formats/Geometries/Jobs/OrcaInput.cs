using System.Text.RegularExpressions;
using Hartree.Formats.Geometries.Rows;
using Hartree.Formats.Geometries.Structures;
using Hartree.Formats.Text;

namespace Hartree.Formats.Geometries.Jobs;

/// <summary>
/// ORCA's input: keywords after !, blocks after %, and the atoms between "* xyz 0 1" and "*" or in %coords.
/// A comment runs from # to the next # or to the end of the line.
/// </summary>
internal static partial class OrcaInput
{
    public static bool Recognises(TextLine[] lines) => lines.Any(OpensCoordinates);

    public static bool OpensCoordinates(TextLine line) => Opening().IsMatch(line.Text);

    public static void Read(TextLine[] lines, GeometryDraft draft)
    {
        static TextLine Bare(TextLine line) => new(line.File, line.Number, Comment().Replace(line.Text, " ").Trim());
        var rest = new Queue<TextLine>(lines.Select(Bare).Where(line => !line.IsBlank));
        draft.Job.AssumesSpherical = true;
        Coordinates? coordinates = null;
        string block = "";
        while (rest.TryDequeue(out var line))
        {
            bool opens = OpensCoordinates(line);
            bool endsJob = line.Text.StartsWith("$new_job", StringComparison.OrdinalIgnoreCase);
            if (endsJob || (opens && coordinates is not null))
            {
                draft.WarnOfFurther("job");
                break;
            }
            if (opens)
            {
                coordinates = line.Text[0] == '*' ? BetweenStars(line, rest) : InBlock(line, rest, draft);
                block = "";
            }
            else if (line.Text[0] == '!')
                ReadKeywords(line, draft);
            else
                block = ReadSetting(line, block, draft);
        }
        if (coordinates is not null)
            Place(coordinates, draft);
        draft.Job.SkipConstrainedSearch("Opt");
    }

    private static void ReadKeywords(TextLine line, GeometryDraft draft)
    {
        foreach (string word in line.Text[1..].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (word.ToLowerInvariant() is "bohrs" or "angs")
                draft.Bohr = GeometryRow.IsBohr(word);
            else if (Search().IsMatch(word))
                ReadSearch(word.ToLowerInvariant(), draft.Job);
            else if (!Harmless().IsMatch(word))
                draft.Job.Take(word, line);
        }
    }

    // The keywords add up, as in "! OptTS TightOpt".
    private static void ReadSearch(string word, JobRequest job) => job.Optimization = new()
    {
        Saddle = word == "optts" || job.Optimization is { Saddle: true },
        Tight = word is "tightopt" or "verytightopt" || job.Optimization is { Tight: true },
    };

    // Returns the name of the block that the line is in.
    private static string ReadSetting(TextLine line, string block, GeometryDraft draft)
    {
        string[] words = Words(line.Text.TrimStart('%'));
        if (line.Text[0] == '%' && words.Length > 0)
        {
            block = words[0].ToLowerInvariant();
            words = words[1..];
            if (block is not ("scf" or "basis" or "pal" or "maxcore" or "output" or "base" or "moinp" or "id"))
                draft.Job.Skip($"%{block}");
        }
        else if (block == "" && line.Text != "*")
            throw line.Error("expected keywords after !, a block after %, or the atoms between two lines with *");
        foreach (var (i, word) in words.Index())
        {
            string? next = words.ElementAtOrDefault(i + 1);
            switch (block, word.ToLowerInvariant())
            {
                case ("scf" or "method", "hftyp") when next is not null:
                    draft.Job.Take(next, line);
                    break;
                case ("scf", "brokensym" or "flipspin" or "finalms" or "efield"):
                case ("scf", "rotate" or "smeartemp" or "fracocc"):
                    draft.Job.Skip(word);
                    break;
                case ("geom", "constraints" or "scan" or "constrainfragments" or "optimizehydrogens"):
                case ("geom", "freezehydrogens" or "fixfrags" or "rigidfrags"):
                    draft.Job.HasConstraints = true;
                    break;
                case ("geom", "ts_search"):
                    ReadSearch("optts", draft.Job);
                    break;
                case ("basis", "basis") when next is not null:
                    draft.Job.DefineBasis(() => JobRequest.Named(next, line));
                    break;
                case ("basis", "newgto" or "addgto" or "newecp" or "gtoname" or "decontract" or "decontractbas"):
                    draft.Job.RefuseBasis(line);
                    break;
            }
        }
        return block;
    }

    private static string[] Words(string text) =>
        text.Split([' ', '\t', '\u00a0', '=', ';', '"'], StringSplitOptions.RemoveEmptyEntries);

    private static Coordinates BetweenStars(TextLine header, Queue<TextLine> rest)
    {
        var words = new TextLine(header.File, header.Number, header.Text[1..].TrimEnd('*')).Fields;
        string kind = words[0].ToLowerInvariant();
        bool isFile = kind.EndsWith("file", StringComparison.Ordinal);
        string example = isFile ? $"* {kind} 0 1 water.xyz" : $"* {kind} 0 1";
        bool isWhole = words.Length == (isFile ? 4 : 3);
        if (!isWhole || new GeometryRow(header, $"{words[1]} {words[2]}").State is not { } state)
            throw header.Error($"expected a charge and a multiplicity, as in '{example}'");
        var coordinates = new Coordinates(kind, state, isFile ? words[3].Trim('"') : null, []);
        if (isFile)
            return coordinates;
        while (rest.TryDequeue(out var line))
        {
            if (line.Text != "*")
                coordinates.Lines.Add(new(line.File, line.Number, line.Text.TrimEnd('*')));
            if (line.Text.EndsWith('*'))
                return coordinates;
        }
        throw header.Error("the file ends within these coordinates; expected a line '*' after the last atom");
    }

    private static Coordinates InBlock(TextLine header, Queue<TextLine> rest, GeometryDraft draft)
    {
        var coordinates = new Coordinates("xyz", new(header, 0, null), null, []);
        string afterName = string.Join(' ', Words(header.Text.TrimStart('%')).Skip(1));
        var line = new TextLine(header.File, header.Number, afterName);
        while (!IsEnd(line))
        {
            foreach (string[] setting in Words(line.Text.ToLowerInvariant()).Chunk(2))
            {
                var state = coordinates.State;
                if (setting is ["ctyp", var kind])
                    coordinates = coordinates with { Kind = kind };
                else if (setting is ["charge", var word] && Numbers.TryParseWhole(word, out int charge))
                    coordinates = coordinates with { State = state with { Charge = charge } };
                else if (setting is ["mult", var text] && Numbers.TryParseWhole(text, out int multiplicity))
                    coordinates = coordinates with { State = state with { Line = line, Multiplicity = multiplicity } };
                else if (setting is ["units", var unit] && GeometryRow.IsBohr(unit) is { } bohr)
                    draft.Bohr = bohr;
                else if (setting is ["coords"])
                {
                    for (var atom = Next(); !IsEnd(atom); atom = Next())
                        coordinates.Lines.Add(atom);
                }
                else
                    throw line.Error("expected CTyp, Charge, Mult or Units with its value, or Coords");
            }
            line = Next();
        }
        return coordinates;

        TextLine Next() =>
            rest.TryDequeue(out var next) ? next : throw header.Error("the block is cut short; expected 'end'");
    }

    private static bool IsEnd(TextLine line) => line.Text.Equals("end", StringComparison.OrdinalIgnoreCase);

    private static void Place(Coordinates coordinates, GeometryDraft draft)
    {
        if (coordinates.File is { } name)
            ReadFile(Path.Combine(Path.GetDirectoryName(draft.File) ?? "", name), draft);
        else
        {
            AtomRows.Add(Atoms(coordinates.Lines, draft), draft, coordinates.Kind switch
            {
                "xyz" or "cart" or "cartesian" => AtomRows.PlaceCartesian,
                "int" or "internal" => ZMatrix.PlaceOrca,
                "gzmt" => ZMatrix.Place,
                _ => throw coordinates.State.Line.Error("expected coordinates of the type xyz, int or gzmt"),
            });
        }
        draft.State = coordinates.State;
        draft.StateDoubt = null;
    }

    private static void ReadFile(string path, GeometryDraft draft)
    {
        TextLine[] lines = [.. Tokeniser.Read(path)];
        draft.Job.IncludedFiles.Add(path);
        bool? bohr = draft.Bohr;
        if (XyzFile.Recognises(lines))
            XyzFile.Read(lines, draft);
        else if (PdbFile.Recognises(lines))
            PdbFile.Read(lines, draft);
        else if (GaussianInput.Recognises(lines))
            GaussianInput.Read(lines, draft);
        else
            PlainGeometry.Read(lines, draft);
        draft.Bohr ??= bohr;
    }

    private static List<GeometryRow> Atoms(List<TextLine> lines, GeometryDraft draft)
    {
        List<GeometryRow> atoms = [];
        bool inBasis = false;
        foreach (var line in lines)
        {
            draft.Job.HasConstraints |= line.Text.Contains('$');
            // An atom may be followed by its own basis, on one line or several, up to "end".
            var own = OwnBasis().Match(line.Text);
            string atom = own.Success ? line.Text[..own.Index] : line.Text;
            string text = inBasis ? "" : atom;
            if (own.Success)
                draft.Job.RefuseBasis(line);
            inBasis = (inBasis || own.Success) && !line.Text.EndsWith("end", StringComparison.OrdinalIgnoreCase);
            if (!string.IsNullOrWhiteSpace(text))
                atoms.Add(Atom(line, text));
        }
        return atoms;
    }

    // A label may have a fragment in brackets and a colon for a ghost; $ freezes a coordinate, and M = gives a mass.
    private static GeometryRow Atom(TextLine line, string text)
    {
        var parts = AtomParts().Match(text.Replace("$", ""));
        string label = parts.Groups["label"].Value;
        if (!parts.Success || label is "Q" or "q" || label.EndsWith('>'))
            throw line.Error("expected an atom; point charges and embedding potentials cannot be used");
        if (label.Equals("DA", StringComparison.OrdinalIgnoreCase))
            label = "X";
        string colon = parts.Groups["ghost"].Success ? ":" : "";
        double? mass = GeometryRow.Number(parts.Groups["mass"].Value);
        return new(line, $"{label}{colon} {parts.Groups["rest"].Value}") { Isotope = mass };
    }

    [GeneratedRegex(
        @"^\s*(?:\*\s*(?:xyz|int|internal|gzmt|cart|xyzfile|gzmtfile|pdbfile)|%\s*coords)(?:\s|$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Opening();

    [GeneratedRegex("^(?:(?:c|z|sloppy|loose|normal|tight|verytight)?opt|optts)$", RegexOptions.IgnoreCase)]
    private static partial Regex Search();

    [GeneratedRegex("#[^#]*#?")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\b(?:new|add)\w*(?:gto|ecp)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OwnBasis();

    [GeneratedRegex("""
        ^\s* (?<label>[^\s(:]+) (?: \s*\(\d+\) | \s*(?<ghost>:) )* (?<rest>.*?) (?: \sM\s*=?\s*(?<mass>[\d.]+) )? \s*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AtomParts();

    // These change how ORCA works or what it prints, and not the energy.
    [GeneratedRegex("""
        ^(?: sp | energy | \w+scf(?<!casscf) | scfconv\d+ | \w+conv | pal\d+ | \w*print\w*
           | (?:no)?(?:k?diis|trah|damp|lshift|pop|usesym)
           | nori | nocosx | direct | conv | (?:no)?autostart | moread
           | hcore | hueckel | pmodel | patom | xyzfile | pdbfile )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Harmless();

    private sealed record Coordinates(string Kind, StateLine State, string? File, List<TextLine> Lines);
}
