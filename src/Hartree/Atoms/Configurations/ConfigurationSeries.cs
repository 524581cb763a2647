using System.Text.RegularExpressions;

namespace Hartree.Atoms.Configurations;

/// <summary>
/// Configurations in which a subshell runs through n, as in "3d6 4s 4p..9p", or through l, as in 5s..5g.
/// </summary>
internal static partial class ConfigurationSeries
{
    private const string MissingEnd = "expected a subshell on each side of '..', as in 3p..12p";

    /// <summary>
    /// The texts for each member in turn. Several ranges advance together; with none, there is one member.
    /// </summary>
    public static IEnumerable<string[]> Expand(string[] texts)
    {
        if (!texts.Any(HasDots))
            return [texts];
        if (Array.Find(texts, text => HasDots(Range().Replace(text, " "))) is { } stray)
            throw Error(stray, MissingEnd);
        var ranges = texts.SelectMany(text => Range().Matches(text));
        int[] lengths = [.. ranges.Select(range => Members(range).Length).Distinct()];
        if (lengths.Length != 1)
            throw Error(string.Join(", ", texts), "its ranges advance together, so they must be equally long");
        return Enumerable.Range(0, lengths[0]).Select(i => Array.ConvertAll(texts, text => MemberOf(text, i)));
    }

    /// <summary>The subshells of a text that is one range, such as 3p..6p.</summary>
    public static Subshell[] Subshells(string text)
    {
        var range = Range().Match(text);
        if (!range.Success || range.Value != text.Trim())
            throw Error(text, MissingEnd);
        return Members(range);
    }

    private static bool HasDots(string text) => text.Contains("..", StringComparison.Ordinal);

    // In 6s6p..20p the space keeps the n of 16p from being read as an occupation of 6s.
    private static string MemberOf(string text, int index) => Range().Replace(text, range =>
    {
        bool followsLetter = range.Index > 0 && char.IsAsciiLetter(text[range.Index - 1]);
        return $"{(followsLetter ? " " : "")}{Members(range)[index]}";
    });

    private static Subshell End(Match range, int group)
    {
        string label = range.Groups[group].Value;
        if (Subshell.TryParseWithJ(label, out var subshell))
            return subshell;
        string cause = $"there is no subshell {Spelling.Quote(label)}; expected l < n, and n up to {Subshell.MaxN}";
        throw Error(range.Value, cause);
    }

    private static Subshell[] Members(Match range)
    {
        var first = End(range, group: 1);
        var last = End(range, group: 2);
        if (first.N != last.N && first.L != last.L)
            throw Error(range.Value, "its ends must share l (3p..12p) or n (5s..5g)");
        if (first.Side != last.Side)
            throw Error(range.Value, "its ends must have the same sign of j, as in 6p-..9p-, or none");
        if (first.CompareTo(last) > 0)
            throw Error(range.Value, $"it runs backwards; expected {last}..{first}");
        return first.L == last.L
            ? [.. Enumerable.Range(first.N, last.N - first.N + 1).Select(n => first with { N = n })]
            : [.. Enumerable.Range(first.L, last.L - first.L + 1).Select(l => first with { L = l })];
    }

    private static InputException Error(string text, string cause) => new($"Series {Spelling.Quote(text)}: {cause}.");

    // An occupation of one may be written at the first end too: 3p1..12p1.
    [GeneratedRegex(@"(?<![0-9])([0-9]+[a-zA-Z][-+]?)(?:\^?1|¹|\(1\))?\s*\.\.\s*([0-9]+[a-zA-Z][-+]?)")]
    private static partial Regex Range();
}
