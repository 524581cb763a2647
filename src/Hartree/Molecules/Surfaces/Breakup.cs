using Hartree.Chemistry;
using Hartree.Molecules.Properties;
using Hartree.Molecules.Structure;

namespace Hartree.Molecules.Surfaces;

/// <summary>The pieces into which a search has taken a molecule.</summary>
/// <param name="Pieces">Their formulas, as in H2 + H.</param>
/// <param name="Gap">In bohr: the widest between a piece and the rest.</param>
internal sealed record Breakup(string Pieces, double Gap)
{
    // In bohr: pieces that are 3.4 Å further apart than a bond would hold them are no complex.
    private const double Apart = 6.4;

    // A gap that has grown by this factor, to 1.5 Å more than a bond, has opened even if no bond was drawn across it.
    private const double Growth = 1.5, Open = 2.8;

    /// <summary>Null if it has held together.</summary>
    public static Breakup? Of(OptimizationResult search, IReadOnlyList<Nucleus> end)
    {
        var pieces = new BondGraph(end).Fragments();
        if (pieces.Count == 1 || search.Steps.Count == 0)
            return null;
        Nucleus[] start = [.. end.Zip(search.Steps[0].Positions, (atom, place) => atom with { Position = place })];
        bool HasOpened(int[] piece) => Clearance(piece, end) > Open && GapOf(piece, end) > Growth * GapOf(piece, start);
        // A saddle point has half-broken bonds by nature, so there only pieces that are far apart count.
        bool hasBroken = !search.Options.Saddle
            && (pieces.Count > new BondGraph(start).Fragments().Count || pieces.Exists(HasOpened));
        bool isApart = search.Options.Constraints.Count == 0 && pieces.Exists(piece => Clearance(piece, end) > Apart);
        if (!hasBroken && !isApart)
            return null;
        var formulas = pieces.Select(piece => ChemicalFormula.Of(piece.Select(atom => end[atom])));
        return new(string.Join(" + ", formulas), pieces.Max(piece => GapOf(piece, end)));
    }

    private static double GapOf(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        Contacts(piece, nuclei).Min(pair => pair.Length);

    private static double Clearance(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        Contacts(piece, nuclei).Min(pair => pair.Length - pair.Bond);

    private static IEnumerable<(double Length, double Bond)> Contacts(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        from a in piece
        from b in Enumerable.Range(0, nuclei.Count).Except(piece)
        let bond = CovalentRadii.Of(nuclei[a].Element) + CovalentRadii.Of(nuclei[b].Element)
        select (new Distance(a, b).Measure(nuclei), bond);
}
