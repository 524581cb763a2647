namespace Hartree.Molecules.Integrals.Kernels.Layouts;

/// <summary>
/// The product of two primitives: a Gaussian of this exponent about this centre, with a coefficient for each term of
/// its <see cref="PairShape"/>.
/// </summary>
internal readonly record struct PrimitivePair(double Exponent, Position Centre, double Bound, double[] Coefficients);

/// <summary>
/// The charge distributions of two shells. Those of a shell with itself are halved, since each product is there twice.
/// </summary>
/// <param name="A">The number of the first shell.</param>
/// <param name="B">That of the second.</param>
/// <param name="Primitives">By falling bound, with the negligible ones left out.</param>
internal sealed record ExpandedPair(int A, int B, PrimitivePair[] Primitives)
{
    /// <summary>At least √(ab|ab), so that the product of two pairs' bounds limits their integrals (Schwarz).</summary>
    public double Bound { get; } = Primitives.Sum(p => p.Bound);
}

/// <summary>An <see cref="ExpandedPair"/> as the kernel takes it for a bra.</summary>
internal sealed class ShellPair
{
    /// <summary>A primitive begins with its exponent, its centre and its bound.</summary>
    public const int Header = 5, BoundPlace = 4;

    /// <summary>The square root of the 2π^(5/2) in every integral.</summary>
    public static readonly double Prefactor = Math.Sqrt(2 * Math.Pow(Math.PI, 2.5));

    public ShellPair(ExpandedPair pair, PairShape shape)
    {
        A = pair.A;
        B = pair.B;
        Bound = pair.Bound;
        Depth = pair.Primitives.Length;
        int stride = Header + shape.AsBra.Length;
        Primitives = new double[Depth * stride];
        foreach (var (index, (exponent, centre, bound, coefficients)) in pair.Primitives.Index())
        {
            ReadOnlySpan<double> header = [exponent, centre.X, centre.Y, centre.Z, bound];
            header.CopyTo(Primitives.AsSpan(index * stride));
            shape.AsBra.Arrange(coefficients, Primitives.AsSpan(index * stride + Header));
        }
    }

    public int A { get; }

    public int B { get; }

    public double Bound { get; }

    /// <summary>The number of primitives.</summary>
    public int Depth { get; }

    /// <summary>One after another, with their coefficients in the order of <see cref="BraLayout"/>.</summary>
    public double[] Primitives { get; }
}
