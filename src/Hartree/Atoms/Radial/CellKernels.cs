using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hartree.Atoms.Radial;

/// <summary>The inner loops over a radial grid, whose cells have twelve points: three vectors. A kernel file: lengths are checked on entry only.</summary>
internal static class CellKernels
{
    public const int Points = 12;

    /// <summary>
    /// result += factor × outside × (the running integral of a b inside), taken outward or inward. Row j of the matrix holds the
    /// share of point j in the integral up to each point of its own cell.
    /// </summary>
    public static void AddRunningIntegral(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> inside, ReadOnlySpan<double> outside,
        ReadOnlySpan<double> matrix, bool outward, Span<double> result)
    {
        int n = result.Length / Points * Points;
        ref double pa = ref Start(a, n), pb = ref Start(b, n), pIn = ref Start(inside, n), pOut = ref Start(outside, n);
        ref double m = ref Start(matrix, Points * Points), y = ref Start(result, n);
        Span<double> buffer = stackalloc double[Points];
        ref double f = ref buffer[0];
        double carried = 0;
        var scale = Vector256.Create(factor);
        for (nint count = n / Points, at = outward ? 0 : n - Points, stride = outward ? Points : -Points; count > 0; count--, at += stride)
        {
            var f0 = Load(ref pa, at) * Load(ref pb, at) * (scale * Load(ref pIn, at));
            var f1 = Load(ref pa, at + 4) * Load(ref pb, at + 4) * (scale * Load(ref pIn, at + 4));
            var f2 = Load(ref pa, at + 8) * Load(ref pb, at + 8) * (scale * Load(ref pIn, at + 8));
            f0.StoreUnsafe(ref f);
            f1.StoreUnsafe(ref f, 4);
            f2.StoreUnsafe(ref f, 8);
            Vector256<double> s0 = Vector256.Create(carried), s1 = s0, s2 = s0, t0 = default, t1 = default, t2 = default;
            AddRow(ref f, ref m, 0, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 1, ref t0, ref t1, ref t2);
            AddRow(ref f, ref m, 2, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 3, ref t0, ref t1, ref t2);
            AddRow(ref f, ref m, 4, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 5, ref t0, ref t1, ref t2);
            AddRow(ref f, ref m, 6, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 7, ref t0, ref t1, ref t2);
            AddRow(ref f, ref m, 8, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 9, ref t0, ref t1, ref t2);
            AddRow(ref f, ref m, 10, ref s0, ref s1, ref s2);
            AddRow(ref f, ref m, 11, ref t0, ref t1, ref t2);
            carried += Vector256.Sum(f0 + f1 + f2);
            Fma(s0 + t0, Load(ref pOut, at), Load(ref y, at)).StoreUnsafe(ref y, (nuint)at);
            Fma(s1 + t1, Load(ref pOut, at + 4), Load(ref y, at + 4)).StoreUnsafe(ref y, (nuint)at + 4);
            Fma(s2 + t2, Load(ref pOut, at + 8), Load(ref y, at + 8)).StoreUnsafe(ref y, (nuint)at + 8);
        }
    }

    /// <summary>In one cell: result = Σ_j coefficients_j table_j, where the table is laid out [function][point].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> table, Span<double> result)
    {
        ref double c = ref MemoryMarshal.GetReference(coefficients), t = ref Start(table, coefficients.Length * Points), y = ref Start(result, Points);
        Vector256<double> s0 = default, s1 = default, s2 = default;
        for (nint j = 0; j < coefficients.Length; j++)
            AddRow(ref c, ref t, j, ref s0, ref s1, ref s2);
        s0.StoreUnsafe(ref y);
        s1.StoreUnsafe(ref y, 4);
        s2.StoreUnsafe(ref y, 8);
    }

    /// <summary>In one cell: result_j += Σ_points (f table_j + g otherTable_j).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProjections(
        ReadOnlySpan<double> f, ReadOnlySpan<double> table, ReadOnlySpan<double> g, ReadOnlySpan<double> otherTable, Span<double> result)
    {
        ref double pf = ref Start(f, Points), pg = ref Start(g, Points);
        ref double t = ref Start(table, result.Length * Points), u = ref Start(otherTable, result.Length * Points);
        Vector256<double> f0 = Load(ref pf, 0), f1 = Load(ref pf, 4), f2 = Load(ref pf, 8), g0 = Load(ref pg, 0), g1 = Load(ref pg, 4), g2 = Load(ref pg, 8);
        for (int j = 0; j < result.Length; j++)
        {
            nint at = j * Points;
            var first = Fma(f2, Load(ref t, at + 8), Fma(f1, Load(ref t, at + 4), f0 * Load(ref t, at)));
            var second = Fma(g2, Load(ref u, at + 8), Fma(g1, Load(ref u, at + 4), g0 * Load(ref u, at)));
            result[j] += Vector256.Sum(first + second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(ref double factors, ref double rows, nint j, ref Vector256<double> s0, ref Vector256<double> s1, ref Vector256<double> s2)
    {
        var factor = Vector256.Create(Unsafe.Add(ref factors, j));
        s0 = Fma(factor, Load(ref rows, j * Points), s0);
        s1 = Fma(factor, Load(ref rows, j * Points + 4), s1);
        s2 = Fma(factor, Load(ref rows, j * Points + 8), s2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(ReadOnlySpan<double> span, int length) => ref MemoryMarshal.GetReference(span[..length]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nint offset) => Vector256.LoadUnsafe(ref start, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Vector256.MultiplyAddEstimate(a, b, c);
}
