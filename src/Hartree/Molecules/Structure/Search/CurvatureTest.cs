using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Search;

/// <summary>
/// The lowest curvatures of a surface, from a few products of its Hessian with steps. The model Hessian preconditions
/// it: in the free motions it is the unit matrix, so Davidson's subspace is a Krylov space. The signs of the curvatures
/// do not depend on that scaling.
/// </summary>
internal sealed class CurvatureTest(FreeMotions motions, Func<double[], double[]?> multiply)
{
    /// <summary>In hartree per squared unit of length. Differences of gradients cannot tell less from zero.</summary>
    public const double Flat = 5e-5;

    // The test ends when a flat mode that it has missed could have only this part in a seed.
    private const double Hidden = 0.03;

    // A negative mode is good enough to follow when its residual is this share of its eigenvalue.
    private const double Followable = 0.5;

    private readonly List<double[]> steps = [];
    private readonly List<double[]> products = [];
    private readonly Random random = new(1);

    public Matrix Steps => Rows(steps);

    public Matrix Products => Rows(products);

    /// <summary>The modes within the steps so far, the lowest first. Each step has unit length.</summary>
    public (double Curvature, double[] Step, double Residual)[] Modes { get; private set; } = [];

    public int Negatives => Modes.Count(mode => mode.Curvature < -Flat);

    /// <summary>Goes on until there are too many negative curvatures, or no more can be hidden.</summary>
    /// <returns>False if a product could not be had.</returns>
    public bool Count(int allowed)
    {
        // A Krylov space holds only one mode of a degenerate set, so each mode that is allowed needs another seed.
        double[][] seeds = [.. Enumerable.Range(0, allowed + 1).Select(_ => NewSeed())];
        bool IsSure() => seeds.All(seed => VectorMath.Norm(Unexplained(seed)) < Hidden)
            && Modes[..Negatives].All(mode => mode.Residual < Followable);
        return Grow(seeds, () => Negatives > allowed ? Modes[allowed].Residual < Followable : IsSure());
    }

    /// <summary>Goes on to so many products, or to the whole Hessian.</summary>
    /// <returns>False if a product could not be had.</returns>
    public bool Measure(int count) => Grow([NewSeed()], () => steps.Count >= count);

    private bool Grow(double[][] seeds, Func<bool> isDone)
    {
        while (steps.Count < motions.Count && (steps.Count == 0 || !isDone()))
        {
            double[] step = NextStep(seeds);
            if (multiply(step) is not { } product)
                return false;
            steps.Add(step);
            products.Add(product);
            FindModes();
        }
        return true;
    }

    // It has a part of at least 1 in every mode of the model, and so a part in every symmetry.
    private double[] NewSeed() =>
        [.. motions.Stiffness.Select(_ => (random.Next(2) == 0 ? -1 : 1) * (1 + 0.5 * random.NextDouble()))];

    private double[] NextStep(double[][] seeds)
    {
        var left = seeds.Select(Unexplained).OrderByDescending(rest => VectorMath.Norm(rest)).Take(1);
        var candidates = left.Concat(products.TakeLast(1)).Concat(Enumerable.Range(0, 100).Select(_ => NewSeed()));
        double[] step = candidates.Select(Orthogonal).First(rest => VectorMath.Norm(rest) > 1e-6);
        return step.Times(1 / VectorMath.Norm(step));
    }

    private double[] Orthogonal(double[] vector)
    {
        double[] rest = [.. vector];
        foreach (double[] step in steps.Concat(steps))
            VectorMath.AddScaled(-VectorMath.Dot(step, rest), step, rest);
        return rest;
    }

    private void FindModes()
    {
        var basis = Steps;
        var images = Products;
        var projected = basis.TimesTransposed(images);
        projected.AddTranspose();
        var eigen = SymmetricEigen.Of(projected);
        Modes = [.. eigen.Values.Select((twice, i) => Mode(0.5 * twice, eigen.Vectors[i].ToArray()))];

        (double, double[], double) Mode(double value, double[] factors)
        {
            double[] step = basis.Combine(factors);
            double length = motions.Length(step);
            double residual = VectorMath.Norm(Orthogonal(images.Combine(factors))) / Math.Abs(value);
            return (value / (length * length), step.Times(1 / length), residual);
        }
    }

    // No product has a part in a mode of zero curvature, and the polynomial that removes the rest grows below zero.
    // So what the products leave of a seed bounds its part in any such mode that has not been found.
    private double[] Unexplained(double[] seed)
    {
        if (steps.Count == 0)
            return seed;
        var images = Products;
        var inverse = images.TimesTransposed(images).Map(value => value > 1e-12 ? 1 / value : 0);
        return seed.Minus(images.Combine(inverse.Apply(images.Apply(seed))));
    }

    private Matrix Rows(List<double[]> vectors) => Matrix.Of(vectors.Count, motions.Count, (i, j) => vectors[i][j]);
}
