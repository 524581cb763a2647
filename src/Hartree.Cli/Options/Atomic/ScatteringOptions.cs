using System.CommandLine;
using Hartree.Atoms.Configurations;
using Hartree.Cli.Observables;
using Hartree.Formats.Text;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that ask for phase shifts.</summary>
internal sealed class ScatteringOptions(Command command)
{
    private readonly Option<string> waves = command.Text(
        "--scattering", "l,...", "Phase shifts of a free electron with these l, as in s,p or s..f");
    private readonly Option<string> momenta = command.Text(
        "--momentum", "k,...", "For --scattering, in 1/bohr, as in 0.3,0.5 or 0.1..2:0.1");
    private readonly Option<string> energies = command.Text(
        "--electron-energy", "eV,...", "For --scattering, in place of --momentum");

    public Observable? Read(ParseResult parsed)
    {
        if (parsed.GetValue(waves) is not { } text)
        {
            parsed.Refuse(waves.Name, momenta, energies);
            return null;
        }
        int[] ls = [.. OptionValues.Split(text).SelectMany(Span).Distinct().Order()];
        if (ls.Length == 0)
            throw BadWave(text);
        return (NotNegative(parsed, momenta), NotNegative(parsed, energies)) switch
        {
            ({ } ks, null) => new Scattering(ls, Array.ConvertAll(ks, FreeElectron.OfMomentum), isByEnergy: false),
            (null, { } evs) => new Scattering(ls, Array.ConvertAll(evs, FreeElectron.OfEnergy), isByEnergy: true),
            _ => throw new InputException(
                $"{waves.Name} needs either {momenta.Name}, as in 0.3,0.5, or {energies.Name} in eV, as in 1..20:1."),
        };
    }

    private static double[]? NotNegative(ParseResult parsed, Option<string> option)
    {
        double[]? values = ValueList.Of(parsed, option);
        if (values is not null && values.Min() < 0)
            throw OptionValues.Error(option, parsed.GetRequiredValue(option), "numbers that are not negative");
        return values;
    }

    private IEnumerable<int> Span(string word)
    {
        int[] ends = Array.ConvertAll(word.Split(".."), L);
        if (ends.Length > 2 || ends.Any(l => l is < 0 or > Subshell.MaxL) || ends[0] > ends[^1])
            throw BadWave(word);
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);

        static int L(string end)
        {
            if (Numbers.TryParseWhole(end, out int l))
                return l;
            return end is [var letter] ? Spelling.OrbitalLetters.IndexOf(char.ToLowerInvariant(letter)) : -1;
        }
    }

    private InputException BadWave(string text) =>
        OptionValues.Error(waves, text, $"values of l as in s,p or s..f, or as numbers from 0 to {Subshell.MaxL}");
}
