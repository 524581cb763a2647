using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial;
using Hartree.Formats;

namespace Hartree.Tests.Atoms;

public class WatsonSphereTests
{
    private static readonly AtomOptions Oxide = new() { Watson = new(2, 2.66) };

    [Theory]
    [InlineData(false, 14)]
    [InlineData(false, 100)]
    [InlineData(true, 14)]
    public void ASphereOutsideTheAtomOnlyShiftsItsEnergy(bool isDirac, double radius)
    {
        var neon = Species("Ne", isDirac);
        var enclosed = neon.Solved(new() { Watson = new(2, radius) });
        Assert.Equal(neon.Solved().Energy - 10 * 2 / radius, enclosed.Energy, 1e-8);
        Assert.Equal(-10 * 2 / radius, enclosed.Parts.Watson, 1e-10);
        Assert.Equal(enclosed.Energy, enclosed.Parts.Kinetic + enclosed.Parts.Potential, 1e-9);
    }

    [Fact]
    public void ATinySphereAddsItsChargeToTheNucleus()
    {
        // The shell misses ∫ ρ (1/r − 1/R) d³r = (2π/3) ρ(0) R² within it, and ρ(0) = 8/π for Z = 2.
        const double Radius = 1e-3;
        var sphere = new AtomOptions { Watson = new(1, Radius) };
        Assert.Equal(-2 + 16.0 / 3 * Radius * Radius, Atom.Parse("H").Solved(sphere).Energy, 2e-8);
        var inSphere = AtomProperties.Of(Atom.Parse("B").Solved(sphere));
        var heavier = AtomProperties.Of(Atom.Parse("B").WithNuclearCharge(6).Solved());
        Assert.Equal(1, inSphere.Orbitals[2].SpinOrbit / heavier.Orbitals[2].SpinOrbit ?? 0, 1e-4);
        Assert.Equal(1, inSphere.RelativisticShift / heavier.RelativisticShift, 2e-2);
    }

    [Theory]
    [InlineData("O2-", 1, 2.66, false)]
    [InlineData("N3-", 3, 2.8, false)]
    [InlineData("S2-", 2, 3.48, false)]
    [InlineData("Se2-", 1, 3.74, false)]
    [InlineData("Mg2+", -2, 1.4, false)]
    [InlineData("O2-", 2, 2.66, true)]
    public void BothPrecisionsAgree(string species, double charge, double radius, bool isDirac)
    {
        var options = new AtomOptions { Watson = new(charge, radius) };
        var normal = Species(species, isDirac).Solved(options);
        var high = Species(species, isDirac).Solved(options with { Precision = Precision.High });
        Assert.Equal(high.Energy, normal.Energy, 1e-8);
        Assert.Equal(-2, high.VirialRatio, 1e-9);
    }

    [Fact]
    public void AnAnalyticBasisIntegratesAcrossTheSphere()
    {
        // For P = 2r e^(−r), ⟨1/max(r, R)⟩ = 1/R − (1 + 1/R) e^(−2R).
        const double Radius = 1.3;
        var basis = AtomicBasis.Of([new AnalyticFunction(FunctionKind.Slater, N: 1, L: 0, Exponent: 1)]);
        var result = Atom.Parse("H").Solved(new() { Basis = basis, Watson = new(1, Radius) });
        Assert.Equal(-0.5 - 1 / Radius + (1 + 1 / Radius) * Math.Exp(-2 * Radius), result.Energy, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASavedStateKeepsItsSphere(bool isDirac)
    {
        var result = Species("O2-", isDirac).Solved(Oxide);
        string text = SavedState.Render(result);
        var loaded = SavedState.ParseAtom(text, "x");
        Assert.Contains("\"format_version\": 3,", text);
        Assert.Equal(Oxide.Watson, loaded.Options.Watson);
        Assert.Equal(result.Energy, loaded.Energy, 1e-10);
    }

    [Fact]
    public void WhatNeedsAFreeAtomIsRefused()
    {
        var result = Atom.Parse("Li").Solved(Oxide);
        Action[] calls =
        [
            () => Spectrum.Of(result, "2s"), () => DipoleTransitions.Of(result), () => LocalEnergy.Of(result),
            () => ContinuumOrbital.Of(result, 0, 0.5), () => Photoionization.Of(result, "2s", 2),
        ];
        Assert.All(calls, call => Assert.Contains("--watson", Assert.Throws<InputException>(call).Message));
    }

    private static Atom Species(string name, bool isDirac) => isDirac ? Atom.Parse(name).WithDirac() : Atom.Parse(name);
}
