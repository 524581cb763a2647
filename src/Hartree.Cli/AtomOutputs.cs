using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Formats;
using Hartree.Reports;

namespace Hartree.Cli;

/// <summary>The files that --out writes for atoms.</summary>
internal sealed class AtomOutputs(Command command)
{
    private static readonly (string Extension, Writer Writer)[] Formats =
    [
        (".json", new(Silent(SavedState.Save))),
        (".tsv", Delimited(DelimitedText.Tab)),
        (".csv", Delimited(DelimitedText.Comma)),
        (".sto", Analytic(KogaWriter.Render, "uncontracted Slater functions", KogaWriter.CanHold)),
        (".basis", Analytic(FunctionList.Render, "uncontracted analytic functions", FunctionList.CanHold)),
        (".txt", Analytic(result => PlainText.Render(ClementiTable.Of(result)), "analytic functions", _ => true)),
        .. OrbitalOutputs.Formats.Select(format => (format.Extension, new Writer(format.Write))),
    ];

    private readonly OutOption files = new(
        command, "Write the saved state (.json); P(r) and the density (.tsv, .csv; for several species, one row each); "
            + "orbitals for BSR (.bsw) or ATSP (.w); or an analytic "
            + "result as a Koga table (.sto), a list of functions (.basis) or a table for print (.txt). May repeat");

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed, int speciesCount, AtomicBasis basis)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
        {
            if (speciesCount > 1 && writer.Several is null)
            {
                throw new InputException($"--out {Spelling.Quote(path)}: such a file holds one species, and there are {speciesCount}. "
                    + "Use --json for one line each, or a .csv or .tsv file for one row each.");
            }
            writer.Require?.Invoke(basis, path);
        }
        files.Check(parsed, Formats);
    }

    /// <summary>Returns what the user must know to use the files.</summary>
    public string[] Write(ParseResult parsed, AtomResult result) =>
        [.. files.Files(parsed, Formats).Select(file => file.Format.One(result, file.Path)).OfType<string>()];

    /// <summary>For several species, each as its <see cref="SummaryTable.Row"/>.</summary>
    public void Write(ParseResult parsed, IReadOnlyList<object?[]> summaries)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
            writer.Several!(summaries, path);
    }

    private static Func<AtomResult, string, string?> Silent(Action<AtomResult, string> write) => (result, path) =>
    {
        write(result, path);
        return null;
    };

    private static Writer Delimited(char separator) => new(
        Silent((result, path) => OutputFile.Write(path, RadialTable.Render(result, separator))),
        (rows, path) => OutputFile.Write(path, SummaryTable.Render(rows, separator)));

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

        // What a recipe makes is known for sure only after the solve. If the state failed in splines, it has made nothing.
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
        Func<AtomResult, string, string?> One,
        Action<IReadOnlyList<object?[]>, string>? Several = null,
        Action<AtomicBasis, string>? Require = null);
}
