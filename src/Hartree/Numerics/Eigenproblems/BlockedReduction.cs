using System.Numerics.Tensors;
using static Hartree.Numerics.Kernels.ReductionKernels;

namespace Hartree.Numerics.Eigenproblems;

/// <summary>
/// Householder's reduction of a symmetric matrix to tridiagonal form, from the last row up. The reflections 1 − v vᵀ of
/// a panel of rows reach the rest of the matrix in one product, as A − Σ (v wᵀ + w vᵀ).
/// </summary>
internal sealed class BlockedReduction
{
    private const int PanelRows = 16;

    // The product of a matrix of at least this size and a vector is cut into parts, however many threads there are.
    private const int LeastSharedSize = 512;
    private const int Parts = 4;

    private readonly int size, stride;
    private readonly WorkerPool pool;

    // The lower triangle of A. Once row k is reduced it holds the vector v that cleared it, and then zeros.
    private readonly MatrixView lower;

    // The rows v₀, w₀, v₁, w₁, … of the panel, and the same with each pair exchanged.
    private readonly MatrixView panel, exchanged;
    private readonly MatrixView partialProducts;
    private readonly double[] coefficients = new double[2 * PanelRows];

    public BlockedReduction(int size, WorkerPool pool)
    {
        this.size = size;
        this.pool = pool;
        // An odd number of cache lines, so that the rows do not compete for the same places in the cache.
        stride = Padded(size) | Padding;
        int rows = Padded(size) + 4 * PanelRows + Parts;
        var storage = new AlignedArray((long)rows * stride).View(0, rows, stride);
        lower = storage.Slice(0, 0, Padded(size), stride);
        panel = storage.Slice(lower.Rows, 0, 2 * PanelRows, stride);
        exchanged = storage.Slice(lower.Rows + panel.Rows, 0, panel.Rows, stride);
        partialProducts = storage.Slice(rows - Parts, 0, Parts, stride);
    }

    /// <summary>Reduces factor × the matrix. Element k of the off-diagonal joins rows k and k + 1.</summary>
    public void Reduce(Matrix matrix, double factor, double[] diagonal, double[] offDiagonal)
    {
        for (int i = 0; i < size; i++)
            TensorPrimitives.Multiply(matrix[i][..(i + 1)], factor, lower[i]);
        for (int end = size; end > 0; end -= PanelRows)
        {
            int rest = Math.Max(0, end - PanelRows);
            for (int i = 0; i < panel.Rows; i++)
                panel[i][..Padded(end)].Clear();
            for (int k = end - 1; k >= rest; k--)
            {
                int done = end - 1 - k;
                diagonal[k] = UpdateRow(k, done);
                if (k == 0)
                    return;
                offDiagonal[k - 1] = MakeReflection(lower[k][..k]);
                ExtendPanel(k, done);
            }
            var left = exchanged.Slice(0, 0, panel.Rows, rest).Transposed;
            Gemm.AddLower(-1, left, panel.Slice(0, 0, panel.Rows, rest), lower.Slice(0, 0, rest, rest), pool);
        }
    }

    /// <summary>Turns eigenvectors of the tridiagonal matrix, a row each, into those of the original.</summary>
    public void TransformBack(Matrix vectors)
    {
        // Wider blocks make faster products, but cost more to prepare.
        int width = size < 200 ? 24 : size < 800 ? 48 : 96;
        var overlaps = new Matrix(size, width);
        var combined = new Matrix(width, size);
        int end = (size - 1) % width + 1;
        for (int first = 0; first < size; first = end, end += width)
        {
            var reflections = lower.Slice(first, 0, end - first, end);
            var joined = combined.View.Slice(0, 0, reflections.Rows, end);
            combined.Clear();
            Gemm.Add(1, JoiningFactor(reflections).View, reflections, joined, pool);
            overlaps.Clear();
            pool.For(pool.Size, part =>
            {
                int top = size * part / pool.Size;
                int rows = size * (part + 1) / pool.Size - top;
                var own = vectors.View.Slice(top, 0, rows, reflections.Columns);
                var along = overlaps.View.Slice(top, 0, rows, reflections.Rows);
                Gemm.Add(1, own, reflections.Transposed, along);
                Gemm.Add(-1, along, joined, own);
            });
        }
    }

    // The upper triangular T with (1 − v₀ v₀ᵀ)(1 − v₁ v₁ᵀ)… = 1 − Vᵀ T V.
    private static Matrix JoiningFactor(MatrixView reflections)
    {
        int count = reflections.Rows;
        var overlaps = new Matrix(count, count);
        Gemm.AddLower(1, reflections, reflections.Transposed, overlaps.View);
        var factor = Matrix.Identity(count);
        for (int i = count - 2; i >= 0; i--)
        {
            for (int j = i + 1; j < count; j++)
                VectorMath.AddScaled(-overlaps[j, i], factor[j], factor[i]);
        }
        return factor;
    }

    // Replaces a row by the v that reflects it onto its last place, and returns the element that it would have there.
    private static double MakeReflection(Span<double> row)
    {
        double last = row[^1];
        double others = VectorMath.Norm(row[..^1]);
        if (others < TridiagonalQr.Tiny)
        {
            row.Clear();
            return last;
        }
        double norm = Math.Sqrt(others * others + last * last);
        double reflected = -Math.CopySign(norm, last);
        row[^1] -= reflected;
        VectorMath.Scale(1 / Math.Sqrt(norm * (norm + Math.Abs(last))), row);
        return reflected;
    }

    // Applies the panel's reflections so far to row k, and takes its diagonal element out.
    private double UpdateRow(int k, int done)
    {
        var earlier = Earlier(done, k + 1);
        for (int i = 0; i < earlier.Rows; i++)
            coefficients[i] = panel[i ^ 1, k];
        SubtractTransposed(earlier, coefficients, lower[k]);
        double diagonal = lower[k, k];
        lower[k][k..].Clear();
        return diagonal;
    }

    // With p = A v for the matrix as the panel has left it, w = p − ½ (p · v) v.
    private void ExtendPanel(int k, int done)
    {
        var v = lower[k][..Padded(k)];
        var w = partialProducts[0][..v.Length];
        MultiplyByRest(k);
        var earlier = Earlier(done, k);
        Multiply(earlier, v, coefficients);
        for (int i = 0; i < earlier.Rows; i += 2)
            coefficients.AsSpan(i, 2).Reverse();
        SubtractTransposed(earlier, coefficients, w);
        w[k..].Clear();
        VectorMath.AddScaled(-0.5 * VectorMath.Dot(w, v), v, w);
        v.CopyTo(panel[2 * done]);
        w.CopyTo(panel[2 * done + 1]);
        w.CopyTo(exchanged[2 * done]);
        v.CopyTo(exchanged[2 * done + 1]);
    }

    // The rows of the panel that are done, filled up with zeros to the shape that the kernels take.
    private MatrixView Earlier(int done, int columns) => panel.Slice(0, 0, (2 * done + 3) & ~3, Padded(columns));

    // Leaves in the first partial product the first k rows and columns times the vector in row k.
    private void MultiplyByRest(int k)
    {
        if (k < LeastSharedSize)
            MultiplyPart(k, 0, 1);
        else
            MultiplyInParts(k);
    }

    private void MultiplyInParts(int k)
    {
        // Every other product runs backward, and so begins with the rows that are still in the cache.
        pool.For(Parts, part => MultiplyPart(k, k % 2 == 0 ? part : Parts - 1 - part, Parts));
        for (int part = 1; part < Parts; part++)
            VectorMath.AddScaled(1, partialProducts[part][..k], partialProducts[0]);
    }

    private void MultiplyPart(int k, int part, int parts)
    {
        // Parts of the triangle with equal areas.
        int Bound(int index) => ((int)(k * Math.Sqrt((double)index / parts)) + 3) & ~3;
        var product = partialProducts[part][..Padded(k)];
        product.Clear();
        AddSymmetric(lower, Bound(part), Bound(part + 1), lower[k], product);
    }
}
