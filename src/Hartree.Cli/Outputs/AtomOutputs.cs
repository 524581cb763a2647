using System.CommandLine;
using Hartree.Atoms;
using Hartree.Cli.Observables;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Pages;
using Hartree.Formats.Text;

namespace Hartree.Cli.Outputs;

/// <summary>The files that --out writes for atoms.</summary>
internal sealed class AtomOutputs(Command command)
{
    private readonly OutOption files = new(
        command, "Write the saved state (.json); a page with plots (.html), or its main plot (.svg); "
            + "P(r), with --dirac Q(r), and the density (.tsv, .csv; for several species, one row each); "
            + "the report (.log); orbitals for NumPy (.npz), "
            + "for BSR (.bsw), or for ATSP or with --dirac GRASP (.w); or an analytic "
            + "result as a Koga table (.sto), a list of functions (.basis) or a table for print (.txt). May repeat");

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed, int speciesCount, AtomicBasis basis)
    {
        foreach (var (path, format) in files.Files(parsed, AtomFormat.All))
        {
            if (speciesCount > 1 && format is { Several: null, IsPage: false })
            {
                throw new InputException(
                    $"--out {Spelling.Quote(path)}: such a file holds one species, and there are {speciesCount}. "
                    + "Use --json for one line each, a .csv or .tsv file for one row each, "
                    + "or .html or .svg for the trends.");
            }
            format.Require?.Invoke(basis, path);
        }
        files.Check(parsed, AtomFormat.All);
    }

    /// <summary>Refuses the files that cannot hold Dirac's orbitals. To be called before solving.</summary>
    public void RequireSmallComponents(ParseResult parsed) =>
        files.RequireSmallComponents(parsed, AtomFormat.All, "Write a .json or .tsv file or GRASP's .w");

    /// <summary>Whether a file is asked for that holds one table or its plot.</summary>
    public bool HasTableFile(ParseResult parsed) =>
        files.Files(parsed, AtomFormat.All).Any(file => file.Format.Table is not null);

    public bool HasWebPage(ParseResult parsed) =>
        files.Files(parsed, AtomFormat.All).Any(file => file.Format is { IsPage: true, Table: null });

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
        var asked = files.Files(parsed, AtomFormat.All).Where(file => table is null || file.Format.Table is null);
        return [.. asked.Select(file => file.Format.One?.Invoke(result, file.Path)).OfType<string>()];
    }

    /// <summary>Pages, and the files of an observable's table if one is named.</summary>
    public void WriteReports(
        ParseResult parsed, IEnumerable<Section> page, IReadOnlyList<Observations> atoms, string? table)
    {
        foreach (var (path, format) in files.Files(parsed, AtomFormat.All))
        {
            if (table is not null && format.Table is { } render)
                OutputFile.Write(path, render(atoms, table));
            else if (format.IsPage)
                PageFile.Write(path, page.Concat(Observations.Page(atoms)), parsed);
        }
    }

    /// <summary>The report is made only if a file is to hold it.</summary>
    public void WriteLog(ParseResult parsed, Func<IEnumerable<Section>> report)
    {
        foreach (var (path, _) in files.Files(parsed, AtomFormat.All).Where(file => file.Format.IsReport))
            ReportFile.Write(path, report());
    }

    /// <summary>For several species.</summary>
    public void Write(
        ParseResult parsed, IReadOnlyList<SpeciesSummary> summaries, IReadOnlyList<Observations> atoms, string? table)
    {
        foreach (var (path, format) in table is null ? files.Files(parsed, AtomFormat.All) : [])
            format.Several?.Invoke(summaries, path);
        WriteReports(parsed, TrendsPage.Of(summaries), atoms, table);
    }
}
