using System.Numerics.Tensors;

namespace Hartree.Numerics.Eigenproblems;

/// <summary>
/// Eigenvalues and eigenvectors of a real symmetric matrix. An instance is a workspace.
/// <para>
/// A small or a graded matrix takes Householder reduction and implicit QR steps, which allocate nothing. Both run from
/// the top left, so a graded matrix keeps its small eigenvalues best when its large elements are there.
/// </para>
/// <para>
/// Any other takes <see cref="BlockedReduction"/> and <see cref="DivideAndConquer"/>. These are many times faster, but
/// the error of every eigenvalue is the rounding of the largest. The digits do not depend on the number of threads.
/// </para>
/// </summary>
internal sealed class SymmetricEigen(int size, WorkerPool? pool = null)
{
    private const int LeastBlockedSize = 96;

    // A matrix is graded if one in ten of its diagonal elements is below this share of the largest, and not zero.
    private const double GradedShare = 1e-5;

    // QR gains most if the largest is in the leading rows, as for B-splines. There a milder grading counts.
    private const double LeadingGradedShare = 0.02;
    private const int LeadingRows = 8;

    private readonly Matrix work = new(size, size);
    private readonly double[] offDiagonal = new double[size];
    private readonly double[] scratch = new double[size];
    private BlockedReduction? reduction;
    private DivideAndConquer? division;

    /// <summary>In rising order.</summary>
    public double[] Values { get; } = new double[size];

    /// <summary>Row i belongs to <c>Values[i]</c>.</summary>
    public Matrix Vectors { get; } = new(size, size);

    public static SymmetricEigen Of(Matrix matrix, WorkerPool? pool = null)
    {
        var eigen = new SymmetricEigen(matrix.Rows, pool);
        eigen.Decompose(matrix);
        return eigen;
    }

    /// <summary>A matrix that holds NaN gives NaN, and does not hang.</summary>
    public void Decompose(Matrix matrix)
    {
        if (size >= LeastBlockedSize && !IsGraded(matrix))
        {
            DecomposeByBlocks(matrix);
            return;
        }
        matrix.CopyTo(work);
        Tridiagonalise();
        AccumulateReflections();
        TridiagonalQr.Diagonalise(Values, offDiagonal, Vectors);
        Sort();
    }

    private bool IsGraded(Matrix matrix)
    {
        double[] sizes = scratch;
        int largest = 0;
        for (int i = 0; i < size; i++)
        {
            sizes[i] = Math.Abs(matrix[i, i]);
            largest = sizes[i] > sizes[largest] ? i : largest;
        }
        double limit = sizes[largest] * (largest < LeadingRows ? LeadingGradedShare : GradedShare);
        int small = 0;
        foreach (double element in sizes)
            small += element > 0 && element < limit ? 1 : 0;
        return 10 * small >= size;
    }

    private void DecomposeByBlocks(Matrix matrix)
    {
        double largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(matrix.Data));
        if (!double.IsFinite(largest))
        {
            Array.Fill(Values, double.NaN);
            Array.Fill(Vectors.Data, double.NaN);
            return;
        }
        // A power of two, which brings the largest element near 1 without rounding.
        double unit = Math.ScaleB(1, Math.ILogB(Math.Max(largest, 1e-300)));
        var threads = pool ?? WorkerPool.Alone;
        reduction ??= new BlockedReduction(size, threads);
        division ??= new DivideAndConquer(Values, Vectors, work, threads);
        reduction.Reduce(matrix, 1 / unit, Values, offDiagonal);
        division.Diagonalise(offDiagonal);
        reduction.TransformBack(Vectors);
        VectorMath.Scale(unit, Values);
    }

    // Leaves in row k, right of the diagonal, the vector v of the reflection 1 − v vᵀ that cleared that row.
    private void Tridiagonalise()
    {
        for (int k = 0; k < size; k++)
        {
            Values[k] = work[k, k];
            var v = work[k][(k + 1)..];
            double norm = VectorMath.Norm(v);
            if (v.Length < 2 || norm < TridiagonalQr.Tiny)
            {
                offDiagonal[k] = v.IsEmpty ? 0 : v[0];
                v.Clear();
                continue;
            }
            offDiagonal[k] = -Math.CopySign(norm, v[0]);
            double scale = 1 / Math.Sqrt(norm * (norm + Math.Abs(v[0])));
            v[0] -= offDiagonal[k];
            VectorMath.Scale(scale, v);
            var p = scratch.AsSpan(0, v.Length);
            for (int i = 0; i < v.Length; i++)
                p[i] = VectorMath.Dot(v, work[k + 1 + i][(k + 1)..]);
            VectorMath.AddScaled(-0.5 * VectorMath.Dot(p, v), v, p);
            for (int i = 0; i < v.Length; i++)
                VectorMath.AddScaled(-v[i], p, -p[i], v, work[k + 1 + i][(k + 1)..]);
        }
    }

    private void AccumulateReflections()
    {
        Vectors.Clear();
        for (int k = size - 1; k >= 0; k--)
        {
            Vectors[k, k] = 1;
            var v = work[k][(k + 1)..];
            for (int i = 0; i < v.Length; i++)
                scratch[i] = VectorMath.Dot(v, Vectors[k + 1 + i][(k + 1)..]);
            for (int i = 0; i < v.Length; i++)
                VectorMath.AddScaled(-scratch[i], v, Vectors[k + 1 + i][(k + 1)..]);
        }
    }

    private void Sort()
    {
        for (int i = 0; i < size; i++)
        {
            int lowest = i;
            for (int j = i + 1; j < size; j++)
                lowest = Values[j] < Values[lowest] ? j : lowest;
            if (lowest == i)
                continue;
            double displaced = Values[i];
            Values[i] = Values[lowest];
            Values[lowest] = displaced;
            Vectors[i].CopyTo(scratch);
            Vectors[lowest].CopyTo(Vectors[i]);
            scratch.CopyTo(Vectors[lowest]);
        }
    }
}
