using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Tables;

/// <summary>What a column does in the plot of its table.</summary>
internal enum ColumnRole
{
    /// <summary>It is drawn if it has an axis. Columns with equal axes share a panel.</summary>
    Value,

    /// <summary>The horizontal axis. A table has one.</summary>
    Abscissa,

    /// <summary>Rows that differ in it lie on different curves.</summary>
    Group,
}

/// <param name="Name">For files and JSON, with its unit, as in length_mb. Scripts rely on it.</param>
/// <param name="Header">For a report, as in length/Mb. A report leaves out a column that has none.</param>
internal sealed record DataColumn(string Name, string? Header = null)
{
    public ColumnRole Role { get; init; }

    /// <summary>A number with its sure digits, for a report.</summary>
    public Func<double, string> Format { get; init; } = value => Digits.Short(value);

    public Axis? Axis { get; init; }

    /// <summary>Its name in the legend.</summary>
    public string Curve { get; init; } = "";

    /// <summary>For a group, the legend's word for a number. By default it is that of a report.</summary>
    public Func<double, string>? Legend { get; init; }

    /// <summary>For a group, whether the legend names it even if all rows agree in it.</summary>
    public bool IsAlwaysNamed { get; init; }

    /// <summary>For an angle. Its curve is broken where it wraps around.</summary>
    public double Period { get; init; } = double.PositiveInfinity;
}

/// <summary>A number in a table whose sure digits are not those of its column.</summary>
internal sealed record Printed(double Value, string Text);

/// <summary>Results in named columns, from which a report's table, a CSV file and a plot are all made.</summary>
/// <param name="Name">As --table takes it.</param>
/// <param name="Title">Such as "Phase shifts".</param>
/// <param name="Columns">With different names.</param>
/// <param name="Rows">A cell is text, an int, a double, a <see cref="Printed"/> number or null.</param>
internal sealed record DataTable(
    string Name, string Title, IReadOnlyList<DataColumn> Columns, IReadOnlyList<object?[]> Rows)
{
    /// <summary>What the plot shows.</summary>
    public string Caption { get; init; } = "";

    /// <summary>How the plot draws the rows. By default a line joins them, and a few also get points.</summary>
    public Marks? Marks { get; init; }

    /// <summary>Another table, which says more in the plot of a single atom than this one would.</summary>
    public DataTable? Illustration { get; init; }

    /// <summary>Picks the rows of the plot.</summary>
    public Func<object?[], bool> IsDrawn { get; init; } = _ => true;

    /// <summary>The rows of all, under every column that any of them has. The first gives the titles.</summary>
    public static DataTable Stack(IReadOnlyList<DataTable> tables)
    {
        DataColumn[] columns = [.. tables.SelectMany(table => table.Columns).DistinctBy(column => column.Name)];
        List<object?[]> rows = [];
        foreach (var table in tables)
        {
            int[] places = Array.ConvertAll(columns, column => table.IndexOf(column.Name));
            rows.AddRange(table.Rows.Select(row => Array.ConvertAll(places, c => c < 0 ? null : row[c])));
        }
        return tables[0] with { Columns = columns, Rows = rows };
    }

    /// <summary>A cell with every digit.</summary>
    public static object? Exact(object? cell) => cell is Printed number ? number.Value : cell;

    /// <summary>The place of a column, or −1.</summary>
    public int IndexOf(string name) => Columns.ToList().FindIndex(column => column.Name == name);

    /// <summary>With one more column, at the front, that has the same text in every row.</summary>
    public DataTable Labelled(DataColumn column, string text) =>
        this with { Columns = [column, .. Columns], Rows = [.. Rows.Select(row => (object?[])[text, .. row])] };

    /// <summary>As CSV or TSV.</summary>
    public string Render(char separator) =>
        DelimitedText.Render(separator, Columns.Select(column => column.Name), Rows.Select(row => row.Select(Exact)));

    /// <summary>For a report.</summary>
    public Table ToSection()
    {
        int[] shown = [.. Enumerable.Range(0, Columns.Count).Where(c => Columns[c].Header is not null)];
        Column Heading(int c) => new(Columns[c].Header ?? "", IsText: Rows.Any(row => row[c] is string));
        var rows = Rows.Select(row => Array.ConvertAll(shown, c => Text(row, c)));
        return new Table(Array.ConvertAll(shown, Heading), [.. rows]);
    }

    /// <summary>A cell as a report prints it.</summary>
    public string Text(object?[] row, int column) => row[column] switch
    {
        string text => text,
        Printed number => number.Text,
        double number => Columns[column].Format(number),
        int number => Columns[column].Format(number),
        _ => Digits.Short(null),
    };
}
