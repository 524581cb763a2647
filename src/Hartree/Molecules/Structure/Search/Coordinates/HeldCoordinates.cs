using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>The constraints of a search, c(x) = target. They may depend on one another.</summary>
internal sealed class HeldCoordinates
{
    // In bohr or radians: a constraint that is missed by less is met.
    private const double Met = 1e-9;

    // An angle this near to π is held by its linear bends.
    private const double Straight = 1e-3;

    // The longest move towards the targets before the coordinates are chosen anew, and the most such moves.
    private const double Stride = 0.1;
    private const int MaxStrides = 1000;

    private const int MaxCorrections = 30;

    private readonly ICoordinate[] coordinates;
    private readonly double[] targets;

    /// <param name="constraints">Their atoms exist.</param>
    /// <param name="start">Gives the value of each that has none.</param>
    public HeldCoordinates(IEnumerable<Constraint> constraints, IReadOnlyList<Nucleus> start)
    {
        var held = constraints.SelectMany(constraint => Expand(constraint, start)).ToArray();
        coordinates = Array.ConvertAll(held, each => each.Coordinate);
        targets = Array.ConvertAll(held, each => each.Target);
    }

    public int Count => coordinates.Length;

    /// <summary>C = ∂c/∂x.</summary>
    public Matrix Derivatives(IReadOnlyList<Nucleus> nuclei) => new WilsonMatrix(coordinates, nuclei).Dense();

    /// <summary>g − Cᵀλ, with the multipliers that leave the least of it in a metric.</summary>
    public double[] Free(double[] gradient, IReadOnlyList<Nucleus> nuclei, Matrix inverseMetric)
    {
        if (Count == 0)
            return gradient;
        var rows = Derivatives(nuclei);
        double[] multipliers = Solve(rows, inverseMetric, rows.Apply(inverseMetric.Apply(gradient)));
        return gradient.Minus(rows.Combine(multipliers));
    }

    /// <summary>From a geometry that nearly meets the constraints to one that does; null if none is found.</summary>
    public Nucleus[]? Restore(Nucleus[] nuclei, Matrix inverseMetric)
    {
        for (int i = 0; i < MaxCorrections && Misses(nuclei).Largest() < 1; i++)
        {
            if (Misses(nuclei).Largest() < Met)
                return nuclei;
            nuclei = nuclei.MovedBy(Correction(nuclei, inverseMetric));
        }
        return null;
    }

    /// <summary>Bends a geometry to the targets, with the least change to the rest; null if they contradict.</summary>
    public Nucleus[]? Impose(Nucleus[] nuclei)
    {
        for (int i = 0; i < MaxStrides && double.IsFinite(Misses(nuclei).Sum()); i++)
        {
            if (Misses(nuclei).Largest() < Met)
                return nuclei;
            var set = new RedundantCoordinates(nuclei);
            double[] step = Correction(nuclei, set.InverseMetric);
            double length = Math.Sqrt(set.Metric.Expectation(step));
            if (!(length > 0.01 * Met))
                return null;
            nuclei = set.Displace(step.Times(Math.Min(1, Stride / length)));
        }
        return null;
    }

    private double[] Misses(Nucleus[] nuclei) =>
        [.. coordinates.Select((each, i) => each.Change(each.Measure(nuclei), targets[i]))];

    private double[] Correction(Nucleus[] nuclei, Matrix inverseMetric)
    {
        var rows = Derivatives(nuclei);
        return inverseMetric.Apply(rows.Combine(Solve(rows, inverseMetric, Misses(nuclei))));
    }

    // (C G⁻¹ Cᵀ)⁺ v.
    private static double[] Solve(Matrix rows, Matrix inverseMetric, double[] vector) =>
        inverseMetric.In(rows).Map(value => value > 1e-8 ? 1 / value : 0).Apply(vector);

    private static IEnumerable<(ICoordinate Coordinate, double Target)> Expand(
        Constraint constraint, IReadOnlyList<Nucleus> start)
    {
        if (constraint.Atoms is [var atom])
            return RigidMotion.Translations(atom).Select(axis => ((ICoordinate)axis, axis.Measure(start)));
        var coordinate = InternalCoordinate.Of(constraint.Atoms);
        double target = constraint.Value ?? coordinate.Measure(start);
        if (constraint.Atoms is [var a, var b, var c] && target > Math.PI - Straight)
            return LinearBend.Of(a, b, c).Select(bend => ((ICoordinate)bend, 0.0));
        return [(coordinate, target)];
    }
}
