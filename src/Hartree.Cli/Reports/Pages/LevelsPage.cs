using Hartree.Atoms;
using Hartree.Chemistry;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The levels of a configuration as a diagram with a column for each J, and then as a table.</summary>
internal static class LevelsPage
{
    // With more columns, there is no room for a label above each level.
    private const int MostLabelledColumns = 8;

    // A label needs this share of the height clear above its level.
    private const double LabelHeight = 0.05;

    public static IEnumerable<Section> Of(TermLevels levels)
    {
        Section[] report = [.. LevelsReport.Of(levels), .. levels.Warnings.Select(Alarm.Warning)];
        int table = Array.FindIndex(report, section => section is Table);
        var diagram = new Figure(SvgPlot.Render([Diagram(levels)]),
            "Each column holds the levels of one J. The colour is that of the leading term's multiplicity.");
        return [.. report[..table], diagram, .. report[table..]];
    }

    private static Plot Diagram(TermLevels terms)
    {
        var levels = terms.Levels;
        string[] columns = [.. levels.OrderBy(level => level.J).Select(LevelsReport.J).Distinct()];
        double X(TermLevel level) => Array.IndexOf(columns, LevelsReport.J(level));
        double Y(TermLevel level) => terms.Excitation(level.Energy) * Units.WavenumbersPerHartree;
        int highest = levels.Max(level => level.LsTerm.Multiplicity);
        double half = Math.Min(0.4, 0.1 * columns.Length);

        List<Series> series = [];
        foreach (var group in levels.GroupBy(level => (Failed: level.Failure is not null, level.LsTerm.Multiplicity)))
        {
            var (failed, multiplicity) = group.Key;
            var pen = failed ? Pen.Number(4) : Pen.Solid((highest - multiplicity) / 2, 2.2);
            var strokes = group.Select(level => new Stroke(X(level) - half, Y(level), X(level) + half, Y(level)));
            series.Add(Series.Strokes(failed ? "FAILED" : "", pen, strokes));
        }
        series.Add(Series.Unseen((0, Y(levels[0]) - 1), (0, Y(levels[^1]) + 1)));

        double room = LabelHeight * (Y(levels[^1]) - Y(levels[0]));
        bool HasRoom(TermLevel level, int place) => columns.Length <= MostLabelledColumns
            && !levels.Skip(place + 1).Any(above => above.J == level.J && Y(above) - Y(level) <= room);
        string Label(TermLevel level) => $"{level.Term} {Digits.Fixed(Y(level), 0)}";
        var energy = new Axis("Energy above the lowest level", "cm^{−1}");
        var panel = new Panel(energy, series, Height: levels.Count > 20 ? 440 : 320)
        {
            Labels = [.. levels.Where(HasRoom).Select(level => (X(level), Y(level), Label(level)))],
        };
        string title = $"Levels of {terms.Average.Atom.Species} {terms.Configuration.Compact}, {terms.Parity} parity";
        title = Plot.Titled(title, levels.Any(level => level.Failure is null));
        return new Plot(title, new Axis("J") { Categories = columns }, [panel]);
    }
}
