using Hartree.Cli.Reports;

namespace Hartree.Cli.Help;

/// <summary>Sets the blocks of a help page in so many columns, with a blank line between them.</summary>
internal sealed class HelpLayout(TextWriter writer, int width)
{
    private const int Margin = 2, Gap = 2;

    // Where a purpose starts when it stands below its example.
    private const int PurposeIndent = 6;

    private bool isEmpty = true;

    /// <summary>The purposes stand beside the commands if all of them fit, and otherwise below.</summary>
    public void Examples(IEnumerable<(string Line, string Purpose)> examples)
    {
        (string Line, string Purpose)[] rows = [.. examples.Select(e => ($"hartree {e.Line}", e.Purpose))];
        int longest = rows.Max(row => row.Line.Length);
        bool fits = Margin + longest + Gap + rows.Max(row => row.Purpose.Length) <= width;
        List("Examples", rows, fits ? longest : PurposeIndent - Margin - Gap);
    }

    /// <summary>A label that is wider than its column has a line to itself.</summary>
    public void List(string heading, IEnumerable<(string Label, string Text)> rows, int labelWidth)
    {
        Text($"{heading}:");
        int indent = Margin + labelWidth + Gap;
        foreach (var (label, text) in rows)
        {
            string start = new string(' ', Margin) + label;
            if (label.Length > labelWidth)
            {
                writer.WriteLine(start);
                start = "";
            }
            foreach (string line in PlainText.Wrapped(text, width - indent))
            {
                writer.WriteLine(start.PadRight(indent) + line);
                start = "";
            }
        }
    }

    public void Text(params string[] sentences)
    {
        if (!isEmpty)
            writer.WriteLine();
        isEmpty = false;
        foreach (string line in sentences.SelectMany(sentence => PlainText.Wrapped(sentence, width)))
            writer.WriteLine(line);
    }
}
