namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>
/// The products of a bra and of a ket that have one parity under the mirrors that the two share. Integrals between
/// different sectors vanish: half of them for a plane, three quarters for a line, and seven eighths for one centre.
/// </summary>
/// <param name="Groups">The bra's products.</param>
/// <param name="Rows">The numbers of the Hermite Gaussians that occur in them, in rising order.</param>
/// <param name="Columns">The numbers of the ket's products.</param>
internal sealed record Sector(ProductGroup[] Groups, int[] Rows, int[] Columns)
{
    // In vector operations: calling the two sums for a few columns, and the least that a short loop costs.
    private const int CallOverhead = 30, LeastRows = 6, LeastColumns = 2;

    // A multiply-add of the bra's sum needs fewer loads than one of the ket's.
    private const double BraOperation = 0.6;

    /// <summary>The sectors under some mirrors. With none there is one, which has all the products.</summary>
    public static Sector[] Of(PairShape bra, PairShape ket, Axes mirrors)
    {
        List<Sector> sectors = [];
        foreach (var groups in bra.AsBra.Groups.GroupBy(group => group.Parity & mirrors))
        {
            int[] columns = [.. Enumerable.Range(0, ket.Size).Where(cd => (ket.Parities[cd] & mirrors) == groups.Key)];
            var occurs = new bool[Hermite.Count(bra.Order)];
            foreach (var group in groups)
            {
                foreach (int hermite in group.Hermites)
                    occurs[hermite] = true;
            }
            if (columns.Length > 0)
                sectors.Add(new([.. groups], [.. Enumerable.Range(0, occurs.Length).Where(h => occurs[h])], columns));
        }
        return [.. sectors];
    }

    /// <summary>About how many vector operations the ket's sum takes for one product of primitives.</summary>
    public double KetWork(PairShape ket)
    {
        int terms = Columns.Sum(column => ket.Starts[column + 1] - ket.Starts[column]);
        return Math.Max(LeastRows, KetSum.Padded(Rows.Length) + 2.0) * terms;
    }

    /// <summary>And the rest, for one primitive of the bra.</summary>
    public double BraWork()
    {
        double perColumn = Groups.Sum(group => BraOperation * group.Hermites.Length + 2) * BraLayout.GroupSize;
        int calls = (Columns.Length + KetSum.Columns - 1) / KetSum.Columns;
        return (perColumn + Rows.Length) * Math.Max(LeastColumns, Columns.Length) + CallOverhead * calls;
    }
}
