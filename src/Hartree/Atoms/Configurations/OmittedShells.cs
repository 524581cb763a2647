namespace Hartree.Atoms.Configurations;

/// <summary>The closed inner shells that may go with the subshells which a text names.</summary>
internal sealed class OmittedShells(List<Occupancy> named)
{
    /// <summary>
    /// The sets of closed shells that the text may have left out. The charge is not known here, so the order for every
    /// charge is tried. Two different sets never hold the same number of electrons, so at most one reading fits: where
    /// the orders disagree, they trade a d shell (10) for an s shell (2), or an f shell (14) for s and p shells (at
    /// most 10).
    /// </summary>
    public IEnumerable<IEnumerable<Subshell>> Candidates()
    {
        // 4s fills before 3d, but is an outer shell all the same: "3d6" for Fe is more likely a forgotten charge than
        // 3d6 4s2.
        var outermost = named.Max(s => s.Subshell.WithoutJ);
        var neutral = Leading(FillingOrder.Madelung).TakeWhile(s => s.CompareTo(outermost) < 0);

        // 4f fills before 5s only at high charge. With a gap below the named shell, "6s2" for Sm would become [Kr] 4d10
        // 4f14 6s2.
        var namedInOrder = FillingOrder.Hydrogenic.Where(IsNamed);
        var highCharge = namedInOrder.Select(next => Unnamed(FillingOrder.Hydrogenic.TakeWhile(s => s != next)));
        var lowCharge = Leading(FillingOrder.ByPeriod);
        return [.. Prefixes([.. lowCharge]), .. Prefixes([.. neutral]), .. highCharge];

        static IEnumerable<IEnumerable<Subshell>> Prefixes(Subshell[] shells) =>
            Enumerable.Range(1, shells.Length).Select(shells.Take);
    }

    /// <summary>
    /// The unnamed subshells that come before the last named one. One that the order lacks comes after all others.
    /// </summary>
    private IEnumerable<Subshell> Leading(IReadOnlyList<Subshell> order)
    {
        int lastNamed = named.Max(s => order.TakeWhile(o => o != s.Subshell.WithoutJ).Count());
        return Unnamed(order.Take(lastNamed));
    }

    private IEnumerable<Subshell> Unnamed(IEnumerable<Subshell> shells) => shells.Where(s => !IsNamed(s));

    private bool IsNamed(Subshell subshell) => named.Exists(s => subshell.Covers(s.Subshell));
}
