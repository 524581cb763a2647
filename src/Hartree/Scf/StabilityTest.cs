using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>Whether a stationary point is a minimum: the lowest eigenvalue of the real orbital Hessian, and the way down if it is not.</summary>
internal sealed class StabilityTest
{
    /// <summary>An eigenvalue below minus this is an instability. Those of a broken symmetry's free rotations are zero.</summary>
    public const double Threshold = 1e-5;

    private const int MaxProducts = 400;

    private readonly ScfState state;
    private readonly OrbitalFrame frame;
    private readonly RitzPair? lowest;
    private readonly double scale;

    /// <param name="frame">About the stationary point, where the state must be.</param>
    /// <param name="state">The run.</param>
    /// <param name="doubt">How much of a negative eigenvector may still hide in the one found: its residual over its eigenvalue.</param>
    /// <param name="respond">In place of the model's own response, to test another kind of change.</param>
    public StabilityTest(OrbitalFrame frame, ScfState state, double doubt = 0.02, Action<Matrix[], Matrix[], Matrix[]>? respond = null)
    {
        (this.state, this.frame, scale) = (state, frame, 2 * state.Model.Blocks[0].Capacity);
        if (!frame.IsFree.Contains(true))
            return;
        // The start has a part in every angle, and so in every symmetry, and most where the gap is small.
        double least = frame.Angles().Min(x => frame.Curvatures[x.Place]), width = 0.15 * scale;
        var random = new Random(1977);
        double[] start = new double[frame.Length];
        foreach (var (place, _, _, _) in frame.Angles())
            start[place] = (random.Next(2) - 0.5) * (1 + random.NextDouble()) * Math.Pow(frame.Curvatures[place] - least + width, -3);
        // The true diagonal lies below the gaps by an electron's attraction to its hole, which the shift stands for.
        double[] Precondition(double[] residual, double value) =>
            [.. residual.Select((r, i) => r == 0 ? 0 : r / (frame.Curvatures[i] - least + width))];
        double Allowed(double value) => value < -Threshold * scale ? 0.2 * -value : Math.Max(doubt * value, Threshold * scale);
        lowest = Davidson.Lowest(v => frame.HessianTimes(v, respond), Precondition, start, p => p.Residual < Allowed(p.Value) || p.Products >= MaxProducts);
        IsSettled = lowest.Residual < Allowed(lowest.Value);
    }

    /// <summary>In hartree, scaled as the matrix A + B of RHF and UHF theory; null if the orbitals have no freedom.</summary>
    public double? Eigenvalue => lowest?.Value / scale;

    /// <summary>False if the search for the eigenvalue gave up.</summary>
    public bool IsSettled { get; } = true;

    public bool IsUnstable => Eigenvalue < -Threshold;

    public int Products => lowest?.Products ?? 0;

    /// <summary>Moves the state along the eigenvector to about the lowest energy, and says whether that is below the start.</summary>
    public bool Follow()
    {
        double start = state.Energy, angle = 0.2;
        double EnergyAt(double share)
        {
            frame.MoveTo(lowest!.Vector, share);
            return state.Energy;
        }
        for (; angle > 1e-3; angle /= 3)
        {
            var (best, energy) = new[] { angle, -angle }.Select(a => (Angle: a, Energy: EnergyAt(a))).MinBy(x => x.Energy);
            if (energy >= start)
                continue;
            while (Math.Abs(best) < 1.5 && EnergyAt(1.6 * best) is var farther && farther < energy)
                (best, energy) = (1.6 * best, farther);
            EnergyAt(best);
            return true;
        }
        EnergyAt(0);
        return false;
    }
}
