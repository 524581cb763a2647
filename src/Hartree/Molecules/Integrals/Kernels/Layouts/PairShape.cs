namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>Some of the axes of the coordinates.</summary>
[Flags]
internal enum Axes
{
    None = 0,
    X = 1,
    Y = 2,
    Z = 4,
    All = X | Y | Z,
}

/// <summary>Which Hermite Gaussians can occur in each product of two shells' functions.</summary>
/// <param name="SizeA">The number of functions in the first shell.</param>
/// <param name="SizeB">That in the second.</param>
/// <param name="Order">The greatest t + u + v.</param>
/// <param name="Starts">Product i has the terms from Starts[i] up to Starts[i + 1].</param>
/// <param name="Terms">The number of each term's Hermite Gaussian.</param>
/// <param name="Mirrors">
/// The axes for which both shells lie in the basis's main plane normal to that axis. Each product is even or odd under
/// reflection in such a plane, and an even one does not repel an odd one.
/// </param>
internal sealed record PairShape(int SizeA, int SizeB, int Order, int[] Starts, int[] Terms, Axes Mirrors = Axes.None)
{
    /// <summary>The number of products. The function of the second shell runs fastest.</summary>
    public int Size { get; } = SizeA * SizeB;

    /// <summary>For each product, the mirrors under which it is odd.</summary>
    public Axes[] Parities { get; } = ParitiesOf(Order, Starts, Terms, Mirrors);

    /// <summary>The terms as the kernel takes them from a bra.</summary>
    public BraLayout AsBra => field ??= new(Order, Starts, Terms, Parities);

    private static Axes[] ParitiesOf(int order, int[] starts, int[] terms, Axes mirrors)
    {
        var hermites = Hermite.UpTo(order);
        var firsts = starts[..^1].Select(start => hermites[terms[start]]);
        return [.. firsts.Select(h => mirrors & (Axes)(h.T % 2 + 2 * (h.U % 2) + 4 * (h.V % 2)))];
    }
}
