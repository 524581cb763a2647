using Hartree.Chemistry;

namespace Hartree.Atoms.Radial.Analytic;

/// <summary>A fixed sum of a set's functions, all of one l, that counts as one basis function.</summary>
/// <param name="Indices">Places in the set's list.</param>
/// <param name="Coefficients">They multiply the normalised functions. The sum need not be normalised.</param>
internal sealed record Contraction(int[] Indices, double[] Coefficients);

/// <summary>A checked list of analytic functions, in any order. It is immutable, and holds no tables.</summary>
internal sealed class AnalyticSet
{
    public const int MaxPerL = 400;

    /// <param name="functions">Of any kinds and any l.</param>
    /// <param name="contractions">If given, only these combinations are used.</param>
    public AnalyticSet(IEnumerable<AnalyticFunction> functions, IEnumerable<Contraction>? contractions = null)
    {
        Functions = [.. functions.Take(MaxPerL * (AnalyticFunction.MaxL + 1) + 1)];
        Contractions = contractions?.ToArray();
        if (Functions.Length == 0)
            throw new InputException("The basis has no functions.");
        int wrong = Array.FindIndex(Functions, f => f.Fault is not null);
        if (wrong >= 0)
            throw new InputException($"Basis function {wrong + 1}: {Functions[wrong].Fault}.");
        foreach (var (l, count) in Functions.CountBy(f => f.L))
        {
            if (count > MaxPerL)
                throw new InputException($"The basis has {count} functions of l = {l}; the limit is {MaxPerL}.");
        }
        if (Contractions is null)
            return;
        if (Contractions.Length > Functions.Length || !Array.TrueForAll(Contractions, IsSound))
        {
            throw new InputException("Each contraction must give finite coefficients to functions of one l, "
                + "with no more contractions than functions.");
        }
    }

    public AnalyticFunction[] Functions { get; }

    public Contraction[]? Contractions { get; }

    /// <summary>The name of the Gaussian set from which it was made, if any.</summary>
    public string? Name { get; init; }

    /// <summary>Each contraction keeps primitives of its own, in its own order.</summary>
    /// <remarks>The Cartesian functions of degree l span r^l times the harmonics of l, l − 2 and so on.</remarks>
    public static AnalyticSet OfGaussians(
        IEnumerable<ContractedGaussian> radials, bool cartesian = false, string? name = null)
    {
        List<AnalyticFunction> functions = [];
        List<Contraction> sums = [];
        foreach (var radial in radials)
        {
            var (l, exponents, coefficients) = radial;
            int lowest = radial.IsCartesianIn(cartesian) ? 0 : l;
            for (int harmonic = l; harmonic >= lowest; harmonic -= 2)
            {
                sums.Add(new([.. Enumerable.Range(functions.Count, exponents.Length)], coefficients));
                foreach (double exponent in exponents)
                    functions.Add(new AnalyticFunction(FunctionKind.Gaussian, l + 1, harmonic, exponent));
            }
        }
        return new(functions, sums) { Name = name };
    }

    /// <summary>
    /// The places in the list of the functions of one l. An orbital's coefficients come in this order.
    /// </summary>
    public int[] IndicesOf(int l) => [.. Enumerable.Range(0, Functions.Length).Where(i => Functions[i].L == l)];

    private bool IsSound(Contraction sum)
    {
        var (indices, coefficients) = sum;
        if (indices.Length == 0 || indices.Length != coefficients.Length)
            return false;
        if (!Array.TrueForAll(indices, i => i >= 0 && i < Functions.Length))
            return false;
        int l = Functions[indices[0]].L;
        return Array.TrueForAll(indices, i => Functions[i].L == l) && Array.TrueForAll(coefficients, double.IsFinite);
    }
}
