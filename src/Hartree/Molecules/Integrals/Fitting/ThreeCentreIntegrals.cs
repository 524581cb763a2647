using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Molecules.Integrals.Fitting;

/// <summary>
/// (P|μν) and (P|Q), for spherical auxiliary functions P and Q. Each auxiliary shell acts as a bra of the four-centre
/// kernel. It is immutable.
/// </summary>
internal sealed class ThreeCentreIntegrals
{
    private readonly Quartets quartets;
    private readonly MolecularBasis auxiliary;

    // The auxiliary shells by shape, and the kernel of each such class with each class of pairs.
    private readonly PairClass[] classes;
    private readonly QuartetKernel[][] kernels;

    public ThreeCentreIntegrals(Quartets quartets, MolecularBasis auxiliary)
    {
        this.quartets = quartets;
        this.auxiliary = auxiliary;
        classes = ClassesOf(auxiliary);
        kernels = Array.ConvertAll(quartets.Classes, KernelsWith);
    }

    /// <summary>The shells of spherical functions by shape, each as a pair with the function 1.</summary>
    public static PairClass[] ClassesOf(MolecularBasis auxiliary)
    {
        var byShape = Enumerable.Range(0, auxiliary.Shells.Count).GroupBy(shell => auxiliary.Shells[shell].Shape);
        return [.. byShape.Select(shells => ClassOf(auxiliary, [.. shells]))];
    }

    /// <summary>The Coulomb metric (P|Q).</summary>
    public Matrix Metric(WorkerPool pool)
    {
        var metric = new Matrix(auxiliary.Size, auxiliary.Size);
        pool.For(classes.Length, index =>
        {
            var own = KernelsWith(classes[index]);
            var work = new QuartetWork(own);
            foreach (var (bras, kernel) in classes.Zip(own))
            {
                foreach (var bra in bras.Pairs)
                    AddToMetric(bra, bras.Shape.Size, kernel, work, metric);
            }
        });
        return metric;
    }

    public QuartetWork NewWork() => new(kernels.SelectMany(list => list));

    /// <summary>
    /// Writes (P|μν) for the products of a chunk, as the left factor of <see cref="TileKernel"/>: in the layout
    /// [tile of products][place of P][product in the tile].
    /// </summary>
    /// <param name="chunk">The products.</param>
    /// <param name="places">For each auxiliary function.</param>
    /// <param name="count">Functions whose place is not below this are left out.</param>
    /// <param name="cut">Products of primitives whose bound is below this are left out.</param>
    /// <param name="work">From <see cref="NewWork"/>.</param>
    /// <param name="tiles">The result.</param>
    public void Compute(PairChunk chunk, int[] places, int count, double cut, QuartetWork work, Span<double> tiles)
    {
        int height = TileKernel.Rows;
        tiles[..((chunk.RowCount + height - 1) / height * height * count)].Clear();
        foreach (var (batch, rows) in chunk.Batches)
        {
            int[] targets = Array.ConvertAll(rows, row => row < 0 ? -1 : row / height * height * count + row % height);
            var weights = Doublings(quartets.Classes[chunk.Class], batch);
            foreach (var (bras, kernel) in classes.Zip(kernels[chunk.Class]))
            {
                foreach (var bra in bras.Pairs)
                {
                    var own = places.AsSpan(auxiliary.Shells[bra.A].Offset, bras.Shape.Size);
                    if (!own.ContainsAnyInRange(0, count - 1))
                        continue;
                    kernel.Compute(bra, batch, weights, cut, work.Scratch, work.Block.Span);
                    for (int function = 0; function < own.Length; function++)
                    {
                        var block = work.Block.Span[(function * rows.Length)..];
                        if (own[function] < count)
                            Scatter(block, targets, tiles[(own[function] * height)..]);
                    }
                }
            }
        }
    }

    private static void Scatter(ReadOnlySpan<double> integrals, int[] targets, Span<double> tiles)
    {
        for (int i = 0; i < targets.Length; i++)
        {
            if (targets[i] >= 0)
                tiles[targets[i]] += integrals[i];
        }
    }

    // The products of a shell with itself are kept halved.
    private static Vector<double> Doublings(PairClass pairs, int batch)
    {
        var weights = Vector<double>.One;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            var pair = pairs.Pairs[pairs.PairOfLane[batch * Vector<double>.Count + lane]];
            weights = weights.WithElement(lane, pair.A == pair.B ? 2 : 1);
        }
        return weights;
    }

    // For a harmonic polynomial S of degree l, S(r) exp(−αr²) = (2α)^(−l) S(∂/∂P) exp(−αr²). So each monomial of a
    // function is one Hermite Gaussian.
    private static PairClass ClassOf(MolecularBasis auxiliary, int[] shells)
    {
        var first = auxiliary.Shells[shells[0]];
        List<int> starts = [0];
        foreach (var component in first.Components)
            starts.Add(starts[^1] + component.Polynomial.Length);
        int[] terms = [.. first.Components.SelectMany(c => c.Polynomial).Select(m => Hermite.Index(m.X, m.Y, m.Z))];
        var shape = new PairShape(first.Size, SizeB: 1, first.MaxL, [.. starts], terms);
        var bound = new PairBound(shape);
        var pairs = shells.Select(i => new ExpandedPair(i, i, Expand(auxiliary.Shells[i], bound)));
        var sorted = pairs.OrderByDescending(pair => pair.Primitives.Length).Select(pair => new[] { pair });
        return new PairClass(shape, [.. sorted], [.. auxiliary.Shells.Select(shell => shell.Offset)]);
    }

    private static PrimitivePair[] Expand(Shell shell, PairBound bound)
    {
        List<PrimitivePair> primitives = [];
        foreach (var (k, alpha) in shell.Exponents.Index())
        {
            List<double> coefficients = [];
            foreach (var (radial, polynomial) in shell.Components)
            {
                double factor = ShellPair.Prefactor / alpha * shell.Coefficients[radial][k];
                factor /= Math.Pow(2 * alpha, shell.Radials[radial].L);
                coefficients.AddRange(polynomial.Select(monomial => factor * monomial.Coefficient));
            }
            primitives.Add(new(alpha, shell.Centre, bound.Of(alpha, [.. coefficients]), [.. coefficients]));
        }
        return [.. primitives.OrderByDescending(primitive => primitive.Bound)];
    }

    private QuartetKernel[] KernelsWith(PairClass kets) =>
        Array.ConvertAll(classes, bras => new QuartetKernel(bras.Shape, kets));

    // Fills the rows of a class of auxiliary functions, in the columns of one shell.
    private void AddToMetric(ShellPair bra, int size, QuartetKernel kernel, QuartetWork work, Matrix metric)
    {
        var kets = kernel.Kets;
        int lanes = Vector<double>.Count;
        int offset = auxiliary.Shells[bra.A].Offset;
        for (int batch = 0; batch < kets.Batches.Length; batch++)
        {
            kernel.Compute(bra, batch, Vector<double>.One, cut: 0, work.Scratch, work.Block.Span);
            ReadOnlySpan<double> block = work.Block.Span;
            for (int p = 0; p < size; p++)
            {
                for (int q = 0; q < kets.Shape.Size; q++)
                {
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        int row = (int)kets.FirstFunctions[batch * lanes + lane] + q;
                        metric[row, offset + p] += block[(p * kets.Shape.Size + q) * lanes + lane];
                    }
                }
            }
        }
    }
}
