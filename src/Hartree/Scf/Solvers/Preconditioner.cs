using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Scf.Solvers;

/// <summary>
/// An approximate inverse of the orbital Hessian, which turns a gradient into a step. Toward a virtual orbital it
/// divides by the gap to that level; between occupied orbitals, by the curvature of their rotation. The gap is made
/// negative for the levels that must lie below an orbital, so that the step seeks the stationary point that was asked
/// for and not the minimum.
/// </summary>
internal sealed class Preconditioner
{
    private readonly ScfState state;
    private readonly Block[] blocks;
    private readonly VirtualOrbitals?[] shared;
    private readonly IResolvent?[] resolvents;
    private readonly VirtualOrbitals?[][] own;
    private readonly Matrix[] curvatures;
    private readonly double[] residual;
    private readonly double[] parts;

    /// <param name="state">The run to follow.</param>
    /// <param name="ownOperators">
    /// Give every open shell its exact operator; otherwise only orbitals above a virtual orbital have one.
    /// </param>
    /// <param name="guessed">
    /// The virtual orbitals of the operators that gave the orbitals, if any: they save a diagonalisation.
    /// </param>
    public Preconditioner(ScfState state, bool ownOperators, VirtualOrbitals?[]? guessed = null)
    {
        this.state = state;
        blocks = [.. state.Model.Blocks];
        shared = new VirtualOrbitals?[blocks.Length];
        resolvents = new IResolvent?[blocks.Length];
        own = new VirtualOrbitals?[blocks.Length][];
        curvatures = new Matrix[blocks.Length];
        int largest = 0;
        for (int b = 0; b < blocks.Length; b++)
        {
            var slots = blocks[b].Orbitals;
            shared[b] = guessed?[b];
            own[b] = new VirtualOrbitals?[slots.Length];
            for (int a = 0; a < slots.Length; a++)
            {
                bool needsOwn = slots[a].VirtualsBelow > 0 || (ownOperators && a == slots.Length - 1);
                if (needsOwn && !slots[a].IsFrozen)
                    own[b][a] = new VirtualOrbitals(blocks[b]);
            }
            curvatures[b] = new Matrix(slots.Length, slots.Length);
            largest = Math.Max(largest, blocks[b].Size);
            Refresh(b, keepShared: guessed?[b] is not null);
        }
        residual = new double[largest];
        parts = new double[largest];
    }

    /// <summary>Rules for single rotations. Any other takes Newton's step with the model's curvature.</summary>
    public RotationRule[] Rules { get; set; } = [];

    /// <summary>Rebuilds a block's levels and curvatures at the present orbitals.</summary>
    public void Refresh(int block, bool keepShared = false)
    {
        var model = state.Model;
        var slots = blocks[block].Orbitals;
        bool sharedIsUsed = false;
        for (int a = 0; a < slots.Length; a++)
        {
            if (slots[a].IsFrozen)
                continue;
            if (own[block][a] is { } levels)
            {
                model.OrbitalOperator(block, a, levels.Operator);
                levels.Diagonalise(state.Orbitals[block]);
            }
            else
            {
                sharedIsUsed = true;
            }
            for (int b = 0; b < a; b++)
            {
                if (!slots[b].IsFrozen && !model.IsInvariant(block, a, b))
                    curvatures[block][a, b] = model.RotationCurvature(block, a, b);
            }
        }
        if (sharedIsUsed && !keepShared)
            RefreshShared(block);
    }

    /// <summary>Writes the step from the present orbitals of a block, one row after another.</summary>
    public void Step(int block, Span<double> step)
    {
        var orbitals = state.Orbitals[block];
        var slots = blocks[block].Orbitals;
        int n = orbitals.Columns;
        step.Clear();
        for (int a = 0; a < slots.Length; a++)
        {
            if (!slots[a].IsFrozen)
                StepTowardVirtuals(block, a, step.Slice(a * n, n));
        }
        for (int a = 0; a < slots.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                if (slots[a].IsFrozen || slots[b].IsFrozen)
                    continue;
                double angle = RotationAngle(block, a, b);
                VectorMath.AddScaled(angle, orbitals[b], step.Slice(a * n, n));
                VectorMath.AddScaled(-angle, orbitals[a], step.Slice(b * n, n));
            }
        }
    }

    /// <summary>
    /// The longest step that any orbital would take: an estimate of its distance from the stationary point.
    /// </summary>
    public double LongestStep()
    {
        double longest = 0;
        foreach (var (block, step) in state.NewVectors().Index())
        {
            Step(block, step.Data);
            for (int a = 0; a < step.Rows; a++)
                longest = Math.Max(longest, VectorMath.Norm(step[a]));
        }
        return longest;
    }

    private void RefreshShared(int block)
    {
        resolvents[block] = state.Model.ApproximateResolvent(block, state.Orbitals[block]);
        if (resolvents[block] is not null)
            return;
        var levels = shared[block] ??= new VirtualOrbitals(blocks[block]);
        state.Model.ApproximateOperator(block, levels.Operator);
        levels.Diagonalise(state.Orbitals[block]);
    }

    private void StepTowardVirtuals(int block, int a, Span<double> step)
    {
        var gradient = residual.AsSpan(0, step.Length);
        state.Applied[block][a].CopyTo(gradient);
        ProjectOut(state.Orbitals[block], gradient);
        double energy = state.Multiplier(block, a, a);
        if ((own[block][a] ?? shared[block]) is { } levels)
            SumOverLevels(levels, blocks[block], a, energy, gradient, step);
        else
            resolvents[block]?.Step(a, energy, gradient, step);
        ProjectOut(state.Orbitals[block], step);
    }

    private void SumOverLevels(
        VirtualOrbitals levels, Block block, int a, double energy, ReadOnlySpan<double> gradient, Span<double> step)
    {
        int below = block.Orbitals[a].VirtualsBelow;
        // In a Coulomb series, level n is 2|ε|/n from the next. No gap is taken as less than a tenth of that.
        double leastGap = 0.2 * Math.Abs(energy) / (below + 1) + 1e-9;
        var shares = parts.AsSpan(0, levels.Count);
        RowKernels.Dots(levels.Vectors, gradient, shares);
        for (int level = 0; level < shares.Length; level++)
        {
            double distance = Math.Abs(levels.Energy(level) - energy);
            double gap = distance < leastGap ? leastGap : distance;
            shares[level] /= level < block.NegativeLevels + below ? gap : -gap;
        }
        RowKernels.Combine(kept: 1, scale: 1, shares, levels.Vectors, step);
    }

    private void ProjectOut(Matrix orbitals, Span<double> vector)
    {
        var overlaps = parts.AsSpan(0, orbitals.Rows);
        RowKernels.Dots(orbitals.Data, vector, overlaps);
        RowKernels.Combine(kept: 1, scale: -1, overlaps, orbitals.Data, vector);
    }

    private double RotationAngle(int block, int a, int b)
    {
        if (state.Model.IsInvariant(block, a, b))
            return state.CanonicalAngle(block, a, b);
        foreach (var rule in Rules)
        {
            if (rule.Block != block || rule.A != a || rule.B != b)
                continue;
            return rule.Step switch
            {
                RotationStep.Newton => -state.RotationGradient(block, a, b) / rule.Curvature,
                RotationStep.Canonical => state.CanonicalAngle(block, a, b),
                _ => 0,
            };
        }
        double splitting = state.Multiplier(block, a, a) - state.Multiplier(block, b, b);
        double curvature = curvatures[block][a, b];
        double size = Math.Max(Math.Abs(curvature), 1e-3 * Math.Abs(splitting) + 1e-12);
        return -state.RotationGradient(block, a, b) / Math.CopySign(size, curvature);
    }
}
