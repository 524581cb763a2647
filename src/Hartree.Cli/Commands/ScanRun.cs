using System.CommandLine;
using Hartree.Cli.Options.Molecular;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Reports.Tables;
using Hartree.Cli.Running;
using Hartree.Formats.Geometries;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Scans;

namespace Hartree.Cli.Commands;

/// <summary>--scan: a molecule at one value of a coordinate after another, each started from the last.</summary>
internal sealed class ScanRun(ScanRange range, MoleculeInput input, bool json, Terminal terminal)
{
    private static readonly (string Extension, Format Format)[] Formats =
    [
        (".csv", Format.Csv), (".tsv", Format.Tsv), (".jsonl", Format.Lines),
        (PageFile.Svg, Format.Page), (PageFile.Html, Format.Page), (".xyz", Format.Geometries),
    ];

    private readonly ScanPath path = new(range, input.GeometryAt);
    private readonly List<string> moleculeLines = [];
    private readonly List<string> frames = [];
    private readonly List<string> complaints = [];
    private readonly List<Section> histories = [];

    // The points whose lines are out already, as they were then.
    private readonly List<ScanPoint> printed = [];

    private ScanPoint[] points = [];
    private string title = "";
    private string[] basisLines = [];
    private int exit = ExitCode.Success;
    private bool isRelaxed;
    private bool keepsLines;
    private bool printsAtOnce;

    private enum Format { Csv, Tsv, Lines, Page, Geometries }

    public bool IsVerbose { get; init; }

    public int Run(MoleculeOptions options, OutOption files, ParseResult parsed)
    {
        files.Check(parsed, Formats);
        isRelaxed = options.Optimization is not null;
        // A geometry that is impossible is refused before any time is spent.
        Array.ForEach(range.Values, value => MoleculeAt(value));
        if (options.Optimization is { } goal)
            (goal with { Constraints = [.. range.Values.Select(path.HeldAt)] }).Validate(input.Molecule, options);
        terminal.Warn(input.Warnings.Concat(isRelaxed ? range.Warnings : path.Warnings));
        var asked = files.Files(parsed, Formats);
        keepsLines = json || asked.Any(file => file.Format == Format.Lines);
        printsAtOnce = json && terminal.IsLive;
        var cancellation = terminal.Interrupt.Token;
        SolvePoints(new ScanSolver(MoleculeAt, input.Basis, options, cancellation) { HeldAt = path.HeldAt });
        if (points.Length == 0)
            throw new OperationCanceledException();
        string? motion = isRelaxed ? path.RelaxedMotion : path.Motion;
        var axis = new ScanAxis(path.Range.Name, path.Range.Coordinate, path.Range.Values, path.Unit, motion);
        var report = new ScanReport(title, axis, points) { Basis = basisLines };
        foreach (var (file, format) in asked)
            Write(file, format, report, parsed);
        Print(report);
        complaints.ForEach(terminal.Complain);
        terminal.Warn(report.Remarks());
        WarnOfOutdatedLines();
        if (exit == ExitCode.BadInput)
            return exit;
        return terminal.Conclude(exit, points.Length, range.Values.Length, "point");
    }

    // A relaxed scan starts from the file's geometry, and its constraint sets the coordinate.
    private Molecule MoleculeAt(double value)
    {
        var first = input.Molecule;
        var placed = isRelaxed ? first.Nuclei : path.NucleiAt(value);
        var nuclei = placed.Zip(first.Nuclei, (nucleus, given) => nucleus with { Mass = given.Mass });
        return new(nuclei, first.Charge, first.Multiplicity);
    }

    private string Place(double value) => $"{range.Name}={Digits.Short(value)}";

    // Whatever stops the scan, the points so far are still written.
    private void SolvePoints(ScanSolver solver)
    {
        int count = range.Values.Length;
        var runner = new JobRunner<int, Solved>(threads: 1, count, terminal)
        {
            Title = json && terminal.IsScreen ? null : "Scanning",
        };
        try
        {
            runner.Run(Enumerable.Range(0, count), index => Solve(solver, index), Keep);
        }
        catch (InputException refusal) when (points.Length > 0)
        {
            exit = ExitCode.BadInput;
            complaints.Add($"{Place(range.Values[points.Length])}: {refusal.Message}");
        }
    }

    private Solved Solve(ScanSolver solver, int index)
    {
        var result = solver.Add(range.Values[index]);
        solver.Examine(result, isLast: index == range.Values.Length - 1);
        return new Solved(result, [.. solver.Points]);
    }

    private void Keep(Solved solved)
    {
        var result = solved.Result;
        points = solved.Points;
        title = MoleculeReport.Title(result);
        basisLines = [.. BasisLines.Of(result)];
        using var frame = new StringWriter();
        XyzWriter.WriteScanPoint(frame, result, range.Name, points[^1].Value);
        frames.Add(frame.ToString());
        if (keepsLines)
            moleculeLines.Add(Json.Line(new MoleculeJson(result)));
        string place = Place(points[^1].Value);
        if (!json && (IsVerbose || !result.Converged))
            histories.AddRange([new Heading($"At {place}"), .. MoleculeReport.Progress(result)]);
        var ownWarnings = result.Warnings.Except(input.Warnings.Except(input.Molecule.Warnings));
        complaints.AddRange(ownWarnings.Select(warning => $"warning: {place}: {warning}"));
        if (!result.Converged)
        {
            exit = ExitCode.NotConverged;
            complaints.Add($"{place}: {result.Failure}");
        }
        // A later point may reveal a lower solution here. From where that is likely, lines wait for the end.
        bool isOrdinary = result is { Method: Method.Rhf, Findings.UhfIsLower: not true };
        printsAtOnce &= points.Length == 1 || (isOrdinary && points[^1].JumpFrom is null);
        if (!printsAtOnce)
            return;
        terminal.PrintLine(Line(points.Length - 1));
        printed.Add(points[^1]);
    }

    private string Line(int index) =>
        Json.Joined(Json.Line(ScanJson.Of(range.Name, path.Unit, points[index])), moleculeLines[index]);

    private void WriteLines(TextWriter writer, int first)
    {
        for (int index = first; index < points.Length; index++)
            writer.WriteLine(Line(index));
    }

    private void Write(string file, Format format, ScanReport report, ParseResult parsed)
    {
        char separator = format == Format.Csv ? DelimitedText.Comma : DelimitedText.Tab;
        if (format == Format.Page)
            PageFile.Write(file, report.Sections(withFigure: true), parsed);
        else if (format == Format.Geometries)
            OutputFile.Write(file, string.Concat(frames));
        else if (format == Format.Lines)
            OutputFile.WriteText(file, writer => WriteLines(writer, first: 0));
        else
            OutputFile.Write(file, ScanTable.Render(range.Name, path.Unit, points, separator));
    }

    private void Print(ScanReport report)
    {
        if (json)
            WriteLines(terminal.Output, first: printed.Count);
        else
            terminal.Print([.. report.Sections(withFigure: false), .. histories]);
    }

    private void WarnOfOutdatedLines()
    {
        int outdated = printed.Where((point, index) => point.LowerEnergy != points[index].LowerEnergy).Count();
        if (outdated == 0)
            return;
        terminal.Complain($"warning: scan.lower_energy was found too late for {Spelling.Count(outdated, "line")} "
            + "printed already; a file from --out or from > has every value.");
    }

    /// <summary>The latest result, and all points as they were known then.</summary>
    private sealed record Solved(MoleculeResult Result, ScanPoint[] Points);
}
