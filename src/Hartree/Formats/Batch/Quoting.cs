using System.Text;

namespace Hartree.Formats.Batch;

/// <summary>Words as a POSIX shell quotes them. Nothing is ever expanded.</summary>
internal static class Quoting
{
    /// <summary>The words, or null if a quote is left open; and the text without its comment, which starts with a word's #.</summary>
    public static (string[]? Words, string Text) Split(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char? closing = null;
        int end = 0;
        for (int i = 0; i < line.Length && !(word is null && line[i] == '#'); i++)
        {
            char c = line[i];
            if (closing is null && char.IsWhiteSpace(c))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }
            word ??= new();
            if (c == closing)
                closing = null;
            else if (closing is null && c is '"' or '\'' or '“' or '‘')
                closing = c switch { '“' => '”', '‘' => '’', _ => c };
            else if (c == '\\' && i + 1 < line.Length && Escapes(line[i + 1], closing))
                word.Append(line[++i]);
            else
                word.Append(c);
            end = i + 1;
        }
        if (word is not null)
            words.Add(word.ToString());
        return (closing is null ? [.. words] : null, line[..end].TrimStart());
    }

    /// <summary>Any text as one word.</summary>
    public static string Quote(string text) => IsPlain(text) ? text : $"'{text.Replace("'", @"'\''")}'";

    public static bool IsPlain(string text) => text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=/.,:@%".Contains(c));

    // Before a letter or a digit a backslash stays, so that a Windows path needs no quotes.
    private static bool Escapes(char next, char? closing) =>
        closing is null ? !char.IsLetterOrDigit(next) : closing == '"' && next is '"' or '\\' or '$' or '`';
}
