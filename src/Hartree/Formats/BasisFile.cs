using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;
using Hartree.Formats.BasisSets;
using Hartree.Formats.Text;

namespace Hartree.Formats;

/// <summary>Reads a basis from a file. The content tells the format, whatever the extension.</summary>
public static class BasisFile
{
    /// <summary>
    /// The radial functions of a Koga table, a plain list, a saved state in an analytic basis, or a Gaussian set.
    /// </summary>
    /// <exception cref="InputException">The file is missing, damaged, or none of these.</exception>
    public static AtomicBasis LoadAtomic(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string text = TextFile.Read(path);
        return ParseGaussian(text, path) is { } set ? AtomicBasis.Gaussian(set) : ParseAtomic(text, path);
    }

    /// <summary>A Gaussian set in the format of NWChem, of Gaussian94, or the JSON of the Basis Set Exchange.</summary>
    /// <remarks>Its core potentials come with it, without their spin–orbit parts.</remarks>
    /// <exception cref="InputException">The file is missing, damaged, or none of these.</exception>
    public static GaussianBasis LoadGaussian(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ReadGaussian(path, isForFitting: false);
    }

    /// <summary>The built-in set of that name, or else the set in that file.</summary>
    internal static GaussianBasis Gaussian(string nameOrPath) =>
        IsFile(nameOrPath) ? LoadGaussian(nameOrPath) : GaussianBasis.Named(nameOrPath);

    /// <summary>The same, for a set in which densities are to be fitted.</summary>
    internal static GaussianBasis Auxiliary(string nameOrPath) => IsFile(nameOrPath)
        ? ReadGaussian(nameOrPath, isForFitting: true)
        : BasisLibrary.NamedForFitting(nameOrPath).ToBasis();

    /// <summary>Null if the text is in none of the formats of Gaussian sets.</summary>
    internal static GaussianBasis? ParseGaussian(string text, string file, bool isForFitting = false)
    {
        if (text.AsSpan().TrimStart() is ['{', ..])
            return ExchangeBasis.Recognises(text) ? ExchangeBasis.Parse(text, file).ToBasis(text) : null;
        var lines = Tokeniser.Lines(text, file).Select(line => line.WithoutComment("#!")).Where(line => !line.IsBlank);
        var first = lines.FirstOrDefault(line => NwchemBasis.Recognises(line) || Gaussian94Basis.Recognises(line));
        if (first is null || KogaTable.Recognises(text))
            return null;
        var shells = NwchemBasis.Recognises(first)
            ? NwchemBasis.Parse(lines, file, isForFitting)
            : Gaussian94Basis.Parse(lines, file);
        return shells.ToBasis(text);
    }

    internal static GivenBasis ParseAtomic(string text, string file)
    {
        if (text.AsSpan().TrimStart() is ['{', ..])
        {
            if (SavedState.ParseAtom(text, file).Basis is AnalyticBasis saved)
                return new GivenBasis(saved.Set, []);
            const string cause = "this state is in splines; expected analytic functions. To start from it, use --from";
            throw TextFile.Error(file, cause);
        }
        if (KogaTable.Recognises(text))
            return new GivenBasis(KogaTable.Parse(text, file).Set, []);
        return FunctionList.Parse(text, file);
    }

    private static bool IsFile(string nameOrPath) =>
        BasisLibrary.Find(nameOrPath) is null && (Path.Exists(nameOrPath) || nameOrPath.AsSpan().ContainsAny(@"./\"));

    private static GaussianBasis ReadGaussian(string path, bool isForFitting)
    {
        const string expected = "expected a Gaussian basis set: NWChem, Gaussian94 or Basis Set Exchange JSON";
        return ParseGaussian(TextFile.Read(path), path, isForFitting) ?? throw TextFile.Error(path, expected);
    }
}
