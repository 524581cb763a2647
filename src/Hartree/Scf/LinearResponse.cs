using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf;

/// <summary>
/// The coupled-perturbed equations H κ = −g at a stationary point, for several perturbations at once. They share one
/// subspace, in which the second derivatives g·κ′ have an error of second order in the residuals.
/// </summary>
internal sealed class LinearResponse
{
    // In atomic units. The error of a second derivative is about its square over the lowest eigenvalue of H.
    private const double Tolerance = 2e-4;

    // In hartree. A smaller eigenvalue belongs to a free rotation, which is left out. If a perturbation couples
    // to it, the equations have no solution.
    private const double FreeRotation = 4e-5;

    // In hartree. The preconditioner divides by no smaller curvature.
    private const double LeastCurvature = 0.1;

    private const int MaxProducts = 300;

    private readonly OrbitalFrame frame;
    private readonly double[][] gradients;
    private readonly List<double[]> space = [], products = [];

    /// <param name="frame">About the stationary point, where the state must be.</param>
    /// <param name="gradients">For each perturbation, the derivative of its energy by the angles.</param>
    /// <param name="start">Approximate solutions, if there are any.</param>
    public LinearResponse(OrbitalFrame frame, double[][] gradients, double[][] start)
    {
        this.frame = frame;
        this.gradients = gradients;
        foreach (double[] direction in start)
            Add([.. direction]);
        bool hasGrown = true;
        while (hasGrown && space.Count < MaxProducts)
        {
            hasGrown = false;
            foreach (double[] residual in Solve().Where(residual => VectorMath.Norm(residual) > Tolerance))
                hasGrown |= Add([.. residual.Zip(frame.Curvatures, (r, h) => r / Math.Max(h, LeastCurvature))]);
        }
        IsSettled = Solve().All(residual => VectorMath.Norm(residual) <= Tolerance);
    }

    /// <summary>κ for each perturbation.</summary>
    public double[][] Solutions { get; private set; } = [];

    /// <summary>False if the equations were not solved.</summary>
    public bool IsSettled { get; }

    /// <summary>The second derivative of the energy by the strengths of two perturbations.</summary>
    public double SecondDerivative(int i, int j) => VectorMath.Dot(gradients[i], Solutions[j]);

    // Finds the solutions within the space, and returns their residuals.
    private double[][] Solve()
    {
        double Element(int i, int j) => VectorMath.Dot(space[Math.Max(i, j)], products[Math.Min(i, j)]);
        var eigen = SymmetricEigen.Of(Matrix.Of(space.Count, space.Count, Element));
        Solutions = VectorMath.NewRows(gradients.Length, frame.Length);
        double[][] residuals = [.. gradients.Select(gradient => gradient.ToArray())];
        foreach (var (index, gradient) in gradients.Index())
        {
            double[] projected = [.. space.Select(direction => VectorMath.Dot(direction, gradient))];
            var weights = new double[space.Count];
            foreach (var (rank, value) in eigen.Values.Index().Where(e => Math.Abs(e.Item) > FreeRotation))
            {
                var vector = eigen.Vectors[rank];
                VectorMath.AddScaled(-VectorMath.Dot(vector, projected) / value, vector, weights);
            }
            foreach (var (k, weight) in weights.Index())
            {
                VectorMath.AddScaled(weight, space[k], Solutions[index]);
                VectorMath.AddScaled(weight, products[k], residuals[index]);
            }
        }
        return residuals;
    }

    private bool Add(double[] direction)
    {
        if (!Orthogonality.MakeOrthonormal(direction, space))
            return false;
        space.Add(direction);
        products.Add(frame.HessianTimes(direction));
        return true;
    }
}
