namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>
/// One Cartesian component of the sum of the unit vectors from b to a and to c. Unlike the angle a-b-c it is smooth
/// where the atoms lie on a line, and there the three components together are the two bends in radians.
/// </summary>
internal sealed class LinearBend(int a, int b, int c, Position axis) : ICoordinate
{
    public IReadOnlyList<int> Atoms { get; } = [a, b, c];

    public static IEnumerable<LinearBend> Of(int a, int b, int c) =>
        RigidMotion.Axes.Select(axis => new LinearBend(a, b, c, axis));

    public double Measure(IReadOnlyList<Nucleus> nuclei) => axis.Dot(Arm(nuclei, a).Unit.Plus(Arm(nuclei, c).Unit));

    public Position[] Derivatives(IReadOnlyList<Nucleus> nuclei)
    {
        var ofFirst = Projection(Arm(nuclei, a), axis);
        var ofLast = Projection(Arm(nuclei, c), axis);
        return [ofFirst, ofFirst.Plus(ofLast).Times(-1), ofLast];
    }

    /// <summary>The derivative of v · r / |r| with respect to r.</summary>
    public static Position Projection(Position r, Position v) =>
        v.Minus(r.Unit.Times(r.Unit.Dot(v))).Times(1 / r.Length);

    private Position Arm(IReadOnlyList<Nucleus> nuclei, int end) => nuclei[end].Position.Minus(nuclei[b].Position);
}
