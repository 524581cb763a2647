using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Tests.Molecules.Symmetry;

/// <summary>Symmetric molecules, and ways to hide their symmetry.</summary>
internal static class Shapes
{
    public const string Water = "O 0 0 0; H 0 0.757 0.586; H 0 -0.757 0.586", Nitrogen = "N 0 0 0; N 0 0 1.098",
        Methane = "C 0 0 0; H .63 .63 .63; H .63 -.63 -.63; H -.63 .63 -.63; H -.63 -.63 .63",
        Ethylene = "C 0 0 .667; C 0 0 -.667; H 0 .923 1.238; H 0 -.923 1.238; H 0 .923 -1.238; H 0 -.923 -1.238";

    /// <summary>A regular polygon about z, in bohr.</summary>
    public static IEnumerable<Nucleus> Ring(int element, int count, double radius, double z = 0, double degrees = 0) =>
        Enumerable.Range(0, count).Select(k => double.SinCosPi(2.0 * k / count + degrees / 180))
            .Select(turn => new Nucleus(element, new(radius * turn.CosPi, radius * turn.SinPi, z)));

    /// <summary>Turned, shifted and shuffled, with coordinates rounded to so many decimals of an ångström.</summary>
    public static Molecule Scrambled(Molecule molecule, Random random, int decimals = 15)
    {
        Position Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var frame = Frame.Around(Draw().Unit, Draw());
        var shift = Draw().Times(10);
        double Along(Position axis, Position place) =>
            Math.Round(axis.Dot(place.Plus(shift)) * Units.AngstromsPerBohr, decimals) / Units.AngstromsPerBohr;
        Position Move(Position place) => new(Along(frame.X, place), Along(frame.Y, place), Along(frame.Z, place));
        Nucleus[] nuclei = [.. molecule.Nuclei.Select(n => n with { Position = Move(n.Position) })];
        random.Shuffle(nuclei);
        return new(nuclei, molecule.Charge, molecule.Multiplicity);
    }

    public static MolecularSystem InBasis(string geometry, string basis) =>
        InBasis(GeometryFile.Parse(geometry), GaussianBasis.Named(basis));

    public static MolecularSystem InBasis(Molecule molecule, GaussianBasis basis)
    {
        var quartets = new Quartets(MolecularSystem.BasisFor(molecule, basis), WorkerPool.Alone);
        return new(molecule, basis.Name, quartets, WorkerPool.Alone);
    }
}
