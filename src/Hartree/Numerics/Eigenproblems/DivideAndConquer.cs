namespace Hartree.Numerics.Eigenproblems;

/// <summary>
/// The eigenpairs of a symmetric tridiagonal matrix by Cuppen's method: it is torn into small pieces, which are
/// diagonalised and then joined in pairs. Its norm must not be far from 1.
/// </summary>
/// <param name="values">The diagonal, which becomes the eigenvalues in rising order.</param>
/// <param name="vectors">Takes the eigenvectors, a row each.</param>
/// <param name="work">A matrix of the same size, which is overwritten.</param>
/// <param name="pool">The digits do not depend on its size.</param>
internal sealed class DivideAndConquer(double[] values, Matrix vectors, Matrix work, WorkerPool pool)
{
    private const int LargestPiece = 16;

    private readonly int size = values.Length;
    private readonly Matrix mixing = new(values.Length, values.Length);

    /// <param name="offDiagonal">Element k joins rows k and k + 1. It is overwritten.</param>
    public void Diagonalise(double[] offDiagonal)
    {
        int pieces = 1;
        while (pieces * LargestPiece < size)
            pieces *= 2;
        for (int piece = 1; piece < pieces; piece++)
        {
            int tear = Start(piece, pieces);
            values[tear - 1] -= Math.Abs(offDiagonal[tear - 1]);
            values[tear] -= Math.Abs(offDiagonal[tear - 1]);
        }
        vectors.Clear();
        pool.For(pieces, piece => SolvePiece(Start(piece, pieces), Start(piece + 1, pieces), offDiagonal));
        for (int pairs = pieces / 2; pairs > 0; pairs /= 2)
            JoinAll(pairs, offDiagonal);
        Sort();
    }

    private int Start(int piece, int pieces) => (int)((long)size * piece / pieces);

    private void SolvePiece(int first, int end, double[] offDiagonal)
    {
        var own = Matrix.Identity(end - first);
        TridiagonalQr.Diagonalise(values.AsSpan(first..end), offDiagonal.AsSpan(first..(end - 1)), own);
        own.View.CopyTo(vectors.View.Slice(first, first, own.Rows, own.Rows));
    }

    // Threads take a pair each while there are enough, and then share the work of each pair.
    private void JoinAll(int pairs, double[] offDiagonal)
    {
        var (across, within) = pairs >= pool.Size ? (pool, WorkerPool.Alone) : (WorkerPool.Alone, pool);
        across.For(pairs, pair =>
        {
            int first = Start(pair, pairs);
            int tear = Start(2 * pair + 1, 2 * pairs);
            int count = Start(pair + 1, pairs) - first;
            MatrixView Own(Matrix matrix) => matrix.View.Slice(first, first, count, count);
            var join = new TridiagonalJoin(values.AsMemory(first, count), Own(vectors), tear - first);
            join.Run(offDiagonal[tear - 1], Own(work), Own(mixing), within);
        });
    }

    private void Sort()
    {
        int[] order = TridiagonalJoin.Sort(values);
        vectors.CopyTo(work);
        for (int i = 0; i < size; i++)
            work[order[i]].CopyTo(vectors[i]);
    }
}
