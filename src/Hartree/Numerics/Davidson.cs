namespace Hartree.Numerics;

/// <summary>An eigenpair, with its residual. The value is never below the true one of its rank.</summary>
internal sealed record RitzPair(double Value, double[] Vector, double[] Residual);

/// <summary>The subspace of Davidson's method, for the lowest eigenpairs of a symmetric matrix known only by its products.</summary>
internal sealed class Davidson(Func<double[], double[]> multiply)
{
    /// <summary>So many of the lowest pairs survive when a full space is cut back.</summary>
    public const int Kept = 16;

    private const int LargestSpace = 48;

    private List<double[]> space = [], products = [];
    private Matrix projected = new(LargestSpace, LargestSpace);
    private SymmetricEigen? eigen;

    public int Size => space.Count;

    /// <summary>How many times the matrix was applied.</summary>
    public int Products { get; private set; }

    /// <summary>The pair of a rank, from 0.</summary>
    public RitzPair this[int rank]
    {
        get
        {
            double[] vector = Combine(rank, space), residual = Combine(rank, products);
            VectorMath.AddScaled(-eigen!.Values[rank], vector, residual);
            return new(eigen.Values[rank], vector, residual);
        }
    }

    /// <summary>Widens the space by a direction, which it then owns. False if that is in the space already.</summary>
    public bool Add(double[] direction)
    {
        if (space.Count == LargestSpace)
        {
            var lowest = Enumerable.Range(0, Kept);
            (space, products) = ([.. lowest.Select(k => Combine(k, space))], [.. lowest.Select(k => Combine(k, products))]);
            projected = Matrix.Of(LargestSpace, LargestSpace, (i, j) => i == j ? eigen!.Values[i] : 0);
            Diagonalise();
        }
        double before = VectorMath.Norm(direction);
        for (int pass = 0; pass < 2; pass++)
            space.ForEach(earlier => VectorMath.AddScaled(-VectorMath.Dot(earlier, direction), earlier, direction));
        double length = VectorMath.Norm(direction);
        if (!(length > 1e-8 * before))
            return false;
        VectorMath.Scale(1 / length, direction);
        space.Add(direction);
        products.Add(multiply(direction));
        Products++;
        for (int i = 0, last = space.Count - 1; i <= last; i++)
            projected[i, last] = projected[last, i] = VectorMath.Dot(space[i], products[last]);
        Diagonalise();
        return true;
    }

    private void Diagonalise() => eigen = SymmetricEigen.Of(Matrix.Of(Size, Size, (i, j) => projected[i, j]));

    private double[] Combine(int rank, List<double[]> vectors)
    {
        var sum = new double[vectors[0].Length];
        for (int i = 0; i < vectors.Count; i++)
            VectorMath.AddScaled(eigen!.Vectors[rank, i], vectors[i], sum);
        return sum;
    }
}
