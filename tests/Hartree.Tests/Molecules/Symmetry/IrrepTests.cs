using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using static Hartree.Tests.Molecules.Symmetry.Shapes;

namespace Hartree.Tests.Molecules.Symmetry;

public class IrrepTests
{
    // The numbers of functions follow from the character tables, shell by shell.
    [Theory]
    [InlineData(Water, "cc-pVDZ", "A1=3 B1=1 B2=1", "11 2 4 7")]
    [InlineData(Water, "6-31G*", "a1 = 3/3, b1:1; B2=1 / 1", "10 1 3 5")]
    [InlineData(Water, "cc-pVTZ", "A'=4 A\"=1", "40 18")]
    [InlineData(Water, "STO-3G", "Ap=4 app=1", "6 1")]
    [InlineData(Water, "STO-3G", "A=5", "7")]
    [InlineData(Nitrogen, "cc-pVDZ", "Ag=3 B1u=2 B2u=1 B3u=1", "7 1 3 3 1 7 3 3")]
    [InlineData(Nitrogen, "cc-pVDZ", "A1=5 B1=1 B2=1", "14 2 6 6")]
    [InlineData(Nitrogen, "cc-pVDZ", "Ag=3 Au=4", "14 14")]
    [InlineData(Ethylene, "STO-3G", "Ag=3 B1u=2 B2u=1 B3u=1 B3g=1", "4 1 2 4 2 1")]
    [InlineData("Ne 0 0 0", "cc-pVQZ", "Ag=2 B1u=1 B2u=1 B3u=1", "14 5 5 5 2 8 8 8")]
    public void SpacesAreOrthonormalAndDoNotInteract(string geometry, string basis, string occupations, string sizes)
    {
        var system = InBasis(Scrambled(GeometryFile.Parse(geometry), new Random(7)), GaussianBasis.Named(basis));
        var spaces = SymmetrySpaces.Of(system, occupations, Method.Rhf);
        Assert.Equal(sizes, string.Join(' ', spaces.Select(space => space.Functions.Rows)));
        Assert.Equal(system.Molecule.Alpha, spaces.Sum(space => space.Alpha));
        foreach (var (a, b) in spaces.SelectMany(a => spaces.Select(b => (a.Functions, b.Functions))))
        {
            var expected = a == b ? Matrix.Identity(a.Rows) : new Matrix(a.Rows, b.Rows);
            Assert.Equal(expected.Data, (a * system.Overlap * b.Transposed()).Data, (x, y) => Math.Abs(x - y) < 1e-10);
            if (a != b)
                Assert.All((a * system.Core * b.Transposed()).Data, element => Assert.Equal(0, element, 1e-8));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RoundedCoordinatesAndANearlyDependentBasisCostLittleEnergy(bool cartesian)
    {
        var diffuse = new GaussianBasis("diffuse", cartesian, _ =>
            [.. Enumerable.Range(0, 15).Select(i => new ContractedGaussian(i % 3, [0.004 * Math.Pow(4, i / 3)], [1]))]);
        var molecule = Scrambled(GeometryFile.Parse("H 0 0 0; H 0 .4 .6; H 0 -.4 .6"), new Random(3), 4);
        var system = InBasis(molecule, diffuse);
        Assert.True(system.Dropped > 0 && PointGroup.Of(system.Molecule).Deviation > 1e-5);
        double Lowest(Matrix rows) => SymmetricEigen.Of(rows * system.Core * rows.Transposed()).Values[0];
        Assert.Equal(Lowest(system.Orthonormal), Lowest(SymmetrySpaces.Of(system, "A1=1 B2=1/0")[0].Functions), 1e-7);
    }

    [Theory]
    [InlineData("", Method.Uhf, "expected an irrep")]
    [InlineData("A1=3 B1", Method.Uhf, "not 'B1'")]
    [InlineData("A1=3/3/3", Method.Uhf, "not 'A1=3/3/3'")]
    [InlineData("A1=6 B1=-1", Method.Uhf, "not 'B1=-1'")]
    [InlineData("A1=99999999999", Method.Uhf, "expected an irrep")]
    [InlineData("A1=3 a1=2", Method.Uhf, "'a1' is named twice")]
    [InlineData("A1=3 E=2", Method.Uhf, "no irrep 'E'; expected those of C2v (A1 A2 B1 B2) or C2 (A B)")]
    [InlineData("Ag=3 B1u=2", Method.Uhf, "irreps of D2h, which the molecule lacks")]
    [InlineData("A1=3 A'=2", Method.Uhf, "different groups")]
    [InlineData("A1=3/2 B1=1 B2=1", Method.Uhf, "add up to 5/4")]
    [InlineData("A1=6 B1=2 B2=2", Method.Uhf, "each spin")]
    [InlineData("A1=3 B1=2", Method.Uhf, "1 function in B1")]
    [InlineData("A1=4/3 B1=0/1 B2=1", Method.Rhf, "A1 has 4/3")]
    [InlineData("A1=4/3 B1=0/1 B2=1", Method.Rohf, "B1 has 0/1")]
    public void BadOccupationsAreRefused(string occupations, Method method, string cause)
    {
        var system = InBasis(Water, "STO-3G");
        var error = Assert.Throws<InputException>(() => SymmetrySpaces.Of(system, occupations, method));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(Water, "1a1 2a1 3a1 1b1 1b2")]
    [InlineData(Nitrogen, "1ag 2ag 3ag 1b1u 2b1u 1b2u 1b3u")]
    [InlineData(Methane, "1a 2a 1b1 1b2 1b3")]
    [InlineData(Ethylene, "1ag 2ag 3ag 1b1u 2b1u 1b2u 1b3u 1b3g")]
    [InlineData("Ne 0 0 0", "1ag 2ag 1b1u 1b2u 1b3u")]
    public void OccupiedOrbitalsHaveTheirTextbookLabels(string geometry, string occupied)
    {
        var random = new Random(11);
        foreach (int decimals in (int[])[15, 4])
        {
            var molecule = Scrambled(GeometryFile.Parse(geometry), random, decimals);
            var basis = GaussianBasis.Named("6-31G*");
            var solution = MoleculeSolver.Solve(molecule, basis.Name, MolecularSystem.BasisFor(molecule, basis),
                new() { Stability = Stability.Off }, WorkerPool.Alone, null, TestContext.Current.CancellationToken);
            var system = solution.System;
            var fock = solution.Determinant.FockAlpha;
            var eigen = SymmetricEigen.Of(system.Orthonormal * fock * system.Orthonormal.Transposed());
            var orbitals = eigen.Vectors * system.Orthonormal;
            string?[] labels = OrbitalLabels.Canonical(PointGroup.Of(molecule), system, orbitals, eigen.Values);
            Assert.Equal(occupied.Split(' ').Order(), labels[..molecule.Alpha].Order());
            Assert.Equal(labels.Length, labels.OfType<string>().Distinct().Count());
            var diagonal = Matrix.Of(labels.Length, labels.Length, (i, j) => i == j ? eigen.Values[i] : 0);
            double tolerance = decimals == 4 ? 1e-3 : 1e-5;
            var transformed = orbitals * fock * orbitals.Transposed();
            Assert.Equal(diagonal.Data, transformed.Data, (x, y) => Math.Abs(x - y) < tolerance);
        }
    }

    [Fact]
    public void LocalisedOrbitalsAreBrokenUnlessTheyMayBeMixed()
    {
        var system = InBasis("He 0 0 0; He 0 0 20", "6-31G");
        var group = PointGroup.Of(system.Molecule);
        var eigen = SymmetricEigen.Of(system.Orthonormal * system.Core * system.Orthonormal.Transposed());
        var pure = eigen.Vectors * system.Orthonormal;
        var labels = OrbitalLabels.Canonical(group, system, pure, eigen.Values);
        Assert.Equal(["1ag", "1b1u", "2ag", "2b1u"], labels.AsEnumerable());
        double Localised(int i, int j) => (pure[0, j] + (1 - 2 * i) * pure[1, j]) / Math.Sqrt(2);
        var local = Matrix.Of(4, 4, (i, j) => i < 2 ? Localised(i, j) : pure[i, j]);
        string?[] broken = [null, null, "2ag", "2b1u"];
        Assert.Equal(broken, OrbitalLabels.Canonical(group, system, local, [-2, -1, 0, 0]));
        Assert.Equal(broken, OrbitalLabels.Canonical(group, system, local, [-1, -1, 0, 0], [1, 0, 0, 0]));
        Assert.Equal("1ag", OrbitalLabels.Canonical(group, system, local, [-1, -1, 0, 0])[0]);
    }
}
