using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Atoms.Radial.Spinors;

/// <summary>
/// The splines of a <see cref="SpinorBasis"/> in the order Q, P, Q, P, …, in which a local operator is a band matrix.
/// There are two splines fewer for P, so the last place of P stays empty. It is immutable.
/// </summary>
internal sealed class SpinorBands
{
    private readonly SplineBasis large;
    private readonly SplineBasis small;

    public SpinorBands(SplineBasis large, SplineBasis small)
    {
        this.large = large;
        this.small = small;
        Size = 2 * small.Size(0) - 1;
        Width = 2 * small.Splines.Order - 1;
        double[] ones = large.Grid.Power(0);
        Overlap = Potential(ones, ones);
        Derivative = Coupling(ones, withSlope: true);
        InverseR = Coupling(large.Grid.Power(-1), withSlope: false);
    }

    public int Size { get; }

    public int Width { get; }

    public int SmallFunctions => small.Size(0);

    /// <summary>The place that no spline takes.</summary>
    public int EmptyPlace => Size - 2;

    public SymmetricBand Overlap { get; }

    /// <summary>⟨Q| d/dr |P⟩, and its mirror image.</summary>
    public SymmetricBand Derivative { get; }

    /// <summary>⟨Q| 1/r |P⟩, and its mirror image.</summary>
    public SymmetricBand InverseR { get; }

    /// <summary>The matrix of one potential for P and another for Q.</summary>
    public SymmetricBand Potential(ReadOnlySpan<double> ofLarge, ReadOnlySpan<double> ofSmall)
    {
        var band = new SymmetricBand(Size, Width);
        Spread(large, ofLarge, offset: 1, band);
        Spread(small, ofSmall, offset: 0, band);
        return band;
    }

    /// <summary>From a vector in the orthonormal basis to its overlaps with the splines.</summary>
    public void ToOverlaps(ReadOnlySpan<double> vector, Span<double> overlaps)
    {
        int split = large.Size(0);
        Span<double> work = stackalloc double[vector.Length];
        large.Overlap.Multiply(1, vector[..split], work[..split]);
        small.Overlap.Multiply(1, vector[split..], work[split..]);
        overlaps.Clear();
        for (int i = 0; i < split; i++)
            overlaps[2 * i + 1] = work[i];
        for (int i = split; i < work.Length; i++)
            overlaps[2 * (i - split)] = work[i];
    }

    /// <summary>From the coefficients of the splines to a vector in the orthonormal basis.</summary>
    public void FromSplines(ReadOnlySpan<double> coefficients, Span<double> vector)
    {
        int split = large.Size(0);
        Span<double> work = stackalloc double[vector.Length];
        for (int i = 0; i < work.Length; i++)
            work[i] = coefficients[PlaceOf(i)];
        large.Overlap.MultiplyTransposed(1, work[..split], vector[..split]);
        small.Overlap.MultiplyTransposed(1, work[split..], vector[split..]);
    }

    /// <summary>Writes an operator as a full matrix in the orthonormal basis.</summary>
    public void WriteDense(SymmetricBand band, Matrix result)
    {
        int split = large.Size(0);
        for (int i = 0; i < result.Rows; i++)
        {
            for (int j = 0; j < result.Columns; j++)
                result[i, j] = band.At(PlaceOf(i), PlaceOf(j));
        }
        for (int side = 0; side < 2; side++)
        {
            for (int i = 0; i < result.Rows; i++)
            {
                large.Overlap.Solve(1, result[i][..split]);
                small.Overlap.Solve(1, result[i][split..]);
            }
            result.TransposeInPlace();
        }
    }

    private static void Spread(SplineBasis component, ReadOnlySpan<double> potential, int offset, SymmetricBand band)
    {
        int size = component.Size(0);
        var products = new Matrix(size, size);
        component.Table.Integrals(potential, 0, 1, products);
        for (int i = 0; i < size; i++)
        {
            var from = products[i][i..Math.Min(size, i + component.Splines.Order)];
            var to = band.Rows[2 * i + offset];
            for (int d = 0; d < from.Length; d++)
                to[2 * d] = from[d];
        }
    }

    private int PlaceOf(int index) => index < large.Size(0) ? 2 * index + 1 : 2 * (index - large.Size(0));

    private SymmetricBand Coupling(double[] factor, bool withSlope)
    {
        const int Points = RadialGrid.PointsPerCell;
        var band = new SymmetricBand(Size, Width);
        var grid = large.Grid;
        Span<double> weighted = stackalloc double[Points];
        Span<double> products = stackalloc double[large.Splines.Order];
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            var ofLarge = withSlope ? large.Table.Slopes(cell) : large.Table.Values(cell);
            for (int j = cell == 0 ? 1 : 0; j < small.Splines.Order; j++)
            {
                var ofSmall = small.Table.Values(cell).Slice(j * Points, Points);
                for (int p = 0; p < Points; p++)
                    weighted[p] = ofSmall[p] * factor[cell * Points + p] * grid.Weights[cell * Points + p];
                RowKernels.Dots(ofLarge, weighted, products);

                // Spline i has the index i − 1 in its basis.
                for (int i = cell == 0 ? 1 : 0; i < products.Length && cell + i <= large.Size(0); i++)
                    band.Add(2 * (cell + j - 1), 2 * (cell + i - 1) + 1, products[i]);
            }
        }
        return band;
    }
}
