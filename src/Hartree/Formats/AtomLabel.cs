using Hartree.Chemistry;

namespace Hartree.Formats;

/// <summary>The first word of an atom's line: H, h1, H_a, hydrogen or 1; a ghost, as @H, Gh(H), H-Bq or ghost-H; or the dummy X.</summary>
internal readonly record struct AtomLabel(int AtomicNumber, bool IsGhost)
{
    public bool IsDummy => AtomicNumber == 0;

    public static AtomLabel Read(GeometryRow row) => Parse(row.Fields[0]) ?? throw row.Line.Error(
        $"expected an element such as O, O1 or 8, a ghost such as @O, or the dummy atom X, not {Spelling.Quote(row.Fields[0])}");

    public static AtomLabel? Parse(string word)
    {
        string name = word.ToLowerInvariant() switch
        {
            ['@', .. var rest] => rest,
            ['g', 'h', '(', .. var rest, ')'] => rest,
            [.. var rest, '-', 'b', 'q'] => rest,
            ['g', 'h', 'o', 's', 't', '-' or '_' or ':', .. var rest] => rest,
            var plain => plain,
        };
        bool ghost = name.Length < word.Length;
        if (Numbers.TryParseWhole(name, out int number))
            return number is >= 1 and <= Element.Last ? new(number, ghost) : null;
        string symbol = string.Concat(name.TakeWhile(c => !char.IsAsciiDigit(c) && c != '_'));
        // A tag is one word, so that H1-Bx is not taken for a real atom.
        if (!name[symbol.Length..].All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '\''))
            return null;
        return symbol switch
        {
            "x" or "xx" when !ghost => new(0, false),
            "d" or "t" => new(1, ghost),
            _ => Element.TryParse(symbol, out var element) ? new(element.Number, ghost) : null,
        };
    }
}
