using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search;

/// <summary>
/// Settles a curvature that is too small to trust, by the energies of finite strides along its mode. A valley curves,
/// as when a cluster folds, so the other motions are relaxed after each stride.
/// </summary>
/// <param name="start">A stationary point.</param>
/// <param name="solve">Solves at a geometry, from the orbitals of the one that it solved last.</param>
internal sealed class ValleyWalk(LocalSurface start, Func<Nucleus[], SurfacePoint?> solve)
{
    /// <summary>In the metric of the weighted coordinates: for a fragment about 0.9 bohr.</summary>
    public const double Stride = 0.4;

    // In hartree: a smaller change of the energy is none, and a greater rise is a wall.
    private const double Resolved = 2e-8, Wall = 1e-6;

    // Enough strides to fold a chain of three atoms into a triangle.
    private const int MostStrides = 10;
    private const int MostRelaxations = 4;

    /// <summary>The lowest point of the walk, if it is below the start.</summary>
    public SurfacePoint? Lower { get; private set; }

    /// <summary>Whether the first stride was uphill.</summary>
    public bool Rises { get; private set; }

    /// <param name="mode">Over the free motions of the start.</param>
    public void Along(double[] mode)
    {
        var here = start;
        double[] direction = mode;
        for (int i = 0; i < MostStrides; i++)
        {
            var before = here.Point;
            if (Move(here, direction.Times(Stride / here.Motions.Length(direction))) is not { } ahead)
                return;
            here = Relaxed(ahead, before);
            direction = here.StepTo(before.Nuclei).Times(-1);
            double height = here.Point.Energy - start.Point.Energy;
            Rises |= i == 0 && height > Resolved;
            if (here.Point.Energy < (Lower ?? start.Point).Energy - Resolved)
                Lower = here.Point;
            else if (Lower is not null || height > Wall)
                return;
        }
    }

    // Newton steps −H⁻¹ (g − λ n), with the λ that keeps them across the line to the point before.
    private LocalSurface Relaxed(LocalSurface here, SurfacePoint before)
    {
        for (int i = 0; i < MostRelaxations && here.Motions.Count > 1; i++)
        {
            double[] normal = [.. here.StepTo(before.Nuclei).Zip(here.Motions.Stiffness, (amount, k) => amount / k)];
            var inverse = here.Hessian.Map(curvature => 1 / curvature);
            double multiplier = VectorMath.Dot(normal, inverse.Apply(here.Gradient)) / inverse.Expectation(normal);
            double[] step = inverse.Apply(normal.Times(multiplier).Minus(here.Gradient));
            if (-VectorMath.Dot(step, here.Gradient) < 0.1 * Resolved)
                break;
            if (Move(here, step.Times(Math.Min(1, 0.5 * Stride / here.Motions.Length(step)))) is not { } next)
                break;
            if (next.Point.Energy < here.Point.Energy)
                here = next;
            else
                Update(here, next.Point);
        }
        return here;
    }

    private LocalSurface? Move(LocalSurface from, double[] step)
    {
        if (from.Displace(step) is not { } nuclei || solve(nuclei) is not { } point)
            return null;
        var there = from.At(point, isMinimum: true);
        Update(there, from.Point);
        return there;
    }

    private static void Update(LocalSurface local, SurfacePoint other) =>
        HessianUpdate.Bfgs(local.Hessian, local.StepTo(other.Nuclei), local.GradientChange(other));
}
