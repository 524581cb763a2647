using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Cli.Observables;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Pages;
using Hartree.Cli.Reports.Tables;
using Hartree.Formats;
using Hartree.Formats.Arrays;
using Hartree.Formats.BasisSets;
using Hartree.Formats.Text;

namespace Hartree.Cli.Outputs;

/// <summary>The files that --out writes for atoms.</summary>
internal sealed class AtomOutputs(Command command)
{
    private static readonly (string Extension, Writer Writer)[] Formats =
    [
        (".json", new(Silent(SavedState.Save))),
        (".npz", new(Silent(AtomArrays.Save))),
        (ReportFile.Extension, new() { IsReport = true }),
        (PageFile.Html, new(IsPage: true)),
        (PageFile.Svg, new(IsPage: true) { Table = Drawn }),
        (".tsv", Delimited(DelimitedText.Tab)),
        (".csv", Delimited(DelimitedText.Comma)),
        (".sto", Analytic(KogaWriter.Render, "uncontracted Slater functions", KogaWriter.CanHold)),
        (".basis", Analytic(FunctionList.Render, "uncontracted analytic functions", FunctionList.CanHold)),
        (".txt", Analytic(result => PlainText.Render(ClementiTable.Of(result)), "analytic functions", _ => true)),
        .. OrbitalOutputs.Formats.Select(format => (format.Extension, new Writer(format.Write))),
    ];

    private static readonly string[] NonRelativistic = [".sto", ".basis", ".txt", ".bsw", "wfn.inp"];

    private readonly OutOption files = new(
        command, "Write the saved state (.json); a page with plots (.html), or its main plot (.svg); "
            + "P(r), with --dirac Q(r), and the density (.tsv, .csv; for several species, one row each); "
            + "the report (.log); orbitals for NumPy (.npz), "
            + "for BSR (.bsw), or for ATSP or with --dirac GRASP (.w); or an analytic "
            + "result as a Koga table (.sto), a list of functions (.basis) or a table for print (.txt). May repeat");

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed, int speciesCount, AtomicBasis basis)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
        {
            if (speciesCount > 1 && writer is { Several: null, IsPage: false })
            {
                throw new InputException(
                    $"--out {Spelling.Quote(path)}: such a file holds one species, and there are {speciesCount}. "
                    + "Use --json for one line each, a .csv or .tsv file for one row each, "
                    + "or .html or .svg for the trends.");
            }
            writer.Require?.Invoke(basis, path);
        }
        files.Check(parsed, Formats);
    }

    /// <summary>Refuses the files that cannot hold Dirac's orbitals. To be called before solving.</summary>
    public void RequireSmallComponents(ParseResult parsed)
    {
        foreach (var (path, _) in files.Files(parsed, Formats))
        {
            if (NonRelativistic.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException($"--out {Spelling.Quote(path)}: such a file has no place for the small "
                    + "components of --dirac. Write a .json or .tsv file, or GRASP's .w; or leave out --dirac.");
            }
        }
    }

    /// <summary>Whether a file is asked for that holds one table or its plot.</summary>
    public bool HasTableFile(ParseResult parsed) =>
        files.Files(parsed, Formats).Any(file => file.Format.Table is not null);

    public bool HasWebPage(ParseResult parsed) =>
        files.Files(parsed, Formats).Any(file => file.Format is { IsPage: true, Table: null });

    /// <summary>Every file, for a command that has no observables. Returns what the user must know.</summary>
    public string[] Write(ParseResult parsed, AtomResult result)
    {
        string[] notes = WriteOrbitals(parsed, result, table: null);
        WriteReports(parsed, AtomPage.Of(result), [], table: null);
        WriteLog(parsed, () => AtomReport.Of(result));
        return notes;
    }

    /// <summary>The files that need only the solve. Returns what the user must know to use them.</summary>
    public string[] WriteOrbitals(ParseResult parsed, AtomResult result, string? table)
    {
        var asked = files.Files(parsed, Formats).Where(file => table is null || file.Format.Table is null);
        return [.. asked.Select(file => file.Format.One?.Invoke(result, file.Path)).OfType<string>()];
    }

    /// <summary>Pages, and the files of an observable's table if one is named.</summary>
    public void WriteReports(
        ParseResult parsed, IEnumerable<Section> page, IReadOnlyList<Observations> atoms, string? table)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
        {
            if (table is not null && writer.Table is { } render)
                OutputFile.Write(path, render(atoms, table));
            else if (writer.IsPage)
                PageFile.Write(path, page.Concat(Observations.Page(atoms)), parsed);
        }
    }

    /// <summary>The report is made only if a file is to hold it.</summary>
    public void WriteLog(ParseResult parsed, Func<IEnumerable<Section>> report)
    {
        foreach (var (path, _) in files.Files(parsed, Formats).Where(file => file.Format.IsReport))
            ReportFile.Write(path, report());
    }

    /// <summary>For several species.</summary>
    public void Write(
        ParseResult parsed, IReadOnlyList<SpeciesSummary> summaries, IReadOnlyList<Observations> atoms, string? table)
    {
        foreach (var (path, writer) in table is null ? files.Files(parsed, Formats) : [])
            writer.Several?.Invoke(summaries, path);
        WriteReports(parsed, TrendsPage.Of(summaries), atoms, table);
    }

    private static string Drawn(IReadOnlyList<Observations> atoms, string table) =>
        Observations.Figure(atoms, table).Svg;

    private static Func<AtomResult, string, string?> Silent(Action<AtomResult, string> write) => (result, path) =>
    {
        write(result, path);
        return null;
    };

    private static Writer Delimited(char separator) => new(
        Silent((result, path) => OutputFile.Write(path, RadialTable.Render(result, separator))),
        (atoms, path) => OutputFile.Write(path, RenderSummary(atoms, separator)))
    {
        Table = (atoms, table) => Observations.Table(atoms, table).Render(separator),
    };

    private static string RenderSummary(IReadOnlyList<SpeciesSummary> atoms, char separator) =>
        SummaryTable.Render(atoms.Select(atom => atom.Cells), separator, isDirac: atoms[0].Dirac is not null);

    private static Writer Analytic(Func<AtomResult, string> render, string content, Func<AnalyticSet, bool> canHold)
    {
        void Require(AtomicBasis basis, string path)
        {
            bool fits = basis switch
            {
                SplineRecipe => false,
                GivenBasis given => canHold(given.Set),
                GaussianRecipe => canHold(AnalyticSet.OfGaussians([new(0, [1], [1])])),
                LaguerreRecipe => canHold(new AnalyticSet([new AnalyticFunction(FunctionKind.Laguerre, 1, 0, 1)])),
                _ => true,
            };
            if (!fits)
            {
                throw new InputException($"--out {Spelling.Quote(path)}: such a file holds only {content}. "
                    + "Use --basis slater, or write a .json or .tsv file, which any basis can give.");
            }
        }

        // A recipe's basis is known only after the solve, and there is none if the state failed in splines.
        void Write(AtomResult result, string path)
        {
            if (!result.Converged && result.Basis is SplineBasis)
                return;
            Require(result.Basis is AnalyticBasis made ? new GivenBasis(made.Set, []) : AtomicBasis.Splines, path);
            OutputFile.Write(path, render(result));
        }

        return new(Silent(Write), Require: Require);
    }

    private sealed record Writer(
        Func<AtomResult, string, string?>? One = null,
        Action<IReadOnlyList<SpeciesSummary>, string>? Several = null,
        Action<AtomicBasis, string>? Require = null,
        bool IsPage = false)
    {
        /// <summary>The file's text if it is to hold the table of that name.</summary>
        public Func<IReadOnlyList<Observations>, string, string>? Table { get; init; }

        public bool IsReport { get; init; }
    }
}
