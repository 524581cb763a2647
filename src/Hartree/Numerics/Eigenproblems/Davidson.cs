namespace Hartree.Numerics.Eigenproblems;

/// <summary>An eigenpair, with its residual. The value is never below the true one of its rank.</summary>
internal sealed record RitzPair(double Value, double[] Vector, double[] Residual);

/// <summary>
/// The subspace of Davidson's method, for the lowest eigenpairs of a symmetric matrix known only by its products.
/// </summary>
internal sealed class Davidson(Func<double[], double[]> multiply)
{
    /// <summary>This many of the lowest pairs are kept when a full space is cut back.</summary>
    public const int Kept = 16;

    private const int LargestSpace = 48;

    private List<double[]> space = [];
    private List<double[]> products = [];
    private Matrix projected = new(LargestSpace, LargestSpace);
    private SymmetricEigen eigen = new(0);

    public int Size => space.Count;

    /// <summary>How many times the matrix was applied.</summary>
    public int Products { get; private set; }

    /// <summary>The approximate eigenpair of a rank. The lowest has rank 0.</summary>
    public RitzPair this[int rank]
    {
        get
        {
            double[] vector = Combine(rank, space);
            double[] residual = Combine(rank, products);
            VectorMath.AddScaled(-eigen.Values[rank], vector, residual);
            return new(eigen.Values[rank], vector, residual);
        }
    }

    /// <summary>Widens the space by a direction, which it then owns. False if that is in the space already.</summary>
    public bool Add(double[] direction)
    {
        if (space.Count == LargestSpace)
            Restart();
        if (!Orthogonality.MakeOrthonormal(direction, space))
            return false;
        space.Add(direction);
        products.Add(multiply(direction));
        Products++;
        int last = space.Count - 1;
        for (int i = 0; i <= last; i++)
        {
            double element = VectorMath.Dot(space[i], products[last]);
            projected[i, last] = element;
            projected[last, i] = element;
        }
        Diagonalise();
        return true;
    }

    // Cuts the space back to its lowest eigenvectors.
    private void Restart()
    {
        var lowest = Enumerable.Range(0, Kept);
        space = [.. lowest.Select(rank => Combine(rank, space))];
        products = [.. lowest.Select(rank => Combine(rank, products))];
        projected = Matrix.Of(LargestSpace, LargestSpace, (i, j) => i == j ? eigen.Values[i] : 0);
        Diagonalise();
    }

    private void Diagonalise() => eigen = SymmetricEigen.Of(Matrix.Of(Size, Size, (i, j) => projected[i, j]));

    private double[] Combine(int rank, List<double[]> vectors)
    {
        var sum = new double[vectors[0].Length];
        for (int i = 0; i < vectors.Count; i++)
            VectorMath.AddScaled(eigen.Vectors[rank, i], vectors[i], sum);
        return sum;
    }
}
