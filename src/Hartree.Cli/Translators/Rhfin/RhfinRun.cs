using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Exponents;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Cli.Translators.Rhfin;

/// <summary>Every eigenvalue of the bare nucleus's field in the functions of one l, in rising order.</summary>
internal sealed record HydrogenicLevels(int L, double[] Energies);

/// <summary>A deck, translated for the solver. Making one finds the errors that only the whole deck shows.</summary>
internal sealed class RhfinRun
{
    /// <summary>A larger NIT counts as this: an iteration that has not settled by then is in a cycle.</summary>
    public const int MaxClassicalIterations = 1000;

    private const int MaxOptimiserSteps = 2000;

    private const double LeastExponentTolerance = 1e-12;

    // Starting orbitals whose next step is shorter than this are a solution already.
    private const double SolvedStep = 1e-6;

    // If the classical iteration ends on a longer step, the automatic solver does better from its own guess.
    private const double UsefulStep = 1e-2;

    private readonly List<string> notes = [], warnings = [];
    private readonly Subshell[] subshells = [];
    private readonly RadialFunction?[] start;
    private readonly AtomOptions options;
    private readonly GivenBasis? floating;

    public RhfinRun(RhfinDeck deck)
    {
        Deck = deck;
        Basis = new AnalyticBasis(new AnalyticSet(deck.Functions.Select(f => f.Function)));
        options = new AtomOptions { Basis = new GivenBasis(Basis.Set, []) };
        warnings.AddRange(deck.Warnings);
        if (deck.Switches.Hydrogenic)
        {
            var bare = Hydrogenic();
            Levels = bare.Levels;
            Atom = bare.Atom;
            start = [bare.Orbital];
            return;
        }
        var orbitals = new RhfinOrbitals(deck, Basis);
        warnings.AddRange(orbitals.Warnings);
        subshells = orbitals.Subshells;
        RemarkOnDeck();
        Atom = RhfinState.Of(deck, subshells, notes);
        start = [.. subshells.Zip(orbitals.Functions).OrderBy(pair => pair.First).Select(pair => pair.Second)];
        bool IsVaried(Subshell _, int i) => !deck.Orbitals[i].IsFrozen && !deck.Switches.OrthogonaliseOnly;
        string[] varied = [.. subshells.Where(IsVaried).Select(s => s.ToString())];
        var core = deck.Polarization;
        options = options with
        {
            Vary = varied.Length < subshells.Length ? varied : null,
            Polarization = core.Switch > 0 ? new(core.Polarizability, core.CutoffRadius) : null,
        };
        floating = deck.Optimiser is null || deck.Switches.OrthogonaliseOnly ? null : FreeExponents();
    }

    public RhfinDeck Deck { get; }

    /// <summary>With the exponents as typed.</summary>
    public AnalyticBasis Basis { get; }

    public Atom Atom { get; }

    /// <summary>For KTL(14); otherwise null.</summary>
    public HydrogenicLevels[]? Levels { get; }

    /// <summary>The most iterations of both solvers together; null for NIT and then the usual limit.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>Whether the deck's own iteration is left as it ends.</summary>
    public bool ClassicalOnly { get; init; }

    /// <summary>Sees each effective Hamiltonian of the deck's own iteration.</summary>
    public Action<ShellEigenproblem>? Observer { get; init; }

    /// <summary>Takes the name of each stage as it begins.</summary>
    public Action<string>? Stage { get; init; }

    /// <summary>Sees each step of the optimiser, as <see cref="ExponentSettings.Observer"/> does.</summary>
    public Action<int, double, IReadOnlyList<AnalyticFunction>, double>? OptimiserObserver { get; init; }

    public AtomResult Solve()
    {
        List<string> course = [];
        Stage?.Invoke("evaluation of the starting orbitals");
        var result = Automatic(start, [], 0);
        if (Deck.Switches.OrthogonaliseOnly && Levels is null)
        {
            // A guess need not be bound.
            result = result.IsUnbound ? result.With(result.Verdict with { Failure = null }, null) : result;
            course.Add("KTL(1) is on: the orbitals were made orthonormal, and were not iterated.");
        }
        else if (Levels is null)
        {
            result = Iterate(result.History[0].Error < SolvedStep, course);
            if (floating is not null && Deck.Optimiser is { } card)
                result = Optimise(result, floating, card);
        }
        return Annotated(result, [.. notes, .. course], warnings);
    }

    /// <summary>The deck with the result's exponents and orbitals, from which a run can go on.</summary>
    public RhfinDeck Continuation(AtomResult result)
    {
        if (Levels is not null || !result.Orbitals.All(o => o.Function.Coefficients.All(double.IsFinite)))
            return Deck;
        var functions = ((AnalyticBasis)result.Basis).Set.Functions;
        // IDAVID = 2 asks for one optimisation only.
        bool stopsOptimising = Deck.Control.Davidon == 2 && floating is not null;
        return Deck with
        {
            Control = stopsOptimising ? Deck.Control with { Davidon = 0 } : Deck.Control,
            Functions = [.. Deck.Functions.Zip(functions, (card, function) => card with { Function = function })],
            Orbitals = [.. Deck.Orbitals.Zip(subshells, Solved)],
        };

        DeckOrbital Solved(DeckOrbital card, Subshell subshell) =>
            card with { Coefficients = result.Orbitals.First(o => o.Subshell == subshell).Function.Coefficients };
    }

    private static AtomResult Annotated(AtomResult result, IEnumerable<string> notes, IEnumerable<string> warnings)
    {
        var verdict = result.Verdict with
        {
            Notes = [.. notes, .. result.Notes],
            Warnings = [.. warnings, .. result.Warnings],
        };
        return result.With(verdict, null);
    }

    private static RadialFunction?[] FunctionsOf(AtomResult result) => [.. result.Orbitals.Select(o => o.Function)];

    private void RemarkOnDeck()
    {
        int electrons = Deck.Orbitals.Sum(orbital => orbital.Electrons);
        if (Deck.Nucleus.Electrons > 0 && electrons != Deck.Nucleus.Electrons)
        {
            string counted = $"the {electrons} electrons of the cards 9";
            warnings.Add($"RNE on card 2 differs from {counted}, which are the ones that count.");
        }
        if (Deck.Control is { Davidon: 0, Powell: 0 } && Deck.Functions.Any(f => f.Optimise > 0))
            notes.Add("Some cards 8 have IVY > 0, but card 4 switches on no optimiser, so the exponents stay.");
        if (Deck.Switches.StrongOrthogonality)
        {
            string reading = $"the orbitals are {string.Join(' ', subshells)}";
            notes.Add($"Under strong orthogonality NE does not count the other shells, so {reading}.");
        }
    }

    private AtomResult Iterate(bool solved, List<string> course)
    {
        // The classical iteration may well run away from a solution that another solver found.
        if (solved && !ClassicalOnly)
            return Automatic(start, [], Limit(0));
        Stage?.Invoke("classical iteration");
        var switches = Deck.Switches;
        int ofDeck = Math.Clamp(Deck.Control.MaxIterations, 0, MaxClassicalIterations);
        int limit = Math.Min(ofDeck, MaxIterations ?? int.MaxValue);
        var settings = new ClassicalSettings
        {
            Damping = switches.Damping,
            AitkenPeriod = switches.AitkenPeriod,
            Coupling = switches.Coupling,
            StrongOrthogonality = switches.StrongOrthogonality,
            Observer = Observer,
        };
        var classicalOptions = options with { Solver = Solver.Classical, Classical = settings, MaxIterations = limit };
        var problem = new AtomProblem(Atom, classicalOptions);
        var classical = AnalyticSolver.Solve(problem, Basis, start, new IterationLog(limit));
        if (classical.Converged || ClassicalOnly || classical.Iterations >= MaxIterations)
            return classical;
        Stage?.Invoke("automatic solver");
        string spent = Spelling.Count(classical.Iterations, "iteration");
        course.Add($"The deck's own iteration reached no solution in {spent} "
            + $"(NIT is {Deck.Control.MaxIterations}), and the automatic solver took over.");
        bool useful = classical.History[^1].Error < UsefulStep;
        RadialFunction?[] known = useful ? FunctionsOf(classical) : new RadialFunction?[start.Length];
        foreach (var (a, orbital) in classical.Orbitals.Index())
        {
            if (orbital.IsFrozen)
                known[a] = start[a];
        }
        return Automatic(known, classical.History, Limit(classical.Iterations));
    }

    private GivenBasis? FreeExponents()
    {
        var marked = Enumerable.Range(0, Deck.Functions.Length).Where(i => Deck.Functions[i].Optimise > 0);
        var given = new GivenBasis(Basis.Set, marked);
        var problem = new AtomProblem(Atom, options);
        foreach (int i in ExponentOptimiser.Groups(given).SelectMany(group => group))
        {
            int user = ExponentOptimiser.FrozenUser(problem, Basis.Set, start, i);
            if (user < 0)
                continue;
            string cause = $"the frozen {problem.Functional.Subshells[user]} orbital would change with this exponent";
            throw Deck.Functions[i].Place.Error("IVY", $"{cause}; expected it fixed");
        }
        if (given.Free.Length == 0)
            warnings.Add("Card 4 asks for the exponents to be optimised, but no card 8 has IVY > 0.");
        return given.Free.Length > 0 ? given : null;
    }

    private AtomResult Optimise(AtomResult first, GivenBasis given, DeckOptimiser card)
    {
        if (!first.Checks.All(check => check.Passed))
        {
            const string Reason = "the state was not found in the starting basis";
            return first.WithNote($"The exponents were not optimised, because {Reason}.");
        }
        Stage?.Invoke("optimisation of the exponents");
        double largestExponent = given.Free.Max(i => given.Set.Functions[i].Exponent);
        var settings = new ExponentSettings
        {
            // An iteration of Powell's method searches along every variable.
            MaxIterations = (int)Math.Clamp((long)card.MaxIterations * given.Free.Length, 0, MaxOptimiserSteps),
            EnergyTolerance = card.EnergyTolerance,
            ExponentTolerance = Math.Max(card.ExponentTolerance / largestExponent, LeastExponentTolerance),
            Observer = OptimiserObserver,
        };
        var problem = new AtomProblem(Atom, options);
        var found = ExponentOptimiser.Search(problem, given, FunctionsOf(first), new IterationLog(0), settings);
        var result = Automatic(found.Orbitals, first.History, Limit(first.Iterations), new AnalyticBasis(found.Set));
        return Annotated(result, found.Notes, found.Warnings);
    }

    private int Limit(int spent) => MaxIterations ?? spent + AtomOptions.DefaultMaxIterations;

    private AtomResult Automatic(
        RadialFunction?[] known, IReadOnlyList<Iteration> history, int limit, AnalyticBasis? basis = null)
    {
        var log = new IterationLog(limit);
        foreach (var entry in history)
            log.Add(entry.Energy, entry.Error, entry.Method);
        basis ??= Basis;
        var inBasis = options with { MaxIterations = limit, Basis = new GivenBasis(basis.Set, []) };
        return AnalyticSolver.Solve(new AtomProblem(Atom, inBasis), basis, known, log);
    }

    // The result of such a run is one electron in the lowest of all the levels.
    private (HydrogenicLevels[] Levels, Atom Atom, RadialFunction Orbital) Hydrogenic()
    {
        SymmetricEigen Spectrum(int l) =>
            SymmetricEigen.Of(RhfinOrbitals.BareHamiltonian(Basis, l, Deck.Nucleus.Charge));
        var momenta = Basis.Set.Functions.Select(f => f.L).Distinct().Order();
        var spectra = momenta.Select(l => (L: l, Eigen: Spectrum(l))).ToArray();
        var (lowest, eigen) = spectra.MinBy(spectrum => spectrum.Eigen.Values[0]);
        var state = Coupling.Of(new Configuration([new Occupancy(new Subshell(lowest + 1, lowest), 1)]), null);
        const string Meaning = "this is the lowest level of one electron about the bare nucleus";
        notes.Add($"KTL(14) is on: {Meaning}, and cards 9 to 12 were not used.");
        var levels = Array.ConvertAll(spectra, s => new HydrogenicLevels(s.L, s.Eigen.Values));
        return (levels, RhfinState.Of(Deck, state), Basis.Function(lowest, eigen.Vectors[0]));
    }
}
