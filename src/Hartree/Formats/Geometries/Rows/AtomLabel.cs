using System.Text.RegularExpressions;
using Hartree.Chemistry;
using Hartree.Formats.Text;

namespace Hartree.Formats.Geometries.Rows;

/// <summary>The first word of an atom's row: H, h1, H_a, hydrogen or 1; a ghost, such as @H; or the dummy X.</summary>
/// <param name="AtomicNumber">0 for a dummy.</param>
/// <param name="IsGhost">Whether it has basis functions only.</param>
/// <param name="Isotope">A mass in dalton or a mass number, if the file names one.</param>
internal readonly partial record struct AtomLabel(int AtomicNumber, bool IsGhost = false, double? Isotope = null)
{
    public static AtomLabel Dummy => default;

    public bool IsDummy => AtomicNumber == 0;

    /// <summary>The nuclear charge.</summary>
    public int Charge => IsGhost ? 0 : AtomicNumber;

    public static AtomLabel Read(GeometryRow row, int column = 0)
    {
        string word = row.Word(column, "the element");
        if (word.Split('@') is [.., [_, ..] atom, var mass] && Parse(word) is null && Unweighted(atom) is not null)
            throw row.Line.Error($"expected a positive mass after the @, as in H@2, not {Spelling.Quote(mass)}");
        var label = Parse(word) ?? throw row.Line.Error(
            $"expected an element such as O, O1 or 8, a ghost such as @O, or the dummy atom X, "
            + $"not {Spelling.Quote(word)}");
        return label with { Isotope = row.Isotope ?? label.Isotope };
    }

    public static AtomLabel? Parse(string word)
    {
        // Psi4 writes a mass as in H@2.014.
        int at = word.LastIndexOf('@');
        if (at > 0 && Numbers.TryParse(word[(at + 1)..], out double mass))
            return mass > 0 && Unweighted(word[..at]) is { } label ? label with { Isotope = mass } : null;
        return Unweighted(word);
    }

    /// <summary>Whether it is like X_b: read as a dummy with a tag, though it could be a ghost of boron.</summary>
    public static bool IsDummyOrGhost(string word) =>
        word is ['X', '_', >= 'a' and <= 'z'] && Element.TryParse(word[2..], out _);

    /// <summary>An element by its symbol alone, with D and T for the isotopes of hydrogen.</summary>
    public static AtomLabel? OfSymbol(string symbol) => symbol.ToLowerInvariant() switch
    {
        "d" => new(1, Isotope: 2),
        "t" => new(1, Isotope: 3),
        _ => Element.TryParse(symbol, out var element) ? new(element.Number) : null,
    };

    private static AtomLabel? Unweighted(string word)
    {
        var ghost = Ghost().Match(word);
        if (ghost.Success && !IsDummyOrGhost(word) && Plain(ghost.Groups["atom"].Value) is { IsDummy: false } atom)
        {
            // X_1 is the first dummy, and no ghost of hydrogen.
            bool isNumberedDummy = word[0] is 'x' or 'X' or 'b' or 'B' && char.IsDigit(ghost.Groups["atom"].Value[0]);
            if (!isNumberedDummy)
                return atom with { IsGhost = true };
        }
        return Plain(word);
    }

    private static AtomLabel? Plain(string name)
    {
        if (Numbers.TryParseWhole(name, out int number))
            return number is >= 1 and <= Element.Last ? new(number) : null;
        string symbol = string.Concat(name.TakeWhile(c => !char.IsAsciiDigit(c) && c != '_'));
        // A tag is one word, so that H1-Bx is not taken for a real atom.
        if (!name[symbol.Length..].All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '\''))
            return null;
        // A Bq with no element has no basis functions either.
        return symbol.ToLowerInvariant() is "x" or "xx" or "bq" ? Dummy : OfSymbol(symbol);
    }

    [GeneratedRegex("""
        ^(?: (?: @ | x[-_:] | gh[-_:] | (?:ghost|bq)[-_:]? ) (?<atom>.+)
           | (?:gh|ghost) \( (?<atom>.+) \)
           | (?<atom>.+?) (?: : | [-_:]gh | [-_:]?(?:ghost|bq) | \((?:gh|ghost|bq)\) ) (?:[-_]?\d+|_\w+)?
        )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Ghost();
}
