using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Molecules.Integrals.Fitting;

/// <summary>
/// B[μν][Q] = Σ_P (μν|P) W[Q][P], where W makes the auxiliary functions orthonormal in the Coulomb metric, so that
/// (μν|λσ) ≈ Σ_Q B[μν][Q] B[λσ][Q]. It is cut into panels of a few Q. Those that fit the memory are kept, and the
/// others are computed anew on each pass. W is triangular, so the first panels are the cheapest, and are the ones to
/// go.
/// </summary>
internal sealed class FittedTensor
{
    // An auxiliary function is left out if less than this share of its self-repulsion is new. Rounding errors are
    // magnified by the inverse root of this.
    private const double LeastPivot = 1e-12;

    // Of a store that is too small, this share is used for the panels that are computed anew.
    private const double PassingShare = 1.0 / 3;

    // Primitives are cut at this share of the threshold, since W magnifies what is left out.
    private const double PrimitiveShare = 1e-3;

    private readonly ThreeCentreIntegrals integrals;
    private readonly WorkerPool pool;
    private readonly CancellationToken cancellation;
    private readonly double cut;

    // For each auxiliary function its place among the kept ones, and for each panel its part of W.
    private readonly int[] places;
    private readonly AlignedArray[] factors;

    private readonly AlignedArray[] passing, kept;
    private bool isFilled;

    /// <param name="quartets">Has the pairs of shells.</param>
    /// <param name="auxiliary">Spherical functions.</param>
    /// <param name="threshold">A pair of shells whose bound is below this is left out.</param>
    /// <param name="memoryBytes">For the panels. One is held however little this is.</param>
    /// <param name="pool">The threads.</param>
    /// <param name="cancellation">Stops a pass.</param>
    public FittedTensor(
        Quartets quartets, MolecularBasis auxiliary, double threshold, long memoryBytes, WorkerPool pool,
        CancellationToken cancellation)
    {
        Auxiliary = auxiliary;
        this.pool = pool;
        this.cancellation = cancellation;
        cut = PrimitiveShare * threshold;
        Pairs = new FunctionPairs(quartets, threshold);
        integrals = new ThreeCentreIntegrals(quartets, auxiliary);
        var cholesky = new PivotedCholesky(integrals.Metric(pool), LeastPivot, pool);
        Rank = cholesky.Order.Length;
        Dropped = auxiliary.Size - Rank;
        places = new int[auxiliary.Size];
        Array.Fill(places, Rank);
        foreach (var (place, function) in cholesky.Order.Index())
            places[function] = place;
        factors = [.. Enumerable.Range(0, (Rank + Width - 1) / Width).Select(p => FactorOf(p, cholesky.InverseFactor))];
        long length = (long)Pairs.Products.Length * Width;
        int room = (int)Math.Clamp(memoryBytes / sizeof(double) / length, 1, Panels);
        int passingCount = room == Panels ? 0 : (int)Math.Ceiling(PassingShare * room);
        AlignedArray[] store = [.. Enumerable.Range(0, room).Select(_ => new AlignedArray(length, cleared: false))];
        passing = store[..passingCount];
        kept = store[passingCount..];
        StoredBytes = room * length * sizeof(double);
    }

    public MolecularBasis Auxiliary { get; }

    public FunctionPairs Pairs { get; }

    /// <summary>The number of auxiliary functions that were kept.</summary>
    public int Rank { get; }

    /// <summary>The number that were left out as nearly dependent.</summary>
    public int Dropped { get; }

    public int Panels => factors.Length;

    public long StoredBytes { get; }

    public bool StoresAll => passing.Length == 0;

    private static int Width => FittingKernel.Width;

    /// <summary>
    /// All panels, some at a time, with the number of the first. A group is valid until the next is asked for.
    /// </summary>
    public IEnumerable<(int First, AlignedArray[] Panels)> Groups()
    {
        int firstKept = Panels - kept.Length;
        for (int first = 0; first < firstKept; first += passing.Length)
        {
            var group = passing[..Math.Min(passing.Length, firstKept - first)];
            Fill(first, group);
            yield return (first, group);
        }
        if (!isFilled && kept.Length > 0)
            Fill(firstKept, kept);
        isFilled = true;
        yield return (firstKept, kept);
    }

    /// <summary>A matrix with a row for each Q of the panels, and a last one that stays zero.</summary>
    public Matrix NewRows(int columns) => new(Panels * Width + 1, columns);

    /// <summary>The row that has an auxiliary function's coefficients. One that was left out has zeros.</summary>
    public int RowOf(int function) => places[function];

    /// <summary>
    /// Turns <see cref="NewRows"/> into the coefficients of the fit, Σ_Q W[Q][P] rows[Q]. W is triangular, so a panel
    /// adds only to its own rows and to those before, and no second matrix is needed.
    /// </summary>
    public void ToCoefficients(Matrix rows)
    {
        var own = new Matrix(Width, rows.Columns);
        foreach (var (panel, factor) in factors.Index())
        {
            var source = rows.Data.AsSpan(panel * own.Data.Length, own.Data.Length);
            source.CopyTo(own.Data);
            source.Clear();
            int count = factor.Length / Width;
            Gemm.Add(1, factor.View(0, count, Width), own.View, rows.View.Slice(0, 0, count, rows.Columns), pool);
        }
    }

    private AlignedArray FactorOf(int panel, Matrix inverseFactor)
    {
        int first = panel * Width;
        int end = Math.Min(Rank, first + Width);
        return FittingKernel.Pack(inverseFactor.View.Slice(first, 0, end - first, end).Transposed, Width);
    }

    private void Fill(int first, AlignedArray[] panels)
    {
        int count = Math.Min(Rank, (first + panels.Length) * Width);
        int mostRows = Pairs.Chunks.Max(chunk => chunk.RowCount) + TileKernel.Rows;
        int taken = -1;
        pool.For(pool.Size, _ =>
        {
            var work = integrals.NewWork();
            var tiles = new AlignedArray((long)mostRows * count, cleared: false);
            while (Interlocked.Increment(ref taken) is var index && index < Pairs.Chunks.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                pool.Watcher?.Invoke("three-centre integrals", (double)index / Pairs.Chunks.Length);
                var chunk = Pairs.Chunks[index];
                integrals.Compute(chunk, places, count, cut, work, tiles.Span);
                foreach (var (p, panel) in panels.Index())
                {
                    var rows = panel.Span.Slice(chunk.FirstRow * Width, chunk.RowCount * Width);
                    FittingKernel.ApplyMetric(tiles, count, chunk.RowCount, factors[first + p], rows);
                }
            }
        });
    }
}
