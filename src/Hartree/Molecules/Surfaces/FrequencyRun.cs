using Hartree.Chemistry;
using Hartree.Molecules.Scans;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Structure.Vibrations;
using static System.FormattableString;

namespace Hartree.Molecules.Surfaces;

/// <summary>Adds frequencies to a solution, from displaced solves that must all be of its state.</summary>
internal sealed class FrequencyRun
{
    // The limit on the orbital gradient. Over the step, it leaves about 1e-6 hartree/bohr² in a force constant.
    private const double Tolerance = 2e-8;

    // The same along soft motions, where 1e-7 hartree/bohr² is 1.6 cm⁻¹ for hydrogen.
    private const double SoftTolerance = 3e-9;

    // A step of one state keeps an overlap above 0.9999, and its energy follows from the gradients to 1e-7 hartree.
    private const double LeastOverlap = 0.99, LargestGap = 2e-6;

    // In hartree. Two solutions at one geometry that differ by less are the same.
    private const double SameEnergy = 1e-9;

    private readonly MoleculeResult solved;

    // The start, if it is the same solution.
    private readonly MoleculeResult? earlier;

    private readonly EnergySurface surface;
    private readonly IMoleculeWatcher? watcher;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly List<(Displacement Move, Slope Slope)> slopes = [];
    private Failure? failure;

    private FrequencyRun(
        MoleculeResult solved, MoleculeResult? start, EnergySurface surface, IMoleculeWatcher? watcher)
    {
        this.solved = solved;
        earlier = start is not null && AreSame(start, solved) ? start : null;
        slopes.AddRange(earlier?.Findings.PartialHessian?.Finished ?? []);
        this.surface = surface;
        this.watcher = watcher;
    }

    /// <summary>The solution with its frequencies, or with the reason why it has none as its failure.</summary>
    /// <param name="solved">At the geometry that is wanted.</param>
    /// <param name="basis">That of the solution.</param>
    /// <param name="state">Of the gas.</param>
    /// <param name="start">If it is the same solution, its force field or its displacements are used.</param>
    /// <param name="watcher">Sees each displacement end.</param>
    /// <param name="cancellation">Gives a failure, and does not throw.</param>
    public static MoleculeResult After(
        MoleculeResult solved, GaussianBasis basis, FrequencyOptions state, MoleculeResult? start,
        IMoleculeWatcher? watcher, CancellationToken cancellation)
    {
        if (!solved.Converged)
            return solved.With(solved.Options with { Frequencies = state }, solved.Verdict, solved.Findings);
        // A displacement breaks the symmetry that occupations name, and needs no solver's own history.
        var plain = solved.Options with { Occupations = null, Solver = Solver.Auto };
        var run = new FrequencyRun(solved, start, new EnergySurface(basis, plain, cancellation), watcher);
        try
        {
            return run.Result(run.EarlierField() ?? run.Differentiate(), state);
        }
        catch (OperationCanceledException)
        {
            run.failure = new(FailureKind.Interrupted, "The frequencies were interrupted; the orbitals had converged.");
            return run.Result(null, state);
        }
    }

    private static Slope SlopeOf(MoleculeResult result) =>
        new(result.Gradient ?? throw new InvalidOperationException("A solution has no gradient."), result.Dipole);

    private static Position[] PlacesOf(MoleculeResult result) => [.. result.Molecule.Nuclei.Select(n => n.Position)];

    private static bool AreSame(MoleculeResult start, MoleculeResult solved) =>
        PlacesOf(start).SequenceEqual(PlacesOf(solved))
        && start.Method == solved.Method && start.System.Basis.Size == solved.System.Basis.Size
        && Math.Abs(start.Energy - solved.Energy) < SameEnergy
        && CarriedOrbitals.Overlap(start, solved) > LeastOverlap;

    private ForceField? EarlierField()
    {
        var field = earlier?.Findings.Harmonic?.Field;
        if (field is not null)
            notes.Add("The Hessian is that of the start, which is the same solution.");
        return field;
    }

    // Null after a failure.
    private ForceField? Differentiate()
    {
        var nuclei = solved.Molecule.Nuclei;
        int[] atoms = [.. Enumerable.Range(0, nuclei.Count).Where(centre => !nuclei[centre].IsGhost)];
        if (atoms.Length == 1)
            return new(new Position[nuclei.Count], new(3 * nuclei.Count, 3 * nuclei.Count), new(3 * nuclei.Count, 3));
        watcher?.Begin(Stage.Frequencies);
        if (Solve(solved, new(atoms[0], default), "on tighter convergence") is not { } centre)
            return null;
        warnings.AddRange(centre.Warnings);
        var group = StateSymmetry.Of(centre);
        var moves = Displacements.For(atoms, group);
        int? spare = atoms.Length == nuclei.Count ? Displacements.Spare(moves, group) : null;
        moves.RemoveAll(move => move.Atom == spare);
        slopes.RemoveAll(kept => !moves.Contains(kept.Move));
        if (slopes.Count > 0)
            notes.Add($"The start had finished {Spelling.Count(slopes.Count, "displacement")}.");
        foreach (var move in moves.Except(slopes.ConvertAll(kept => kept.Move)))
        {
            watcher?.Advance(slopes.Count + 1, moves.Count - slopes.Count);
            if (Solve(centre, move, $"with atom {move.Atom + 1} displaced") is not { } moved)
                return null;
            slopes.Add((move, SlopeOf(moved)));
        }
        notes.Add($"The Hessian is from gradients at {Spelling.Count(moves.Count, "displacement")}, "
            + $"and {Spelling.Count(group.Count, "symmetry operation")}.");
        if (atoms.Length < nuclei.Count)
            notes.Add("Ghosts have no mass, and stay in place while the atoms vibrate.");
        var field = GradientDifferences.Of(SlopeOf(centre), slopes, group);
        if (spare is { } atom)
            field = GradientDifferences.Completed(field, atom, solved.Molecule.Charge);
        return SoftMotions.Refined(
            field, new RigidBody(solved.Molecule),
            shifts => Solve(centre, shifts, SoftTolerance, "along a soft motion")?.Gradient);
    }

    // Null after a failure.
    private MoleculeResult? Solve(MoleculeResult from, Displacement move, string when)
    {
        var shifts = new Position[from.Molecule.Nuclei.Count];
        shifts[move.Atom] = move.Direction.Times(GradientDifferences.Step);
        return Solve(from, shifts, Tolerance, when);
    }

    private MoleculeResult? Solve(MoleculeResult from, Position[] shifts, double tolerance, string when)
    {
        var moved = surface.At([.. PlacesOf(from).Zip(shifts, (place, shift) => place.Plus(shift))], from, tolerance);
        if (moved.Verdict.Failure is { } cause)
        {
            failure = cause with { Message = $"There are no frequencies: the solve failed {when}. {cause.Message}" };
            return null;
        }
        // The trapezoidal rule gives the change of the energy along one state.
        double Work(MoleculeResult end) => end.Gradient?.Zip(shifts, (slope, shift) => slope.Dot(shift)).Sum() ?? 0;
        double gap = Math.Abs(moved.Energy - from.Energy - 0.5 * (Work(from) + Work(moved)));
        double overlap = CarriedOrbitals.Overlap(from, moved);
        if (overlap >= LeastOverlap && gap <= LargestGap)
            return moved;
        failure = new(FailureKind.WrongState, $"There are no frequencies: the electronic state changed {when} "
            + Invariant($"(overlap {overlap:F3}, energy off by {gap:0.0e+0}). It may be degenerate, unstable or ")
            + "excited; a degenerate state distorts, so try --optimize from a less symmetric geometry.");
        return null;
    }

    private MoleculeResult Result(ForceField? field, FrequencyOptions state)
    {
        var analysis = field is null ? null : new HarmonicAnalysis(solved.Molecule, field, state, solved.Group.Frame);
        // A job that was broken off among its displacements still has the search that led to them.
        var search = earlier is { Converged: false, Optimization.Converged: true } ? earlier.Optimization : null;
        var goal = (solved.Optimization ?? search)?.Options;
        // A search has already tested its own end.
        if (solved.Optimization is null)
            warnings.AddRange(BrokenSymmetry.Warnings(solved));
        var verdict = solved.Verdict with
        {
            Failure = failure ?? OptimizationVerdict.FailureOf(analysis, goal),
            Notes = [.. solved.Notes, .. notes],
            Warnings = [.. solved.Warnings.Union(warnings), .. analysis?.Warnings(goal) ?? []],
        };
        var options = solved.Options with { Frequencies = state };
        var findings = solved.Findings with
        {
            Harmonic = analysis,
            PartialHessian = analysis is null ? new(slopes) : null,
            Optimization = solved.Optimization ?? search,
        };
        return solved.With(options, verdict, findings);
    }
}
