using Hartree.Molecules;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>Which set serves which atoms of a molecule, and what its core potentials replace.</summary>
internal static class BasisLines
{
    /// <summary>None for a single all-electron set, which the title names.</summary>
    public static IEnumerable<string> Of(MoleculeResult result)
    {
        var nuclei = result.Molecule.Nuclei;
        var sets = result.System.Basis.Sets;
        var centres = Enumerable.Range(0, sets.Count);
        var served = centres.GroupBy(centre => sets[centre].SetName).ToList();
        if (served.Count > 1)
        {
            var shares = served.Select(set => $"{set.Key} on {Names(set, nuclei, withGhosts: true)}");
            yield return $"Basis: {string.Join("; ", shares)}.";
        }
        var potentials = centres.Where(i => sets[i].Potential is not null)
            .GroupBy(i => (nuclei[i].Element, nuclei[i].CoreElectrons, sets[i].SetName, sets[i].Potential?.Citation));
        foreach (var like in potentials)
        {
            var (_, core, set, citation) = like.Key;
            string atoms = Names(like, nuclei, withGhosts: false);
            string each = like.Count() > 1 ? " each" : "";
            string source = citation is null ? "" : $": {citation.TrimEnd('.')}";
            yield return $"On {atoms}, the core potential of {set} replaces {core} electrons{each}{source}.";
        }
    }

    // An element stands for all of its centres, and otherwise each has its number, as in "H, C1, C3".
    private static string Names(IEnumerable<int> centres, IReadOnlyList<Nucleus> nuclei, bool withGhosts)
    {
        List<string> names = [];
        foreach (var like in centres.GroupBy(centre => nuclei[centre].Element))
        {
            if (like.Count() == nuclei.Count(n => n.Element == like.Key && (withGhosts || !n.IsGhost)))
                names.Add(like.Key.Symbol);
            else
                names.AddRange(like.Select(centre => $"{like.Key}{centre + 1}"));
        }
        return string.Join(", ", names);
    }
}
