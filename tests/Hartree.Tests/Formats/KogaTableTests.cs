using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Formats;
using Hartree.Formats.BasisSets;
using Hartree.Tests.Atoms;

namespace Hartree.Tests.Formats;

public class KogaTableTests
{
    // Hydrogen-like orbitals of Z = 6, which are exactly orthonormal: 2s = 1s(3) − √3 2s(3).
    internal const string Carbon = """
              CARBON    1S(2)2S(2)2P(2), 3P
           E =-34.4
           T = 54.0     V =-88.4     V/T = -1.6
          ORBITAL ENERGIES AND EXPANSION COEFFICIENTS
                S                    1S             2S
          BASIS/ORB.ENERGY       -9.0000000      -.1000000
                      CUSP        1.0000000      1.0000000
          1S        6.000000      1.0000000       .0000000
          2S        3.000000       .0000000     -1.7320508
          1S        3.000000       .0000000      1.0000000
                P                    2P
          BASIS/ORB.ENERGY        -.1000000
          3P        4.000000       .0000000
          2P        3.000000      1.0000000

        """;

    private const string Title = "CARBON    1S(2)2S(2)2P(2), 3P";

    [Fact]
    public void ATableGivesItsFunctionsItsEnergyAndItsOrbitals()
    {
        var table = KogaTable.Parse(Carbon, "x");
        Assert.Equal("1s 2s 1s 3p 2p", string.Join(' ', table.Set.Functions.Select(f => f.Label)));
        Assert.Equal(-34.4, table.Energy);
        const double r = 0.7;
        Assert.Equal(2 * Math.Pow(6, 1.5) * r * Math.Exp(-6 * r), table.Orbitals[0].At(r), 1e-12);
        Assert.Equal(2 * Math.Pow(3, 1.5) * r * (1 - 3 * r) * Math.Exp(-3 * r), table.Orbitals[1].At(r), 1e-7);
        Assert.Equal(2 * Math.Pow(3, 2) * r * r * Math.Exp(-3 * r), table.Orbitals[2].At(r), 1e-12);
    }

    [Theory]
    [InlineData("ALUMINUM-  K(2)L(8)3S(2)3P(2), 3P", "x", "Al- [Ne] 3s2 3p2 3P")]
    [InlineData("SILVER+ K(2)L(8)M(18)4S(2)4P(6)5S(0)4D(10), 1S", "x", "Ag+ [Kr] 4d10 1S")]
    [InlineData("YTTRIUM- K(2)L(8)M(18)4S(2)4P(6)5S(2)4D(1)5P(1), 1D", "x", "Y- [Kr] 4d1 5s2 5p1 1D")]
    [InlineData("CERIUM [XE]6S(2)5D(1)4F(1), 1G", "x", "Ce [Xe] 4f1 5d1 6s2 1G")]
    [InlineData("NEODIUM [XE]6S(2)5D(0)4F(4), 5I", "x", "Nd [Xe] 4f4 6s2 5I")]
    [InlineData("PROTOACTINIUM [RN]7S(2)6D(1)5F(2), 4J", "x", "Pa [Rn] 5f2 6d1 7s2 4K")]
    [InlineData("KOHLENSTOFF 1S(2)2S(2)2P(1), 2P\nCHARGE =6.000000", "x", "C+ [He] 2s2 2p1 2P")]
    [InlineData("kohlenstoff\t1s(2) 2s(2) 2p(3) , 4s", "tables/c.an", "C- [He] 2s2 2p3 4S")]
    public void TheTitleNamesTheState(string title, string file, string state) =>
        Assert.Equal(state, KogaTable.Parse(Carbon.Replace(Title, title), file).Atom.ToString());

    [Theory]
    [InlineData(Title, "", "does not name its state")]
    [InlineData("CARBON", "KOHLENSTOFF", "expected the name of an element")]
    [InlineData(", 3P", ", 5F", "line 1")]
    [InlineData("2P(2)", "2P(2000)", "a configuration of C")]
    [InlineData("2P(2)", "3P(2)", "expected those of its configuration")]
    [InlineData("-1.7320508", "-1.7420508", "expected orthonormal orbitals")]
    public void AFaultInTheWavefunctionLeavesTheBasisUsable(string right, string wrong, string cause)
    {
        var table = KogaTable.Parse(Carbon.Replace(right, wrong), "x");
        Assert.Equal(5, table.Set.Functions.Length);
        Assert.Contains(cause, Assert.Throws<InputException>(() => table.Orbitals).Message);
    }

    [Theory]
    [InlineData("6.000000", "6,000000", "line 8, '1S        6,000000")]
    [InlineData("6.000000", "-6.0", "the exponent is -6")]
    [InlineData("     -1.7320508", "", "ends before the coefficient of 2s")]
    [InlineData("-1.7320508", "-1.7 0.3", "expected 2 coefficients")]
    [InlineData("3P        4", "3D        4", "a function such as 2p")]
    [InlineData("3P        4", "1P        4", "n is 1")]
    [InlineData("P                    2P", "S 3S", "line 5 has opened this block")]
    [InlineData("   E =", "NUMBER OF BASIS FUNCTIONS 3 3\nE =", "the blocks below have 3 2 functions")]
    [InlineData("3.000000      1.0000000\n", "3.000000      1.00", "cut short")]
    public void DamageIsNamed(string right, string wrong, string cause)
    {
        string text = Carbon.ReplaceLineEndings("\n").Replace(right, wrong);
        Assert.Contains(cause, Assert.Throws<InputException>(() => BasisFile.ParseAtomic(text, "x")).Message);
    }

    [Theory]
    [InlineData("C", null, "1D", 6)]
    [InlineData("C+", "1s2 2s1 2p2", "2D", 6)]
    [InlineData("O2+", "1s2 2s1.5 2p2.5", "av", 8)]
    [InlineData("N", "1s2 2s1 2p3 3s1", "2S1 4S3 2S1 5S 4S", 7)]
    [InlineData("C", null, null, 6.75)]
    public void AWrittenTableGivesItsEnergyBack(string species, string? configuration, string? term, double z)
    {
        var set = EvenTempered(FunctionKind.Slater);
        var result = Atom.Parse(species).In(configuration, term).WithNuclearCharge(z).Solved(new() { Basis = set });
        var table = KogaTable.Parse(KogaWriter.Render(result), "x");
        Assert.Equal((result.Atom.ToString(), z), (table.Atom.ToString(), table.Atom.NuclearCharge));
        Assert.Equal(result.Energy, table.Energy.GetValueOrDefault(), 1e-12);
        Assert.Equal(result.Energy, EnergyOfOrbitals(table), 1e-10);
    }

    internal static AtomicBasis EvenTempered(FunctionKind kind)
    {
        AnalyticFunction Function(int i) => new(kind, i / 8 + 1, i / 8, 0.3 * Math.Pow(1.7, i % 8));
        return AtomicBasis.Of(Enumerable.Range(0, 16).Select(Function));
    }

    internal static double EnergyOfOrbitals(KogaTable table)
    {
        var basis = new AnalyticBasis(table.Set);
        return AtomResult.Restore(table.Atom, new(), basis, table.Orbitals, [], new(null, [], [], [])).Energy;
    }
}
