using System.Text;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Geometries;
using Hartree.Molecules;

namespace Hartree.Tests.Formats;

public class GeometryTests
{
    private const string Atoms = "O 0 0 0\nH 0 0.75 0.5\nH 0 -0.75 0.5\n";

    [Theory]
    [InlineData("3\nwater; r=0.9 # 1 2 3\n" + Atoms)]
    [InlineData(Atoms)]
    [InlineData("\n 3 \r\n\r\nO\t0\t0\t0\r\nH\t0\t.75\t.5\r\nH\t0\t-.75\t.5\r\n\r\n\r\n")]
    [InlineData("3\n\n8 0 0 0\n1 0 0.75 0.5\n1 0 -0.75 0.5")]
    [InlineData("3\n\no1 0 0 0\nH_a 0 0.75 0.5\nhydrogen 0 −0.75 0.5")]
    [InlineData("3\ngdb 3\nO 0 0 0\nH 0 7.5*^-1 0.5\nH 0 -0.75 0.5\n")]
    [InlineData("3\n\nO 0,0 0,0 0,0\nH 0,0 0,75 0,5\nH 0,0 -0,75 0,5")]
    [InlineData("O,0,0,0\nH, 0, 0.75, 0.5\nH,0,-0.75,0.5")]
    [InlineData("3\n\nO;0,0;0,0;0,0\nH;0,0;0,75;0,5\nH;0,0;-0,75;0,5")]
    [InlineData("O;0;0;0\nH;0;0.75;0.5\nH;0;-0.75;0.5")]
    [InlineData("3\n\nO 0D0 0d0 0E0\nH 0 7.5D-01 5.0D-01\nH 0 -7.5D-01 +5e-1")]
    [InlineData("3\nLattice=\"9 0 0 0 9 0 0 0 9\" Properties=species:S:1:pos:R:3 pbc=\"F F F\"\n" + Atoms)]
    [InlineData("3\nProperties=species:S:1:pos:R:3:charge:R:1\nO 0 0 0 -.6\nH 0 .75 .5 .3\nH 0 -.75 .5 .3")]
    [InlineData("O 0 0 0; H 0 y 0.5; H 0 -y 0.5; X 1 1 1; y = 0.75")]
    [InlineData("# water\n0 1\nO 0 0.0 0.0 0.0\nH -1 0.0 0.75 0.5 ! frozen\nH 0 0.0 -0.75 0.5")]
    [InlineData("0 1\n" + Atoms + "units angstrom\nno_reorient\nsymmetry c1")]
    [InlineData("O 8.0 0 0 0\nH 1.0 0 0.75 0.5\nH 1.0 0 -0.75 0.5")]
    public void EverySpellingGivesTheSameWater(string text)
    {
        var geometry = Geometry.Parse(text, "w.xyz");
        Assert.Equal(GeometryFile.Parse(Atoms).Nuclei, geometry.Nuclei);
        Assert.Equal(0.75 / Units.AngstromsPerBohr, geometry.Nuclei[1].Position.Y, 1e-15);
        Assert.Empty(geometry.Warnings);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void FilesAreDecoded(string encoding)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["w.xyz"], "3\r\neau, 0.9 Å\r\n" + Atoms, Encoding.GetEncoding(encoding));
        Assert.Equal(GeometryFile.Parse(Atoms).Nuclei, GeometryFile.Load(folder["w.xyz"]).Nuclei);
    }

    [Theory]
    [InlineData(115)]
    [InlineData(-60)]
    public void AZMatrixHasItsDistancesAnglesAndSignedDihedral(double dihedral)
    {
        const string Text = "O1\nO2 O1 roo\nH3 O1 ROH O2 a\nH4 2 roh 1 a 3 -d\n\n"
            + "Variables:\nroo 2.7\nroh= 1.8\na = 100\nd 5\nunits bohr";
        var overrides = new Dictionary<string, double> { ["D"] = -dihedral };
        var geometry = Geometry.Parse(Text, "h2o2.zmat", overrides: overrides);
        Position[] r = [.. geometry.Nuclei.Select(n => n.Position)];
        Position first = r[0].Minus(r[2]);
        Position middle = r[1].Minus(r[0]);
        Position last = r[3].Minus(r[1]);
        double[] lengths = [first.Length, middle.Length, last.Length];
        Assert.Equal([1.8, 2.7, 1.8], lengths, (double a, double b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal(double.CosPi(100.0 / 180), -first.Unit.Dot(middle.Unit), 1e-14);
        Assert.Equal(double.CosPi(100.0 / 180), -last.Unit.Dot(middle.Unit), 1e-14);
        var normal = middle.Cross(last);
        double torsion = Math.Atan2(middle.Length * first.Dot(normal), first.Cross(middle).Dot(normal));
        Assert.Equal(dihedral, double.RadiansToDegrees(torsion), 1e-11);
    }

    [Theory]
    [InlineData("C; N 1 2.2; X 1 1 2 90; H 1 2 3 90 2 180")]
    [InlineData("C; N 1 2.2; H 1 2 2 180")]
    public void ALinearMoleculeMayUseADummy(string text)
    {
        var nuclei = Geometry.Parse(text, "hcn", bohr: true).Nuclei;
        Assert.Equal([6, 7, 1], nuclei.Select(n => n.AtomicNumber));
        Assert.Equal(0, nuclei[2].Position.Minus(new(0, 0, -2)).Length, 1e-14);
    }

    [Theory]
    [InlineData("@He")]
    [InlineData("Gh(He)")]
    [InlineData("He-Bq")]
    [InlineData("ghost-he2")]
    [InlineData("X_He")]
    [InlineData("X-He")]
    [InlineData("He_ghost")]
    [InlineData("He1_Bq")]
    [InlineData("He_Bq2")]
    [InlineData("BqHe")]
    [InlineData("He:")]
    public void AGhostHasNoCharge(string label)
    {
        var molecule = GeometryFile.Parse($"He 0 0 0; {label} 0 0 3");
        Assert.Equal((2, true), (molecule.Nuclei[1].AtomicNumber, molecule.Nuclei[1].IsGhost));
        Assert.Equal((2, 0.0), (molecule.Electrons, molecule.NuclearRepulsion));
    }

    [Theory]
    [InlineData(null, null, 1, 4)]
    [InlineData(null, 2, 1, 2)]
    [InlineData(1, null, 1, 4)]
    [InlineData(0, null, 0, 1)]
    public void ArgumentsWinOverTheFile(int? charge, int? multiplicity, int expectedCharge, int expectedMultiplicity)
    {
        var molecule = Geometry.Parse("3\n1 4\n" + Atoms, "w.xyz").ToMolecule(charge, multiplicity);
        Assert.Equal((expectedCharge, expectedMultiplicity), (molecule.Charge, molecule.Multiplicity));
    }

    [Theory]
    [InlineData("O 0 0 0; H 0 1.43 1.11; H 0 -1.43 1.11", "if they are in bohr")]
    [InlineData("H 0 0 0; H 0 0 1.4", "if they are in bohr")]
    [InlineData("O 0 0 0; H 0 0.0757 0.0586; H 0 -0.0757 0.0586", "check the unit")]
    [InlineData("O 0 0 0; H 0 75.7 58.6; H 0 -75.7 58.6", "check the unit")]
    [InlineData("units bohr\n" + Atoms, "may be in angstrom")]
    [InlineData("3\n\n" + Atoms + "3\n\n" + Atoms, "more than one frame")]
    [InlineData("3\n" + Atoms, "no comment line")]
    [InlineData(Atoms + "r = 1", "'r' is never used")]
    public void DoubtsAreWarnedOf(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Geometry.Parse(text, "w.xyz").Warnings));

    [Theory]
    [InlineData("", "no atoms")]
    [InlineData("4\n\n" + Atoms, "line 1", "4 atoms", "hold 3")]
    [InlineData("2\n\n" + Atoms, "line 1", "2 atoms", "hold 3")]
    [InlineData("99999999\n\n" + Atoms, "from 1 to 2000")]
    [InlineData("2\n\nH 0 0 0\nH 0 0 0", "line 4", "1 (H) and 2 (H) coincide")]
    [InlineData("2\n\nH 0 0 0\nH 0 0 0.7x4", "line 4", "'0.7x4'")]
    [InlineData("H 0 0 0\nH 0 0 NaN", "line 2", "'NaN'")]
    [InlineData("H 0 0 0\nH 0 0 1e300", "line 2", "out of range")]
    [InlineData("H 0 0 0\nH 0 0", "line 2", "ends before z")]
    [InlineData("H 0 0 0\nH 0.7", "line 2", "all its coordinates")]
    [InlineData("H 0 0 0\nQq 0 0 1", "line 2", "'Qq'")]
    [InlineData("X 0 0 0", "no nucleus")]
    [InlineData("@H 0 0 0", "no nucleus")]
    [InlineData("0 2\n" + Atoms, "line 1", "multiplicity of 2")]
    [InlineData("10 1\n" + Atoms, "line 1", "no electrons")]
    [InlineData("units nm\n" + Atoms, "line 1", "units bohr")]
    [InlineData("O\nH 1 r", "line 2", "no variable")]
    [InlineData("O\nH 2 1", "line 2", "earlier atom")]
    [InlineData("O\nH 1 -1", "line 2", "distance above 0")]
    [InlineData("O\nH 1 1\nH 1 1", "line 3", "form")]
    [InlineData("O\nH 1 1\nH 1 1 1 90", "line 3", "twice")]
    [InlineData("C\nC 1 1.2\nH 1 1 2 180\nH 2 1 1 120 3 0", "line 4", "dummy")]
    [InlineData("O\nH 1 r\nr 1\nR 2", "line 4", "already")]
    public void BadInputNamesFileLineAndCause(string text, params string[] parts)
    {
        string message = Assert.Throws<InputException>(() => Geometry.Parse(text, "w.xyz").ToMolecule()).Message;
        Assert.All(parts.Append("w.xyz"), part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("3\n0 1\n" + Atoms)]
    [InlineData("0 1\nO\nX 1 1\nH 1 r 2 a\n@H 1 r 2 a 3 -120\nr = 0.96\na 52\nunits au")]
    public void DamagedTextIsReadOrRefused(string text)
    {
        const string Marks = "019-+.,;=#@ \nHXre(";
        var random = new Random(6);
        for (int trial = 0; trial < 1500; trial++)
        {
            char[] damaged = text.ToCharArray();
            for (int hits = random.Next(1, 5); hits > 0; hits--)
                damaged[random.Next(damaged.Length)] = Marks[random.Next(Marks.Length)];
            var fault = Record.Exception(() => GeometryFile.Parse(new string(damaged)));
            Assert.True(fault is null or InputException, $"{new string(damaged)}: {fault}");
        }
    }
}
