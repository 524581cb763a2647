namespace Hartree.Numerics.Eigenproblems;

/// <summary>
/// One step of <see cref="DivideAndConquer"/>: the eigenpairs of a tridiagonal matrix from those of its two halves.
/// Over their eigenvectors it is D + ρ z zᵀ.
/// </summary>
/// <param name="values">The eigenvalues of the halves, which become those of the whole, in no order.</param>
/// <param name="vectors">Their eigenvectors, as two blocks on the diagonal. They become those of the whole.</param>
/// <param name="half">The size of the first half.</param>
internal sealed class TridiagonalJoin(Memory<double> values, MatrixView vectors, int half)
{
    // A coupling below this share of the norm is dropped.
    private const double Negligible = 4e-16;

    private readonly int size = values.Length;
    private readonly double[] d = values.ToArray();
    private readonly double[] z = new double[values.Length];
    private readonly Support[] supports = new Support[values.Length];

    // The rows that mix, by rising value, and those that are eigenvectors of the whole already.
    private readonly List<int> coupled = new(values.Length);
    private readonly List<int> deflated = [];

    // Where a row is not zero.
    private enum Support { FirstHalf, Both, SecondHalf }

    /// <summary>Sorts numbers, and returns the place that each came from.</summary>
    public static int[] Sort(double[] numbers)
    {
        int[] order = [.. Enumerable.Range(0, numbers.Length)];
        Array.Sort(numbers, order);
        return order;
    }

    /// <param name="coupling">The element between the halves. Its size was taken off the diagonal beside it.</param>
    /// <param name="copies">Space of the size of the vectors.</param>
    /// <param name="mixing">More such space.</param>
    /// <param name="pool">The digits do not depend on its size.</param>
    public void Run(double coupling, MatrixView copies, MatrixView mixing, WorkerPool pool)
    {
        for (int i = 0; i < size; i++)
        {
            double atTear = i < half ? vectors[i, half - 1] : Math.CopySign(1, coupling) * vectors[i, half];
            z[i] = Math.Sqrt(0.5) * atTear;
            supports[i] = i < half ? Support.FirstHalf : Support.SecondHalf;
        }
        double rho = 2 * Math.Abs(coupling);
        Deflate(rho);
        int count = coupled.Count;
        // With the rows grouped by support, the product can leave out their zeros.
        int[] firstOnly = Ranks(Support.FirstHalf);
        int[] secondOnly = Ranks(Support.SecondHalf);
        int[] grouped = [.. firstOnly, .. Ranks(Support.Both), .. secondOnly];
        for (int i = 0; i < size; i++)
            vectors[i < count ? coupled[grouped[i]] : deflated[i - count]].CopyTo(copies[i]);
        for (int i = count; i < size; i++)
        {
            copies[i].CopyTo(vectors[i]);
            values.Span[i] = d[deflated[i - count]];
        }
        var equation = new SecularEquation(OfCoupled(d), OfCoupled(z), rho, pool);
        equation.WriteVectors(grouped, mixing);
        for (int i = 0; i < count; i++)
        {
            values.Span[i] = equation.Root(i);
            vectors[i].Clear();
        }
        Mix(0, count - secondOnly.Length, 0, half);
        Mix(firstOnly.Length, count - firstOnly.Length, half, size - half);

        void Mix(int top, int rows, int left, int columns)
        {
            var old = copies.Slice(top, left, rows, columns);
            Gemm.Add(1, mixing.Slice(0, top, count, rows), old, vectors.Slice(0, left, count, columns), pool);
        }
    }

    // Sets aside the rows with a negligible z, and one of each two whose values are too close to tell apart.
    private void Deflate(double rho)
    {
        double[] sorted = [.. d];
        int[] order = Sort(sorted);
        double norm = Math.Max(Math.Max(-sorted[0], sorted[^1]), Math.Max(rho, 1));
        double tolerance = Negligible * norm;
        foreach (int row in order)
        {
            if (rho * Math.Abs(z[row]) <= tolerance)
            {
                deflated.Add(row);
            }
            else if (coupled.Count > 0 && Decouple(coupled[^1], row, tolerance))
            {
                deflated.Add(coupled[^1]);
                coupled[^1] = row;
            }
            else
            {
                coupled.Add(row);
            }
        }
    }

    // Rotates all of z from one row into the next, if the element that this puts between them is negligible.
    private bool Decouple(int row, int next, double tolerance)
    {
        double square = z[row] * z[row] + z[next] * z[next];
        double gap = d[next] - d[row];
        if (Math.Abs(gap * z[row] * z[next]) > tolerance * square)
            return false;
        double length = Math.Sqrt(square);
        double cos = z[next] / length;
        double sin = -z[row] / length;
        VectorMath.Rotate(cos, sin, vectors[row], vectors[next]);
        d[row] += sin * sin * gap;
        d[next] -= sin * sin * gap;
        z[next] = length;
        if (supports[row] != supports[next])
            supports[next] = Support.Both;
        return true;
    }

    // The places among the coupled rows of those with one support.
    private int[] Ranks(Support support)
    {
        List<int> ranks = new(coupled.Count);
        for (int rank = 0; rank < coupled.Count; rank++)
        {
            if (supports[coupled[rank]] == support)
                ranks.Add(rank);
        }
        return [.. ranks];
    }

    private double[] OfCoupled(double[] ofRows)
    {
        var selected = new double[coupled.Count];
        for (int rank = 0; rank < selected.Length; rank++)
            selected[rank] = ofRows[coupled[rank]];
        return selected;
    }
}
