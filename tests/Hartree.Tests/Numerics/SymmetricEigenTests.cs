using System.Numerics.Tensors;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Numerics.Kernels;

namespace Hartree.Tests.Numerics;

/// <summary>Matrices that are large enough for the blocked method.</summary>
public class SymmetricEigenTests
{
    [Theory]
    [InlineData("random")]
    [InlineData("huge")]
    [InlineData("tiny")]
    [InlineData("zero")]
    [InlineData("diagonal")]
    [InlineData("rank three")]
    [InlineData("projector")]
    [InlineData("clustered")]
    [InlineData("geometric")]
    [InlineData("chain")]
    [InlineData("glued Wilkinson")]
    [InlineData("weakly coupled")]
    [InlineData("graded")]
    public void EigenvectorsAreOrthonormalAndLeaveNoResidual(string kind)
    {
        foreach (int n in (int[])[96, 97, 131, 258])
        {
            var matrix = Example(kind, n);
            AssertSolves(matrix, SymmetricEigen.Of(matrix));
        }
    }

    [Fact]
    public void AChainHasItsExactLevels()
    {
        const int N = 300;
        double[] values = SymmetricEigen.Of(Example("chain", N)).Values;
        for (int k = 0; k < N; k++)
            Assert.Equal(2 - 2 * Math.Cos((k + 1) * Math.PI / (N + 1)), values[k], 1e-14);
    }

    [Fact]
    public void ThreadsAndAUsedWorkspaceGiveTheSameDigits()
    {
        const int N = 803;
        var matrix = Example("random", N);
        var alone = SymmetricEigen.Of(matrix);
        AssertSolves(matrix, alone);
        using var pool = new WorkerPool(3);
        var shared = SymmetricEigen.Of(Example("rank three", N), pool);
        shared.Decompose(matrix);
        Assert.Equal(alone.Values, shared.Values);
        Assert.True(alone.Vectors.Data.AsSpan().SequenceEqual(shared.Vectors.Data));
    }

    [Fact]
    public void ALargeGradedMatrixKeepsItsSmallEigenvalues()
    {
        // The hydrogen atom by differences on a logarithmic grid, whose largest level is above 10²⁰ hartree.
        const int N = 400;
        const double Step = 0.063;
        double R(int i) => 60 * Math.Exp(Step * (i - N));
        double kinetic = 0.5 / (Step * Step);
        var matrix = Matrix.Of(N, N, (i, j) => Math.Abs(i - j) switch
        {
            0 => (2 * kinetic + 0.125) / (R(i) * R(i)) - 1 / R(i),
            1 => -kinetic / (R(i) * R(j)),
            _ => 0,
        });
        double[] values = SymmetricEigen.Of(matrix).Values;
        Assert.Equal(-0.5, values[0], 1e-3);
        Assert.Equal(-0.125, values[1], 1e-3);
        for (int k = 0; k < 3; k++)
        {
            Assert.Equal(k, LevelsBelow(matrix, values[k] - 1e-10));
            Assert.Equal(k + 1, LevelsBelow(matrix, values[k] + 1e-10));
        }
    }

    [Theory]
    [InlineData(20, double.NaN)]
    [InlineData(120, double.NaN)]
    [InlineData(120, double.PositiveInfinity)]
    public void WhatIsNotFiniteGivesNaNAndDoesNotSpoilTheWorkspace(int n, double element)
    {
        var matrix = Example("random", n);
        var spoilt = matrix.Clone();
        spoilt[3, 7] = element;
        spoilt[7, 3] = element;
        var eigen = SymmetricEigen.Of(spoilt);
        Assert.Contains(eigen.Values, double.IsNaN);
        eigen.Decompose(matrix);
        AssertSolves(matrix, eigen);
    }

    [Theory]
    [InlineData("random", 60)]
    [InlineData("graded", 130)]
    [InlineData("steep start", 130)]
    public void SmallAndGradedMatricesAllocateNothing(string kind, int n)
    {
        var matrix = Example(kind, n);
        var eigen = SymmetricEigen.Of(matrix);
        long before = GC.GetAllocatedBytesForCurrentThread();
        eigen.Decompose(matrix);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void TheKernelsOfTheReductionMatchPlainLoops()
    {
        const int N = 24;
        var random = new Random(4);
        var a = Matrix.Of(N, N, (_, _) => random.NextDouble() - 0.5);
        double[] x = a[5].ToArray();
        var results = new Matrix(3, N);
        ReductionKernels.AddSymmetric(a.View, 0, 12, x, results[0]);
        ReductionKernels.AddSymmetric(a.View, 12, N, x, results[0]);
        ReductionKernels.Multiply(a.View, x, results[1]);
        ReductionKernels.SubtractTransposed(a.View, x, results[2]);
        var all = Enumerable.Range(0, N);
        for (int i = 0; i < N; i++)
        {
            Assert.Equal(all.Sum(j => a[Math.Max(i, j), Math.Min(i, j)] * x[j]), results[0, i], 1e-14);
            Assert.Equal(all.Sum(j => a[i, j] * x[j]), results[1, i], 1e-14);
            Assert.Equal(all.Sum(j => -a[j, i] * x[j]), results[2, i], 1e-14);
        }
    }

    private static void AssertSolves(Matrix matrix, SymmetricEigen eigen)
    {
        int n = matrix.Rows;
        Assert.Equal(eigen.Values.Order(), eigen.Values);
        Assert.InRange(Orthogonality.Error(eigen.Vectors), 0, 2e-14);
        var residuals = eigen.Vectors * matrix;
        for (int i = 0; i < n; i++)
            VectorMath.AddScaled(-eigen.Values[i], eigen.Vectors[i], residuals[i]);
        double norm = eigen.Values.Max(Math.Abs);
        Assert.InRange(Math.Abs(TensorPrimitives.MaxMagnitude<double>(residuals.Data)), 0, 1e-14 * norm);
    }

    // Sturm's count for a tridiagonal matrix, which is exact however it is graded.
    private static int LevelsBelow(Matrix matrix, double energy)
    {
        int count = 0;
        double pivot = 1;
        for (int i = 0; i < matrix.Rows; i++)
        {
            double coupling = i == 0 ? 0 : matrix[i, i - 1];
            pivot = matrix[i, i] - energy - coupling * coupling / pivot;
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }

    private static Matrix Example(string kind, int n)
    {
        var random = new Random(n);
        return kind switch
        {
            "random" => Dense((_, _) => 1),
            "huge" => Dense((_, _) => 1e200),
            "tiny" => Dense((_, _) => 1e-200),
            "graded" => Dense((i, j) => Math.Pow(0.9, i + j)),
            "steep start" => Tridiagonal(i => 2 + 200 * Math.Pow(0.5, i), _ => -1),
            "zero" => new Matrix(n, n),
            "diagonal" => Tridiagonal(i => i % 7 - 3, _ => 0),
            "rank three" => Matrix.Of(n, n, (i, j) => i % 3 == j % 3 ? 1 : 0),
            "projector" => WithLevels(i => i < n / 5 ? 1 : 0),
            "clustered" => WithLevels(i => i % 4 + 1e-14 * i),
            "geometric" => WithLevels(i => Math.Pow(-0.8, i)),
            "chain" => Tridiagonal(_ => 2, _ => -1),
            "glued Wilkinson" => Tridiagonal(i => Math.Abs(i % 21 - 10), i => i % 21 == 0 ? 1e-9 : 1),
            "weakly coupled" => Tridiagonal(i => 1 + i % 2, i => Math.Pow(10, -(i % 17))),
            _ => throw new ArgumentException(kind),
        };

        Matrix Dense(Func<int, int, double> scale)
        {
            var matrix = Matrix.Of(n, n, (i, j) => (random.NextDouble() - 0.5) * scale(i, j));
            matrix.AddTranspose();
            return matrix;
        }

        Matrix Tridiagonal(Func<int, double> diagonal, Func<int, double> beside) =>
            Matrix.Of(n, n, (i, j) => i == j ? diagonal(i) : Math.Abs(i - j) == 1 ? beside(Math.Max(i, j)) : 0);

        Matrix WithLevels(Func<int, double> level)
        {
            var rotation = Dense((_, _) => 1);
            Orthogonality.Schmidt(rotation, [.. Enumerable.Range(0, n)]);
            return rotation.TransposedTimes(Tridiagonal(level, _ => 0) * rotation);
        }
    }
}
