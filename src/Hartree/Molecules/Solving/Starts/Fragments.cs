using Hartree.Chemistry;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>The pieces into which a molecule falls if its stretched bonds are cut.</summary>
internal static class Fragments
{
    // A bond is stretched beyond this multiple of the sum of the covalent radii.
    private const double Stretched = 1.2;

    /// <summary>
    /// For each centre, the index of the first centre of its fragment. A ghost is a fragment of its own.
    /// </summary>
    public static int[] Of(IReadOnlyList<Nucleus> nuclei)
    {
        int[] fragments = [.. Enumerable.Range(0, nuclei.Count)];
        for (int i = 0; i < nuclei.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                int earlier = Math.Min(fragments[i], fragments[j]);
                int later = Math.Max(fragments[i], fragments[j]);
                if (earlier != later && AreBonded(nuclei[i], nuclei[j]))
                    fragments.AsSpan().Replace(later, earlier);
            }
        }
        return fragments;
    }

    /// <summary>How many fragments hold a real atom.</summary>
    public static int Count(IReadOnlyList<Nucleus> nuclei) =>
        Of(nuclei).Where((_, centre) => !nuclei[centre].IsGhost).Distinct().Count();

    private static bool AreBonded(Nucleus a, Nucleus b)
    {
        double usual = CovalentRadii.Of(a.Element) + CovalentRadii.Of(b.Element);
        return !a.IsGhost && !b.IsGhost && a.Position.Minus(b.Position).Length < Stretched * usual;
    }
}
