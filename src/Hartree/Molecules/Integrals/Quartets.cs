using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>A pair of shells that stands for all those into which symmetry takes it.</summary>
/// <param name="Class">The number of its class.</param>
/// <param name="Pair">Its number in that class. The rest of its orbit follows it.</param>
/// <param name="OrbitSize">For how many pairs it stands.</param>
internal readonly record struct Bra(int Class, int Pair, int OrbitSize);

/// <summary>
/// Every distinct quartet of shells once, as a list of bras, each with the classes of kets that it meets. With
/// symmetry it is a petite list: only one pair of each orbit is a bra, and its integrals are weighted for all.
/// It is immutable.
/// </summary>
internal sealed class Quartets
{
    /// <summary>A block of integrals whose bound is below this is never computed. In hartree.</summary>
    public const double Negligible = 1e-11;

    public Quartets(MolecularBasis basis, WorkerPool pool, IReadOnlyList<PointOperation>? operations = null)
    {
        Basis = basis;
        Symmetry = new BasisSymmetry(basis, operations ?? []);
        // The deepest contractions come first: if memory runs out, those are the ones to have stored.
        Classes = [.. PairList.Classes(basis, Symmetry, pool).OrderByDescending(PrimitivesPerProduct)];
        pool.For(2 * Classes.Max(c => c.Shape.Order) + 1, order => HermiteKernel.Of(order));
        var all = Enumerable.Range(0, Classes.Length);
        (int First, int Second)[] meetings = [.. all.SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (i, j)))];
        var kernels = new (int Bra, int Ket, QuartetKernel Kernel)[meetings.Length];
        pool.For(meetings.Length, m => kernels[m] = CheaperWayRound(meetings[m].First, meetings[m].Second));
        var kernelsOf = kernels.ToLookup(found => found.Bra, found => (found.Ket, found.Kernel));
        Partners = [.. all.Select(bra => kernelsOf[bra].ToArray())];
        Bras = [.. all.SelectMany(BrasOf)];
    }

    public MolecularBasis Basis { get; }

    public BasisSymmetry Symmetry { get; }

    public PairClass[] Classes { get; }

    public Bra[] Bras { get; }

    /// <summary>For each class as the bra, the classes that are its kets.</summary>
    public (int Class, QuartetKernel Kernel)[][] Partners { get; }

    public IEnumerable<QuartetKernel> Kernels => Partners.SelectMany(list => list.Select(partner => partner.Kernel));

    public ShellPair PairOf(Bra bra) => Classes[bra.Class].Pairs[bra.Pair];

    /// <summary>How many batches of a class a bra meets. In its own class it stops at the end of its orbit.</summary>
    public int BatchesMet(Bra bra, int ketClass) => bra.Class == ketClass
        ? (bra.Pair + bra.OrbitSize - 1) / Vector<double>.Count + 1
        : Classes[ketClass].Batches.Length;

    /// <summary>
    /// The size of the bra's orbit. In its own class that is halved for its own orbit, whose pairs meet twice, and
    /// later orbits have none, since they meet it as bras.
    /// </summary>
    public Vector<double> Weights(Bra bra, int ketClass, int batch)
    {
        var whole = new Vector<double>(bra.OrbitSize);
        if (bra.Class != ketClass)
            return whole;
        double[] orbits = Classes[ketClass].OrbitOfLane;
        var own = new Vector<double>(orbits[bra.Pair]);
        var kets = new Vector<double>(orbits, batch * Vector<double>.Count);
        var half = 0.5 * whole;
        return (half & Vector.LessThan<double>(kets, own)) + (half & Vector.LessThanOrEqual<double>(kets, own));
    }

    /// <summary>The doubles that a bra's integrals take up.</summary>
    public long SizeOf(Bra bra)
    {
        double bound = PairOf(bra).Bound;
        long size = 0;
        foreach (var (ket, kernel) in Partners[bra.Class])
        {
            foreach (ref readonly var batch in Classes[ket].Batches.AsSpan(0, BatchesMet(bra, ket)))
            {
                if (bound * batch.Bound < Negligible)
                    continue;
                size += kernel.Size * Vector<double>.Count;
            }
        }
        return size;
    }

    /// <summary>About how many vector operations a bra's integrals take.</summary>
    public double WorkOf(Bra bra)
    {
        double work = 0;
        foreach (var (ket, kernel) in Partners[bra.Class])
        {
            for (int batch = 0; batch < BatchesMet(bra, ket); batch++)
                work += kernel.Work(PairOf(bra), batch, Negligible);
        }
        return work;
    }

    private static double PrimitivesPerProduct(PairClass pairs) =>
        pairs.Pairs.Average(pair => pair.Depth) / pairs.Shape.Size;

    private (int Bra, int Ket, QuartetKernel Kernel) CheaperWayRound(int first, int second)
    {
        var plan = new QuartetPlan(Classes[first].Shape, Classes[second]);
        var swapped = new QuartetPlan(Classes[second].Shape, Classes[first]);
        return swapped.WorkFor(Classes[second]) < plan.WorkFor(Classes[first])
            ? (second, first, new QuartetKernel(swapped))
            : (first, second, new QuartetKernel(plan));
    }

    private IEnumerable<Bra> BrasOf(int index)
    {
        var pairs = Enumerable.Range(0, Classes[index].Pairs.Length);
        var orbits = pairs.GroupBy(pair => Classes[index].OrbitOfLane[pair]);
        return orbits.Select(orbit => new Bra(index, orbit.First(), orbit.Count()));
    }
}
