using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving.Checks;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Cli.Translators.Rhfin;

/// <summary>Cards 9 and 10 as subshells and orthonormal radial functions, both in the order of the deck.</summary>
internal sealed class RhfinOrbitals
{
    // An orbital that keeps less of its length in Schmidt's process is rounding error.
    private const double LeastLength = 1e-9;

    // A frozen orbital that moves by more is reported.
    private const double FrozenMove = 1e-5;

    // Smaller lobes of a guess do not count towards its nodes.
    private const double LeastLobe = 1e-2;

    private readonly RhfinDeck deck;
    private readonly AnalyticBasis basis;
    private readonly double[] bareEnergies;
    private readonly int[] nodes;

    public RhfinOrbitals(RhfinDeck deck, AnalyticBasis basis)
    {
        this.deck = deck;
        this.basis = basis;
        int count = deck.Orbitals.Length;
        Subshells = new Subshell[count];
        Functions = new RadialFunction[count];
        bareEnergies = new double[count];
        nodes = new int[count];
        foreach (var group in Enumerable.Range(0, count).GroupBy(i => deck.Orbitals[i].L))
        {
            Orthonormalise(group.Key, [.. group]);
            Identify(group.Key, [.. group]);
        }
    }

    public Subshell[] Subshells { get; }

    public RadialFunction[] Functions { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The kinetic energy and the nucleus's attraction, over the orthonormal functions of one l.</summary>
    public static Matrix BareHamiltonian(AnalyticBasis basis, int l, double charge)
    {
        var matrix = new Matrix(basis.Size(l), basis.Size(l));
        basis.LocalOperator(l, Array.ConvertAll(basis.Grid.R, r => (0.5 * l * (l + 1) / r - charge) / r), matrix);
        return matrix;
    }

    private void Orthonormalise(int l, int[] members)
    {
        var hamiltonian = BareHamiltonian(basis, l, deck.Nucleus.Charge);
        var rows = new Matrix(members.Length, basis.Size(l));
        var values = new double[basis.Grid.Length];
        var slopes = new double[basis.Grid.Length];
        for (int row = 0; row < members.Length; row++)
        {
            int i = members[row];
            var orbital = deck.Orbitals[i];
            double largest = orbital.Coefficients.Max(Math.Abs);
            if (largest == 0)
                throw orbital.CoefficientPlace.Error("C", "every coefficient is 0; expected a guess at the orbital");
            double[] scaled = Array.ConvertAll(orbital.Coefficients, c => c / largest);
            basis.Expand(l, new AnalyticExpansion(basis.Family(l), scaled), rows[row]);
            double[] typed = rows[row].ToArray();
            if (!(Orthogonality.Schmidt(rows, [.. Enumerable.Range(0, row + 1)]) > LeastLength))
            {
                const string Cause = "it is a combination of earlier orbitals; expected a new function";
                throw orbital.CoefficientPlace.Error("C", Cause);
            }
            double move = Enumerable.Range(0, row).Where(earlier => !deck.Orbitals[members[earlier]].IsFrozen)
                .Sum(earlier => Math.Abs(VectorMath.Dot(rows[earlier], typed))) / VectorMath.Norm(typed);
            if (orbital.IsFrozen && move > FrozenMove)
            {
                string change = Invariant($"The frozen orbital {i + 1} changed by {move:0.0e+0}");
                Warnings.Add($"{change} when made orthogonal to a guess before it. "
                    + "List frozen orbitals first to keep them as typed.");
            }
            basis.Tabulate(l, rows[row], values, slopes);
            Functions[i] = basis.Function(l, rows[row]);
            bareEnergies[i] = hamiltonian.Expectation(rows[row]);
            nodes[i] = AtomChecks.Nodes(values, LeastLobe);
        }
    }

    // NE counts the levels of an orbital's own Hamiltonian, from which lower orbitals may be missing. So levels are
    // given out from the bottom: first in the order that the guesses suggest, and again in the order that results.
    private void Identify(int l, int[] members)
    {
        int[] order = [.. members.OrderBy(i => bareEnergies[i])];
        var closed = new Queue<int>(members.Where(IsVariedAndClosed).OrderBy(i => deck.Orbitals[i].Rank));
        var first = Levels([.. order.Select(i => IsVariedAndClosed(i) ? closed.Dequeue() : i)], []);
        foreach (var (i, level) in Levels([.. members.OrderBy(i => first[i])], Warnings))
        {
            int most = Math.Min(basis.Size(l), Subshell.MaxN - l);
            if (level > most)
            {
                string cause = $"this is level {level} of l = {l}; expected one of the {most} that can be used";
                throw deck.Orbitals[i].Place.Error("NE", cause);
            }
            Subshells[i] = new Subshell(l + level, l);
        }
    }

    private Dictionary<int, int> Levels(int[] order, List<string> warnings)
    {
        Dictionary<int, int> levels = [];
        foreach (int i in order)
        {
            var orbital = deck.Orbitals[i];
            var closedRanks = levels.Keys.Where(IsVariedAndClosed).Select(other => deck.Orbitals[other].Rank);
            if (IsVariedAndClosed(i) && closedRanks.Contains(orbital.Rank))
            {
                string cause = $"another closed orbital of this l has NE = {orbital.Rank}; expected different ranks";
                throw orbital.Place.Error("NE", cause);
            }
            int level = RankOf(i);
            var absent = levels.Where(other => IsMissing(deck.Orbitals[other.Key], orbital));
            foreach (int missing in absent.Select(other => other.Value).Order())
                level += missing <= level ? 1 : 0;
            int free = Enumerable.Range(level, levels.Count + 1).First(candidate => !levels.ContainsValue(candidate));
            if (free != level && !orbital.IsFrozen)
            {
                string clash = $"NE = {orbital.Rank} of orbital {i + 1} names a level that another orbital has";
                warnings.Add($"{clash}; it takes the next free one.");
            }
            levels[i] = free;
        }
        return levels;
    }

    // NE means nothing for a frozen orbital. A closed one takes the lowest free level, and an open one goes by nodes.
    private int RankOf(int i)
    {
        var orbital = deck.Orbitals[i];
        if (!orbital.IsFrozen)
            return orbital.Rank;
        return orbital.IsClosed ? 1 : Math.Min(nodes[i] + 1, basis.Size(orbital.L));
    }

    private bool IsVariedAndClosed(int i) => deck.Orbitals[i] is { IsFrozen: false, IsClosed: true };

    // Only Roothaan's coupling (eq. 48) leaves another manifold's orbital at its own energy. Projection (eq. 54) moves
    // it to zero, and an x of 1/2, or one from KTL(6), turns its energy positive.
    private bool IsMissing(DeckOrbital other, DeckOrbital from)
    {
        if (from.IsFrozen || (other.IsClosed && from.IsClosed))
            return false;
        var switches = deck.Switches;
        return switches.StrongOrthogonality || switches.Coupling is not null || other.Electrons == from.Electrons;
    }
}
