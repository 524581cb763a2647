using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using static System.FormattableString;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>One occurrence of an LS term. Its name is the bare term, or if that repeats the coupling line.</summary>
internal sealed record LsComponent(Term Term, string Name);

/// <summary>
/// The states of each J of a configuration. They are the LS states of <see cref="CoupledBasis"/>, coupled to J and
/// written in determinants of spinors, so the LS composition of a level is its eigenvector.
/// </summary>
internal sealed class LevelScheme
{
    public const int MaxLevels = 20_000;
    public const int MaxOptimisedLevels = 1_000;

    private readonly CouplingScheme scheme;
    private readonly CoupledBasis basis;
    private readonly List<(CouplingPath Path, LsComponent Component)> states = [];

    /// <summary>Does no more than counting, and refuses a configuration that is too large.</summary>
    public LevelScheme(Configuration configuration)
    {
        RequireAffordable(configuration);
        Configuration = configuration;
        scheme = new CouplingScheme(OpenShell.Of(configuration.WithoutJ));
        basis = new CoupledBasis(scheme);
        foreach (var (term, count) in scheme.Totals)
        {
            foreach (var path in scheme.PathsTo(term))
                states.Add((path, new LsComponent(term, count == 1 ? term.ToString() : path.ToString())));
        }
        scheme.RequireShellTermsAffordable(states.Select(state => state.Path));
        Space = new SpinorSpace(scheme.OpenShells);
    }

    public Configuration Configuration { get; }

    public SpinorSpace Space { get; }

    public PairScattering Scattering => field ??= new PairScattering(Space);

    /// <summary>The levels of the configuration with no j fixed. It is a lower bound above int.MaxValue.</summary>
    public static double CountLevels(Configuration configuration) => Coupling.TermsOf(configuration.WithoutJ)
        .Sum(total => (double)total.Count * Math.Min(total.Term.Multiplicity, 2 * total.Term.L + 1));

    /// <summary>Whether an orbital nlj belongs to a subshell nl that is not full.</summary>
    public bool IsOpen(Subshell orbital) =>
        Array.Exists(scheme.OpenShells, shell => shell.Subshell == orbital.WithoutJ);

    /// <summary>One block for each J that has a level, by rising J. Each is built when it is reached.</summary>
    public IEnumerable<LevelBlock> Blocks()
    {
        int highest = scheme.Totals.Max(total => total.Term.TwoS + 2 * total.Term.L);
        for (int twoJ = highest % 2; twoJ <= highest; twoJ += 2)
        {
            if (Block(twoJ) is { Size: > 0 } block)
                yield return block;
        }
    }

    /// <summary>Refuses a configuration whose levels are too many to solve one by one.</summary>
    public void RequireFewEnoughToOptimise()
    {
        double levels = Configuration.HasFixedJ ? Blocks().Sum(block => block.Size) : CountLevels(Configuration);
        if (levels <= MaxOptimisedLevels)
            return;
        throw new InputException($"{Configuration.Compact} has too many levels to optimise each: "
            + Invariant($"{levels:N0} levels, and the limit is {MaxOptimisedLevels:N0}. ")
            + "Leave out --optimise, or fix the j of some electrons, as in 4f-6 4f+1.");
    }

    private static void RequireAffordable(Configuration configuration)
    {
        const string WayOut = "'hartree atom --dirac' solves its average";
        foreach (var shell in configuration.Shells.Where(shell => !double.IsInteger(shell.Electrons)))
        {
            throw new InputException(Invariant($"{shell.Subshell} holds {shell.Electrons} electrons, ")
                + $"and a fractional occupation has no levels; {WayOut}.");
        }
        double levels = CountLevels(configuration);
        if (levels <= MaxLevels)
            return;
        string count = Invariant($"{(levels < int.MaxValue ? "" : "at least ")}{levels:N0} levels");
        string scope = configuration.HasFixedJ ? ", counted over every j" : "";
        throw new InputException($"{configuration.WithoutJ.Compact} has too many levels: {count}{scope}, "
            + Invariant($"and the limit is {MaxLevels:N0}. Use fewer open subshells; or {WayOut}."));
    }

    // The states with M = J.
    private LevelBlock? Block(int twoJ)
    {
        var members = states.FindAll(state => Triangle.Holds(2 * state.Path.Total.L, state.Path.Total.TwoS, twoJ));
        if (members.Count == 0)
            return null;
        int highestSpin = scheme.Hund.Total.TwoS;
        List<Determinant> determinants = [];
        Dictionary<int, int> starts = [];
        for (int twoMS = -highestSpin; twoMS <= highestSpin; twoMS += 2)
        {
            starts[twoMS] = determinants.Count;
            determinants.AddRange(basis.Determinants(twoMS, (twoJ - twoMS) / 2));
        }
        var sector = new Sector([.. determinants]);
        var expansion = new Matrix(sector.Size, members.Count);
        foreach (var (column, (path, _)) in members.Index())
        {
            var term = path.Total;
            for (int twoMS = -term.TwoS; twoMS <= term.TwoS; twoMS += 2)
            {
                double weight = Wigner.ClebschGordan(2 * term.L, twoJ - twoMS, term.TwoS, twoMS, twoJ);
                double[] state = weight == 0 ? [] : basis.State(path, twoMS, (twoJ - twoMS) / 2);
                int start = starts[twoMS];
                for (int i = 0; i < state.Length; i++)
                    expansion[start + i, column] = weight * state[i];
            }
        }
        Space.Recouple(sector, expansion);
        LsComponent[] components = [.. members.Select(member => member.Component)];
        return Configuration.HasFixedJ
            ? WithFixedJ(twoJ, components, sector, expansion)
            : new LevelBlock(this, twoJ, components, sector, expansion, null);
    }

    // The projector on the determinants with the named occupations commutes with J, so among the LS states it has the
    // eigenvalues 0 and 1.
    private LevelBlock? WithFixedJ(int twoJ, LsComponent[] components, Sector sector, Matrix expansion)
    {
        Occupancy[] named = [.. Configuration.Shells.Where(s => s.Subshell.Side != Side.Both && IsOpen(s.Subshell))];
        bool Fits(Determinant determinant) => named.All(s => Space.Electrons(determinant, s.Subshell) == s.Electrons);
        int[] kept = [.. Enumerable.Range(0, sector.Size).Where(i => Fits(sector.Determinants[i]))];
        if (kept.Length == 0)
            return null;
        var rows = Matrix.Of(kept.Length, expansion.Columns, (i, column) => expansion[kept[i], column]);
        var projector = SymmetricEigen.Of(rows.TransposedTimes(rows));
        int outside = projector.Values.Count(value => value < 0.5);
        if (outside == components.Length)
            return null;
        var span = Matrix.Of(projector.Vectors.View.Slice(outside, 0, components.Length - outside, components.Length));
        var fitting = new Sector(Array.ConvertAll(kept, i => sector.Determinants[i]));
        return new LevelBlock(this, twoJ, components, fitting, rows.TimesTransposed(span), span);
    }
}
