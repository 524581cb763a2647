using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Reports.Plots;

/// <summary>Draws a <see cref="DataTable"/> by the roles of its columns.</summary>
internal sealed class TablePlot
{
    // A legend of more groups cannot be read.
    private const int MostGroups = 14;

    // A curve of more rows is smooth enough without its points.
    private const int MostMarked = 25;

    // In pixels: the height of a row of named values, and about the room for the names along an axis.
    private const int RowHeight = 24;
    private const double AxisLength = 560;

    private readonly DataTable table;
    private readonly int abscissa;
    private readonly string[] categories;
    private readonly IGrouping<string, object?[]>[] groups;

    private TablePlot(DataTable table)
    {
        this.table = table;
        abscissa = Places(ColumnRole.Abscissa).DefaultIfEmpty(-1).First();
        int[] values = [.. Places(ColumnRole.Value).Where(c => table.Columns[c].Axis is not null)];
        bool IsPoint(object?[] row) => row[abscissa] is not null && values.Any(c => row[c] is not null);
        object?[][] rows = abscissa < 0 ? [] : [.. table.Rows.Where(IsPoint).Where(table.IsDrawn)];
        categories = [.. rows.Select(row => row[abscissa]).OfType<string>().Distinct()];
        bool IsNamed(int c) => table.Columns[c].IsAlwaysNamed || rows.DistinctBy(row => row[c]).Skip(1).Any();
        int[] named = [.. Places(ColumnRole.Group).Where(IsNamed)];
        groups = [.. rows.GroupBy(row => string.Join(' ', named.Select(c => Legend(row, c))))];
    }

    /// <param name="table">It may be empty.</param>
    /// <param name="title">Plain text.</param>
    public static Figure Of(DataTable table, string title) => new(new TablePlot(table).Render(title), table.Caption);

    private static double? Number(object? cell) => DataTable.Exact(cell) switch
    {
        double number => number,
        int number => number,
        _ => null,
    };

    private IEnumerable<int> Places(ColumnRole role) =>
        Enumerable.Range(0, table.Columns.Count).Where(c => table.Columns[c].Role == role);

    private string Legend(object?[] row, int column) =>
        table.Columns[column].Legend is { } word && Number(row[column]) is { } x ? word(x) : table.Text(row, column);

    private string Render(string title)
    {
        if (groups.Length == 0)
            return SvgPlot.Render(new Plot($"{title}: nothing to draw", new Axis(""), [new Panel(new Axis(""), [])]));

        // Of too many groups, some are drawn that are evenly spread over the table.
        int stride = (groups.Length + MostGroups - 1) / MostGroups;
        var drawn = groups.Where((_, i) => i % stride == 0).ToArray();
        if (stride > 1)
            title += $" ({drawn.Length} of {groups.Length} are drawn)";
        List<Panel> panels = [];
        foreach (var shared in Places(ColumnRole.Value).GroupBy(c => table.Columns[c].Axis))
        {
            Series[] curves = shared.Key is null ? [] : [.. Curves(drawn, [.. shared])];
            if (shared.Key is { } axis && (curves.Length > 0 || panels.Count == 0))
                panels.Add(new Panel(Fitted(axis, curves), curves, Height: panels.Count == 0 ? 280 : 190));
        }
        var x = table.Columns[abscissa].Axis ?? new Axis("");
        if (categories.Length > 0 && panels is [{ Series: [{ Name: "" } only] } panel])
            return SvgPlot.Render(Sideways(title, panel.Y, only));
        x = categories.Length > 0 ? x with { Categories = Thinned() } : x;
        return SvgPlot.Render(new Plot(title, x, panels) { HasLegendPerPanel = true });
    }

    // One list of named values reads best from the top down, with a row for each name.
    private Plot Sideways(string title, Axis axis, Series values)
    {
        int last = categories.Length - 1;
        var points = values.Points.Select(p => (p.Y ?? double.NaN, (double?)(last - p.X)));
        var names = new Axis("") { Categories = [.. Enumerable.Reverse(categories)] };
        var panel = new Panel(names, [new Series("", [.. points], Marks.Points)], RowHeight * (last + 2));
        return new Plot(title, axis, [panel]);
    }

    // As many names as fit side by side.
    private string[] Thinned()
    {
        double width = categories.Max(name => Lettering.Width(name, SvgPlot.FontSize)) + SvgPlot.FontSize;
        int stride = (int)Math.Ceiling(categories.Length * width / AxisLength);
        return [.. categories.Select((name, i) => i % stride == 0 ? name : "")];
    }

    // A logarithmic axis is used only if the values span more than two decades.
    private static Axis Fitted(Axis axis, Series[] curves)
    {
        double[] positive = [.. curves.SelectMany(curve => curve.Points, (_, p) => p.Y ?? 0).Where(y => y > 0)];
        bool isWide = positive.Length > 0 && positive.Max() > 100 * positive.Min();
        return axis.Scale == Scale.Log && !isWide ? axis with { Scale = Scale.Linear } : axis;
    }

    // With several groups, each has its colour and marker, and each column of the panel its dashes.
    private IEnumerable<Series> Curves(IGrouping<string, object?[]>[] drawn, int[] columns)
    {
        bool sharesPanels = table.Columns.Any(column => column.Curve.Length > 0);
        foreach (var (g, group) in drawn.Index())
        {
            int[] filled = [.. columns.Where(c => group.Any(row => Number(row[c]) is not null))];
            foreach (var (i, c) in filled.Index())
            {
                (double X, double? Y)[] points = [.. Points(group, c)];
                var marks = table.Marks ?? (points.Length > MostMarked ? Marks.Line : Marks.Line | Marks.Points);
                var pen = Pen.Number(drawn.Length > 1 ? g : i);
                if (drawn.Length > 1 && sharesPanels)
                    pen = Pen.Number(i + 2 * (g / Pen.ColourCount)) with { Colour = pen.Colour };
                yield return new Series($"{group.Key} {table.Columns[c].Curve}".Trim(), points, marks) { Pen = pen };
            }
        }
    }

    private IEnumerable<(double X, double? Y)> Points(IEnumerable<object?[]> rows, int column)
    {
        double? before = null;
        foreach (object?[] row in rows.OrderBy(X))
        {
            double? y = Number(row[column]);
            if (y - before is { } jump && Math.Abs(jump) > table.Columns[column].Period / 2)
                yield return (X(row), null);
            yield return (X(row), y);
            before = y;
        }
    }

    private double X(object?[] row) => Number(row[abscissa]) ?? Array.IndexOf(categories, row[abscissa]);
}
