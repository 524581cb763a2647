using Hartree.Numerics.Kernels;

namespace Hartree.Numerics;

/// <summary>
/// S = U Uᵀ for a positive definite band matrix, with U upper triangular. Factoring from the last row up makes every
/// trailing block of U the factor of the same block of S, so one factorisation serves a basis from which leading
/// functions are dropped. Each method takes the index at which that block starts.
/// </summary>
internal sealed class BandCholesky
{
    // Row i holds U[i, i], U[i, i + 1], ..., with the diagonal element inverted.
    private readonly Matrix band;

    /// <param name="matrix">S.</param>
    /// <param name="bandWidth">The number of diagonals from the main one outward that are not zero.</param>
    public BandCholesky(Matrix matrix, int bandWidth)
    {
        band = new Matrix(matrix.Rows, bandWidth);
        for (int i = matrix.Rows - 1; i >= 0; i--)
        {
            int width = Width(i);
            for (int d = width - 1; d >= 0; d--)
            {
                double rest = matrix[i, i + d] - VectorMath.Dot(band[i][(d + 1)..width], band[i + d][1..]);
                band[i, d] = d > 0 ? rest * band[i + d, 0] : 1 / Math.Sqrt(rest);
            }
        }
    }

    /// <summary>x becomes U⁻¹ x.</summary>
    public void Solve(int start, Span<double> x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            var row = band[start + i][..Width(start + i)];
            double sum = x[i];
            for (int d = row.Length - 1; d > 0; d--)
                sum -= row[d] * x[i + d];
            x[i] = sum * row[0];
        }
    }

    /// <summary>x becomes U⁻ᵀ x.</summary>
    public void SolveTransposed(int start, Span<double> x)
    {
        double[] factors = band.Data;
        // Going down a column of U moves this far in the band.
        int stride = band.Columns - 1;
        for (int i = 0; i < x.Length; i++)
        {
            // The newest element comes last, so that the sum need not wait for it.
            double sum = x[i];
            int first = Math.Max(0, i - stride);
            int at = (start + first) * (stride + 1) + i - first;
            for (int j = first; j < i; j++)
            {
                sum -= factors[at] * x[j];
                at += stride;
            }
            x[i] = sum * band[start + i, 0];
        }
    }

    /// <summary>y = U x.</summary>
    public void Multiply(int start, ReadOnlySpan<double> x, Span<double> y)
    {
        for (int i = 0; i < x.Length; i++)
        {
            var row = band[start + i][..Width(start + i)];
            y[i] = x[i] / row[0] + VectorMath.Dot(row[1..], x[(i + 1)..]);
        }
    }

    /// <summary>y = Uᵀ x.</summary>
    public void MultiplyTransposed(int start, ReadOnlySpan<double> x, Span<double> y)
    {
        y.Clear();
        for (int i = 0; i < x.Length; i++)
        {
            var row = band[start + i][..Width(start + i)];
            y[i] += x[i] / row[0];
            for (int d = 1; d < row.Length; d++)
                y[i + d] += row[d] * x[i];
        }
    }

    /// <summary>A symmetric A becomes U⁻¹ A U⁻ᵀ.</summary>
    public void Transform(int start, Matrix a)
    {
        SolveColumns(start, a);
        a.TransposeInPlace();
        SolveColumns(start, a);
    }

    /// <summary>A becomes U⁻¹ A.</summary>
    public void SolveColumns(int start, Matrix a)
    {
        for (int i = a.Rows - 1; i >= 0; i--)
        {
            var row = band[start + i][..Width(start + i)];
            RowKernels.Combine(row[0], -row[0], row[1..], a.Data.AsSpan((i + 1) * a.Columns), a[i]);
        }
    }

    private int Width(int row) => Math.Min(band.Columns, band.Rows - row);
}
