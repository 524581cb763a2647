using Hartree.Atoms;
using Hartree.Atoms.Properties;

namespace Hartree.Tests.Atoms.Properties;

public class MultipletTests
{
    private const double ElectronVolts = 27.211386245988;

    // From Cowan's program with relativistic corrections, in eV (Haverkort, thesis, Cologne 2005).
    [Theory]
    [InlineData("3d8", "F2(3d,3d)", 12.234, 0.002)]
    [InlineData("3d8", "F4(3d,3d)", 7.598, 0.002)]
    [InlineData("3d8", "zeta(3d)", 0.083, 0.01)]
    [InlineData("2p5 3d9", "F2(2p,3d)", 7.721, 0.002)]
    [InlineData("2p5 3d9", "G1(2p,3d)", 5.787, 0.002)]
    [InlineData("2p5 3d9", "G3(2p,3d)", 3.291, 0.002)]
    [InlineData("2p5 3d9", "zeta(2p)", 11.507, 0.02)]
    public void NickelHasCowansParameters(string configuration, string name, double expected, double share)
    {
        var ion = Atom.Parse("Ni2+").In(configuration, "av");
        Assert.Equal(1, Value(ion.WithDirac(), name) * ElectronVolts / expected, share);
        Assert.Equal(1, Value(ion, name) * ElectronVolts / expected, 0.04);
    }

    [Fact]
    public void EquallyOccupiedSubshellsAreUnmixedForTheTableAndAWarningForACrossSection()
    {
        // One valence electron fewer contracts 3p, and changes these by an eighth.
        var atom = Atom.Parse("S").In("2p5 3s2 3p5", "av");
        var ion = Atom.Parse("S+").In("2p5 3s2 3p4", "av");
        Assert.InRange(Value(atom, "G0(2p,3p)") / Value(ion, "G0(2p,3p)"), 0.7, 0.95);
        Assert.InRange(Value(atom, "zeta(3p)") / Value(ion, "zeta(3p)"), 0.7, 0.95);
        var result = atom.Solved();
        Assert.Contains(Assert.Single(Photoionization.Of(result, "3p", 2.0).Warnings), result.Notes);
        Assert.Empty(Photoionization.Of(result, "3s", 2.0).Warnings);
    }

    [Fact]
    public void AHeavyPSubshellTakesItsZetaFromItsSplitting()
    {
        var lead = Atom.Parse("Pb").WithDirac();
        Assert.Equal(Value(lead, "splitting(6p)"), 1.5 * Value(lead, "zeta(6p)"), 1e-12);
    }

    [Fact]
    public void OneElectronHasItsExactParameters()
    {
        var hydrogen = Atom.Parse("H").In("2p");
        double zeta = 1 / (48 * 137.036 * 137.036);
        foreach (var atom in new[] { hydrogen, hydrogen.WithDirac() })
        {
            Assert.Equal(1, Value(atom, "F2(2p,2p)") / (45.0 / 512), 1e-4);
            Assert.Equal(1, Value(atom, "zeta(2p)") / zeta, 1e-4);
            Assert.Equal(1, Value(atom, "r4(2p)") / 1680, 1e-4);
            Assert.Equal(1, Value(atom, "r6(2p)") / 151200, 1e-4);
        }
    }

    [Fact]
    public void FixedJHasNoZetaAndAClosedAtomNoParameters()
    {
        var lead = MultipletParameter.Of(Atom.Parse("Pb").WithDirac().In("6p-1 6p+1").Solved());
        Assert.Equal(["F0(6p,6p)", "F2(6p,6p)", "r2(6p)", "r4(6p)", "r6(6p)"], lead.Select(row => row.Name));
        Assert.Empty(MultipletParameter.Of(Atom.Parse("Ne").Solved()));
    }

    private static double Value(Atom atom, string name) =>
        MultipletParameter.Of(atom.Solved()).Single(parameter => parameter.Name == name).Value;
}
