using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>Solves an atom in B-splines: it picks the grid, iterates, and mends what the checks find.</summary>
internal static class SplineSolver
{
    private const int MaxMends = 6;

    // An anion's last electron may be bound by as little as 1e-3 hartree, which a smaller box would hide. In bohr.
    private const double AnionBox = 200;

    // The norm that a frozen orbital may lose on its way to a new grid.
    private const double TransferLimit = 1e-12;

    public static AtomResult Solve(AtomProblem problem, IterationLog log)
    {
        var plan = FirstPlan(problem);
        RadialFunction?[] given = problem.GivenOrbitals(), known = given;
        bool ownBox = problem.Options.Box is null;
        for (int mends = 0; ; mends++)
        {
            var basis = BasisThatHoldsFrozenOrbitals(problem, given, ref plan, out double loss);
            var run = AtomicRun.Converge(new AtomicModel(problem, basis), known, log);
            var checks = run.Checks;
            Check tail = checks.Tail(), grid = checks.Grid();
            bool fullyVaried = ownBox && problem.Options.Polarization is null && !problem.IsFrozen.Contains(true);
            var (weakest, energy) = checks.LeastBound();
            var warnings = new List<string>();
            if (!ownBox && !tail.Passed)
                warnings.Add(Invariant($"The {problem.Functional.Subshells[weakest]} orbital reaches the wall at {basis.Grid.Box} bohr, so this is a confined atom."));
            if (loss > 100 * TransferLimit)
                warnings.Add(Invariant($"A frozen orbital lost {loss:0.0e+0} of its norm on the way to this grid."));
            var result = AtomVerdict.Result(run, log, fullyVaried ? [tail, grid, checks.Virial()] : ownBox ? [tail, grid] : [grid], warnings);
            if (result.Converged || mends == MaxMends || !log.MayContinue || (problem.FarCharge <= 0 && energy >= 0))
                return result;
            if (ownBox && !tail.Passed)
                plan = plan with { Energy = energy < 0 ? Math.Max(plan.Energy, energy) : 0.3 * plan.Energy, LeastBox = 1.5 * basis.Grid.Box };
            else if (run.Succeeded && energy < 0)
                plan = plan with { Resolution = 1.25 * plan.Resolution };
            else
                return result;
            if (plan.Build().Count > KnotPlan.MaxSplines)
                return result;
            known = run.Succeeded ? [.. result.Orbitals.Select((o, a) => problem.IsFrozen[a] ? given[a] : o.Function)] : given;
        }
    }

    private static KnotPlan FirstPlan(AtomProblem problem)
    {
        var field = problem.CentralField;
        int outermost = Array.IndexOf(field.Energies, field.Energies.Max());
        bool anion = problem.FarCharge < CentralField.LeastCharge;
        var tolerances = problem.Tolerances;
        return new KnotPlan(
            problem.Atom.NuclearCharge, r => field.Charge(outermost, r), (anion ? 0.3 : 1) * field.Energies[outermost], tolerances.Resolution, tolerances.Decay)
        {
            LeastBox = anion ? AnionBox : 0,
            Box = problem.Options.Box,
            MaxStep = problem.Options.MaxStep ?? double.PositiveInfinity,
            // A small box must still hold the nodes of the highest orbital.
            LeastCells = 8 + 2 * problem.Functional.Subshells.Max(s => s.N),
        };
    }

    // Frozen orbitals come from another state, and may be tighter or wider than those for which the grid was planned.
    private static SplineBasis BasisThatHoldsFrozenOrbitals(AtomProblem problem, RadialFunction?[] given, ref KnotPlan plan, out double loss)
    {
        for (int tries = 0; ; tries++)
        {
            var splines = plan.Build();
            if (splines.Count > KnotPlan.MaxSplines)
                throw new InputException($"The grid would need more than {KnotPlan.MaxSplines} B-splines, which is the limit; use a smaller --box or a larger --max-step.");
            var basis = new SplineBasis(splines);
            double extent = 0;
            loss = 0;
            for (int a = 0; a < given.Length; a++)
            {
                if (!problem.IsFrozen[a] || given[a] is not { } function)
                    continue;
                var coefficients = new double[basis.Size(problem.Functional.Subshells[a].L)];
                basis.Expand(problem.Functional.Subshells[a].L, function, coefficients);
                loss = Math.Max(loss, Math.Abs(1 - VectorMath.Dot(coefficients, coefficients)));
                extent = Math.Abs(function.At(basis.Grid.Box)) > 1e-7 ? Math.Max(extent, function.Extent) : extent;
            }
            if ((loss <= TransferLimit && extent == 0) || tries == 3 || 2 * splines.Count > KnotPlan.MaxSplines)
                return basis;
            plan = plan with { Resolution = 1.25 * plan.Resolution, LeastBox = Math.Max(plan.LeastBox, extent) };
        }
    }
}
