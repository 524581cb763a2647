using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>What kind of rotation or reflection a point operation is.</summary>
internal static class OperationGeometry
{
    // In radians: far above the error of an operation, and below the difference between any two.
    private const double SameAngle = 0.03;

    public static Position Apply(this PointOperation g, Position vector) =>
        new(g.Row(0).Dot(vector), g.Row(1).Dot(vector), g.Row(2).Dot(vector));

    public static bool IsProper(this PointOperation g) => g.Row(0).Cross(g.Row(1)).Dot(g.Row(2)) > 0;

    /// <summary>From 0 to π. An improper operation is this rotation, and a reflection across its axis.</summary>
    public static double Angle(this PointOperation g)
    {
        double trace = g.Matrix[0, 0] + g.Matrix[1, 1] + g.Matrix[2, 2];
        return Math.Acos(Math.Clamp((trace - g.Handedness()) / 2, -1, 1));
    }

    /// <summary>Whether it is C_n, or its inverse.</summary>
    public static bool IsRotation(this PointOperation g, int n) => g.IsProper() && g.Turns(n);

    /// <summary>Whether it is S_n, or its inverse. S_1 is a mirror, and S_2 the inversion.</summary>
    public static bool IsRotoreflection(this PointOperation g, int n) => !g.IsProper() && g.Turns(n);

    /// <summary>Whether it is neither the identity nor the inversion.</summary>
    public static bool HasAxis(this PointOperation g) => !g.IsRotation(1) && !g.IsRotoreflection(2);

    /// <summary>The axis of a rotation, or the normal of a mirror.</summary>
    public static Position Axis(this PointOperation g)
    {
        // For a rotation R by θ about u, R + Rᵀ − 2 cos θ = 2 (1 − cos θ) u uᵀ. An improper operation is −R.
        double cosine = Math.Cos(g.Angle());
        double Element(int i, int j) => g.Matrix[i, j] + g.Matrix[j, i] - (i == j ? 2 * cosine : 0);
        var rows = Enumerable.Range(0, 3).Select(i => new Position(Element(i, 0), Element(i, 1), Element(i, 2)));
        return rows.MaxBy(row => row.Length).Unit;
    }

    public static bool IsAbout(this PointOperation g, Position axis) =>
        g.HasAxis() && g.Axis().Cross(axis).Length < SameAngle;

    public static int FixedCentres(this PointOperation g) => g.Images.Where((image, centre) => image == centre).Count();

    /// <summary>Whether it is the product of two others, of which the right one acts first.</summary>
    public static bool IsProductOf(this PointOperation g, PointOperation left, PointOperation right)
    {
        for (int j = 0; j < 3; j++)
        {
            if (left.Apply(right.Column(j)).Minus(g.Column(j)).Length > SameAngle)
                return false;
        }
        return true;
    }

    private static bool Turns(this PointOperation g, int n) =>
        Math.Abs(g.Angle() - (n == 1 ? 0 : 2 * Math.PI / n)) < SameAngle;

    private static int Handedness(this PointOperation g) => g.IsProper() ? 1 : -1;

    private static Position Row(this PointOperation g, int i) => new(g.Matrix[i, 0], g.Matrix[i, 1], g.Matrix[i, 2]);

    private static Position Column(this PointOperation g, int j) => new(g.Matrix[0, j], g.Matrix[1, j], g.Matrix[2, j]);
}
