using Hartree.Atoms;
using Hartree.Formats;

namespace Hartree.Cli.Outputs;

/// <summary>The files that --out writes for other atomic programs. A writer may return a note for the user.</summary>
internal static class OrbitalOutputs
{
    public static (string Extension, Func<AtomResult, string, string?> Write)[] Formats =>
        [(".bsw", WriteBsw), (".w", WriteTables), ("wfn.inp", WriteAtsp)];

    private static string WriteBsw(AtomResult result, string path) =>
        $"to read {Spelling.Quote(path)}, a BSR run must have the grid {OrbitalFile.SaveBsw(result, path)}.";

    // ATSP and GRASP both call their file .w, and each has one theory.
    private static string? WriteTables(AtomResult result, string path)
    {
        if (result.Atom.Dirac is null)
            return WriteAtsp(result, path);
        OrbitalFile.SaveGrasp(result, path);
        return null;
    }

    private static string? WriteAtsp(AtomResult result, string path)
    {
        OrbitalFile.SaveAtsp(result, path);
        return null;
    }
}
