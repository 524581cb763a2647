using Hartree.Molecules.Structure.Search.Coordinates;
using Hartree.Molecules.Structure.Vibrations;

namespace Hartree.Molecules.Structure.Search;

/// <summary>Makes exact the symmetry that a geometry has to within the tolerance of <see cref="FullGroup"/>.</summary>
internal static class NearSymmetry
{
    // In bohr.
    private const double Exact = 1e-12;

    private const int MostRounds = 40;

    public static Nucleus[] Restored(Nucleus[] nuclei)
    {
        // The operations are as rough as the geometry from which they are found, so the mean is taken repeatedly.
        for (int round = 0; round < MostRounds; round++)
        {
            Nucleus[] rough = nuclei;
            var places = Array.ConvertAll(rough, nucleus => nucleus.Position);
            var group = FullGroup.Of(places, (a, b) => rough[a].Kind == rough[b].Kind).Operations;
            if (group.All(g => g.Miss < Exact))
                break;
            var arms = RigidMotion.Arms([.. Enumerable.Range(0, rough.Length)], rough);
            var shifts = new Position[rough.Length];
            foreach (var g in group)
            {
                foreach (var (atom, image) in g.Images.Index())
                    shifts[image] = shifts[image].Plus(g.Apply(arms[atom]).Minus(arms[image]));
            }
            nuclei = rough.MovedBy(shifts.Flat().Times(1.0 / group.Count));
        }
        return nuclei;
    }
}
