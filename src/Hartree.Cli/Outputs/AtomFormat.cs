using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Cli.Observables;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Tables;
using Hartree.Formats;
using Hartree.Formats.Arrays;
using Hartree.Formats.BasisSets;
using Hartree.Formats.Text;

namespace Hartree.Cli.Outputs;

/// <summary>What one kind of file can hold of atoms, and how that is written.</summary>
internal sealed class AtomFormat
{
    public static readonly (string Extension, AtomFormat Format)[] All =
    [
        (".json", new() { One = Silent(SavedState.Save) }),
        (".npz", new() { One = Silent(AtomArrays.Save) }),
        (ReportFile.Extension, new() { IsReport = true }),
        (PageFile.Html, new() { IsPage = true }),
        (PageFile.Svg, new() { IsPage = true, Table = Drawn }),
        (".tsv", Delimited(DelimitedText.Tab)),
        (".csv", Delimited(DelimitedText.Comma)),
        (".sto", Analytic(KogaWriter.Render, "uncontracted Slater functions", KogaWriter.CanHold)),
        (".basis", Analytic(FunctionList.Render, "uncontracted analytic functions", FunctionList.CanHold)),
        (".txt", Analytic(result => PlainText.Render(ClementiTable.Of(result)), "analytic functions", _ => true)),
        .. OrbitalOutputs.Formats.Select(format => (format.Extension, new AtomFormat { One = format.Write })),
    ];

    /// <summary>Writes one atom to a path, and returns a note for the user if there is one.</summary>
    public Func<AtomResult, string, string?>? One { get; private init; }

    /// <summary>Writes a row for each of several atoms.</summary>
    public Action<IReadOnlyList<SpeciesSummary>, string>? Several { get; private init; }

    /// <summary>The file's text if it is to hold the table of that name.</summary>
    public Func<IReadOnlyList<Observations>, string, string>? Table { get; private init; }

    /// <summary>Throws if the file cannot hold orbitals in that basis.</summary>
    public Action<AtomicBasis, string>? Require { get; private init; }

    public bool IsPage { get; private init; }

    public bool IsReport { get; private init; }

    private static string Drawn(IReadOnlyList<Observations> atoms, string table) =>
        Observations.Figure(atoms, table).Svg;

    private static Func<AtomResult, string, string?> Silent(Action<AtomResult, string> write) => (result, path) =>
    {
        write(result, path);
        return null;
    };

    private static AtomFormat Delimited(char separator) => new()
    {
        One = Silent((result, path) => OutputFile.Write(path, RadialTable.Render(result, separator))),
        Several = (atoms, path) => OutputFile.Write(path, RenderSummary(atoms, separator)),
        Table = (atoms, table) => Observations.Table(atoms, table).Render(separator),
    };

    private static string RenderSummary(IReadOnlyList<SpeciesSummary> atoms, char separator) =>
        SummaryTable.Render(atoms.Select(atom => atom.Cells), separator, isDirac: atoms[0].Dirac is not null);

    private static AtomFormat Analytic(
        Func<AtomResult, string> render, string content, Func<AnalyticSet, bool> canHold)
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

        return new() { One = Silent(Write), Require = Require };
    }
}
