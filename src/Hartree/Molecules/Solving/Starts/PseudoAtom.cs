using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>
/// The valence electrons of a free spherical atom in its core potential, for a guess. The lowest valence orbital of
/// each l has no node, so the subshells are numbered as if there were no core: gold's 5s² 5p⁶ 5d¹⁰ 6s is 1s² 2p⁶ 3d¹⁰
/// 2s.
/// </summary>
internal static class PseudoAtom
{
    private const int MaxIterations = 40;

    // In hartree.
    private const double Tolerance = 1e-4;

    // The field of the other electrons in the first orbitals is taken as that of a cloud of this radius, in bohr.
    private const double CloudRadius = 1.5;

    /// <summary>
    /// The ground configuration less the core; null if nothing is left, or it does not hold the core.
    /// </summary>
    public static Configuration? Valence(Element element, CorePotential potential)
    {
        List<Occupancy> shells = [];
        foreach (var (subshell, electrons) in GroundState.Of(new Species(element, 0)).Configuration.Shells)
        {
            int inCore = potential.CoreSubshells(subshell.L);
            if (subshell.Nodes >= inCore)
                shells.Add(new Occupancy(subshell with { N = subshell.N - inCore }, electrons));
        }
        var valence = new Configuration(shells);
        return shells.Count > 0 && valence.Electrons == element.Number - potential.CoreElectrons ? valence : null;
    }

    /// <summary>Each subshell with its radial function; null if the solve diverges.</summary>
    public static (Occupancy Shell, RadialFunction Function)[]? Solve(
        Configuration valence, CorePotential potential, AnalyticBasis basis)
    {
        var species = new Species(new Element((int)valence.Electrons), 0);
        var atom = new Atom(species, [new WeightedState(new CoupledState(valence, []), 1)]);
        var model = new AtomicModel(new AtomProblem(atom, new AtomOptions()) { CorePotential = potential }, basis);
        var state = new ScfState(model, Start(model), new IterationLog(MaxIterations));
        var goal = Convergence.OfGradient(Tolerance);
        if (!new DiisSolver(state) { Patience = MaxIterations / 4 }.Run(goal).Passed)
            new NewtonSolver(state).Run(goal);
        if (!double.IsFinite(state.Energy))
            return null;
        List<(Occupancy, RadialFunction)> orbitals = [];
        foreach (var (block, members) in model.OrbitalsOf.Index())
        {
            foreach (var (row, subshell) in members.Select(a => model.Functional.Subshells[a]).Index())
            {
                var function = basis.Function(subshell.L, state.Orbitals[block][row]);
                orbitals.Add((new Occupancy(subshell, valence[subshell]), function));
            }
        }
        return [.. orbitals];
    }

    private static Matrix[] Start(AtomicModel model)
    {
        double others = model.NuclearCharge - 1;
        double[] screening = Array.ConvertAll(model.Grid.R, r => others * (1 - Math.Exp(-r / CloudRadius)) / r);
        var orbitals = new Matrix[model.Blocks.Count];
        foreach (var (index, block) in model.Blocks.Index())
        {
            var hamiltonian = new Matrix(block.Size, block.Size);
            model.Operators.OneElectron(index, screening, hamiltonian);
            orbitals[index] = SymmetricEigen.Of(hamiltonian).Vectors.Top(block.Orbitals.Length);
        }
        return orbitals;
    }
}
