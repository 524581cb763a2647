using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Text;
using Hartree.Molecules;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The options that give each atom of a molecule its basis.</summary>
internal sealed class MolecularBasisOptions(Command command)
{
    private const string MissingBasis =
        "--basis is missing; expected a file, or a name such as cc-pVDZ. 'hartree basis' lists them.";
    private const string Forms = "an element or the number of an atom, then a set, as in Pt=def2-TZVP or 3=my.nw";

    private readonly Option<string[]> basis = command.Repeatable(
        "--basis", "name|file",
        "A set that 'hartree basis' lists, or an NWChem, Gaussian94 or BSE JSON file. Repeat it for an element "
            + "(Pt=def2-TZVP) or an atom (3=my.nw)");
    private readonly Option<bool> cartesian =
        command.Flag("--cartesian", "Use 6 d and 10 f functions, whatever the set's own convention");
    private readonly Option<bool> spherical = command.Flag("--spherical", "Use 5 d and 7 f functions");

    public bool AsksForCartesian(ParseResult parsed) => parsed.GetValue(cartesian);

    public bool IsGiven(ParseResult parsed) => Values(parsed).Length > 0;

    /// <summary>Whether some atom takes its set from elsewhere than the command line.</summary>
    public bool LeavesAtoms(ParseResult parsed, Molecule molecule) =>
        Plain(parsed) is null && OwnSets(parsed, molecule).Contains(null);

    /// <summary>The basis of the command line, with the inherited one for the atoms that it leaves.</summary>
    public GaussianBasis Read(ParseResult parsed, Molecule molecule, GaussianBasis? inherited)
    {
        if (parsed.GetValue(cartesian) && parsed.GetValue(spherical))
            throw new InputException("--cartesian and --spherical exclude each other; give one.");
        var common = Plain(parsed) is { } name ? BasisFile.Gaussian(name) : inherited;
        common = common is null ? null : AsAsked(parsed, common);
        string?[] own = OwnSets(parsed, molecule);
        var loaded = own.OfType<string>().Distinct().ToDictionary(n => n, n => AsAsked(parsed, BasisFile.Gaussian(n)));
        if (loaded.Count == 0)
            return common ?? throw new InputException(MissingBasis);
        GaussianBasis SetOf(Nucleus nucleus, int centre) => own[centre] is { } given
            ? loaded[given]
            : common?.SetOn(centre, nucleus.Element) ?? throw NoSetFor(nucleus, centre);

        GaussianBasis[] sets = [.. molecule.Nuclei.Select(SetOf)];
        var main = common ?? sets[0];
        return new(NameOf(molecule, sets, common?.Name), main.IsCartesian, main.Of)
        {
            Substitutes = [.. sets.Select((set, centre) => new GaussianBasis.Substitute(null, centre, set))],
        };
    }

    private static InputException NoSetFor(Nucleus nucleus, int centre) => new(
        $"--basis gives no set for atom {centre + 1} ({nucleus.Element}); expected one as in --basis "
        + $"{nucleus.Element}=def2-SVP, or a plain --basis for all the other atoms.");

    // As in "def2-SVP, Pt=def2-TZVP, 3=my.nw".
    private static string NameOf(Molecule molecule, GaussianBasis[] sets, string? common)
    {
        List<string> parts = [.. sets.Select(set => set.Name).Where(name => name == common).Take(1)];
        foreach (var centres in Enumerable.Range(0, sets.Length).GroupBy(centre => molecule.Nuclei[centre].Element))
        {
            int[] others = [.. centres.Where(centre => sets[centre].Name != common)];
            if (others.Length > 0 && centres.All(centre => sets[centre].Name == sets[others[0]].Name))
                parts.Add($"{centres.Key}={sets[others[0]].Name}");
            else
                parts.AddRange(others.Select(centre => $"{centre + 1}={sets[centre].Name}"));
        }
        return string.Join(", ", parts);
    }

    // A file's own name may hold an equals sign.
    private static bool IsPlain(string value) =>
        value.Split('=', 2) is not [var target, _] || Path.Exists(value) || target.AsSpan().ContainsAny(@"/\");

    private string[] Values(ParseResult parsed) => parsed.GetValue(basis) ?? [];

    private string? Plain(ParseResult parsed) => Array.FindAll(Values(parsed), IsPlain) switch
    {
        [] => null,
        [var only] => only,
        [_, var second, ..] => throw OptionValues.Error(basis, second, $"only one plain --basis; others need {Forms}"),
    };

    private GaussianBasis AsAsked(ParseResult parsed, GaussianBasis set)
    {
        set.RequireOrbitalSet();
        bool allCartesian = parsed.GetValue(cartesian);
        return allCartesian || parsed.GetValue(spherical) ? set.WithCartesian(allCartesian) : set;
    }

    // For each centre the set that is named for it, or else for its element; null if there is none.
    private string?[] OwnSets(ParseResult parsed, Molecule molecule)
    {
        var nuclei = molecule.Nuclei;
        Dictionary<int, string> byAtom = [];
        Dictionary<Element, string> byElement = [];
        foreach (string value in Values(parsed).Where(value => !IsPlain(value)))
        {
            InputException Error(string expected) => OptionValues.Error(basis, value, expected);

            if (value.Split('=', 2, StringSplitOptions.TrimEntries) is not [var target, [_, ..] set])
                throw Error(Forms);
            if (Numbers.TryParseWhole(target, out int atom))
            {
                if (atom < 1 || atom > nuclei.Count)
                    throw Error($"the number of an atom, from 1 to {nuclei.Count}");
                if (!byAtom.TryAdd(atom - 1, set))
                    throw Error($"only one set for atom {atom}");
                continue;
            }
            if (!Element.TryParse(target, out var element))
                throw Error($"a file that exists, or {Forms}");
            var present = nuclei.Select(nucleus => nucleus.Element).Distinct();
            if (!present.Contains(element))
                throw Error($"an element of the molecule: {string.Join(", ", present)}");
            if (!byElement.TryAdd(element, set))
                throw Error($"only one set for {element}");
        }
        return [.. nuclei.Select((n, i) => byAtom.GetValueOrDefault(i) ?? byElement.GetValueOrDefault(n.Element))];
    }
}
