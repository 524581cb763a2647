using Hartree.Atoms;
using Hartree.Atoms.Properties;
using MathNet.Numerics;

namespace Hartree.Tests.Atoms.Properties;

public class FormFactorTests
{
    private const double Bohr = 0.52917721092;

    [Theory]
    [InlineData("H", 1)]
    [InlineData("Ne9+", 10)]
    public void OneElectronHasItsExactFormFactor(string species, int z)
    {
        double[] s = [1e-5, 0.01, 0.1, 0.3, 1, 2.9, 6, 12];
        foreach (var factor in FormFactor.Of(Atom.Parse(species).Solved(), s))
        {
            double q = 4 * Math.PI * factor.S * Bohr;
            double x = Math.Pow(q / (2 * z), 2);
            double exact = 1 / Math.Pow(1 + x, 2);
            Assert.Equal(exact, factor.XRay, 1e-7);
            Assert.Equal(exact, factor.Shells[0].J0, 1e-7);
            double electron = 2 * Bohr * (z - 1 + x * (2 + x) * exact) / (q * q);
            Assert.Equal(1, factor.Electron.GetValueOrDefault() / electron, 1e-6);
        }
    }

    [Fact]
    public void TheRelativisticGroundStateHasItsExactFormFactor()
    {
        var ion = Atom.Parse("U91+").WithDirac(new DiracOptions { Nucleus = NuclearShape.Point }).Solved();
        double gamma = Math.Sqrt(1 - Math.Pow(92 / 137.035999084, 2));
        double x = 4 * Math.PI * 10 * Bohr / 184;
        double exact = Math.Sin(2 * gamma * Math.Atan(x)) / (2 * gamma * x * Math.Pow(1 + x * x, gamma));
        Assert.Equal(exact, FormFactor.Of(ion, 10)[0].XRay, 1e-8);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.4)]
    [InlineData(3)]
    public void TheMagneticFactorsOfANodelessOrbitalMatchPlainQuadrature(double s)
    {
        // The density of a hydrogenic 4f orbital is β⁹ r⁸ e^(−βr)/8!, and here β is 10.
        double q = 4 * Math.PI * s * Bohr;
        double Density(double r) => 1e9 * Math.Pow(r, 8) * Math.Exp(-10 * r) / 40320;
        var radii = Enumerable.Range(1, 1000).Select(i => 0.006 * i);
        double Mean(int order) => radii.Sum(r => 0.006 * Density(r) * SpecialFunctions.SphericalBesselJ(order, q * r));
        var shell = FormFactor.Of(Atom.Parse("Ca19+").In("4f").Solved(), s)[0].Shells[0];
        Assert.Equal(Mean(0), shell.J0, 1e-8);
        Assert.Equal(Mean(2), shell.J2, 1e-8);
        Assert.Equal(Mean(4), shell.J4, 1e-8);
        Assert.Equal(Mean(6), shell.J6, 1e-8);
    }

    [Fact]
    public void AtZeroTheFactorsCountElectronsAndGiveTheSizeOfTheAtom()
    {
        var iron = Atom.Parse("Fe").Solved();
        var factors = FormFactor.Of(iron, 0, 1e-3);
        double size = iron.Orbitals.Sum(orbital => orbital.Occupation * orbital.Moment(2).GetValueOrDefault());
        Assert.Equal(26, factors[0].XRay);
        Assert.Equal(26 - size * Math.Pow(4e-3 * Math.PI * Bohr, 2) / 6, factors[1].XRay, 1e-7);
        Assert.Equal(size * Bohr / 3, factors[0].Electron.GetValueOrDefault(), 1e-6);
        Assert.Null(FormFactor.Of(Atom.Parse("Fe3+").Solved(), 0)[0].Electron);
    }

    [Fact]
    public void EveryBasisGivesTheSameFactorsUpToTheLimit()
    {
        var oxygen = Atom.Parse("O");
        double[] s = [0.3, 2, 6, 12];
        var splines = FormFactor.Of(oxygen.Solved(), s);
        var laguerre = FormFactor.Of(oxygen.Solved(new AtomOptions { Basis = AtomicBasis.Laguerre() }), s);
        foreach (var (left, right) in splines.Zip(laguerre))
            Assert.Equal(left.XRay, right.XRay, 2e-5);
        Assert.Throws<InputException>(() => FormFactor.Of(oxygen.Solved(), 12.5));
        Assert.Throws<InputException>(() => FormFactor.Of(oxygen.Solved(), -0.1));
    }

    [Fact]
    public void InDiracsTheoryASubshellIsTheMeanOfItsTwoJ()
    {
        var shells = FormFactor.Of(Atom.Parse("Gd3+").WithDirac().Solved(), 0.5)[0].Shells;
        Assert.Equal(["4f", "4f-", "4f+"], shells.Select(shell => shell.Label));
        Assert.Equal((6 * shells[1].J2 + 8 * shells[2].J2) / 14, shells[0].J2, 1e-12);
        Assert.True(shells[1].J0 > shells[2].J0);
    }
}
