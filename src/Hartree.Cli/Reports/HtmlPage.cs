using System.Text;
using static Hartree.Cli.Reports.Plots.Lettering;

namespace Hartree.Cli.Reports;

/// <summary>A report as one web page that has no script and loads nothing. Its first heading is the title.</summary>
internal static class HtmlPage
{
    // The characters that fit across the page in each size of type. A wide table is set smaller, to fit on paper.
    private const int TableWidth = 88;
    private const int WideTableWidth = 103;
    private const int WidestTableWidth = 116;

    // Longer text may wrap. Numbers and short labels never do.
    private const int LongText = 24;

    /// <param name="report">The sections.</param>
    /// <param name="command">The line of a shell that makes the page again.</param>
    public static string Render(IEnumerable<Section> report, string command)
    {
        var body = new StringBuilder();
        string? title = null;
        foreach (var section in report)
        {
            if (title is null && section is Heading heading)
            {
                title = Escape(heading.Text);
                body.Append("<h1>").Append(title).Append("</h1>\n");
            }
            else
            {
                body.Append(Markup(section));
            }
        }
        string? version = typeof(HtmlPage).Assembly.GetName().Version?.ToString(3);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>
            {PageStyle.Css}
            </style>
            </head>
            <body>
            {body}<h2>To reproduce this page</h2>
            <pre>{Escape(command)}</pre>
            <footer>Hartree {version}: Hartree–Fock theory, non-relativistic unless Dirac–Fock is named.</footer>
            </body>
            </html>

            """;
    }

    private static string Markup(Section section) => section switch
    {
        Heading heading => $"<h2>{Escape(heading.Text)}</h2>\n",
        Alarm alarm => $"<p class=\"alarm\" role=\"alert\">{Escape(alarm.Text)}</p>\n",
        Paragraph paragraph => string.Concat(paragraph.Text.Split('\n').Select(line => $"<p>{Escape(line)}</p>\n")),
        Table table => string.Concat(Folded(table).Select(Grid)),
        Figure figure => $"<figure>\n{figure.Svg}<figcaption>{Escape(figure.Caption)}</figcaption>\n</figure>\n",
        _ => throw new ArgumentException($"A page has no layout for {section}.", nameof(section)),
    };

    // A number is padded with spaces to line its point up, so they must be as wide as digits.
    private static string Number(string cell) => cell.Replace(' ', '\u2007').Replace('-', '−');

    // Headers are written in ASCII, for terminals.
    private static string Header(string text)
    {
        string bracketed = text.Replace('<', '⟨').Replace('>', '⟩');
        string raised = bracketed.Replace("^2", "²").Replace("^3", "³").Replace("^-1", "⁻¹").Replace("cm-1", "cm⁻¹");
        return Escape(raised).Replace("E_L", "E<sub>L</sub>");
    }

    // A table too wide even for the smallest size goes on in another, which repeats its first column.
    private static IEnumerable<Table> Folded(Table table)
    {
        int Width(int c)
        {
            var column = table.Columns[c];
            int longestCell = table.Rows.Select(row => row[c].Length).DefaultIfEmpty().Max();
            int cells = column.IsText ? Math.Min(longestCell, LongText) : longestCell;
            return Table.Gap + Math.Max(cells, column.Header.Length);
        }
        List<List<int>> parts = [[0]];
        for (int c = 1; c < table.Columns.Count; c++)
        {
            if (parts[^1].Append(c).Sum(Width) > WidestTableWidth)
                parts.Add([0]);
            parts[^1].Add(c);
        }
        return parts.Select(table.Keeping);
    }

    private static string Grid(Table table)
    {
        string[] classes = [.. Enumerable.Range(0, table.Columns.Count).Select(c => ClassOf(table, c))];
        string HeaderCell(Column column, int c) => $"<th{classes[c]}>{Header(column.Header)}</th>";
        string Cell(string cell, int c) =>
            $"<td{classes[c]}>{Escape(table.Columns[c].IsText ? cell : Number(cell))}</td>";
        static string Row(IEnumerable<string> cells) => $"<tr>{string.Concat(cells)}</tr>\n";

        string size = table.Width switch
        {
            <= TableWidth => "",
            <= WideTableWidth => " class=\"wide\"",
            _ => " class=\"widest\"",
        };
        string header = table.HasHeader ? $"<thead>{Row(table.Columns.Select(HeaderCell))}</thead>\n" : "";
        string rows = string.Concat(table.Rows.Select(row => Row(row.Select(Cell))));
        return $"<div class=\"table\"><table{size}>\n{header}<tbody>\n{rows}</tbody></table></div>\n";
    }

    private static string ClassOf(Table table, int column)
    {
        if (!table.Columns[column].IsText)
            return "";
        bool mayWrap = table.Rows.Any(row => row[column].Length > LongText);
        return mayWrap ? " class=\"prose\"" : " class=\"text\"";
    }
}
