using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Molecules.Solving;

/// <summary>Takes a molecule from its geometry to a checked solution.</summary>
internal sealed class MoleculeSolver
{
    private readonly MoleculeOptions options;
    private readonly IntegralPlan plan;
    private readonly MolecularModel model;
    private readonly MolecularGuess guess;
    private readonly MolecularRun first;
    private readonly MinimumSearch search;
    private readonly IMoleculeWatcher? watcher;
    private readonly List<string> notes = [];
    private bool? uhfIsLower;
    private string? doubt;
    private Position[]? gradient, polarizability;

    private MoleculeSolver(
        Molecule molecule, string basisName, MolecularBasis basis, MoleculeOptions options, WorkerPool pool,
        IProgress<Iteration>? progress, IMoleculeWatcher? watcher, CancellationToken cancellation)
    {
        this.options = options;
        this.watcher = watcher;
        watcher?.Begin(Stage.SetUp);
        pool.Watcher = watcher is null ? null : watcher.Pass;
        plan = new IntegralPlan(molecule, basis, options, pool);
        var system = new MolecularSystem(molecule, basisName, plan.Quartets, pool);
        OrbitalSpace[] spaces = options.Occupations is { } occupations
            ? SymmetrySpaces.Of(system, occupations, options.MethodFor(molecule))
            : [new(system.Orthonormal, molecule.Alpha, molecule.Beta)];
        if (molecule.Alpha > system.Orthonormal.Rows)
        {
            string functions = Spelling.Count(system.Orthonormal.Rows, "independent function");
            throw new InputException($"The basis has {functions}, too few for {molecule.Alpha} electrons of one spin.");
        }
        var builder = plan.NewBuilder(system, cancellation);
        model = new MolecularModel(system, builder, options.MethodFor(molecule), spaces, pool);
        guess = new MolecularGuess(model, pool);
        MolecularRun NewRun(IMoleculeWatcher? own) => new(model, options, progress, new RunProgress(own), cancellation);
        first = NewRun(watcher);
        // The search is one stage, whatever its runs do.
        search = new MinimumSearch(first, new TrialStarts(model, guess), () => NewRun(null), watcher);
    }

    /// <summary>A cancelled solve gives the state so far, as a failure; it throws only if there is none yet.</summary>
    public static MolecularSolution Solve(
        Molecule molecule, string basisName, MolecularBasis basis, MoleculeOptions options, WorkerPool pool,
        IProgress<Iteration>? progress, CancellationToken cancellation, IMoleculeWatcher? watcher = null)
    {
        var solver = new MoleculeSolver(molecule, basisName, basis, options, pool, progress, watcher, cancellation);
        try
        {
            solver.Search();
            solver.Differentiate(pool, cancellation);
            return solver.Solution(interrupted: false);
        }
        catch (OperationCanceledException) when (solver.first.Determinant is not null)
        {
            return solver.Solution(interrupted: true);
        }
    }

    private void Search()
    {
        watcher?.Begin(Stage.Guess);
        first.Converge(FirstOrbitals(), options.Solver);
        bool isAutomatic = options is { Solver: Solver.Auto, Stability: Stability.Follow };
        bool isDefault = isAutomatic && options is { StartOrbitals: null, Starts: null };
        doubt = isDefault && first.Arrival.Passed ? Doubts.About(first, model) : null;
        if (options.Starts is { } count)
            search.Try(count);
        else if (doubt is not null && MinimumSearch.IsAffordable(model, Doubts.IsOrdinary(first, model)))
            search.TryUntilSure(model);
        else if (doubt is not null)
            notes.Add($"There may be several minima, since {doubt}; --starts searches for a lower one.");

        var best = search.Best;
        if (model.Method == Method.Rhf && best.IsMinimum)
            uhfIsLower = IsUnstableAsTriplet(best);
    }

    private void Differentiate(WorkerPool pool, CancellationToken cancellation)
    {
        if (search.Best is not { Arrival.Passed: true, Determinant: { } end })
            return;
        if (options.Gradient)
        {
            watcher?.Begin(Stage.Gradient);
            var fit = (model.Builder as FittedFockBuilder)?.Tensor;
            gradient = NuclearGradient.Of(model.System, end, plan.Quartets, fit, pool, cancellation);
        }
        if (options.Polarizability)
        {
            watcher?.Begin(Stage.Polarizability);
            polarizability = DipoleResponse.Of(model, end, pool);
        }
    }

    private bool IsUnstableAsTriplet(MolecularRun run)
    {
        var stages = new RunProgress(watcher);
        stages.BeginTest(Stage.UhfTest);
        var anchored = model.Builder as AnchoredFockBuilder;
        var state = Anchoring.ExactState(model, run.Orbitals);
        var anchoring = anchored is null ? null : new Anchoring(anchored, options, model.System.Molecule);
        var frame = search.Tried == 0 && run.Frame is { } kept ? kept : new OrbitalFrame(state);
        StabilityTest NewTest(double margin) => new(frame, state, model.RespondAsTriplet, margin, stages.Multiplied);
        var test = anchoring?.Test(model.Determinant, NewTest) ?? NewTest(margin: 0);
        return test.IsUnstable;
    }

    private Matrix[] FirstOrbitals()
    {
        if (options.StartOrbitals is { } start)
            return guess.From(start);
        if (options.Guess == Guess.Core)
            return guess.FromCore();
        if (guess.FromAtoms() is { } orbitals)
            return orbitals;
        notes.Add("The basis cannot hold the free atoms, so the guess comes from the bare nuclei.");
        return guess.FromCore();
    }

    private MolecularSolution Solution(bool interrupted)
    {
        var best = search.Best;
        var minima = search.Minima();
        var end = best.Determinant ?? throw new InvalidOperationException("No iteration has been made.");
        var verdict = MolecularVerdict.Of(best, end, model.System, options.Stability, interrupted);
        if (options.Polarizability && polarizability is null && verdict.Failure is null)
        {
            const string cause = "No finite polarisability was found. That happens where a solution breaks the "
                + "molecule's symmetry and a field turns it freely; --occupations keeps the symmetry.";
            verdict = verdict with { Failure = new Failure(FailureKind.NotConverged, cause) };
        }
        if (gradient is not null && model.System.Dropped > 0)
        {
            const string caveat = "Nearly dependent functions were removed, and the gradient takes no account of how "
                + "they change with the geometry; it may be off by 1e-5 hartree/bohr or more.";
            verdict = verdict with { Warnings = [.. verdict.Warnings, caveat] };
        }
        if (search.Tried > 0)
            notes.Add(SearchNote(minima.Count));
        if (uhfIsLower == true)
        {
            notes.Add("This RHF solution is stable, but a UHF solution with broken spin symmetry lies below it; "
                + "try --method uhf.");
        }
        var auxiliary = options.Integrals == IntegralRoute.Fitted ? plan.Auxiliary.Value.Set : null;
        if (auxiliary is not null)
            notes.Add($"The integrals are fitted in {auxiliary.Name}, so the energy is approximate.");
        if (options.AuxiliaryBasis is { } unused && model.Builder is ExactFockBuilder)
        {
            notes.Add($"The auxiliary basis {unused.Name} was not used, since the automatic route has no fit here; "
                + "--integrals anchored or fitted would use it.");
        }
        var findings = new Findings(
            IsStable: best.Test is { IsSettled: true } test ? !test.IsUnstable : null,
            HessianEigenvalue: best.Test?.Eigenvalue,
            UhfIsLower: uhfIsLower,
            Minima: search.Tried > 0 ? minima : [],
            Integrals: model.Builder.Description,
            AuxiliaryBasis: auxiliary)
        {
            Gradient = gradient?.AsReadOnly(),
            Polarizability = polarizability?.AsReadOnly(),
        };
        var kept = options with { StartOrbitals = null, StartWarning = null };
        return new(model.System, kept, end, best.History, verdict with { Notes = [.. best.Notes, .. notes] }, findings);
    }

    private string SearchNote(int minima)
    {
        string opening = doubt is null ? "In the search," : $"Several minima seemed likely, since {doubt}, so";
        string tried = $"{Spelling.Count(search.Tried, "more start")} {(search.Tried == 1 ? "was" : "were")} tried.";
        string found = minima > 1 ? $"They found {minima} minima" : "They found no other minimum";
        string history = search.BestStart == 0 ? "" : $" The history is that of start {search.BestStart}.";
        return $"{opening} {tried} {found}; a lower one may exist.{history}";
    }
}
