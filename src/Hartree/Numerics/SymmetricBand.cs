namespace Hartree.Numerics;

/// <summary>
/// A symmetric band matrix, which need not be definite. Its vectors have <see cref="PaddedSize"/> elements, of which
/// those past the size are zero, so that no loop has to mind the end.
/// </summary>
/// <param name="size">The number of rows.</param>
/// <param name="width">The number of diagonals from the main one outward that are not zero.</param>
internal sealed class SymmetricBand(int size, int width)
{
    /// <summary>Row i holds A[i, i], A[i, i + 1], and so on.</summary>
    public Matrix Rows { get; } = new(size + width, width);

    public int Size => size;

    public int PaddedSize => size + width;

    public double At(int i, int j) => Math.Abs(i - j) < width ? Rows[Math.Min(i, j), Math.Abs(i - j)] : 0;

    /// <summary>Adds to A[i, j] and to its mirror image.</summary>
    public void Add(int i, int j, double value) => Rows[Math.Min(i, j), Math.Abs(i - j)] += value;

    public void Add(double factor, SymmetricBand other) => VectorMath.AddScaled(factor, other.Rows.Data, Rows.Data);

    /// <summary>y = A x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> y)
    {
        y.Clear();
        for (int i = 0; i < size; i++)
        {
            y[i] += VectorMath.Dot(Rows[i], x[i..]);
            VectorMath.AddScaled(x[i], Rows[i][1..], y.Slice(i + 1, width - 1));
        }
    }

    /// <summary>
    /// Replaces A by its factors L D Lᵀ, with no pivoting, and returns the number of negative pivots. By Sylvester's
    /// law that is the number of negative eigenvalues.
    /// </summary>
    public int Factor()
    {
        int negative = 0;
        for (int i = 0; i < size; i++)
        {
            var row = Rows[i];
            negative += row[0] < 0 ? 1 : 0;
            double inverse = 1 / row[0];
            for (int d = 1; d < width; d++)
                VectorMath.AddScaled(-row[d] * inverse, row[d..], Rows[i + d][..(width - d)]);
            row[0] = inverse;
        }
        return negative;
    }

    /// <summary>After <see cref="Factor"/>: x becomes A⁻¹ x.</summary>
    public void Solve(Span<double> x)
    {
        for (int i = 0; i < size; i++)
            VectorMath.AddScaled(-x[i] * Rows[i, 0], Rows[i][1..], x.Slice(i + 1, width - 1));
        for (int i = size - 1; i >= 0; i--)
            x[i] = (x[i] - VectorMath.Dot(Rows[i][1..], x[(i + 1)..])) * Rows[i, 0];
    }
}
