using System.CommandLine;
using Hartree.Cli.Options;
using Hartree.Cli.Outputs;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Reports;

namespace Hartree.Cli.Commands;

/// <summary>--scan: a molecule at one value of a coordinate after another, each started from the last solution.</summary>
internal sealed class MoleculeScan(Command command)
{
    private static readonly (string Extension, Format Format)[] Formats =
        [(".csv", Format.Csv), (".tsv", Format.Tsv), (".jsonl", Format.Lines), (PageFile.Svg, Format.Page), (PageFile.Html, Format.Page)];

    private readonly Option<string> scan = command.Text("--scan", "what=from..to:step",
        "Vary a variable (r=0.8..2:0.1) or the distance of two atoms (1-2=0.8..2). --out then takes .csv, .tsv, .jsonl, .svg, .html");

    private enum Format { Csv, Tsv, Lines, Page }

    public ScanRange? Read(ParseResult parsed) => parsed.GetValue(scan) is { } text ? ScanRange.Parse(text) : null;

    public static int Run(
        ScanRange range, MoleculeInput input, MoleculeOptions options, OutOption files, bool json, ParseResult parsed, Terminal terminal)
    {
        files.Check(parsed, Formats);
        var first = input.GeometryAt(range.Values[0]);
        files.RefuseInputs(parsed, first.File);
        Molecule At(double value) =>
            new(range.NucleiAt(input.GeometryAt(value), value), input.Molecule.Charge, input.Molecule.Multiplicity);
        // A geometry that is impossible is refused before any time is spent.
        Array.ForEach(range.Values, value => At(value));
        string unit = range.UnitIn(first);
        bool keepsLines = json || files.Files(parsed, Formats).Any(file => file.Format == Format.Lines);
        List<ScanPoint> points = [];
        List<string> lines = [], complaints = [.. input.Warnings.Select(warning => $"warning: {warning}")];
        string title = "";
        int exit = ExitCode.Success;
        using var interrupt = new Interrupt(terminal);
        terminal.WithProgress("Scanning", range.Values.Length, advance =>
        {
            foreach (double value in range.Values)
            {
                string where = $"{range.Name}={Digits.Short(value)}";
                try
                {
                    var result = At(value).Solve(input.Basis, options, cancellationToken: interrupt.Token);
                    title = MoleculeReport.Title(result);
                    points.Add(ScanPoint.Of(value, result));
                    if (keepsLines)
                        lines.Add(Json.Joined(Json.Line(new ScanJson(new(range.Name, value, unit))), Json.Line(new MoleculeJson(result))));
                    complaints.AddRange(result.Warnings.Select(warning => $"warning: {where}: {warning}"));
                    if (result.Converged)
                        options = options with { Start = result, StartOrbitals = null, StartWarning = null };
                    else
                        Fail(ExitCode.NotConverged, $"{where}: {result.Failure}");
                    advance();
                }
                // The points so far are still written.
                catch (Exception stop) when (stop is OperationCanceledException || (stop is InputException && points.Count > 0))
                {
                    bool refused = stop is InputException;
                    Fail(refused ? ExitCode.BadInput : ExitCode.NotConverged, $"{where}: {(refused ? stop.Message : "interrupted.")}");
                    return;
                }
            }
        });
        if (points.Count > 0)
        {
            var report = new ScanReport(title, range, unit, points);
            foreach (var (path, format) in files.Files(parsed, Formats))
            {
                if (format == Format.Page)
                    PageFile.Write(path, report.Sections(withFigure: true), parsed);
                else if (format == Format.Lines)
                    OutputFile.WriteText(path, writer => lines.ForEach(writer.WriteLine));
                else
                    OutputFile.Write(path, ScanTable.Render(range.Name, unit, points, format == Format.Csv ? ',' : '\t'));
            }
            if (json)
                lines.ForEach(terminal.Output.WriteLine);
            else
                terminal.Print(report.Sections(withFigure: false));
        }
        complaints.ForEach(terminal.Complain);
        return exit;

        void Fail(int code, string message)
        {
            exit = code;
            complaints.Add(message);
        }
    }
}
