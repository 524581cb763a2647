using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Notation;

/// <summary>A configuration as a user typed it: its subshells, its parent terms, and its other readings.</summary>
/// <param name="Configuration">The occupied subshells.</param>
/// <param name="Parents">What the parent terms fix; null if there are none.</param>
/// <param name="Warnings">Whole sentences, one for each other reading of the text.</param>
internal sealed record TypedConfiguration(
    Configuration Configuration, CouplingTree? Parents, IReadOnlyList<string> Warnings)
{
    private const string SpaceAdvice = "Put a space before an n of several digits";

    public static TypedConfiguration Parse(string text, double electrons, bool allowsJ = false)
    {
        var parser = new ConfigurationParser(text) { AllowsParents = true, AllowsJ = allowsJ };
        var listed = parser.Listed();
        Configuration configuration;
        try
        {
            configuration = parser.Parse(electrons);
        }
        catch (InputException error) when (Advice(text, parser, electrons) is { } advice)
        {
            throw new InputException($"{error.Message} {advice}.");
        }

        string taken = $"The configuration {Spelling.Quote(text)} is read as {configuration.Compact}";
        List<string> warnings = [];
        foreach (var other in OtherSplits(text, parser, electrons, configuration))
            warnings.Add($"{taken}, but could be {other.Compact}. A space between subshells settles it.");
        if (TrailingTerm(text) is { } term)
            warnings.Add($"{taken}. If {term} is a term, give it separately, with --term.");
        if (text.Contains("..", StringComparison.Ordinal))
            warnings.Add($"{taken}. Only 'hartree atom' reads '..' as a series.");
        if (parser.Parents.Count == 0)
            return new(configuration, null, warnings);
        if (configuration.HasFixedJ)
            throw new InputException($"{taken}, with parent terms; expected LS parents or fixed j, but not both.");
        var scheme = new CouplingScheme(OpenShell.Of(configuration));
        return new(configuration, new Parentage(scheme, text, warnings).Read(listed, parser.Parents), warnings);
    }

    private static string? Advice(string text, ConfigurationParser parser, double electrons)
    {
        if (TrailingTerm(text) is { } term)
            return $"If {term} is a term, give it separately, with --term";
        return OtherSplits(text, parser, electrons, null).FirstOrDefault() is { } other
            ? $"{SpaceAdvice}, if you mean {other.Compact}"
            : null;
    }

    /// <summary>The configurations of this many electrons in which one run of digits gives more of them to n.</summary>
    private static IEnumerable<Configuration> OtherSplits(
        string text, ConfigurationParser parser, double electrons, Configuration? taken)
    {
        foreach (var (subshell, start, end) in parser.SharedDigits)
        {
            for (int split = start; split < end - 1; split++)
            {
                if (text[split] == '0')
                    continue;
                if (TryParse(text.Insert(split, " "), electrons, parser.AllowsJ) is not { } reading)
                    continue;
                var (other, listed) = reading;

                // 2p33s is not 2p 33s over a 3s2 that nobody typed: only inner shells go without saying.
                var supplied = other.Shells.Except(listed).Except(taken?.Shells ?? []);
                if (supplied.All(shell => shell.Subshell.CompareTo(subshell) < 0))
                    yield return other;
            }
        }
    }

    private static (Configuration, IReadOnlyList<Occupancy>)? TryParse(string text, double electrons, bool allowsJ)
    {
        try
        {
            var parser = new ConfigurationParser(text) { AllowsParents = true, AllowsJ = allowsJ };
            return (parser.Parse(electrons), parser.Listed());
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The 3P2 of "2p2 3P2": a last word with a capital, after subshells in lower case.</summary>
    private static string? TrailingTerm(string text)
    {
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words is not [.. var before, var last] || !last.Any(char.IsAsciiLetterUpper))
            return null;
        bool followsLowerCase = before.Any(word => word is [>= '1' and <= '9', >= 'a' and <= 'z', ..]);
        return followsLowerCase && TermSymbol.ParseAll(last.TrimEnd('*', '°')) is [_] ? last : null;
    }
}
