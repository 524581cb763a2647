using Hartree.Atoms.Configurations;
using Hartree.Atoms.Properties.Rydberg;
using Hartree.Atoms.Radial;

namespace Hartree.Atoms.Properties;

/// <summary>How far an eigenvalue in a finite basis stands for a level of the atom.</summary>
public enum LevelKind
{
    /// <summary>A true bound level: the box or the basis raises it by less than 1e-6 of its binding energy.</summary>
    Bound,

    /// <summary>Below the threshold, but raised by the wall of the box or by the limits of the basis.</summary>
    Confined,

    /// <summary>A pseudostate, which stands for a stretch of the continuum.</summary>
    Continuum,
}

/// <summary>One eigenfunction of a Fock operator, normalised and positive near the nucleus. Atomic units.</summary>
public sealed class Level
{
    internal Level(Subshell subshell, double energy, double charge, LevelKind kind, RadialFunction function)
    {
        Subshell = subshell;
        Energy = energy;
        Kind = kind;
        Function = function;
        EffectiveN = energy < 0 && charge >= RydbergGrid.LeastCharge ? charge / Math.Sqrt(-2 * energy) : null;
    }

    /// <summary>As in "4p". For a pseudostate, n only counts.</summary>
    public string Label => Subshell.ToString();

    /// <summary>
    /// The principal quantum number: levels take, in rising order, each n that no other occupied orbital has.
    /// </summary>
    public int N => Subshell.N;

    /// <summary>The orbital angular momentum.</summary>
    public int L => Subshell.L;

    /// <summary>From the threshold at which the electron leaves the frozen ion.</summary>
    public double Energy { get; }

    /// <summary>Whether it is a true level.</summary>
    public LevelKind Kind { get; }

    /// <summary>
    /// n*, with E = −z²/(2n*²); null above the threshold, or if the ion that is left has no positive charge z.
    /// </summary>
    public double? EffectiveN { get; }

    /// <summary>n − n*.</summary>
    public double? QuantumDefect => N - EffectiveN;

    internal Subshell Subshell { get; }

    internal RadialFunction Function { get; }

    /// <summary>P(r) = r R(r).</summary>
    /// <param name="r">The radius in bohr, 0 or more.</param>
    public double At(double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        return Function.At(r);
    }
}
