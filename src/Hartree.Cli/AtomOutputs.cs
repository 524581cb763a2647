using System.CommandLine;
using Hartree.Atoms;
using Hartree.Formats;

namespace Hartree.Cli;

/// <summary>The files that --out writes for atoms.</summary>
internal sealed class AtomOutputs(Command command)
{
    private static readonly (string Extension, Writer Writer)[] Formats =
    [
        (".json", new(SavedState.Save)),
        (".tsv", Delimited(DelimitedText.Tab)),
        (".csv", Delimited(DelimitedText.Comma)),
    ];

    private readonly OutOption files = new(
        command, "Write the saved state (.json), or P(r) and the density (.tsv, .csv; for several species, one row each). May repeat");

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed, int speciesCount)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
        {
            if (speciesCount > 1 && writer.Several is null)
            {
                throw new InputException($"--out {Spelling.Quote(path)}: such a file holds one species, and there are {speciesCount}. "
                    + "Use --json for one line each, or a .csv or .tsv file for one row each.");
            }
        }
        files.Check(parsed, Formats);
    }

    public void Write(ParseResult parsed, AtomResult result)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
            writer.One(result, path);
    }

    /// <summary>For several species, each as its <see cref="SummaryTable.Row"/>.</summary>
    public void Write(ParseResult parsed, IReadOnlyList<object?[]> summaries)
    {
        foreach (var (path, writer) in files.Files(parsed, Formats))
            writer.Several!(summaries, path);
    }

    private static Writer Delimited(char separator) => new(
        (result, path) => OutputFile.Write(path, RadialTable.Render(result, separator)),
        (rows, path) => OutputFile.Write(path, SummaryTable.Render(rows, separator)));

    private sealed record Writer(Action<AtomResult, string> One, Action<IReadOnlyList<object?[]>, string>? Several = null);
}
