using System.Numerics;

namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>Some of a bra's products, which are summed together.</summary>
/// <param name="Products">Their numbers.</param>
/// <param name="Hermites">The numbers of the Hermite Gaussians that any of them has.</param>
/// <param name="Start">Where their coefficients start among a primitive's.</param>
/// <param name="Parity">The mirrors under which they are all odd.</param>
internal sealed record ProductGroup(int[] Products, int[] Hermites, int Start, Axes Parity);

/// <summary>
/// A bra's products in groups that have nearly the same Hermite Gaussians. A group is summed over all that any of its
/// products has, so that each number that is loaded serves the whole group. It is immutable.
/// </summary>
internal sealed class BraLayout
{
    // For each of a primitive's numbers, the term that it comes from and (−1)^(t+u+v); or a sign of zero.
    private readonly (int Term, double Sign)[] sources;

    /// <param name="order">As in <see cref="PairShape"/>.</param>
    /// <param name="starts">Likewise.</param>
    /// <param name="terms">Likewise.</param>
    /// <param name="parities">Likewise.</param>
    public BraLayout(int order, int[] starts, int[] terms, Axes[] parities)
    {
        var all = Hermite.UpTo(order);
        int[][] hermitesOf = [.. starts.Zip(starts[1..], (start, end) => terms[start..end])];
        List<ProductGroup> groups = [];
        List<(int, double)> found = [];
        var alike = Enumerable.Range(0, parities.Length).GroupBy(product => parities[product]);
        foreach (int[] group in alike.SelectMany(products => Grouped(products, hermitesOf, all.Length)))
        {
            int[] hermites = [.. group.SelectMany(product => hermitesOf[product]).Distinct().Order()];
            groups.Add(new ProductGroup(group, hermites, found.Count, parities[group[0]]));
            foreach (int hermite in hermites)
            {
                double sign = (all[hermite].T + all[hermite].U + all[hermite].V) % 2 == 0 ? 1 : -1;
                for (int member = 0; member < GroupSize; member++)
                {
                    int place = member < group.Length ? Array.IndexOf(hermitesOf[group[member]], hermite) : -1;
                    found.Add(place < 0 ? (0, 0) : (starts[group[member]] + place, sign));
                }
            }
        }
        Groups = [.. groups];
        sources = [.. found];
    }

    /// <summary>
    /// The most products in a group. Processors with vectors twice as wide also have twice the registers.
    /// </summary>
    public static int GroupSize => Vector<double>.Count == 8 ? 4 : 2;

    public ProductGroup[] Groups { get; }

    /// <summary>How many numbers <see cref="Arrange"/> writes.</summary>
    public int Length => sources.Length;

    /// <summary>Writes (−1)^(t+u+v) E in the layout [group][Hermite Gaussian][product], filled up with zeros.</summary>
    public void Arrange(double[] coefficients, Span<double> arranged)
    {
        for (int i = 0; i < sources.Length; i++)
            arranged[i] = sources[i].Sign * coefficients[sources[i].Term];
    }

    // A group begins with the longest product that is left, and takes those that differ least from what it has.
    private static IEnumerable<int[]> Grouped(IEnumerable<int> products, int[][] hermitesOf, int hermiteCount)
    {
        List<int> left = [.. products.OrderByDescending(product => hermitesOf[product].Length)];
        var isCovered = new bool[hermiteCount];
        int Misfit(int product)
        {
            int misfit = 0;
            foreach (int hermite in hermitesOf[product])
                misfit += isCovered[hermite] ? -1 : GroupSize - 1;
            return misfit;
        }
        while (left.Count > 0)
        {
            Array.Clear(isCovered);
            var group = new int[Math.Min(GroupSize, left.Count)];
            for (int member = 0; member < group.Length; member++)
            {
                group[member] = member == 0 ? left[0] : left.MinBy(Misfit);
                left.Remove(group[member]);
                foreach (int hermite in hermitesOf[group[member]])
                    isCovered[hermite] = true;
            }
            yield return group;
        }
    }
}
