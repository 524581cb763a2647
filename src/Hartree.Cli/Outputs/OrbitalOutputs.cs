using Hartree.Atoms;
using Hartree.Formats;

namespace Hartree.Cli.Outputs;

/// <summary>The files that --out writes for other atomic programs. A writer may return a note for the user.</summary>
internal static class OrbitalOutputs
{
    public static (string Extension, Func<AtomResult, string, string?> Write)[] Formats =>
        [(".bsw", WriteBsw), (".w", WriteAtsp), ("wfn.inp", WriteAtsp)];

    private static string WriteBsw(AtomResult result, string path) =>
        $"to read {Spelling.Quote(path)}, a BSR run must have the grid {OrbitalFile.SaveBsw(result, path)}.";

    private static string? WriteAtsp(AtomResult result, string path)
    {
        OrbitalFile.SaveAtsp(result, path);
        return null;
    }
}
