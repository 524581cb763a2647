namespace Hartree.Numerics;

/// <summary>A dense matrix stored by rows. Sets of vectors (orbitals, eigenvectors) are always its rows.</summary>
internal sealed class Matrix(int rows, int columns)
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Data { get; } = new double[checked(rows * columns)];

    public ref double this[int row, int column] => ref Data[row * Columns + column];

    public Span<double> this[int row] => Data.AsSpan(row * Columns, Columns);

    public static Matrix Identity(int size)
    {
        var identity = new Matrix(size, size);
        for (int i = 0; i < size; i++)
            identity[i, i] = 1;
        return identity;
    }

    public static Matrix operator *(Matrix a, Matrix b)
    {
        var product = new Matrix(a.Rows, b.Columns);
        Gemm.Multiply(a, b, product);
        return product;
    }

    public Matrix Clone()
    {
        var copy = new Matrix(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(Matrix destination) => Data.AsSpan().CopyTo(destination.Data);

    public void Clear() => Array.Clear(Data);

    /// <summary>vᵀ M v.</summary>
    public double Expectation(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int i = 0; i < Rows; i++)
            sum += vector[i] * VectorMath.Dot(this[i], vector);
        return sum;
    }

    public Matrix Transposed()
    {
        var transpose = new Matrix(Columns, Rows);
        TransposeTo(transpose);
        return transpose;
    }

    public void TransposeTo(Matrix destination)
    {
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
                destination[j, i] = this[i, j];
        }
    }
}
