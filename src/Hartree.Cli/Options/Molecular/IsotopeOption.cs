using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Formats.Geometries;
using Hartree.Formats.Text;

namespace Hartree.Cli.Options.Molecular;

/// <summary>--isotope: other masses than those of a geometry or a saved state.</summary>
internal sealed class IsotopeOption(Command command)
{
    private readonly Option<string[]> isotope = command.Repeatable(
        "--isotope", "atom=mass",
        "A mass number or a mass in dalton, for an atom (3=2) or an element (O=18). May repeat");

    /// <summary>An atom's own entry wins over its element's.</summary>
    public Geometry Apply(ParseResult parsed, Geometry geometry)
    {
        var masses = geometry.Isotopes.ToDictionary();
        var entries = (parsed.GetValue(isotope) ?? []).Select(text => Parse(text, geometry));
        foreach (var entry in entries.OrderBy(entry => entry.IsOfOneAtom))
        {
            foreach (int atom in entry.Atoms)
                masses[atom] = entry.Mass;
        }
        return geometry with { Isotopes = masses };
    }

    private Entry Parse(string text, Geometry geometry)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var number]
            || !Numbers.TryParse(number, out double mass) || mass <= 0)
            throw OptionValues.Error(isotope, text, "an atom or an element with a positive mass, as in 3=2 or O=18");
        var all = Enumerable.Range(0, geometry.Nuclei.Count);
        if (Numbers.TryParseWhole(name, out int atom) && all.Contains(atom - 1))
            return new([atom - 1], mass, IsOfOneAtom: true);
        if (Element.TryParse(name, out var element)
            && all.Where(i => geometry.Nuclei[i].Element == element).ToArray() is [_, ..] atoms)
            return new(atoms, mass, IsOfOneAtom: false);
        throw OptionValues.Error(isotope, text, $"an atom from 1 to {geometry.Nuclei.Count}, or one of their elements");
    }

    private sealed record Entry(int[] Atoms, double Mass, bool IsOfOneAtom);
}
