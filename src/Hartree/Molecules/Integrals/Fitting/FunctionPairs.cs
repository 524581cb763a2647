using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;

namespace Hartree.Molecules.Integrals.Fitting;

/// <summary>Some batches of one class of pairs, whose integrals are fitted together.</summary>
/// <param name="Class">The number of the class.</param>
/// <param name="FirstRow">The number of their first product.</param>
/// <param name="RowCount">How many products they have.</param>
/// <param name="Batches">
/// For each batch, its number and the product of each integral in a block [cd][lane], counted from the first row.
/// An integral that is not wanted has −1.
/// </param>
internal sealed record PairChunk(int Class, int FirstRow, int RowCount, (int Number, int[] Rows)[] Batches);

/// <summary>
/// Numbers the products μν of basis functions that are not negligible, each once. They are the rows of the tensor of
/// three-centre integrals. It is immutable.
/// </summary>
internal sealed class FunctionPairs
{
    // A chunk of so many products reuses each element of the metric often enough, and still fits the cache.
    private const int ChunkRows = 96;

    // The kernel looks this many functions' partners ahead.
    private const int LookAhead = 2;

    /// <param name="quartets">Has the pairs of shells.</param>
    /// <param name="threshold">A pair whose bound is below this is left out.</param>
    public FunctionPairs(Quartets quartets, double threshold)
    {
        List<(int First, int Second)> products = [];
        List<PairChunk> chunks = [];
        foreach (var (index, pairs) in quartets.Classes.Index())
            chunks.AddRange(Chunk(index, pairs, threshold, products));
        Products = [.. products];
        Chunks = [.. chunks];
        int size = quartets.Basis.Size;
        Starts = new int[size + 1];
        foreach (var (first, second) in Products)
        {
            Starts[first + 1]++;
            Starts[second + 1] += first == second ? 0 : 1;
        }
        for (int function = 0; function < size; function++)
            Starts[function + 1] += Starts[function];
        Partners = new Partner[Starts[size] + LookAhead * size];
        int[] next = Starts[..size];
        foreach (var (row, (first, second)) in Products.Index())
        {
            Partners[next[first]++] = new Partner(second, row);
            if (first != second)
                Partners[next[second]++] = new Partner(first, row);
        }
    }

    public (int First, int Second)[] Products { get; }

    public PairChunk[] Chunks { get; }

    /// <summary>Function μ has the partners from Starts[μ] up to Starts[μ + 1].</summary>
    public int[] Starts { get; }

    /// <summary>They are followed by room for a kernel to look ahead.</summary>
    public Partner[] Partners { get; }

    /// <summary>How many products there would be, without numbering them.</summary>
    public static long Count(Quartets quartets, double threshold) =>
        quartets.Classes.Sum(c => (long)c.Shape.Size * c.Pairs.Count(pair => pair.Bound >= threshold));

    private static IEnumerable<PairChunk> Chunk(int index, PairClass pairs, double threshold, List<(int, int)> products)
    {
        List<(int, int[])> batches = [];
        int first = products.Count;
        for (int batch = 0; batch < pairs.Batches.Length; batch++)
        {
            if (pairs.Batches[batch].Bound >= threshold)
                batches.Add((batch, Number(pairs, batch, threshold, first, products)));
            bool isFull = products.Count - first >= ChunkRows || batch == pairs.Batches.Length - 1;
            if (!isFull || batches.Count == 0)
                continue;
            yield return new PairChunk(index, first, products.Count - first, [.. batches]);
            batches.Clear();
            first = products.Count;
        }
    }

    // Adds the products of a batch to the list. All lanes of one pair share its rows.
    private static int[] Number(PairClass pairs, int batch, double threshold, int first, List<(int, int)> products)
    {
        int lanes = Vector<double>.Count;
        var rows = new int[pairs.Shape.Size * lanes];
        for (int place = 0; place < rows.Length; place++)
        {
            int lane = batch * lanes + place % lanes;
            int owner = pairs.PairOfLane[lane];
            var pair = pairs.Pairs[owner];
            var (c, d) = Math.DivRem(place / lanes, pairs.Shape.SizeB);
            if (pair.Bound < threshold || (pair.A == pair.B && d > c))
            {
                rows[place] = -1;
            }
            else if (owner != lane)
            {
                rows[place] = rows[place - lane + owner];
            }
            else
            {
                rows[place] = products.Count - first;
                products.Add(((int)pairs.FirstFunctions[lane] + c, (int)pairs.SecondFunctions[lane] + d));
            }
        }
        return rows;
    }
}
