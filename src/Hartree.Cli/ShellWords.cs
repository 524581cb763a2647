using System.Globalization;
using System.Text;

namespace Hartree.Cli;

/// <summary>Words as one line that a POSIX shell splits into exactly those words.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>What cannot be seen, and so could not be copied, is written by its bytes in $'...'.</summary>
    public static string Quote(string word)
    {
        if (word is [not '=', ..] && word.All(c => char.IsAsciiLetterOrDigit(c) || "+,-./:=@_".Contains(c)))
            return word;
        if (!word.EnumerateRunes().Any(IsInvisible))
            return $"'{word.Replace("'", @"'\''")}'";
        return "$'" + string.Concat(word.EnumerateRunes().Select(rune => IsInvisible(rune) || rune.Value is '\'' or '\\'
            ? string.Concat(Encoding.UTF8.GetBytes(rune.ToString()).Select(b => "\\" + Convert.ToString(b, 8).PadLeft(3, '0')))
            : rune.ToString())) + "'";
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned;
}
