using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms.Exponents;

/// <summary>A function at one point, with its gradient and the part of its Hessian that comes cheaply.</summary>
internal record Sample(double[] X, double Value, double[] Gradient, Matrix Curvature);

/// <summary>
/// Minimises within a trust region. The Hessian is the Gauss–Newton part that each sample brings, plus a rest that is
/// learnt by the secant update of Dennis, Gay and Welsch (1981). Curvatures along exponents span ten powers of ten,
/// which plain BFGS is slow to learn.
/// </summary>
/// <param name="start">The first point.</param>
/// <param name="evaluate">
/// Takes a point and the best sample so far. It gives null where the point is not allowed.
/// </param>
internal sealed class QuasiNewton<T>(T start, Func<double[], T, T?> evaluate)
    where T : Sample
{
    private const double LargestRadius = 0.7;

    // The trust radius grows if a step gains more than the first share of its promise, and shrinks below the second.
    private const double GoodShare = 0.7;
    private const double PoorShare = 0.2;

    private readonly int size = start.X.Length;
    private readonly Matrix rest = new(start.X.Length, start.X.Length);
    private readonly Matrix hessian = new(start.X.Length, start.X.Length);
    private readonly SymmetricEigen eigen = new(start.X.Length);
    private double radius = 0.2;

    public T Best { get; private set; } = start;

    /// <summary>
    /// Whether a step has promised less than the tolerance, or none longer than the tolerance went down.
    /// </summary>
    public bool Finished { get; private set; } = start.X.Length == 0;

    /// <summary>Tries ever shorter steps until one goes down, and says whether one did.</summary>
    public bool Step(double valueTolerance, double stepTolerance)
    {
        while (!Finished)
        {
            var (step, promised) = Propose();
            double length = VectorMath.Norm(step);
            Finished = !(promised > valueTolerance && length > stepTolerance);
            var trial = promised > 0 ? evaluate([.. Best.X.Select((x, i) => x + step[i])], Best) : null;
            double share = trial is null ? -1 : (Best.Value - trial.Value) / promised;
            if (share > GoodShare)
                radius = Math.Clamp(2 * length, radius, LargestRadius);
            else if (!(share > PoorShare))
                radius = 0.4 * length;
            if (trial is null || !(share > 0))
                continue;
            Learn(step, trial);
            Best = trial;
            return true;
        }
        return false;
    }

    // −(|H| + μ)⁻¹ g, with a shift μ that keeps it within the radius, and the fall that the model promises for it.
    private (double[] Step, double Promised) Propose()
    {
        Best.Curvature.CopyTo(hessian);
        VectorMath.AddScaled(1, rest.Data, hessian.Data);
        eigen.Decompose(hessian);
        double[] slopes = new double[size];
        double[] moves = new double[size];
        double[] step = new double[size];
        for (int k = 0; k < size; k++)
            slopes[k] = VectorMath.Dot(eigen.Vectors[k], Best.Gradient);
        for (double shift = 1e-9 * VectorMath.Norm(slopes) + double.Epsilon; ; shift *= 1.5)
        {
            for (int k = 0; k < size; k++)
                moves[k] = -slopes[k] / (Math.Abs(eigen.Values[k]) + shift);
            if (!(VectorMath.Norm(moves) > radius))
                break;
        }
        double promised = 0;
        for (int k = 0; k < size; k++)
        {
            VectorMath.AddScaled(moves[k], eigen.Vectors[k], step);
            promised -= moves[k] * (slopes[k] + 0.5 * Math.Abs(eigen.Values[k]) * moves[k]);
        }
        return (step, promised);
    }

    private void Learn(double[] step, T trial)
    {
        double[] change = new double[size];
        double[] missing = new double[size];
        for (int i = 0; i < size; i++)
        {
            change[i] = trial.Gradient[i] - Best.Gradient[i];
            double known = 0.5 * (VectorMath.Dot(trial.Curvature[i], step) + VectorMath.Dot(Best.Curvature[i], step));
            missing[i] = change[i] - known;
        }
        double along = VectorMath.Dot(change, step);
        double wanted = Math.Abs(VectorMath.Dot(missing, step));
        double had = Math.Abs(rest.Expectation(step));
        if (had > wanted)
            VectorMath.Scale(wanted / had, rest.Data);
        if (!(along > 0))
            return;
        for (int i = 0; i < size; i++)
            missing[i] -= VectorMath.Dot(rest[i], step);
        double excess = VectorMath.Dot(missing, step) / along;
        for (int i = 0; i < size; i++)
        {
            double factor = (missing[i] - excess * change[i]) / along;
            VectorMath.AddScaled(factor, change, change[i] / along, missing, rest[i]);
        }
    }
}
