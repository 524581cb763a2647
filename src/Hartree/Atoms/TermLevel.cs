using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Solving;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>
/// One LS term of a configuration, or one root of a term that repeats; or in Dirac's theory one level of J. It is
/// immutable.
/// </summary>
public sealed class TermLevel
{
    // The share below which a component is not listed.
    private const double LeastShare = 1e-3;

    // The size of the free electron's g factor (CODATA 2018).
    private const double SpinFactor = 2.00231930436256;

    internal TermLevel(StateEnergy state, int root, string? failure)
    {
        LsTerm = state.State.Term.GetValueOrDefault();
        Energy = state.Roots[root];
        Degeneracy = LsTerm.Degeneracy;
        Composition = [.. state.CompositionOf(root).Where((component, i) => i == 0 || component.Share >= LeastShare)];
        Root = root;
        Roots = state.Roots.Length;
        Request = root == 0 ? state.Term : Composition[0].Coupling;
        Failure = failure;
    }

    internal TermLevel(LevelSolution level)
    {
        var block = level.Block;
        double[] shares = block.Shares(level.Mixture);
        double least = Math.Min(LeastShare, shares.Max());
        Parts = [.. block.Components.Zip(shares).Where(part => part.Second >= least).OrderBy(part => -part.Second)];
        LsTerm = Parts[0].Component.Term;
        Energy = level.Energy;
        Degeneracy = block.TwoJ + 1;
        J = block.TwoJ / 2.0;
        if (block.TwoJ > 0)
            LandeFactor = block.Components.Zip(shares, (part, share) => share * Lande(part.Term, block.TwoJ)).Sum();
        Composition = [.. Parts.Select(part => (part.Component.Name, part.Share))];
        Root = level.Root;
        Roots = block.Size;
        Request = Composition[0].Coupling;
        Failure = level.Verdict.Failure?.Message;
    }

    /// <summary>The LS term with no parity mark, as in "2D". For a level of J, that of its leading coupling.</summary>
    public string Term => LsTerm.ToString();

    /// <summary>The total energy, in hartree.</summary>
    public double Energy { get; }

    /// <summary>The number of states: (2S + 1)(2L + 1), or 2J + 1.</summary>
    public int Degeneracy { get; }

    /// <summary>The total angular momentum; null without relativity.</summary>
    public double? J { get; }

    /// <summary>
    /// Landé's factor: the mean of those of the LS terms by their shares, with the free electron's 2.00232. Null for
    /// J = 0, and without relativity.
    /// </summary>
    public double? LandeFactor { get; }

    /// <summary>The leading coupling, and then the others with a share of at least 0.001, by falling share.</summary>
    public IReadOnlyList<(string Coupling, double Share)> Composition { get; }

    internal Term LsTerm { get; }

    /// <summary>For a level of J, its <see cref="Composition"/> with the term of each coupling.</summary>
    internal IReadOnlyList<(LsComponent Component, double Share)> Parts { get; } = [];

    /// <summary>0 for the lowest mixture of its term, or for the lowest level of its J.</summary>
    internal int Root { get; }

    internal int Roots { get; }

    /// <summary>Why its orbitals are no solution; null if they are one.</summary>
    internal string? Failure { get; }

    /// <summary>The text that names this term. A higher root has no name, and gets its leading coupling.</summary>
    internal string Request { get; }

    /// <summary>J as in "2" or "3/2".</summary>
    internal static string Spell(int twoJ) => twoJ % 2 == 0 ? Invariant($"{twoJ / 2}") : Invariant($"{twoJ}/2");

    // g = 1 + (g_s − 1) [J(J + 1) + S(S + 1) − L(L + 1)] / 2J(J + 1).
    private static double Lande(Term term, int twoJ)
    {
        static double Square(int twice) => twice * (twice + 2) / 4.0;
        return 1 + (SpinFactor - 1) * (Square(twoJ) + Square(term.TwoS) - Square(2 * term.L)) / (2 * Square(twoJ));
    }
}
