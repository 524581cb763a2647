using Hartree.Atoms;
using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Tests.Atoms;

namespace Hartree.Tests.Chemistry;

public sealed class GaussianBasisTests
{
    // PySCF 2.14, with the sets of the Basis Set Exchange 0.12.
    [Theory]
    [InlineData("H", "cc-pVTZ", -0.4998098113)]
    [InlineData("He", "cc-pVQZ", -2.8615142272)]
    [InlineData("N", "cc-pVTZ", -54.3973578451)]
    [InlineData("Ne", "cc-pVQZ", -128.5434696591)]
    [InlineData("Zn", "cc-pVDZ", -1777.8466552079)]
    public void AtomsHaveTheirKnownEnergies(string atom, string name, double energy) =>
        Assert.Equal(energy, Energy(atom, GaussianBasis.Named(name)), 2e-9);

    [Fact]
    public void OnlyCartesianDFunctionsLowerNeon()
    {
        var polarised = GaussianBasis.Named("6-31G*");
        double plain = Energy("Ne", GaussianBasis.Named("6-31G"));
        Assert.Equal(plain, Energy("Ne", polarised.WithCartesian(false)), 1e-10);
        Assert.InRange(plain - Energy("Ne", polarised), 1e-4, 1e-3);
    }

    [Theory]
    [InlineData("6-31g(d)", "6-31G*", true)]
    [InlineData("631GS", "6-31G*", true)]
    [InlineData("6-31+G(d, p)", "6-31+G**", true)]
    [InlineData("6-311ppg_3df_3pd_", "6-311++G(3df,3pd)", false)]
    [InlineData("4–31G", "4-31G", true)]
    [InlineData("sto3g", "STO-3G", false)]
    [InlineData("AUG_CC_PVTZ", "aug-cc-pVTZ", false)]
    [InlineData("def2svp", "def2-SVP", false)]
    [InlineData("def2-sv(p)", "def2-SV(P)", false)]
    [InlineData("def2-sv_p_", "def2-SV(P)", false)]
    [InlineData("UNC_6-31gs", "unc-6-31G*", true)]
    [InlineData("augccpvtzpp", "aug-cc-pVTZ-PP", false)]
    [InlineData("LanL2DZ", "LANL2DZ", false)]
    [InlineData("Stuttgart RSC Segmented + ECP", "Stuttgart-RSC-Segmented", false)]
    [InlineData("stuttgart_rsc", "Stuttgart-RSC-1997", false)]
    [InlineData("pcseg1", "pcseg-1", false)]
    public void UsualSpellingsAreKnown(string typed, string name, bool cartesian)
    {
        var basis = GaussianBasis.Named(typed);
        Assert.Equal((name, cartesian), (basis.Name, basis.IsCartesian));
    }

    [Theory]
    [InlineData("cc-pVDX", "H", "Did you mean 'cc-pVDZ'?")]
    [InlineData("unc-cc-pVDX", "H", "Did you mean 'unc-cc-pVDZ'?")]
    [InlineData("unc-cc-pVDZ-PP", "Rb", "it covers H-Ar, Ca-Kr, Y-Xe, Hf-Rn")]
    [InlineData("def2-SVPD", "Ce", "no functions for Ce")]
    [InlineData("", "H", "Unknown basis")]
    [InlineData("4-31G", "Xe", "no functions for Xe; it covers H-Ne, P-Cl")]
    [InlineData("6-31+G*", "Fe", "no functions for Fe")]
    [InlineData("Stuttgart RSC 1997", "O", "--basis O=NAME")]
    public void WhatIsNotThereIsRefused(string name, string element, string cause)
    {
        var error = Assert.Throws<InputException>(() => GaussianBasis.Named(name).Of(Element.Parse(element)));
        Assert.Contains(cause, error.Message);
    }

    // From the papers that the sets cite.
    [Theory]
    [InlineData("6-31G**", "H", 1, 1.1)]
    [InlineData("6-31G*", "C", 2, 0.8)]
    [InlineData("6-31+G", "O", 1, 0.0845)]
    [InlineData("6-31++G", "H", 0, 0.036)]
    [InlineData("6-311G*", "C", 2, 0.626)]
    [InlineData("6-311G(2df,2pd)", "O", 3, 1.4)]
    [InlineData("cc-pVDZ", "O", 2, 1.185)]
    [InlineData("aug-cc-pVDZ", "O", 2, 0.332)]
    public void TheOutermostExponentsAreThePublishedOnes(string name, string element, int l, double exponent) =>
        Assert.Equal([exponent], GaussianBasis.Named(name).Of(Element.Parse(element)).Last(f => f.L == l).Exponents);

    [Fact]
    public void EverySetIsFoundByItsNameAndHasCitations()
    {
        foreach (var set in BasisLibrary.All)
        {
            Assert.Equal(set.Name, GaussianBasis.Named(set.Name).Name);
            Assert.NotEmpty(set.Citations.ToArray());
            Assert.NotEmpty(set.ToBasis().Of(set.Elements.Last()));
        }
    }

    [Fact]
    public void EveryElementOfEverySetCanHoldA1sElectron()
    {
        foreach (var set in BasisLibrary.All.Where(set => set.Name == set.Family))
        {
            var basis = set.ToBasis();
            var allElectron = set.Elements.Except(set.ElementsWithPotential);
            Assert.DoesNotContain(allElectron, element => CoreFunctions.AreMissing(element, basis.Of(element)));
        }
    }

    // PySCF 2.14, with the sets of the Basis Set Exchange 0.12.
    [Theory]
    [InlineData("Y 0 0 0; H 0 0 1.9", 2, "STO-3G", 28, -3297.42299845)]
    [InlineData("Cu 0 0 0; H 0 0 1.63", 0, "3-21G", 31, -1631.35589120)]
    [InlineData("K 0 0 0; H 0 0 2.34", 0, "6-31G", 31, -599.64692978)]
    [InlineData("Zn 0 0 0; H 0.6 0.8 1.1", 1, "6-31G*", 38, -1777.75129688)]
    [InlineData("Li 0 0 0; H 0 0 1.6", 0, "aug-cc-pVDZ", 32, -7.98416757)]
    public void HydridesHaveTheirKnownEnergies(string geometry, int charge, string name, int size, double energy)
    {
        var result = Molecules.MoleculeResultTests.Solve(geometry, name, charge, new() { Stability = Stability.Off });
        Assert.Equal(size, result.System.Basis.Size);
        Assert.Equal(energy, result.Energy, 1e-7);
    }

    [Fact]
    public void AnUncontractedSetHasEachPrimitiveOnce()
    {
        var functions = GaussianBasis.Named("unc-cc-pVDZ").Of(Element.Parse("C"));
        Assert.Equal([9, 4, 1], functions.CountBy(f => f.L).Select(count => count.Value));
        Assert.All(functions, f => Assert.Single(f.Exponents));
    }

    [Theory]
    [InlineData("cc-pVDZ", "C")]
    [InlineData("cc-pVTZ", "O")]
    [InlineData("aug-cc-pVQZ", "Cl")]
    [InlineData("cc-pVDZ", "Zn")]
    public void GeneralContractionsShareTheirPrimitives(string name, string element)
    {
        var radials = GaussianBasis.Named(name).Of(Element.Parse(element));
        var contracted = radials.Where(f => f.L == 0 && f.Exponents.Length > 1).ToArray();
        Assert.True(contracted.Length > 1);
        Assert.Single(new MolecularBasis([(default, contracted)], false).Shells);
    }

    private static double Energy(string atom, GaussianBasis set) =>
        Atom.Parse(atom).Solved(new() { Basis = AtomicBasis.Gaussian(set) }).Energy;
}
