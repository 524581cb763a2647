using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>
/// Names the irrep of a mode q with no table of characters. The mean of ⟨q|g q⟩ over a class is χ(g)/d, and the mean of
/// its square over the group is 1/d, where d is the dimension.
/// </summary>
internal sealed class MullikenLabels(FullGroup group, SymmetryElements elements)
{
    // A mode with more than about a twentieth of another irrep misses by more than this.
    private const double Purity = 0.1;

    // Stands in a label for a character that no irrep has.
    private const string Mixed = "?";

    /// <summary>Null for a mixture of irreps.</summary>
    /// <param name="mode">Mass-weighted and of length 1, for each atom.</param>
    public string? Of(Position[] mode)
    {
        double Overlap(PointOperation g) => mode.Select((move, atom) => g.Apply(move).Dot(mode[g.Images[atom]])).Sum();
        double exact = 1 / group.Operations.Average(g => Math.Pow(Overlap(g), 2));
        int dimension = (int)Math.Round(exact);
        if (Math.Abs(exact / dimension - 1) > Purity || Impurity(mode, dimension, Overlap) > Purity)
            return null;
        string parity = elements.Inversion is { } inversion ? BySign(Overlap(inversion), "g", "u") : "";
        string label = group.Line is not null ? Linear(Overlap(elements.Principal), parity)
            : elements.IsPolyhedral ? Polyhedral(dimension, Overlap) + parity
            : Axial(dimension, Overlap) + parity + Primes(Overlap);
        return label.Contains(Mixed, StringComparison.Ordinal) ? null : label;
    }

    private static string BySign(double character, string even, string odd) =>
        character > 1 - Purity ? even : character < Purity - 1 ? odd : Mixed;

    // Within one irrep, the mean of d ⟨q|g q⟩ g q is q itself. This is the square of what it misses by.
    private double Impurity(Position[] mode, int dimension, Func<PointOperation, double> overlap)
    {
        Position[] miss = [.. mode];
        foreach (var g in group.Operations)
        {
            double weight = dimension * overlap(g) / group.Operations.Count;
            foreach (var (atom, image) in g.Images.Index())
                miss[image] = miss[image].Minus(g.Apply(mode[atom]).Times(weight));
        }
        return miss.Sum(move => move.Dot(move));
    }

    // Atoms in a line move either along it or across it.
    private static string Linear(double quarterTurn, string parity)
    {
        string suffix = parity.Length > 0 ? $"_{parity}" : "";
        return BySign(2 * quarterTurn - 1, $"sigma{suffix}+", $"pi{suffix}");
    }

    private string Polyhedral(int dimension, Func<PointOperation, double> overlap)
    {
        bool isIcosahedral = group.Operations.Any(g => g.IsRotation(5));
        string letters = isIcosahedral ? $"a{Mixed}tgh" : "aet";
        if (dimension > letters.Length)
            return Mixed;
        bool isOctahedral = group.Operations.Any(g => g.IsRotation(4));
        PointOperation[] telling = [.. group.Operations.Where(
            g => isIcosahedral ? g.IsRotation(5) : isOctahedral ? g.IsRotation(4) : g.IsRotoreflection(4))];
        bool isNumbered = telling.Length > 0 && (dimension == 3 || (dimension == 1 && !isIcosahedral));
        return letters[dimension - 1] + (!isNumbered ? "" : telling.Average(overlap) > 0 ? "1" : "2");
    }

    private string Axial(int dimension, Func<PointOperation, double> overlap)
    {
        if (dimension > 1)
            return dimension == 2 ? Degenerate(overlap(elements.Principal)) : Mixed;
        if (elements.Zyx.Length > 0)
        {
            int even = Array.FindIndex(elements.Zyx, g => overlap(g) > 0);
            return elements.Zyx.All(g => overlap(g) > 0) ? "a" : $"b{even + 1}";
        }
        string number = elements.Secondary is { } secondary ? BySign(overlap(secondary), "1", "2") : "";
        return BySign(overlap(elements.Principal), "a", "b") + number;
    }

    // The principal operation, of order n, turns the plane of e_k by 2πk/n.
    private string Degenerate(double cosine)
    {
        int order = elements.PrincipalOrder;
        int k = (int)Math.Round(order * Math.Acos(Math.Clamp(cosine, -1, 1)) / (2 * Math.PI));
        if (k == 0 || 2 * k >= order || Math.Abs(cosine - Math.Cos(2 * Math.PI * k / order)) > Purity)
            return Mixed;
        return order <= 4 ? "e" : $"e{k}";
    }

    private string Primes(Func<PointOperation, double> overlap) =>
        elements is { Inversion: null, Horizontal: { } mirror } ? BySign(overlap(mirror), "'", "''") : "";
}
