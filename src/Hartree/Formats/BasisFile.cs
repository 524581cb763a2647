using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Chemistry;

namespace Hartree.Formats;

/// <summary>Reads a basis from a file. The content tells the format, whatever the extension.</summary>
public static class BasisFile
{
    /// <summary>The radial functions of a Koga table, of a plain list, or of a saved state in an analytic basis.</summary>
    /// <exception cref="InputException">The file is missing, damaged, or none of these.</exception>
    public static AtomicBasis LoadAtomic(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ParseAtomic(TextFile.Read(path), path);
    }

    /// <summary>The built-in set of that name.</summary>
    internal static GaussianBasis Gaussian(string nameOrPath) => GaussianBasis.Named(nameOrPath);

    internal static GivenBasis ParseAtomic(string text, string file)
    {
        if (text.AsSpan().TrimStart() is ['{', ..])
        {
            return SavedState.ParseAtom(text, file).Basis is AnalyticBasis saved
                ? new GivenBasis(saved.Set, [])
                : throw TextFile.Error(file, "this state is in splines; expected analytic functions. To start from it, use --from");
        }
        return KogaTable.Recognises(text) ? new GivenBasis(KogaTable.Parse(text, file).Set, []) : FunctionList.Parse(text, file);
    }
}
