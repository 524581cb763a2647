using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Geometries;

namespace Hartree.Tests.Formats;

public class GeometryFormatTests
{
    private const string Atoms = "O 0.0 0.0 0.0\nH 0.0 0.75 0.5\nH 0.0 -0.75 0.5\n";
    private const string Route = "# HF/6-31G\n\nwater\n\n";
    private const string Gaussian = "%chk=w.chk\n#P UHF/6-31G(d,p) SCF=(Tight,XQC)\n\n7\n\n1,2\n" + Atoms + "\n";
    private const string Orca = "! UHF 6-31G TightSCF # note\n%scf\n MaxIter 9\nend\n*xyz 1 2\n" + Atoms + "*\n";
    private const string Psi4 = "memory 1 gb\nmolecule w {\n1 2\n" + Atoms + "}\nset basis 6-31G\nenergy('scf')\n";

    private const string PdbOxygen = "HETATM    1  OS  HOH A   1       0.000   0.000   0.000  1.00  0.00           O";
    private const string PdbHydrogens = """

        HETATM    2 HE11 HOH A   1       0.000   0.750   0.500  1.00  0.00
        HETATM    3  HG  HOH A   1       0.000  -0.750   0.500

        """;

    private const string Pdb = PdbOxygen + "1+" + PdbHydrogens;

    private const string MolTable = """
        962
          -none-  01012000003D

          3  2  0  0  0  0  0  0  0  0999 V2000
            0.0000    0.0000    0.0000 O   0  5
            0.0000    0.7500    0.5000 H   0  0
            0.0000   -0.7500    0.5000 H   0  0
          1  2  1  0
          1  3  1  0

        """;

    private const string Mol = MolTable + "M  CHG  1   1   1\nM  RAD  1   1   2\nM  END\n$$$$\n";

    private const string MolV3000 = """



          0  0  0     0  0            999 V3000
        M  V30 BEGIN CTAB
        M  V30 COUNTS 3 2 0 0 0
        M  V30 BEGIN ATOM
        M  V30 5 O 0 0 0 0 CHG=1 -
        M  V30 RAD=2
        M  V30 2 H 0 0.75 0.5 0 MASS=2
        M  V30 3 H 0 -0.75 0.5 0
        M  V30 END ATOM
        M  V30 BEGIN BOND
        M  V30 1 1 5 2
        M  V30 2 1 5 3
        M  V30 END BOND
        M  V30 END CTAB
        M  END
        """;

    private const string Mol2 = """
        @<TRIPOS>MOLECULE
        water
        3 2
        SMALL
        USER_CHARGES
        @<TRIPOS>ATOM
        1 OS 0 0 0 O.3 1 HOH 0.2
        2 HE1 0 0.75 0.5 H 1 HOH 0.4
        3 HE2 0 -0.75 0.5 H 1 HOH 0.4
        @<TRIPOS>BOND
        1 1 2 1
        2 1 3 1

        """;

    public static TheoryData<string> Cations => [Gaussian, Orca, Psi4, Pdb, Mol, MolV3000, Mol2];

    [Theory]
    [MemberData(nameof(Cations))]
    [InlineData("3\nions: Charge = +1, mult=2\n" + Atoms)]
    [InlineData("%coords\nCTyp xyz\nCharge 1\nMult 2\ncoords\n" + Atoms + "end\nend")]
    [InlineData("1 2\n--\nO 0 0 0\n--\nH 0 0.75 0.5\nH 0 -0.75 0.5")]
    [InlineData("0 2\nO 0 0 0\nH 0 0.75 0.5\n--\n1 1\nH 0 -0.75 0.5")]
    [InlineData(Route + "1 2 0 2 1 1\nO(Fragment=1) -1 0. 0. 0.\nH-HW-0.4,0,.75,.5\n1 0 0 -y .5\n\ny=0.75")]
    public void EveryFormatGivesTheWaterCation(string text)
    {
        var molecule = GeometryFile.Parse(text);
        Assert.Equal(GeometryFile.Parse(Atoms).Nuclei, molecule.Nuclei);
        Assert.Equal((1, 2), (molecule.Charge, molecule.Multiplicity));
        Assert.Empty(Geometry.Parse(text, "w").ToMolecule(1, 2).Warnings);
    }

    [Theory]
    [InlineData("3\n\nO 8.0 0 0 0\nH 1.0 0 0.75 0.5\nH 1.0 0 -0.75 0.5")]
    [InlineData("3\n\nO -1 0.0 0.0 0.0\nH 0 0.0 0.75 0.5\nH 0 0.0 -0.75 0.5")]
    [InlineData("3\n\nO -1 0.0 0.0 0.0\nH 0.0 0.75 0.5\nH 0.0 -0.75 0.5")]
    [InlineData("O 0.0 1 0.0 1 0.0 1\nH 0.0 1 0.75 1 0.5 1\nH 0.0 0 -0.75 1 0.5 1")]
    [InlineData("3\nProperties=id:I:1:pos:R:3:Z:I:1\n1 0 0 0 8\n2 0 .75 .5 1\n3 0 -.75 .5 1")]
    [InlineData("3\n\nO 0 0 0 0\nH 0 0 0.75 0.5\nH 0 0 -0.75 0.5", "read as a flag")]
    [InlineData("3\n\nO 15.999 0 0 0\nH 1.008 0 0.75 0.5\nH 1.008 0 -0.75 0.5", "read as the mass")]
    [InlineData("3\n\nO 0 0 0 -0.6\nH 0 0.75 0.5 0.3\nH 0 -0.75 0.5 0.3", "read as x", "'-0.6' in line 3")]
    [InlineData("3\n\n" + Atoms + "units bohr", "line 6")]
    [InlineData("3\nin bohr\n" + Atoms, "mentions bohr")]
    [InlineData("3\n2 3\n" + Atoms, "charge 2 and multiplicity 3")]
    [InlineData("3\nspin=2\n" + Atoms, "'spin=2' is not used")]
    [InlineData("3\nLattice=\"9 0 0 0 9 0 0 0 9\"\n" + Atoms, "periodic")]
    [InlineData(Route + "0 1\n" + Atoms + "Tv 9.0 0.0 0.0", "periodic")]
    [InlineData("# B3LYP/6-31G Opt=QST2\n\nw\n\n0 1\n" + Atoms + "\nB 1 2 F", "line 10", "'B3LYP', 'Opt=QST2'")]
    [InlineData(Gaussian + "--Link1--\n" + Gaussian, "more than one frame")]
    [InlineData("! MP2\n%cpcm epsilon 80 end\n" + Orca, "'MP2', '%cpcm'")]
    [InlineData(Psi4 + "optimize('ccsd')", "'optimize', 'ccsd'")]
    [InlineData(PdbOxygen + PdbHydrogens + "ENDMDL\n" + Pdb, "more than one frame")]
    [InlineData(Mol + Mol, "more than one frame")]
    [InlineData(Mol2 + Mol2, "more than one frame", "partial charges")]
    [InlineData("# a comment\n\n# and another\n\n0 1\n" + Atoms + "units angstrom")]
    public void WaterIsReadWithTheseWarnings(string text, params string[] warnings)
    {
        var geometry = Geometry.Parse(text, "w");
        Assert.Equal(GeometryFile.Parse(Atoms).Nuclei, geometry.Nuclei);
        Assert.Equal(warnings, geometry.Warnings, (part, whole) => whole.Contains(part, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("O 0 0 0 0 0 0\nO 1 0 0 1.45 0 0\nH 1 2 0 0.97 100 0\nH 2 1 3 0.97 100 115")]
    [InlineData("* int 0 1\nO 0 0 0 0 0 0\nO 1 0 0 1.45 0 0\nH 1 2 0 0.97 100 0\nH(2) 2 1 3 0.97 100 115 M=2.014\n*")]
    [InlineData("O 0 0 0 0 0 0 0 0 0\nO 1.45 1 0 0 0 0 1 0 0\nH .97 1 100 1 0 0 1 2 0\nH .97 1 100 1 115 1 2 1 3")]
    [InlineData(Route + "0 1\nO\nO,1,r\nH,1,.97,2,100.\nH,2,.97,1,100.,3,115.,0\n Variables:\nr 1.45")]
    [InlineData("molecule m {\nO 0 0 0\nO 0 0 r\nH 1 .97 2 100\nH 2 .97 1 100 3 115\n}\nm.r = 1.45")]
    public void EveryOrderOfAZMatrixGivesThePeroxide(string text)
    {
        var peroxide = GeometryFile.Parse("O; O 1 1.45; H 1 0.97 2 100; H 2 0.97 1 100 3 115");
        Assert.Equal(peroxide.Nuclei, GeometryFile.Parse(text).Nuclei);
    }

    [Theory]
    [InlineData("H 0 0 0; H 0 0 1.06", null)]
    [InlineData("H 0 0 0; H 0 0 1.2; H 0 1.2 0; H 0 1.2 1.2", null)]
    [InlineData("H 0 0 0; H 0 0 1.4; H 0 1.4 0; H 0 1.4 1.4", null)]
    [InlineData("Cr 0 0 0; Cr 0 0 1.68", null)]
    [InlineData("Zn 0 0 0; Zn 0 0 4.2", null)]
    [InlineData("He 0 0 0; He 0 0 0.3", "so close")]
    [InlineData("O 0 0 0; H 0 0 0.96; H 0 0.55 0", "so close")]
    [InlineData(PdbOxygen, "Hydrogens seem to be missing")]
    [InlineData("\n\n\n  1  0  0 V2000\n0.0 0.0 0.0 C\nM  END", "Hydrogens seem to be missing")]
    [InlineData("\n\n\n  2  1  0 V2000\n0.0 0.0 0.0 N\n1.1 0.0 0.0 N\n  1  2  3\nM  END", "2D drawing")]
    public void OnlyDoubtfulMoleculesAreQuestioned(string text, string? warning)
    {
        var warnings = Geometry.Parse(text, "m").Warnings;
        if (warning is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("2\n\nH 0 0 0\nH 1 0 0 0.74", "line 4", "same columns")]
    [InlineData("1 8 0.0 0.0 0.0\n2 1 0.0 0.0 1.0", "counts the rows")]
    [InlineData("1\nProperties=species:S:1:m:R:1:pos:R:3\nH 0 0 0", "line 3", "declares 5")]
    [InlineData("3\ncharge=1 charge=0\n" + Atoms, "contradicts")]
    [InlineData("%chk=w\n# HF geom=allcheck\n", "checkpoint")]
    [InlineData(Route + "0 1\nH(Znuc=2) 0 0 0", "Znuc")]
    [InlineData(Route + "0 1\nHe 0. 0. 0.\n\nHe 0. 0. 3.", "line 8", "blank line")]
    [InlineData("* xyz 0 1\n" + Atoms, "'*'")]
    [InlineData("* xyz 0 1\n" + Atoms + "Q 0.5 0 0 3\n*", "point charges")]
    [InlineData("1 2\nHe 0 0 0\n--\n0 2\nHe 0 0 3", "line 4", "fragment")]
    [InlineData(MolTable, "M  END")]
    [InlineData(MolTable + "M  CHG  1   9   1\nM  END", "no atom 9")]
    public void BadInputNamesTheCause(string text, params string[] parts)
    {
        string message = Assert.Throws<InputException>(() => GeometryFile.Parse(text)).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("O 0 0 0; D 0 0 1", 2)]
    [InlineData("O 0 0 0; X 1 1 1; H@2.014 0 0 1", 2.014)]
    [InlineData(Route + "0 2\nO 0 0 0\nH(Iso=3, Fragment=1) 0 0 1", 3)]
    [InlineData(MolV3000, 2)]
    public void AnIsotopeIsKept(string text, double mass) =>
        Assert.Equal(new(1, mass), Assert.Single(Geometry.Parse(text, "m").Isotopes));

    [Theory]
    [InlineData(Gaussian, true, 6)]
    [InlineData(Orca, true, 5)]
    [InlineData(Psi4, true, 5)]
    [InlineData("# HF 6-31G* 5D\n\nw\n\n0 1\n" + Atoms, false, 6)]
    [InlineData("# HF/gen\n\nw\n\n0 1\n" + Atoms + "\nH 0\nS 1 1.0\n 0.5 1.0\n****\nO 0\nSTO-3G\n****\n", false, 3)]
    public void TheBasisOfAFileIsLoaded(string text, bool cartesian, int radialFunctionsOfOxygen)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["job"], text);
        var basis = Assert.IsType<GaussianBasis>(GeometryFile.LoadBasis(folder["job"]));
        Assert.Equal((cartesian, radialFunctionsOfOxygen), (basis.IsCartesian, basis.Of(new Element(8)).Count));
    }

    [Fact]
    public void OrcaFindsItsXyzFileBesideIt()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["w.xyz"], "3\n\n" + Atoms);
        File.WriteAllText(folder["w.inp"], "! HF\n* xyzfile 1 4 w.xyz\n");
        var molecule = GeometryFile.Load(folder["w.inp"]);
        Assert.Equal((3, 1, 4), (molecule.Nuclei.Count, molecule.Charge, molecule.Multiplicity));
    }

    [Fact]
    public void TheLibraryRepeatsTheWarningsOfTheFile()
    {
        var molecule = GeometryFile.Parse("! B3LYP\n* xyz 0 1\nHe 0 0 0\n*");
        var result = molecule.Solve(GaussianBasis.Named("STO-3G"), null, null, TestContext.Current.CancellationToken);
        Assert.Contains("B3LYP", Assert.Single(result.Warnings));
    }

    [Theory]
    [MemberData(nameof(Cations))]
    [InlineData("3\ncharge=1 Properties=Z:I:1:pos:R:3\n8 0 0 0\n1 0 .75 .5\n1 0 -.75 .5")]
    [InlineData("O 0 0 0 0 0 0 0 0 0\nO 1.45 1 0 0 0 0 1 0 0\nH .97 1 100 1 0 0 1 2 0")]
    public void DamagedTextIsReadOrRefused(string text)
    {
        const string Marks = "019-+.,;=#!%*@ \n\nHX(){}/";
        var random = new Random(13);
        for (int trial = 0; trial < 2000; trial++)
        {
            string damaged = text;
            for (int hits = random.Next(1, 4); hits > 0; hits--)
            {
                int start = random.Next(damaged.Length);
                int length = Math.Min(random.Next(trial % 2 == 0 ? 2 : 12), damaged.Length - start);
                damaged = damaged.Remove(start, length).Insert(start, $"{Marks[random.Next(Marks.Length)]}");
            }
            var fault = Record.Exception(() => Geometry.Parse(damaged, "m").Job.LoadBasis());
            Assert.True(fault is null or InputException, $"{fault}\n{damaged}");
        }
    }
}
