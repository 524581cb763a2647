using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hartree.Atoms.Radial;

/// <summary>What stands under an integral sign, quadrature weights included, and what stands before it.</summary>
internal readonly record struct Factors(double[] Inside, double[] Outside);

/// <summary>
/// The inner loops over a radial grid, whose cells have twelve points: three vectors. A kernel file: lengths are checked on entry only.
/// </summary>
internal static class CellKernels
{
    public const int Points = 12;

    /// <summary>
    /// result += factor × (inner.Outside ∫₀^r a b inner.Inside + outer.Outside ∫_r^∞ a b outer.Inside). Row j of the matrix holds the share
    /// of point j in the integral up to each point of its own cell. The rest of it belongs to the outer integral, so one matrix serves
    /// both.
    /// </summary>
    [SkipLocalsInit]
    public static unsafe void AddRunningIntegrals(
        double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Factors inner, Factors outer,
        ReadOnlySpan<double> matrix, Span<double> result)
    {
        int cells = result.Length / Points, n = cells * Points;
        ref double pa = ref Start(a, n), pb = ref Start(b, n), m = ref Start(matrix, Points * Points), y = ref Start(result, n);
        ref double in1 = ref Start(inner.Inside, n), out1 = ref Start(inner.Outside, n);
        ref double in2 = ref Start(outer.Inside, n), out2 = ref Start(outer.Outside, n);
        // For each cell: both integrands, the inner one's sum, and minus the outer one's from the wall up to and with this cell.
        const int stride = 2 * Points + 4, onStack = 128;
        double[]? rented = cells > onStack ? ArrayPool<double>.Shared.Rent(stride * cells + 4) : null;
        Span<double> room = rented ?? stackalloc double[stride * onStack + 4];
        fixed (double* unaligned = room)
        {
            double* f = (double*)(((nint)unaligned + 31) & ~31) + stride * cells;
            double carried = 0;
            var scale = Vector256.Create(factor);
            for (nint at = n - Points; at >= 0; at -= Points)
            {
                f -= stride;
                Vector256<double> p0 = scale * Load(ref pa, at) * Load(ref pb, at);
                Vector256<double> p1 = scale * Load(ref pa, at + 4) * Load(ref pb, at + 4);
                var p2 = scale * Load(ref pa, at + 8) * Load(ref pb, at + 8);
                f[2 * Points] = Keep(p0 * Load(ref in1, at), p1 * Load(ref in1, at + 4), p2 * Load(ref in1, at + 8), f);
                f[2 * Points + 1] = carried -=
                    Keep(p0 * Load(ref in2, at), p1 * Load(ref in2, at + 4), p2 * Load(ref in2, at + 8), f + Points);
            }
            carried = 0;
            for (nint at = 0; at < n; at += Points, carried += f[2 * Points], f += stride)
            {
                Vector256<double> u0 = Vector256.Create(carried), u1 = u0, u2 = u0;
                Vector256<double> v0 = Vector256.Create(f[2 * Points + 1]), v1 = v0, v2 = v0;
                AddFourRowsTwice(f, ref m, 0, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
                AddFourRowsTwice(f, ref m, 4, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
                AddFourRowsTwice(f, ref m, 8, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
                Fma(u0, Load(ref out1, at), Fma(-v0, Load(ref out2, at), Load(ref y, at))).StoreUnsafe(ref y, (nuint)at);
                Fma(u1, Load(ref out1, at + 4), Fma(-v1, Load(ref out2, at + 4), Load(ref y, at + 4))).StoreUnsafe(ref y, (nuint)at + 4);
                Fma(u2, Load(ref out1, at + 8), Fma(-v2, Load(ref out2, at + 8), Load(ref y, at + 8))).StoreUnsafe(ref y, (nuint)at + 8);
            }
        }
        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>x += potential × a and y += potential × b. The potential is left at zero, ready for the next.</summary>
    public static void Distribute(Span<double> potential, ReadOnlySpan<double> a, Span<double> x, ReadOnlySpan<double> b, Span<double> y)
    {
        int n = potential.Length / Points * Points;
        ref double v = ref Start(potential, n), pa = ref Start(a, n), pb = ref Start(b, n), px = ref Start(x, n), py = ref Start(y, n);
        for (nint at = 0; at < n; at += 4)
        {
            var value = Load(ref v, at);
            Fma(value, Load(ref pa, at), Load(ref px, at)).StoreUnsafe(ref px, (nuint)at);
            Fma(value, Load(ref pb, at), Load(ref py, at)).StoreUnsafe(ref py, (nuint)at);
            Vector256<double>.Zero.StoreUnsafe(ref v, (nuint)at);
        }
    }

    /// <summary>In one cell: result = Σ_j coefficients_j table_j, where the table is laid out [function][point].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> table, Span<double> result)
    {
        ref double c = ref MemoryMarshal.GetReference(coefficients), t = ref Start(table, coefficients.Length * Points);
        ref double y = ref Start(result, Points);
        Vector256<double> s0 = default, s1 = default, s2 = default;
        for (nint j = 0; j < coefficients.Length; j++)
            AddRow(ref c, ref t, j, ref s0, ref s1, ref s2);
        Store(s0, s1, s2, ref y);
    }

    /// <summary>The same for two tables at once, whose sums hide each other's latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(
        ReadOnlySpan<double> coefficients, ReadOnlySpan<double> table, Span<double> result, ReadOnlySpan<double> otherTable,
        Span<double> otherResult)
    {
        ref double c = ref MemoryMarshal.GetReference(coefficients), y = ref Start(result, Points), z = ref Start(otherResult, Points);
        ref double t = ref Start(table, coefficients.Length * Points), u = ref Start(otherTable, coefficients.Length * Points);
        Vector256<double> s0 = default, s1 = default, s2 = default, r0 = default, r1 = default, r2 = default;
        for (nint j = 0; j < coefficients.Length; j++, t = ref Unsafe.Add(ref t, Points), u = ref Unsafe.Add(ref u, Points))
        {
            AddRow(ref Unsafe.Add(ref c, j), ref t, 0, ref s0, ref s1, ref s2);
            AddRow(ref Unsafe.Add(ref c, j), ref u, 0, ref r0, ref r1, ref r2);
        }
        Store(s0, s1, s2, ref y);
        Store(r0, r1, r2, ref z);
    }

    /// <summary>In one cell: result_j += Σ_points (f table_j + g otherTable_j).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProjections(
        ReadOnlySpan<double> f, ReadOnlySpan<double> table, ReadOnlySpan<double> g, ReadOnlySpan<double> otherTable, Span<double> result)
    {
        ref double pf = ref Start(f, Points), pg = ref Start(g, Points);
        ref double t = ref Start(table, result.Length * Points), u = ref Start(otherTable, result.Length * Points);
        Vector256<double> f0 = Load(ref pf, 0), f1 = Load(ref pf, 4), f2 = Load(ref pf, 8);
        Vector256<double> g0 = Load(ref pg, 0), g1 = Load(ref pg, 4), g2 = Load(ref pg, 8);
        for (int j = 0; j < result.Length; j++)
        {
            nint at = j * Points;
            var first = Fma(f2, Load(ref t, at + 8), Fma(f1, Load(ref t, at + 4), f0 * Load(ref t, at)));
            var second = Fma(g2, Load(ref u, at + 8), Fma(g1, Load(ref u, at + 4), g0 * Load(ref u, at)));
            result[j] += Sum(first + second);
        }
    }

    // Stores a cell's values, and returns their sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe double Keep(Vector256<double> f0, Vector256<double> f1, Vector256<double> f2, double* place)
    {
        Store(f0, f1, f2, ref *place);
        return Sum(f0 + f1 + f2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<double> s0, Vector256<double> s1, Vector256<double> s2, ref double place)
    {
        s0.StoreUnsafe(ref place);
        s1.StoreUnsafe(ref place, 4);
        s2.StoreUnsafe(ref place, 8);
    }

    // With one shuffle and one addition fewer than Vector256.Sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> x) => Vector128.Sum(x.GetLower() + x.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void AddFourRowsTwice(
        double* f, ref double rows, nint j, ref Vector256<double> u0, ref Vector256<double> u1, ref Vector256<double> u2,
        ref Vector256<double> v0, ref Vector256<double> v1, ref Vector256<double> v2)
    {
        AddRowTwice(f, ref rows, j, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
        AddRowTwice(f, ref rows, j + 1, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
        AddRowTwice(f, ref rows, j + 2, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
        AddRowTwice(f, ref rows, j + 3, ref u0, ref u1, ref u2, ref v0, ref v1, ref v2);
    }

    // u += f[j] × row j, and v += f[Points + j] × row j.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void AddRowTwice(
        double* f, ref double rows, nint j, ref Vector256<double> u0, ref Vector256<double> u1, ref Vector256<double> u2,
        ref Vector256<double> v0, ref Vector256<double> v1, ref Vector256<double> v2)
    {
        Vector256<double> x = Vector256.Create(f[j]), y = Vector256.Create(f[Points + j]);
        Vector256<double> m0 = Load(ref rows, j * Points), m1 = Load(ref rows, j * Points + 4), m2 = Load(ref rows, j * Points + 8);
        (u0, u1, u2, v0, v1, v2) = (Fma(x, m0, u0), Fma(x, m1, u1), Fma(x, m2, u2), Fma(y, m0, v0), Fma(y, m1, v1), Fma(y, m2, v2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(
        ref double factors, ref double rows, nint j, ref Vector256<double> s0, ref Vector256<double> s1, ref Vector256<double> s2)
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
    private static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);
}
