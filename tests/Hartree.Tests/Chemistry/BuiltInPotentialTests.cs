using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Solving.Starts;

namespace Hartree.Tests.Chemistry;

public sealed class BuiltInPotentialTests
{
    // PySCF 2.14, with the sets of the Basis Set Exchange 0.12, and cc-pVDZ on hydrogen.
    [Theory]
    [InlineData("def2-SV(P)", "At", 0, -261.9183657854)]
    [InlineData("def2-SVP", "La", 0, -31.6300940082)]
    [InlineData("cc-pVDZ-PP", "Ge", 1, -293.6315579949)]
    [InlineData("LANL2DZ", "I", 0, -11.7231717165)]
    [InlineData("Stuttgart RSC 1997", "Rh", 0, -110.1949368017)]
    public void HydridesHaveTheirKnownEnergies(string name, string element, int charge, double energy)
    {
        var nuclei = GeometryFile.Parse($"{element} 0.1 -0.2 0.3; H 0.9 0.9 1.5").Nuclei;
        var basis = GaussianBasis.Named(name).With("H", GaussianBasis.Named("cc-pVDZ"));
        var options = new MoleculeOptions { Stability = Stability.Off };
        var result = new Molecule(nuclei, charge).Solve(basis, options, null, TestContext.Current.CancellationToken);
        Assert.Equal(energy, result.Energy, 1e-8);
    }

    [Fact]
    public void EveryPotentialLeavesAValenceThatItsFunctionsHold()
    {
        foreach (var set in BasisLibrary.All.Where(set => set.HasPotentials && set.Name == set.Family))
        {
            var basis = set.ToBasis();
            foreach (var element in set.ElementsWithPotential)
            {
                var potential = Assert.IsType<CorePotential>(basis.PotentialOf(element));
                Assert.NotNull(potential.Citation);
                var valence = PseudoAtom.Valence(element, potential);
                Assert.NotNull(valence);
                var sizes = basis.Of(element).CountBy(function => function.L).ToDictionary();
                Assert.All(valence.Shells, shell => Assert.True(sizes[shell.Subshell.L] > shell.Subshell.Nodes));
            }
        }
    }

    [Fact]
    public void LightAtomsOfAPseudopotentialSetHaveAllTheirElectrons()
    {
        var oxygen = Element.Parse("O");
        CentreBasis In(string name) => GaussianBasis.Named(name).For(oxygen, isGhost: false, cartesianMolecule: false);

        Assert.True(In("aug-cc-pVTZ-PP").IsSameAs(In("aug-cc-pVTZ")));
        Assert.True(In("unc-cc-pVDZ-PP").IsSameAs(In("unc-cc-pVDZ")));
    }

    [Fact]
    public void AnUncontractedSetKeepsItsPotential() =>
        Assert.Equal(60, GaussianBasis.Named("unc-def2-SVP").PotentialOf(Element.Parse("Au"))?.CoreElectrons);
}
