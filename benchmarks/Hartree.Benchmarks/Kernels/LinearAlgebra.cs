using BenchmarkDotNet.Attributes;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Benchmarks.Kernels;

/// <summary>Both kernels write to storage made beforehand, as in an iteration.</summary>
public class LinearAlgebra
{
    // Setup replaces these once N is known.
    private Matrix symmetric = new(1, 1);
    private Matrix product = new(1, 1);
    private SymmetricEigen eigen = new(1);

    [Params(50, 100, 300)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        symmetric = new Matrix(N, N);
        product = new Matrix(N, N);
        eigen = new SymmetricEigen(N);
        for (int i = 0; i < N; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                symmetric[i, j] = random.NextDouble() - 0.5;
                symmetric[j, i] = symmetric[i, j];
            }
        }
    }

    /// <summary>2 N³ floating-point operations.</summary>
    [Benchmark(Description = nameof(Gemm))]
    public void Multiply() => Gemm.Multiply(symmetric, symmetric, product);

    [Benchmark(Description = nameof(SymmetricEigen))]
    public void Decompose() => eigen.Decompose(symmetric);
}
