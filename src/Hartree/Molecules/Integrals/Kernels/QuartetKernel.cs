using System.Runtime.CompilerServices;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// (ab|cd) between one pair of shells and a batch of others, by McMurchie and Davidson:
/// Σ E^ab_h (−1)^h R_(h+h′) E^cd_h′, taken as two sparse matrix products. They take a few of the ket's products at a
/// time, so that what passes between them stays in the first-level cache. It is immutable.
/// A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class QuartetKernel
{
    // The R of several of the bra's primitives are found together, for as long as they take no more vectors than this.
    private const int IntegralsAtOnce = 192;

    private readonly QuartetPlan plan;
    private readonly HermiteKernel coulomb;
    private readonly Step[] steps;

    // The most products of primitives at once, the doubles that a primitive of the bra takes up, and the vectors that
    // pass from the ket's sum to the bra's.
    private readonly int capacity, braStride, halfLength;

    public QuartetKernel(PairShape bra, PairClass kets)
        : this(new QuartetPlan(bra, kets))
    {
    }

    public QuartetKernel(QuartetPlan plan)
    {
        this.plan = plan;
        Bra = plan.Bra;
        Kets = plan.Kets;
        Size = Bra.Size * Kets.Shape.Size;
        coulomb = HermiteKernel.Of(Bra.Order + Kets.Shape.Order);
        steps = [.. plan.Sectors.SelectMany(StepsOf)];
        braStride = ShellPair.Header + Bra.AsBra.Length;
        halfLength = steps.Select(step => step.KetSum.Rows).DefaultIfEmpty().Max() * KetSum.Columns;
        int perProduct = coulomb.Count + HermiteKernel.Arguments;
        capacity = Math.Max(IntegralsAtOnce / perProduct, Kets.Batches.Max(batch => batch.PrimitiveBounds.Length));
        Scratch = (halfLength + perProduct * capacity) * V.Count;
    }

    public PairShape Bra { get; }

    public PairClass Kets { get; }

    /// <summary>The vectors in a block of integrals, laid out [ab][cd].</summary>
    public int Size { get; }

    /// <summary>The doubles of work space that <see cref="Compute"/> needs.</summary>
    public int Scratch { get; }

    /// <summary>About how many vector operations one call of <see cref="Compute"/> takes.</summary>
    public double Work(ShellPair pair, int batch, double cut)
    {
        double[] bounds = Kets.Batches[batch].PrimitiveBounds;
        int depth = bounds.Length;
        double work = 0;
        for (int place = ShellPair.BoundPlace; place < pair.Primitives.Length; place += braStride)
        {
            depth = Depth(pair.Primitives[place], bounds, depth, cut);
            work += depth == 0 ? 0 : depth * plan.PerProduct + plan.PerBraPrimitive;
        }
        return work;
    }

    /// <summary>
    /// Writes one block, times a weight for each lane. Products of primitives whose bound is below the cut are left
    /// out.
    /// </summary>
    public void Compute(ShellPair pair, int batch, V weight, double cut, AlignedArray scratch, Span<double> block)
    {
        var (start, _, bounds) = Kets.Batches[batch];
        V* kets = (V*)Kets.Table.Pointer + start;
        V* half = (V*)scratch.Pointer;
        V* arguments = half + halfLength;
        V* r = arguments + HermiteKernel.Arguments * capacity;
        int* depths = stackalloc int[IntegralsAtOnce / HermiteKernel.Arguments];
        nint nextBatch = bounds.Length * Kets.Stride * sizeof(V);
        int depth = bounds.Length;
        bool isFirst = true;
        if (plan.HasZeros)
            block[..(Size * V.Count)].Clear();
        fixed (double* result = block[..(Size * V.Count)], primitives = pair.Primitives)
        {
            double* next = primitives;
            double* end = primitives + pair.Primitives.Length;
            while (next < end && depth > 0 && steps.Length > 0)
            {
                double* primitive = next;
                int count = 0;
                int products = 0;
                for (; next < end && count < IntegralsAtOnce / HermiteKernel.Arguments; next += braStride)
                {
                    depth = Depth(next[ShellPair.BoundPlace], bounds, depth, cut);
                    if (depth == 0 || products + depth > capacity)
                        break;
                    V* free = arguments + HermiteKernel.Arguments * products;
                    HermiteKernel.Prepare(next, kets, Kets.Stride, depth, weight, free);
                    depths[count++] = depth;
                    products += depth;
                }
                coulomb.Evaluate(arguments, products, r);
                V* own = r;
                for (int i = 0; i < count; i++)
                {
                    foreach (var (ketSum, braSum, first, width) in steps)
                    {
                        ketSum.Write(first, width, kets + PairClass.Header, depths[i], nextBatch, own, half);
                        braSum.Add(first, width, primitive + ShellPair.Header, half, isFirst, (V*)result);
                    }
                    isFirst = false;
                    own += depths[i] * coulomb.Count;
                    primitive += braStride;
                }
            }
        }
        if (isFirst)
            block[..(Size * V.Count)].Clear();
    }

    /// <summary>
    /// How many of a batch's primitives count beside one of the bra. It is no more than the depth for the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Depth(double braBound, double[] bounds, int depth, double cut)
    {
        while (depth > 0 && braBound * bounds[depth - 1] < cut)
            depth--;
        return depth;
    }

    // A sector's columns are split as evenly as can be.
    private IEnumerable<Step> StepsOf(Sector sector)
    {
        var ketSum = new KetSum(sector, Bra.Order, Kets);
        var braSum = new BraSum(sector, Kets.Shape.Size);
        int columns = sector.Columns.Length;
        int count = (columns + KetSum.Columns - 1) / KetSum.Columns;
        for (int step = 0; step < count; step++)
        {
            int first = columns * step / count;
            yield return new Step(ketSum, braSum, first, columns * (step + 1) / count - first);
        }
    }

    // The two sums for a few of a sector's columns.
    private readonly record struct Step(KetSum KetSum, BraSum BraSum, int First, int Width);
}
