using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf.Solvers;

namespace Hartree.Scf;

/// <summary>A model's response to a change of its orbitals, to about five digits if it is asked roughly.</summary>
internal delegate void Responder(Matrix[] orbitals, Matrix[] change, Matrix[] result, bool roughly);

/// <summary>
/// Whether a stationary point is a minimum: the lowest eigenvalue of the real orbital Hessian, and the way down if that
/// is negative. Eigenvalues are in hartree, scaled as the matrix A + B of RHF and UHF theory.
/// </summary>
internal sealed class StabilityTest
{
    /// <summary>
    /// An eigenvalue below minus this is an instability. A broken symmetry's free rotations have zero.
    /// </summary>
    public const double Threshold = 1e-5;

    // An eigenvalue below this may be one of a cluster about zero that hides a negative one, so the next is sought too.
    private const double Soft = 0.02;

    // Where only the sign is wanted, a lowest eigenvalue from here up to Soft gets a smaller residual instead.
    private const double LeastLone = 2e-3, HiddenShareIfLone = 0.025;

    // A repeated test corrects its lowest vector at most so often. The eigenvalue's error is about the square of the
    // residual over the gap to the next, so this residual settles a zero.
    private const int MostCorrections = 12;
    private const double RepeatedResidual = 2e-4;

    // Ordinary closed shells lie above this. Below it are open shells, whose holes may rotate freely across a wide gap.
    private const double Low = 0.12;

    // The residual over the eigenvalue bounds the share of a negative eigenvector that may hide in the one found.
    private const double HiddenShare = 0.05, HiddenShareIfLow = 0.003;

    // Screened products are not quite linear. A residual below this that has not halved in so many is their noise.
    private const double NoisyResidual = 1e-4;
    private const int NoisePatience = 25;

    // A start can be nearly an eigenvector by chance. Each product magnifies any lower one about threefold.
    private const int LeastProducts = 6, MaxProducts = 600;

    // The Hessian's diagonal lies below the gaps by about this much, the attraction of an electron to its hole.
    private const double HoleAttraction = 0.15;

    // A search that needs a smaller residual, or more products, goes on with precise ones.
    private const double LeastRoughResidual = 1e-4;
    private const int MaxRoughProducts = 48;

    private readonly ScfState state;
    private readonly OrbitalFrame frame;
    private readonly Responder respond;
    private readonly Action<int>? multiplied;
    private readonly bool signOnly;
    private readonly double provingDepth;
    private readonly Random random = new(1977);
    private readonly double[] inverseGaps;
    private readonly double scale;
    private Davidson davidson;
    private RitzPair? lowest;

    /// <param name="frame">About the stationary point, where the state must be.</param>
    /// <param name="state">The run.</param>
    /// <param name="respond">
    /// Stands for the model's own response, to test another kind of change. Only the sign is then wanted.
    /// </param>
    /// <param name="margin">
    /// The error of an approximate Hessian. An eigenvalue within this of zero proves nothing, so the search goes on.
    /// </param>
    /// <param name="multiplied">Is told the number of products so far.</param>
    public StabilityTest(
        OrbitalFrame frame, ScfState state, Responder? respond = null, double margin = 0,
        Action<int>? multiplied = null)
    {
        this.state = state;
        this.frame = frame;
        scale = 2 * state.Model.Blocks[0].Capacity;
        this.respond = respond ?? state.Model.Respond;
        this.multiplied = multiplied;
        signOnly = respond is not null;
        provingDepth = Math.Max(Threshold, margin);
        davidson = NewSpace(state.Model.HasRoughResponse);
        double leastCurvature = frame.Angles().Select(angle => frame.Curvatures[angle.Place]).DefaultIfEmpty().Min();
        double shift = leastCurvature - HoleAttraction * scale;
        inverseGaps = [.. frame.Curvatures.Zip(frame.IsFree, (curvature, free) => free ? 1 / (curvature - shift) : 0)];
        if (!davidson.Add(NewStart()))
            return;
        IsSettled = state.Model.HasRoughResponse ? ConvergeRoughlyFirst() : Converge(MaxProducts, leastResidual: 0);
        lowest = davidson[0];
    }

    /// <summary>Null if the orbitals have no freedom.</summary>
    public double? Eigenvalue => lowest?.Value / scale;

    /// <summary>False if the search for the eigenvalue gave up.</summary>
    public bool IsSettled { get; } = true;

    public bool IsUnstable => Eigenvalue < -Threshold;

    public int Products { get; private set; }

    /// <summary>
    /// Finds the eigenvalue again after the model's response has been made more exact. The soft eigenvectors of the
    /// first test are nearly right, and the eigenvalue's error is of second order in theirs.
    /// </summary>
    public void Repeat()
    {
        var first = davidson;
        davidson = NewSpace(roughly: false);
        davidson.Add(first[0].Vector);
        for (int rank = 1; rank < first.Size && first[rank].Value < Soft * scale; rank++)
            davidson.Add(first[rank].Vector);
        lowest = davidson[0];
        for (int correction = 0; correction < MostCorrections; correction++)
        {
            double allowed = Math.Max(RepeatedResidual * scale, 0.2 * Math.Abs(lowest.Value));
            if (VectorMath.Norm(lowest.Residual) < allowed || !davidson.Add(Preconditioned(lowest.Residual)))
                return;
            lowest = davidson[0];
        }
    }

    /// <summary>Moves the state along the eigenvector to about its lowest energy. False if it finds no lower.</summary>
    public bool Follow()
    {
        if (lowest is not { Vector: var direction })
            return false;
        double EnergyAt(double angle)
        {
            frame.MoveTo(direction, angle);
            return state.Energy;
        }
        double start = state.Energy;
        for (double angle = 0.2; angle > 1e-3; angle /= 3)
        {
            double forward = EnergyAt(angle);
            double backward = EnergyAt(-angle);
            double best = backward < forward ? -angle : angle;
            double energy = Math.Min(forward, backward);
            if (energy >= start)
                continue;
            while (Math.Abs(best) < 1.5)
            {
                double farther = EnergyAt(1.6 * best);
                if (!(farther < energy))
                    break;
                best *= 1.6;
                energy = farther;
            }
            EnergyAt(best);
            return true;
        }
        EnergyAt(0);
        return false;
    }

    private Davidson NewSpace(bool roughly) => new(angles =>
    {
        double[] product = frame.HessianTimes(angles, (c, change, result) => respond(c, change, result, roughly));
        Products++;
        multiplied?.Invoke(Products);
        return product;
    });

    // It has a part in every angle, and so in every symmetry, and most where the gap is small.
    private double[] NewStart() =>
        Array.ConvertAll(inverseGaps, x => (random.Next(2) - 0.5) * (1 + random.NextDouble()) * x * x);

    private bool ConvergeRoughlyFirst()
    {
        if (Converge(MaxRoughProducts, LeastRoughResidual))
            return true;
        double[] start = davidson[0].Vector;
        davidson = NewSpace(roughly: false);
        return davidson.Add(start) && Converge(MaxProducts, leastResidual: 0);
    }

    // Converges the lowest eigenvalue, and each next one for as long as the last is soft. False if that fails.
    private bool Converge(int maxProducts, double leastResidual)
    {
        int dimension = frame.IsFree.Count(free => free);
        int rank = 0;
        var watch = new StallWatch(NoisePatience);
        while (davidson.Products < maxProducts)
        {
            var pair = davidson[rank];
            double value = pair.Value / scale;
            double residual = VectorMath.Norm(pair.Residual) / scale;
            bool isLone = signOnly && rank == 0 && value is > LeastLone and <= Soft;
            double allowed = isLone ? HiddenShareIfLone * value : AllowedResidual(value);
            if (!double.IsFinite(residual) || allowed < leastResidual)
                return false;
            bool isNoise = residual < NoisyResidual && watch.HasStalled(residual);
            bool settled = residual < allowed || isNoise;
            bool isProvedUnstable = davidson[0].Value < -provingDepth * scale && (signOnly || rank > 0 || settled);
            bool isLastWanted = value > Soft || isLone || rank == Davidson.Kept - 1;
            bool isStable = settled && isLastWanted && davidson.Products >= LeastProducts;
            if (davidson.Size == dimension || isProvedUnstable || isStable)
                return true;
            // Each further eigenvector gets a start of its own, since one start holds only one of a degenerate set.
            if (settled && value <= Soft)
            {
                rank++;
                watch = new StallWatch(NoisePatience);
            }
            double[] direction = settled ? NewStart() : Preconditioned(pair.Residual);
            if (!davidson.Add(direction) && !davidson.Add(RandomDirection()))
                return false;
        }
        return false;
    }

    private double[] Preconditioned(double[] residual) => [.. residual.Zip(inverseGaps, (r, x) => r * x)];

    private double AllowedResidual(double value)
    {
        if (value < -Threshold)
            return 0.2 * -value;
        double share = value > Low || signOnly ? HiddenShare : HiddenShareIfLow;
        return Math.Max(share * value, 0.1 * Threshold);
    }

    private double[] RandomDirection() => [.. frame.IsFree.Select(free => free ? random.NextDouble() - 0.5 : 0)];
}
