using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>
/// Seeks a stationary point by preconditioned steps with Anderson's mixing. It needs only each operator applied to its own orbitals,
/// and it allocates nothing while it iterates.
/// </summary>
internal sealed class AndersonSolver
{
    private const string Name = "anderson";
    private const int Depth = 10;

    private readonly ScfState state;
    private readonly Preconditioner preconditioner;
    private readonly Extrapolator extrapolator;
    private readonly int[] offsets;
    private readonly double[] step, trial, anchor;

    public AndersonSolver(ScfState state, Preconditioner preconditioner)
    {
        this.state = state;
        this.preconditioner = preconditioner;
        offsets = new int[state.Orbitals.Length + 1];
        for (int b = 0; b < state.Orbitals.Length; b++)
            offsets[b + 1] = offsets[b] + state.Orbitals[b].Data.Length;
        step = new double[offsets[^1]];
        trial = new double[offsets[^1]];
        anchor = new double[offsets[^1]];
        extrapolator = new Extrapolator(offsets[^1], Depth);
        extrapolator.Reserve();
        state.Reserve();
    }

    /// <summary>The share of the step that is taken before mixing.</summary>
    public double Weight { get; init; } = 0.9;

    /// <summary>The farthest that one orbital moves in one iteration.</summary>
    public double MaxMove { get; init; } = 0.3;

    /// <summary>How far an orbital may drift before its block's preconditioner is rebuilt.</summary>
    public double MaxDrift { get; init; } = 0.3;

    /// <summary>
    /// Above this length of step, no mixing is done: the plain steps lead to the wanted state, and mixed ones to any near one.
    /// </summary>
    public double MixBelow { get; init; } = double.PositiveInfinity;

    /// <summary>Iterates until no orbital's step is longer than the tolerance, and says whether that came about.</summary>
    public bool Run(double tolerance, int maxIterations)
    {
        Gather(anchor);
        double turned = preconditioner.Held.Length > 0 ? 0.01 : 0;
        int rounds = 0;
        for (int iteration = 0; ; iteration++)
        {
            RefreshWhereDrifted();
            for (int b = 0; b < state.Orbitals.Length; b++)
                preconditioner.Step(b, Part(step, b));
            double error = LongestRow(step);
            state.Record(Name, error);
            // The held rotations take their turn when all else has settled to well below their last move.
            bool settled = error < Math.Max(tolerance, 1e-3 * turned);
            if (error < tolerance && turned < 10 * tolerance)
                return true;
            if (iteration >= maxIterations || !state.MayContinue || !double.IsFinite(error))
                return false;
            if (settled)
            {
                turned = RelaxHeldRotations(0.01 * tolerance);
                maxIterations += turned > 10 * tolerance && ++rounds < 20 ? 6 : 0;
                continue;
            }
            Move(error);
            state.Evaluate();
        }
    }

    private double RelaxHeldRotations(double negligibleSlope)
    {
        double largest = 0;
        foreach (var rotation in preconditioner.Held)
            largest = Math.Max(largest, Math.Abs(rotation.Relax(state, negligibleSlope)));
        extrapolator.Reset();
        return largest;
    }

    private void Move(double error)
    {
        Gather(trial);
        VectorMath.AddScaled(Weight, step, trial);
        if (error > MixBelow)
            extrapolator.Reset();
        extrapolator.Mix(trial, step);
        for (int b = 0; b < state.Orbitals.Length; b++)
            VectorMath.AddScaled(-1, state.Orbitals[b].Data, Part(trial, b));
        double share = Math.Min(1, MaxMove / LongestRow(trial));
        for (int b = 0; b < state.Orbitals.Length; b++)
        {
            var orbitals = state.Orbitals[b];
            for (int a = 0; a < orbitals.Rows; a++)
            {
                if (!state.Model.Blocks[b].Orbitals[a].IsFrozen)
                    VectorMath.AddScaled(share, Part(trial, b).Slice(a * orbitals.Columns, orbitals.Columns), orbitals[a]);
            }
        }
        state.Orthonormalise();
    }

    private void RefreshWhereDrifted()
    {
        for (int b = 0; b < state.Orbitals.Length; b++)
        {
            var orbitals = state.Orbitals[b];
            double leastOverlap = 1;
            for (int a = 0; a < orbitals.Rows; a++)
                leastOverlap = Math.Min(leastOverlap, VectorMath.Dot(orbitals[a], Part(anchor, b)[(a * orbitals.Columns)..]));
            if (2 - 2 * leastOverlap <= MaxDrift * MaxDrift)
                continue;
            preconditioner.Refresh(b);
            orbitals.Data.CopyTo(Part(anchor, b));
            extrapolator.Reset();
        }
    }

    private double LongestRow(double[] vectors)
    {
        double longest = 0;
        for (int b = 0; b < state.Orbitals.Length; b++)
        {
            int n = state.Orbitals[b].Columns;
            for (int start = offsets[b]; start < offsets[b + 1]; start += n)
                longest = Math.Max(longest, VectorMath.Norm(vectors.AsSpan(start, n)));
        }
        return longest;
    }

    private void Gather(double[] vectors)
    {
        for (int b = 0; b < state.Orbitals.Length; b++)
            state.Orbitals[b].Data.CopyTo(Part(vectors, b));
    }

    private Span<double> Part(double[] vectors, int block) => vectors.AsSpan(offsets[block]..offsets[block + 1]);
}
