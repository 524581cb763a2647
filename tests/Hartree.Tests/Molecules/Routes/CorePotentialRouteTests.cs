using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Tests.Molecules.Routes;

/// <summary>Molecules with core potentials, by every route and solver.</summary>
public class CorePotentialRouteTests
{
    private const string Iodide = "I 0 0 0; H 0 0 1.61", Radical = "Sb 0 0 0; H 0 1.2 1.2; H 0 -1.25 1.2";

    private static readonly GaussianBasis Def2 = GaussianBasis.Named("def2-SVP");

    public static MatrixTheoryData<Solver, Method> SolversAndMethods =>
        new(Enum.GetValues<Solver>(), Enum.GetValues<Method>());

    [Theory]
    [MemberData(nameof(SolversAndMethods))]
    public void AnchoredEqualsStored(Solver solver, Method method)
    {
        string geometry = method == Method.Rhf ? Iodide : Radical;
        var basis = GaussianBasis.Named("LANL2DZ");
        var options = new MoleculeOptions { Method = method, Solver = solver, Starts = 0 };
        var stored = Solve(geometry, basis, options with { Integrals = IntegralRoute.Stored });
        var anchored = Solve(geometry, basis, options with { Integrals = IntegralRoute.Anchored });
        Assert.Equal(stored.Energy, anchored.Energy, 1e-9);
    }

    // From PySCF 2.14 with density fitting, in the data of the Basis Set Exchange.
    [Theory]
    [InlineData(Iodide, Method.Rhf, -297.2315118882)]
    [InlineData(Radical, Method.Uhf, -240.3942116674)]
    [InlineData(Radical, Method.Rohf, -240.3905088626)]
    public void TheDefaultFitServesValenceElectrons(string geometry, Method method, double energy)
    {
        var options = new MoleculeOptions { Method = method, Integrals = IntegralRoute.Fitted, Starts = 0 };
        var result = Solve(geometry, Def2, options);
        Assert.Equal("def2-universal-JKFIT", result.AuxiliaryBasis);
        Assert.Equal(energy, result.Energy, 1e-8);
    }

    [Fact]
    public void FunctionsAreGeneratedOnlyWhereTheCoreIsExplicit()
    {
        var molecule = GeometryFile.Parse("I 0 0 0; I 0 0 3; @I 0 0 6; @I 0 0 9");
        var allElectron = GaussianBasis.Named("3-21G");
        var orbital = MolecularSystem.BasisFor(molecule, Def2.With(1, allElectron).With(3, allElectron));
        var fit = AuxiliaryBasis.For(molecule.In(orbital.Sets), orbital, null);
        int[] counts = [.. fit.Functions.Centres.Select(centre => centre.Radials.Count)];
        int published = GaussianBasis.Named("def2-universal-JKFIT").Of(new Element(53)).Count;
        Assert.Equal([published, counts[1], published, counts[1]], counts);
        Assert.True(counts[1] > published);
    }

    [Fact]
    public void AValenceFitIsTooSmallOnlyWithoutAPotential()
    {
        var copy = new GaussianBasis("copy", isCartesian: false, GaussianBasis.Named("def2-universal-JKFIT").Of);
        var molecule = GeometryFile.Parse(Iodide);
        Assert.Single(AuxiliaryBasis.Warnings(molecule, copy));
        Assert.Empty(AuxiliaryBasis.Warnings(molecule.In(MolecularSystem.SetsFor(molecule, Def2)), copy));
    }

    [Fact]
    public void ChargesAndTheDipoleAreThoseOfANeutralMolecule()
    {
        var here = Solve(Iodide, Def2, new());
        var there = Solve("I 5 -3 2; H 5 -3 3.61", Def2, new());
        Assert.Equal(0, here.Dipole.Minus(there.Dipole).Length, 1e-6);
        Assert.Equal(0, there.Populations.Sum(atom => atom.MullikenCharge), 1e-9);
        Assert.Equal(0, there.Populations.Sum(atom => atom.LowdinCharge), 1e-9);
    }

    [Fact]
    public void TheMatricesGiveTheEnergy()
    {
        var result = Solve(Iodide, Def2, new());
        var matrices = MolecularMatrices.Of(result);
        var fock = matrices.Fock(Spin.Both, TestContext.Current.CancellationToken).Cast<double>();
        var mean = matrices.CoreHamiltonian().Cast<double>().Zip(fock, (h, f) => 0.5 * (h + f));
        double electronic = matrices.Density(Spin.Both).Cast<double>().Zip(mean, (d, m) => d * m).Sum();
        Assert.Equal(result.Energy, electronic + result.Molecule.NuclearRepulsion, 1e-9);
        Assert.Equal("I1 4s", matrices.Functions[0].Label);
    }

    [Fact]
    public void AHeavyMetalIsSearchedUnasked() =>
        Assert.NotEmpty(Solve("Pt 0 0 0; H 0 0 1.53", GaussianBasis.Named("LANL2DZ"), new()).Findings.Minima);

    [Fact]
    public void APotentialMayBindMoreDeeplyThanItsNucleus()
    {
        var well = new CorePotential(2, [new(2, 0.5, -200)], []);
        var basis = new GaussianBasis("well", isCartesian: false, Def2.Of) { PotentialOf = _ => well };
        var byDiis = Solve("Be 0 0 0", basis, new() { Solver = Solver.Diis });
        var byNewton = Solve("Be 0 0 0", basis, new() { Solver = Solver.Newton, Guess = Guess.Core });
        Assert.Equal(byDiis.Energy, byNewton.Energy, 1e-8);
        Assert.True(byNewton.Orbitals[0].Energy < -100);
    }

    private static MoleculeResult Solve(string geometry, GaussianBasis basis, MoleculeOptions options)
    {
        var result = GeometryFile.Parse(geometry).Solve(basis, options, null, TestContext.Current.CancellationToken);
        Assert.True(result.Converged, result.Failure);
        return result;
    }
}
