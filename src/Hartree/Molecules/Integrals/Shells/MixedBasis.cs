using Hartree.Chemistry;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>Turns what each centre of a molecule has back into a basis, which can serve those atoms again.</summary>
internal static class MixedBasis
{
    /// <summary>What serves an element, or with a <paramref name="Centre"/> that one alone, counted from 0.</summary>
    public sealed record Entry(Element Element, int? Centre, CentreBasis Set, bool IsGhost);

    /// <summary>
    /// For each element the set of its first atom, or else of its first ghost; then each centre that departs from it.
    /// </summary>
    public static List<Entry> Entries(IReadOnlyList<Nucleus> nuclei, IReadOnlyList<CentreBasis> sets)
    {
        List<Entry> elements = [];
        List<Entry> centres = [];
        foreach (var like in nuclei.Index().GroupBy(centre => centre.Item.Element))
        {
            var first = like.MinBy(centre => centre.Item.IsGhost);
            var usual = sets[first.Index];
            elements.Add(new(like.Key, null, usual, first.Item.IsGhost));
            foreach (var (centre, nucleus) in like)
            {
                var own = sets[centre];
                var asAtom = nucleus.IsGhost ? own with { Potential = usual.Potential } : own;
                if (own.SetName != usual.SetName || !asAtom.IsSameAs(usual))
                    centres.Add(new(like.Key, centre, own, nucleus.IsGhost));
            }
        }
        return [.. elements, .. centres];
    }

    public static GaussianBasis Of(
        string name, bool cartesian, IReadOnlyList<Nucleus> nuclei, IReadOnlyList<CentreBasis> sets)
    {
        var entries = Entries(nuclei, sets);
        CentreBasis Usual(Element element) => entries.Find(entry => entry.Element == element)?.Set
            ?? throw new InputException(
                $"The saved state has no basis functions for {element}; name a basis with --basis.");

        return new(name, cartesian, element => Usual(element).Radials)
        {
            PotentialOf = element => Usual(element).Potential,
            Substitutes = [.. entries.Select(entry => SubstituteOf(entry, cartesian))],
        };
    }

    // A ghost keeps no potential, so its functions may be unfit for an atom that later takes its place.
    private static GaussianBasis.Substitute SubstituteOf(Entry entry, bool cartesian)
    {
        var set = new GaussianBasis(entry.Set.SetName, cartesian, _ => entry.Set.Radials)
        {
            PotentialOf = _ => entry.Set.Potential,
            MayLackCores = entry.IsGhost,
        };
        return new(entry.Centre is null ? entry.Element : null, entry.Centre, set);
    }
}
