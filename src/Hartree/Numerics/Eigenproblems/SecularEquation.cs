using Hartree.Numerics.Kernels;

namespace Hartree.Numerics.Eigenproblems;

/// <summary>
/// The eigenpairs of D + ρ z zᵀ, from the roots of f(λ) = 1/ρ + Σ z²/(d − λ). The poles d must rise strictly, ρ must be
/// positive, z must have no zero, and its length must not exceed 1. Root i lies above pole i and below the next. It is
/// kept as its offset from the nearer of them, so that every d − λ has full precision.
/// </summary>
internal sealed class SecularEquation
{
    // A root is found when f is below this share of the sizes of its terms.
    private const double RoundOff = 4e-16;

    // Three or four are usual. This many would find any root by bisection alone.
    private const int MaxSteps = 300;

    // Roots or vectors that a thread takes at a time.
    private const int Batch = 64;

    private readonly double[] poles, z, weights, origins, offsets;
    private readonly double rho;
    private readonly WorkerPool pool;

    public SecularEquation(double[] poles, double[] z, double rho, WorkerPool pool)
    {
        this.poles = poles;
        this.z = z;
        this.rho = rho;
        this.pool = pool;
        weights = Array.ConvertAll(z, element => element * element);
        origins = new double[poles.Length];
        offsets = new double[poles.Length];
        ForEachRoot(FindRoot);
    }

    public double Root(int i) => origins[i] + offsets[i];

    /// <summary>Writes eigenvector i to row i. Column j takes the component of pole <c>order[j]</c>.</summary>
    public void WriteVectors(int[] order, MatrixView rows)
    {
        double[] consistent = ConsistentZ();
        double[] numerators = Array.ConvertAll(order, j => consistent[j]);
        double[] ordered = Array.ConvertAll(order, j => poles[j]);
        ForEachRoot(i =>
        {
            var vector = rows[i][..order.Length];
            PoleKernels.Divide(numerators, ordered, origins[i], offsets[i], vector);
            VectorMath.Scale(1 / VectorMath.Norm(vector), vector);
        });
    }

    private void ForEachRoot(Action<int> body) => pool.For((poles.Length + Batch - 1) / Batch, batch =>
    {
        for (int i = batch * Batch; i < Math.Min(poles.Length, (batch + 1) * Batch); i++)
            body(i);
    });

    // The z, up to a factor, for which the rounded roots are exact. It gives orthogonal vectors however close they lie
    // (Gu and Eisenstat): z_j² ∝ (λ_j − d_j) Π (d_j − λ_i)/(d_j − d_i), over i ≠ j.
    private double[] ConsistentZ()
    {
        var products = new double[poles.Length];
        for (int j = 0; j < poles.Length; j++)
            products[j] = offsets[j] - (poles[j] - origins[j]);
        for (int i = 0; i < poles.Length; i++)
        {
            double own = products[i];
            PoleKernels.MultiplyByRatios(poles, origins[i], offsets[i], poles[i], products);
            products[i] = own;
        }
        for (int j = 0; j < poles.Length; j++)
            products[j] = Math.CopySign(Math.Sqrt(products[j]), z[j]);
        return products;
    }

    private void FindRoot(int i)
    {
        if (i == poles.Length - 1)
        {
            origins[i] = poles[i];
            offsets[i] = i == 0 ? rho * weights[0] : Refine(i, i - 1, rho, limit: 2 * rho);
            return;
        }
        // The sign of f halfway tells which pole is nearer. For the start, the terms of all others count as constant.
        double halfway = 0.5 * (poles[i + 1] - poles[i]);
        var (below, above) = PoleKernels.SumsAround(poles, weights, i, halfway);
        double value = 1 / rho + below.Value + above.Value - weights[i] / halfway;
        double constant = value + (weights[i] - weights[i + 1]) / halfway;
        var (near, far) = value >= 0 ? (i, i + 1) : (i + 1, i);
        double gap = poles[far] - poles[near];
        double start = RootOfModel(constant, weights[near], weights[far], gap, between: true);
        origins[i] = poles[near];
        offsets[i] = Refine(near, far, start / gap is > 0 and < 0.5 ? start : 0.5 * gap, limit: gap);
    }

    // The offset of the root from the near pole, which lies between zero and the limit. Each step solves a model with
    // two poles that has the value and the slope of f.
    private double Refine(int near, int far, double offset, double limit)
    {
        double gap = poles[far] - poles[near];
        double low = Math.Min(0, limit);
        double high = Math.Max(0, limit);
        double previous = 0;
        bool keepsWeight = true;
        for (int step = 0; step < MaxSteps; step++)
        {
            var (below, above) = PoleKernels.SumsAround(poles, weights, near, offset);
            double others = 1 / rho + below.Value + above.Value;
            double own = -weights[near] / offset;
            double value = others + own;
            if (Math.Abs(value) <= RoundOff * (1 / rho - below.Value + above.Value + Math.Abs(own)))
                break;
            (low, high) = value < 0 ? (offset, high) : (low, offset);
            // The slope of the poles behind the near one goes to either pole of the model. A poor step changes which.
            if (value * previous > 0 && Math.Abs(value) > 0.1 * Math.Abs(previous))
                keepsWeight = !keepsWeight;
            previous = value;
            var (behind, ahead) = far > near ? (below.Slope, above.Slope) : (above.Slope, below.Slope);
            var (nearSlope, farSlope) = keepsWeight ? (0, behind + ahead) : (behind, ahead);
            double distance = gap - offset;
            double constant = others + nearSlope * offset - farSlope * distance;
            double nearWeight = weights[near] + nearSlope * offset * offset;
            double next = RootOfModel(constant, nearWeight, farSlope * distance * distance, gap, gap * limit > 0);
            if (next == offset)
                break;
            if (!(next > low && next < high))
                next = 0.5 * (low + high);
            if (next == low || next == high)
                break;
            offset = next;
        }
        return offset;
    }

    // The root of c − s/x + t/(gap − x) that lies between the poles, or else the one above both.
    private static double RootOfModel(double c, double s, double t, double gap, bool between)
    {
        double b = c * gap + s + t;
        double difference = c * gap - s + t;
        double root = Math.Sqrt(difference * difference + 4 * s * t);
        double sum = b + Math.CopySign(root, b);
        return between == (sum > 0) ? 2 * s * gap / sum : sum / (2 * c);
    }
}
