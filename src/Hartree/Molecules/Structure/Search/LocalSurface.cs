using Hartree.Molecules.Structure.Search.Coordinates;
using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search;

/// <summary>The quadratic model about one point of a search. Its vectors are over the free motions.</summary>
internal sealed class LocalSurface
{
    // The least curvature of a minimum's model, as a share of Lindh's.
    private const double Softest = 2e-3;

    private readonly RedundantCoordinates set;
    private readonly HeldCoordinates held;

    /// <param name="point">It meets the constraints.</param>
    /// <param name="held">The constraints.</param>
    /// <param name="cartesianHessian">Null for Lindh's.</param>
    public LocalSurface(SurfacePoint point, HeldCoordinates held, Matrix? cartesianHessian = null)
    {
        Point = point;
        this.held = held;
        set = new RedundantCoordinates(point.Nuclei);
        Motions = new FreeMotions(set, held);
        Gradient = Motions.Basis.Apply(point.Gradient);
        Forces = Motions.Project(point.Gradient);
        Hessian = Motions.Count == 0 || cartesianHessian is null
            ? Matrix.Identity(Motions.Count)
            : cartesianHessian.In(Motions.Basis);
    }

    public SurfacePoint Point { get; }

    public FreeMotions Motions { get; }

    public double[] Gradient { get; }

    /// <summary>The Cartesian gradient, less what the constraints bear.</summary>
    public double[] Forces { get; }

    public Matrix Hessian { get; set; }

    /// <summary>It is Lindh's along the motions that are not free.</summary>
    public Matrix CartesianHessian => Motions.Count == 0 ? set.Model : Matrix.Sum(1, set.Model, 1, Learnt);

    // What the updates have added to Lindh's Hessian, in Cartesian components.
    private Matrix Learnt =>
        Matrix.Sum(1, Hessian, -1, Matrix.Identity(Motions.Count)).In(Motions.Dual.Transposed());

    /// <summary>Where a step leads; null if the constraints cannot be met there.</summary>
    public Nucleus[]? Displace(double[] step) =>
        held.Restore(set.Displace(Motions.Basis.Combine(step)), set.InverseMetric);

    public double[] StepTo(Nucleus[] nuclei) => Motions.Dual.Apply(set.StepTo(nuclei));

    /// <summary>The gradient of a point nearby, less that here.</summary>
    public double[] GradientChange(SurfacePoint other) =>
        Motions.Basis.Apply(set.GradientFrom(other, held)).Minus(Gradient);

    /// <summary>The model about the next point, with this one's Hessian.</summary>
    /// <param name="next">A point nearby.</param>
    /// <param name="isMinimum">Whether Lindh's part of the Hessian follows the geometry, and all is positive.</param>
    public LocalSurface At(SurfacePoint next, bool isMinimum)
    {
        var there = new LocalSurface(next, held, set.HessianAt(next.Nuclei, isMinimum ? Learnt : CartesianHessian));
        if (isMinimum && there.Motions.Count > 0)
        {
            var sum = Matrix.Sum(1, there.Hessian, 1, Matrix.Identity(there.Motions.Count));
            there.Hessian = sum.Map(curvature => Math.Max(Math.Abs(curvature), Softest));
        }
        return there;
    }
}
