using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;

namespace Hartree.Tests.Atoms.Properties;

public class AtomPropertiesTests
{
    private const double AlphaSquared = Units.RoundedAlpha * Units.RoundedAlpha;

    internal static AtomResult Solve(
        string species, string? configuration = null, string? term = null, AtomOptions? options = null)
    {
        var atom = Atom.Parse(species).In(configuration, term);
        return atom.Solve(options, cancellationToken: TestContext.Current.CancellationToken);
    }

    [Theory]
    [InlineData("H", "1s", 1)]
    [InlineData("H", "2p", 1)]
    [InlineData("Ne9+", "3s", 10)]
    [InlineData("Ne9+", "4d", 10)]
    public void OneElectronHasTheExactProperties(string species, string configuration, double z)
    {
        var result = Solve(species, configuration, options: new() { Precision = Precision.High });
        var properties = AtomProperties.Of(result);
        var orbital = Assert.Single(properties.Orbitals);
        double n = orbital.Orbital.N;
        double l = orbital.Orbital.L;
        double scale = AlphaSquared * Math.Pow(z, 4) / (2 * n * n * n);
        Assert.Equal(-z * z / (2 * n * n), orbital.OneElectronEnergy, 1e-10);
        Assert.Equal(0, orbital.Screening, 1e-7);
        Assert.Equal(1, orbital.CuspRatio!.Value, 1e-5);
        Assert.True(orbital.LeadingCoefficient > 0);
        Assert.Equal(l == 0 ? Math.Pow(z / n, 3) / Math.PI : 0, orbital.DensityAtNucleus, 1e-7);
        Assert.Equal(l == 0 ? 0 : 1 / (l * (l + 0.5) * (l + 1)), orbital.SpinOrbit.GetValueOrDefault() / scale, 1e-8);
        Assert.Equal(0.75 / n - 1 / (l + 0.5) + (l == 0 ? 1 : 0), properties.RelativisticShift / scale, 1e-8);
    }

    // The N example of BSR_HF (Zatsarinny and Froese Fischer), and the orbital table that ATSP's HF prints for it.
    [Fact]
    public void NitrogenMatchesThePublishedRun()
    {
        var properties = AtomProperties.Of(Solve("N", term: "av"));
        Assert.Equal(-54.32329459, properties.Result.Energy + properties.RelativisticShift, 3e-8);
        Assert.Equal(-44.73398626, properties.CoreEnergy, 1e-7);
        var p = properties.Orbitals[2];
        Assert.Equal(-4.770701, p.OneElectronEnergy, 2e-6);
        Assert.Equal(3.544, p.Screening, 1e-3);
        Assert.Equal(9.781391, p.LeadingCoefficient!.Value, 1e-4);
        Assert.Equal(98.230, properties.Orbitals[0].DensityAtNucleus, 1e-3);
        Assert.True(properties.Orbitals[0].MaxRadius < p.MaxRadius);
        Assert.InRange(Math.Abs(p.Orbital.At(p.MaxRadius)), 0, 1e-6);
    }

    // Printed by ATSP's HF (Gaigalas and Froese Fischer), with its default settings.
    // It leaves out exchange with another open subshell, so each of these is the only open one.
    [Theory]
    [InlineData("B", null, null, "2p", 4.6122210e-5)]
    [InlineData("C", null, null, "2p", 1.4554069e-4)]
    [InlineData("F", null, null, "2p", 1.2142793e-3)]
    [InlineData("Fe", null, null, "3d", 1.9011870e-3)]
    [InlineData("Pr", null, null, "4f", 3.7359109e-3)]
    public void SpinOrbitParametersMatchAtsp(
        string species, string? configuration, string? term, string label, double zeta)
    {
        var properties = AtomProperties.Of(Solve(species, configuration, term));
        var orbital = properties.Orbitals.Single(o => o.Orbital.Label == label);
        Assert.Equal(1, orbital.SpinOrbit!.Value / zeta, 1e-5);
    }

    [Fact]
    public void AnElectronIsNotScreenedByItselfInAnotherConfiguration()
    {
        var hydrogen = Atom.Parse("H");
        var ground = hydrogen.StateOf("1s", null);
        var excited = hydrogen.StateOf("2p", null);
        var mean = new Atom(hydrogen.Species, [new(ground, 0.5), new(excited, 0.5)]);
        var result = mean.Solve(cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal(1, AtomProperties.Of(result).Orbitals[1].SpinOrbit!.Value / (AlphaSquared / 48), 1e-6);
        Assert.Equal(1, Spectrum.Of(result, "2p").Charge);
        Assert.Contains("mean of several", Assert.Throws<InputException>(() => DipoleTransitions.Of(result)).Message);
    }

    [Theory]
    [InlineData("Fe", null, null)]
    [InlineData("V", "3d3 4s2", "2D")]
    [InlineData("C", "2s1.5 2p2.5", "av")]
    public void TheEnergyExpressionSumsToTheEnergy(string species, string? configuration, string? term)
    {
        var result = Solve(species, configuration, term);
        var properties = AtomProperties.Of(result);
        double sum = properties.Orbitals.Sum(o => o.Orbital.Occupation * o.OneElectronEnergy)
            + properties.SlaterIntegrals.Sum(t => t.Coefficient * t.Value);
        Assert.Equal(result.Energy, sum, 1e-9);
        Assert.Equal(result.Energy, properties.EnergyOf(result.Orbitals.Select(o => o.Label)), 1e-9);
    }

    [Theory]
    [InlineData("7i")]
    [InlineData("13q")]
    public void ASeriesThatIsNoiseIsLeftOut(string configuration)
    {
        var orbital = AtomProperties.Of(Solve("H", configuration)).Orbitals[0];
        Assert.Null(orbital.Cusp);
        Assert.Null(orbital.LeadingCoefficient);
    }

    [Fact]
    public void TheReportHoldsWhatWasAskedFor()
    {
        var result = Solve("Li");
        Assert.Empty(PropertyReport.Of(AtomProperties.Of(result)));
        var request = new PropertyRequest
        {
            Orbitals = true,
            SlaterIntegrals = true,
            Spectra = ["1s", "2S"],
            Dipoles = true,
        };
        Section[] sections = [.. PropertyReport.Of(AtomProperties.Of(result, request))];
        Assert.Equal(5, sections.OfType<Heading>().Count());
        var tables = sections.OfType<Table>();
        Assert.All(tables, table => Assert.All(table.Rows, row => Assert.Equal(table.Columns.Count, row.Length)));
    }
}
