using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using Hartree.Numerics.Kernels;

namespace Hartree.Atoms.Radial.Kernels;

/// <summary>What stands under an integral sign, quadrature weights included, and what stands before it.</summary>
internal readonly record struct Factors(double[] Inside, double[] Outside);

/// <summary>
/// The outward and inward running integrals over cells of twelve points. The points lie evenly about a cell's middle,
/// so the sums and the differences of mirrored points are integrated apart, which halves the work. A vector holds the
/// inner and the outer integrand at two points. A kernel file: lengths are checked on entry only.
/// </summary>
internal sealed unsafe class RunningKernel
{
    private const int Points = CellKernels.Points;

    // The work record of a cell: the sums, the differences, both integrals at the cell's middle but for the earlier
    // cells' inner one, and the cell's own inner one. The outer integral is negated, so that both grow outward.
    private const int Differences = Points;
    private const int Middle = 2 * Points;
    private const int Growth = Middle + 2;
    private const int Stride = Growth + 2;
    private const int CellsOnStack = 128;
    private const int VectorBytes = 32;

    // For each mirrored pair, what its sum and then its difference add to each pair's integrals.
    private readonly AlignedArray shares = new(Points * Points);

    /// <param name="running">As <see cref="GaussLegendre.RunningIntegral"/> gives it.</param>
    public RunningKernel(Matrix running)
    {
        // One point of each mirrored pair, in the order in which the vectors hold them.
        ReadOnlySpan<int> leading = [0, 2, 1, 3, 4, 6];
        for (int j = 0; j < leading.Length; j++)
        {
            var row = shares.Span.Slice(2 * j * Points, 2 * Points);
            for (int at = 0; at < Points; at++)
            {
                double own = running[leading[at / 2], leading[j]];
                double mirrored = running[leading[at / 2], Points - 1 - leading[j]];
                row[at] = 0.5 * (own + mirrored - 1);
                row[Points + at] = 0.5 * (own - mirrored);
            }
        }
    }

    /// <summary>
    /// result += factor × (inner.Outside ∫₀^r a b inner.Inside + outer.Outside ∫_r^∞ a b outer.Inside), where the
    /// grid ends with the result.
    /// </summary>
    public void Add(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Factors inner, Factors outer,
        Span<double> result) => Add<Counts.One>(factor, a, b, inner, outer, result);

    /// <summary>
    /// The same with a b summed over the two halves of each. The result is a potential, whose halves are equal.
    /// </summary>
    public void AddForSpinors(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Factors inner, Factors outer,
        Span<double> result) => Add<Counts.Two>(factor, a, b, inner, outer, result);

    [SkipLocalsInit]
    private void Add<TComponents>(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Factors inner, Factors outer,
        Span<double> result)
        where TComponents : struct, ICount
    {
        int cells = result.Length / (Points * TComponents.N);
        double[]? rented = cells > CellsOnStack ? ArrayPool<double>.Shared.Rent(Stride * cells + 4) : null;
        Span<double> room = rented ?? stackalloc double[Stride * cells + 4];
        fixed (double* unaligned = room)
        {
            double* records = (double*)(((nint)unaligned + VectorBytes - 1) & -VectorBytes);
            FillRecords<TComponents>(factor, a, b, inner.Inside, outer.Inside, records, cells);
            AddIntegrals<TComponents>(records, cells, inner.Outside, outer.Outside, result);
        }
        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
    }

    // Inward from the wall.
    private static void FillRecords<TComponents>(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double[] innerWeights, double[] outerWeights,
        double* records, int cells)
        where TComponents : struct, ICount
    {
        int n = cells * Points;
        ref double pa = ref Start(a, TComponents.N * n);
        ref double pb = ref Start(b, TComponents.N * n);
        ref double inner = ref Start(innerWeights, n);
        ref double outer = ref Start(outerWeights, n);
        var scale = Vector256.Create(factor);
        var ofInner = Vector128.Create(-1L, 0).AsDouble();
        var beyond = Vector128<double>.Zero;
        double* record = records + Stride * cells;
        for (nint at = n - Points; at >= 0; at -= Points)
        {
            record -= Stride;
            var (even0, odd0) = Integrands<TComponents>(scale, ref pa, ref pb, ref inner, ref outer, at, n);
            var (even1, odd1) = Integrands<TComponents>(scale, ref pa, ref pb, ref inner, ref outer, at + 4, n);
            var (even2, odd2) = Integrands<TComponents>(scale, ref pa, ref pb, ref inner, ref outer, at + 8, n);
            var sum = Fold(even0, odd2, record) + Fold(odd0, even2, record + 4) + Fold(even1, odd1, record + 8);
            var total = sum.GetLower() + sum.GetUpper();
            beyond += Vector128.AndNot(total, ofInner);
            (0.5 * total - beyond).Store(record + Middle);
            (total & ofInner).Store(record + Growth);
        }
    }

    // Outward from the nucleus. About a cell's middle, sums give the odd part of an integral and differences the even.
    private void AddIntegrals<TComponents>(
        double* record, int cells, double[] innerFactors, double[] outerFactors, Span<double> result)
        where TComponents : struct, ICount
    {
        int n = cells * Points;
        ref double inner = ref Start(innerFactors, n);
        ref double outer = ref Start(outerFactors, n);
        ref double y = ref Start(result, TComponents.N * n);
        double* table = shares.Pointer;
        var before = Vector256<double>.Zero;
        for (nint at = 0; at < n; at += Points)
        {
            var e0 = before + Twice(record + Middle);
            var e1 = e0;
            var e2 = e0;
            Vector256<double> o0 = default, o1 = default, o2 = default;
            AddThreePairs(record, table, ref o0, ref o1, ref o2);
            AddThreePairs(record + Differences, table + Points, ref e0, ref e1, ref e2);
            AddThreePairs(record + 6, table + 6 * Points, ref o0, ref o1, ref o2);
            AddThreePairs(record + Differences + 6, table + 7 * Points, ref e0, ref e1, ref e2);
            AddFourPoints<TComponents>(e0 + o0, e1 + o1, ref inner, ref outer, ref y, at, n);
            AddFourPoints<TComponents>(e2 + o2, Swapped(e2 - o2), ref inner, ref outer, ref y, at + 4, n);
            AddFourPoints<TComponents>(Swapped(e1 - o1), Swapped(e0 - o0), ref inner, ref outer, ref y, at + 8, n);
            before += Twice(record + Growth);
            record += Stride;
        }
        GC.KeepAlive(shares);
    }

    // Of four points, both integrands at the first and third, and at the second and fourth.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Even, Vector256<double> Odd) Integrands<TComponents>(
        Vector256<double> scale, ref double a, ref double b, ref double inner, ref double outer, nint at, nint half)
        where TComponents : struct, ICount
    {
        var density = scale * Load(ref a, at) * Load(ref b, at);
        if (TComponents.N == 2)
            density = Vector256.MultiplyAddEstimate(scale * Load(ref a, half + at), Load(ref b, half + at), density);
        var f = density * Load(ref inner, at);
        var g = density * Load(ref outer, at);
        return (EvenLanes(f, g), OddLanes(f, g));
    }

    // Stores the sums and differences of two points and their mirror images, and returns the sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fold(Vector256<double> points, Vector256<double> images, double* place)
    {
        var mirrored = Swapped(images);
        var sums = points + mirrored;
        sums.Store(place);
        (points - mirrored).Store(place + Differences);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddThreePairs(
        double* pairs, double* rows, ref Vector256<double> s0, ref Vector256<double> s1, ref Vector256<double> s2)
    {
        AddPair(pairs, rows, ref s0, ref s1, ref s2);
        AddPair(pairs + 2, rows + 2 * Points, ref s0, ref s1, ref s2);
        AddPair(pairs + 4, rows + 4 * Points, ref s0, ref s1, ref s2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair(
        double* pair, double* row, ref Vector256<double> s0, ref Vector256<double> s1, ref Vector256<double> s2)
    {
        var x = Twice(pair);
        s0 = Vector256.MultiplyAddEstimate(x, Vector256.Load(row), s0);
        s1 = Vector256.MultiplyAddEstimate(x, Vector256.Load(row + 4), s1);
        s2 = Vector256.MultiplyAddEstimate(x, Vector256.Load(row + 8), s2);
    }

    // y += u inner − v outer, where the first vector holds u and v at the even points and the second at the odd.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFourPoints<TComponents>(
        Vector256<double> even, Vector256<double> odd, ref double inner, ref double outer, ref double y, nint at,
        nint half)
        where TComponents : struct, ICount
    {
        var partial = Vector256.MultiplyAddEstimate(-OddLanes(even, odd), Load(ref outer, at), Load(ref y, at));
        var sum = Vector256.MultiplyAddEstimate(EvenLanes(even, odd), Load(ref inner, at), partial);
        sum.StoreUnsafe(ref y, (nuint)at);
        if (TComponents.N == 2)
            sum.StoreUnsafe(ref y, (nuint)(half + at));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> EvenLanes(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackLow(a, b) : Vector256.Create(a[0], b[0], a[2], b[2]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> OddLanes(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackHigh(a, b) : Vector256.Create(a[1], b[1], a[3], b[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Swapped(Vector256<double> x) =>
        Avx.IsSupported ? Avx.Permute2x128(x, x, 1) : Vector256.Create(x.GetUpper(), x.GetLower());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Twice(double* pair) =>
        Avx.IsSupported ? Avx.BroadcastVector128ToVector256(pair) : Vector256.Create(Vector128.Load(pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(ReadOnlySpan<double> span, int length) =>
        ref MemoryMarshal.GetReference(span[..length]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nint offset) =>
        Vector256.LoadUnsafe(ref start, (nuint)offset);
}
