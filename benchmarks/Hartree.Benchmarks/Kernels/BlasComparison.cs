using System.Diagnostics;
using System.Numerics;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Benchmarks.Kernels;

/// <summary>Times the dense linear algebra beside the system's OpenBLAS, and prints a Markdown table.</summary>
internal static class BlasComparison
{
    private const double LeastPivot = 1e-12;

    // Long enough for the compiler to finish, and for the other side's idle threads to stop spinning.
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(0.6);

    private sealed record Contest(string Name, Action Own, Action Peer);

    /// <param name="size">If given, the only size to be timed.</param>
    public static int Run(int? size)
    {
        bool hasPeer = OpenBlas.IsInstalled;
        string peerName = hasPeer ? OpenBlas.Configuration : $"{OpenBlas.Library} is not installed: there is no peer.";
        Console.WriteLine($"Hartree with {64 * Vector<double>.Count}-bit vectors. {peerName}");
        Console.WriteLine();
        Console.WriteLine("| Work | n | Threads | Hartree, ms | OpenBLAS, ms | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        int[] sizes = size is { } only ? [only] : [100, 300, 1000];
        foreach (int threads in (int[])[1, 2])
        {
            using var pool = new WorkerPool(threads);
            if (hasPeer)
                OpenBlas.SetThreads(threads);
            foreach (int n in sizes)
            {
                foreach (var contest in Contests(n, pool))
                {
                    double own = BestTime(contest.Own);
                    double? peer = hasPeer ? BestTime(contest.Peer) : null;
                    Console.WriteLine($"| {contest.Name} | {n} | {threads} | {own:F3} | {peer:F3} | {own / peer:F2} |");
                }
            }
        }
        return 0;
    }

    private static Contest[] Contests(int n, WorkerPool pool)
    {
        var random = new Random(1);
        var symmetric = Matrix.Of(n, n, (_, _) => random.NextDouble() - 0.5);
        symmetric.AddTranspose();
        var definite = Matrix.Sum(1, symmetric * symmetric, 1, Matrix.Identity(n));
        var result = new Matrix(n, n);
        var eigen = new SymmetricEigen(n, pool);
        var peerEigen = OpenBlas.EigenSolver(n);
        return
        [
            new(
                "Product (dgemm)",
                () => Gemm.Multiply(symmetric, definite, result, pool),
                () => OpenBlas.Multiply(symmetric, definite, result)),
            new("Eigenpairs (dsyevd)", () => eigen.Decompose(symmetric), () => peerEigen(Fresh(symmetric))),
            new(
                "Inverse Cholesky factor (dpstrf, dtrtri)",
                () => _ = new PivotedCholesky(Fresh(definite), LeastPivot, pool),
                () => OpenBlas.InvertPivotedFactor(Fresh(definite), LeastPivot)),
        ];

        Matrix Fresh(Matrix input)
        {
            input.CopyTo(result);
            return result;
        }
    }

    // The least wall time of at least five runs, in milliseconds.
    private static double BestTime(Action work)
    {
        double best = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (int run = 0; run < 5 || total.Elapsed < Duration; run++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }
        return best;
    }
}
