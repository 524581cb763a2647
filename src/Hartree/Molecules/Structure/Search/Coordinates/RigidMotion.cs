namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>A translation of some atoms in bohr, or a small rotation in radians. It is linear in the places.</summary>
internal sealed class RigidMotion(int[] atoms, Position[] derivatives) : ICoordinate
{
    // In bohr². Atoms with a smaller second moment about their centroid rotate as if they had this one.
    private const double LeastMoment = 1;

    public static IReadOnlyList<Position> Axes => [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public IReadOnlyList<int> Atoms => atoms;

    public static IEnumerable<RigidMotion> Translations(params int[] atoms) =>
        Axes.Select(axis => new RigidMotion(atoms, Array.ConvertAll(atoms, _ => axis.Times(1.0 / atoms.Length))));

    /// <summary>About the centroid, from the geometry given.</summary>
    public static IEnumerable<RigidMotion> Rotations(int[] atoms, IReadOnlyList<Nucleus> nuclei)
    {
        var arms = Arms(atoms, nuclei);
        double moment = Math.Max(LeastMoment, 2.0 / 3 * arms.Sum(arm => arm.Dot(arm)));
        return Axes.Select(axis => new RigidMotion(atoms, [.. arms.Select(arm => axis.Cross(arm).Times(1 / moment))]));
    }

    /// <summary>From the centroid of the atoms to each.</summary>
    public static Position[] Arms(int[] atoms, IReadOnlyList<Nucleus> nuclei)
    {
        var places = Array.ConvertAll(atoms, atom => nuclei[atom].Position);
        var centroid = places.Aggregate((sum, place) => sum.Plus(place)).Times(1.0 / atoms.Length);
        return Array.ConvertAll(places, place => place.Minus(centroid));
    }

    public double Measure(IReadOnlyList<Nucleus> nuclei) =>
        atoms.Select((atom, i) => derivatives[i].Dot(nuclei[atom].Position)).Sum();

    public Position[] Derivatives(IReadOnlyList<Nucleus> nuclei) => derivatives;
}
