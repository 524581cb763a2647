using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Atoms.Model;

/// <summary>
/// An atom that is evaluated on a coarse grid, plus the difference from the full grid at the last anchor. That
/// difference changes little with the orbitals, so two anchors serve a whole iteration. Before
/// <see cref="Coarsen"/> and after <see cref="Release"/> this is the exact model.
/// </summary>
internal sealed class TwoGridModel(AtomicModel exact) : IScfModel, IAnchoredModel
{
    // With fewer orbitals, setting up the coarse grid takes longer than it saves.
    private const int LeastOrbitals = 5;

    private CoarseModel? coarse;

    // At the last anchor: the orbitals, and what the coarse grid lacks of F c and of the energy.
    private Matrix[] anchor = [];
    private Matrix[] defect = [];
    private double energyDefect;

    // The energy of the last evaluation, and whether the next is an anchor.
    private double energy;
    private bool isAnchorDue;

    // The orbitals of the last evaluation, if the exact model has not seen them.
    private Matrix[]? untabulated;

    public IReadOnlyList<Block> Blocks => exact.Blocks;

    public bool IsApproximate => coarse is not null;

    /// <summary>Moves to the coarse grid, if this is a ground state on a grid that was planned for it.</summary>
    public void Coarsen()
    {
        var problem = exact.Problem;
        bool isGround = problem.Atom is { Origin: not StateOrigin.Given, Members.Count: 1 } && problem.FarCharge > 0;
        bool isPlain = problem.Options is { Basis: not GivenSplines, Box: null, Polarization: null, Watson: null };
        bool pays = problem.Functional.Count >= LeastOrbitals && exact.Grid.Cells <= CoarseGrid.MaxCells;
        if (!isGround || !isPlain || !pays || exact.Basis is not SplineBasis splines)
            return;
        coarse = new CoarseModel(exact, splines);
        anchor = NewVectors();
        defect = NewVectors();
        energyDefect = 0;
    }

    public void Release() => coarse = null;

    public void Anchor(ScfState state)
    {
        isAnchorDue = true;
        state.Evaluate();
        isAnchorDue = false;
    }

    public double Evaluate(Matrix[] orbitals, Matrix[] applied)
    {
        untabulated = null;
        if (coarse is null)
            return exact.Evaluate(orbitals, applied);
        if (isAnchorDue)
            return EvaluateAnchor(orbitals, applied);
        untabulated = orbitals;
        energy = coarse.Evaluate(orbitals, applied) + energyDefect;
        for (int block = 0; block < orbitals.Length; block++)
            VectorMath.AddScaled(1, defect[block].Data, applied[block].Data);
        energy += Slope(orbitals) - Slope(anchor);
        return energy;
    }

    public bool IsInvariant(int block, int a, int b) => exact.IsInvariant(block, a, b);

    public double RotationCurvature(int block, int a, int b) =>
        coarse?.RotationCurvature(block, a, b) ?? exact.RotationCurvature(block, a, b);

    public void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result) => exact.Respond(orbitals, change, result);

    public void OrbitalOperator(int block, int orbital, Matrix result) =>
        Tabulated().OrbitalOperator(block, orbital, result);

    public void ShellOperator(int block, int orbital, Matrix result) =>
        Tabulated().ShellOperator(block, orbital, result);

    public void ApproximateOperator(int block, Matrix result) => Tabulated().ApproximateOperator(block, result);

    public IResolvent? ApproximateResolvent(int block, Matrix orbitals) =>
        exact.Grid.HasTwoComponents ? Tabulated().ApproximateResolvent(block, orbitals) : null;

    // The exact model, with the orbitals of the last evaluation on its grid.
    private AtomicModel Tabulated()
    {
        if (untabulated is not null)
            exact.Tabulate(untabulated);
        untabulated = null;
        return exact;
    }

    // On entry, applied holds the last evaluation, which was of these orbitals and includes the old defect.
    private double EvaluateAnchor(Matrix[] orbitals, Matrix[] applied)
    {
        double coarseEnergy = energy - energyDefect - Slope(orbitals) + Slope(anchor);
        for (int block = 0; block < orbitals.Length; block++)
            VectorMath.AddScaled(-1, applied[block].Data, defect[block].Data);
        energy = exact.Evaluate(orbitals, applied);
        energyDefect = energy - coarseEnergy;
        for (int block = 0; block < orbitals.Length; block++)
        {
            VectorMath.AddScaled(1, applied[block].Data, defect[block].Data);
            orbitals[block].CopyTo(anchor[block]);
        }
        return energy;
    }

    // Σ 2 q c · defect: the term of the energy whose gradient is the defect.
    private double Slope(Matrix[] orbitals)
    {
        double sum = 0;
        for (int block = 0; block < orbitals.Length; block++)
        {
            var slots = Blocks[block].Orbitals;
            for (int row = 0; row < slots.Length; row++)
                sum += 2 * slots[row].Occupation * VectorMath.Dot(orbitals[block][row], defect[block][row]);
        }
        return sum;
    }

    private Matrix[] NewVectors() => [.. Blocks.Select(block => new Matrix(block.Orbitals.Length, block.Size))];
}
