using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Reports.Plots;
using static Hartree.Reports.Digits;

namespace Hartree.Reports;

/// <summary>The energy of a molecule along one coordinate, as a table and a curve.</summary>
internal sealed class ScanReport(string title, ScanRange range, string unit, IReadOnlyList<ScanPoint> points)
{
    private readonly ScanPoint? lowest = points.Where(p => p.Failure is null).MinBy(p => p.Energy);

    private Plot Plot => new(title, new(range.Atoms is null ? range.Name : $"Distance of atoms {Pair}", unit),
    [
        new(new("*E*", "hartree"), [new("", [.. points.OrderBy(p => p.Value).Select(Shown)], Marks.Line | Marks.Points)]),
    ]);

    private string Pair => $"{range.Atoms![0] + 1} and {range.Atoms[1] + 1}";

    private string Label => range.Atoms is [var a, var b, ..] ? $"r({a + 1},{b + 1})" : range.Name;

    public IEnumerable<Section> Sections(bool withFigure)
    {
        yield return new Heading(title);
        if (points.Count < range.Values.Length)
            yield return new Alarm($"The scan stopped after {points.Count} of its {range.Values.Length} points.");
        if (points.Count(p => p.Failure is not null) is > 0 and var failed)
            yield return new Alarm($"{Spelling.Count(failed, "point")} did not converge.");
        if (withFigure)
            yield return new Figure(SvgPlot.Render(Plot), "The total energy where the solve converged, each from the point before.");
        Column[] columns =
        [
            new($"{Label}/{unit}"), new("E/hartree"), new("Above lowest/eV"), new("<S^2>", IsOptional: true),
            new("Dipole/au", IsOptional: true), new("Iterations", IsOptional: true), new("Note", IsText: true),
        ];
        yield return new Table(columns, [.. points.Select(Row)]);
    }

    private static (double, double?) Shown(ScanPoint p) => (p.Value, p.Failure is null ? p.Energy : null);

    private string[] Row(ScanPoint p) =>
    [
        Aligned(p.Value), Fixed(p.Energy, 8), Fixed((p.Energy - lowest?.Energy) * Units.ElectronVoltsPerHartree, 4), Fixed(p.SSquared, 4),
        Fixed(p.Dipole, 4), Short(p.Iterations),
        p.Failure is not null ? "NOT CONVERGED" : p.Stable == false ? "unstable" : ReferenceEquals(p, lowest) ? "lowest" : "",
    ];

    private string Aligned(double value) => Fixed(value, Decimals);

    private int Decimals { get; } = Enumerable.Range(0, 8).FirstOrDefault(d => range.Values.All(v => Math.Round(v, d) == v), 8);
}
