using Hartree.Atoms;
using Hartree.Atoms.Properties;

namespace Hartree.Tests.Atoms.Properties;

public class RadialFieldsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(2.5)]
    [InlineData(100)]
    public void HydrogenHasItsExactFields(double r)
    {
        var fields = RadialFields.Of(Atom.Parse("H").Solved());
        Assert.Equal((1 + r) * Math.Exp(-2 * r), fields.EffectiveCharge(r), 1e-7);
        Assert.Equal(Math.Exp(-2 * r) / (2 * Math.PI), fields.KineticEnergyDensity(r), 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheKineticEnergyDensityIntegratesToTheKineticEnergy(bool dirac)
    {
        var ion = Atom.Parse("Fe3+");
        var result = (dirac ? ion.WithDirac() : ion).Solved();
        var fields = RadialFields.Of(result);
        var radii = Enumerable.Range(-1600, 1900).Select(i => Math.Exp(0.01 * i));
        double integral = radii.Sum(r => 0.01 * 4 * Math.PI * r * r * r * fields.KineticEnergyDensity(r));
        Assert.Equal(result.Parts.Kinetic, integral, 1e-6);
        Assert.Equal(3, fields.EffectiveCharge(9), 1e-8);
        Assert.Equal(dirac, double.IsFinite(fields.Potential(0)));
    }
}
