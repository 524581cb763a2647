using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Cli.Observables;
using Hartree.Cli.Options.Atomic;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Pages;
using Hartree.Cli.Running;

namespace Hartree.Cli.Commands;

/// <summary>Solves the atoms of one command line, and prints and writes what is asked of them.</summary>
internal sealed class AtomRun(AtomRequest request, AtomOutputs outputs, ParseResult parsed, Terminal terminal)
{
    // Only a summary is kept of each result, so that a long range needs little memory.
    private readonly List<SpeciesSummary> summaries = [];
    private readonly List<Observations> tables = [];
    private readonly List<string> warnings = [];
    private readonly List<string> refusals = [];

    private bool IsSingle => request.Atoms.Length == 1;

    private bool WritesFiles => terminal.Files.Outputs.Count > 0;

    public int Run(int threads)
    {
        var atoms = request.Atoms;
        bool printsEach = request.Json || request.ReportsEach;
        var runner = new JobRunner<Atom, Solved>(threads, atoms.Length, terminal)
        {
            Title = printsEach && terminal.IsScreen ? null : "Solving",
        };
        runner.Run(atoms, atom => Observe(atom, IsSingle ? SolveAlone(atom) : SolveMember(atom)), Show);
        if (summaries.Count == 0)
            throw new OperationCanceledException();
        if (!IsSingle)
        {
            if (!request.Json)
                terminal.Print(SpeciesTable.Report(summaries, atoms.Length));
            outputs.Write(parsed, summaries, tables, request.Observed.Table);
        }
        return Conclude();
    }

    private AtomResult SolveMember(Atom atom)
    {
        var options = SolveOptions.ForMember(request.Options, atom, request.Atoms);
        return atom.Solve(options, progress: null, terminal.Interrupt.Token);
    }

    private AtomResult SolveAlone(Atom atom)
    {
        var result = terminal.WithStatus(progress => atom.Solve(request.Options, progress, terminal.Interrupt.Token));
        terminal.Interrupt.LiftDeadline();
        Array.ForEach(outputs.WriteOrbitals(parsed, result, request.Observed.Table), terminal.Complain);
        return result;
    }

    private Solved Observe(Atom atom, AtomResult result)
    {
        var observations = new Observations(result, request.Observed, request.Json);
        if (IsSingle)
        {
            var page = AtomPage.Of(result, request.Properties);
            outputs.WriteReports(parsed, page, [observations], request.Observed.Table);
            outputs.WriteLog(parsed, () => Report(result, observations));
        }
        var summary = new SpeciesSummary(result, withRows: !IsSingle && (!request.Json || WritesFiles));
        var doubts = result.Warnings.Concat(observations.Warnings);
        string[] named = [.. doubts.Select(warning => IsSingle ? warning : $"{atom}: {warning}")];
        return request.Json
            ? new Solved(summary, observations, named, JsonLine(result, observations), [])
            : new Solved(summary, observations, named, null, Report(result, observations));
    }

    private string JsonLine(AtomResult result, Observations observations)
    {
        var fields = new AtomJson(AtomProperties.Of(result, request.Properties), observations)
        {
            LocalEnergy = request.LocalEnergy ? new(new LocalEnergyProfile(LocalEnergy.Of(result))) : null,
        };
        return observations.Json.Aggregate(Json.Line(fields), Json.Joined);
    }

    private Section[] Report(AtomResult result, Observations observations)
    {
        List<Section> report = [];
        if (IsSingle || request.ReportsEach)
            report.AddRange(AtomReport.Of(result, verbose: request.Verbose));
        if (!request.Properties.IsEmpty)
            report.AddRange(PropertyReport.Of(AtomProperties.Of(result, request.Properties)));
        if (request.LocalEnergy)
            report.AddRange(LocalEnergyReport.Of(new LocalEnergyProfile(LocalEnergy.Of(result))));
        report.AddRange(observations.Report());
        return [.. report];
    }

    private void Show(Solved solved)
    {
        if (solved.Json is { } line)
            terminal.PrintLine(line);
        else if (solved.Report.Length > 0)
            terminal.Print(solved.Report);
        summaries.Add(solved.Summary);
        if (WritesFiles)
            tables.Add(solved.Observations);
        warnings.AddRange(solved.Warnings);
        refusals.AddRange(solved.Observations.Refusals);
    }

    private int Conclude()
    {
        terminal.Warn(warnings);
        string[] failures = [.. summaries.Select(summary => summary.Failure).OfType<string>()];
        Array.ForEach(failures, terminal.Complain);
        refusals.ForEach(terminal.Complain);
        int exit = failures.Length == 0 ? ExitCode.Success : ExitCode.NotConverged;
        if (refusals.Count > 0)
            exit = ExitCode.BadInput;
        return terminal.Conclude(exit, summaries.Count, request.Atoms.Length, "atom");
    }

    private sealed record Solved(
        SpeciesSummary Summary, Observations Observations, string[] Warnings, string? Json, Section[] Report);
}
