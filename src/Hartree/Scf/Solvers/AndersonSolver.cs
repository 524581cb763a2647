using System.Numerics.Tensors;
using Hartree.Numerics;

namespace Hartree.Scf.Solvers;

/// <summary>
/// Seeks a stationary point by preconditioned steps with Anderson's mixing. It needs only each operator applied to its
/// own orbitals, and it allocates nothing while it iterates. It leaves an <see cref="IAnchoredModel"/> exact, and
/// only an exact step counts as converged.
/// </summary>
internal sealed class AndersonSolver
{
    private const string Name = "anderson";
    private const string ApproximateName = "anderson-coarse";

    // An approximate model is first anchored at this length of step, and again when the step has shrunk by this factor.
    private const double FirstAnchor = 3e-4, AnchorReach = 1e-5;

    private readonly ScfState state;
    private readonly Preconditioner preconditioner;
    private readonly Extrapolator extrapolator;
    private readonly int[] offsets;
    private readonly double[] step;
    private readonly double[] trial;

    // The orbitals at which each block's preconditioner was last built.
    private readonly double[] built;

    // The model, if it can be approximate; and whether the state's last evaluation was exact.
    private readonly IAnchoredModel? anchored;
    private bool isExact;

    /// <param name="state">The run to continue.</param>
    /// <param name="preconditioner">Gives the steps.</param>
    /// <param name="depth">How many of the last steps are mixed.</param>
    public AndersonSolver(ScfState state, Preconditioner preconditioner, int depth = 10)
    {
        this.state = state;
        this.preconditioner = preconditioner;
        offsets = new int[state.Orbitals.Length + 1];
        for (int b = 0; b < state.Orbitals.Length; b++)
            offsets[b + 1] = offsets[b] + state.Orbitals[b].Data.Length;
        step = new double[offsets[^1]];
        trial = new double[offsets[^1]];
        built = new double[offsets[^1]];
        extrapolator = new Extrapolator(offsets[^1], depth);
        extrapolator.Reserve();
        state.Reserve();
        Gather(built);
        anchored = state.Model as IAnchoredModel;
    }

    /// <summary>The share of the step that is taken before mixing.</summary>
    public double Weight { get; init; } = 0.9;

    /// <summary>The farthest that one orbital moves in one iteration.</summary>
    public double MaxMove { get; init; } = 0.3;

    /// <summary>How far an orbital may drift before its block's preconditioner is rebuilt.</summary>
    public double MaxDrift { get; init; } = 0.3;

    /// <summary>
    /// Above this length of step, no mixing is done: the plain steps lead to the wanted state, and mixed ones to any
    /// near one.
    /// </summary>
    public double MixBelow { get; init; } = double.PositiveInfinity;

    /// <summary>The longest step that an orbital would take from where the last run ended.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// Iterates until no orbital's step is longer than the tolerance, and says whether that came about.
    /// </summary>
    public bool Run(double tolerance, int maxIterations)
    {
        extrapolator.Reset();
        isExact = anchored is not { IsApproximate: true };
        double anchorBelow = Math.Max(FirstAnchor, tolerance);
        for (int iteration = 0; ; iteration++)
        {
            RefreshWhereDrifted();
            FindStep();
            if (!isExact && Error < anchorBelow)
            {
                Anchor();
                anchorBelow = Math.Max(AnchorReach * Error, tolerance);
            }
            state.Record(isExact ? Name : ApproximateName, Error);
            if (Error < tolerance || iteration >= maxIterations || !state.MayContinue || !double.IsFinite(Error))
                break;
            Move(Error);
            state.Evaluate();
            isExact = anchored is not { IsApproximate: true };
        }
        Anchor();
        anchored?.Release();
        return Error < tolerance;
    }

    private void FindStep()
    {
        for (int b = 0; b < state.Orbitals.Length; b++)
            preconditioner.Step(b, Part(step, b));
        Error = LongestRow(step);
    }

    // Makes the state and its step exact. The earlier steps are corrected by as much as this one.
    private void Anchor()
    {
        if (isExact || anchored is null)
            return;
        step.CopyTo(trial, 0);
        anchored.Anchor(state);
        isExact = true;
        FindStep();
        TensorPrimitives.Subtract(step, trial, trial);
        extrapolator.Shift(trial, trial, Weight);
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
            var slots = state.Model.Blocks[b].Orbitals;
            var moves = Part(trial, b);
            for (int a = 0; a < orbitals.Rows; a++)
            {
                if (!slots[a].IsFrozen)
                    VectorMath.AddScaled(share, moves.Slice(a * orbitals.Columns, orbitals.Columns), orbitals[a]);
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
            {
                double overlap = VectorMath.Dot(orbitals[a], Part(built, b)[(a * orbitals.Columns)..]);
                leastOverlap = Math.Min(leastOverlap, overlap);
            }
            double driftSquared = 2 - 2 * leastOverlap;
            if (driftSquared <= MaxDrift * MaxDrift)
                continue;
            preconditioner.Refresh(b);
            orbitals.Data.CopyTo(Part(built, b));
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
