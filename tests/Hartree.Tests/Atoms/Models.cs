using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Solving;
using Hartree.Numerics.Functions;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Tests.Atoms;

/// <summary>Atomic models at their starting orbitals, on a grid that the test picks.</summary>
internal static class Models
{
    public static (AtomicModel Model, ScfState State) Start(
        Atom atom, int cells = 30, double box = 40, AtomOptions? options = null)
    {
        double z = atom.NuclearCharge;
        double Breakpoint(int i) => (Math.Pow(1 + z * box, (double)i / cells) - 1) / z;
        double[] breakpoints = [.. Enumerable.Range(0, cells + 1).Select(Breakpoint)];
        var problem = new AtomProblem(atom, options ?? new AtomOptions());
        var model = new AtomicModel(problem, new SplineBasis(new BSplines(breakpoints, 11)));
        var start = StartingOrbitals.For(model, new RadialFunction?[model.Functional.Count]);
        return (model, new ScfState(model, start.Orbitals, new IterationLog(60)));
    }

    public static bool Converge(ScfState state)
    {
        var preconditioner = new Preconditioner(state, ownOperators: false);
        return new AndersonSolver(state, preconditioner).Run(1e-9, 60);
    }
}
