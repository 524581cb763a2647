using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hartree.Atoms.Radial.Kernels;

/// <summary>
/// One multipole's potential on a <see cref="CoarseGrid"/>. Each of a vector's four lanes runs through its own quarter
/// of the cells, so the running integrals need no sums across a vector. A kernel file: lengths are checked on entry.
/// </summary>
internal sealed class CoarseKernel
{
    public const int Points = 3;
    public const int Lanes = 4;
    public const int MaxGroups = 20;

    // The record of a group of four cells, in vectors: the matrix within a cell, by rows; the weights of the inner and
    // the outer moment; and what multiplies the moments of the cells further in and further out.
    private const int InnerWeights = Points * Points;
    private const int OuterWeights = InnerWeights + Points;
    private const int InnerFactors = OuterWeights + Points;
    private const int OuterFactors = InnerFactors + Points;
    private const int Stride = OuterFactors + Points;

    private readonly double[] storage;
    private readonly int skipped;
    private readonly int groups;

    /// <param name="rising">r^k at the points.</param>
    /// <param name="falling">r^(−k−1).</param>
    /// <param name="weights">Those of the quadrature.</param>
    /// <param name="running">At [i × 3 + j], the share of point j in the integral up to point i of its cell.</param>
    public unsafe CoarseKernel(double[] rising, double[] falling, double[] weights, ReadOnlySpan<double> running)
    {
        groups = weights.Length / (Points * Lanes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(groups, MaxGroups);
        storage = GC.AllocateUninitializedArray<double>((groups * Stride + 1) * Lanes);
        // The records are aligned until the collector moves them, which only costs time.
        skipped = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & (sizeof(Vector256<double>) - 1)) / sizeof(double);
        for (int group = 0; group < groups; group++)
        {
            var record = Records.Slice(group * Stride, Stride);
            var up = Vectors(rising).Slice(group * Points, Points);
            var down = Vectors(falling).Slice(group * Points, Points);
            var w = Vectors(weights).Slice(group * Points, Points);
            for (int j = 0; j < Points; j++)
            {
                record[InnerWeights + j] = w[j] * up[j];
                record[OuterWeights + j] = w[j] * down[j];
                record[InnerFactors + j] = down[j];
                record[OuterFactors + j] = up[j];
                for (int i = 0; i < Points; i++)
                {
                    double share = running[i * Points + j];
                    record[i * Points + j] = w[j] * (share * down[i] * up[j] + (1 - share) * up[i] * down[j]);
                }
            }
        }
    }

    private Span<Vector256<double>> Records =>
        MemoryMarshal.Cast<double, Vector256<double>>(storage.AsSpan(skipped, groups * Stride * Lanes));

    /// <summary>result += factor Y^k_ab.</summary>
    [SkipLocalsInit]
    public void AddPotential(double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        Unsafe.SkipInit(out Moments moments);
        ref var x = ref Start(a);
        ref var y = ref Start(b);
        ref var sum = ref Start(result);
        ref var record = ref MemoryMarshal.GetReference(Records);
        ref var moment = ref moments[0];
        var scale = Vector256.Create(factor);

        // Outward: each cell's own part, the inner moment of its lane's earlier cells, and its own outer moment.
        Vector256<double> inner = default, outer = default;
        for (int left = groups; left > 0; left--)
        {
            var p0 = scale * x * y;
            var p1 = scale * At(ref x, 1) * At(ref y, 1);
            var p2 = scale * At(ref x, 2) * At(ref y, 2);
            sum = AddRow(sum, ref record, p0, p1, p2);
            At(ref sum, 1) = AddRow(At(ref sum, 1), ref At(ref record, Points), p0, p1, p2);
            At(ref sum, 2) = AddRow(At(ref sum, 2), ref At(ref record, 2 * Points), p0, p1, p2);
            moment = inner;
            inner += AddRow(default, ref At(ref record, InnerWeights), p0, p1, p2);
            var own = AddRow(default, ref At(ref record, OuterWeights), p0, p1, p2);
            At(ref moment, 1) = own;
            outer += own;
            x = ref At(ref x, Points);
            y = ref At(ref y, Points);
            sum = ref At(ref sum, Points);
            record = ref At(ref record, Stride);
            moment = ref At(ref moment, 2);
        }

        // Inward: the part of all other cells, those of the other lanes included.
        var before = Vector256.Create(0, inner[0], inner[0] + inner[1], inner[0] + inner[1] + inner[2]);
        var beyond = Vector256.Create(outer[3] + outer[2] + outer[1], outer[3] + outer[2], outer[3], 0);
        for (int left = groups; left > 0; left--)
        {
            sum = ref At(ref sum, -Points);
            record = ref At(ref record, -Stride);
            moment = ref At(ref moment, -2);
            var within = before + moment;
            AddOthers(ref sum, ref record, 0, within, beyond);
            AddOthers(ref sum, ref record, 1, within, beyond);
            AddOthers(ref sum, ref record, 2, within, beyond);
            beyond += At(ref moment, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddOthers(
        ref Vector256<double> sum, ref Vector256<double> record, int i,
        Vector256<double> inner, Vector256<double> outer)
    {
        var partial = Fma(inner, At(ref record, InnerFactors + i), At(ref sum, i));
        At(ref sum, i) = Fma(outer, At(ref record, OuterFactors + i), partial);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> AddRow(
        Vector256<double> sum, ref Vector256<double> row,
        Vector256<double> p0, Vector256<double> p1, Vector256<double> p2) =>
        Fma(p2, At(ref row, 2), Fma(p1, At(ref row, 1), Fma(p0, row, sum)));

    private static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> span) =>
        MemoryMarshal.Cast<double, Vector256<double>>(span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector256<double> Start(ReadOnlySpan<double> span) =>
        ref Unsafe.As<double, Vector256<double>>(ref MemoryMarshal.GetReference(span[..(groups * Points * Lanes)]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<double> At(ref Vector256<double> start, int offset) =>
        ref Unsafe.Add(ref start, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    [InlineArray(2 * MaxGroups)]
    private struct Moments
    {
        private Vector256<double> first;
    }
}
