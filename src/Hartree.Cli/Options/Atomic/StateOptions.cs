using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.Configurations;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that name a state, or several for a weighted mean.</summary>
internal sealed class StateOptions(Command command)
{
    private readonly Option<string[]> configurations = command.Repeatable("--conf", "shells",
        "The configuration, such as \"3d7 4s\" or \"3d6(5D)4s\", or a series, such as 3p..12p "
        + "[default: the ground one]. Repeat it for a weighted mean");
    private readonly Option<string[]> terms = command.Repeatable(
        "--term", "term",
        "5F, 2D3, a coupling line, or av for the average. Repeat it, or say all, for a weighted mean");
    private readonly Option<string> weights = command.Text(
        "--weights", "equal|statistical|w,w,...", "The weights of a mean [default: equal]");

    /// <summary>One atom, or one for each member of a series such as 3p..12p.</summary>
    public IEnumerable<Atom> Read(Atom species, ParseResult parsed)
    {
        if (parsed.GetValue(configurations) is not [_, ..] named)
            return [Read(species, [null], parsed)];
        return ConfigurationSeries.Expand(named).Select(shells => Read(species, shells, parsed));
    }

    private Atom Read(Atom species, string?[] shells, ParseResult parsed)
    {
        string?[] labels = parsed.GetValue(terms) is [_, ..] given ? [.. given] : [null];
        if (shells.Length > 1 && labels.Length > 1 && shells.Length != labels.Length)
        {
            string counts = $"There are {shells.Length} of --conf and {labels.Length} of --term";
            throw new InputException($"{counts}; expected as many of each, or just one of either.");
        }
        List<Atom> states = [];
        for (int i = 0; i < Math.Max(shells.Length, labels.Length); i++)
            states.AddRange(States(species, shells[i % shells.Length], labels[i % labels.Length]));
        return Atom.Mean([.. states.Zip(Weights(states, parsed))]);
    }

    private double[] Weights(List<Atom> states, ParseResult parsed)
    {
        string text = parsed.GetValue(weights) ?? "equal";
        string word = text.ToLowerInvariant();
        if (word == "equal")
            return [.. states.Select(_ => 1.0)];
        if (word == "statistical")
            return [.. states.Select(state => state.Members[0].State.Degeneracy)];
        if (word is [>= 'a' and <= 'z', ..])
            throw OptionValues.Error(weights, word, "equal, statistical, or a number for each state");
        double[] numbers = parsed.Numbers(weights) ?? [];
        if (numbers.Length != states.Count)
            throw OptionValues.Error(weights, text, $"{Spelling.Count(states.Count, "number")}, one for each state");
        return numbers;
    }

    private static IEnumerable<Atom> States(Atom atom, string? configuration, string? term)
    {
        if (atom.Dirac is not null || !"all".Equals(term, StringComparison.OrdinalIgnoreCase))
            return [atom.In(configuration, term)];
        var average = atom.AverageOf(configuration);
        return average.Terms().Select(average.In);
    }
}
