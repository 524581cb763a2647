using System.Numerics;
using System.Runtime.CompilerServices;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>One thread's fixed share of the bras: the integrals that it has stored, and its sums for J and K.</summary>
internal sealed class RepulsionWorker
{
    /// <summary>The name under which a pass is reported.</summary>
    public const string Work = "exact build";

    // A piece of the store stays within the reach of a 32-bit index.
    private const long LargestPiece = 1 << 28;

    // Primitives are cut at this share of their block's threshold, since many may lie just under the cut and add up.
    private const double PrimitiveShare = 0.1;

    private readonly Quartets quartets;
    private readonly Bra[] bras;

    // Where each bra's integrals are stored. A bra without a piece is computed anew on every pass.
    private readonly (AlignedArray? Piece, int Start)[] places;

    private readonly AlignedArray scratch, block;
    private readonly double[] beside;
    private readonly List<(AlignedArray Density, AlignedArray Sums)> panels = [];
    private readonly List<(AlignedArray BraDensity, AlignedArray BraSums, AlignedArray[] KetSums)> coulombWork = [];
    private readonly int largestPair, widestPanel;

    // How many bras a pass has been through, so that their places in the store are filled.
    private int filled;

    private PassShares? shares;

    /// <param name="quartets">The whole list.</param>
    /// <param name="bras">This worker's share of it.</param>
    /// <param name="capacity">The doubles that it may store.</param>
    public RepulsionWorker(Quartets quartets, Bra[] bras, long capacity)
    {
        this.quartets = quartets;
        this.bras = bras;
        QuartetKernel[] kernels = [.. quartets.Kernels];
        largestPair = quartets.Classes.Max(c => c.Shape.Size);
        widestPanel = quartets.Classes.Max(c => DigestKernel.PanelWidth(c.Shape));
        int exchangeScratch = 2 * widestPanel * widestPanel * Vector<double>.Count;
        scratch = new AlignedArray(Math.Max(kernels.Max(k => k.Scratch), exchangeScratch), cleared: false);
        block = new AlignedArray(kernels.Max(k => k.Size) * Vector<double>.Count, cleared: false);
        beside = new double[quartets.Basis.Shells.Count];
        places = new (AlignedArray?, int)[bras.Length];
        Stored = capacity > 0 ? AllocateStore(capacity) : 0;
    }

    /// <summary>The size of its store, in doubles.</summary>
    public long Stored { get; }

    public bool StoresAll => Array.TrueForAll(places, place => place.Piece is not null);

    /// <summary>
    /// Its share of J and K, short of adding their transposes. What is surely below the threshold is left out.
    /// </summary>
    public (Matrix[] Coulomb, Matrix[] Exchange) Run(
        DensityLayout densities, double threshold, WorkWatcher? watcher, CancellationToken cancellation)
    {
        int n = quartets.Basis.Size;
        Matrix[] coulomb = Array.ConvertAll(densities.Coulomb, _ => new Matrix(n, n));
        Matrix[] exchange = Array.ConvertAll(densities.Exchange, _ => new Matrix(n, n));
        while (coulombWork.Count < coulomb.Length)
        {
            var ketSums = Array.ConvertAll(quartets.Classes, DensityLayout.NewPacked);
            coulombWork.Add((new(largestPair), new(largestPair * Vector<double>.Count), ketSums));
        }
        while (panels.Count < exchange.Length)
            panels.Add((new AlignedArray((long)n * widestPanel), new AlignedArray((long)n * widestPanel)));
        for (int index = 0; index < bras.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            watcher?.Invoke(Work, (shares ??= new(quartets, bras)).Before(index));
            var own = quartets.Classes[bras[index].Class];
            var pair = own.Pairs[bras[index].Pair];
            LoadBra(own.Shape, pair, densities);
            ContractBra(index, densities, threshold);
            FlushBra(own.Shape, pair, coulomb, exchange);
            filled = Math.Max(filled, index + 1);
        }
        for (int d = 0; d < coulomb.Length; d++)
        {
            foreach (var (pairs, sums) in quartets.Classes.Zip(coulombWork[d].KetSums))
            {
                DensityLayout.Unpack(pairs, sums.Span, 2, coulomb[d]);
                sums.Span.Clear();
            }
        }
        return (coulomb, exchange);
    }

    // Gives places to the bras in order, until one does not fit, and returns the doubles that they take up.
    private long AllocateStore(long capacity)
    {
        long[] sizes = Array.ConvertAll(bras, quartets.SizeOf);
        long stored = 0;
        int first = 0;
        while (first < sizes.Length)
        {
            long room = Math.Min(LargestPiece, capacity - stored);
            long length = 0;
            int end = first;
            while (end < sizes.Length && length + sizes[end] <= room)
            {
                places[end].Start = (int)length;
                length += sizes[end];
                end++;
            }
            if (end == first)
                break;
            var piece = new AlignedArray(length, cleared: false);
            for (int i = first; i < end; i++)
                places[i].Piece = piece;
            stored += length;
            first = end;
        }
        return stored;
    }

    // Computes or reads the integrals of one bra with all of its kets, and contracts them with the densities.
    private void ContractBra(int index, DensityLayout densities, double threshold)
    {
        var bra = bras[index];
        var pair = quartets.PairOf(bra);
        var (piece, start) = places[index];
        double braCoulomb = densities.CoulombSize(pair);
        double mostExchange = densities.ExchangeSizes(pair.A, pair.B, beside);
        foreach (var (ket, kernel) in quartets.Partners[bra.Class])
        {
            var batches = kernel.Kets.Batches.AsSpan(0, quartets.BatchesMet(bra, ket));
            double[] ketCoulomb = densities.CoulombSizes[ket];
            int length = kernel.Size * Vector<double>.Count;
            var integrals = block.Span[..length];
            for (int batch = 0; batch < batches.Length; batch++)
            {
                double bound = pair.Bound * batches[batch].Bound;
                if (bound < Quartets.Negligible)
                    continue;
                if (piece is not null)
                {
                    integrals = piece.Span.Slice(start, length);
                    start += length;
                    // A stored block serves later densities too, so these ones must not screen it.
                    const double storedCut = PrimitiveShare * Quartets.Negligible;
                    if (index >= filled)
                        kernel.Compute(pair, batch, quartets.Weights(bra, ket, batch), storedCut, scratch, integrals);
                }
                double coulomb = double.MaxNative(braCoulomb, ketCoulomb[batch]);
                if (bound * double.MaxNative(coulomb, mostExchange) < threshold)
                    continue;
                double exchange = DigestKernel.Largest(beside, kernel.Kets, batch);
                double size = double.MaxNative(coulomb, exchange);
                if (bound * size < threshold)
                    continue;
                if (piece is null)
                {
                    double cut = PrimitiveShare * double.MaxNative(Quartets.Negligible, threshold / size);
                    kernel.Compute(pair, batch, quartets.Weights(bra, ket, batch), cut, scratch, integrals);
                }
                else
                {
                    DigestKernel.PrefetchBeyond(integrals);
                }
                AddCoulomb(integrals, kernel, ket, batch, densities);
                if (bound * exchange >= threshold)
                    AddExchange(integrals, kernel, batch, densities);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCoulomb(Span<double> integrals, QuartetKernel kernel, int ket, int batch, DensityLayout densities)
    {
        int columns = kernel.Kets.Shape.Size;
        int at = batch * columns * Vector<double>.Count;
        for (int d = 0; d < densities.Coulomb.Length; d++)
        {
            var (braDensity, braSums, ketSums) = coulombWork[d];
            DigestKernel.AddCoulomb(
                integrals, kernel.Bra.Size, columns, braDensity, densities.Packed[d][ket], braSums, ketSums[ket], at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddExchange(Span<double> integrals, QuartetKernel kernel, int batch, DensityLayout densities)
    {
        for (int d = 0; d < densities.Exchange.Length; d++)
        {
            var (density, sums) = panels[d];
            DigestKernel.AddExchange(integrals, kernel.Bra, kernel.Kets, batch, density, sums, scratch);
        }
    }

    // Copies out what the kernels need of the densities for one bra.
    private void LoadBra(PairShape shape, ShellPair pair, DensityLayout densities)
    {
        int a = quartets.Basis.Shells[pair.A].Offset;
        int b = quartets.Basis.Shells[pair.B].Offset;
        for (int d = 0; d < densities.Coulomb.Length; d++)
        {
            for (int i = 0; i < shape.SizeA; i++)
            {
                var row = densities.Coulomb[d][a + i].Slice(b, shape.SizeB);
                row.CopyTo(coulombWork[d].BraDensity.Span[(i * shape.SizeB)..]);
            }
        }
        for (int d = 0; d < densities.Exchange.Length; d++)
            DigestKernel.LoadPanel(densities.Exchange[d], shape, a, b, panels[d].Density);
    }

    // Moves one bra's sums into the matrices, and clears them.
    private void FlushBra(PairShape shape, ShellPair pair, Matrix[] coulomb, Matrix[] exchange)
    {
        int a = quartets.Basis.Shells[pair.A].Offset;
        int b = quartets.Basis.Shells[pair.B].Offset;
        for (int d = 0; d < coulomb.Length; d++)
        {
            var sums = coulombWork[d].BraSums.Span[..(shape.Size * Vector<double>.Count)];
            for (int i = 0; i < shape.Size; i++)
            {
                double sum = Vector.Sum(new Vector<double>(sums[(i * Vector<double>.Count)..]));
                coulomb[d][a + i / shape.SizeB, b + i % shape.SizeB] += 2 * sum;
            }
            sums.Clear();
        }
        for (int d = 0; d < exchange.Length; d++)
            DigestKernel.FlushPanel(panels[d].Sums, shape, a, b, exchange[d]);
    }
}
