using Hartree.Molecules;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Cli.Reports.Pages;

/// <summary>Rotates a molecule so that its atoms hide each other least when seen along z. In ångström.</summary>
internal static class ClearestView
{
    // Beyond this distance on the page, no ball hides another.
    private const double Clear = 0.8;

    // A molecule with no atom further than this from its plane is flat.
    private const double Flat = 0.1;

    // In radians. Seen straight along an axis, a tetrahedron would pass for a square.
    private const double Slant = 0.3;
    private const double TiltStep = 0.2;

    // A radian of tilt is worth it if it parts the closest pair by this much more.
    private const double TiltCost = 0.08;

    public static Position[] Of(Position[] places) => Seen(Centred(places), Axes(places));

    public static Position[] Centred(Position[] places)
    {
        var centre = places.Aggregate((a, b) => a.Plus(b)).Times(1.0 / places.Length);
        return Array.ConvertAll(places, p => p.Minus(centre));
    }

    public static Position[] Seen(IEnumerable<Position> vectors, Frame view) =>
        [.. vectors.Select(p => new Position(p.Dot(view.X), p.Dot(view.Y), p.Dot(view.Z)))];

    /// <summary>The longest principal axis runs across the page and the shortest out of it, but for a tilt.</summary>
    public static Frame Axes(Position[] places)
    {
        Position[] centred = Centred(places);
        var axes = SymmetricEigen.Of(Matrix.Of(3, 3, (i, j) => centred.Sum(p => p[i] * p[j]))).Vectors;
        var x = new Position(axes[2, 0], axes[2, 1], axes[2, 2]);
        var y = new Position(axes[1, 0], axes[1, 1], axes[1, 2]);
        // The third axis is a cross product, or a chiral molecule might be drawn as its mirror image.
        var z = x.Cross(y);
        double slant = centred.Any(p => Math.Abs(p.Dot(z)) > Flat) ? Slant : 0;
        double[] angles = [.. Enumerable.Range(-2, 5).Select(step => slant + TiltStep * step)];
        var views =
            from pitch in angles
            from yaw in angles
            let up = y.Times(Math.Cos(pitch)).Plus(z.Times(Math.Sin(pitch)))
            let across = x.Times(Math.Cos(yaw)).Plus(x.Cross(up).Times(Math.Sin(yaw)))
            let view = new Frame(across, up, across.Cross(up))
            let tilt = Math.Abs(pitch - slant) + Math.Abs(yaw - slant)
            select (View: view, Merit: ClosestPair(Seen(centred, view)) - TiltCost * tilt);
        return views.MaxBy(view => view.Merit).View;
    }

    // The least distance between two atoms on the page.
    private static double ClosestPair(Position[] view)
    {
        double closest = Clear;
        for (int i = 0; i < view.Length; i++)
        {
            for (int j = 0; j < i; j++)
                closest = Math.Min(closest, (view[i].Minus(view[j]) with { Z = 0 }).Length);
        }
        return closest;
    }
}
