using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Tests.Numerics;

public class LinearAlgebraTests
{
    private static Matrix RandomMatrix(Random random, int rows, int columns)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < matrix.Data.Length; i++)
            matrix.Data[i] = random.NextDouble() - 0.5;
        return matrix;
    }

    [Fact]
    public void ProductsMatchThePlainSum()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int rows = random.Next(0, 14);
            int inner = random.Next(0, trial % 10 == 0 ? 300 : 12);
            int columns = random.Next(0, 27);
            Matrix a = RandomMatrix(random, rows, inner);
            Matrix b = RandomMatrix(random, inner, columns);
            Matrix product = a * b;
            Matrix viaTranspose = RandomMatrix(random, rows, columns);
            Gemm.MultiplyTransposed(a.Transposed(), b, viaTranspose);
            for (int i = 0; i < rows; i++)
            {
                for (int j = 0; j < columns; j++)
                {
                    double sum = Enumerable.Range(0, inner).Sum(p => a[i, p] * b[p, j]);
                    Assert.Equal(sum, product[i, j], 1e-13);
                    Assert.Equal(sum, viaTranspose[i, j], 1e-13);
                }
            }
        }
    }

    [Theory]
    [InlineData(0, 3, 2)]
    [InlineData(3, 0, 2)]
    [InlineData(5, 21, 37)]
    [InlineData(30, 43, 17)]
    public void TransposesAndProductsWithThemMatchPlainLoops(int rows, int inner, int columns)
    {
        var random = new Random(rows);
        var a = RandomMatrix(random, rows, inner);
        var b = RandomMatrix(random, columns, inner);
        var transpose = Matrix.Of(inner, columns, (i, j) => b[j, i]);
        Assert.Equal(transpose.Data, b.Transposed().Data);
        var product = RandomMatrix(random, rows, columns);
        Gemm.MultiplyByTransposed(a, b, product);
        Assert.All((a * transpose).Data.Zip(product.Data), pair => Assert.Equal(pair.First, pair.Second, 1e-13));
    }

    [Fact]
    public void VectorKernelsMatchPlainLoops()
    {
        var random = new Random(2);
        for (int n = 0; n < 40; n++)
        {
            double[] x = RandomMatrix(random, 1, n).Data;
            double[] y = RandomMatrix(random, 1, n).Data;
            double[] z = RandomMatrix(random, 1, n).Data;
            Assert.Equal(x.Zip(y).Sum(p => p.First * p.Second), VectorMath.Dot(x, y), 1e-14);
            Assert.Equal(x.Zip(y, z).Sum(p => p.First * p.Second * p.Third), VectorMath.Dot(x, y, z), 1e-14);
            double fourfold = x.Zip(y, z).Sum(p => p.First * p.Second * p.Third * p.First);
            Assert.Equal(fourfold, VectorMath.Dot(x, y, z, x), 1e-14);
            double[] sum = [.. z], u = [.. x], v = [.. y];
            VectorMath.AddScaled(2, x, sum);
            VectorMath.AddScaled(3, x, 5, y, sum);
            VectorMath.AddProduct(7, x, y, sum);
            VectorMath.Rotate(0.6, 0.8, u, v);
            for (int i = 0; i < n; i++)
            {
                Assert.Equal(z[i] + 5 * x[i] + 5 * y[i] + 7 * x[i] * y[i], sum[i], 1e-14);
                Assert.Equal(0.6 * x[i] + 0.8 * y[i], u[i], 1e-15);
                Assert.Equal(0.6 * y[i] - 0.8 * x[i], v[i], 1e-15);
            }
        }
    }

    [Theory]
    [InlineData("random")]
    [InlineData("graded")]
    [InlineData("degenerate")]
    [InlineData("zero")]
    public void EigenvectorsAreOrthonormalAndRebuildTheMatrix(string kind)
    {
        var random = new Random(3);
        foreach (int n in new[] { 0, 1, 2, 3, 7, 20, 61 })
        {
            var matrix = new Matrix(n, n);
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    matrix[i, j] = matrix[j, i] = kind switch
                    {
                        "random" => random.NextDouble() - 0.5,
                        "graded" => (random.NextDouble() - 0.5) * Math.Pow(0.7, i + j),
                        "degenerate" => i % 3 == j % 3 ? 1 : 0,
                        _ => 0,
                    };
                }
            }
            var eigen = SymmetricEigen.Of(matrix);
            Matrix overlap = eigen.Vectors * eigen.Vectors.Transposed();
            Matrix diagonal = eigen.Vectors * matrix * eigen.Vectors.Transposed();
            Assert.Equal(eigen.Values.Order(), eigen.Values);
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < n; j++)
                {
                    Assert.Equal(i == j ? 1 : 0, overlap[i, j], 1e-13);
                    Assert.Equal(i == j ? eigen.Values[i] : 0, diagonal[i, j], 1e-12);
                }
            }
        }
    }
}
