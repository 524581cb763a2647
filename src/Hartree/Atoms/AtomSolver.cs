using Hartree.Atoms.Configurations;
using Hartree.Atoms.Exponents;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>Takes an atom from its name to a checked result.</summary>
internal static class AtomSolver
{
    // Near Ba and Ra the potential of an f electron has two wells, with a barrier at about this radius in bohr.
    private const double BarrierRadius = 3.5;

    // Two wells occur only from this nuclear charge on, and only while the electron sees at most this charge far out.
    private const double LeastNuclearCharge = 50;
    private const double GreatestFarCharge = 2;

    // Strengths of local exchange that push the starting f orbital into the outer well, or pull it into the inner one.
    private const double WeakExchange = 0.3;
    private const double StrongExchange = 1.3;

    // Two solutions are the same if the logarithms of the orbital's mean radii differ by less than this.
    private const double SameRadius = 0.01;

    public static AtomResult Solve(
        Atom atom, AtomOptions options, IProgress<Iteration>? progress, CancellationToken cancellation)
    {
        var problem = new AtomProblem(atom, options);
        var log = new IterationLog(options.MaxIterations, progress, cancellation);
        return options.Basis switch
        {
            GivenBasis { Free.Length: > 0 } given =>
                ExponentOptimiser.Optimise(problem, given, GivenOrbitals.Of(problem), log),
            GivenBasis given => InAnalyticSet(problem, given.Set, log),
            GaussianRecipe recipe => InAnalyticSet(problem, recipe.For(atom), log),
            SlaterRecipe recipe => SlaterBuilder.Solve(problem, recipe, log),
            LaguerreRecipe recipe => LaguerreBuilder.Solve(problem, recipe, log),
            _ => InSplines(problem, log),
        };
    }

    /// <summary>
    /// The solution at the Hartree–Fock limit, whatever basis the options name; or in the splines that they give.
    /// </summary>
    public static AtomResult InSplines(AtomProblem problem, IterationLog log)
    {
        var result = SplineSolver.Solve(problem, log);
        if (OtherWell(problem, result) is not var (orbital, field))
            return result;
        var otherProblem = new AtomProblem(problem.Atom, problem.Options) { CentralField = field };
        var other = SplineSolver.Solve(otherProblem, log.Fresh());
        if (!result.Converged || !other.Converged)
            return other.Converged ? other : result;
        var lower = other.Energy < result.Energy ? other : result;
        var upper = lower == other ? result : other;
        double radius = upper.Orbitals[orbital].MeanRadius;
        if (Math.Abs(Math.Log(radius / lower.Orbitals[orbital].MeanRadius)) < SameRadius)
            return result;
        string height = Invariant($"{upper.Energy - lower.Energy:0.000000} hartree higher");
        string place = Invariant($"in its other well (<r> = {radius:0.00} bohr)");
        string label = lower.Orbitals[orbital].Label;
        return lower.WithNote($"A second solution lies {height}, with the {label} orbital {place}.");
    }

    private static AtomResult InAnalyticSet(AtomProblem problem, AnalyticSet set, IterationLog log) =>
        AnalyticSolver.Solve(problem, new AnalyticBasis(set), GivenOrbitals.Of(problem), log);

    // Each of an f electron's two wells may hold a self-consistent solution. This gives a start that puts the electron
    // in the well where the result does not have it, if weaker or stronger exchange does so.
    private static (int Orbital, CentralField Field)? OtherWell(AtomProblem problem, AtomResult result)
    {
        var functional = problem.Functional;
        double z = problem.Atom.NuclearCharge;
        if (problem.Atom.Origin != StateOrigin.Given || problem.Options.StartOrbitals is not null)
            return null;
        if (problem.FarCharge > GreatestFarCharge || z < LeastNuclearCharge)
            return null;
        bool HoldsFewElectrons(Subshell subshell) => functional.Occupations[functional.IndexOf(subshell)] <= 2;
        int a = Array.FindIndex(functional.Subshells, subshell => subshell.L == 3 && HoldsFewElectrons(subshell));
        if (a < 0 || functional.VirtualsBelow(a) > 0)
            return null;
        bool collapsed = result.Orbitals[a].MeanRadius < BarrierRadius;
        double exchange = collapsed ? WeakExchange : StrongExchange;
        var field = problem.FieldWith(exchange);
        bool startIsCollapsed = field.MeanRadius(a) < BarrierRadius;
        return startIsCollapsed == collapsed ? null : (a, field);
    }
}
