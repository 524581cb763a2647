using System.Text;

namespace Hartree.Atoms.Angular;

/// <summary>One term as it was typed, with its index and its parity mark if it has them.</summary>
internal readonly record struct TermSymbol(Term Term, int? Index, bool? IsOdd)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>Terms separated by blanks, commas or underscores; null if any of them is malformed.</summary>
    public static List<TermSymbol>? ParseAll(string text)
    {
        var plain = new StringBuilder();
        foreach (char c in text)
        {
            if (c is '^' or '{' or '}')
                continue;
            int digit = Superscripts.IndexOf(c);
            plain.Append(digit >= 0 ? (char)('0' + digit) : c is ',' or '_' || char.IsWhiteSpace(c) ? ' ' : char.ToLowerInvariant(c));
        }
        List<TermSymbol> symbols = [];
        foreach (string field in plain.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (Parse(field) is not { } symbol)
                return null;
            symbols.Add(symbol);
        }
        return symbols.Count == 0 ? null : symbols;
    }

    public override string ToString() => $"{Term}{Index}";

    private static TermSymbol? Parse(string field)
    {
        int at = 0;
        int? multiplicity = Number(), l = Accept("[") ? NumberBefore("]") : Letter();
        bool? isOdd = Parity();
        bool bracketed = Accept("(");
        int? index = bracketed ? NumberBefore(")") : Number();
        isOdd ??= Parity();
        return multiplicity > 0 && l is not null && at == field.Length && (index is not null || !bracketed)
            ? new(new(multiplicity.Value, l.Value), index, isOdd)
            : null;

        bool Accept(string characters)
        {
            bool found = at < field.Length && characters.Contains(field[at]);
            at += found ? 1 : 0;
            return found;
        }

        int? Number()
        {
            int? value = null;
            while (value is not > 999 && Accept("0123456789"))
                value = 10 * (value ?? 0) + field[at - 1] - '0';
            return value;
        }

        int? NumberBefore(string closing) => Number() is { } value && Accept(closing) ? value : null;

        int? Letter() => Accept(Spelling.OrbitalLetters) ? Spelling.OrbitalLetters.IndexOf(field[at - 1]) : null;

        bool? Parity() => Accept("o*°ºᵒ") ? true : Accept("eᵉ") ? false : null;
    }
}
