using Hartree.Atoms;
using Hartree.Atoms.Model.Dirac;

namespace Hartree.Tests.Atoms.Dirac;

public class DiracSolveTests
{
    private const double C = 137.035999084;

    private static readonly DiracOptions Point = new() { Nucleus = NuclearShape.Point };

    [Theory]
    [InlineData("H", "1s", 1, -1)]
    [InlineData("H", "2p-", 2, 1)]
    [InlineData("H", "12d+", 12, -3)]
    [InlineData("Xe53+", "2s", 2, -1)]
    [InlineData("U91+", "1s", 1, -1)]
    [InlineData("U91+", "5g-", 5, 4)]
    [InlineData("U91+", "4p-", 4, 1)]
    [InlineData("Og117+", "1s", 1, -1)]
    public void OneElectronGivesDiracsFormula(string species, string orbital, int n, int kappa)
    {
        var result = Atom.Parse(species).WithDirac(Point).In(orbital).Solved();
        double coupling = result.Atom.NuclearCharge / C;
        double gamma = Math.Sqrt(kappa * kappa - coupling * coupling);
        double exact = C * C * (1 / Math.Sqrt(1 + Math.Pow(coupling / (n - Math.Abs(kappa) + gamma), 2)) - 1);
        Assert.Equal(exact, result.Energy, Promised(exact));
        Assert.Equal(kappa, result.Orbitals[0].Kappa);
    }

    [Fact]
    public void TheSmallComponentOfAHydrogenicGroundStateIsAMultipleOfTheLarge()
    {
        var orbital = Atom.Parse("Hg79+").WithDirac(Point).Solved().Orbitals[0];
        double gamma = Math.Sqrt(1 - Math.Pow(80 / C, 2));
        Assert.Equal(-Math.Sqrt((1 - gamma) / (1 + gamma)), orbital.SmallAt(0.01) / orbital.At(0.01), 1e-6);
        Assert.Equal((2 * gamma + 1) / 160, orbital.MeanRadius, 1e-9);
        Assert.NotNull(orbital.Moment(-1));
        Assert.Null(orbital.Moment(-2));
    }

    [Theory]
    [InlineData("Fe", null)]
    [InlineData("Ne+", "1s 2s2 2p6")]
    [InlineData("C", "2p 3p")]
    [InlineData("Na", "5d")]
    [InlineData("O", "2p3.5 3s0.5")]
    public void ALargeSpeedOfLightGivesTheAverageWithoutRelativity(string species, string? configuration)
    {
        var plain = Atom.Parse(species).In(configuration, "av");
        var limit = plain.WithDirac(new DiracOptions { Nucleus = NuclearShape.Point, SpeedOfLight = 1e8 }).Solved();
        Assert.Equal(plain.Solved().Energy, limit.Energy, 2e-8);
    }

    // GRASP (Froese Fischer et al., Comput. Phys. Commun. 237, 184), on a fine grid, with these rms radii.
    [Theory]
    [InlineData("C", null, 2.4702, -37.676040772)]
    [InlineData("Hg", null, 5.4648, -19648.87265681)]
    [InlineData("Og", null, 6.1289, -54806.78252664)]
    [InlineData("I-", null, 4.75, -7115.88735954)]
    [InlineData("He", "1s 2s", 1.9661, -2.173166335)]
    [InlineData("Ar+", "1s2 2s2 2p-1 2p+4 3s2 3p6", 3.4274, -519.478990264)]
    [InlineData("Pb", "6p-1 6p+1", 5.5012, -20913.72384767)]
    public void AFermiNucleusGivesGraspsEnergy(string species, string? configuration, double radius, double expected)
    {
        var atom = Atom.Parse(species).WithDirac(new DiracOptions { NuclearRadius = radius }).In(configuration);
        Assert.Equal(expected, atom.Solved().Energy, Promised(expected));
    }

    [Theory]
    [InlineData(NuclearShape.Fermi, 1.9)]
    [InlineData(NuclearShape.Fermi, 5.86)]
    [InlineData(NuclearShape.Gauss, 0.84)]
    [InlineData(NuclearShape.Uniform, 4)]
    public void ANucleusHasItsRadius(NuclearShape shape, double radius)
    {
        // Poisson's equation gives ∫ (1/r − V) r² dr = R²/6.
        var nucleus = new NuclearModel(shape, radius);
        const int Steps = 20000;
        double step = 15 * nucleus.Radius / Steps;
        var radii = Enumerable.Range(0, Steps).Select(i => (i + 0.5) * step);
        double integral = step * radii.Sum(r => (1 / r - nucleus.Potential(r)) * r * r);
        Assert.Equal(1, 6 * integral / (nucleus.Radius * nucleus.Radius), 1e-6);
    }

    [Fact]
    public void EveryFiniteShapeShiftsALightIonAlike()
    {
        // To first order the shift is (2/3) Z⁴ R², and relativity adds a few per cent at Z = 10.
        double point = Atom.Parse("Ne9+").WithDirac(Point).Solved().Energy;
        double firstOrder = 2.0 / 3 * 1e4 * Math.Pow(3 / NuclearModel.FermisPerBohr, 2);
        foreach (var shape in new[] { NuclearShape.Fermi, NuclearShape.Gauss, NuclearShape.Uniform })
        {
            var atom = Atom.Parse("Ne9+").WithDirac(new DiracOptions { Nucleus = shape, NuclearRadius = 3 });
            Assert.InRange((atom.Solved().Energy - point) / firstOrder, 1.03, 1.06);
        }
    }

    [Fact]
    public void ANucleusTooSmallForFermiIsAGaussianWithANote()
    {
        var result = Atom.Parse("He").WithDirac(new DiracOptions { NuclearRadius = 1.6755 }).Solved();
        Assert.Equal(NuclearShape.Gauss, result.Atom.Dirac?.Nucleus.Shape);
        Assert.Contains(result.Notes, note => note.Contains("Gaussian", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Og", 118, NuclearShape.Point)]
    [InlineData("Og116+", 130, NuclearShape.Point)]
    [InlineData("Og116+", 164, NuclearShape.Fermi)]
    public void AStrongFieldIsSolvedAlikeAtBothPrecisions(string species, double charge, NuclearShape shape)
    {
        var atom = Atom.Parse(species).WithDirac(new DiracOptions { Nucleus = shape }).WithNuclearCharge(charge);
        double high = atom.Solved(new AtomOptions { Precision = Precision.High }).Energy;
        Assert.Equal(high, atom.Solved().Energy, Promised(high));
    }

    [Fact]
    public void AStartWithoutRelativityLeadsToTheSameAtomButCannotBeFrozen()
    {
        var plain = Atom.Parse("Xe").Solved();
        var atom = Atom.Parse("Xe").WithDirac();
        var result = atom.Solved(new AtomOptions { Start = plain });
        Assert.Equal(atom.Solved().Energy, result.Energy, 1e-8);
        Assert.InRange(result.Iterations, 1, 20);
        Assert.Equal(plain.Energy, plain.Atom.Solved(new AtomOptions { Start = result }).Energy, 1e-8);
        Assert.Throws<InputException>(() => atom.Solved(new AtomOptions { Start = plain, Vary = ["5p"] }));
        Assert.Throws<InputException>(() => plain.Atom.Solved(new AtomOptions { Start = result, Vary = ["5p"] }));
    }

    [Fact]
    public void OverAFrozenCoreAnOrbitalsEnergyIsItsBindingEnergy()
    {
        var core = Atom.Parse("Rb+").WithDirac().Solved();
        var result = Atom.Parse("Rb").WithDirac().In("6p-").Solved(new AtomOptions { Start = core, Vary = ["6p"] });
        Assert.Equal(result.Energy - core.Energy, result.Orbitals[^1].Energy, 3e-8);
    }

    [Theory]
    [InlineData("6p-3", null, "6p- holds 0 to 2")]
    [InlineData("6p-2 6p1", null, "GRASP")]
    [InlineData("6p-1 6p-2", null, "twice")]
    [InlineData("6s-2 6p3", null, "no sign")]
    [InlineData("6p3", "4S", "terms --dirac")]
    [InlineData("6p2(3P)7s", null, "parent")]
    public void ABadStateIsRefusedWithItsCause(string configuration, string? term, string cause)
    {
        var error = Assert.Throws<InputException>(() => Atom.Parse("Bi").WithDirac().In(configuration, term));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatDiracsTheoryCannotDoIsRefused()
    {
        var neon = Atom.Parse("Ne").WithDirac();
        Assert.Throws<InputException>(() => Atom.Parse("C").In(null, "1D").WithDirac());
        Assert.Throws<InputException>(() => neon.Solved(new AtomOptions { Basis = AtomicBasis.Slater() }));
        Assert.Throws<InputException>(() => neon.Solved(new AtomOptions { Solver = Solver.Newton }));
        Assert.Throws<InputException>(() => neon.WithDirac(Point).WithNuclearCharge(138).Solved());
        Assert.Throws<InputException>(() => neon.WithNuclearCharge(170).Solved());
        Assert.Throws<InputException>(() => neon.WithDirac(new DiracOptions { NuclearRadius = double.NaN }));
        var error = Assert.Throws<InputException>(() => Atom.Parse("Tl").In("6p-1"));
        Assert.Contains("--dirac", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TwoFullJAreOneClosedSubshell() =>
        Assert.Equal("Ar [Ne] 3s2 3p6 av", Atom.Parse("Ar").WithDirac().In("3p-2 3p+4").ToString());

    private static double Promised(double energy) => Math.Max(1e-7, 1e-10 * Math.Abs(energy));
}
