using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Atoms.Solving.Checks;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms.Solving;

/// <summary>Solves an atom in B-splines: it picks the grid, iterates, and mends what the checks find.</summary>
internal static class SplineSolver
{
    private const int MaxMends = 6;

    // An anion's last electron may be bound by as little as 1e-3 hartree, which a smaller box would hide. In bohr.
    private const double AnionBox = 200;

    // The norm that a frozen orbital may lose on its way to a new grid.
    private const double TransferLimit = 1e-12;

    // On a given grid, a smaller loss of norm, or a smaller rise of a level at the wall, is not worth a warning.
    private const double Noticeable = 1e-7;

    // Each mend widens the box, or adds cells, by these factors.
    private const double BoxGrowth = 1.5, ResolutionGrowth = 1.25;

    public static AtomResult Solve(AtomProblem problem, IterationLog log)
    {
        if (problem.Options.Basis is GivenSplines fixedGrid)
            return OnGivenGrid(problem, fixedGrid.Basis, log);
        var plan = FirstPlan(problem);
        RadialFunction?[] given = GivenOrbitals.Of(problem);
        RadialFunction?[] known = given;
        for (int mends = 0; ; mends++)
        {
            var basis = BasisThatHoldsFrozenOrbitals(problem, given, ref plan, out double loss);
            var run = AtomicRun.Converge(new AtomicModel(problem, basis), known, log);
            var tail = run.GridChecks.Tail();
            var result = OnOwnGrid(run, tail, loss, log);
            // A repeated term's coefficients change whenever its problem is solved again.
            if (result.Converged && !problem.Functional.IsRemixed)
                result.Inherit(run.Model);
            if (result.Converged || mends == MaxMends || !log.MayContinue)
                return result;
            if (Mended(plan, run, tail) is not { } mended || mended.Build().Count > KnotPlan.MaxSplines)
                return result;
            plan = mended;
            var found = result.Orbitals.Select((orbital, a) => problem.IsFrozen[a] ? given[a] : orbital.Function);
            known = run.Succeeded ? [.. found] : given;
        }
    }

    // The tail is a check in a box that we chose, and only a warning in the user's.
    private static AtomResult OnOwnGrid(AtomicRun run, Check tail, double loss, IterationLog log)
    {
        var problem = run.Model.Problem;
        bool ownBox = problem.Options.Box is null;
        List<Check> checks = ownBox ? [tail, .. run.GridChecks.Resolution()] : [.. run.GridChecks.Resolution()];
        if (run.GridChecks.SpuriousLevels() is { } spurious)
            checks.Add(spurious);
        if (ownBox && problem.Options.Polarization is null && !problem.IsFrozen.Contains(true))
            checks.Add(run.Checks.Virial());
        List<string> warnings = [];
        if (!ownBox && !tail.Passed)
            warnings.Add(WallWarning(run));
        if (loss > 100 * TransferLimit)
            warnings.Add(Invariant($"A frozen orbital lost {loss:0.0e+0} of its norm on the way to this grid."));
        return AtomVerdict.Result(run, log, checks, warnings);
    }

    // A larger box or a finer grid for a run that failed; null if neither would help.
    private static KnotPlan? Mended(KnotPlan plan, AtomicRun run, Check tail)
    {
        var problem = run.Model.Problem;
        double energy = run.Checks.LeastBound().Energy;
        if (problem.FarCharge <= 0 && energy >= 0)
            return null;
        if (problem.Options.Box is null && !tail.Passed)
        {
            double weaker = energy < 0 ? Math.Max(plan.Energy, energy) : 0.3 * plan.Energy;
            return plan with { Energy = weaker, LeastBox = BoxGrowth * run.Model.Grid.Box };
        }
        return run.Succeeded && energy < 0 ? plan with { Resolution = ResolutionGrowth * plan.Resolution } : null;
    }

    // The grid is not ours to mend, so what is wrong with it is a warning.
    private static AtomResult OnGivenGrid(AtomProblem problem, SplineBasis basis, IterationLog log)
    {
        foreach (var subshell in problem.Functional.Subshells.Where(s => basis.Size(s.L) < s.Nodes + 2))
        {
            throw new InputException(
                $"The grid leaves too few B-splines for {subshell}; expected at least {subshell.Nodes + 2}.");
        }
        List<string> warnings = [];
        var run = AtomicRun.Converge(new AtomicModel(problem, basis), OrbitalsThatFit(problem, basis, warnings), log);
        if (!run.Succeeded)
            return AtomVerdict.Result(run, log, [], warnings);
        // A second dropped spline takes away the slope at the wall, so the tail is judged one cell further in.
        if (run.GridChecks.Tail(basis.Grid.Breakpoints[^2]).Value > Noticeable)
            warnings.Add(WallWarning(run));
        var grid = run.GridChecks.Resolution()[^1];
        if (grid.Value > 100 * grid.Limit)
        {
            string excess = Invariant($"{grid.Value:0e+0} hartree");
            warnings.Add($"The grid is coarse: the energy may lie {excess} above the Hartree–Fock limit.");
        }
        return AtomVerdict.Result(run, log, [], warnings);
    }

    // The given orbitals, less those of which the basis holds under a half. A frozen one must fit.
    private static RadialFunction?[] OrbitalsThatFit(AtomProblem problem, SplineBasis basis, List<string> warnings)
    {
        RadialFunction?[] given = GivenOrbitals.Of(problem);
        foreach (var (a, subshell) in problem.Functional.Subshells.Index())
        {
            if (given[a] is not { } function)
                continue;
            double loss = Loss(basis, subshell.L, function);
            string frozen = $"The frozen {subshell} orbital";
            if (!problem.IsFrozen[a])
                given[a] = loss < 0.5 ? function : null;
            else if (!(loss < 0.5))
                throw new InputException($"{frozen} does not fit; expected a grid that holds most of it.");
            else if (loss > Noticeable)
                warnings.Add(Invariant($"{frozen} lost {loss:0.0e+0} of its norm on the way to this grid."));
        }
        return given;
    }

    private static string WallWarning(AtomicRun run)
    {
        var subshell = run.Model.Functional.Subshells[run.Checks.LeastBound().Orbital];
        string wall = Invariant($"{run.Model.Grid.Box} bohr");
        return $"The {subshell} orbital reaches the wall at {wall}, so this is a confined atom.";
    }

    // The share of a function's norm that the basis cannot hold.
    private static double Loss(RadialBasis basis, int l, RadialFunction function)
    {
        var coefficients = new double[basis.Size(l)];
        basis.Expand(l, function, coefficients);
        return Math.Abs(1 - VectorMath.Dot(coefficients, coefficients));
    }

    private static KnotPlan FirstPlan(AtomProblem problem)
    {
        var field = problem.CentralField;
        int outermost = Array.IndexOf(field.Energies, field.Energies.Max());
        bool anion = problem.FarCharge < CentralField.LeastCharge;
        var tolerances = problem.Tolerances;
        // An anion's last electron is bound much less than the central field has it.
        double energy = (anion ? 0.3 : 1) * field.Energies[outermost];
        double Charge(double r) => field.Charge(outermost, r);
        return new KnotPlan(problem.Atom.NuclearCharge, Charge, energy, tolerances.Resolution, tolerances.Decay)
        {
            LeastBox = anion ? AnionBox : 0,
            Box = problem.Options.Box,
            MaxStep = problem.Options.MaxStep ?? double.PositiveInfinity,
            FurtherCells = FurtherCells(problem),
            // A small box must still hold the nodes of the highest orbital.
            LeastCells = 8 + 2 * problem.Functional.Subshells.Max(s => s.N),
        };
    }

    private static Func<double, double>? FurtherCells(AtomProblem problem)
    {
        var nuclear = NuclearKnotsOf(problem);
        if (problem.Options.Watson is not { } sphere)
            return nuclear is null ? null : nuclear.Density;
        return r => sphere.CellDensity(r, problem.Atom.NuclearCharge) + (nuclear?.Density(r) ?? 0);
    }

    private static NuclearKnots? NuclearKnotsOf(AtomProblem problem) =>
        problem.Atom.Dirac is { } dirac ? new NuclearKnots(dirac, problem.Atom.NuclearCharge) : null;

    // Frozen orbitals come from another state, and may be tighter or wider than those for which the grid was planned.
    private static RadialBasis BasisThatHoldsFrozenOrbitals(
        AtomProblem problem, RadialFunction?[] given, ref KnotPlan plan, out double loss)
    {
        for (int tries = 0; ; tries++)
        {
            var splines = plan.Build();
            if (splines.Count > KnotPlan.MaxSplines)
            {
                throw new InputException(
                    $"The grid would need more than {KnotPlan.MaxSplines} B-splines, which is the limit; "
                    + "use a smaller --box or a larger --max-step.");
            }
            splines = problem.Options.Watson?.WithEdge(splines, problem.Atom.Dirac is not null) ?? splines;
            RadialBasis basis = NuclearKnotsOf(problem) is { } nuclear
                ? new SpinorBasis(nuclear.WithEdge(splines))
                : new SplineBasis(splines);
            double extent = 0;
            loss = 0;
            for (int a = 0; a < given.Length; a++)
            {
                if (!problem.IsFrozen[a] || given[a] is not { } function)
                    continue;
                loss = Math.Max(loss, Loss(basis, problem.Functional.Subshells[a].L, function));
                if (Math.Abs(function.At(basis.Grid.Box)) > 1e-7)
                    extent = Math.Max(extent, function.Extent);
            }
            if ((loss <= TransferLimit && extent == 0) || tries == 3 || 2 * splines.Count > KnotPlan.MaxSplines)
                return basis;
            double leastBox = Math.Max(plan.LeastBox, extent);
            plan = plan with { Resolution = ResolutionGrowth * plan.Resolution, LeastBox = leastBox };
        }
    }
}
