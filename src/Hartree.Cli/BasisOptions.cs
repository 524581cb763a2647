using System.CommandLine;
using Hartree.Atoms;
using Hartree.Formats;

namespace Hartree.Cli;

/// <summary>The options that choose an atom's radial basis.</summary>
internal sealed class BasisOptions(Command command)
{
    private readonly Option<string> basis = command.Text("--basis", "spline|slater|laguerre|file", "The radial functions [default: spline]");
    private readonly Option<string> size = command.Text("--basis-size", "sizes", "For slater: the number of functions, such as 8s7p");
    private readonly Option<string> tolerance =
        command.Text("--basis-tolerance", "hartree", "For slater and laguerre: how far above the limit the energy may lie");

    public AtomicBasis Read(ParseResult parsed)
    {
        string name = parsed.GetValue(basis) ?? "spline";
        return name.ToLowerInvariant() switch
        {
            "spline" or "splines" => AtomicBasis.Splines,
            "slater" when parsed.GetValue(size) is { } sizes => AtomicBasis.SlaterOfSize(Sizes(sizes)),
            "slater" => AtomicBasis.Slater(parsed.Number(tolerance)),
            "laguerre" => AtomicBasis.Laguerre(parsed.Number(tolerance)),
            _ => throw OptionValues.Error(basis, name, "spline, slater or laguerre"),
        };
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
            if (l < 0 || l >= sizes.Length || sizes[l] > 0 || !Numbers.TryParseWhole(lettered ? item[..^1] : item, out sizes[l]) || sizes[l] < 0)
                throw OptionValues.Error(size, text, "a count for each l, such as 8s7p or 8,7");
        }
        return sizes[..(Array.FindLastIndex(sizes, count => count > 0) + 1)];
    }
}
