using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hartree.Atoms.Radial.Kernels;

/// <summary>For a potential Y: ∫ a b Y, ∫ a b Y / r², ∫ a′ b Y / r and ∫ a b′ Y / r.</summary>
internal readonly record struct PairSums(double Plain, double OverSquare, double WithSlopeOfA, double WithSlopeOfB);

/// <summary>
/// The inner loops over a radial grid, whose cells have twelve points: three vectors. A kernel file: lengths are
/// checked on entry only.
/// </summary>
internal static class CellKernels
{
    public const int Points = 12;

    /// <summary>x += potential × a and y += potential × b. The potential is left at zero, ready for the next.</summary>
    public static void Distribute(
        Span<double> potential, ReadOnlySpan<double> a, Span<double> x, ReadOnlySpan<double> b, Span<double> y)
    {
        int n = potential.Length / 4 * 4;
        ref double v = ref Start(potential, n);
        ref double pa = ref Start(a, n);
        ref double pb = ref Start(b, n);
        ref double px = ref Start(x, n);
        ref double py = ref Start(y, n);
        for (nint at = 0; at < n; at += 4)
        {
            var value = Load(ref v, at);
            Fma(value, Load(ref pa, at), Load(ref px, at)).StoreUnsafe(ref px, (nuint)at);
            Fma(value, Load(ref pb, at), Load(ref py, at)).StoreUnsafe(ref py, (nuint)at);
            Vector256<double>.Zero.StoreUnsafe(ref v, (nuint)at);
        }
    }

    /// <summary>The sums over a potential, which is left at zero, ready for the next.</summary>
    public static PairSums TakePairSums(
        Span<double> potential, ReadOnlySpan<double> a, ReadOnlySpan<double> slopeOfA, ReadOnlySpan<double> b,
        ReadOnlySpan<double> slopeOfB, ReadOnlySpan<double> weights, ReadOnlySpan<double> inverseR)
    {
        int n = potential.Length / 4 * 4;
        ref double v = ref Start(potential, n);
        ref double pa = ref Start(a, n);
        ref double pb = ref Start(b, n);
        ref double da = ref Start(slopeOfA, n);
        ref double db = ref Start(slopeOfB, n);
        ref double w = ref Start(weights, n);
        ref double inverse = ref Start(inverseR, n);
        Vector256<double> plain = default, overSquare = default, withSlopeOfA = default, withSlopeOfB = default;
        for (nint at = 0; at < n; at += 4)
        {
            var weighted = Load(ref v, at) * Load(ref w, at);
            var overR = weighted * Load(ref inverse, at);
            var product = Load(ref pa, at) * Load(ref pb, at);
            plain = Fma(product, weighted, plain);
            overSquare = Fma(product * Load(ref inverse, at), overR, overSquare);
            withSlopeOfA = Fma(Load(ref da, at) * Load(ref pb, at), overR, withSlopeOfA);
            withSlopeOfB = Fma(Load(ref pa, at) * Load(ref db, at), overR, withSlopeOfB);
            Vector256<double>.Zero.StoreUnsafe(ref v, (nuint)at);
        }
        return new PairSums(Sum(plain), Sum(overSquare), Sum(withSlopeOfA), Sum(withSlopeOfB));
    }

    /// <summary>
    /// In one cell: result[i × stride + j] += factor Σ_points (weights potential table_i table_j), for j ≥ i.
    /// </summary>
    public static void AddProducts(
        double factor, ReadOnlySpan<double> weights, ReadOnlySpan<double> potential, ReadOnlySpan<double> table,
        Span<double> result, int stride)
    {
        int count = table.Length / Points;
        ref double w = ref Start(weights, Points);
        ref double v = ref Start(potential, Points);
        ref double t = ref Start(table, count * Points);
        ref double y = ref Start(result, (count - 1) * stride + count);
        var w0 = factor * Load(ref w, 0) * Load(ref v, 0);
        var w1 = factor * Load(ref w, 4) * Load(ref v, 4);
        var w2 = factor * Load(ref w, 8) * Load(ref v, 8);
        for (nint i = 0; i < count; i++)
        {
            var f0 = w0 * Load(ref t, i * Points);
            var f1 = w1 * Load(ref t, i * Points + 4);
            var f2 = w2 * Load(ref t, i * Points + 8);
            for (nint j = i; j < count; j++)
            {
                nint at = j * Points;
                var sum = Fma(f2, Load(ref t, at + 8), Fma(f1, Load(ref t, at + 4), f0 * Load(ref t, at)));
                Unsafe.Add(ref y, i * stride + j) += Sum(sum);
            }
        }
    }

    /// <summary>
    /// In one cell: result = Σ_j coefficients_j table_j, where the table is laid out [function][point].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> table, Span<double> result)
    {
        ref double c = ref MemoryMarshal.GetReference(coefficients);
        ref double t = ref Start(table, coefficients.Length * Points);
        ref double y = ref Start(result, Points);
        Vector256<double> s0 = default, s1 = default, s2 = default;
        for (nint j = 0; j < coefficients.Length; j++)
            AddRow(ref c, ref t, j, ref s0, ref s1, ref s2);
        Store(s0, s1, s2, ref y);
    }

    /// <summary>The same for two tables at once, whose sums hide each other's latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(
        ReadOnlySpan<double> coefficients, ReadOnlySpan<double> table, Span<double> result,
        ReadOnlySpan<double> otherTable, Span<double> otherResult)
    {
        ref double c = ref MemoryMarshal.GetReference(coefficients);
        ref double y = ref Start(result, Points);
        ref double z = ref Start(otherResult, Points);
        ref double t = ref Start(table, coefficients.Length * Points);
        ref double u = ref Start(otherTable, coefficients.Length * Points);
        Vector256<double> s0 = default, s1 = default, s2 = default;
        Vector256<double> r0 = default, r1 = default, r2 = default;
        for (nint j = 0; j < coefficients.Length; j++)
        {
            AddRow(ref Unsafe.Add(ref c, j), ref t, 0, ref s0, ref s1, ref s2);
            AddRow(ref Unsafe.Add(ref c, j), ref u, 0, ref r0, ref r1, ref r2);
            t = ref Unsafe.Add(ref t, Points);
            u = ref Unsafe.Add(ref u, Points);
        }
        Store(s0, s1, s2, ref y);
        Store(r0, r1, r2, ref z);
    }

    /// <summary>In one cell: result_j += Σ_points (f table_j + g otherTable_j).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProjections(
        ReadOnlySpan<double> f, ReadOnlySpan<double> table,
        ReadOnlySpan<double> g, ReadOnlySpan<double> otherTable, Span<double> result)
    {
        ref double pf = ref Start(f, Points);
        ref double pg = ref Start(g, Points);
        ref double t = ref Start(table, result.Length * Points);
        ref double u = ref Start(otherTable, result.Length * Points);
        var f0 = Load(ref pf, 0);
        var f1 = Load(ref pf, 4);
        var f2 = Load(ref pf, 8);
        var g0 = Load(ref pg, 0);
        var g1 = Load(ref pg, 4);
        var g2 = Load(ref pg, 8);
        for (int j = 0; j < result.Length; j++)
        {
            nint at = j * Points;
            var first = Fma(f2, Load(ref t, at + 8), Fma(f1, Load(ref t, at + 4), f0 * Load(ref t, at)));
            var second = Fma(g2, Load(ref u, at + 8), Fma(g1, Load(ref u, at + 4), g0 * Load(ref u, at)));
            result[j] += Sum(first + second);
        }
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
    private static void AddRow(
        ref double factors, ref double rows, nint j,
        ref Vector256<double> s0, ref Vector256<double> s1, ref Vector256<double> s2)
    {
        var factor = Vector256.Create(Unsafe.Add(ref factors, j));
        s0 = Fma(factor, Load(ref rows, j * Points), s0);
        s1 = Fma(factor, Load(ref rows, j * Points + 4), s1);
        s2 = Fma(factor, Load(ref rows, j * Points + 8), s2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(ReadOnlySpan<double> span, int length) =>
        ref MemoryMarshal.GetReference(span[..length]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nint offset) =>
        Vector256.LoadUnsafe(ref start, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);
}
