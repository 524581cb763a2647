using System.Text;

namespace Hartree.Cli.Reports;

/// <summary>Lays a report out as plain aligned text, with no colour and no rules, for pipes and files.</summary>
internal static class PlainText
{
    public const int ParagraphWidth = 100;

    public static string Render(IEnumerable<Section> report)
    {
        var text = new StringBuilder();
        foreach (var section in report)
        {
            text.Append(text.Length > 0 ? "\n" : "");
            switch (section)
            {
                case Heading heading:
                    text.Append(heading.Text).Append('\n');
                    break;
                case Paragraph paragraph:
                    Wrap(paragraph.Text, text);
                    break;
                case Table table:
                    Align(table, text);
                    break;
            }
        }
        return text.ToString();
    }

    /// <summary>Breaks a line at its spaces. A word that is longer than the width stays whole.</summary>
    public static List<string> Wrapped(string text, int width)
    {
        List<string> lines = [];
        var line = new StringBuilder();
        foreach (string word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                lines.Add(line.ToString());
                line.Clear();
            }
            line.Append(line.Length > 0 ? " " : "").Append(word);
        }
        lines.Add(line.ToString());
        return lines;
    }

    private static void Wrap(string paragraph, StringBuilder text)
    {
        foreach (string line in paragraph.Split('\n'))
            text.AppendJoin('\n', Wrapped(line, ParagraphWidth)).Append('\n');
    }

    private static void Align(Table table, StringBuilder text)
    {
        var rows = new List<string[]>(table.Rows);
        if (table.HasHeader)
            rows.Insert(0, [.. table.Columns.Select(c => c.Header)]);
        var widths = new int[table.Columns.Count];
        foreach (string[] row in rows)
        {
            for (int c = 0; c < row.Length; c++)
                widths[c] = Math.Max(widths[c], row[c].Length);
        }
        string Padded(string cell, int c) =>
            table.Columns[c].IsText ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]);
        foreach (string[] row in rows)
        {
            var cells = row.Select(Padded);
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }
    }
}
