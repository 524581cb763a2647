namespace Hartree.Numerics;

/// <summary>An eigenpair, with the length of its residual. The value is never below the true lowest one.</summary>
internal sealed record RitzPair(double Value, double[] Vector, double Residual, int Products);

/// <summary>Davidson's method for the lowest eigenpair of a symmetric matrix that is known only by its products.</summary>
internal static class Davidson
{
    private const int LargestSpace = 48, KeptOnRestart = 8;

    /// <param name="multiply">The matrix times a vector.</param>
    /// <param name="precondition">From a residual and its Ritz value to a new direction.</param>
    /// <param name="start">It must have some part along the eigenvector.</param>
    /// <param name="isEnough">Says when to stop.</param>
    public static RitzPair Lowest(
        Func<double[], double[]> multiply, Func<double[], double, double[]> precondition, double[] start, Func<RitzPair, bool> isEnough)
    {
        List<double[]> space = [], products = [];
        var projected = new Matrix(LargestSpace, LargestSpace);
        double[] next = [.. start];
        Orthonormalise(next, space);
        for (int count = 1; ; count++)
        {
            space.Add(next);
            products.Add(multiply(next));
            for (int i = 0, last = space.Count - 1; i <= last; i++)
                projected[i, last] = projected[last, i] = VectorMath.Dot(space[i], products[last]);
            var eigen = SymmetricEigen.Of(Matrix.Of(space.Count, space.Count, (i, j) => projected[i, j]));
            double[] vector = Combine(eigen.Vectors[0], space), residual = Combine(eigen.Vectors[0], products);
            VectorMath.AddScaled(-eigen.Values[0], vector, residual);
            var pair = new RitzPair(eigen.Values[0], vector, VectorMath.Norm(residual), count);
            if (isEnough(pair) || !double.IsFinite(pair.Residual))
                return pair;
            if (space.Count == LargestSpace)
            {
                var lowest = Enumerable.Range(0, KeptOnRestart);
                (space, products) = ([.. lowest.Select(k => Combine(eigen.Vectors[k], space))], [.. lowest.Select(k => Combine(eigen.Vectors[k], products))]);
                projected = Matrix.Of(LargestSpace, LargestSpace, (i, j) => i == j ? eigen.Values[i] : 0);
            }
            // If nothing is new even in the residual, the space is the whole one.
            if (!Orthonormalise(next = precondition(residual, pair.Value), space) && !Orthonormalise(next = residual, space))
                return pair with { Residual = 0 };
        }
    }

    private static double[] Combine(ReadOnlySpan<double> weights, List<double[]> vectors)
    {
        var sum = new double[vectors[0].Length];
        for (int i = 0; i < vectors.Count; i++)
            VectorMath.AddScaled(weights[i], vectors[i], sum);
        return sum;
    }

    private static bool Orthonormalise(double[] vector, List<double[]> space)
    {
        double before = VectorMath.Norm(vector);
        for (int pass = 0; pass < 2; pass++)
            space.ForEach(earlier => VectorMath.AddScaled(-VectorMath.Dot(earlier, vector), earlier, vector));
        double length = VectorMath.Norm(vector);
        VectorMath.Scale(1 / length, vector);
        return length > 1e-8 * before;
    }
}
