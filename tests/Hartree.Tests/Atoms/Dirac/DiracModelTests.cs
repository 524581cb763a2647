using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Atoms.Solving;
using Hartree.Atoms.Solving.Checks;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Numerics.Functions;
using Hartree.Scf;

namespace Hartree.Tests.Atoms.Dirac;

public class DiracModelTests
{
    [Fact]
    public void TheThreeJSymbolWithHalvesAgreesWithRacahsFormula()
    {
        for (int first = 1; first < 14; first += 2)
        {
            for (int second = 1; second < 14; second += 2)
            {
                for (int k = 0; k < 15; k++)
                {
                    double expected = Math.Pow(Wigner.ClebschGordan(first, 1, 2 * k, 0, second), 2) / (second + 1);
                    Assert.Equal(expected, Wigner.ThreeJHalfSquared(first, k, second), 1e-14);
                }
            }
        }
    }

    [Fact]
    public void ThePotentialOfTwoComponentsIsTheSumOfTheirs()
    {
        double[] breakpoints = [0, 0.1, 0.4, 1, 2.5];
        var single = new RadialGrid(breakpoints);
        var both = new RadialGrid(breakpoints, components: 2);
        var random = new Random(3);
        double[] a = Array.ConvertAll(both.R, r => r * r * random.NextDouble());
        double[] b = Array.ConvertAll(both.R, r => r * random.NextDouble());
        var expected = new double[single.Length];
        single.AddPotential(0.7, 2, a, b, expected);
        single.AddPotential(0.7, 2, a.AsSpan(single.Length), b.AsSpan(single.Length), expected);
        var potential = new double[both.Length];
        both.AddPotential(0.7, 2, a, b, potential);
        for (int i = 0; i < both.Length; i++)
            Assert.Equal(expected[i % single.Length], potential[i], 1e-12);
    }

    [Fact]
    public void ABandMatrixCountsItsNegativeEigenvaluesAndSolves()
    {
        var random = new Random(5);
        var band = new SymmetricBand(30, 4);
        for (int i = 0; i < 30; i++)
        {
            for (int j = i; j < Math.Min(30, i + 4); j++)
                band.Add(i, j, random.NextDouble() - 0.5);
        }
        int negative = SymmetricEigen.Of(Matrix.Of(30, 30, band.At)).Values.Count(value => value < 0);
        double[] x = [.. Enumerable.Range(0, band.PaddedSize).Select(i => i < 30 ? random.NextDouble() : 0)];
        var y = new double[x.Length];
        band.Multiply(x, y);
        Assert.Equal(negative, band.Factor());
        band.Solve(y);
        Assert.Equal(x, y, (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [Fact]
    public void TheResolventIsTheSumOverVirtualOrbitals()
    {
        var (model, state) = Atom.Parse("Kr").WithDirac().Solved().Evaluate();
        const int Block = 1;
        const double Energy = -3;
        var orbitals = state.Orbitals[Block];
        var levels = new VirtualOrbitals(model.Blocks[Block]);
        model.ApproximateOperator(Block, levels.Operator);
        levels.Diagonalise(orbitals);
        double[] residual = [.. Enumerable.Range(0, orbitals.Columns).Select(i => Math.Sin(i))];
        Orthogonality.ProjectOut(orbitals, residual);
        var expected = new double[residual.Length];
        for (int level = 0; level < levels.Count; level++)
        {
            double share = VectorMath.Dot(levels.Vector(level), residual) / (1.001 * Energy - levels.Energy(level));
            VectorMath.AddScaled(share, levels.Vector(level), expected);
        }
        var step = new double[residual.Length];
        model.ApproximateResolvent(Block, orbitals)?.Step(0, Energy, residual, step);
        Assert.Equal(expected, step, (left, right) => Math.Abs(left - right) < 1e-8);
    }

    [Fact]
    public void AGridThatIsCoarseAtTheNucleusFailsItsCheck()
    {
        var checks = ChecksOn(Atom.Parse("U91+").WithDirac(), first: 1e-4, ratio: 1.3);
        Assert.False(checks.Resolution().Single(check => check.Name == "nucleus").Passed);
        Assert.True(checks.SpuriousLevels()?.Passed);
    }

    [Fact]
    public void WideCellsAboutAStrongPointChargeGiveASpuriousLevelWhichIsFound()
    {
        var atom = Atom.Parse("Og117+").WithDirac(new DiracOptions { Nucleus = NuclearShape.Point });
        Assert.False(ChecksOn(atom, first: 1e-15, ratio: 4).SpuriousLevels()?.Passed);
        Assert.True(ChecksOn(atom, first: 1e-15, ratio: 1.5).SpuriousLevels()?.Passed);
    }

    [Fact]
    public void DiracsFormulaKeepsItsDigitsForALargeSpeedOfLight()
    {
        var dirac = new DiracHamiltonian(new NuclearModel(NuclearShape.Point, 0), 1e8);
        Assert.Equal(-0.5, dirac.PointNucleusLevel(3, new(3, 1)), 1e-14);
    }

    private static GridChecks ChecksOn(Atom atom, double first, double ratio)
    {
        List<double> breakpoints = [0, first];
        while (breakpoints[^1] < 0.5)
            breakpoints.Add(ratio * breakpoints[^1]);
        var basis = new SpinorBasis(new BSplines([.. breakpoints], KnotPlan.Order));
        var model = new AtomicModel(new AtomProblem(atom, new AtomOptions()), basis);
        var state = new ScfState(model, StartingOrbitals.For(model, [null]).Orbitals, new IterationLog(30));
        Models.Converge(state);
        return new GridChecks(model, state);
    }
}
