using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;

namespace Hartree.Atoms.Model;

internal sealed class SplineRecipe : AtomicBasis;

/// <summary>B-splines that the caller has laid out. The solver never changes them.</summary>
internal sealed class GivenSplines(SplineBasis basis) : AtomicBasis
{
    /// <summary>The highest order for which the quadrature is exact for the product of two splines.</summary>
    public const int MaxOrder = RadialGrid.PointsPerCell;

    public SplineBasis Basis { get; } = basis;
}

internal sealed class SlaterRecipe(double? tolerance, int[]? sizes) : AtomicBasis
{
    public double? Tolerance { get; } = tolerance;

    /// <summary>By l. If they are given, the tolerance is not.</summary>
    public int[]? Sizes { get; } = sizes;
}

internal sealed class LaguerreRecipe(double? tolerance) : AtomicBasis
{
    public double? Tolerance { get; } = tolerance;
}

internal sealed class GaussianRecipe(GaussianBasis set) : AtomicBasis
{
    public GaussianBasis Set { get; } = set;

    public AnalyticSet For(Atom atom)
    {
        var element = atom.Species.Element;
        if (Set.PotentialOf(element) is not { } potential)
            return AnalyticSet.OfGaussians(Set.AllElectron(element), Set.IsCartesian, Set.Name);
        throw new InputException(
            $"The basis {Spelling.Quote(Set.Name)} replaces {potential.CoreElectrons} electrons of {element} by an "
            + "effective core potential (ECP), which the atomic solver does not take; expected an all-electron set. "
            + $"To solve the atom with the potential, as one determinant, run: {MoleculeCommand(atom)}");
    }

    private string MoleculeCommand(Atom atom)
    {
        var (element, charge) = atom.Species;
        string multiplicity = string.Concat(atom.Term.TakeWhile(char.IsAsciiDigit));
        string command = $"hartree mol \"{element} 0 0 0\" --basis \"{Set.File ?? Set.Name}\"";
        if (charge != 0)
            command += FormattableString.Invariant($" --charge {charge}");
        return multiplicity is "" or "1" ? command : $"{command} --multiplicity {multiplicity}";
    }
}

internal sealed class GivenBasis : AtomicBasis
{
    public GivenBasis(AnalyticSet set, IEnumerable<int> free)
    {
        Set = set;
        Free = [.. free.Distinct().Order()];
        if (Free is [< 0, ..] || (Free is [.., var last] && last >= set.Functions.Length))
        {
            string functions = Spelling.Count(set.Functions.Length, "function");
            throw new InputException($"An exponent to optimise is not in the basis, which has {functions}.");
        }
    }

    public AnalyticSet Set { get; }

    /// <summary>The places of the functions whose exponents are to be optimised.</summary>
    public int[] Free { get; }
}
