using System.Numerics;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>One thread's fixed share of the bras: the integrals that it has stored, and its own sums for J and K.</summary>
internal sealed class RepulsionWorker
{
    // A piece of the store stays within the reach of a 32-bit index.
    private const long LargestPiece = 1 << 28;

    // Many products of primitives may lie just under the cut of their block.
    private const double PrimitiveShare = 0.1;

    private readonly Quartets quartets;
    private readonly (int Class, int Pair)[] bras;
    private readonly (AlignedArray? Piece, int Start)[] places;
    private readonly AlignedArray scratch, block, braSums;
    private readonly double[] beside, braDensities;
    private readonly List<(AlignedArray Density, AlignedArray Sums)> panels = [];
    private readonly List<AlignedArray[]> ketSums = [];
    private readonly int largestPair, widestPanel;
    private int filled;

    /// <param name="quartets">The whole list.</param>
    /// <param name="bras">This worker's share of it.</param>
    /// <param name="capacity">The doubles that it may store.</param>
    public RepulsionWorker(Quartets quartets, (int Class, int Pair)[] bras, long capacity)
    {
        (this.quartets, this.bras) = (quartets, bras);
        QuartetKernel[] kernels = [.. quartets.Kernels];
        (largestPair, widestPanel) = (quartets.Classes.Max(c => c.Shape.Size), quartets.Classes.Max(c => DigestKernel.PanelWidth(c.Shape)));
        scratch = new AlignedArray(
            Math.Max(kernels.Max(k => k.Scratch), 2 * widestPanel * widestPanel * Vector<double>.Count), cleared: false);
        block = new AlignedArray(kernels.Max(k => k.Size) * Vector<double>.Count, cleared: false);
        braSums = new AlignedArray(CoulombExchange.MaxDensities * largestPair * Vector<double>.Count);
        (beside, braDensities) = (new double[quartets.Basis.Shells.Count], new double[CoulombExchange.MaxDensities * largestPair]);
        places = new (AlignedArray?, int)[bras.Length];
        long[] sizes = capacity > 0 ? Array.ConvertAll(bras, quartets.SizeOf) : [];
        for (int first = 0, end; first < sizes.Length; first = end)
        {
            long length = 0;
            for (end = first; end < sizes.Length && length + sizes[end] <= Math.Min(LargestPiece, capacity - Stored); end++)
                (places[end].Start, length) = ((int)length, length + sizes[end]);
            if (end == first)
                break;
            var piece = new AlignedArray(length, cleared: false);
            for (int i = first; i < end; i++)
                places[i].Piece = piece;
            Stored += length;
        }
    }

    /// <summary>In doubles.</summary>
    public long Stored { get; }

    public bool StoresAll => Array.TrueForAll(places, place => place.Piece is not null);

    /// <summary>Its share of J and K, short of adding their transposes. What is surely below the threshold is left out.</summary>
    public (Matrix[] Coulomb, Matrix[] Exchange) Run(DensityLayout densities, double threshold, CancellationToken cancellation)
    {
        int n = quartets.Basis.Size;
        Matrix[] coulomb = Array.ConvertAll(densities.Coulomb, _ => new Matrix(n, n));
        Matrix[] exchange = Array.ConvertAll(densities.Exchange, _ => new Matrix(n, n));
        while (ketSums.Count < coulomb.Length)
            ketSums.Add(Array.ConvertAll(quartets.Classes, DensityLayout.NewPacked));
        while (panels.Count < exchange.Length)
            panels.Add((new AlignedArray((long)n * widestPanel), new AlignedArray((long)n * widestPanel)));
        for (int index = 0; index < bras.Length; filled = Math.Max(filled, ++index))
        {
            cancellation.ThrowIfCancellationRequested();
            var own = quartets.Classes[bras[index].Class];
            var pair = own.Pairs[bras[index].Pair];
            Open(own.Shape, pair, densities);
            Meet(index, densities, threshold);
            Close(own.Shape, pair, coulomb, exchange);
        }
        for (int d = 0; d < coulomb.Length; d++)
        {
            foreach (var (pairs, sums) in quartets.Classes.Zip(ketSums[d]))
            {
                DensityLayout.Unpack(pairs, sums.Span, 2, coulomb[d]);
                sums.Span.Clear();
            }
        }
        return (coulomb, exchange);
    }

    private void Meet(int index, DensityLayout densities, double threshold)
    {
        var bra = bras[index];
        var (shape, pair) = (quartets.Classes[bra.Class].Shape, quartets.Classes[bra.Class].Pairs[bra.Pair]);
        var (piece, start) = places[index];
        int lanes = Vector<double>.Count;
        foreach (var (ket, kernel) in quartets.Partners[bra.Class])
        {
            var kets = kernel.Kets;
            int length = kernel.Size * lanes, columns = kets.Shape.Size;
            for (int batch = 0, batches = quartets.BatchesMet(bra, ket); batch < batches; batch++)
            {
                double bound = pair.Bound * kets.Batches[batch].Bound;
                if (bound < Quartets.Negligible)
                    continue;
                var integrals = piece is null ? block.Span : piece.Span.Slice((start += length) - length, length);
                if (piece is not null && index >= filled)
                    kernel.Compute(pair, batch, Quartets.Weight(bra, ket, batch), PrimitiveShare * Quartets.Negligible, scratch, integrals);
                double size = densities.Size(beside, ket, batch);
                if (bound * size < threshold)
                    continue;
                if (piece is null)
                {
                    double cutoff = PrimitiveShare * Math.Max(Quartets.Negligible, threshold / size);
                    kernel.Compute(pair, batch, Quartets.Weight(bra, ket, batch), cutoff, scratch, integrals);
                }
                else
                    DigestKernel.PrefetchBeyond(integrals);
                for (int d = 0, at = batch * columns * lanes; d < densities.Coulomb.Length; d++)
                {
                    DigestKernel.AddCoulomb(
                        integrals, shape.Size, columns, braDensities.AsSpan(d * largestPair), densities.Packed[d][ket].Span[at..],
                        braSums.Span[(d * largestPair * lanes)..], ketSums[d][ket].Span[at..]);
                }
                for (int d = 0; d < densities.Exchange.Length; d++)
                    DigestKernel.AddExchange(integrals, shape, kets, batch, panels[d].Density, panels[d].Sums, scratch);
            }
        }
    }

    // Copies out what the kernels need of the densities for one bra.
    private void Open(PairShape shape, ShellPair pair, DensityLayout densities)
    {
        densities.SizesBeside(pair, beside);
        int a = quartets.Basis.Shells[pair.A].Offset, b = quartets.Basis.Shells[pair.B].Offset, width = DigestKernel.PanelWidth(shape);
        for (int d = 0; d < densities.Coulomb.Length; d++)
        {
            for (int i = 0; i < shape.SizeA; i++)
                densities.Coulomb[d][a + i].Slice(b, shape.SizeB).CopyTo(braDensities.AsSpan(d * largestPair + i * shape.SizeB));
        }
        for (int d = 0; d < densities.Exchange.Length; d++)
        {
            var panel = panels[d].Density.Span;
            for (int i = 0; i < shape.SizeA + shape.SizeB; i++)
            {
                var row = densities.Exchange[d][i < shape.SizeA ? a + i : b + i - shape.SizeA];
                for (int j = 0; j < row.Length; j++)
                    panel[j * width + i] = row[j];
            }
        }
    }

    // Moves one bra's sums into the matrices, and clears them.
    private void Close(PairShape shape, ShellPair pair, Matrix[] coulomb, Matrix[] exchange)
    {
        int a = quartets.Basis.Shells[pair.A].Offset, b = quartets.Basis.Shells[pair.B].Offset, width = DigestKernel.PanelWidth(shape);
        for (int d = 0; d < coulomb.Length; d++)
        {
            var sums = braSums.Span.Slice(d * largestPair * Vector<double>.Count, shape.Size * Vector<double>.Count);
            for (int i = 0; i < shape.Size; i++)
            {
                coulomb[d][a + i / shape.SizeB, b + i % shape.SizeB] +=
                    2 * Vector.Sum(new Vector<double>(sums[(i * Vector<double>.Count)..]));
            }
            sums.Clear();
        }
        for (int d = 0; d < exchange.Length; d++)
        {
            var panel = panels[d].Sums.Span[..(quartets.Basis.Size * width)];
            for (int i = 0; i < shape.SizeA + shape.SizeB; i++)
            {
                var row = exchange[d][i < shape.SizeA ? a + i : b + i - shape.SizeA];
                for (int j = 0; j < row.Length; j++)
                    row[j] += panel[j * width + i];
            }
            panel.Clear();
        }
    }
}
