namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>
/// The triple product of the unit vectors along three bonds of an atom. It measures the bend out of their plane, which
/// the angles between them miss to first order.
/// </summary>
internal sealed class OutOfPlane(int centre, int a, int b, int c) : ICoordinate
{
    public IReadOnlyList<int> Atoms { get; } = [centre, a, b, c];

    public double Measure(IReadOnlyList<Nucleus> nuclei) =>
        Arm(nuclei, a).Unit.Dot(Arm(nuclei, b).Unit.Cross(Arm(nuclei, c).Unit));

    public Position[] Derivatives(IReadOnlyList<Nucleus> nuclei)
    {
        Position Of(int end, int next, int last) =>
            LinearBend.Projection(Arm(nuclei, end), Arm(nuclei, next).Unit.Cross(Arm(nuclei, last).Unit));
        Position[] ends = [Of(a, b, c), Of(b, c, a), Of(c, a, b)];
        return [ends[0].Plus(ends[1]).Plus(ends[2]).Times(-1), .. ends];
    }

    private Position Arm(IReadOnlyList<Nucleus> nuclei, int end) => nuclei[end].Position.Minus(nuclei[centre].Position);
}
