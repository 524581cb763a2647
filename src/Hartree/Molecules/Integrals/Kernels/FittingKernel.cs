using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;
using static Hartree.Numerics.Kernels.Lanes;

using V = System.Numerics.Vector<double>;

namespace Hartree.Molecules.Integrals.Kernels;

/// <summary>A function ν that overlaps a given μ, and the row of the product μν.</summary>
internal readonly record struct Partner(int Function, int Row);

/// <summary>
/// The loops over a panel B[μν][Q] of fitted integrals, which has a row for each product and is as wide as a tile.
/// A kernel file: nothing is checked.
/// </summary>
[SkipLocalsInit]
internal static unsafe class FittingKernel
{
    /// <summary>In doubles.</summary>
    public const int CacheLine = 8;

    public static int Width => TileKernel.Columns;

    /// <summary>The doubles that <see cref="Pack"/> writes for a matrix.</summary>
    public static long PackedLength(MatrixView matrix, int width) =>
        (long)(matrix.Columns + width - 1) / width * width * matrix.Rows;

    /// <summary>A matrix as a factor of the tiles: its columns in strips of a width.</summary>
    public static AlignedArray Pack(MatrixView matrix, int width)
    {
        var packed = new AlignedArray(PackedLength(matrix, width), cleared: false);
        if (packed.Length > 0)
            PackedGemm.Pack(matrix, width, packed.Pointer);
        return packed;
    }

    /// <summary>B[row][Q] = Σ_P (P|row) W[P][Q] for some rows of one panel.</summary>
    /// <param name="tiles">(P|row), laid out [tile][P][row in the tile].</param>
    /// <param name="count">The number of P in a tile.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="factor">W[P][Q] for the panel's Q, and for as many P as it has.</param>
    /// <param name="panel">The first of the rows of B.</param>
    public static void ApplyMetric(AlignedArray tiles, int count, int rows, AlignedArray factor, Span<double> panel)
    {
        int depth = factor.Length / Width;
        fixed (double* result = panel)
        {
            for (int row = 0; row < rows; row += TileKernel.Rows)
            {
                var factors = new PackedFactors(tiles.Pointer + (nint)row * count, factor.Pointer);
                int height = Math.Min(TileKernel.Rows, rows - row);
                TileKernel.Multiply(factors, depth, height, 1, adds: false, result + row * Width, Width);
            }
        }
    }

    /// <summary>X[μ][i][Q] = Σ_ν C[i][ν] B[μν][Q].</summary>
    /// <typeparam name="T">The numbers in all three arrays. A panel of floats has twice as many Q.</typeparam>
    /// <param name="panel">B.</param>
    /// <param name="starts">Function μ has the partners from starts[μ] up to starts[μ + 1].</param>
    /// <param name="partners">They are followed by room to look ahead.</param>
    /// <param name="orbitals">Cᵀ, packed in strips of a tile's height.</param>
    /// <param name="count">The number of orbitals.</param>
    /// <param name="half">X.</param>
    public static void HalfTransform<T>(
        AlignedArray panel, int[] starts, Partner[] partners, AlignedArray orbitals, int count, AlignedArray half)
        where T : unmanaged, INumberBase<T>
    {
        int size = starts.Length - 1;
        fixed (Partner* all = partners)
        {
            for (int function = 0; function < size; function++)
            {
                int depth = starts[function + 1] - starts[function];
                Partner* own = all + starts[function];
                for (int orbital = 0; orbital < count; orbital += TileKernel.Rows)
                {
                    // The first tiles each fetch one cache line of every row that the next function needs.
                    int line = Math.Min(orbital / TileKernel.Rows * CacheLine, Width - 1);
                    T* left = (T*)orbitals.Pointer + (nint)orbital * size;
                    var factors = new PartnerFactors<T>(left, panel.Pointer, own, own + depth, panel.Pointer + line);
                    double* tile = half.Pointer + ((nint)function * count + orbital) * Width;
                    int height = Math.Min(TileKernel.Rows, count - orbital);
                    TileKernel.Multiply(factors, depth, height, T.One, adds: false, (T*)tile, 3 * Vector<T>.Count);
                }
            }
        }
    }

    /// <summary>charges[Q] += weight Σ C[i][μ] X[μ][i][Q]. The orbitals are given as Cᵀ.</summary>
    public static void AddCharges(AlignedArray half, Matrix orbitals, double weight, Span<double> charges)
    {
        V a = default, b = default, c = default;
        V* x = (V*)half.Pointer;
        foreach (double coefficient in orbitals.Data)
        {
            V factor = new(coefficient);
            a = Fma(factor, x[0], a);
            b = Fma(factor, x[1], b);
            c = Fma(factor, x[2], c);
            x += 3;
        }
        fixed (double* sums = charges)
        {
            ((V*)sums)[0] += weight * a;
            ((V*)sums)[1] += weight * b;
            ((V*)sums)[2] += weight * c;
        }
    }

    /// <summary>coulomb[row] += Σ_Q B[row][Q] charges[Q].</summary>
    public static void AddCoulomb(AlignedArray panel, ReadOnlySpan<double> charges, Span<double> coulomb)
    {
        V a = new(charges);
        V b = new(charges[V.Count..]);
        V c = new(charges[(2 * V.Count)..]);
        V* row = (V*)panel.Pointer;
        foreach (ref double sum in coulomb)
        {
            sum += Vector.Sum(Fma(a, row[0], Fma(b, row[1], c * row[2])));
            row += 3;
        }
    }

    private readonly struct PartnerFactors<T>(T* orbitals, double* panel, Partner* own, Partner* next, double* ahead)
        : ITileFactors<T>
        where T : unmanaged
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T* Left(nint term) => orbitals + (nint)own[term].Function * TileKernel.Rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<T>* Right(nint term)
        {
            if (Sse.IsSupported)
                Sse.Prefetch1(ahead + (nint)next[term].Row * Width);
            return (Vector<T>*)(panel + (nint)own[term].Row * Width);
        }
    }
}
