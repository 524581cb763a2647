using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Text;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that choose an atom's radial basis.</summary>
internal sealed class BasisOptions(Command command)
{
    private readonly Option<string> basis = command.Text(
        "--basis", "spline|slater|laguerre|name|file",
        "The radial functions; a name is a Gaussian set [default: spline]");
    private readonly Option<string> size = command.Text(
        "--basis-size", "sizes", "For slater: the number of functions, such as 8s7p");
    private readonly Option<string> tolerance = command.Text(
        "--basis-tolerance", "hartree", "For slater and laguerre: how far above the limit the energy may lie");
    private readonly Option<string> optimise = command.Text(
        "--optimise-exponents", "all|s,p|1,3,5-7", "For a file: optimise these exponents, by l or by place in it",
        "--optimize-exponents");
    private readonly Option<bool> cartesian = command.Flag("--cartesian", "For a Gaussian set: Cartesian shells");
    private readonly Option<bool> spherical = command.Flag("--spherical", "For a Gaussian set: spherical shells");

    public AtomicBasis Read(ParseResult parsed)
    {
        string name = parsed.GetValue(basis) ?? "spline";
        var chosen = name.ToLowerInvariant() switch
        {
            "spline" or "splines" => AtomicBasis.Splines,
            "slater" when parsed.GetValue(size) is { } sizes => AtomicBasis.SlaterOfSize(Sizes(sizes)),
            "slater" => AtomicBasis.Slater(parsed.Number(tolerance)),
            "laguerre" => AtomicBasis.Laguerre(parsed.Number(tolerance)),
            _ when BasisLibrary.Find(name) is { } builtIn => AtomicBasis.Gaussian(builtIn.ToBasis()),
            _ => Path.Exists(name) ? BasisFile.LoadAtomic(name) : throw Unknown(name),
        };
        if (chosen is GaussianRecipe recipe)
            chosen = AtomicBasis.Gaussian(Switched(recipe.Set, parsed));
        else
            parsed.Refuse("a Gaussian set", cartesian, spherical);
        if (chosen is not SlaterRecipe)
            parsed.Refuse("--basis slater", size);
        if (chosen is not (SlaterRecipe { Sizes: null } or LaguerreRecipe))
            parsed.Refuse("--basis laguerre, or --basis slater without --basis-size", tolerance);
        if (chosen is GivenBasis { Set: var set } && parsed.GetValue(optimise) is { } choice)
            return new GivenBasis(set, Places(choice, set));
        bool isGaussian = chosen is GaussianRecipe;
        parsed.Refuse(isGaussian ? "a list or a Koga table; a Gaussian set is fixed" : "a basis from a file", optimise);
        return chosen;
    }

    private GaussianBasis Switched(GaussianBasis set, ParseResult parsed)
    {
        bool allCartesian = parsed.GetValue(cartesian);
        bool allSpherical = parsed.GetValue(spherical);
        if (allCartesian && allSpherical)
            throw new InputException($"Give {cartesian.Name} or {spherical.Name}, not both.");
        return allCartesian || allSpherical ? set.WithCartesian(allCartesian) : set;
    }

    private InputException Unknown(string name)
    {
        string hint = Spelling.Nearest(name, ["spline", "slater", "laguerre"]) is { } nearest
            ? $" Did you mean '{nearest}'?"
            : BasisLibrary.Hint(name);
        return new($"{basis.Name} {Spelling.Quote(name)}: there is no such file; expected spline, slater, laguerre, "
            + $"a Gaussian set that 'hartree basis' lists, or a file.{hint}");
    }

    // "all", "none", letters of l, and places or ranges of them from 1, in any mixture.
    private int[] Places(string text, AnalyticSet set)
    {
        string[] items = OptionValues.Split(text);
        if (items.Length == 0)
            throw PlacesError(text, set);
        return [.. items.SelectMany(item => PlacesOfItem(item, set))];
    }

    private IEnumerable<int> PlacesOfItem(string item, AnalyticSet set)
    {
        int count = set.Functions.Length;
        string[] ends = item.ToLowerInvariant().Replace("..", "-").Split('-', '–');
        if (ends is ["all"])
            return Enumerable.Range(0, count);
        if (ends is ["none"])
            return [];
        if (ends is [[var letter]] && set.IndicesOf(Spelling.OrbitalLetters.IndexOf(letter)) is [_, ..] places)
            return places;
        if (!Numbers.TryParseWhole(ends[0], out int first) || !Numbers.TryParseWhole(ends[^1], out int last))
            throw PlacesError(item, set);
        if (ends.Length > 2 || first < 1 || first > last || last > count)
            throw PlacesError(item, set);
        return Enumerable.Range(first - 1, last - first + 1);
    }

    private InputException PlacesError(string text, AnalyticSet set)
    {
        string letters = string.Join(',', set.Functions.Select(function => function.Label[^1]).Distinct());
        string places = $"places from 1 to {set.Functions.Length}, as in 1,3,5-7";
        return OptionValues.Error(optimise, text, $"all, none, an l of the basis ({letters}), or {places}");
    }

    // "8s7p", "8s,7p" or "8,7".
    private int[] Sizes(string text)
    {
        var sizes = new int[Spelling.OrbitalLetters.Length];
        string spaced = string.Concat(text.ToLowerInvariant().Select(c => char.IsLetter(c) ? $"{c} " : $"{c}"));
        foreach (var (place, item) in OptionValues.Split(spaced).Index())
        {
            bool lettered = char.IsLetter(item[^1]);
            int l = lettered ? Spelling.OrbitalLetters.IndexOf(item[^1]) : place;
            string count = lettered ? item[..^1] : item;
            bool isNewL = l >= 0 && l < sizes.Length && sizes[l] == 0;
            if (!isNewL || !Numbers.TryParseWhole(count, out sizes[l]) || sizes[l] < 0)
                throw OptionValues.Error(size, text, "a count for each l, such as 8s7p or 8,7");
        }
        return sizes[..(Array.FindLastIndex(sizes, n => n > 0) + 1)];
    }
}
