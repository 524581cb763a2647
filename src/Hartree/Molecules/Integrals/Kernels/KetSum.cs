using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Counts;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// half[h][cd] = Σ_primitives Σ_h′ R_(h+h′) E^cd_h′, for a bra's Hermite Gaussians h and a few of a ket's products.
/// It is immutable. A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class KetSum
{
    /// <summary>The most products at a time. It is the distance between two rows of the result.</summary>
    public const int Columns = 5;

    // Rows are taken in strips of this many, unless there are fewer in all.
    private const int Strip = 5;

    private readonly int[] storage;

    // Where each column's terms start and end; for each term, where its offsets start; and for each Hermite Gaussian
    // of the ket and each row, the byte offset of the R that joins them. All point into the storage, which never moves.
    private readonly int* ranges, offsetsOfTerm;
    private readonly uint* offsets;

    // From one primitive to the next, in bytes.
    private readonly nint coefficientStride, integralStride;

    public KetSum(Sector sector, int braOrder, PairClass kets)
    {
        var ket = kets.Shape;
        Rows = Padded(sector.Rows.Length);
        coefficientStride = kets.Stride * sizeof(V);
        integralStride = Hermite.Count(braOrder + ket.Order) * sizeof(V);
        var all = Hermite.UpTo(Math.Max(braOrder, ket.Order));
        List<int> table = [];
        var tableStarts = new int?[all.Length];
        var termStarts = new int[ket.Terms.Length];
        foreach (int column in sector.Columns)
        {
            for (int term = ket.Starts[column]; term < ket.Starts[column + 1]; term++)
                termStarts[term] = tableStarts[ket.Terms[term]] ??= AddOffsets(all[ket.Terms[term]]);
        }
        int[] ends = [.. sector.Columns.SelectMany(column => ket.Starts[column..(column + 2)])];
        storage = AlignedArray.Pinned([.. ends, .. termStarts, .. table], out ranges);
        offsetsOfTerm = ranges + ends.Length;
        offsets = (uint*)offsetsOfTerm + termStarts.Length;

        int AddOffsets((int T, int U, int V) other)
        {
            for (int row = 0; row < Rows; row++)
            {
                var (t, u, v) = all[sector.Rows[Math.Min(row, sector.Rows.Length - 1)]];
                table.Add(sizeof(V) * Hermite.Index(t + other.T, u + other.U, v + other.V));
            }
            return table.Count - Rows;
        }
    }

    /// <summary>The rows that are written, padding included.</summary>
    public int Rows { get; }

    // Processors with vectors twice as wide also have twice the registers.
    private static int MostStrips => V.Count == 8 ? 4 : 2;

    public static int Padded(int rows) => rows switch
    {
        1 => 1,
        <= 4 => 4,
        _ => (rows + Strip - 1) / Strip * Strip,
    };

    /// <param name="first">The first of the sector's columns.</param>
    /// <param name="count">How many of them.</param>
    /// <param name="coefficients">Those of the batch's first primitive.</param>
    /// <param name="depth">The number of primitives.</param>
    /// <param name="ahead">The distance in bytes to the coefficients that are worth fetching for later.</param>
    /// <param name="r">The R of each primitive.</param>
    /// <param name="half">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int first, int count, V* coefficients, int depth, nint ahead, V* r, V* half)
    {
        var ket = new Factors(ranges + 2 * first, count, coefficients, depth, ahead, r);
        if (Rows == 1)
        {
            Write<One, One>(ket, offsets, half);
            return;
        }
        if (Rows == 4)
        {
            Write<One, Four>(ket, offsets, half);
            return;
        }
        for (int row = 0; row < Rows;)
        {
            // A single strip is too few sums to hide the latency, so none is left over.
            int left = (Rows - row) / Strip;
            int strips = left == MostStrips + 1 && left > 3 ? left - 2 : Math.Min(left, MostStrips);
            if (strips == 4)
                Write<Four, Five>(ket, offsets + row, half + row * Columns);
            else if (strips == 3)
                Write<Three, Five>(ket, offsets + row, half + row * Columns);
            else if (strips == 2)
                Write<Two, Five>(ket, offsets + row, half + row * Columns);
            else
                Write<One, Five>(ket, offsets + row, half + row * Columns);
            row += strips * Strip;
        }
    }

    private void Write<TStrips, TRows>(in Factors ket, uint* rowOffsets, V* half)
        where TStrips : struct, ICount
        where TRows : struct, ICount
    {
        nint ahead = ket.Ahead;
        nint nextCoefficient = coefficientStride;
        nint nextIntegrals = integralStride;
        byte* firstIntegrals = (byte*)ket.R;
        byte* end = firstIntegrals + ket.Depth * nextIntegrals;
        int* termOffsets = offsetsOfTerm;
        for (nint column = 0; column < ket.Count; column++)
        {
            Sums<TRows> a = default, b = default, c = default, d = default;
            nint last = ket.Ranges[2 * column + 1];
            for (nint term = ket.Ranges[2 * column]; term < last; term++)
            {
                uint* at = rowOffsets + termOffsets[term];
                byte* e = (byte*)(ket.Coefficients + term);
                byte* r = firstIntegrals;
                do
                {
                    V coefficient = *(V*)e;
                    if (Sse.IsSupported)
                        Sse.Prefetch1(e + ahead);
                    a.Add(coefficient, r, at);
                    if (TStrips.N > 1)
                        b.Add(coefficient, r, at + Strip);
                    if (TStrips.N > 2)
                        c.Add(coefficient, r, at + 2 * Strip);
                    if (TStrips.N > 3)
                        d.Add(coefficient, r, at + 3 * Strip);
                    e += nextCoefficient;
                    r += nextIntegrals;
                }
                while (r < end);
            }
            a.Store(half);
            if (TStrips.N > 1)
                b.Store(half + Strip * Columns);
            if (TStrips.N > 2)
                c.Store(half + 2 * Strip * Columns);
            if (TStrips.N > 3)
                d.Store(half + 3 * Strip * Columns);
            half++;
        }
    }

    private readonly struct Factors(int* ranges, int count, V* coefficients, int depth, nint ahead, V* r)
    {
        public readonly int* Ranges = ranges;
        public readonly nint Count = count;
        public readonly V* Coefficients = coefficients;
        public readonly nint Depth = depth;
        public readonly nint Ahead = ahead;
        public readonly V* R = r;
    }

    // The sums of one strip, which has one, four or five rows.
    private struct Sums<TRows>
        where TRows : struct, ICount
    {
        private V s0, s1, s2, s3, s4;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(V coefficient, byte* r, uint* at)
        {
            s0 = Fma(coefficient, *(V*)(r + at[0]), s0);
            if (TRows.N == 1)
                return;
            s1 = Fma(coefficient, *(V*)(r + at[1]), s1);
            s2 = Fma(coefficient, *(V*)(r + at[2]), s2);
            s3 = Fma(coefficient, *(V*)(r + at[3]), s3);
            if (TRows.N == 5)
                s4 = Fma(coefficient, *(V*)(r + at[4]), s4);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(V* half)
        {
            half[0] = s0;
            if (TRows.N == 1)
                return;
            half[Columns] = s1;
            half[2 * Columns] = s2;
            half[3 * Columns] = s3;
            if (TRows.N == 5)
                half[4 * Columns] = s4;
        }
    }
}
