using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>
/// The loops of a fitted response, in floats or doubles. Arrays of doubles are the storage for both, and the last index
/// Q always fills three vectors. A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal static unsafe class ResponseKernel
{
    /// <summary><see cref="AddProducts"/> takes the orbitals so many at a time.</summary>
    public const int OrbitalsPerTile = 3;

    // Vectors of a row per pass, so that a tile's rows stay in the first-level cache.
    private const int Depth = 64;

    // Smaller floats become zero, since their products would be subnormal, which is slow.
    private const float Tiny = 1e-12f;

    private static int Width => FittingKernel.Width;

    /// <summary>Joins two panels of doubles to one of floats. Without a second, its Q are zero.</summary>
    public static void Narrow(AlignedArray first, AlignedArray? second, AlignedArray joined)
    {
        V* a = (V*)first.Pointer;
        V* b = (V*)(second ?? first).Pointer;
        V weight = second is null ? V.Zero : V.One;
        var to = (Vector<float>*)joined.Pointer;
        nint count = first.Length / V.Count;
        for (nint i = 0; i < count; i++)
        {
            var floats = Vector.Narrow(a[i], weight * b[i]);
            to[i] = Vector.AndNot(floats, Vector.LessThan<float>(Vector.Abs(floats), new(Tiny)));
        }
    }

    /// <summary>Cᵀ in strips of a tile's height, for orbitals that are the rows of C.</summary>
    public static AlignedArray Pack<T>(Matrix orbitals)
        where T : unmanaged, INumberBase<T>
    {
        var packed = FittingKernel.Pack(orbitals.View.Transposed, TileKernel.Rows);
        for (int i = 0; i < packed.Length && typeof(T) == typeof(float); i++)
        {
            double value = packed.Pointer[i];
            ((float*)packed.Pointer)[i] = Math.Abs(value) < Tiny ? 0 : (float)value;
        }
        return packed;
    }

    /// <summary>whole[i][j][Q] = Σ_μ C[i][μ] half[μ][j][Q], for so many functions μ and orbitals i and j.</summary>
    public static void Project<T>(AlignedArray half, AlignedArray orbitals, int size, int count, AlignedArray whole)
        where T : unmanaged, INumberBase<T>
    {
        nint stride = (nint)count * 3 * Vector<T>.Count;
        for (int j = 0; j < count; j++)
        {
            double* right = half.Pointer + j * Width;
            for (int i = 0; i < count; i += TileKernel.Rows)
            {
                // The first tiles each fetch one cache line of every row that the next j needs.
                int ahead = Width + Math.Min(i / TileKernel.Rows * FittingKernel.CacheLine, Width - 1);
                var factors = new StridedFactors<T>((T*)orbitals.Pointer + (nint)i * size, right, count * Width, ahead);
                T* tile = (T*)(whole.Pointer + ((nint)i * count + j) * Width);
                int height = Math.Min(TileKernel.Rows, count - i);
                TileKernel.Multiply(factors, size, height, T.One, adds: false, tile, stride);
            }
        }
    }

    /// <summary>The Q of whole[i][j].</summary>
    public static Span<T> Element<T>(AlignedArray whole, int count, int i, int j)
        where T : unmanaged => new(whole.Pointer + ((nint)i * count + j) * Width, 3 * Vector<T>.Count);

    /// <summary>
    /// sums[μ][i] += Σ half[μ][j][Q] whole[i][j][Q], over Q and so many j. The sums have whole tiles: their rows are a
    /// multiple of a tile's height and their columns of <see cref="OrbitalsPerTile"/>. The factors have room for that.
    /// </summary>
    public static void AddProducts<T>(AlignedArray half, AlignedArray whole, int count, Matrix sums)
        where T : unmanaged, INumberBase<T>
    {
        int length = 3 * count;
        int passes = (length + Depth - 1) / Depth;
        fixed (double* start = sums.Data)
        {
            for (nint row = 0; row < sums.Rows; row += TileKernel.Rows)
            {
                for (int pass = 0; pass < passes; pass++)
                {
                    int first = length * pass / passes;
                    int end = length * (pass + 1) / passes;
                    var left = (Vector<T>*)half.Pointer + row * length;
                    var next = end < length ? left + end : left + TileKernel.Rows * length;
                    for (int i = 0; i < sums.Columns; i += OrbitalsPerTile)
                    {
                        // Each tile fetches one row of the next pass.
                        var ahead = next + i / OrbitalsPerTile % TileKernel.Rows * length;
                        var right = (Vector<T>*)whole.Pointer + (nint)i * length + first;
                        double* tile = start + row * sums.Columns + i;
                        AddTile(left + first, right, ahead, length, end - first, tile, sums.Columns);
                    }
                }
            }
        }
    }

    // The dot products of a tile's height of rows with three others. The rows of both factors lie a stride apart.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddTile<T>(
        Vector<T>* left, Vector<T>* right, Vector<T>* ahead, nint stride, nint depth, double* tile, nint tileStride)
        where T : unmanaged, INumberBase<T>
    {
        Dots<T> s0 = default, s1 = default, s2 = default, s3 = default;
        Dots<T> s4 = default, s5 = default, s6 = default, s7 = default;
        nint once = stride * sizeof(Vector<T>);
        nint thrice = 3 * once;
        byte* upper = (byte*)left;
        byte* lower = upper + 4 * once;
        byte* others = (byte*)right;
        for (var end = ahead + depth; ahead < end; ahead++)
        {
            if (Sse.IsSupported)
                Sse.Prefetch1(ahead);
            var a = *(Vector<T>*)others;
            var b = *(Vector<T>*)(others + once);
            var c = *(Vector<T>*)(others + 2 * once);
            s0.Add(upper, a, b, c);
            s1.Add(upper + once, a, b, c);
            s2.Add(upper + 2 * once, a, b, c);
            s3.Add(upper + thrice, a, b, c);
            if (TileKernel.Rows > 4)
            {
                s4.Add(lower, a, b, c);
                s5.Add(lower + once, a, b, c);
                s6.Add(lower + 2 * once, a, b, c);
                s7.Add(lower + thrice, a, b, c);
            }
            upper += sizeof(Vector<T>);
            lower += sizeof(Vector<T>);
            others += sizeof(Vector<T>);
        }
        s0.AddTo(tile);
        s1.AddTo(tile + tileStride);
        s2.AddTo(tile + 2 * tileStride);
        s3.AddTo(tile + 3 * tileStride);
        if (TileKernel.Rows > 4)
        {
            s4.AddTo(tile + 4 * tileStride);
            s5.AddTo(tile + 5 * tileStride);
            s6.AddTo(tile + 6 * tileStride);
            s7.AddTo(tile + 7 * tileStride);
        }
    }

    private struct Dots<T>
        where T : unmanaged, INumberBase<T>
    {
        private Vector<T> first, second, third;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(byte* left, Vector<T> a, Vector<T> b, Vector<T> c)
        {
            var x = *(Vector<T>*)left;
            first = Fma(x, a, first);
            second = Fma(x, b, second);
            third = Fma(x, c, third);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(double* row)
        {
            row[0] += Total(first);
            row[1] += Total(second);
            row[2] += Total(third);
        }

        // Adding the halves first takes a third of the instructions of Vector.Sum.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Total(Vector<T> lanes)
        {
            var half = V.Count == 8
                ? lanes.AsVector512().GetLower() + lanes.AsVector512().GetUpper()
                : lanes.AsVector256();
            var quarter = V.Count == 2 ? lanes.AsVector128() : half.GetLower() + half.GetUpper();
            return typeof(T) == typeof(float) ? Vector128.Sum(quarter.AsSingle()) : Vector128.Sum(quarter.AsDouble());
        }
    }

    private readonly struct StridedFactors<T>(T* left, double* right, nint stride, nint ahead) : ITileFactors<T>
        where T : unmanaged
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T* Left(nint term) => left + term * TileKernel.Rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<T>* Right(nint term)
        {
            double* row = right + term * stride;
            if (Sse.IsSupported)
                Sse.Prefetch1(row + ahead);
            return (Vector<T>*)row;
        }
    }
}
