using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>The atoms of a molecule with their masses, without ghosts. Masses are in dalton.</summary>
internal sealed class RigidBody
{
    // Atoms that stray from an axis by less than this share of the farthest one's distance, about 1°, are in a line.
    private const double Straight = 0.01;

    public RigidBody(Molecule molecule)
    {
        Centres = [.. Enumerable.Range(0, molecule.Nuclei.Count).Where(i => !molecule.Nuclei[i].IsGhost)];
        Nucleus[] atoms = Array.ConvertAll(Centres, i => molecule.Nuclei[i]);
        Masses = Array.ConvertAll(atoms, atom => atom.MassOrUsual);
        var moment = atoms.Aggregate(default(Position), (sum, atom) => sum.Plus(atom.Position.Times(atom.MassOrUsual)));
        var centreOfMass = moment.Times(1 / Masses.Sum());
        Places = Array.ConvertAll(atoms, atom => atom.Position.Minus(centreOfMass));

        double Inertia(int i, int j) => Places.Zip(Masses, (r, m) => m * ((i == j ? r.Dot(r) : 0) - r[i] * r[j])).Sum();
        var principal = SymmetricEigen.Of(Matrix.Of(3, 3, Inertia));
        Position[] axes = [.. principal.Vectors.Data.Chunk(3).Select(row => new Position(row[0], row[1], row[2]))];
        Group = FullGroup.Of(
            Straightened(Places, axes[0]), (a, b) => atoms[a].Element == atoms[b].Element && Masses[a] == Masses[b]);
        int rotations = atoms.Length == 1 ? 0 : Group.Line is null ? 3 : 2;
        Moments = principal.Values[^rotations..];
        Axes = axes[^rotations..];
    }

    /// <summary>For each atom, its index among the molecule's centres.</summary>
    public int[] Centres { get; }

    public double[] Masses { get; }

    /// <summary>From the centre of mass.</summary>
    public Position[] Places { get; }

    /// <summary>It tells isotopes apart.</summary>
    public FullGroup Group { get; }

    /// <summary>The principal moments in dalton bohr², rising: three, two for a line, and none for an atom.</summary>
    public double[] Moments { get; }

    /// <summary>The axis of each of the moments.</summary>
    public Position[] Axes { get; }

    /// <summary>Orthonormal mass-weighted motions, a row each, that neither shift the molecule nor turn it.</summary>
    public Matrix InternalMotions()
    {
        double total = Masses.Sum();
        double Rigid(int motion, int atom, int k) => motion < 3
            ? (motion == k ? 1 / Math.Sqrt(total) : 0)
            : Axes[motion - 3].Cross(Places[atom])[k] / Math.Sqrt(Moments[motion - 3]);
        int size = 3 * Masses.Length;
        var rigid = Matrix.Of(3 + Axes.Length, size, (i, j) => Math.Sqrt(Masses[j / 3]) * Rigid(i, j / 3, j % 3));
        return SymmetricEigen.Of(rigid.TransposedTimes(rigid)).Vectors.Top(size - rigid.Rows);
    }

    private static Position[] Straightened(Position[] places, Position axis)
    {
        double reach = places.Max(place => place.Length);
        // Among far fragments, a bond across the axis is short beside the reach; so each pair must lie along it too.
        bool IsAlong(Position arm) => arm.Cross(axis).Length <= 5 * Straight * arm.Length;
        bool isLine = places.All(place => place.Cross(axis).Length < Straight * reach)
            && places.All(a => places.All(b => IsAlong(a.Minus(b))));
        return isLine ? Array.ConvertAll(places, place => axis.Times(axis.Dot(place))) : places;
    }
}
