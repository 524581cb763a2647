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

    // In pixels: what a label needs clear above its level, and the limits of the diagram's height.
    private const int LabelHeight = 24, LeastHeight = 320, CrowdedHeight = 440, MostHeight = 900;

    // So many terms fit in the label of levels that lie too close for one each.
    private const int MostInOneLabel = 3;

    // With more levels, a taller diagram would still leave many without a label.
    private const int MostLevelsInTallDiagram = 60;

    public static IEnumerable<Section> Of(TermLevels levels)
    {
        Section[] report = [.. LevelsReport.Of(levels), .. levels.Warnings.Select(Alarm.Warning)];
        int table = Array.FindIndex(report, section => section is Table);
        var diagram = new Figure(SvgPlot.Render([Diagram(levels)]),
            "Each column holds the levels of one J. The colour is that of the leading term's multiplicity. "
            + "Close levels share a label, which names them from the lowest up.");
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
        var byPen = levels.OrderByDescending(level => level.LsTerm.Multiplicity)
            .GroupBy(level => (Failed: level.Failure is not null, level.LsTerm.Multiplicity));
        foreach (var group in byPen)
        {
            var (failed, multiplicity) = group.Key;
            var pen = failed ? Pen.Number(4) : Pen.Solid((highest - multiplicity) / 2, 2.2);
            var strokes = group.Select(level => new Stroke(X(level) - half, Y(level), X(level) + half, Y(level)));
            series.Add(Series.Strokes(failed ? "FAILED" : $"2S + 1 = {multiplicity}", pen, strokes));
        }
        series.Add(Series.Unseen((0, Y(levels[0]) - 1), (0, Y(levels[^1]) + 1)));

        int height = levels.Count switch
        {
            <= 20 => LeastHeight,
            <= MostLevelsInTallDiagram => MostHeight,
            _ => CrowdedHeight,
        };
        double room = (Y(levels[^1]) - Y(levels[0])) * LabelHeight / height;
        var clusters = columns.Length <= MostLabelledColumns ? Clusters(levels, Y, room) : [];
        string Label(List<TermLevel> cluster) => cluster is [var only]
            ? $"{only.Term} {Digits.Fixed(Y(only), 0)}"
            : string.Join(", ", cluster.Select(level => level.Term));
        var labelled = clusters.Where(cluster => cluster.Count <= MostInOneLabel);
        var energy = new Axis("Energy above the lowest level", "cm^{−1}");
        var panel = new Panel(energy, series, height)
        {
            Labels = [.. labelled.Select(cluster => (X(cluster[^1]), Y(cluster[^1]), Label(cluster)))],
        };
        string theory = terms.Average.Atom.Dirac is { Breit: true } ? "Dirac–Fock with Breit" : "Dirac–Fock";
        string state = $"{terms.Average.Atom.Species} {terms.Configuration.Compact}";
        string title = $"Levels of {state}, {terms.Parity} parity, {theory}";
        title = Plot.Titled(title, levels.Any(level => level.Failure is null));
        return new Plot(title, new Axis("J") { Categories = columns }, [panel]);
    }

    // The runs of rising levels of one J that have no room for a label between them.
    private static List<List<TermLevel>> Clusters(IEnumerable<TermLevel> levels, Func<TermLevel, double> y, double room)
    {
        List<List<TermLevel>> clusters = [];
        foreach (var level in levels.OrderBy(level => level.J))
        {
            if (clusters is [.., [.., var below] last] && below.J == level.J && y(level) - y(below) <= room)
                last.Add(level);
            else
                clusters.Add([level]);
        }
        return clusters;
    }
}
