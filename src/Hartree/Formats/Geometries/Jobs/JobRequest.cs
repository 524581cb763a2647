using System.Text.RegularExpressions;
using Hartree.Chemistry;
using Hartree.Formats.Text;
using Hartree.Molecules;

namespace Hartree.Formats.Geometries.Jobs;

/// <summary>What the input of another program asks for besides its geometry: a method, a basis, and the rest.</summary>
internal sealed partial class JobRequest
{
    private const int MostListed = 12;

    private readonly List<string> unused = [];
    private Func<GaussianBasis>? loadBasis;
    private string? basisName;

    /// <summary>The kind of Hartree–Fock, if the file names one.</summary>
    public Method? Method { get; private set; }

    /// <summary>Whether the file asks for frequencies.</summary>
    public bool WantsFrequencies { get; set; }

    /// <summary>The search that the file asks for, if any.</summary>
    public OptimizationOptions? Optimization { get; set; }

    /// <summary>Whether a setting has made a saddle point the goal of a search that is yet to be asked for.</summary>
    public bool SeeksSaddle { get; set; }

    /// <summary>In kelvin, if the file gives it.</summary>
    public double? Temperature { get; set; }

    /// <summary>In pascal, if the file gives it.</summary>
    public double? Pressure { get; set; }

    /// <summary>Whether the file holds or scans coordinates, so that a free search is not the one it means.</summary>
    public bool HasConstraints { get; set; }

    /// <summary>Whether d shells are Cartesian; null to follow the basis.</summary>
    public bool? CartesianD { get; set; }

    /// <summary>Whether f and higher shells are Cartesian; null to follow the basis.</summary>
    public bool? CartesianF { get; set; }

    /// <summary>Whether a basis that is named replaces an earlier one, as in a script before its first task.</summary>
    public bool LaterBasisWins { get; set; }

    /// <summary>Whether the file's own program has spherical functions only.</summary>
    public bool AssumesSpherical { get; set; }

    /// <summary>A sentence on all that is asked for and not done, or null.</summary>
    public string? Warning
    {
        get
        {
            if (unused.Count == 0)
                return null;
            string list = string.Join(", ", unused.Take(MostListed).Select(Spelling.Quote));
            return $"The file asks for {list}{(unused.Count > MostListed ? " and more" : "")}, which is not done: "
                + "the method is Hartree-Fock, for the isolated molecule.";
        }
    }

    /// <summary>Null if the file names none. It is loaded only now, since --basis may have replaced it.</summary>
    public GaussianBasis? LoadBasis()
    {
        var basis = loadBasis?.Invoke();
        bool statesConvention = CartesianD is not null || CartesianF is not null;
        return basis is not null && statesConvention ? WithConventions(basis) : basis;
    }

    /// <summary>The other files that the input refers to, and that were read for it.</summary>
    public List<string> IncludedFiles { get; } = [];

    /// <summary>Takes a word that names a method, a basis or frequencies, and notes any other as not done.</summary>
    public void Take(string word, TextLine line)
    {
        if (TakeMethod(word))
            return;
        if (word.ToLowerInvariant() is "freq" or "numfreq" or "anfreq")
            WantsFrequencies = true;
        else if (BasisLike().IsMatch(word))
            TakeBasis(word, line);
        else
            Skip(word);
    }

    /// <summary>Takes a word such as HF/6-31G.</summary>
    public void TakeModel(string word, TextLine line)
    {
        string[] parts = word.Split('/', 3);
        Take(parts[0], line);
        if (parts is [_, [_, ..] basis, ..])
            TakeBasis(basis, line);
        if (parts is [_, _, var rest])
            Skip(rest);
    }

    /// <summary>The first basis that is named holds, unless <see cref="LaterBasisWins"/>.</summary>
    public void TakeBasis(string name, TextLine line)
    {
        if (LaterBasisWins)
        {
            basisName = null;
            loadBasis = null;
        }
        if (basisName is null)
            loadBasis ??= () => Named(name, line);
        else if (!basisName.Equals(name, StringComparison.OrdinalIgnoreCase))
            Skip(name);
        basisName ??= name;
    }

    /// <summary>Sets a basis that the file spells out, in place of any that it names.</summary>
    public void DefineBasis(Func<GaussianBasis> load) => loadBasis = load;

    /// <summary>Makes a new basis from the one that the file has named so far, which may be none.</summary>
    public void AmendBasis(Func<GaussianBasis?, GaussianBasis> amend)
    {
        var earlier = loadBasis;
        loadBasis = () => amend(earlier?.Invoke());
    }

    /// <summary>Notes a basis that cannot be read, so that no other is silently used for it.</summary>
    public void RefuseBasis(TextLine line) =>
        DefineBasis(() => throw line.Error("a basis in this form cannot be read; give one with --basis"));

    /// <summary>Notes a search with constraints, which are not read, as not done.</summary>
    public void SkipConstrainedSearch(string keyword)
    {
        if (!HasConstraints || Optimization is null)
            return;
        Optimization = null;
        Skip($"{keyword} with constraints");
    }

    /// <summary>Notes something that is asked for and not done.</summary>
    public void Skip(string words)
    {
        if (unused.Count <= MostListed && !unused.Contains(words))
            unused.Add(words);
    }

    /// <summary>A built-in set.</summary>
    public static GaussianBasis Named(string name, TextLine line)
    {
        // Gaussian's name for def2-SV(P).
        string known = name.Equals("def2SVPP", StringComparison.OrdinalIgnoreCase) ? "def2-SV(P)" : name;
        try
        {
            return GaussianBasis.Named(known);
        }
        catch (InputException)
        {
            throw line.Error($"the basis {Spelling.Quote(name)} is not built in; give one with --basis");
        }
    }

    private GaussianBasis WithConventions(GaussianBasis basis)
    {
        bool cartesianD = CartesianD ?? basis.IsCartesian;
        bool cartesianF = CartesianF ?? basis.IsCartesian;
        bool cartesianSet = cartesianD || cartesianF;

        // A shell has a mark only where it departs from the set.
        ContractedGaussian Marked(ContractedGaussian shell)
        {
            bool cartesian = shell.L == 2 ? cartesianD : cartesianF;
            return shell with { Cartesian = shell.L >= 2 && cartesian != cartesianSet ? cartesian : null };
        }

        return basis.WithConvention(cartesianSet, Marked);
    }

    private bool TakeMethod(string word)
    {
        Method? named = word.ToLowerInvariant() switch
        {
            "rhf" => Molecules.Method.Rhf,
            "uhf" => Molecules.Method.Uhf,
            "rohf" => Molecules.Method.Rohf,
            _ => null,
        };
        Method ??= named;
        return named is null ? word.ToLowerInvariant() is "hf" or "scf" : named == Method;
    }

    // The families of names, whether or not they are built in.
    [GeneratedRegex("""
        ^(?: (?:unc|[dt]?-?aug|jul|jun|may|apr|ma|dkh|zora|x2c|sarc2?|dhf)- )*
        (?: sto-?\d | \d-?\d+\+*g | cc-?p | def2?-?m?[stq] | pc(?:s?seg|j|x)?-?\d | (?:sv|[dtq]zv)p*(?:\(|$)
          | lanl | sdd | ano- | mini[sx]?$ | midix?$ | d95 | cep- | ugbs | epr- | dg[dt]zvp ) [^/]*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BasisLike();
}
