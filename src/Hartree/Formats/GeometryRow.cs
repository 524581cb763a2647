namespace Hartree.Formats;

/// <summary>A line of a geometry, split at blanks, equals signs, semicolons, and commas that are not decimal commas.</summary>
internal sealed class GeometryRow
{
    public const string CommentMarks = "#!";

    private const int MaxFields = 16;

    public GeometryRow(TextLine line)
    {
        string text = line.WithoutComment(CommentMarks).Text;
        (Line, HasEqualsSign) = (line, text.Contains('='));
        var words = Split(text.Replace('=', ' ').Replace(';', ' '));
        bool commasSeparate = words.Take(4)
            .Where((word, i) => word.Count(',') > (i == 0 ? 0 : 1) || word[0] == ',' || word[^1] == ',').Any();
        Fields = commasSeparate ? Split(string.Join(' ', words).Replace(',', ' ')) : words;
    }

    public TextLine Line { get; }

    public string[] Fields { get; }

    public bool HasEqualsSign { get; }

    public string Keyword => Fields[0].ToLowerInvariant();

    /// <summary>Whether it is an atom with three coordinates.</summary>
    public bool IsAtom =>
        Fields.Length >= 4 && AtomLabel.Parse(Fields[0]) is not null && Fields[1..4].All(word => Number(word) is not null);

    /// <summary>Also reads a decimal comma, and Mathematica's 1.5*^-6, which the QM9 files have.</summary>
    public static double? Number(string word) =>
        Numbers.TryParse(word.Replace(',', '.').Replace("*^", "e"), out double value) ? value : null;

    public string Word(int index, string meaning) =>
        index < Fields.Length ? Fields[index] : throw Line.Error($"the line ends before {meaning}");

    private static string[] Split(string text) => text.Split((char[]?)null, MaxFields, StringSplitOptions.RemoveEmptyEntries);
}
