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

    // In bohr: 1.5 Å more than a bond is about van der Waals contact. No bond reaches so far, whatever its order,
    // since a determinant can share an electron between pieces at any distance.
    private const double Open = 2.8;

    // A gap that has grown to contact by this factor has opened, even if no bond was drawn across it.
    private const double Growth = 1.5;

    // A bond of one or three electrons has an order near 0.5, and half of that still holds. Across 0.9 Å more than a
    // bond nearly all of it is needed, since a complex such as H⁻ with H2 reaches 0.33 in a small basis.
    private const double LeastOrder = 0.25, LeastWideOrder = 0.4, Wide = 1.7;

    /// <summary>Null if it has held together.</summary>
    public static Breakup? Of(OptimizationResult search, MoleculeResult result)
    {
        var end = result.Molecule.Nuclei;
        var pieces = PiecesOf(result);
        if (pieces.Count == 1 || search.Steps.Count == 0)
            return null;
        Nucleus[] start = [.. end.Zip(search.Steps[0].Positions, (atom, place) => atom with { Position = place })];
        bool HasOpened(int[] piece) => Clearance(piece, end) > Open && GapOf(piece, end) > Growth * GapOf(piece, start);
        bool IsCut((int First, int Second) bond) =>
            pieces.Exists(piece => piece.Contains(bond.First) != piece.Contains(bond.Second));
        // A saddle point has half-broken bonds by nature, so there only pieces that are far apart count.
        bool hasBroken = !search.Options.Saddle && (new BondGraph(start).Bonds.Any(IsCut) || pieces.Exists(HasOpened));
        bool isApart = search.Options.Constraints.Count == 0 && pieces.Exists(piece => Clearance(piece, end) > Apart);
        if (!hasBroken && !isApart)
            return null;
        var formulas = pieces.Select(piece => ChemicalFormula.Of(piece.Select(atom => end[atom])));
        return new(string.Join(" + ", formulas), pieces.Max(piece => GapOf(piece, end)));
    }

    // The fragments by covalent radii, joined again where a long bond holds two of them together.
    private static List<int[]> PiecesOf(MoleculeResult result)
    {
        var nuclei = result.Molecule.Nuclei;
        var pieces = new BondGraph(nuclei).Fragments();
        if (pieces.Count == 1)
            return pieces;
        var orders = BondOrders.Of(result);
        bool AreBound(int[] one, int[] other)
        {
            double clearance = Contacts(one, other, nuclei).Min(pair => pair.Length - pair.Bond);
            double order = one.Sum(a => other.Sum(b => orders[a, b]));
            return clearance < Open && order >= (clearance < Wide ? LeastOrder : LeastWideOrder);
        }
        var bound =
            from one in pieces
            from other in pieces
            where one[0] < other[0] && AreBound(one, other)
            select (one, other);
        while (bound.FirstOrDefault() is ({ } first, { } second))
        {
            pieces[pieces.IndexOf(first)] = [.. first, .. second];
            pieces.Remove(second);
        }
        return pieces;
    }

    private static double GapOf(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        Contacts(piece, nuclei).Min(pair => pair.Length);

    private static double Clearance(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        Contacts(piece, nuclei).Min(pair => pair.Length - pair.Bond);

    private static IEnumerable<(double Length, double Bond)> Contacts(int[] piece, IReadOnlyList<Nucleus> nuclei) =>
        Contacts(piece, Enumerable.Range(0, nuclei.Count).Except(piece), nuclei);

    private static IEnumerable<(double Length, double Bond)> Contacts(
        int[] piece, IEnumerable<int> others, IReadOnlyList<Nucleus> nuclei) =>
        from a in piece
        from b in others
        let bond = CovalentRadii.Of(nuclei[a].Element) + CovalentRadii.Of(nuclei[b].Element)
        select (new Distance(a, b).Measure(nuclei), bond);
}
