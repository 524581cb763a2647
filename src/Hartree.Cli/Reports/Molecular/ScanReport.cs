using Hartree.Chemistry;
using Hartree.Cli.Reports.Plots;
using Hartree.Molecules.Scans;
using Hartree.Molecules.Structure;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>What a scan varies.</summary>
/// <param name="Name">A variable of the geometry, or the atoms as typed.</param>
/// <param name="Coordinate">Null for a variable.</param>
/// <param name="Values">All that were asked for, whether or not the scan reached them.</param>
/// <param name="Unit">Of the values.</param>
/// <param name="Motion">Which atoms move, in words; null for a variable.</param>
internal sealed record ScanAxis(
    string Name, InternalCoordinate? Coordinate, double[] Values, string Unit, string? Motion);

/// <summary>The energy of a molecule along one coordinate, as a table and a curve.</summary>
internal sealed class ScanReport(string title, ScanAxis axis, IReadOnlyList<ScanPoint> points)
{
    private const int MaxDecimals = 8;

    private readonly ScanPoint? lowest = points.Where(p => p.Failure is null).MinBy(p => p.Energy);
    private readonly int decimals = DecimalsOf(axis.Values);

    /// <summary>What <see cref="BasisLines"/> says of every point.</summary>
    public string[] Basis { get; init; } = [];

    private string ColumnLabel => axis.Coordinate switch
    {
        null => axis.Name,
        Distance distance => $"r({AtomNumbers(distance, ",")})",
        var angular => $"{angular.Kind}({AtomNumbers(angular, ",")})",
    };

    private string AxisLabel => axis.Coordinate switch
    {
        null => axis.Name,
        Distance distance => $"Distance of atoms {AtomNumbers(distance, " and ")}",
        BondAngle angle => $"Angle {AtomNumbers(angle, "-")}",
        var dihedral => $"Dihedral {AtomNumbers(dihedral, "-")}",
    };

    /// <summary>Sentences on where the curve jumps, and where it is not the lowest.</summary>
    public IEnumerable<string> Remarks()
    {
        foreach (var point in points)
        {
            if (point.JumpFrom is not { } before)
                continue;
            yield return $"Between {axis.Name}={Short(before)} and {Short(point.Value)} the scan jumps to another "
                + "solution, so these points do not lie on one smooth curve.";
        }
        ScanPoint[] higher = [.. points.Where(p => p.LowerEnergy is not null)];
        if (higher.Length == 0)
            yield break;
        string ends = string.Join(" to ", new[] { higher[0].Value, higher[^1].Value }.Distinct().Select(v => Short(v)));
        string gap = Fixed(higher.Max(p => p.Energy - p.LowerEnergy), 6);
        yield return $"At {Spelling.Count(higher.Length, "point")} ({axis.Name}={ends}) another solution lies lower, "
            + $"by up to {gap} hartree. Scan from the other end, or search at every point with --starts.";
    }

    public IEnumerable<Section> Sections(bool withFigure)
    {
        yield return new Heading(title);
        yield return Answer();
        if (Basis.Length > 0)
            yield return Paragraph.OfLines(Basis);
        if (axis.Motion is { } motion)
            yield return new Paragraph($"The scan sets {motion}.");
        if (withFigure)
        {
            const string caption = "The total energy where the solve converged, each from the point before.";
            yield return new Figure(SvgPlot.Render(Curve()), caption);
        }
        string effort = points.Any(p => p.Steps is not null) ? "Steps" : "Iterations";
        Column[] columns =
        [
            new($"{ColumnLabel}/{axis.Unit}"), new("E/hartree"), new("Above lowest/eV"), new("<S^2>", IsOptional: true),
            new("Dipole/au", IsOptional: true), new(effort, IsOptional: true), new("Note", IsText: true),
        ];
        yield return new Table(columns, [.. points.Select(Row)]);
        foreach (string remark in Remarks())
            yield return new Paragraph(remark);
    }

    private Paragraph Answer()
    {
        List<string> sentences = [];
        if (lowest is not null)
        {
            string place = $"{ColumnLabel} = {Fixed(lowest.Value, decimals)} {axis.Unit}".TrimEnd();
            sentences.Add($"{Opening.Energy(lowest.Energy, 8, "Lowest energy")}, at {place}.");
        }
        bool isComplete = points.Count == axis.Values.Length;
        if (!isComplete)
            sentences.Add($"The scan stopped after {points.Count} of its {axis.Values.Length} points.");
        ScanPoint[] failed = [.. points.Where(p => p.Failure is not null)];
        if (failed is [var first, ..])
        {
            sentences.Add($"FAILED: {Spelling.Count(failed.Length, "point")} did not converge. "
                + $"At {axis.Name}={Short(first.Value)}: {first.Failure}");
        }
        else
        {
            sentences.Add($"{Spelling.Count(points.Count, "point")}, converged and checked.");
        }
        int unstable = points.Count(p => p is { Failure: null, Stable: false });
        if (unstable > 0)
            sentences.Add($"UNSTABLE at {Spelling.Count(unstable, "point")}.");
        if (Remarks().Any())
            sentences.Add("There is more than one solution; see below the table.");
        string text = string.Join(' ', sentences);
        return isComplete && failed.Length == 0 ? new Paragraph(text) : new Alarm(text);
    }

    // The fewest decimals that show every value exactly.
    private static int DecimalsOf(double[] values)
    {
        int count = 0;
        while (count < MaxDecimals && values.Any(value => Math.Round(value, count) != value))
            count++;
        return count;
    }

    private static string AtomNumbers(InternalCoordinate coordinate, string separator) =>
        string.Join(separator, coordinate.Atoms.Select(atom => atom + 1));

    // A place without an energy breaks the line: at a point that failed, and in the middle of a jump.
    private Plot Curve()
    {
        List<(double Value, double? Energy)> places = [];
        foreach (var point in points)
        {
            places.Add((point.Value, point.Failure is null ? point.Energy : null));
            if (point.JumpFrom is { } before)
                places.Add((0.5 * (before + point.Value), null));
        }
        var energies = new Series("", [.. places.OrderBy(p => p.Value)], Marks.Line | Marks.Points);
        return new Plot(title, new Axis(AxisLabel, axis.Unit), [new Panel(new Axis("*E*", "hartree"), [energies])]);
    }

    private string[] Row(ScanPoint p) =>
    [
        Fixed(p.Value, decimals), Fixed(p.Energy, 8),
        Fixed((p.Energy - lowest?.Energy) * Units.ElectronVoltsPerHartree, 4),
        Fixed(p.SSquared, 4), Fixed(p.Dipole, 4), Short(p.Steps ?? p.Iterations), string.Join(", ", Notes(p)),
    ];

    private IEnumerable<string> Notes(ScanPoint point)
    {
        if (point.Failure is not null)
            yield return "NOT CONVERGED";
        else if (point.Stable == false)
            yield return "unstable";
        else if (ReferenceEquals(point, lowest))
            yield return "lowest";
        if (point.JumpFrom is not null)
            yield return "jump";
        if (point.LowerEnergy is not null)
            yield return "lower exists";
    }
}
