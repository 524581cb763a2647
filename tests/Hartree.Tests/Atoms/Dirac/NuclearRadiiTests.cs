using Hartree.Atoms;
using Hartree.Chemistry;

namespace Hartree.Tests.Atoms.Dirac;

public class NuclearRadiiTests
{
    // Angeli and Marinova, At. Data Nucl. Data Tables 99, 69.
    [Theory]
    [InlineData("H", 1, 0.8783)]
    [InlineData("C", 12, 2.4702)]
    [InlineData("Fe", 56, 3.7377)]
    [InlineData("Hg", 202, 5.4648)]
    [InlineData("U", 238, 5.8571)]
    public void TheMainIsotopeHasItsMeasuredRadius(string symbol, int massNumber, double radius)
    {
        var element = Atom.Parse(symbol).Species.Element;
        Assert.Equal(massNumber, NuclearRadii.MainMassNumber(element));
        string source = $"Angeli and Marinova's for {symbol}-{massNumber}";
        Assert.Equal((radius, source), NuclearRadii.Of(element, massNumber));
    }

    [Theory]
    [InlineData("Og", 294, 6.1289)]
    [InlineData("Fe", 55, 3.7493)]
    [InlineData("Li", 10, 2.3711)]
    public void OtherIsotopesFollowTheFormula(string symbol, int massNumber, double expected)
    {
        var (radius, source) = NuclearRadii.Of(Atom.Parse(symbol).Species.Element, massNumber);
        Assert.Equal(expected, radius, 1e-4);
        Assert.StartsWith("0.836 A^(1/3) + 0.570", source);
    }

    [Fact]
    public void EveryRadiusBeyondOxygenIsNearTheFormulas()
    {
        int measured = 0;
        for (int z = 1; z <= 118; z++)
        {
            var element = Atom.Parse($"{z}").Species.Element;
            for (int massNumber = z; massNumber <= 3 * z + 3; massNumber++)
            {
                var (radius, source) = NuclearRadii.Of(element, massNumber);
                measured += source.StartsWith("Angeli", StringComparison.Ordinal) ? 1 : 0;
                Assert.True(z <= 8 || Math.Abs(radius - 0.836 * Math.Cbrt(massNumber) - 0.570) < 0.35, source);
            }
        }
        Assert.Equal(908, measured);
    }
}
