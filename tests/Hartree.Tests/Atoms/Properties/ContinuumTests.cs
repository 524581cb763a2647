using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Properties.Waves;
using Hartree.Numerics.Functions;

namespace Hartree.Tests.Atoms.Properties;

public class ContinuumTests
{
    private const double ElectronVolt = 1 / 27.211386245988;

    // 2π²α a₀², in megabarns: the cross section per unit of df/dE.
    private const double PerStrength = 2 * Math.PI * Math.PI / 137.035999084 * 28.0028520;

    // Static exchange, as Duxler, Poe and LaBahn give it (Phys. Rev. A 4, 1935).
    [Theory]
    [InlineData(0, 0.5, 2.436)]
    [InlineData(0, 1.0, 1.890)]
    [InlineData(1, 1.0, 0.183)]
    public void HeliumHasItsStaticExchangePhaseShifts(int l, double momentum, double expected) =>
        Assert.Equal(expected, ContinuumOrbital.Of(Atom.Parse("He").Solved(), l, momentum)[0].PhaseShift, 1e-3);

    [Fact]
    public void APhaseShiftDoesNotDependOnTheGridOrTheBasis()
    {
        var neon = Atom.Parse("Ne");
        double alone = ContinuumOrbital.Of(neon.Solved(), 2, 0.7)[0].PhaseShift;
        Assert.Equal(alone, ContinuumOrbital.Of(neon.Solved(), 2, 0.7, 20)[0].PhaseShift, 1e-7);
        var laguerre = neon.Solved(new AtomOptions { Basis = AtomicBasis.Laguerre() });
        Assert.Equal(alone, ContinuumOrbital.Of(laguerre, 2, 0.7)[0].PhaseShift, 1e-5);
    }

    [Theory]
    [InlineData("3s", 0)]
    [InlineData("3p", 1)]
    public void QuantumDefectsRunIntoThePhaseShiftAtThreshold(string orbital, int l)
    {
        var core = Atom.Parse("Na+").Solved();
        var atom = Atom.Parse("Na").In(orbital).Solved(new AtomOptions { Start = core, Vary = [orbital] });
        var levels = Spectrum.Of(atom, orbital).Levels;
        double Defect(int i) => levels[i].QuantumDefect.GetValueOrDefault();
        double slope = (Defect(9) - Defect(7)) / (levels[9].Energy - levels[7].Energy);
        double atThreshold = Defect(9) - slope * levels[9].Energy;
        Assert.Equal(atThreshold % 1, ContinuumOrbital.Of(core, l, 0.0)[0].PhaseShift / Math.PI, 2e-5);
    }

    [Fact]
    public void AWaveIsNormalisedInEnergyAndOrthogonalToTheAtom()
    {
        const double K = 0.8;
        var beryllium = Atom.Parse("Be").Solved();
        var wave = ContinuumOrbital.Of(beryllium, 0, K)[0];
        foreach (double r in new[] { 18, 25, 300.0 })
            Assert.Equal(Math.Sqrt(2 / (Math.PI * K)) * Math.Sin(K * r + wave.PhaseShift), wave.At(r), 1e-4);
        var radii = Enumerable.Range(1, 5000).Select(i => 0.004 * i);
        Assert.Equal(0, 0.004 * radii.Sum(r => wave.At(r) * beryllium.Orbitals[1].At(r)), 1e-5);
    }

    [Fact]
    public void APolarisedCoreGivesTheThresholdLawOfItsTail()
    {
        // tan δ = π α k² / ((2l + 3)(2l + 1)(2l − 1)): O'Malley, Spruch and Rosenberg, J. Math. Phys. 2, 491.
        var helium = Atom.Parse("He").Solved(new AtomOptions { Polarization = new(1.38, 1) });
        Assert.Equal(1, ContinuumOrbital.Of(helium, 3, 0.1)[0].PhaseShift / (Math.PI * 1.38 * 0.01 / 315), 5e-3);
    }

    [Theory]
    [InlineData("H", 1, 13.61)]
    [InlineData("H", 1, 200)]
    [InlineData("H", 1, 5000)]
    [InlineData("Fe25+", 26, 20000)]
    public void OneElectronHasStobbesCrossSection(string species, int z, double electronVolts)
    {
        double ratio = electronVolts * ElectronVolt / (0.5 * z * z);
        double k = Math.Sqrt(ratio - 1);
        double exact = PerStrength * 256 / (3 * z * z * Math.Pow(ratio, 4))
            * Math.Exp(-4 * Math.Atan(k) / k) / (1 - Math.Exp(-2 * Math.PI / k));
        var point = Photoionization.Of(Atom.Parse(species).Solved(), "1s", electronVolts * ElectronVolt).Points[0];
        Assert.Equal(1, point.LengthMegabarns / exact, 1e-5);
        Assert.Equal(1, point.VelocityMegabarns / exact, 1e-5);
        Assert.Equal(2, point.Beta);
    }

    [Fact]
    public void LinesAndContinuumOfOneElectronSumToOne()
    {
        // The lines beyond the last are the continuum carried below the threshold, and far out σ falls as ω^(−7/2).
        var atom = Atom.Parse("H").In("2p").Solved();
        var lines = DipoleTransitions.Of(atom).Transitions.Where(line => line.Final.N <= 12);
        var rule = new GaussLegendre(24);
        double[] energies = [.. rule.Nodes.Select(x => 0.125 * Math.Exp(6 * x))];
        var points = Photoionization.Of(atom, "2p", [0.125 + 1e-9, .. energies]).Points;
        double continuum = 0;
        for (int i = 0; i < energies.Length; i++)
            continuum += 6 * rule.Weights[i] * energies[i] * points[i + 1].LengthMegabarns / PerStrength;
        double furtherLines = 1.045 * points[0].LengthMegabarns / PerStrength / (2 * 12.5 * 12.5);
        Assert.Equal(1, lines.Sum(line => line.OscillatorStrength) + furtherLines + continuum, 3e-4);
    }

    [Fact]
    public void TheAsymmetryOfHydrogens2pIsExact()
    {
        // With x = k², the closed form is β = 16/(11 + 12x).
        var points = Photoionization.Of(Atom.Parse("H").In("2p").Solved(), "2p", 0.125 + 1e-9, 0.625).Points;
        Assert.Equal(16.0 / 11, points[0].Beta.GetValueOrDefault(), 1e-6);
        Assert.Equal(16.0 / 23, points[1].Beta.GetValueOrDefault(), 1e-6);
    }

    [Theory]
    [InlineData("Ar", "3p", "3d")]
    [InlineData("Zn", "3d", "4f")]
    [InlineData("Zn", "3d", "4p")]
    [InlineData("Be", "2s", "2p")]
    public void FromAClosedSubshellTheFieldIsThatOfTheSingletP(string species, string hole, string free)
    {
        var atom = Atom.Parse(species).Solved();
        var orbital = atom.Orbitals.Single(own => own.Label == hole);
        Assert.True(Subshell.TryParse(free, out var excited));
        var field = new ChannelField(atom, excited.L, orbital);
        var configuration = new Configuration([new(orbital.Subshell, orbital.Occupation - 1), new(excited, 1)]);
        var expected = Coupling.Of(configuration, "1P").Terms.Where(term => term.Integral.B == excited);
        foreach (var (integral, coefficient) in expected)
        {
            var terms = integral.IsExchange ? field.Exchange : field.Direct;
            var term = terms.Single(own => own.Orbital == orbital && own.K == integral.K);
            Assert.Equal(coefficient, term.Coefficient, 1e-12);
        }
    }

    // Measured near 48 eV. Hartree–Fock has it a few eV higher (Kennedy and Manson, Phys. Rev. A 5, 227).
    [Fact]
    public void Argon3pHasItsCooperMinimum()
    {
        double[] energies = [.. Enumerable.Range(30, 60).Select(eV => eV * ElectronVolt)];
        var points = Photoionization.Of(Atom.Parse("Ar").Solved(), "3p", energies).Points;
        Assert.InRange(points.MinBy(p => p.LengthMegabarns)?.PhotonEnergy / ElectronVolt ?? 0, 50, 60);
        Assert.InRange(points.MinBy(p => p.VelocityMegabarns)?.PhotonEnergy / ElectronVolt ?? 0, 47, 55);
        Assert.InRange(points[0].LengthMegabarns / points.Min(p => p.LengthMegabarns), 50, 200);
    }

    [Fact]
    public void APhotonBelowTheThresholdGivesZeroWithANote()
    {
        var result = Photoionization.Of(Atom.Parse("Ne").Solved(), "2p", 0.5);
        Assert.Equal(0, result.Points[0].LengthMegabarns);
        Assert.Null(result.Points[0].Beta);
        Assert.Contains("23.14", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void ACrossSectionLostInTheOrbitalsErrorDrawsAWarning()
    {
        var atom = Atom.Parse("H").In("5g").Solved();
        Assert.Empty(Photoionization.Of(atom, "5g", 0.2).Warnings);
        Assert.Single(Photoionization.Of(atom, "5g", 10).Warnings);
    }

    [Fact]
    public void WhatLiesPastTheLimitsIsRefused()
    {
        var helium = Atom.Parse("He").Solved();
        var error = Assert.Throws<InputException>(() => ContinuumOrbital.Of(helium, 0, 1e4));
        Assert.Contains("Expected at most k", error.Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => ContinuumOrbital.Of(helium, 0, 0.0));
        Assert.Throws<InputException>(() => ContinuumOrbital.Of(helium, 13, 1.0));
        Assert.Throws<InputException>(() => Photoionization.Of(helium, "2p", 1.0));
        Assert.Throws<InputException>(() => Photoionization.Of(helium, "1s", -1.0));
        Assert.Throws<InputException>(() => Photoionization.Of(Atom.Parse("He").WithDirac().Solved(), "1s", 1.0));
    }
}
