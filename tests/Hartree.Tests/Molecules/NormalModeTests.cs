using Hartree.Chemistry;
using Hartree.Formats.Geometries;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Structure.Vibrations;
using Hartree.Molecules.Symmetry;

namespace Hartree.Tests.Molecules;

/// <summary>Differences, labels and symmetry numbers, on a model of anharmonic springs between all atoms.</summary>
public class NormalModeTests
{
    // The irreps of the vibrations follow from the characters of the atoms' displacements.
    [Theory]
    [InlineData("water", "C2v", 2, "2a1 1b2")]
    [InlineData("HDO", "Cs", 1, "3a'")]
    [InlineData("ammonia", "C3v", 3, "2a1 4e")]
    [InlineData("BF3", "D3h", 6, "1a1' 1a2'' 4e'")]
    [InlineData("methane", "Td", 12, "1a1 2e 6t2")]
    [InlineData("CH3D", "C3v", 3, "3a1 6e")]
    [InlineData("SF6", "Oh", 24, "1a1g 2eg 6t1u 3t2g 3t2u")]
    [InlineData("XeF4", "D4h", 8, "1a1g 1a2u 1b1g 1b2g 1b2u 4eu")]
    [InlineData("ethylene", "D2h", 4, "3ag 1au 2b1u 1b2g 2b2u 2b3g 1b3u")]
    [InlineData("allene", "D2d", 4, "3a1 1b1 3b2 8e")]
    [InlineData("ethane", "D3d", 6, "3a1g 1a1u 2a2u 6eg 6eu")]
    [InlineData("S8", "D4d", 8, "2a1 1b1 1b2 4e1 6e2 4e3")]
    [InlineData("benzene", "D6h", 12, "2a1g 1a2g 1a2u 2b1u 2b2g 2b2u 2e1g 6e1u 8e2g 4e2u")]
    [InlineData("boric acid", "C3h", 3, "3a' 2a'' 8e' 2e''")]
    [InlineData("B12", "Ih", 60, "1ag 4gg 4gu 10hg 5hu 3t1u 3t2u")]
    [InlineData("CO2", "Dinfh", 2, "2pi_u 1sigma_g+ 1sigma_u+")]
    [InlineData("HCN", "Cinfv", 1, "2pi 2sigma+")]
    public void SymmetryGivesTheWholeHessianAndNamesTheModes(string name, string group, int number, string irreps)
    {
        var frame = Frame.Around(new Position(0.3, -0.5, 0.8).Unit);
        Position Turned(Position p) => frame.X.Times(p.X).Plus(frame.Y.Times(p.Y)).Plus(frame.Z.Times(p.Z + 1));
        var molecule = new Molecule(Shape(name).Select(atom => atom with { Position = Turned(atom.Position) }));
        var nuclei = molecule.Nuclei;
        var full = FullGroup.Of([.. nuclei.Select(n => n.Position)], (a, b) => nuclei[a].Kind == nuclei[b].Kind);
        var reduced = Field(molecule, full.Operations);
        var plain = Field(molecule, [full.Operations[0]]);
        Assert.All(reduced.Hessian.Data.Zip(plain.Hessian.Data), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
        Assert.All(
            reduced.DipoleDerivatives.Data.Zip(plain.DipoleDerivatives.Data),
            pair => Assert.Equal(pair.First, pair.Second, 1e-3));

        var analysis = new HarmonicAnalysis(molecule, reduced, new(), Frame.OfGeometry);
        var counts = analysis.Vibrations.CountBy(mode => mode.Label ?? "-").OrderBy(c => c.Key, StringComparer.Ordinal);
        Assert.Equal(irreps, string.Join(' ', counts.Select(count => $"{count.Value}{count.Key}")));
        Assert.Equal((group, number), (analysis.GroupName, analysis.Thermochemistry.SymmetryNumber));
    }

    [Theory]
    [InlineData("D", 2.01410177812)]
    [InlineData("T", 3.0160492779)]
    [InlineData("C@13", 13.00335483507)]
    [InlineData("H@2.5", 2.5)]
    public void AGeometryNamesIsotopes(string label, double mass)
    {
        var molecule = Geometry.Parse($"{label} 0 0 0\nF 0 0 1.1", "typed").ToMolecule();
        Assert.Equal([mass, 18.99840316273], molecule.Nuclei.Select(nucleus => nucleus.MassOrUsual));
    }

    [Fact]
    public void IsotopesAreEqualAsNuclei()
    {
        var light = new Nucleus(1, new(0, 0, 1));
        var heavy = light with { Mass = 2 };
        Assert.True(light == heavy);
        Assert.Equal(light.GetHashCode(), heavy.GetHashCode());
        Nucleus[] others = [new(2, light.Position), new(1, default), new(1, light.Position, IsGhost: true)];
        Assert.DoesNotContain(heavy, others);
    }

    [Fact]
    public void AnUnlistedIsotopeIsNearItsTrueMass() =>
        Assert.Equal(56.9353928, IsotopeMasses.Named(new Element(26), 57), 0.002);

    private static ForceField Field(Molecule molecule, IReadOnlyList<PointOperation> group)
    {
        Slope At(Displacement move)
        {
            Position[] places = [.. molecule.Nuclei.Select(nucleus => nucleus.Position)];
            places[move.Atom] = places[move.Atom].Plus(move.Direction.Times(GradientDifferences.Step));
            var gradient = new Position[places.Length];
            Position dipole = default;
            foreach (var (a, b) in places.Index().SelectMany(a => places.Index().Select(b => (a, b))))
            {
                var apart = a.Item.Minus(b.Item);
                var pull = apart.Times(Math.Exp(-0.4 * apart.Length));
                gradient[a.Index] = gradient[a.Index].Plus(pull);
                dipole = dipole.Plus(pull.Times(molecule.Nuclei[a.Index].AtomicNumber));
            }
            return new(gradient, dipole);
        }
        var moves = Displacements.For(Enumerable.Range(0, molecule.Nuclei.Count), group);
        return GradientDifferences.Of(At(default), moves.Select(move => (move, At(move))), group);
    }

    private static Nucleus[] Shape(string name) => name switch
    {
        "water" => [On(8, 0), .. Ring(1, 2, 1.4, 1.1)],
        "HDO" => [.. Shape("water")[..^1], Shape("water")[^1] with { Mass = 2 }],
        "ammonia" => [On(7, 0), .. Ring(1, 3, 1.8, 0.7)],
        "BF3" => [On(5, 0), .. Ring(9, 3, 2.5, 0)],
        "methane" => [On(6, 0), .. Ring(1, 3, 2 * Math.Sqrt(8) / 3, -2.0 / 3), On(1, 2)],
        "CH3D" => [.. Shape("methane")[..^1], On(1, 2) with { Mass = 2 }],
        "SF6" => [On(16, 0), On(9, 3), On(9, -3), .. Ring(9, 4, 3, 0)],
        "XeF4" => [On(54, 0), .. Ring(9, 4, 3.6, 0)],
        "ethylene" => [On(6, 1.3), On(6, -1.3), .. Ring(1, 2, 1.7, 2.3), .. Ring(1, 2, 1.7, -2.3)],
        "allene" => [On(6, 0), On(6, 2.5), On(6, -2.5), .. Ring(1, 2, 1.7, 3.5), .. Ring(1, 2, 1.7, -3.5, 0.5)],
        "ethane" => [On(6, 1.4), On(6, -1.4), .. Ring(1, 3, 1.9, 2.2), .. Ring(1, 3, 1.9, -2.2, 0.5)],
        "S8" => [.. Ring(16, 4, 4.4, 0.9), .. Ring(16, 4, 4.4, -0.9, 0.5)],
        "benzene" => [.. Ring(6, 6, 2.6, 0), .. Ring(1, 6, 4.7, 0)],
        "boric acid" => [On(5, 0), .. Ring(8, 3, 2.6, 0), .. Ring(1, 3, 3.7, 0, 0.2)],
        "B12" => [On(5, 3), On(5, -3), .. Pentagon(1, 0), .. Pentagon(-1, 0.5)],
        "CO2" => [On(6, 0), On(8, 2.2), On(8, -2.2)],
        _ => [On(1, -2), On(6, 0), On(7, 2.2)],
    };

    private static Nucleus On(int element, double z) => new(element, new(0, 0, z));

    private static IEnumerable<Nucleus> Pentagon(int side, double phase) =>
        Ring(5, 5, 6 / Math.Sqrt(5), 3 * side / Math.Sqrt(5), phase);

    private static IEnumerable<Nucleus> Ring(int element, int count, double radius, double z, double phase = 0) =>
        Enumerable.Range(0, count).Select(k => 2 * Math.PI * (k + phase) / count)
            .Select(angle => new Nucleus(element, new(radius * Math.Cos(angle), radius * Math.Sin(angle), z)));
}
