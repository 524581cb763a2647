using System.CommandLine;
using Hartree.Cli.Options;
using Hartree.Formats.Text;

namespace Hartree.Cli.Outputs;

/// <summary>The repeatable --out FILE of any command. The extension picks the format, in any letter case.</summary>
internal sealed class OutOption(Command command, string description)
{
    private static readonly string[] NonRelativistic = [".sto", ".basis", ".txt", ".bsw", "wfn.inp"];

    private readonly Option<string[]> option = command.Repeatable("--out", "file", description);

    /// <summary>Each file that was asked for, with its entry in a table of formats.</summary>
    public (string Path, T Format)[] Files<T>(ParseResult parsed, (string Extension, T Format)[] formats) =>
        Array.ConvertAll(parsed.GetValue(option) ?? [], path => (path, FormatOf(path, formats)));

    /// <summary>Refuses an unknown extension or a path that cannot be written. To be called before solving.</summary>
    public void Check<T>(ParseResult parsed, (string Extension, T Format)[] formats)
    {
        foreach (var (path, _) in Files(parsed, formats))
            OutputFile.CheckWritable(path);
    }

    /// <summary>Refuses the files that cannot hold Dirac's orbitals, and advises what to write instead.</summary>
    public void RequireSmallComponents<T>(ParseResult parsed, (string Extension, T Format)[] formats, string advice)
    {
        foreach (var (path, _) in Files(parsed, formats))
        {
            if (NonRelativistic.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException($"--out {Spelling.Quote(path)}: such a file has no place for the small "
                    + $"components of --dirac. {advice}, or leave out --dirac.");
            }
        }
    }

    private T FormatOf<T>(string path, (string Extension, T Format)[] formats)
    {
        foreach (var (extension, format) in formats)
        {
            if (path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
                return format;
        }
        string extensions = string.Join(", ", formats.Select(format => format.Extension));
        throw OptionValues.Error(option, path, $"a file name that ends in one of {extensions}");
    }
}
