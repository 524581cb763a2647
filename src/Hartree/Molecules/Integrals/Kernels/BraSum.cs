using System.Runtime.CompilerServices;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Counts;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// block[ab][cd] += Σ_h (−1)^h E^ab_h half[h][cd], for one primitive of a bra and the few columns that
/// <see cref="KetSum"/> wrote. It is immutable. A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class BraSum
{
    private readonly int[] storage;

    // The byte offset of each column in a row of the block. Then, for one group after another: where its coefficients
    // start, the number of its Hermite Gaussians, their byte offsets in the half-summed integrals, and the byte offsets
    // of its products in the block, or −1. All point into the storage, which never moves.
    private readonly int* columns, groups, groupsEnd;

    /// <param name="sector">The products.</param>
    /// <param name="blockColumns">The number of all the ket's products.</param>
    public BraSum(Sector sector, int blockColumns)
    {
        List<int> table = [.. sector.Columns.Select(column => column * sizeof(V))];
        foreach (var (products, hermites, start, _) in sector.Groups)
        {
            table.Add(start);
            table.Add(hermites.Length);
            foreach (int hermite in hermites)
                table.Add(Array.BinarySearch(sector.Rows, hermite) * KetSum.Columns * sizeof(V));
            for (int member = 0; member < BraLayout.GroupSize; member++)
                table.Add(member < products.Length ? products[member] * blockColumns * sizeof(V) : -1);
        }
        storage = AlignedArray.Pinned([.. table], out columns);
        groups = columns + sector.Columns.Length;
        groupsEnd = columns + storage.Length;
    }

    /// <summary>Adds some of the sector's columns to the block, or for the first primitive writes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int count, double* coefficients, V* half, bool isFirst, V* block)
    {
        switch (count)
        {
            case 1: Add<One>(columns + first, coefficients, (byte*)half, isFirst, (byte*)block); break;
            case 2: Add<Two>(columns + first, coefficients, (byte*)half, isFirst, (byte*)block); break;
            case 3: Add<Three>(columns + first, coefficients, (byte*)half, isFirst, (byte*)block); break;
            case 4: Add<Four>(columns + first, coefficients, (byte*)half, isFirst, (byte*)block); break;
            default: Add<Five>(columns + first, coefficients, (byte*)half, isFirst, (byte*)block); break;
        }
    }

    private void Add<TColumns>(int* places, double* primitive, byte* half, bool isFirst, byte* block)
        where TColumns : struct, ICount
    {
        int* row = groups;
        while (row < groupsEnd)
        {
            Sums<TColumns> a = default, b = default, c = default, d = default;
            double* coefficients = primitive + row[0];
            int* members = row + 2 + row[1];
            row += 2;
            do
            {
                V* x = (V*)(half + *row);
                V x0 = x[0];
                V x1 = TColumns.N > 1 ? x[1] : x0;
                V x2 = TColumns.N > 2 ? x[2] : x0;
                V x3 = TColumns.N > 3 ? x[3] : x0;
                V x4 = TColumns.N > 4 ? x[4] : x0;
                a.Add(coefficients[0], x0, x1, x2, x3, x4);
                b.Add(coefficients[1], x0, x1, x2, x3, x4);
                if (BraLayout.GroupSize > 2)
                {
                    c.Add(coefficients[2], x0, x1, x2, x3, x4);
                    d.Add(coefficients[3], x0, x1, x2, x3, x4);
                }
                coefficients += BraLayout.GroupSize;
                row++;
            }
            while (row < members);
            a.Store(isFirst, places, block + members[0]);
            if (members[1] >= 0)
                b.Store(isFirst, places, block + members[1]);
            if (BraLayout.GroupSize > 2 && members[2] >= 0)
                c.Store(isFirst, places, block + members[2]);
            if (BraLayout.GroupSize > 2 && members[3] >= 0)
                d.Store(isFirst, places, block + members[3]);
            row += BraLayout.GroupSize;
        }
    }

    // The sums of one product.
    private struct Sums<TColumns>
        where TColumns : struct, ICount
    {
        private V s0, s1, s2, s3, s4;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double coefficient, V x0, V x1, V x2, V x3, V x4)
        {
            V e = new(coefficient);
            s0 = Fma(e, x0, s0);
            if (TColumns.N > 1)
                s1 = Fma(e, x1, s1);
            if (TColumns.N > 2)
                s2 = Fma(e, x2, s2);
            if (TColumns.N > 3)
                s3 = Fma(e, x3, s3);
            if (TColumns.N > 4)
                s4 = Fma(e, x4, s4);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(bool isFirst, int* places, byte* row)
        {
            if (isFirst)
            {
                *(V*)(row + places[0]) = s0;
                if (TColumns.N > 1)
                    *(V*)(row + places[1]) = s1;
                if (TColumns.N > 2)
                    *(V*)(row + places[2]) = s2;
                if (TColumns.N > 3)
                    *(V*)(row + places[3]) = s3;
                if (TColumns.N > 4)
                    *(V*)(row + places[4]) = s4;
                return;
            }
            *(V*)(row + places[0]) += s0;
            if (TColumns.N > 1)
                *(V*)(row + places[1]) += s1;
            if (TColumns.N > 2)
                *(V*)(row + places[2]) += s2;
            if (TColumns.N > 3)
                *(V*)(row + places[3]) += s3;
            if (TColumns.N > 4)
                *(V*)(row + places[4]) += s4;
        }
    }
}
