using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using static Hartree.Tests.Atoms.Properties.AtomPropertiesTests;

namespace Hartree.Tests.Atoms.Properties;

public class SpectrumTests
{
    [Theory]
    [InlineData(null, null, 13)]
    [InlineData(60.0, 1.0, 3)]
    [InlineData(300.0, null, 6)]
    public void LevelsOfHydrogenThatAreCalledBoundAreExact(double? box, double? step, int least)
    {
        var levels = Spectrum.Of(Solve("H", options: new() { Box = box, MaxStep = step }), "1s").Levels;
        Level[] bound = [.. levels.Where(level => level.Kind == LevelKind.Bound)];
        Assert.InRange(bound.Length, least, 20);
        Assert.All(bound, level => Assert.Equal(1, -2 * level.Energy * level.N * level.N, 3e-6));
        Assert.Contains(levels, level => level.Kind == LevelKind.Confined);
        Assert.Null(levels[^1].QuantumDefect);
        Assert.Equal(Math.Exp(-0.5) / Math.Sqrt(8), levels[1].At(1), 1e-6);
    }

    [Theory]
    [InlineData("Na", "3s", "4s")]
    [InlineData("Na", "1s", "4s")]
    [InlineData("Fe", "3d", "4d")]
    [InlineData("U", "7s", "8s")]
    [InlineData("F-", "2p", "3p")]
    public void AVariedOrbitalIsALevelOfItsOwnOperator(string species, string label, string next)
    {
        var result = Solve(species);
        var orbital = result.Orbitals.Single(o => o.Label == label);
        var levels = Spectrum.Of(result, label).Levels;
        Assert.Equal((label, next), (levels[0].Label, levels[1].Label));
        Assert.Equal(orbital.Energy, levels[0].Energy, 1e-9);
        Assert.Equal(orbital.At(orbital.MeanRadius), levels[0].At(orbital.MeanRadius), 1e-5);
    }

    [Theory]
    [InlineData("1s")]
    [InlineData("2s")]
    [InlineData("3d")]
    public void HydrogenObeysTheDipoleSumRule(string configuration)
    {
        var dipoles = DipoleTransitions.Of(Solve("H", configuration));
        Assert.Equal(1, dipoles.StrengthSum, 1e-7);
        var transitions = dipoles.Transitions;
        Assert.All(transitions, t => Assert.Equal(t.OscillatorStrength, t.VelocityStrength.GetValueOrDefault(), 1e-6));
    }

    [Fact]
    public void LymanAlphaAndThePolarisabilityAreExact()
    {
        var transitions = DipoleTransitions.Of(Solve("H")).Transitions;
        Assert.Equal("2p", transitions[0].Final.Label);
        Assert.Equal(8192.0 / 19683, transitions[0].OscillatorStrength, 1e-7);
        Assert.Equal(128 * Math.Sqrt(6) / 243, transitions[0].RadialIntegral, 1e-7);
        Assert.Equal(121.502, transitions[0].Nanometres!.Value, 1e-3);
        Assert.Equal(4.5, transitions.Sum(t => t.OscillatorStrength / (t.Energy * t.Energy)), 1e-6);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.9457)]
    public void TheSodiumLineJoinsTwoFrozenCoreSolutions(double polarizability)
    {
        var options = new AtomOptions
        {
            Start = Solve("Na+"),
            Polarization = polarizability > 0 ? new(polarizability, 1.5) : null,
        };
        var lower = Solve("Na", options: options with { Vary = ["3s"] });
        var upper = Solve("Na", "3p", options: options with { Vary = ["3p"] });
        Transition up = DipoleTransitions.Of(lower).Transitions[0];
        Transition down = DipoleTransitions.Of(upper).Transitions[0];
        double Integrand(int i) => 1e-4 * i * lower.Orbitals[^1].At(0.01 * i) * upper.Orbitals[^1].At(0.01 * i);
        double integral = Enumerable.Range(0, 6000).Sum(Integrand);
        Assert.Equal(("3p", "3s"), (up.Final.Label, down.Final.Label));
        Assert.Equal(upper.Energy - lower.Energy, up.Energy, 1e-8);
        Assert.Equal(integral, up.RadialIntegral, 1e-5);
        Assert.Equal(up.OscillatorStrength, -3 * down.OscillatorStrength, 1e-6);
        Assert.InRange(up.OscillatorStrength, 0.95, 1.05);
    }

    [Fact]
    public void ABasisWithNoWallIsJudgedAgainstCompleteSplines()
    {
        var atom = Atom.Parse("H");
        var solved = Solve("H");
        var basis = new Opaque(new SplineBasis(new BSplines([.. Enumerable.Range(0, 61).Select(i => (double)i)], 11)));
        var orbital = solved.Orbitals[0].Function;
        var result = AtomResult.Restore(atom, new(), basis, [orbital], solved.History, solved.Verdict);
        var spectrum = Spectrum.Of(result, "1s");
        Assert.Same(basis, spectrum.Basis);
        var boundLevels = spectrum.Levels.Where(level => level.Kind == LevelKind.Bound);
        Assert.Equal(["1s", "2s", "3s"], boundLevels.Select(level => level.Label));
        var toBoundLevels = DipoleTransitions.Of(result).Transitions.Where(t => t.Final.Kind == LevelKind.Bound);
        Assert.Equal(["2p", "3p"], toBoundLevels.Select(t => t.Final.Label));
    }

    [Theory]
    [InlineData("Ne", null, "no open subshell")]
    [InlineData("C", null, "2p2 open")]
    [InlineData("He", "1s 2p", "1s1 2p1 open")]
    public void DipolesOfAnyOtherStateAreRefused(string species, string? configuration, string cause)
    {
        var atom = Atom.Parse(species).In(configuration);
        var error = Assert.Throws<InputException>(() => new PropertyRequest { Dipoles = true }.Validate(atom));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("3p")]
    [InlineData("")]
    [InlineData("1p")]
    public void OnlyAnOccupiedOrbitalHasASpectrum(string label)
    {
        var request = new PropertyRequest { Spectra = [label] };
        var error = Assert.Throws<InputException>(() => request.Validate(Atom.Parse("Na")));
        Assert.Contains("1s, 2s, 2p, 3s", error.Message);
    }

    // Splines that the code under test cannot recognise as such.
    private sealed class Opaque(ScalarBasis inner) : ScalarBasis(inner.Grid)
    {
        public override string Description => "opaque";

        public override int Size(int l) => inner.Size(l);

        public override void Tabulate(
            int l, ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope) =>
            inner.Tabulate(l, coefficients, value, slope);

        public override void Project(int l, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result) =>
            inner.Project(l, f, g, result);

        public override void LocalOperator(int l, ReadOnlySpan<double> potential, Matrix result) =>
            inner.LocalOperator(l, potential, result);

        public override RadialFunction Function(int l, ReadOnlySpan<double> coefficients) =>
            inner.Function(l, coefficients);
    }
}
