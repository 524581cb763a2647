using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Solving;
using Hartree.Atoms.Solving.Checks;

namespace Hartree.Atoms;

/// <summary>
/// All the LS terms of a configuration with their energies, or after <see cref="Atom.WithDirac"/> all its levels of J.
/// It is immutable.
/// </summary>
/// <example><code>var levels = TermLevels.Of(Atom.Parse("C")).Levels;</code></example>
public sealed class TermLevels
{
    private readonly double lowest;

    private TermLevels(AtomResult average, bool isOptimised, (StateEnergy State, Verdict Verdict)[] terms)
        : this(average, isOptimised, terms.SelectMany(RootsOf), terms.Select(term => term.Verdict))
    {
    }

    private TermLevels(AtomResult average, bool isOptimised, IEnumerable<TermLevel> levels, IEnumerable<Verdict> own)
    {
        Average = average;
        IsOptimised = isOptimised;
        Levels = [.. levels.OrderBy(level => level.Energy)];
        Verdict[] verdicts = [average.Verdict, .. own];
        Failures = [.. verdicts.Select(v => v.Failure?.Message).OfType<string>().Distinct()];
        Warnings = [.. verdicts.SelectMany(v => v.Warnings).Distinct()];
        lowest = (Levels.FirstOrDefault(level => level.Failure is null) ?? Levels[0]).Energy;
    }

    /// <summary>The solved configuration average.</summary>
    public AtomResult Average { get; }

    /// <summary>Whether the orbitals converged. If not, no energy can be trusted, and the average says why.</summary>
    public bool Converged => Failures.Count == 0;

    /// <summary>In rising energy. A term that repeats is listed once for each of its roots.</summary>
    public IReadOnlyList<TermLevel> Levels { get; }

    /// <summary>Doubts, such as that some terms are poorly served by the orbitals of the average.</summary>
    public IReadOnlyList<string> Warnings { get; private set; }

    internal Configuration Configuration => Average.Atom.Members[0].State.Configuration;

    /// <summary>The average's cautions, and those that concern single terms or levels.</summary>
    internal IReadOnlyList<string> Notes =>
        StateNotes.OnSinglet(Configuration) is { } singlet ? [.. Average.Notes, singlet] : Average.Notes;

    internal string Parity => Configuration.IsOdd ? "odd" : "even";

    /// <summary>Whether each level has orbitals of its own, or each term those of its lowest root.</summary>
    internal bool IsOptimised { get; }

    /// <summary>Whether these are levels of J, and not terms.</summary>
    internal bool HasJ => Average.Atom.Dirac is not null;

    internal IReadOnlyList<string> Failures { get; private set; }

    /// <summary>Solves the average of an atom's configuration, and finds each term or level on its orbitals.</summary>
    /// <param name="atom">Its own term is of no account. Parents, as in "3d6(5D)4s", restrict the terms.</param>
    /// <param name="options">For the solve of the average.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="InputException">
    /// The atom is a mean of configurations, the configuration is too large, or the options do not fit it.
    /// </exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public static TermLevels Of(Atom atom, AtomOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(atom);
        if (atom.Members.DistinctBy(member => member.State.Configuration.ToString()).Count() > 1)
            throw new InputException($"{atom} is a mean of several configurations; expected one, to list its terms.");
        var average = atom.In(atom.AverageOf(atom.Members[0].State.Configuration));
        var levels = SolveAverage(average, options ?? new AtomOptions(), cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return levels;
    }

    /// <summary>Every term on the orbitals of the average, which is the mean of the levels by degeneracy.</summary>
    internal static TermLevels OnCommonOrbitals(Atom average, AtomOptions options) =>
        SolveAverage(average, options, CancellationToken.None);

    /// <summary>Each distinct term solved alone. The caller's function runs the solves, perhaps in parallel.</summary>
    internal static TermLevels Optimised(
        Atom average,
        AtomOptions options,
        Func<Atom[], Func<Atom, (StateEnergy, Verdict)>, (StateEnergy, Verdict)[]> solveEach)
    {
        Atom[] atoms = Array.ConvertAll(TermsOf(average), AtomIn);
        return new TermLevels(average.Solve(options), isOptimised: true, solveEach(atoms, Solve));

        Atom AtomIn(WeightedState term) => new(average.Species, [term]) { NuclearCharge = average.NuclearCharge };

        (StateEnergy, Verdict) Solve(Atom atom)
        {
            var result = atom.Solve(options);
            return (result.States[0], result.Verdict);
        }
    }

    /// <summary>Each level of J solved alone. The caller's function runs the solves, perhaps in parallel.</summary>
    internal static TermLevels OptimisedLevels(
        Atom average,
        AtomOptions options,
        Func<LevelSolution[], Func<LevelSolution, LevelSolution>, LevelSolution[]> solveEach,
        Func<Func<AtomResult>, AtomResult> solveAverage)
    {
        var scheme = SchemeOf(average);
        scheme.RequireFewEnoughToOptimise();
        var result = solveAverage(() => average.Solve(Tightened(options)));
        LevelSolution[] starts = [.. LevelSolver.Levels(scheme, result, CancellationToken.None)];
        var solved = result.Converged ? solveEach(starts, start => LevelOptimiser.Solve(result, start)) : starts;
        solved = LevelOptimiser.RejectDuplicates(average, starts, solved);
        TermLevel[] own = [.. solved.Select(level => new TermLevel(level))];
        var levels = new TermLevels(result, isOptimised: true, own, solved.Select(level => level.Verdict));
        if (FineStructureTest.Warning(starts.Select(start => new TermLevel(start)), own) is { } warning)
            levels.Warnings = [.. levels.Warnings, warning];
        return levels.Checked(starts.Select(start => (start.Block.TwoJ + 1, start.Energy)));
    }

    /// <summary>The height of an energy above the lowest level that converged, in hartree.</summary>
    internal double Excitation(double energy) => energy - lowest;

    private static TermLevels SolveAverage(Atom average, AtomOptions options, CancellationToken cancellation)
    {
        if (average.Dirac is not null)
            return SolveLevels(average, options, cancellation);
        var terms = TermsOf(average);
        var result = average.Solve(Tightened(options), progress: null, cancellation);
        var energies = result.EnergiesOf(terms);
        var levels = new TermLevels(result, isOptimised: false, [.. energies.Select(state => (state, result.Verdict))]);
        if (SharedOrbitalTest.Warning(result, energies) is { } warning)
            levels.Warnings = [.. levels.Warnings, warning];
        return levels;
    }

    private static TermLevels SolveLevels(Atom average, AtomOptions options, CancellationToken cancellation)
    {
        var scheme = SchemeOf(average);
        var result = average.Solve(Tightened(options), progress: null, cancellation);
        TermLevel[] levels = [.. LevelSolver.Levels(scheme, result, cancellation).Select(each => new TermLevel(each))];
        return new TermLevels(result, isOptimised: false, levels, [])
            .Checked(levels.Select(level => (level.Degeneracy, level.Energy)));
    }

    // A term's energy is first order in the error of the average's orbitals, so they are converged more tightly.
    private static AtomOptions Tightened(AtomOptions options) => options.Solver is Solver.Auto or Solver.Diis
        ? options with { StepTolerance = Tolerances.For(options.Precision).ForExcitedState().Step }
        : options;

    private static LevelScheme SchemeOf(Atom average) => average.Parents is null
        ? new LevelScheme(average.Members[0].State.Configuration)
        : throw new InputException("With --dirac a level of J mixes all parent terms, since L and S are not conserved. "
            + "Leave the parents out; the composition of each level names them.");

    private static WeightedState[] TermsOf(Atom average) =>
        [.. average.Terms().Select(state => new WeightedState(state, 1))];

    private static IEnumerable<TermLevel> RootsOf((StateEnergy State, Verdict Verdict) term) =>
        term.State.Roots.Select((_, root) => new TermLevel(term.State, root, term.Verdict.Failure?.Message));

    private TermLevels Checked(IEnumerable<(int Degeneracy, double Energy)> onCommonOrbitals)
    {
        if (LevelSolver.CheckTrace(Average, onCommonOrbitals) is { } failure)
            Failures = [.. Failures, failure];
        return this;
    }
}
