namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>How the integrals of two shapes of pairs are best split up, and about what they then cost.</summary>
internal sealed class QuartetPlan
{
    // In vector operations: the Boys function, each R_tuv, and the call for one primitive of the bra.
    private const int BoysWork = 50, RecurrenceWork = 4, CallWork = 20;

    public QuartetPlan(PairShape bra, PairClass kets)
    {
        Bra = bra;
        Kets = kets;
        var ket = kets.Shape;
        double depth = kets.Batches.Average(batch => batch.PrimitiveBounds.Length);
        double WorkOf(Sector[] sectors) => sectors.Sum(sector => depth * sector.KetWork(ket) + sector.BraWork());
        Sectors = Sector.Of(bra, ket, Axes.None);
        if ((bra.Mirrors & ket.Mirrors) != Axes.None)
        {
            var split = Sector.Of(bra, ket, bra.Mirrors & ket.Mirrors);
            HasZeros = WorkOf(split) + bra.Size * ket.Size < WorkOf(Sectors);
            Sectors = HasZeros ? split : Sectors;
        }
        int recurrence = RecurrenceWork * Hermite.Count(bra.Order + ket.Order);
        PerProduct = Sectors.Sum(sector => sector.KetWork(ket)) + recurrence + BoysWork;
        PerBraPrimitive = Sectors.Sum(sector => sector.BraWork()) + CallWork;
    }

    public PairShape Bra { get; }

    public PairClass Kets { get; }

    public Sector[] Sectors { get; }

    /// <summary>Whether some of a block lies in no sector.</summary>
    public bool HasZeros { get; }

    /// <summary>The vector operations for one primitive of the bra with one of a batch.</summary>
    public double PerProduct { get; }

    /// <summary>Those that one primitive of the bra takes besides, for each batch.</summary>
    public double PerBraPrimitive { get; }

    /// <summary>The operations for all the integrals of a class of bras, without screening.</summary>
    public double WorkFor(PairClass bras)
    {
        double perPrimitive = Kets.Batches.Sum(batch => batch.PrimitiveBounds.Length * PerProduct + PerBraPrimitive);
        return bras.Pairs.Sum(pair => pair.Depth) * perPrimitive;
    }
}
