using Hartree.Numerics;

namespace Hartree.Scf.Solvers;

/// <summary>
/// Anderson's mixing, which is Pulay's DIIS: of the last few trials it takes the combination Σ c_i, with Σ c_i = 1,
/// whose error is least.
/// </summary>
internal sealed class Extrapolator(int length, int depth)
{
    private readonly double[][] trials = new double[depth][];
    private readonly double[][] errors = new double[depth][];
    private readonly Matrix products = new(depth, depth);
    private readonly Matrix factor = new(depth, depth);
    private readonly double[] weights = new double[depth];
    private int pushed;

    public void Reset() => pushed = 0;

    /// <summary>
    /// Allocates the whole history now, so that <see cref="Mix"/> never has to. Otherwise it grows as it is used.
    /// </summary>
    public void Reserve()
    {
        for (int i = 0; i < depth; i++)
        {
            trials[i] = new double[length];
            errors[i] = new double[length];
        }
    }

    /// <summary>
    /// Keeps the history of use when the problem has changed a little: every trial gains a share of one vector, and
    /// every error gains another.
    /// </summary>
    public void Shift(ReadOnlySpan<double> ofTrials, ReadOnlySpan<double> ofErrors, double share = 1)
    {
        for (int i = 0; i < Math.Min(pushed, depth); i++)
        {
            VectorMath.AddScaled(share, ofTrials, trials[i]);
            VectorMath.AddScaled(1, ofErrors, errors[i]);
            for (int j = 0; j <= i; j++)
            {
                products[i, j] = VectorMath.Dot(errors[i], errors[j]);
                products[j, i] = products[i, j];
            }
        }
    }

    /// <summary>Adds a trial and its error to the history, and replaces the trial by the best combination.</summary>
    public void Mix(Span<double> trial, ReadOnlySpan<double> error)
    {
        int newest = pushed % depth;
        pushed++;
        int count = Math.Min(pushed, depth);
        trials[newest] ??= new double[length];
        errors[newest] ??= new double[length];
        trial.CopyTo(trials[newest]);
        error.CopyTo(errors[newest]);
        for (int i = 0; i < count; i++)
        {
            products[i, newest] = VectorMath.Dot(errors[i], error);
            products[newest, i] = products[i, newest];
        }
        double total = SolveForWeights(count);
        if (!double.IsNormal(total))
        {
            Reset();
            return;
        }
        trial.Clear();
        for (int i = 0; i < count; i++)
            VectorMath.AddScaled(weights[i] / total, trials[i], trial);
    }

    // Solves B w = 1 by Cholesky's method. The enlarged diagonal keeps dependent errors from taking huge weights.
    private double SolveForWeights(int count)
    {
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
                factor[i, j] = (products[i, j] - VectorMath.Dot(factor[i][..j], factor[j])) / factor[j, j];
            factor[i, i] = Math.Sqrt(products[i, i] * (1 + 1e-10) - VectorMath.Dot(factor[i][..i], factor[i]));
            weights[i] = (1 - VectorMath.Dot(factor[i][..i], weights)) / factor[i, i];
        }
        double total = 0;
        for (int i = count - 1; i >= 0; i--)
        {
            weights[i] /= factor[i, i];
            total += weights[i];
            VectorMath.AddScaled(-weights[i], factor[i][..i], weights);
        }
        return total;
    }
}
