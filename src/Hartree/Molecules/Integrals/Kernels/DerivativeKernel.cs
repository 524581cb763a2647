using System.Runtime.CompilerServices;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Counts;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// Σ Γ[ab][cd] ∂(ab|cd), for the derivatives by the two centres of one bra, with a batch of kets. Γ is contracted with
/// the ket's half of the integrals first, so no derivative of an integral is ever formed. It is immutable.
/// A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class DerivativeKernel
{
    /// <summary>By x, y and z of the first centre, and then of the second.</summary>
    public const int Derivatives = 6;

    private readonly PairShape bra;
    private readonly HermiteKernel coulomb;
    private readonly KetSum ketSum;
    private readonly int deepest;

    /// <param name="bra">The shape of the derivatives.</param>
    /// <param name="kets">Not differentiated.</param>
    public DerivativeKernel(PairShape bra, PairClass kets)
    {
        this.bra = bra;
        Kets = kets;
        coulomb = HermiteKernel.Of(bra.Order + kets.Shape.Order);
        int[] rows = [.. Enumerable.Range(0, Hermite.Count(bra.Order))];
        ketSum = new KetSum(new Sector([], rows, [.. Enumerable.Range(0, kets.Shape.Size)]), bra.Order, kets);
        deepest = kets.Batches.Max(batch => batch.PrimitiveBounds.Length);
        Scratch = (ketSum.Rows * KetSum.Columns + (coulomb.Count + HermiteKernel.Arguments) * deepest) * V.Count;
    }

    public PairClass Kets { get; }

    /// <summary>The doubles of work space that <see cref="Add"/> needs.</summary>
    public int Scratch { get; }

    /// <param name="primitives">The bra's derivatives, by falling bound.</param>
    /// <param name="batch">The number of the batch of kets.</param>
    /// <param name="cut">Products of primitives whose bound is below this are left out.</param>
    /// <param name="density">Γ, laid out [ab][cd][lane].</param>
    /// <param name="stride">The doubles from one ab to the next.</param>
    /// <param name="scratch">Work space.</param>
    /// <param name="sums">For each derivative, lane by lane.</param>
    public void Add(
        PrimitivePair[] primitives, int batch, double cut, ReadOnlySpan<double> density, int stride,
        AlignedArray scratch, Span<V> sums)
    {
        var (start, _, bounds) = Kets.Batches[batch];
        V* kets = (V*)Kets.Table.Pointer + start;
        V* half = (V*)scratch.Pointer;
        V* arguments = half + ketSum.Rows * KetSum.Columns;
        V* r = arguments + HermiteKernel.Arguments * deepest;
        double* gaussian = stackalloc double[PairClass.Header];
        nint nextBatch = bounds.Length * Kets.Stride * sizeof(V);
        int depth = bounds.Length;
        foreach (ref readonly var primitive in primitives.AsSpan())
        {
            depth = QuartetKernel.Depth(primitive.Bound, bounds, depth, cut);
            if (depth == 0)
                return;
            gaussian[0] = primitive.Exponent;
            gaussian[1] = primitive.Centre.X;
            gaussian[2] = primitive.Centre.Y;
            gaussian[3] = primitive.Centre.Z;
            HermiteKernel.Prepare(gaussian, kets, Kets.Stride, depth, V.One, arguments);
            coulomb.Evaluate(arguments, depth, r);
            fixed (double* gamma = density, coefficients = primitive.Coefficients)
            {
                for (int first = 0; first < Kets.Shape.Size; first += KetSum.Columns)
                {
                    int width = Math.Min(KetSum.Columns, Kets.Shape.Size - first);
                    ketSum.Write(first, width, kets + PairClass.Header, depth, nextBatch, r, half);
                    Contract(width, gamma + first * V.Count, stride, half, coefficients, sums);
                }
            }
        }
    }

    private void Contract(int width, double* gamma, nint stride, V* half, double* coefficients, Span<V> sums)
    {
        switch (width)
        {
            case 1: Contract<One>(gamma, stride, half, coefficients, sums); break;
            case 2: Contract<Two>(gamma, stride, half, coefficients, sums); break;
            case 3: Contract<Three>(gamma, stride, half, coefficients, sums); break;
            case 4: Contract<Four>(gamma, stride, half, coefficients, sums); break;
            default: Contract<Five>(gamma, stride, half, coefficients, sums); break;
        }
    }

    private void Contract<TColumns>(double* gamma, nint stride, V* half, double* e, Span<V> sums)
        where TColumns : struct, ICount
    {
        V ax = default, ay = default, az = default, bx = default, by = default, bz = default;
        fixed (int* starts = bra.Starts, terms = bra.Terms)
        {
            for (nint product = 0; product < bra.Size; product++)
            {
                V* g = (V*)(gamma + product * stride);
                for (nint term = starts[product]; term < starts[product + 1]; term++)
                {
                    V* x = half + terms[term] * KetSum.Columns;
                    V w = g[0] * x[0];
                    w = TColumns.N > 1 ? Fma(g[1], x[1], w) : w;
                    w = TColumns.N > 2 ? Fma(g[2], x[2], w) : w;
                    w = TColumns.N > 3 ? Fma(g[3], x[3], w) : w;
                    w = TColumns.N > 4 ? Fma(g[4], x[4], w) : w;
                    ax = Fma(new V(e[0]), w, ax);
                    ay = Fma(new V(e[1]), w, ay);
                    az = Fma(new V(e[2]), w, az);
                    bx = Fma(new V(e[3]), w, bx);
                    by = Fma(new V(e[4]), w, by);
                    bz = Fma(new V(e[5]), w, bz);
                    e += Derivatives;
                }
            }
        }
        sums[0] += ax;
        sums[1] += ay;
        sums[2] += az;
        sums[3] += bx;
        sums[4] += by;
        sums[5] += bz;
    }
}
