using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Solving.Checks;
using Hartree.Scf;

namespace Hartree.Atoms.Solving;

/// <summary>The iteration of an atom in one basis, and the checks that tell whether it came to the right end.</summary>
/// <param name="Model">The atom in its basis.</param>
/// <param name="State">Where the iteration ended.</param>
/// <param name="Gradient">Whether that is a stationary point.</param>
/// <param name="Place">Whether each orbital is at its place in its spectrum.</param>
/// <param name="Rotation">Whether each <see cref="BalancedRotation"/> is at its minimum; null if there is none.</param>
internal sealed record AtomicRun(AtomicModel Model, ScfState State, Check Gradient, Check Place, Check? Rotation)
{
    /// <summary>What the solver has to say of how it went.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>The nuclear charge at which a <see cref="ChargeContinuation"/> lost the solution, if one did.</summary>
    public double? BranchEnd { get; init; }

    public bool Succeeded => Gradient.Passed && Place.Passed && Rotation?.Passed != false;

    public AtomChecks Checks => new(Model, State);

    public GridChecks GridChecks => new(Model, State);

    /// <summary>Whether this is a solution that shows no sign of being another state's.</summary>
    public bool IsSure => Succeeded && Checks.LooksLikeItsConfiguration();

    public bool IsUnboundAnion => Gradient.Passed && Model.Problem.FarCharge <= 0 && Checks.LeastBound().Energy >= 0;

    /// <summary>Solves an atom in one basis.</summary>
    /// <param name="model">The atom in its basis.</param>
    /// <param name="known">Starting orbitals, where there are any; each frozen orbital must be among them.</param>
    /// <param name="log">Takes the history.</param>
    public static AtomicRun Converge(AtomicModel model, RadialFunction?[] known, IterationLog log)
    {
        var task = new AtomicTask(model, known, log);
        var (state, attempt) = ScfDriver.Run(task, log);
        return task.Outcome(state, attempt);
    }

    /// <summary>Checks where an iteration ended.</summary>
    /// <param name="model">The atom in its basis, evaluated at the state's orbitals.</param>
    /// <param name="state">The end of the iteration.</param>
    /// <param name="distance">The longest step that an orbital would still take.</param>
    public static AtomicRun Judged(AtomicModel model, ScfState state, double distance)
    {
        var checks = new AtomChecks(model, state);
        var gradient = new Check("gradient", distance, model.Problem.Tolerances.Step);
        var rotation = BalancedRotation.FindAll(model, state).Count > 0 ? checks.Rotation() : null;
        return new AtomicRun(model, state, gradient, checks.State(), rotation);
    }
}
