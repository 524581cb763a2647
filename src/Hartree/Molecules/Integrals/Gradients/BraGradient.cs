using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>Two shells whose product is differentiated, and for how many products it stands.</summary>
internal readonly record struct WeightedPair(Shell A, Shell B, double Weight);

/// <summary>
/// What all gradients of Coulomb integrals share: it takes one bra after another through the classes of kets, on
/// threads that each have a fixed share, and sums the derivatives on the centres.
/// </summary>
internal sealed class BraGradient
{
    /// <summary>A block whose part of the gradient is surely below this is left out. In hartree per bohr.</summary>
    public const double Negligible = 1e-11;

    /// <summary>The same for one primitive of a block, since many of them add up.</summary>
    public const double NegligiblePrimitive = 0.1 * Negligible;

    private readonly WeightedPair[] bras;
    private readonly Dictionary<(string, string), (PairDerivatives Expansion, DerivativeKernel[] Kernels)> shapes;

    public BraGradient(WeightedPair[] bras, PairClass[] kets, WorkerPool pool)
    {
        this.bras = bras;
        WeightedPair[] samples = [.. bras.DistinctBy(ShapeOf)];
        var found = new (PairDerivatives, DerivativeKernel[])[samples.Length];
        pool.For(samples.Length, index =>
        {
            var expansion = new PairDerivatives(samples[index].A, samples[index].B);
            found[index] = (expansion, Array.ConvertAll(kets, own => new DerivativeKernel(expansion.Shape, own)));
        });
        shapes = samples.Select(ShapeOf).Zip(found).ToDictionary();
    }

    /// <summary>
    /// Every pair of a basis once. A pair stands for both orders of its shells, and a shell with itself has those
    /// among its products. With symmetry, one pair stands for its orbit.
    /// </summary>
    public static WeightedPair[] PairsOf(Quartets quartets, bool withSymmetry)
    {
        var shells = quartets.Basis.Shells;
        var pairs = withSymmetry
            ? quartets.Bras.Select(bra => (Pair: quartets.PairOf(bra), Count: bra.OrbitSize))
            : quartets.Classes.SelectMany(own => own.Pairs).Select(pair => (Pair: pair, Count: 1));
        List<WeightedPair> weighted = [];
        foreach (var (pair, count) in pairs)
            weighted.Add(new WeightedPair(shells[pair.A], shells[pair.B], pair.A == pair.B ? count : 2 * count));
        return [.. weighted];
    }

    /// <param name="centres">The length of the gradient.</param>
    /// <param name="newContraction">Makes one thread's way of contracting a bra with its kets.</param>
    /// <param name="pool">The threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Position[] Sum(
        int centres, Func<Action<DifferentiatedBra>> newContraction, WorkerPool pool, CancellationToken cancellation)
    {
        int room = shapes.Values.SelectMany(shape => shape.Kernels).Select(k => k.Scratch).DefaultIfEmpty().Max();
        var shares = new Position[pool.Size][];
        pool.For(pool.Size, thread =>
        {
            shares[thread] = new Position[centres];
            var contract = newContraction();
            var scratch = new AlignedArray(room, cleared: false);
            for (int index = thread; index < bras.Length; index += pool.Size)
            {
                cancellation.ThrowIfCancellationRequested();
                pool.Watcher?.Invoke("gradient", (double)index / bras.Length);
                var bra = bras[index];
                var (expansion, kernels) = shapes[ShapeOf(bra)];
                var primitives = expansion.Expand(bra.A, bra.B, bra.Weight);
                contract(new(bra.A, bra.B, expansion.Shape, primitives, kernels, scratch, shares[thread]));
            }
        });
        return shares.Aggregate(Plus);
    }

    public static Position[] Plus(Position[] a, Position[] b) => [.. a.Zip(b, (first, second) => first.Plus(second))];

    private static (string, string) ShapeOf(WeightedPair pair) => (pair.A.Shape, pair.B.Shape);
}

/// <summary>One bra, ready to meet its kets.</summary>
/// <param name="A">The first shell.</param>
/// <param name="B">The second.</param>
/// <param name="Shape">That of the derivatives.</param>
/// <param name="Primitives">Their coefficients.</param>
/// <param name="Kernels">For each class of kets.</param>
/// <param name="Scratch">The thread's work space.</param>
/// <param name="Gradient">The thread's sums.</param>
internal sealed record DifferentiatedBra(
    Shell A, Shell B, PairShape Shape, PrimitivePair[] Primitives, DerivativeKernel[] Kernels, AlignedArray Scratch,
    Position[] Gradient)
{
    public double Bound { get; } = Primitives.Sum(primitive => primitive.Bound);

    /// <summary>Adds the sums of a <see cref="DerivativeKernel"/> to the gradient on its two centres.</summary>
    public void AddToCentres(ReadOnlySpan<Vector<double>> sums)
    {
        Add(A.Atom, new Position(Vector.Sum(sums[0]), Vector.Sum(sums[1]), Vector.Sum(sums[2])));
        Add(B.Atom, new Position(Vector.Sum(sums[3]), Vector.Sum(sums[4]), Vector.Sum(sums[5])));
    }

    public void Add(int centre, Position derivative) => Gradient[centre] = Gradient[centre].Plus(derivative);
}
