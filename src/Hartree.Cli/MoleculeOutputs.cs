using System.CommandLine;
using Hartree.Formats;
using Hartree.Molecules;

namespace Hartree.Cli;

/// <summary>The files that --out writes for a molecule.</summary>
internal sealed class MoleculeOutputs(Command command)
{
    private static readonly (string Extension, Action<MoleculeResult, string> Write)[] Formats =
    [
        (".json", SavedState.Save),
    ];

    private readonly OutOption files = new(command, "Write the saved state (.json), also after Ctrl-C. May repeat");

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed) => files.Check(parsed, Formats);

    public void Write(ParseResult parsed, MoleculeResult result)
    {
        foreach (var (path, write) in files.Files(parsed, Formats))
            write(result, path);
    }
}
