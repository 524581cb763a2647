using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Chemistry;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The terms of a configuration as a diagram with a column for each S and L, and then as a table.</summary>
internal static class TermsPage
{
    // The columns that have room for their names, and for an energy above each level.
    private const int MostColumns = 31;
    private const int MostWithEnergies = 12;

    public static IEnumerable<Section> Of(TermLevels terms)
    {
        Section[] report = [.. TermsReport.Of(terms), .. terms.Warnings.Select(Alarm.Warning)];
        int table = Array.FindIndex(report, section => section is Table);
        var diagram = new Figure(SvgPlot.Render(Diagram(terms)),
            "Each column holds the terms of one S and L, and each multiplicity has a colour. "
            + "There is no spin–orbit splitting.");
        return [.. report[..table], diagram, .. report[table..]];
    }

    private static Plot[] Diagram(TermLevels terms)
    {
        var distinct = terms.Levels.Select(TermOf).Distinct();
        Term[] columns = [.. distinct.OrderByDescending(t => t.Multiplicity).ThenBy(t => t.L)];
        // A multiplicity of two digits makes the names wider.
        int most = columns[0].Multiplicity < 10 ? MostColumns : MostColumns * 3 / 4;
        int rows = (columns.Length + most - 1) / most;
        int columnsPerRow = (columns.Length + rows - 1) / rows;
        string title = $"Terms of {terms.Average.Atom.Species} {terms.Configuration.Compact}, {terms.Parity} parity";
        title = Plot.Titled(title, terms.Levels.Any(level => level.Failure is null));
        return [.. columns.Chunk(columnsPerRow).Select((row, i) => Row(terms, row, i == 0 ? title : ""))];
    }

    private static Plot Row(TermLevels terms, Term[] columns, string title)
    {
        double X(TermLevel level) => Array.IndexOf(columns, TermOf(level));
        double Y(TermLevel level) => terms.Excitation(level.Energy) * Units.WavenumbersPerHartree;
        TermLevel[] levels = [.. terms.Levels.Where(level => X(level) >= 0)];
        int highest = terms.Levels.Max(level => TermOf(level).Multiplicity);
        double half = Math.Min(0.4, 0.1 * columns.Length);

        List<Series> series = [];
        foreach (var group in levels.GroupBy(level => (Failed: level.Failure is not null, TermOf(level).Multiplicity)))
        {
            var (failed, multiplicity) = group.Key;
            var pen = failed ? Pen.Number(4) : Pen.Solid((highest - multiplicity) / 2, 2.2);
            var strokes = group.Select(level => new Stroke(X(level) - half, Y(level), X(level) + half, Y(level)));
            series.Add(Series.Strokes(failed ? "FAILED" : "", pen, strokes));
        }
        // The rows of a diagram have one scale, which keeps the lowest level clear of the frame.
        series.Add(Series.Unseen((0, Y(terms.Levels[0]) - 1), (0, Y(terms.Levels[^1]) + 1)));

        bool crowded = columns.Length > MostWithEnergies || levels.Length > 3 * columns.Length;
        var energy = new Axis("Energy above the lowest term", "cm^{−1}");
        var panel = new Panel(energy, series, Height: levels.Length > 20 ? 440 : 320)
        {
            Labels = crowded ? [] : [.. levels.Select(level => (X(level), Y(level), Digits.Fixed(Y(level), 0)))],
        };
        return new Plot(title, new Axis("Term") { Categories = Array.ConvertAll(columns, MarkedUp) }, [panel]);
    }

    private static string MarkedUp(Term term)
    {
        string multiplicity = Digits.Short(term.Multiplicity);
        return $"^{{{multiplicity}}}{term.ToString()[multiplicity.Length..]}";
    }

    private static Term TermOf(TermLevel level) => level.LsTerm;
}
