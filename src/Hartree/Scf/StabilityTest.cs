using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>
/// Whether a stationary point is a minimum: the lowest eigenvalue of the real orbital Hessian, and the way down if it is not.
/// </summary>
internal sealed class StabilityTest
{
    /// <summary>An eigenvalue below minus this is an instability. Those of a broken symmetry's free rotations are zero.</summary>
    public const double Threshold = 1e-5;

    // An eigenvalue below this may be one of a cluster about zero, behind which a negative one can hide. So the next is sought too.
    private const double Soft = 0.02;

    // How much of a negative eigenvector may still be in the one found: its residual over its eigenvalue.
    private const double Doubt = 0.05, DoubtIfLow = 0.003;

    // Ordinary closed shells lie above this. Below it are open shells, whose holes may turn freely across a wide gap.
    private const double Low = 0.12;

    // A start can be nearly an eigenvector by chance. Each product magnifies any lower one about threefold.
    private const int LeastProducts = 6, MaxProducts = 600;

    private readonly ScfState state;
    private readonly OrbitalFrame frame;
    private readonly Davidson davidson;
    private readonly Random random = new(1977);
    private readonly RitzPair? lowest;
    private readonly double[] inverseGaps;
    private readonly double scale;

    /// <param name="frame">About the stationary point, where the state must be.</param>
    /// <param name="state">The run.</param>
    /// <param name="respond">In place of the model's own response, to test another kind of change, where only the sign is wanted.</param>
    public StabilityTest(OrbitalFrame frame, ScfState state, Action<Matrix[], Matrix[], Matrix[]>? respond = null)
    {
        (this.state, this.frame, scale) = (state, frame, 2 * state.Model.Blocks[0].Capacity);
        davidson = new Davidson(angles => frame.HessianTimes(angles, respond));
        // The true diagonal lies below the gaps by an electron's attraction to its hole, which the shift stands for.
        double shift = frame.Angles().Select(x => frame.Curvatures[x.Place]).DefaultIfEmpty().Min() - 0.15 * scale;
        inverseGaps = [.. frame.Curvatures.Zip(frame.IsFree, (curvature, free) => free ? 1 / (curvature - shift) : 0)];
        if (!davidson.Add(NewStart()))
            return;
        IsSettled = Converge(signOnly: respond is not null);
        lowest = davidson[0];
    }

    /// <summary>In hartree, scaled as the matrix A + B of RHF and UHF theory; null if the orbitals have no freedom.</summary>
    public double? Eigenvalue => lowest?.Value / scale;

    /// <summary>False if the search for the eigenvalue gave up.</summary>
    public bool IsSettled { get; } = true;

    public bool IsUnstable => Eigenvalue < -Threshold;

    public int Products => davidson.Products;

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

    // It has a part in every angle, and so in every symmetry, and most where the gap is small.
    private double[] NewStart() => Array.ConvertAll(inverseGaps, x => (random.Next(2) - 0.5) * (1 + random.NextDouble()) * x * x);

    private bool Converge(bool signOnly)
    {
        int dimension = frame.IsFree.Count(free => free);
        for (int rank = 0; davidson.Products < MaxProducts;)
        {
            var pair = davidson[rank];
            double value = pair.Value / scale, residual = VectorMath.Norm(pair.Residual) / scale;
            bool negative = value < -Threshold;
            double doubt = value > Low || signOnly ? Doubt : DoubtIfLow;
            bool settled = residual < (negative ? 0.2 * -value : Math.Max(doubt * value, 0.1 * Threshold));
            if (!double.IsFinite(residual))
                return false;
            if (davidson.Size == dimension || davidson[0].Value < -Threshold * scale && (signOnly || rank > 0 || settled))
                return true;
            if (settled && (value > Soft || rank == Davidson.Kept - 1) && davidson.Products >= LeastProducts)
                return true;
            // Each further eigenvector gets a start of its own, since one start holds only one of a degenerate set.
            rank += settled && value <= Soft ? 1 : 0;
            double[] direction = settled ? NewStart() : [.. pair.Residual.Zip(inverseGaps, (r, x) => r * x)];
            if (!davidson.Add(direction) && !davidson.Add([.. frame.IsFree.Select(free => free ? random.NextDouble() - 0.5 : 0)]))
                return false;
        }
        return false;
    }
}
