namespace Hartree.Chemistry;

/// <summary>A set of contracted Gaussian functions for each of some elements. It is immutable.</summary>
public sealed class GaussianBasis
{
    private readonly Func<Element, IReadOnlyList<ContractedGaussian>> functionsOf;

    /// <param name="name">For reports.</param>
    /// <param name="isCartesian">The set's own convention.</param>
    /// <param name="functionsOf">Throws <see cref="InputException"/> for an element that the set cannot serve.</param>
    internal GaussianBasis(string name, bool isCartesian, Func<Element, IReadOnlyList<ContractedGaussian>> functionsOf) =>
        (Name, IsCartesian, this.functionsOf) = (name, isCartesian, functionsOf);

    /// <summary>As in "cc-pVDZ".</summary>
    public string Name { get; }

    /// <summary>Whether d and higher shells have all their Cartesian functions (6 d, 10 f), and not just the spherical ones (5 d, 7 f).</summary>
    public bool IsCartesian { get; }

    /// <summary>The same set with Cartesian functions, or with spherical ones.</summary>
    public GaussianBasis WithCartesian(bool cartesian) => new(Name, cartesian, functionsOf);

    /// <summary>The radial functions of an element, each without primitives whose coefficient is zero.</summary>
    internal IReadOnlyList<ContractedGaussian> Of(Element element) => functionsOf(element);
}
