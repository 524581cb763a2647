using System.CommandLine;
using Hartree.Atoms;
using Hartree.Cli.Options;
using Hartree.Cli.Options.Atomic;
using Hartree.Cli.Outputs;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Pages;
using Hartree.Cli.Reports.Tables;
using Hartree.Cli.Running;
using Hartree.Formats.Text;

namespace Hartree.Cli.Commands;

internal sealed class TermsCommand : HartreeCommand
{
    private static readonly (string Extension, Writer Write)[] Formats =
    [
        (PageFile.Html, Page),
        (PageFile.Svg, Page),
        (ReportFile.Extension, Report),
        (".csv", Table(DelimitedText.Comma)),
        (".tsv", Table(DelimitedText.Tab)),
        .. OrbitalOutputs.Formats.Select(format => (format.Extension, OfAverage(format.Write))),
    ];

    // Several words, because the shell splits an unquoted Fe III in two.
    private readonly Argument<string[]> species = new("species")
    {
        Description = "One atom or ion: C, iron, Fe2+, \"Fe III\"",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> optimise = new("--optimise", "--optimize")
    {
        Description = "Solve each term or level on its own [default: all on the orbitals of the configuration average]",
    };

    private readonly Option<string> configuration;
    private readonly RelativityOptions relativity;
    private readonly SolveOptions solve;
    private readonly OutOption files;
    private readonly Option<bool> verbose;

    public TermsCommand()
        : base("terms", "List every LS term of a configuration, or with --dirac every level of J")
    {
        Arguments.Add(species);
        configuration = this.Text(
            "--conf", "shells", "The configuration, such as \"3d7 4s\" [default: the ground one]");
        Options.Add(optimise);
        relativity = new RelativityOptions(this);
        solve = new SolveOptions(this);
        files = new OutOption(
            this, "Write the terms as a table (.csv, .tsv), a level diagram (.svg) or a page with both (.html); "
                + "the report (.log); or the average's orbitals for BSR (.bsw), or for ATSP or with --dirac GRASP "
                + "(.w). May repeat");
        verbose = AddVerbose();
        AddSharedOptions();
    }

    /// <summary>Returns a note for the user, if there is one.</summary>
    private delegate string? Writer(TermLevels levels, string path, ParseResult parsed);

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("terms C", "the three terms of carbon's 2p2"),
        ("terms Fe --conf \"3d7 4s\" --optimise", "each term with its own orbitals"),
        ("terms Gd3+ --out gd.csv", "all 119 terms of 4f7, for a spreadsheet"),
        ("terms Pb --dirac", "the five levels of 6p2, with their LS terms and Landé factors"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var atom = relativity.Apply(ReadSpecies(parsed), parsed);
        var average = solve.Adjust(atom.AverageOf(parsed.GetValue(configuration)), parsed);
        var options = solve.Read(parsed);
        if (average.Dirac is not null)
            files.RequireSmallComponents(parsed, Formats, "Write GRASP's .w");
        files.Check(parsed, Formats);
        int finished = 0;
        int total = 0;
        var levels = parsed.GetValue(optimise)
            ? Optimised()
            : JobRunner.One(terminal, _ => TermLevels.OnCommonOrbitals(average, options));
        if (WantsJson(parsed))
            terminal.Output.WriteLine(JsonOf(levels));
        else
            terminal.Print(ReportOf(levels, parsed.GetValue(verbose)));
        terminal.Warn(levels.Warnings);
        foreach (string failure in levels.Failures)
            terminal.Complain(failure);
        foreach (var (path, write) in files.Files(parsed, Formats))
        {
            if (write(levels, path, parsed) is { } note)
                terminal.Complain(note);
        }
        int exit = levels.Failures.Count == 0 ? ExitCode.Success : ExitCode.NotConverged;
        return terminal.Conclude(exit, finished, total, levels.HasJ ? "level" : "term");

        TermLevels Optimised() => average.Dirac is null
            ? TermLevels.Optimised(average, options, SolveEach)
            : TermLevels.OptimisedLevels(average, options, SolveEach, job => JobRunner.One(terminal, _ => job()));

        TResult[] SolveEach<TTerm, TResult>(TTerm[] terms, Func<TTerm, TResult> solveTerm)
        {
            var solved = JobRunner.Collect(terms, Threads(parsed), terminal, solveTerm);
            finished = solved.Length;
            total = terms.Length;
            return solved;
        }
    }

    private static string JsonOf(TermLevels levels) =>
        levels.HasJ ? Json.Line(new LevelsJson(levels)) : Json.Line(new TermsJson(levels));

    private static IEnumerable<Section> ReportOf(TermLevels levels, bool isVerbose)
    {
        var report = levels.HasJ ? LevelsReport.Of(levels) : TermsReport.Of(levels);
        if (!isVerbose && levels.Average.Converged)
            return report;
        return [.. report, new Heading("The configuration average"), IterationTable.Of(levels.Average.History)];
    }

    private static string? Report(TermLevels levels, string path, ParseResult parsed)
    {
        ReportFile.Write(path, ReportOf(levels, parsed.GetValue<bool>(VerboseName)));
        return null;
    }

    private static Writer OfAverage(Func<AtomResult, string, string?> write) =>
        (levels, path, _) => write(levels.Average, path);

    private static string? Page(TermLevels levels, string path, ParseResult parsed)
    {
        PageFile.Write(path, levels.HasJ ? LevelsPage.Of(levels) : TermsPage.Of(levels), parsed);
        return null;
    }

    private static Writer Table(char separator) => (levels, path, _) =>
    {
        string text = levels.HasJ ? LevelsTable.Render(levels, separator) : TermsTable.Render(levels, separator);
        OutputFile.Write(path, text);
        return null;
    };

    private Atom ReadSpecies(ParseResult parsed)
    {
        string text = string.Join(' ', parsed.GetRequiredValue(species));
        return Atom.ParseRange(text) is [var only]
            ? only
            : throw new InputException($"Range {Spelling.Quote(text)}: 'terms' expects one species.");
    }
}
