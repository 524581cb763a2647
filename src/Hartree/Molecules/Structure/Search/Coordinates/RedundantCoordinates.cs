using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>
/// The weighted internal coordinates q of one geometry. Steps, gradients and Hessians are all written in Cartesian
/// components at that geometry; a step x stands for the curved path on which q changes by B x.
/// </summary>
internal sealed class RedundantCoordinates
{
    private const int MaxIterations = 30;

    // In bohr: the back-transformation has converged.
    private const double Settled = 1e-9;

    private readonly ICoordinate[] coordinates;
    private readonly double[] weights;
    private readonly double[] values;
    private readonly WilsonMatrix wilson;

    public RedundantCoordinates(Nucleus[] nuclei)
    {
        Nuclei = nuclei;
        var primitives = LindhModel.Of(nuclei);
        coordinates = Array.ConvertAll(primitives, each => each.Coordinate);
        weights = Array.ConvertAll(primitives, each => each.Weight);
        values = Array.ConvertAll(coordinates, each => each.Measure(nuclei));
        wilson = new WilsonMatrix(coordinates, nuclei);
        Metric = wilson.Product(weights, wilson);
        InverseMetric = Inverse(Metric);
        Model = wilson.Product(Array.ConvertAll(primitives, each => each.Stiffness), wilson);
    }

    public Nucleus[] Nuclei { get; }

    /// <summary>G = Bᵀ W B, which measures steps.</summary>
    public Matrix Metric { get; }

    public Matrix InverseMetric { get; }

    /// <summary>Lindh's Hessian.</summary>
    public Matrix Model { get; }

    /// <summary>The geometry whose coordinates come nearest to q + B x, by Gauss–Newton iteration.</summary>
    public Nucleus[] Displace(double[] step)
    {
        double[] wanted = wilson.Apply(step);
        var nuclei = Nuclei.MovedBy(step);
        double[] misses = wanted.Minus(Changes(nuclei));
        for (int i = 0; i < MaxIterations; i++)
        {
            var there = new WilsonMatrix(coordinates, nuclei);
            double[] correction = Inverse(there.Product(weights, there)).Apply(there.Combine(weights, misses));
            var next = nuclei.MovedBy(correction);
            double[] left = wanted.Minus(Changes(next));
            if (correction.Largest() < Settled || !(Misfit(left) < Misfit(misses)))
                break;
            nuclei = next;
            misses = left;
        }
        return nuclei;
    }

    /// <summary>The step that leads to a geometry nearby.</summary>
    public double[] StepTo(Nucleus[] nuclei) => InverseMetric.Apply(wilson.Combine(weights, Changes(nuclei)));

    /// <summary>Brings here the gradient of a geometry nearby, less the forces of the constraints.</summary>
    public double[] GradientFrom(SurfacePoint point, HeldCoordinates held)
    {
        var there = new WilsonMatrix(coordinates, point.Nuclei);
        var inverse = Inverse(there.Product(weights, there));
        double[] free = held.Free(point.Gradient, point.Nuclei, inverse);
        return wilson.Combine(weights, there.Apply(inverse.Apply(free)));
    }

    /// <summary>Takes a Hessian to a geometry nearby, unchanged in these coordinates.</summary>
    public Matrix HessianAt(Nucleus[] nuclei, Matrix hessian) =>
        hessian.In(new WilsonMatrix(coordinates, nuclei).Product(weights, wilson) * InverseMetric);

    private double[] Changes(Nucleus[] nuclei) =>
        [.. coordinates.Select((each, i) => each.Change(values[i], each.Measure(nuclei)))];

    private double Misfit(double[] misses) => VectorMath.Dot(weights, misses, misses);

    private static Matrix Inverse(Matrix metric) => metric.Map(value => 1 / value);
}
