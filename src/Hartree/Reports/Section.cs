namespace Hartree.Reports;

/// <summary>A piece of a report, free of any medium: the terminal, a pipe and a file each lay it out in their own way.</summary>
internal abstract record Section;

internal sealed record Heading(string Text) : Section;

internal sealed record Paragraph(string Text) : Section;

/// <summary>Text is set flush left, and numbers flush right.</summary>
internal readonly record struct Column(string Header, bool IsText = false);

/// <summary>If every header is empty, the table is a list of labelled values and has no header line.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows) : Section
{
    public bool HasHeader => Columns.Any(c => c.Header.Length > 0);

    /// <summary>Rows of a label, a number and its unit.</summary>
    public static Table Values(IReadOnlyList<string[]> rows) => new([new("", IsText: true), new(""), new("", IsText: true)], rows);
}
