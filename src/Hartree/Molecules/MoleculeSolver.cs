using Hartree.Molecules.Integrals;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Molecules;

/// <summary>Takes a molecule from its geometry to a checked solution.</summary>
internal sealed class MoleculeSolver
{
    // Unasked, a hard molecule gets so many more starts, if it is small enough for them to take seconds.
    private const int UnaskedStarts = 8, UnaskedSize = 160;

    // Two minima closer than this in hartree count as one.
    private const double SameEnergy = 1e-6;

    private readonly MoleculeOptions options;
    private readonly IProgress<Iteration>? progress;
    private readonly CancellationToken cancellation;
    private readonly FockBuilder builder;
    private readonly MolecularModel model;
    private readonly MolecularGuess guess;
    private readonly List<MolecularRun> runs = [];
    private readonly List<string> notes = [];
    private bool? uhfIsLower;

    private MoleculeSolver(
        Molecule molecule, string basisName, MolecularBasis basis, MoleculeOptions options, Team team, IProgress<Iteration>? progress,
        CancellationToken cancellation)
    {
        (this.options, this.progress, this.cancellation) = (options, progress, cancellation);
        long memory = MemoryPlan.ForIntegrals(basis, options.MethodFor(molecule), team.Size, options.IntegralMemory);
        var quartets = new Quartets(basis, team);
        var system = new MolecularSystem(molecule, basisName, quartets, team);
        OrbitalSpace[] spaces = options.Occupations is { } occupations
            ? SymmetrySpaces.Of(system, occupations, options.MethodFor(molecule))
            : [new(system.Orthonormal, molecule.Alpha, molecule.Beta)];
        if (molecule.Alpha > system.Orthonormal.Rows)
        {
            throw new InputException($"The basis has {Spelling.Count(system.Orthonormal.Rows, "independent function")}, "
                + $"too few for {molecule.Alpha} electrons of one spin.");
        }
        builder = new FockBuilder(system, new CoulombExchange(quartets, team, memory, cancellation));
        model = new MolecularModel(system, builder, options.MethodFor(molecule), spaces);
        guess = new MolecularGuess(model, builder, team);
    }

    /// <summary>A cancelled solve gives the state so far, as a failure; it throws only if there is none yet.</summary>
    public static MolecularSolution Solve(
        Molecule molecule, string basisName, MolecularBasis basis, MoleculeOptions options, IProgress<Iteration>? progress,
        CancellationToken cancellation)
    {
        options.Validate(molecule);
        // Below about 16 functions the pieces of work are shorter than their hand-over.
        using var team = basis.Size < 16 ? Team.Alone : options.NewTeam();
        var solver = new MoleculeSolver(molecule, basisName, basis, options, team, progress, cancellation);
        try
        {
            solver.Search();
            return solver.Solution(interrupted: false);
        }
        catch (OperationCanceledException) when (solver.runs is [{ Determinant: not null }, ..])
        {
            return solver.Solution(interrupted: true);
        }
    }

    // The earliest run that reached the lowest minimum, or else the first.
    private MolecularRun Best => runs.Where(run => run.IsMinimum)
        .Aggregate(runs[0], (best, run) => !best.IsMinimum || run.Determinant!.Energy < best.Determinant!.Energy - SameEnergy ? run : best);

    private void Search()
    {
        Run(FirstOrbitals(), options.Solver);
        bool doubtful = options is { Solver: Solver.Auto, Stability: Stability.Follow, StartOrbitals: null, Starts: null }
            && runs[0].Arrival.Passed && (runs[0].WasHard || HasOpenInnerShell(model.System.Molecule));
        bool unasked = doubtful && model.System.Basis.Size <= UnaskedSize;
        if (doubtful && !unasked)
            notes.Add("A molecule like this often has several minima; --starts searches for a lower one.");
        var random = new Random(1976);
        for (int start = 0; start < (options.Starts ?? (unasked ? UnaskedStarts : 0)); start++)
        {
            // Small turns find the neighbours of the best minimum, and large ones forget it.
            var from = start % 3 == 2 ? runs[0] : Best;
            var orbitals = start == 0 ? guess.AsInAtoms() : null;
            Run(orbitals ?? guess.Shaken(from.Determinant!, from.Orbitals, random, angle: 0.5 + 0.5 * (start % 4)),
                start % 2 == 0 ? Solver.Newton : Solver.Auto);
        }
        if (model.Method == Method.Rhf && Best.IsMinimum)
        {
            var state = new ScfState(model, Best.Orbitals, new IterationLog(0));
            var frame = Best == runs[^1] ? Best.Frame! : new OrbitalFrame(state);
            uhfIsLower = new StabilityTest(frame, state, model.RespondAsTriplet).IsUnstable;
        }
    }

    // Electrons can be arranged in a partly filled d or f shell in many ways, each with its own minimum.
    private static bool HasOpenInnerShell(Molecule molecule) =>
        molecule.Multiplicity > 1 && molecule.Nuclei.Any(n => n.Charge is (> 20 and < 30) or (> 38 and < 48) or (> 56 and < 80) or > 88);

    private void Run(Matrix[] orbitals, Solver solver)
    {
        runs.Add(new MolecularRun(model, options, progress, cancellation));
        runs[^1].Converge(orbitals, solver);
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
        var best = Best;
        var minima = Minima();
        var verdict = MolecularVerdict.Of(best, model, options, interrupted);
        if (runs.Count > 1)
        {
            notes.Add($"{(options.Starts is null ? "Several minima seemed likely, so" : "In the search,")} "
                + $"{Spelling.Count(runs.Count - 1, "more start")} {(runs.Count == 2 ? "was" : "were")} tried. "
                + (minima.Count > 1 ? $"They found {minima.Count} minima; a lower one may exist." : "They found no other minimum.")
                + (best == runs[0] ? "" : $" The history is that of start {runs.IndexOf(best)}."));
        }
        if (uhfIsLower == true)
            notes.Add("This RHF solution is stable, but a UHF solution with broken spin symmetry lies below it; try --method uhf.");
        var integrals = builder.Integrals;
        string stored = Invariant($"{Math.Ceiling(integrals.StoredBytes / 1e6)} MB");
        var kept = options with { StartOrbitals = null, StartWarning = null };
        return new(model.System, kept, best.Determinant!, best.History, verdict with { Notes = [.. best.Notes, .. notes] })
        {
            IsStable = best.Test is { IsSettled: true } test ? !test.IsUnstable : null,
            HessianEigenvalue = best.Test?.Eigenvalue,
            UhfIsLower = uhfIsLower,
            Minima = runs.Count > 1 ? minima : [],
            Integrals = integrals.StoresAll ? $"stored in {stored}"
                : integrals.StoredBytes == 0 ? "direct"
                : $"{stored} stored, and the rest direct",
        };
    }

    private List<Minimum> Minima()
    {
        List<Minimum> minima = [];
        foreach (double energy in runs.Where(run => run.IsMinimum).Select(run => run.Determinant!.Energy).Order())
        {
            if (minima is [.., var last] && energy - last.Energy <= SameEnergy)
                minima[^1] = last with { Starts = last.Starts + 1 };
            else
                minima.Add(new(energy, 1));
        }
        return minima;
    }
}
