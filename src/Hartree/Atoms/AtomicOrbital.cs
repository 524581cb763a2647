using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;

namespace Hartree.Atoms;

/// <summary>
/// The radial function of one subshell, P(r) = r R(r), normalised and positive near the nucleus. Atomic units.
/// In Dirac's theory each j has its own, with a small component Q, and P² + Q² takes the place of P².
/// </summary>
public sealed class AtomicOrbital
{
    private const int MinPower = -3, MaxPower = 6;

    private readonly double?[] moments = new double?[MaxPower - MinPower + 1];

    internal AtomicOrbital(AtomicModel model, int a, double energy, RadialFunction function)
    {
        Subshell = model.Functional.Subshells[a];
        Occupation = model.Functional.Occupations[a];
        Energy = energy;
        IsFrozen = model.Problem.IsFrozen[a];
        Function = function;
        KineticEnergy = model.KineticEnergy(a);
        Kappa = model.Problem.Atom.Dirac is null ? null : Subshell.Kappa;
        for (int power = LeastPower(model.Problem.Atom); power <= MaxPower; power++)
            moments[power - MinPower] = model.Moment(a, power);
    }

    /// <summary>The subshell, as in "3d"; in Dirac's theory "3d-" for j = l − ½ and "3d+" for j = l + ½.</summary>
    public string Label => Subshell.ToString();

    /// <summary>The principal quantum number.</summary>
    public int N => Subshell.N;

    /// <summary>The orbital angular momentum.</summary>
    public int L => Subshell.L;

    /// <summary>Dirac's κ, which is l for j = l − ½ and −l − 1 for j = l + ½; null without relativity.</summary>
    public int? Kappa { get; }

    /// <summary>The number of electrons.</summary>
    public double Occupation { get; }

    /// <summary>
    /// ⟨P|F|P⟩ for the subshell's own Fock operator, per electron. It is minus the energy that takes one electron away
    /// with all orbitals frozen; for an open shell, the mean of that over the ion's terms by their parentage.
    /// </summary>
    public double Energy { get; }

    /// <summary>⟨r⟩.</summary>
    public double MeanRadius => moments[1 - MinPower].GetValueOrDefault();

    /// <summary>R(r) as a sum of normalised analytic functions, in the order of the basis; empty for splines.</summary>
    public IReadOnlyList<(AnalyticFunction Function, double Coefficient)> Expansion =>
        Function is AnalyticExpansion sum ? [.. sum.Family.Functions.Zip(sum.Coefficients)] : [];

    internal Subshell Subshell { get; }

    internal bool IsFrozen { get; }

    internal RadialFunction Function { get; }

    /// <summary>Per electron.</summary>
    internal double KineticEnergy { get; }

    /// <summary>
    /// ⟨r^power⟩ for a power from −3 to 6; null where it diverges. In Dirac's theory it is also null for −3, and with a
    /// point nucleus for −2.
    /// </summary>
    public double? Moment(int power)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(power, MinPower);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(power, MaxPower);
        return moments[power - MinPower];
    }

    /// <summary>P(r).</summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double At(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        return Function.At(r);
    }

    /// <summary>The small component Q(r); 0 without relativity.</summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double SmallAt(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        return Function.SmallAt(r);
    }

    // Without relativity a lower power diverges. With it, one magnifies the noise in the narrow cells at the nucleus,
    // until it spoils the leading digits.
    private int LeastPower(Atom atom) => atom.Dirac?.Nucleus.Shape switch
    {
        null => Math.Max(MinPower, -2 * L - 2),
        NuclearShape.Point => -1,
        _ => -2,
    };
}
