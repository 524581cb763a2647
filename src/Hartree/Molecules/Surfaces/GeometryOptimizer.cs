using Hartree.Chemistry;
using Hartree.Molecules.Scans;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Structure.Search;
using Hartree.Molecules.Structure.Search.Coordinates;
using static System.FormattableString;

namespace Hartree.Molecules.Surfaces;

/// <summary>Joins a search for a stationary point to the solves that it needs, and tests where it ends.</summary>
internal sealed class GeometryOptimizer : ISurface
{
    // The limit on the orbital gradient. Curvatures are differences of gradients, which have about this error.
    private const double Tolerance = 1e-7;

    // Occupied spaces that overlap by less after one step belong to different states.
    private const double SameStateOverlap = 0.7;

    // In hartree: a test of stability that lowers the energy by more has found another state.
    private const double SameEnergy = 1e-7;

    private readonly GaussianBasis basis;
    private readonly MoleculeOptions options;
    private readonly OptimizationOptions goal;
    private readonly IProgress<Iteration>? progress;
    private readonly IMoleculeWatcher? watcher;
    private readonly CancellationToken cancellation;
    private readonly OptimizationResult? earlier;
    private readonly List<OptimizationStep> steps;
    private readonly List<string> warnings;
    private MoleculeResult current;
    private MoleculeResult latest;
    private MoleculeResult beforeLatest;
    private StationarySearch? search;
    private bool isTested = true;

    private GeometryOptimizer(
        MoleculeResult first, GaussianBasis basis, MoleculeOptions options, OptimizationOptions goal,
        IProgress<Iteration>? progress, IMoleculeWatcher? watcher, CancellationToken cancellation)
    {
        this.basis = basis;
        this.options = options;
        this.goal = goal;
        this.progress = progress;
        this.watcher = watcher;
        this.cancellation = cancellation;
        current = first;
        latest = first;
        beforeLatest = first;
        earlier = Unfinished(options.Start, first, goal);
        steps = [.. earlier?.Steps ?? []];
        warnings = [];
    }

    /// <summary>A cancelled search gives the last geometry that it accepted, as a failure.</summary>
    public static MoleculeResult Run(
        Molecule molecule, GaussianBasis basis, MoleculeOptions options, OptimizationOptions goal,
        IEnumerable<string> warnings, IProgress<Iteration>? progress, IMoleculeWatcher? watcher,
        CancellationToken cancellation)
    {
        options.Validate(molecule);
        var held = new HeldCoordinates(goal.Constraints, molecule.Nuclei);
        var start = new Molecule(Imposed(held, molecule, goal), molecule.Charge, molecule.Multiplicity);
        var first = MoleculeResult.Solve(start, basis, OnePoint(options), warnings, progress, cancellation, watcher);
        var optimizer = new GeometryOptimizer(first, basis, options, goal, progress, watcher, cancellation);
        optimizer.warnings.AddRange(warnings);
        if (!first.Converged)
            return optimizer.Result(first.Verdict.Failure);
        try
        {
            return optimizer.Result(optimizer.Search(held));
        }
        catch (OperationCanceledException)
        {
            return optimizer.Result(OptimizationVerdict.Interrupted);
        }
    }

    public SurfacePoint? At(Nucleus[] nuclei) => Solve(nuclei, current);

    public SurfacePoint? Onward(Nucleus[] nuclei) => Solve(nuclei, latest.Converged ? latest : beforeLatest);

    public void Accept()
    {
        double overlap = CarriedOrbitals.Overlap(beforeLatest, latest);
        if (overlap < SameStateOverlap)
        {
            warnings.Add(Invariant($"The electronic state changed at step {steps.Count}: its occupied orbitals ")
                + Invariant($"overlap those of the step before by only {overlap:F2}."));
        }
        current = latest;
        isTested = false;
    }

    public void Record(OptimizationStep step)
    {
        steps.Add(step);
        watcher?.EndStep(steps.Count - 1, step);
    }

    private static Nucleus[] Imposed(HeldCoordinates held, Molecule molecule, OptimizationOptions goal)
    {
        string names = string.Join(", ", goal.Constraints.Select(constraint => constraint.Name));
        return held.Impose([.. molecule.Nuclei]) ?? throw new InputException(
            $"The constraints {names} contradict one another: no geometry near the start meets them all.");
    }

    private static MoleculeOptions OnePoint(MoleculeOptions options) => options with
    {
        Optimization = null,
        Gradient = true,
        Polarizability = false,
        Tolerance = Math.Min(options.Tolerance, Tolerance),
    };

    private static SurfacePoint PointOf(MoleculeResult result) =>
        new([.. result.Molecule.Nuclei], result.Energy, (result.Gradient ?? []).Flat());

    // The search that a start broke off, if this is the same one at the same point.
    private static OptimizationResult? Unfinished(MoleculeResult? start, MoleculeResult first, OptimizationOptions goal)
    {
        if (start?.Optimization is not { Converged: false } search || search.Options.Saddle != goal.Saddle)
            return null;
        double moved = start.Molecule.Nuclei.Zip(first.Molecule.Nuclei).Max(
            pair => pair.First.Position.Minus(pair.Second.Position).Length);
        bool isSameSurface = !first.Converged || Math.Abs(start.Energy - first.Energy) < SameEnergy;
        return moved < 1e-6 && isSameSurface ? search : null;
    }

    private SurfacePoint? Solve(Nucleus[] nuclei, MoleculeResult near)
    {
        if (Molecule.FaultIn(nuclei) is not null)
            return null;
        var places = Array.ConvertAll(nuclei, nucleus => nucleus.Position);
        var surface = new EnergySurface(basis, options, cancellation) { Progress = progress, Watcher = watcher };
        beforeLatest = near;
        latest = surface.At(places, near, Tolerance);
        return latest.Converged ? PointOf(latest) : null;
    }

    private Failure? Search(HeldCoordinates held)
    {
        search = new StationarySearch(this, PointOf(current), held, goal, earlier?.Memory);
        if (steps.Count == 0)
            Record(search.Describe(StepKind.Start));
        while (search.Converge())
        {
            double before = current.Energy;
            if (!isTested && options.Stability != Stability.Off)
                SolveAgain(OnePoint(options));
            if (!current.Converged)
                return current.Verdict.Failure;
            if (current.Energy < before - SameEnergy)
            {
                double fall = before - current.Energy;
                warnings.Add($"The electronic state changed after step {steps.Count - 1}: the wavefunction had become "
                    + Invariant($"unstable, and the search went on from one {fall:0.0e+0} hartree lower."));
                search.Restart(PointOf(current));
            }
            // Fixed occupations need the symmetry that a test of curvature would break.
            else if (options.Occupations is not null || search.Examine())
            {
                break;
            }
        }
        if (search.Setback is null && options.Polarizability)
            SolveAgain(OnePoint(options) with { Polarizability = true });
        return OptimizationVerdict.FailureOf(search, goal, current.Molecule) ?? current.Verdict.Failure;
    }

    private void SolveAgain(MoleculeOptions chosen)
    {
        var own = chosen with { Start = current, Starts = null };
        var tested = MoleculeResult.Solve(current.Molecule, basis, own, [], progress, cancellation, watcher);
        cancellation.ThrowIfCancellationRequested();
        current = tested;
        isTested = true;
    }

    private MoleculeResult Result(Failure? failure)
    {
        int probes = search?.HessianGradients ?? 0;
        var summary = new OptimizationResult(goal)
        {
            Converged = failure is null,
            Gradients = (earlier?.Gradients ?? 0) + steps.Count - (earlier?.Steps.Count ?? 0) + probes,
            CheckGradients = (earlier?.CheckGradients ?? 0) + (search?.CheckGradients ?? 0),
            NegativeCurvatures = search?.Negatives,
            IsFlat = failure is null && search is { IsFlat: true },
            Steps = steps.AsReadOnly(),
            Memory = failure is null ? null : search?.Memory ?? earlier?.Memory,
        };
        var verdict = current.Verdict with
        {
            Failure = failure is not null && goal.IsScanPoint ? OptimizationVerdict.InScan(failure) : failure,
            Notes = [.. current.Notes, .. OptimizationVerdict.Notes(search, goal)],
            Warnings = [.. warnings.Union(current.Warnings), .. OptimizationVerdict.Warnings(summary, current)],
        };
        var kept = current.Options with
        {
            Optimization = goal,
            Gradient = options.Gradient,
            Polarizability = options.Polarizability,
            Stability = options.Stability,
            Tolerance = options.Tolerance,
        };
        return current.With(kept, verdict, current.Findings with { Optimization = summary });
    }
}
