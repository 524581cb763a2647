namespace Hartree.Chemistry;

/// <summary>A built-in set: the parts of GaussianSets.txt that make it up.</summary>
/// <param name="Name">As published.</param>
/// <param name="Family">The set that this one adds polarisation or diffuse functions to, or its own name.</param>
/// <param name="IsCartesian">The convention for d and higher shells.</param>
/// <param name="LightParts">For hydrogen and helium.</param>
/// <param name="HeavyParts">For lithium and beyond.</param>
internal sealed record BuiltInBasis(string Name, string Family, bool IsCartesian, string[] LightParts, string[] HeavyParts)
{
    /// <summary>Those with all-electron functions.</summary>
    public IEnumerable<Element> Elements => Enumerable.Range(1, Element.Last).Select(z => new Element(z)).Where(e => Find(e) is not null);

    public IEnumerable<string> Citations => HeavyParts.Concat(LightParts).Select(BasisCitations.Of).Distinct();

    public GaussianBasis ToBasis() =>
        new(Name, IsCartesian, element => Find(element) ?? throw Lacks(element)) { Elements = Elements, Citations = Citations };

    private ContractedGaussian[]? Find(Element element)
    {
        List<ContractedGaussian> functions = [];
        foreach (string part in element.Number <= 2 ? LightParts : HeavyParts)
        {
            if (BasisParts.Find(part, element) is not { } found)
                return null;
            functions.AddRange(found);
        }
        return [.. functions.OrderBy(function => function.L)];
    }

    // The def2 sets go on from rubidium to radon, but only for the valence electrons.
    private InputException Lacks(Element element) =>
        Name.StartsWith("def2", StringComparison.Ordinal) && element.Number <= 86
            ? GaussianBasis.NeedsCorePotential(Name, element, Elements)
            : GaussianBasis.Lacks(Name, element, Elements);
}
