using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Tests.Molecules.Symmetry;

namespace Hartree.Tests.Molecules.Routes;

public class FittedEnergyTests
{
    private const string Amidogen = "N 0 0 0; H 0 0.802 0.637; H 0 -0.802 0.637";

    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;
    private static readonly MoleculeOptions Fitted = new() { Integrals = IntegralRoute.Fitted, Starts = 0 };

    // From PySCF's density_fit, converged to 1e-12.
    [Theory]
    [InlineData(Shapes.Water, 1, Method.Rhf, "cc-pVDZ", null, -76.0267611902)]
    [InlineData(Shapes.Water, 1, Method.Rhf, "cc-pVTZ", "cc-pVTZ-JKFIT", -76.0571544804)]
    [InlineData(Amidogen, 2, Method.Uhf, "def2-SVP", null, -55.5174279726)]
    [InlineData(Amidogen, 2, Method.Rohf, "def2-SVP", "def2-svp-jkfit", -55.5132197627)]
    [InlineData("O 0 0 0; O 0 0 1.208", 3, Method.Rohf, "cc-pVDZ", "cc-pVQZ-JKFIT", -149.6079789578)]
    [InlineData("He 0 0 0; @Ne 0 0 1.5", 1, Method.Rhf, "cc-pVDZ", null, -2.8552599403)]
    [InlineData("H 0 0 0", 2, Method.Uhf, "cc-pVDZ", null, -0.4992784034)]
    public void EnergiesMatchPyScf(
        string geometry, int multiplicity, Method method, string basis, string? auxiliary, double energy)
    {
        var molecule = new Molecule(GeometryFile.Parse(geometry).Nuclei, 0, multiplicity);
        var set = auxiliary is null ? null : GaussianBasis.Named(auxiliary);
        var options = Fitted with { Method = method, AuxiliaryBasis = set, Stability = Stability.Off };
        var result = molecule.Solve(GaussianBasis.Named(basis), options, cancellationToken: Token);
        Assert.True(result.Converged);
        Assert.Equal(energy, result.Energy, 5e-9);
        Assert.Equal(set?.Name ?? "def2-universal-JKFIT", result.AuxiliaryBasis);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(400_000, 2)]
    public void BatchesGiveTheStoredResult(long memory, int threads)
    {
        var stored = Solve(Amidogen, "6-31G*", Fitted);
        var batched = Solve(Amidogen, "6-31G*", Fitted with { IntegralMemory = memory, Threads = threads });
        Assert.Contains("stored", stored.Findings.Integrals);
        Assert.Contains("in batches", batched.Findings.Integrals);
        Assert.Equal(stored.Energy, batched.Energy, 1e-11);
        Assert.Equal(stored.Findings.HessianEigenvalue ?? 0, batched.Findings.HessianEigenvalue ?? 1, 1e-7);
    }

    [Theory]
    [InlineData(IntegralRoute.Fitted)]
    [InlineData(IntegralRoute.Anchored)]
    public void AThreadCountGivesTheSameDigits(IntegralRoute route)
    {
        var options = new MoleculeOptions { Integrals = route, Threads = 2 };
        var first = Solve(Shapes.Ethylene, "6-31G", options);
        var second = Solve(Shapes.Ethylene, "6-31G", options);
        Assert.Equal(first.History.Select(step => step.Energy), second.History.Select(step => step.Energy));
        Assert.Equal(first.Findings.HessianEigenvalue, second.Findings.HessianEigenvalue);
    }

    [Theory]
    [InlineData(1, 1e-10)]
    [InlineData(1 + 1e-9, 1e-8)]
    public void RepeatedFunctionsAreRemovedFromTheFit(double factor, double within)
    {
        var plain = GaussianBasis.Named("def2-universal-JKFIT");
        ContractedGaussian Copy(ContractedGaussian f) =>
            f with { Exponents = [.. f.Exponents.Select(a => factor * a)] };
        var doubled = new GaussianBasis("doubled", false, e => [.. plain.Of(e), .. plain.Of(e).Select(Copy)]);
        var result = Solve(Shapes.Water, "6-31G", Fitted with { AuxiliaryBasis = doubled, Gradient = true });
        Assert.True(result.Converged);
        Assert.Contains("113 auxiliary functions (113 more removed", result.Findings.Integrals);
        var single = Solve(Shapes.Water, "6-31G", Fitted with { Gradient = true });
        Assert.Equal(single.Energy, result.Energy, within);
        Assert.Equal(0, single.Gradient![0].Minus(result.Gradient![0]).Length, 1e-7);
    }

    [Fact]
    public void CloseGhostsDoNotUpsetTheFit()
    {
        const string geometry = "F 0 0 0; H 0 0 0.92; @F 0 0.02 0; @F 0.02 0 0; @F 0 0 -0.02";
        var exact = Solve(geometry, "6-31G", new() { Integrals = IntegralRoute.Stored });
        var fitted = Solve(geometry, "6-31G", Fitted);
        var anchored = Solve(geometry, "6-31G", new() { Integrals = IntegralRoute.Anchored });
        Assert.True(exact.Converged && fitted.Converged && anchored.Converged);
        Assert.Contains("removed as nearly dependent", fitted.Findings.Integrals);
        Assert.Equal(exact.Energy, fitted.Energy, 1e-4);
        Assert.Equal(exact.Energy, anchored.Energy, 1e-8);
    }

    [Theory]
    [InlineData("I 0 0 0; H 0 0 1.61", "6-311G**", "I", 1e-4)]
    [InlineData("I 0 0 0; I 0 0 2.67", "STO-3G", "I", 1e-3)]
    [InlineData("Xe 0 0 0", "3-21G", "Xe", 2e-4)]
    [InlineData("Ag 0 0 0; H 0 0 1.62", "3-21G", "Ag", 2e-4)]
    [InlineData("Cs 0 0 0; F 0 0 2.35", "3-21G", "Cs", 5e-4)]
    public void GeneratedFunctionsFitAllElectronAtoms(string geometry, string basis, string element, double within)
    {
        var exact = Solve(geometry, basis, new() { Integrals = IntegralRoute.Stored, Stability = Stability.Off });
        var fitted = Solve(geometry, basis, Fitted with { Start = exact, Stability = Stability.Off });
        Assert.True(fitted.Converged);
        Assert.EndsWith($"with generated functions for {element}", fitted.AuxiliaryBasis);
        Assert.Equal(exact.Energy, fitted.Energy, within);
    }

    [Fact]
    public void NoBuiltInFitIsTakenForTooSmall()
    {
        foreach (var set in BasisLibrary.ForFitting.Select(set => set.ToBasis()))
        {
            var copy = new GaussianBasis("copy", false, set.Of);
            var elements = set.Elements.Where(element => element.Number <= 36);
            var molecule = new Molecule(elements.Select(e => new Nucleus(e.Number, new(0, 0, 5 * e.Number))));
            Assert.Empty(AuxiliaryBasis.Warnings(molecule, copy));
        }
    }

    [Theory]
    [InlineData(Shapes.Water, "STO-3G", "O, H")]
    [InlineData(Shapes.Water, "cc-pV5Z", "O")]
    public void OrbitalSetsAreTooSmall(string geometry, string set, string elements)
    {
        var result = Solve(geometry, "STO-3G", Fitted with { AuxiliaryBasis = GaussianBasis.Named(set) });
        Assert.Contains(result.Warnings, warning => warning.Contains($"too small for {elements}, so"));
    }

    [Fact]
    public void AValenceFitIsRefusedForAnAllElectronAtom()
    {
        var options = Fitted with { AuxiliaryBasis = GaussianBasis.Named("unc-def2-universal-JKFIT") };
        var error = Assert.Throws<InputException>(() => Solve("I 0 0 0; H 0 0 1.61", "STO-3G", options));
        Assert.Contains("tight enough for the core of I", error.Message);
    }

    [Fact]
    public void AFittingSetIsNoOrbitalBasis()
    {
        var error = Assert.Throws<InputException>(() => Solve(Shapes.Water, "cc-pVTZ-JKFIT", new()));
        Assert.Contains("made for fitting", error.Message);
    }

    private static MoleculeResult Solve(string geometry, string basis, MoleculeOptions options) =>
        GeometryFile.Parse(geometry).Solve(GaussianBasis.Named(basis), options, cancellationToken: Token);
}
