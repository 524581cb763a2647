using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Cli.Observables;
using Hartree.Cli.Options;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Pages;
using Hartree.Cli.Running;

namespace Hartree.Cli.Commands;

internal sealed class AtomCommand : HartreeCommand
{
    private readonly Argument<string[]> species = new("species")
    {
        Description = "Atoms or ions: Fe, iron, 26, Fe2+, \"Fe III\", O-, or a range such as H..Og",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly StateOptions state;
    private readonly RelativityOptions relativity;
    private readonly SolveOptions solve;
    private readonly PropertyOptions properties;
    private readonly ObservableOptions observables;
    private readonly AtomOutputs outputs;
    private readonly Option<bool> verbose;

    public AtomCommand()
        : base("atom", "Solve atoms and ions")
    {
        Arguments.Add(species);
        state = new StateOptions(this);
        relativity = new RelativityOptions(this);
        solve = new SolveOptions(this);
        properties = new PropertyOptions(this);
        observables = new ObservableOptions(this);
        outputs = new AtomOutputs(this);
        verbose = AddVerbose();
        AddSharedOptions();
    }

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("Fe", "the ground state of iron"),
        ("H..Og --out atoms.csv", "the periodic table"),
        ("Fe+ --conf \"3d6(5D)4s\" --term \"a 4D\"", "a state as NIST prints it"),
        ("U --dirac --breit", "Dirac–Fock, with the Breit energy"),
        ("Na --spectrum 3s --dipoles", "a Rydberg series and its f values"),
        ("Ar --photoionization 3p --photon-energy 20..120:2 --out ar.svg", "a cross section, drawn"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var options = solve.Read(parsed);
        Atom[] atoms = [.. SpeciesWords.Read(parsed.GetRequiredValue(species))
            .Select(atom => relativity.Apply(atom, parsed))
            .SelectMany(s => state.Read(s, parsed), (_, atom) => solve.Adjust(atom, parsed))];
        var request = properties.Read(parsed);
        Array.ForEach(atoms, request.Validate);
        if (properties.WantsLocalEnergy(parsed))
            Array.ForEach(atoms, Wavefunction.RequireNonRelativistic);
        if (request.Spectra.Count > 0 || request.Dipoles || properties.WantsLocalEnergy(parsed))
            WatsonSphere.RequireNone(options, "Each of --spectrum, --dipoles and --local-energy");
        if (atoms[0].Dirac is not null)
            outputs.RequireSmallComponents(parsed);
        var observed = observables.Read(parsed, outputs.HasTableFile(parsed), atoms.Length == 1, request) with
        {
            WantsDetails = atoms.Length == 1 && outputs.HasWebPage(parsed),
        };
        foreach (var observable in observed.Observables)
            Array.ForEach(atoms, atom => observable.Validate(atom, options));
        outputs.Check(parsed, atoms.Length, options.Basis);
        var wanted = new Wanted(WantsJson(parsed), atoms.Length == 1, request, properties.WantsLocalEnergy(parsed))
        {
            Rows = atoms.Length > 1 && (!WantsJson(parsed) || terminal.Files.Outputs.Count > 0),
            Verbose = parsed.GetValue(verbose),
            Observables = observed.Observables.Any(observable => observable is not FileTable),
        };
        var cancellation = terminal.Interrupt.Token;
        // Only a summary is kept of each result, so that a long range needs little memory.
        List<SpeciesSummary> summaries = [];
        List<Observations> tables = [];
        List<string> warnings = [];
        List<string> refusals = [];
        bool printsEach = wanted.Json || wanted.Reports;
        var runner = new JobRunner<Atom, Solved>(Threads(parsed), atoms.Length, terminal)
        {
            Title = printsEach && terminal.IsScreen ? null : "Solving",
        };
        runner.Run(atoms, atom => Observe(atom, wanted.IsSingle ? SolveAlone(atom) : SolveMember(atom)), Show);
        if (summaries.Count == 0)
            throw new OperationCanceledException();
        if (!wanted.IsSingle)
        {
            if (!wanted.Json)
                terminal.Print(SpeciesTable.Report(summaries, atoms.Length));
            outputs.Write(parsed, summaries, tables, observed.Table);
        }
        terminal.Warn(warnings);
        string[] failures = [.. summaries.Select(summary => summary.Failure).OfType<string>()];
        Array.ForEach(failures, terminal.Complain);
        refusals.ForEach(terminal.Complain);
        int exit = failures.Length == 0 ? ExitCode.Success : ExitCode.NotConverged;
        if (refusals.Count > 0)
            exit = ExitCode.BadInput;
        return terminal.Conclude(exit, summaries.Count, atoms.Length, "atom");

        AtomResult SolveMember(Atom atom) =>
            atom.Solve(SolveOptions.ForMember(options, atom, atoms), progress: null, cancellation);

        AtomResult SolveAlone(Atom atom)
        {
            var result = terminal.WithStatus(progress => atom.Solve(options, progress, cancellation));
            terminal.Interrupt.LiftDeadline();
            Array.ForEach(outputs.WriteOrbitals(parsed, result, observed.Table), terminal.Complain);
            return result;
        }

        Solved Observe(Atom atom, AtomResult result)
        {
            var observations = new Observations(result, observed, wanted.Json);
            if (wanted.IsSingle)
            {
                outputs.WriteReports(parsed, AtomPage.Of(result, request), [observations], observed.Table);
                outputs.WriteLog(parsed, () => Report(result, observations, wanted));
            }
            return Describe(atom, result, observations, wanted);
        }

        void Show(Solved solved)
        {
            if (solved.Json is { } line)
                terminal.PrintLine(line);
            else if (solved.Report.Length > 0)
                terminal.Print(solved.Report);
            summaries.Add(solved.Summary);
            if (terminal.Files.Outputs.Count > 0)
                tables.Add(solved.Observations);
            warnings.AddRange(solved.Warnings);
            refusals.AddRange(solved.Observations.Refusals);
        }
    }

    private static Solved Describe(Atom atom, AtomResult result, Observations observations, Wanted wanted)
    {
        var summary = new SpeciesSummary(result, wanted.Rows);
        var doubts = result.Warnings.Concat(observations.Warnings);
        string[] warnings = [.. doubts.Select(warning => wanted.IsSingle ? warning : $"{atom}: {warning}")];
        if (wanted.Json)
        {
            var fields = new AtomJson(AtomProperties.Of(result, wanted.Properties), observations)
            {
                LocalEnergy = wanted.LocalEnergy ? new(new LocalEnergyProfile(LocalEnergy.Of(result))) : null,
            };
            string line = observations.Json.Aggregate(Json.Line(fields), Json.Joined);
            return new Solved(summary, observations, warnings, line, []);
        }
        return new Solved(summary, observations, warnings, null, Report(result, observations, wanted));
    }

    private static Section[] Report(AtomResult result, Observations observations, Wanted wanted)
    {
        List<Section> report = [];
        if (wanted.IsSingle || wanted.Reports)
            report.AddRange(AtomReport.Of(result, verbose: wanted.Verbose));
        if (!wanted.Properties.IsEmpty)
            report.AddRange(PropertyReport.Of(AtomProperties.Of(result, wanted.Properties)));
        if (wanted.LocalEnergy)
            report.AddRange(LocalEnergyReport.Of(new LocalEnergyProfile(LocalEnergy.Of(result))));
        report.AddRange(observations.Report());
        return [.. report];
    }

    private sealed record Wanted(bool Json, bool IsSingle, PropertyRequest Properties, bool LocalEnergy)
    {
        /// <summary>Whether the atoms may go into a table, on the screen or in a file.</summary>
        public bool Rows { get; init; }

        public bool Observables { get; init; }

        public bool Verbose { get; init; }

        /// <summary>Whether each atom of a range has a report of its own.</summary>
        public bool Reports => Verbose || LocalEnergy || Observables || !Properties.IsEmpty;
    }

    private sealed record Solved(
        SpeciesSummary Summary, Observations Observations, string[] Warnings, string? Json, Section[] Report);
}
