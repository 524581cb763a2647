using Hartree.Atoms;
using Hartree.Atoms.Properties;

namespace Hartree.Tests.Atoms.Properties;

public class FormFactorFitTests
{
    [Fact]
    public void ASumOfGaussiansIsRecovered()
    {
        double[] s = [.. Enumerable.Range(0, 101).Select(i => 0.02 * i)];
        double[] values = Array.ConvertAll(s, x => 3 * Math.Exp(-20 * x * x) + 2 * Math.Exp(-1.5 * x * x) + 0.25);
        var (exponents, amplitudes) = new GaussianSum(s, values, power: 0, hasConstant: true).Fit(terms: 2);
        Assert.Equal([1.5, 20], exponents.Order().Select(b => Math.Round(b, 4)));
        Assert.Equal([0.25, 2, 3], amplitudes.Order().Select(a => Math.Round(a, 4)));
    }

    [Theory]
    [InlineData("Fe", 7)]
    [InlineData("Gd3+", 6)]
    [InlineData("Ne", 4)]
    public void TheStatedErrorHoldsBetweenThePoints(string species, int count)
    {
        var result = Atom.Parse(species).Solved();
        var fits = FormFactorFit.Of(result);
        var factors = FormFactor.Of(result, [.. Enumerable.Range(0, 800).Select(i => 0.0073 * i)]);
        Assert.Equal(count, fits.Count);
        foreach (var fit in fits)
        {
            double Exact(FormFactor factor) => fit.Kind switch
            {
                FormFactorKind.XRay => factor.XRay,
                FormFactorKind.Electron => factor.Electron ?? double.NaN,
                _ => factor.Shells[0].OfOrder(fit.Order),
            };
            double error = factors.Where(f => f.S <= fit.MaxS).Max(f => Math.Abs(fit.At(f.S) - Exact(f)));
            Assert.InRange(error, 0.5 * fit.MaxError, 1.01 * fit.MaxError);
            Assert.InRange(error, 0, fit.Kind == FormFactorKind.Magnetic ? 0.003 : 0.15);
        }
    }

    [Theory]
    [InlineData(4, 22.5)]
    [InlineData(6, 315)]
    public void HydrogenHasItsHighMoments(int power, double exact) =>
        Assert.Equal(exact, Atom.Parse("H").Solved().Orbitals[0].Moment(power) ?? 0, 1e-7 * exact);
}
