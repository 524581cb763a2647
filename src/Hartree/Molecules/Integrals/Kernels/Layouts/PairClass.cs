using System.Numerics;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>As many pairs of a class as a vector has lanes.</summary>
/// <param name="Start">Where its primitives start in the class's table, in vectors.</param>
/// <param name="Bound">The greatest of its pairs'.</param>
/// <param name="PrimitiveBounds">For each primitive the greatest over the lanes; they fall.</param>
internal readonly record struct PairBatch(int Start, double Bound, double[] PrimitiveBounds);

/// <summary>
/// All the pairs of shells that have one shape, packed so that a vector's lanes run across pairs with about the same
/// number of primitives and the same bound. Where the last batch has lanes to spare, its pairs share out their
/// primitives among them, so that a pair's integrals are the sum over its lanes.
/// </summary>
internal sealed class PairClass
{
    /// <summary>A primitive's vectors are its exponent, its centre, and then its coefficients.</summary>
    public const int Header = 4;

    /// <param name="shape">What the pairs have in common.</param>
    /// <param name="orbits">
    /// The pairs in the order in which they fill the lanes, grouped into those that symmetry takes into one another.
    /// </param>
    /// <param name="shellOffsets">The number of each shell's first function.</param>
    public PairClass(PairShape shape, IReadOnlyList<ExpandedPair[]> orbits, int[] shellOffsets)
    {
        Shape = shape;
        Stride = Header + shape.Terms.Length;
        ExpandedPair[] all = [.. orbits.SelectMany(orbit => orbit)];
        Pairs = Array.ConvertAll(all, pair => new ShellPair(pair, shape));
        int[] orbitOfPair = [.. orbits.SelectMany((orbit, index) => Enumerable.Repeat(index, orbit.Length))];
        var chunks = Enumerable.Range(0, Pairs.Length).Chunk(Vector<double>.Count);
        Lane[][] batches = [.. chunks.Select(pairs => ShareOut(all, pairs))];
        Batches = new PairBatch[batches.Length];
        int start = 0;
        foreach (var (index, batch) in batches.Index())
        {
            double[] bounds = PrimitiveBounds(batch);
            Batches[index] = new PairBatch(start, batch.Max(lane => Pairs[lane.Pair].Bound), bounds);
            start += bounds.Length * Stride;
        }
        Table = new AlignedArray((long)start * Vector<double>.Count);
        foreach (var (index, batch) in batches.Index())
        {
            foreach (var (place, lane) in batch.Index())
                Fill(Batches[index], place, lane);
        }
        PairOfLane = [.. batches.SelectMany(batch => batch.Select(lane => lane.Pair))];
        OrbitOfLane = Array.ConvertAll(PairOfLane, pair => (double)orbitOfPair[pair]);
        Shells = [.. PairOfLane.SelectMany(pair => new[] { Pairs[pair].A, Pairs[pair].B })];
        FirstFunctions = Array.ConvertAll(PairOfLane, pair => (long)shellOffsets[Pairs[pair].A]);
        SecondFunctions = Array.ConvertAll(PairOfLane, pair => (long)shellOffsets[Pairs[pair].B]);
    }

    public PairShape Shape { get; }

    public ShellPair[] Pairs { get; }

    public PairBatch[] Batches { get; }

    public AlignedArray Table { get; }

    /// <summary>For every lane of every batch, the number of its pair. Pair i is always in lane i.</summary>
    public int[] PairOfLane { get; }

    /// <summary>For every lane, the number of its pair's orbit.</summary>
    public double[] OrbitOfLane { get; }

    /// <summary>For every lane, the numbers of its two shells.</summary>
    public int[] Shells { get; }

    /// <summary>For every lane, the number of its first shell's first function.</summary>
    public long[] FirstFunctions { get; }

    public long[] SecondFunctions { get; }

    /// <summary>The vectors that one primitive takes up in the table.</summary>
    public int Stride { get; }

    private static double[] PrimitiveBounds(Lane[] batch)
    {
        var bounds = new double[batch.Max(lane => lane.Primitives.Length)];
        for (int k = 0; k < bounds.Length; k++)
            bounds[k] = batch.Max(lane => k < lane.Primitives.Length ? lane.Primitives[k].Bound : 0);
        return bounds;
    }

    // Each spare lane goes to the pair that then has the most primitives to a lane.
    private static Lane[] ShareOut(ExpandedPair[] all, int[] pairs)
    {
        List<int> owners = [.. pairs];
        int LanesOf(int pair) => owners.Count(owner => owner == pair);
        if (pairs.Length == Vector<double>.Count)
            return Array.ConvertAll(pairs, pair => new Lane(pair, all[pair].Primitives, all[pair].Primitives[^1]));
        while (owners.Count < Vector<double>.Count)
            owners.Add(pairs.MaxBy(pair => (double)all[pair].Primitives.Length / LanesOf(pair)));
        var lanes = new Lane[owners.Count];
        foreach (var (place, pair) in owners.Index())
        {
            int rank = owners.Take(place).Count(owner => owner == pair);
            int count = LanesOf(pair);
            var primitives = all[pair].Primitives;
            lanes[place] = new Lane(pair, [.. primitives.Where((_, k) => k % count == rank)], primitives[^1]);
        }
        return lanes;
    }

    // An empty place has no charge, but copies a real one's Gaussian. It then takes the same branch of the Boys
    // function as that one.
    private void Fill(PairBatch batch, int place, Lane lane)
    {
        int lanes = Vector<double>.Count;
        for (int k = 0; k < batch.PrimitiveBounds.Length; k++)
        {
            bool isEmpty = k >= lane.Primitives.Length;
            var primitive = isEmpty ? lane.Last : lane.Primitives[k];
            var entries = Table.Span[((batch.Start + k * Stride) * lanes + place)..];
            entries[0] = primitive.Exponent;
            entries[lanes] = primitive.Centre.X;
            entries[2 * lanes] = primitive.Centre.Y;
            entries[3 * lanes] = primitive.Centre.Z;
            for (int term = 0; term < primitive.Coefficients.Length && !isEmpty; term++)
                entries[(Header + term) * lanes] = primitive.Coefficients[term];
        }
    }

    // A lane's share of a pair's primitives, which may be none, and the last of all that pair's.
    private readonly record struct Lane(int Pair, PrimitivePair[] Primitives, PrimitivePair Last);
}
