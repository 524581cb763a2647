using Hartree.Chemistry;

namespace Hartree.Molecules.Scans;

/// <summary>
/// Follows one solution along a coordinate. It marks the points at which that jumps to another, and those at which
/// another lies lower. The solves that test this never replace a point.
/// </summary>
internal sealed class ScanSolver(
    Func<double, Molecule> moleculeAt, GaussianBasis basis, MoleculeOptions options, CancellationToken cancellation)
{
    // Occupied spaces that overlap by this much belong to one solution.
    private const double SameSolutionOverlap = 0.95;

    // Along one solution the overlap tends to 1 as a step is halved, while across a jump it stays low.
    private const int MaxHalvings = 8;

    // In hartree: solutions closer than this count as equally low.
    private const double SameEnergy = 1e-5;

    // Where several minima are likely, every so many points are also solved from the guess.
    private const int FreshStartInterval = 4;

    private readonly List<ScanPoint> points = [];

    // The last point that converged, and a lower solution at the last point.
    private Solved? previous;
    private MoleculeResult? lower;

    public IReadOnlyList<ScanPoint> Points => points;

    /// <summary>
    /// For a relaxed scan, what holds the coordinate at a value. Each point then starts from the geometry of the last.
    /// </summary>
    public Func<double, Constraint>? HeldAt { get; init; }

    // Given orbitals, or a saddle point that is not to be left, ask for a state that need not be the lowest.
    private bool SeeksLowest =>
        options is { Start: null, StartOrbitals: null, Stability: Stability.Follow, Optimization: null };

    /// <summary>Solves the next point, from the last one that converged.</summary>
    public MoleculeResult Add(double value)
    {
        var result = Solve(value, previous?.Result, options);
        points.Add(ScanPoint.Of(value, result));
        return result;
    }

    /// <summary>Tests the point that was just added, and makes it the start of the next.</summary>
    public void Examine(MoleculeResult result, bool isLast)
    {
        if (!result.Converged)
            return;
        var current = new Solved(points[^1].Value, result);
        var before = previous;
        previous = current;
        if (before is null)
            return;
        bool jumps = !Continues(before, current);
        if (jumps)
            points[^1] = points[^1] with { JumpFrom = before.Value };
        if (!SeeksLowest)
            return;
        if (jumps)
            MarkEarlierPoints(result);
        lower = lower is null ? null : LowerAt(points.Count - 1, lower);
        bool isOrdinary = result is { Method: Method.Rhf, Findings.UhfIsLower: not true };
        bool isDue = isLast || (!isOrdinary && points.Count % FreshStartInterval == 0);
        if (isDue && LowerAt(points.Count - 1, start: null) is { } fresh)
        {
            lower = fresh;
            MarkEarlierPoints(fresh);
        }
    }

    private bool Continues(Solved before, Solved after) =>
        Follow(before, after, MaxHalvings) is { } end && Math.Abs(end.Result.Energy - after.Result.Energy) < SameEnergy;

    // The solution at the end of a step, reached in steps small enough to keep the overlap; null if none are.
    private Solved? Follow(Solved from, Solved? to, int halvings)
    {
        if (to is null || CarriedOrbitals.Overlap(from.Result, to.Result) >= SameSolutionOverlap)
            return to;
        if (halvings == 0)
            return null;
        var middle = Follow(from, Probe(0.5 * (from.Value + to.Value), from.Result), halvings - 1);
        // The end is solved anew, since the middle may have broken a symmetry in another, equivalent way.
        return middle is null ? null : Follow(middle, Probe(to.Value, middle.Result), halvings - 1);
    }

    // Takes a solution at the last point backwards, for as long as it is the lowest known.
    private void MarkEarlierPoints(MoleculeResult solution)
    {
        for (int index = points.Count - 2; index >= 0 && LowerAt(index, solution) is { } found; index--)
            solution = found;
    }

    // Solves a point again. If that gives the lowest solution known there, it is recorded and returned.
    private MoleculeResult? LowerAt(int index, MoleculeResult? start)
    {
        var point = points[index];
        double lowest = point.LowerEnergy ?? point.Energy;
        if (Probe(point.Value, start) is not { Result: var found } || found.Energy > lowest - SameEnergy)
            return null;
        points[index] = point with { LowerEnergy = found.Energy };
        return found;
    }

    private Solved? Probe(double value, MoleculeResult? start)
    {
        try
        {
            var plain = options with { Starts = start is null ? null : 0, Gradient = false, Polarizability = false };
            var result = Solve(value, start, plain);
            return result.Converged ? new(value, result) : null;
        }
        catch (InputException)
        {
            // Between two points atoms may coincide, or the symmetry that the occupations need may be lost.
            return null;
        }
    }

    private MoleculeResult Solve(double value, MoleculeResult? start, MoleculeOptions chosen)
    {
        var molecule = moleculeAt(value);
        if (HeldAt is not null && chosen.Optimization is { } goal)
        {
            molecule = start?.Molecule ?? molecule;
            var held = goal with { Constraints = [.. goal.Constraints, HeldAt(value)], IsScanPoint = true };
            chosen = chosen with { Optimization = held };
        }
        if (start is not null)
        {
            var orbitals = CarriedOrbitals.Of(start, molecule);
            chosen = chosen with { Start = null, StartOrbitals = orbitals, StartWarning = null };
        }
        return molecule.Solve(basis, chosen, cancellationToken: cancellation);
    }

    private sealed record Solved(double Value, MoleculeResult Result);
}
