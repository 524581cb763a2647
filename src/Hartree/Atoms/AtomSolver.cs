using Hartree.Atoms.Radial;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>Takes an atom from its name to a checked result: it picks the grid, iterates, and mends what the checks find.</summary>
internal sealed class AtomSolver
{
    private const int MaxMends = 5;

    // An anion's last electron may be bound by as little as 1e-3 hartree, which a smaller box would hide. In bohr.
    private const double AnionBox = 200;

    private readonly Atom atom;
    private readonly AtomOptions options;
    private readonly IterationLog log;
    private readonly Tolerances tolerances;
    private readonly EnergyFunctional functional;
    private readonly CentralField field;

    public AtomSolver(Atom atom, AtomOptions options, IterationLog log)
    {
        (this.atom, this.options, this.log) = (atom, options, log);
        tolerances = Tolerances.For(options.Precision);
        functional = new EnergyFunctional(atom.Members);
        field = new CentralField(atom.NuclearCharge, functional.Subshells, functional.Occupations);
    }

    // The last electron sees no net attraction from afar.
    private bool IsAnion => functional.Occupations.Sum() > atom.NuclearCharge + 1 - 1e-9;

    public AtomResult Solve()
    {
        int outermost = Array.IndexOf(field.Energies, field.Energies.Max());
        var plan = new KnotPlan(atom.NuclearCharge, r => field.Charge(outermost, r), field.Energies[outermost], tolerances.Resolution, tolerances.Decay);
        if (IsAnion)
            plan = plan with { Energy = 0.3 * plan.Energy, LeastBox = AnionBox };
        var known = new RadialFunction?[functional.Count];
        for (int mends = 0; ; mends++)
        {
            var model = new AtomicModel(atom.NuclearCharge, functional, new SplineBasis(plan.Build()));
            var (state, place) = Converge(model, known);
            var checks = new AtomChecks(model, state, tolerances);
            Check gradient = new("gradient", log.Entries[^1].Error, tolerances.Step), tail = checks.Tail(), virial = checks.Virial();
            var (weakest, energy) = checks.LeastBound();
            Check[] all = [gradient, checks.Orthonormality(), place, tail, checks.Grid(), virial];
            string? failure = Failure(all, weakest, energy);
            var result = new AtomResult(atom, options, model, state, log.Entries) { Checks = all, Failure = failure, Notes = [.. StateNotes.For(atom, functional)] };
            if (failure is null || mends == MaxMends || !log.MayContinue || (IsAnion && energy >= 0))
                return result;
            if (!tail.Passed)
                plan = plan with { Energy = energy < 0 ? Math.Max(plan.Energy, energy) : 0.3 * plan.Energy, LeastBox = 1.5 * model.Grid.Box };
            else if (gradient.Passed && place.Passed)
                plan = plan with { Resolution = 1.25 * plan.Resolution };
            else
                return result;
            if (gradient.Passed && place.Passed)
                known = [.. result.Orbitals.Select(o => o.Function)];
        }
    }

    // A quick run serves nearly every state. If it fails or ends in another state, slower ones start afresh.
    private (ScfState State, Check Place) Converge(AtomicModel model, RadialFunction?[] known)
    {
        for (int attempt = 0; ; attempt++)
        {
            var start = StartingOrbitals.For(model, field, known);
            var state = new ScfState(model, start.Orbitals, log);
            var solver = attempt switch
            {
                0 => new AndersonSolver(state, new Preconditioner(state, ownOperators: false, start.Levels)),
                _ => new AndersonSolver(state, new Preconditioner(state, ownOperators: true))
                {
                    Weight = 0.4,
                    MaxMove = 0.1,
                    MaxDrift = 0.1,
                    MixBelow = attempt == 1 ? 0.1 : 0.01,
                },
            };
            bool converged = solver.Run(tolerances.Step, attempt == 0 ? 40 : 120);
            var checks = new AtomChecks(model, state, tolerances);
            var place = checks.State(exact: atom.Origin == StateOrigin.Given);
            if ((converged && (place.Passed || checks.LeastBound().Energy >= 0)) || attempt == 2 || !log.MayContinue)
                return (state, place);
        }
    }

    private string? Failure(Check[] checks, int weakest, double energy)
    {
        var failed = Array.Find(checks, c => !c.Passed);
        bool outOfIterations = failed?.Name == "gradient" && !log.MayContinue && options.MaxIterations < new AtomOptions().MaxIterations;
        if (energy >= 0 && !outOfIterations)
            return Invariant($"{atom} is not bound in Hartree–Fock: the energy of its {functional.Subshells[weakest]} orbital is {energy:+0.######}.");
        return failed?.Name switch
        {
            null => null,
            "gradient" => Invariant($"{atom} did not converge in {Spelling.Count(log.Entries.Count - 1, "iteration")}: the next step is {failed.Value:0.0e+0}, above {failed.Limit:0e+0}."),
            "state" => $"{atom} converged only to another state: an orbital is not at its place in its spectrum.",
            "tail" => $"{atom} is not bound: its {functional.Subshells[weakest]} orbital reaches the wall of every box that was tried.",
            _ => Invariant($"{atom} failed its {failed.Name} check: the error is {failed.Value:0.0e+0}, above {failed.Limit:0e+0}."),
        };
    }
}
