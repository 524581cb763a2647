using Hartree.Cli.Batch;
using Hartree.Cli.Commands;
using Hartree.Cli.Running;
using Hartree.Formats.Text;

namespace Hartree.Cli.Routing;

/// <summary>
/// Tells whether a command line solves molecules, the only work that gains from <see cref="WideImage"/>.
/// The width moves the last digits, so a batch goes where its lines would go alone.
/// </summary>
internal static class MolecularWork
{
    public static bool IsIn(string[] words)
    {
        var first = FirstWord.Of(words);
        return first.Command == FirstWord.MoleculeCommand || (first.Command == "batch" && IsInBatch(first.Rest));
    }

    private static bool IsMolecule(TextLine line) =>
        BatchLine.Of(line.Text, line.Number).Words is { } words
        && FirstWord.Of(words).Command == FirstWord.MoleculeCommand;

    // A command line or a file that is at fault is left for the run itself to refuse.
    private static bool IsInBatch(string[] options)
    {
        var parsed = new BatchCommand().Parse(options, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 || parsed.GetValue<string>("file") is not { } path)
            return false;
        // A pipe can be read only once, so it is taken to hold molecules. A named one must not even be opened.
        if (FileIdentity.Of(path) is null)
            return true;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!file.CanSeek)
                return true;
            if (file.Length > TextFile.MaxBytes)
                return false;
            return TextFile.Lines(file, path).Any(IsMolecule);
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
