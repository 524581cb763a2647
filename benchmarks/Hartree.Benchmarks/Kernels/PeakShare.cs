using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Hartree.Atoms.Radial;
using Hartree.Benchmarks.Processes;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Benchmarks.Kernels;

/// <summary>The arithmetic rate of the two main kernels, as a share of that of a loop of multiply-adds.</summary>
internal static class PeakShare
{
    public static int Run()
    {
        const int rounds = 1_000_000;
        double peak = Rate(2.0 * 12 * Vector<double>.Count * rounds, () => MultiplyAdds(rounds));
        Console.WriteLine($"Peak with {64 * Vector<double>.Count}-bit vectors: {peak:F1} Gflop/s");
        (string, double)[] rates =
            [("Radial potential Y^k", Potential()), ("Two-electron integrals, benzene/cc-pVDZ", Integrals())];
        foreach (var (name, rate) in rates)
            Console.WriteLine($"{name}: {rate:F1} Gflop/s, {100 * rate / peak:F0} %");
        return 0;
    }

    // At each point: half a row of the matrix for both integrals, and fourteen operations before and after.
    private static double Potential()
    {
        var grid = new RadialGrid([.. Enumerable.Range(0, 41).Select(i => Math.Exp(0.1 * i) - 1)]);
        var result = new double[grid.Length];
        double flops = grid.Length * (2.0 * RadialGrid.PointsPerCell + 14);
        return Rate(flops, () => grid.AddPotential(1e-9, 2, grid.R, grid.Weights, result));
    }

    // Only the two sparse products are counted, without empty lanes.
    // The Boys function and the recurrences take time, but add nothing to the count.
    private static double Integrals()
    {
        var basis = MolecularSystem.BasisFor(GeometryFile.Parse(Geometries.Benzene), GaussianBasis.Named("cc-pVDZ"));
        var quartets = new Quartets(basis, WorkerPool.Alone);
        var kernels = quartets.Kernels.ToArray();
        var scratch = new AlignedArray(kernels.Max(k => k.Scratch));
        var block = new AlignedArray(kernels.Max(k => k.Size) * Vector<double>.Count);
        // Every seventh bra is sample enough.
        var sample =
            from bra in quartets.Bras.Where((_, i) => i % 7 == 0)
            let bras = quartets.Classes[bra.Class]
            from partner in quartets.Partners[bra.Class]
            select (bras.Shape, Pair: bras.Pairs[bra.Pair], partner.Kernel);
        var work = sample.ToArray();
        double flops = 0;
        foreach (var (shape, pair, kernel) in work)
        {
            var ketShape = kernel.Kets.Shape;
            foreach (var ket in kernel.Kets.Pairs)
            {
                int ketProduct = ket.Depth * ketShape.Terms.Length * Hermite.Count(shape.Order);
                int braProduct = shape.Terms.Length * ketShape.Size;
                flops += 2.0 * pair.Depth * (ketProduct + braProduct);
            }
        }
        return Rate(flops, () =>
        {
            foreach (var (_, pair, kernel) in work)
            {
                for (int batch = 0; batch < kernel.Kets.Batches.Length; batch++)
                    kernel.Compute(pair, batch, Vector<double>.One, 0, scratch, block.Span);
            }
        });
    }

    // The best of ten timings, of which the first ones also let the compiler finish. In Gflop/s.
    private static double Rate(double flops, Action work) => Enumerable.Range(0, 10).Max(_ =>
    {
        var watch = Stopwatch.StartNew();
        int count = 0;
        while (watch.ElapsedMilliseconds < 200)
        {
            work();
            count++;
        }
        return flops * count / watch.Elapsed.TotalNanoseconds;
    });

    // Twelve independent sums hide the latency of the units.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static double MultiplyAdds(int rounds)
    {
        var x = new Vector<double>(1e-9 * rounds);
        var y = new Vector<double>(1.0 / rounds);
        var a = x;
        var b = a + x;
        var c = b + x;
        var d = c + x;
        var e = d + x;
        var f = e + x;
        var g = f + x;
        var h = g + x;
        var i = h + x;
        var j = i + x;
        var k = j + x;
        var l = k + x;
        for (int round = 0; round < rounds; round++)
        {
            a = Lanes.Fma(x, y, a);
            b = Lanes.Fma(x, y, b);
            c = Lanes.Fma(x, y, c);
            d = Lanes.Fma(x, y, d);
            e = Lanes.Fma(x, y, e);
            f = Lanes.Fma(x, y, f);
            g = Lanes.Fma(x, y, g);
            h = Lanes.Fma(x, y, h);
            i = Lanes.Fma(x, y, i);
            j = Lanes.Fma(x, y, j);
            k = Lanes.Fma(x, y, k);
            l = Lanes.Fma(x, y, l);
        }
        return Vector.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
