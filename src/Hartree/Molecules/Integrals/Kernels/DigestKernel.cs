using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Counts;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// Contracts a block of integrals (ab|cd), whose lanes run across cd, with densities.
/// A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal static unsafe class DigestKernel
{
    /// <summary>
    /// A panel holds the columns of a matrix that belong to a bra's two shells. It has a row for every basis function,
    /// and its width is padded to a multiple of four.
    /// </summary>
    public static int PanelWidth(PairShape bra) => (bra.SizeA + bra.SizeB + 3) / 4 * 4;

    /// <summary>Copies a symmetric matrix's rows for the shells that start at a and at b to a panel.</summary>
    public static void LoadPanel(Matrix matrix, PairShape bra, int a, int b, AlignedArray panel)
    {
        nint n = matrix.Columns;
        nint width = PanelWidth(bra);
        long* rows = stackalloc long[4];
        fixed (double* elements = matrix.Data)
        {
            for (int column = 0; column < width; column += 4)
            {
                FindRows(bra, a, b, column, n, rows);
                double* to = panel.Pointer + column;
                nint j = 0;
                for (; j + 4 <= n; j += 4)
                    RowsToColumns(elements + j, rows, to + j * width, width);
                for (; j < n; j++)
                {
                    for (int i = 0; i < 4; i++)
                        to[j * width + i] = elements[rows[i] + j];
                }
            }
        }
    }

    /// <summary>Adds a panel to those rows of a matrix, and clears it. Its padding must be zero.</summary>
    public static void FlushPanel(AlignedArray panel, PairShape bra, int a, int b, Matrix matrix)
    {
        nint n = matrix.Columns;
        nint width = PanelWidth(bra);
        long* rows = stackalloc long[4];
        fixed (double* elements = matrix.Data)
        {
            for (int column = 0; column < width; column += 4)
            {
                FindRows(bra, a, b, column, n, rows);
                double* from = panel.Pointer + column;
                nint j = 0;
                for (; j + 4 <= n; j += 4)
                    AddColumnsToRows(from + j * width, width, elements + j, rows);
                for (; j < n; j++)
                {
                    for (int i = 0; i < 4; i++)
                        elements[rows[i] + j] += from[j * width + i];
                }
            }
        }
        panel.Span[..(int)(n * width)].Clear();
    }

    /// <summary>The largest of the sizes of a batch's shells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(double[] sizes, PairClass kets, int batch)
    {
        fixed (double* size = sizes)
        fixed (int* shells = &kets.Shells[2 * V.Count * batch])
        {
            double largest = 0;
            for (int i = 0; i < 2 * V.Count; i += 4)
            {
                double first = double.MaxNative(size[shells[i]], size[shells[i + 1]]);
                double second = double.MaxNative(size[shells[i + 2]], size[shells[i + 3]]);
                largest = double.MaxNative(largest, double.MaxNative(first, second));
            }
            return largest;
        }
    }

    /// <summary>
    /// Prefetches the stored integrals some way past a block, since the kernels read them in strides that the processor
    /// cannot foresee.
    /// </summary>
    public static void PrefetchBeyond(ReadOnlySpan<double> block)
    {
        // Both are in doubles.
        const int distance = 512;
        const int cacheLine = 8;
        fixed (double* start = block)
        {
            double* end = start + distance + block.Length;
            for (double* at = start + distance; at < end && Sse.IsSupported; at += cacheLine)
                Sse.Prefetch0(at);
        }
    }

    /// <summary>
    /// braSums[ab] += Σ (ab|cd) ketDensity[cd] and ketSums[cd] += Σ (ab|cd) braDensity[ab], lane by lane.
    /// </summary>
    public static void AddCoulomb(
        ReadOnlySpan<double> block, int rows, int columns,
        AlignedArray braDensity, AlignedArray ketDensity, AlignedArray braSums, AlignedArray ketSums, int ketStart)
    {
        double* dab = braDensity.Pointer;
        double* dcd = ketDensity.Pointer + ketStart;
        double* jab = braSums.Pointer;
        double* jcd = ketSums.Pointer + ketStart;
        fixed (double* integrals = block)
        {
            // Up to four columns go at once, split so that no single column is left over.
            int column = 0;
            while (column < columns)
            {
                V* m = (V*)integrals + column;
                V* d = (V*)dcd + column;
                V* j = (V*)jcd + column;
                column += (columns - column) switch
                {
                    1 => Coulomb<One>(m, rows, columns, dab, d, (V*)jab, j),
                    2 => Coulomb<Two>(m, rows, columns, dab, d, (V*)jab, j),
                    3 or 5 or 6 or 9 => Coulomb<Three>(m, rows, columns, dab, d, (V*)jab, j),
                    _ => Coulomb<Four>(m, rows, columns, dab, d, (V*)jab, j),
                };
            }
        }
    }

    /// <summary>K_ac += Σ (ab|cd) D_bd, and likewise for ad, bc and bd. The density and the sums are panels.</summary>
    public static void AddExchange(
        ReadOnlySpan<double> block, PairShape bra, PairClass kets, int batch,
        AlignedArray density, AlignedArray sums, AlignedArray scratch)
    {
        nint width = PanelWidth(bra);
        nint nc = kets.Shape.SizeA;
        nint nd = kets.Shape.SizeB;
        V* gathered = (V*)scratch.Pointer;
        V* totals = gathered + width * (nc + nd);
        fixed (double* integrals = block)
        fixed (long* first = &kets.FirstFunctions[batch * V.Count])
        fixed (long* second = &kets.SecondFunctions[batch * V.Count])
        {
            Load(density.Pointer, first, width, nc * width, gathered, totals);
            Load(density.Pointer, second, width, nd * width, gathered + nc * width, totals + nc * width);
            nint d = 0;
            while (d < nd)
            {
                V* m = (V*)integrals + d;
                nint offset = (nc + d) * width;
                d += (nd - d) switch
                {
                    1 => Exchange<One>(m, bra.SizeA, bra.SizeB, nc, nd, width, gathered, offset, totals),
                    2 or 4 => Exchange<Two>(m, bra.SizeA, bra.SizeB, nc, nd, width, gathered, offset, totals),
                    _ => Exchange<Three>(m, bra.SizeA, bra.SizeB, nc, nd, width, gathered, offset, totals),
                };
            }
            for (nint at = 0; at < nc * width; at += 4)
                ScatterAdd(sums.Pointer + at, first, width, totals + at);
            for (nint at = 0; at < nd * width; at += 4)
                ScatterAdd(sums.Pointer + at, second, width, totals + nc * width + at);
        }
    }

    /// <summary>Γ[ab][cd] = factor × braDensity[ab] ketDensity[cd], lane by lane.</summary>
    public static void WriteCoulombProducts(
        double factor, ReadOnlySpan<double> braDensity, ReadOnlySpan<double> ketDensity, AlignedArray gamma)
    {
        V* to = (V*)gamma.Pointer;
        foreach (double element in braDensity)
        {
            V x = new(factor * element);
            foreach (V other in MemoryMarshal.Cast<double, V>(ketDensity))
                *to++ = x * other;
        }
    }

    /// <summary>Γ[ab][cd] += factor × (D_ac D_bd + D_ad D_bc), lane by lane. The density is a panel.</summary>
    public static void AddExchangeProducts(
        double factor, PairShape bra, PairClass kets, int batch,
        AlignedArray density, AlignedArray scratch, AlignedArray gamma)
    {
        nint width = PanelWidth(bra);
        V* ofC = (V*)scratch.Pointer;
        V* ofD = ofC + kets.Shape.SizeA * width;
        V* end = ofD + kets.Shape.SizeB * width;
        fixed (long* first = &kets.FirstFunctions[batch * V.Count])
        fixed (long* second = &kets.SecondFunctions[batch * V.Count])
        {
            Load(density.Pointer, first, width, (nint)(ofD - ofC), ofC, end);
            Load(density.Pointer, second, width, (nint)(end - ofD), ofD, end);
        }
        V* to = (V*)gamma.Pointer;
        for (nint a = 0; a < bra.SizeA; a++)
        {
            for (nint b = bra.SizeA; b < bra.SizeA + bra.SizeB; b++)
            {
                for (V* c = ofC; c < ofD; c += width)
                {
                    V ac = factor * c[a];
                    V bc = factor * c[b];
                    for (V* d = ofD; d < end; d += width, to++)
                        *to = Fma(ac, d[b], Fma(bc, d[a], *to));
                }
            }
        }
    }

    // Where the rows start that go with four columns of a panel. Its padding repeats the last row.
    private static void FindRows(PairShape bra, int a, int b, int column, nint length, long* rows)
    {
        for (int i = 0; i < 4; i++)
        {
            int function = Math.Min(column + i, bra.SizeA + bra.SizeB - 1);
            rows[i] = length * (function < bra.SizeA ? a + function : b + function - bra.SizeA);
        }
    }

    // Gathers each lane's rows of the density panel into vectors, and clears the totals that go with them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(double* panel, long* rows, nint width, nint count, V* gathered, V* totals)
    {
        for (nint at = 0; at < count; at += 4)
        {
            V* four = gathered + at;
            Gather(panel + at, rows, width, out four[0], out four[1], out four[2], out four[3]);
            totals[at] = V.Zero;
            totals[at + 1] = V.Zero;
            totals[at + 2] = V.Zero;
            totals[at + 3] = V.Zero;
        }
    }

    // Takes T.N columns of the integrals m, and returns that count.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Coulomb<T>(V* m, nint rows, nint columns, double* dab, V* dcd, V* jab, V* jcd)
        where T : struct, ICount
    {
        V j0 = default, j1 = default, j2 = default, j3 = default;
        for (nint row = 0; row < rows; row++)
        {
            V d = new(dab[row]);
            V sum = Fma(m[0], dcd[0], jab[row]);
            j0 = Fma(m[0], d, j0);
            if (T.N > 1)
            {
                j1 = Fma(m[1], d, j1);
                sum = Fma(m[1], dcd[1], sum);
            }
            if (T.N > 2)
            {
                j2 = Fma(m[2], d, j2);
                sum = Fma(m[2], dcd[2], sum);
            }
            if (T.N > 3)
            {
                j3 = Fma(m[3], d, j3);
                sum = Fma(m[3], dcd[3], sum);
            }
            jab[row] = sum;
            m += columns;
        }
        jcd[0] += j0;
        if (T.N > 1)
            jcd[1] += j1;
        if (T.N > 2)
            jcd[2] += j2;
        if (T.N > 3)
            jcd[3] += j3;
        return T.N;
    }

    // Takes T.N functions d, whose rows of the gathered density and of the totals start at the offset, and returns
    // that count. A name such as ad0 is an element of the density, and ka0 or kac is one of K.
    private static int Exchange<T>(
        V* m, nint na, nint nb, nint nc, nint nd, nint width, V* density, nint offset, V* totals)
        where T : struct, ICount
    {
        V* dd = density + offset;
        V* kd = totals + offset;
        for (nint a = 0; a < na; a++)
        {
            V ad0 = dd[a];
            V ad1 = T.N > 1 ? dd[width + a] : default;
            V ad2 = T.N > 2 ? dd[2 * width + a] : default;
            V ka0 = default, ka1 = default, ka2 = default;
            for (nint b = na; b < na + nb; b++)
            {
                V kb0 = default, kb1 = default, kb2 = default;
                V* bd = dd + b;
                V* dc = density;
                V* kc = totals;
                V* end = density + nc * width;
                while (dc < end)
                {
                    V ac = dc[a];
                    V bc = dc[b];
                    V value = m[0];
                    V kac = Fma(value, bd[0], kc[a]);
                    V kbc = Fma(value, ad0, kc[b]);
                    ka0 = Fma(value, bc, ka0);
                    kb0 = Fma(value, ac, kb0);
                    if (T.N > 1)
                    {
                        value = m[1];
                        kac = Fma(value, bd[width], kac);
                        kbc = Fma(value, ad1, kbc);
                        ka1 = Fma(value, bc, ka1);
                        kb1 = Fma(value, ac, kb1);
                    }
                    if (T.N > 2)
                    {
                        value = m[2];
                        kac = Fma(value, bd[2 * width], kac);
                        kbc = Fma(value, ad2, kbc);
                        ka2 = Fma(value, bc, ka2);
                        kb2 = Fma(value, ac, kb2);
                    }
                    kc[a] = kac;
                    kc[b] = kbc;
                    dc += width;
                    kc += width;
                    m += nd;
                }
                kd[b] += kb0;
                if (T.N > 1)
                    kd[width + b] += kb1;
                if (T.N > 2)
                    kd[2 * width + b] += kb2;
            }
            kd[a] += ka0;
            if (T.N > 1)
                kd[width + a] += ka1;
            if (T.N > 2)
                kd[2 * width + a] += ka2;
        }
        return T.N;
    }
}
