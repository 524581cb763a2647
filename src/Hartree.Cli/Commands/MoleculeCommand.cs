using System.CommandLine;
using Hartree.Cli.Options;
using Hartree.Cli.Options.Molecular;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Running;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Surfaces;

namespace Hartree.Cli.Commands;

internal sealed class MoleculeCommand : HartreeCommand
{
    private const string ScanHelp =
        "Vary a variable (r=0.8..2:0.1), a distance (1-2=0.8..2), or in degrees an angle (1-2-3=90..120) or a dihedral "
        + "(1-2-3-4=0..180:30). --out then takes .csv, .tsv, .jsonl, .svg, .html, .xyz";

    private readonly MoleculeInputs inputs;
    private readonly MoleculeSolveOptions solve;
    private readonly VibrationOptions vibrations;
    private readonly StructureOptions structure;
    private readonly MoleculeOutputs outputs;
    private readonly Option<string> scan;
    private readonly Option<bool> verbose;

    public MoleculeCommand()
        : base("mol", "Solve a molecule in a Gaussian basis")
    {
        inputs = new MoleculeInputs(this);
        solve = new MoleculeSolveOptions(this);
        vibrations = new VibrationOptions(this);
        structure = new StructureOptions(this);
        outputs = new MoleculeOutputs(this);
        scan = this.Text("--scan", "what=from..to:step", ScanHelp);
        verbose = AddVerbose();
        AddSharedOptions();
    }

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("water.xyz --basis cc-pVDZ", "a molecule, checked to be stable"),
        ("\"H 0 0 0; F 0 0 0.92\" --basis 6-31G", "a geometry typed in place of a file"),
        ("water.xyz --basis 6-31G --optimize --frequencies", "its best geometry, and the vibrations"),
        ("water.xyz --basis 6-31G --scan 1-2=0.8..1.4:0.1 --out oh.svg", "a bond scan, drawn"),
        ("water.xyz --basis \"6-31G*\" --charge 1 --out ion.json", "its cation by UHF, saved"),
        ("ion.json --basis cc-pVTZ --out ion.molden", "that state in a larger basis, for a viewer"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var options = solve.Read(parsed) with { Threads = Threads(parsed) };
        var range = parsed.GetValue(scan) is { } text ? ScanRange.Parse(text) : null;
        var input = inputs.Read(parsed, range is { Coordinate: null } ? (range.Name, range.Values[0]) : null);
        if (terminal.Files.Outputs.Count > 0)
            terminal.Files.Reads(input.GeometryAt(range?.Values[0] ?? 0).Job.IncludedFiles);
        if (range is null)
            outputs.Check(parsed, input);
        options = Started(options, input, parsed);
        string[] doubts = AuxiliaryBasis.Warnings(input.Molecule, options.AuxiliaryBasis);
        options = options with { Frequencies = vibrations.Read(parsed, input, range) };
        options = options with { Optimization = structure.Read(parsed, input, range) };
        input = input with { Warnings = [.. input.Warnings, .. doubts, .. DeparturesFromFile(options, input, parsed)] };
        outputs.CheckTrajectory(parsed, isSearch: options.Optimization is not null);
        if (terminal.IsDryRun)
            options.Validate(input.Molecule);
        if (range is null)
            return RunOne(input, options, parsed, terminal);
        var files = outputs.ForScan(parsed);
        var run = new ScanRun(range, input, WantsJson(parsed), terminal) { IsVerbose = parsed.GetValue(verbose) };
        return run.Run(options, files, parsed);
    }

    // What the options leave open comes from the saved state or the input file.
    private MoleculeOptions Started(MoleculeOptions options, MoleculeInput input, ParseResult parsed)
    {
        if (input.Resumed is { } saved)
            options = solve.Continuing(saved, options, parsed);
        options = solve.FittingAs(input.Source, options, parsed);
        AuxiliaryBasis.RequireCores(input.Molecule, options);
        options = options with { Start = input.Start, Method = options.Method ?? input.Method };
        return input.Molden?.Start(input.Molecule, options) ?? options;
    }

    // Warnings of what the file asks for, and the run leaves out or does otherwise.
    private IEnumerable<string> DeparturesFromFile(MoleculeOptions options, MoleculeInput input, ParseResult parsed)
    {
        IEnumerable<string> ofVibrations = options.Frequencies is null ? vibrations.Unused(parsed, input) : [];
        IEnumerable<string> ofSearch = options.Optimization is { } goal
            ? StructureOptions.Changes(input, goal)
            : structure.Unused(parsed, input);
        return ofVibrations.Concat(ofSearch);
    }

    private int RunOne(MoleculeInput input, MoleculeOptions options, ParseResult parsed, Terminal terminal)
    {
        // A doubt about the geometry is of most use before a long solve.
        terminal.Warn(input.Warnings);
        var interrupt = terminal.Interrupt;
        var result = JobRunner.One(terminal, status =>
        {
            var progress = new RestartableProgress(status, interrupt);
            var watcher = status as IMoleculeWatcher;
            return MoleculeResult.Solve(
                input.Molecule, input.Basis, options, input.Warnings, progress, interrupt.Token, watcher);
        });
        if (!outputs.SavesState(parsed))
            result = OptimizationVerdict.Unsaved(result);
        var report = MoleculeReport.Of(result, input.Title, parsed.GetValue(verbose));
        var missing = outputs.Write(parsed, result, input.Title, report, interrupt.Token);
        terminal.NameMissing(missing);
        terminal.Warn(outputs.Warnings(parsed, result));
        if (WantsJson(parsed))
            terminal.PrintLine(Json.Line(new MoleculeJson(result)));
        else
            terminal.Print(report);
        int exit = terminal.Conclude(result.Warnings.Except(input.Warnings), result.Failure);
        return missing.Count == 0 ? exit : ExitCode.NotConverged;
    }

    /// <summary>From its first iteration on, a molecule has orbitals that are worth saving for a restart.</summary>
    private sealed class RestartableProgress(IProgress<Iteration>? status, Interrupt interrupt) : IProgress<Iteration>
    {
        public void Report(Iteration value)
        {
            interrupt.LiftDeadline();
            status?.Report(value);
        }
    }
}
