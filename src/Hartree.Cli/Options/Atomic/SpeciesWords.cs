using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Chemistry;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The species on a command line, where the shell splits an unquoted Fe III or Fe 2+ in two.</summary>
internal static class SpeciesWords
{
    public static List<Atom> Read(string[] words)
    {
        List<Atom> all = [];
        for (int i = 0; i < words.Length; i++)
        {
            string word = words[i];
            string next = words.ElementAtOrDefault(i + 1) ?? "";
            if (i > 0 && IsOrbital(word))
            {
                throw new InputException(
                    $"{Spelling.Quote(word)} is an orbital, not a species. Put a list in quotes: --conf \"3d7 4s\".");
            }
            bool numeralFollows = Element.TryParse(word, out var element) && next != "" && next.All("IVXLC".Contains);
            bool chargeFollows = next.All("0123456789+-".Contains) && next.Any("+-".Contains);
            if (chargeFollows || (numeralFollows && !Element.TryParse(next, out _)))
            {
                all.AddRange(Atom.ParseRange($"{word} {next}"));
                i++;
            }
            else if (numeralFollows && Species.ReadRoman(next) <= element.Number)
            {
                all.Add(BeforeNumeral(word, next));
            }
            else
            {
                all.AddRange(Atom.ParseRange(word));
            }
        }
        return all;
    }

    // 14N and 32S have the form of an orbital, but a capital makes them isotopes.
    private static bool IsOrbital(string word) =>
        Subshell.TryParse(word.TrimEnd("0123456789.".ToCharArray()), out _)
        && !(word.Any(char.IsAsciiLetterUpper) && SpeciesReadings.Isotope(word) is not null);

    // Fe I and Fe V could be two elements, and are read so.
    private static Atom BeforeNumeral(string word, string numeral)
    {
        var atom = Atom.Parse(word);
        string warning = $"{word} and {numeral} are read as two elements; "
            + $"for the spectrum, write \"{word} {numeral}\" in quotes.";
        return new Atom(atom.Species) { SpeciesWarnings = [.. atom.SpeciesWarnings, warning] };
    }
}
