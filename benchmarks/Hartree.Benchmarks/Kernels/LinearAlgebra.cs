using BenchmarkDotNet.Attributes;
using Hartree.Numerics;

namespace Hartree.Benchmarks.Kernels;

/// <summary>Both kernels write to storage made beforehand, as they do inside an iteration, so neither should allocate.</summary>
public class LinearAlgebra
{
    private Matrix symmetric = null!;
    private Matrix product = null!;
    private SymmetricEigen eigen = null!;

    [Params(50, 100, 300)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        (symmetric, product, eigen) = (new Matrix(N, N), new Matrix(N, N), new SymmetricEigen(N));
        for (int i = 0; i < N; i++)
        {
            for (int j = 0; j <= i; j++)
                symmetric[i, j] = symmetric[j, i] = random.NextDouble() - 0.5;
        }
    }

    /// <summary>2 N³ floating-point operations.</summary>
    [Benchmark(Description = nameof(Gemm))]
    public void Multiply() => Gemm.Multiply(symmetric, symmetric, product);

    [Benchmark(Description = nameof(SymmetricEigen))]
    public void Decompose() => eigen.Decompose(symmetric);
}
