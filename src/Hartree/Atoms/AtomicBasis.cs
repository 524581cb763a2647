using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>The radial functions in which an atom is solved, or the recipe that makes them. It is immutable.</summary>
public abstract class AtomicBasis
{
    private protected AtomicBasis()
    {
    }

    /// <summary>B-splines on a grid that the solver picks and checks. They reach the Hartree–Fock limit.</summary>
    public static AtomicBasis Splines { get; } = new SplineRecipe();

    /// <summary>A compact Slater basis, built and optimised for the state.</summary>
    /// <param name="tolerance">
    /// How far above the Hartree–Fock limit the energy may lie, in hartree; null for the default.
    /// </param>
    /// <exception cref="InputException">The tolerance is not from 1e-9 to 10.</exception>
    public static AtomicBasis Slater(double? tolerance = null) => new SlaterRecipe(Checked(tolerance), null);

    /// <summary>An optimised Slater basis of a given size.</summary>
    /// <param name="sizes">The number of functions for l = 0, 1, 2 and so on.</param>
    public static AtomicBasis SlaterOfSize(params IReadOnlyList<int> sizes) => new SlaterRecipe(null, [.. sizes]);

    /// <summary>Laguerre functions, as many as it takes to reach the Hartree–Fock limit.</summary>
    /// <param name="tolerance">
    /// How far above the limit the energy may lie, in hartree; null for the error of the precision.
    /// </param>
    /// <exception cref="InputException">The tolerance is not from 1e-9 to 10.</exception>
    public static AtomicBasis Laguerre(double? tolerance = null) => new LaguerreRecipe(Checked(tolerance));

    /// <summary>The contracted functions that a Gaussian set has for the atom's element.</summary>
    /// <remarks>
    /// In a Cartesian set, a d shell also gives an s function, r² exp(−αr²), as it does in a molecule.
    /// </remarks>
    public static AtomicBasis Gaussian(GaussianBasis set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return new GaussianRecipe(set);
    }

    /// <summary>The given functions, of any kinds.</summary>
    /// <param name="functions">In any order.</param>
    /// <param name="optimise">The places in that list, from 0, of those whose exponents are to be optimised.</param>
    /// <exception cref="InputException">A function or a place is out of range.</exception>
    public static AtomicBasis Of(IEnumerable<AnalyticFunction> functions, IEnumerable<int>? optimise = null) =>
        new GivenBasis(new AnalyticSet(functions), optimise ?? []);

    private static double? Checked(double? tolerance)
    {
        if (tolerance is null or (>= 1e-9 and <= 10))
            return tolerance;
        const string expected = "1e-9 to 10 hartree";
        throw new InputException(Invariant($"The tolerance of the basis is {tolerance}; expected {expected}."));
    }
}
