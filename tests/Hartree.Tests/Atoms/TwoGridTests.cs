using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using Hartree.Scf;

namespace Hartree.Tests.Atoms;

public class TwoGridTests
{
    private const string Coarse = "anderson-coarse";

    [Theory]
    [InlineData(1, 0)]
    [InlineData(10, 1)]
    [InlineData(CoarseGrid.MaxCells, 6)]
    public void TheCoarsePotentialMatchesPlainLoops(int cells, int k)
    {
        const int Points = CoarseGrid.PointsPerCell;
        var grid = new CoarseGrid([.. Enumerable.Range(0, cells + 1).Select(i => 1 + 0.1 * i)], k);
        var random = new Random(cells);
        double[] Next() => [.. grid.R.Select(_ => random.NextDouble() - 0.5)];
        double[] a = Next();
        double[] b = Next();
        double[] before = Next();
        double[] result = [.. before];
        grid.AddPotential(3, k, a, b, result);
        var running = new GaussLegendre(Points).RunningIntegral();
        for (int to = 0; to < cells * Points; to++)
        {
            int i = grid.IndexOf(to / Points, to % Points);
            double sum = 0;
            for (int from = 0; from < cells * Points; from++)
            {
                int j = grid.IndexOf(from / Points, from % Points);
                double share = from / Points == to / Points ? running[to % Points, from % Points] : from < to ? 1 : 0;
                double inner = Math.Pow(grid.R[j] / grid.R[i], k) / grid.R[i];
                double outer = Math.Pow(grid.R[i] / grid.R[j], k) / grid.R[j];
                sum += grid.Weights[j] * a[j] * b[j] * (share * inner + (1 - share) * outer);
            }
            Assert.Equal(before[i] + 3 * sum, result[i], 1e-13);
        }
    }

    [Fact]
    public void TheCoarseModelIsCloseAndAnAnchorIsExact()
    {
        var (model, exact) = Models.Start(Atom.Parse("Gd"), cells: 38);
        var twoGrids = new TwoGridModel(model);
        twoGrids.Coarsen();
        var state = new ScfState(twoGrids, exact.Orbitals, new IterationLog(0));
        Assert.InRange(Math.Abs(state.Energy / exact.Energy - 1), 1e-12, 1e-6);
        Assert.Equal(1, twoGrids.RotationCurvature(2, 2, 1) / model.RotationCurvature(2, 2, 1), 1e-4);
        twoGrids.Anchor(state);
        Assert.Equal(exact.Energy, state.Energy);
        Assert.Equal(exact.Applied[3].Data, state.Applied[3].Data);

        // Near the anchor the error is second order.
        VectorMath.Rotate(Math.Cos(1e-4), Math.Sin(1e-4), state.Orbitals[2][1], state.Orbitals[2][2]);
        state.Evaluate();
        exact.Evaluate();
        Assert.Equal(exact.Energy, state.Energy, 1e-10);
    }

    [Theory]
    [InlineData("Fe", null, Precision.Normal)]
    [InlineData("V", "2D", Precision.Normal)]
    [InlineData("U", "av", Precision.High)]
    [InlineData("W20+", "av", Precision.Normal)]
    public void TwoGridsReachTheSolutionOfOne(string species, string? term, Precision precision)
    {
        var atom = Atom.Parse(species).In(null, term);
        var options = new AtomOptions { Precision = precision };
        var result = atom.Solved(options);
        var onOneGrid = atom.In(atom.Configuration, atom.Term).Solved(options);
        Assert.InRange(result.History.Count(step => step.Method != Coarse), 2, 3);
        Assert.Equal(result.Energy, result.History[^1].Energy);
        Assert.DoesNotContain(onOneGrid.History, step => step.Method == Coarse);
        Assert.Equal(onOneGrid.Energy, result.Energy, 1e-9);
        foreach (var (expected, found) in onOneGrid.Orbitals.Zip(result.Orbitals))
            Assert.Equal(expected.Energy, found.Energy, 1e-6);
    }

    [Fact]
    public void ARunThatIsCutShortEndsOnTheFullGrid()
    {
        var options = new AtomOptions { MaxIterations = 2 };
        var result = Atom.Parse("Kr").Solve(options, cancellationToken: TestContext.Current.CancellationToken);
        Assert.False(result.Converged);
        Assert.Equal(Coarse, result.History[^1].Method);
        Assert.Equal(result.Evaluate().State.Energy, result.Energy, 1e-10);
    }

    [Fact]
    public void PropertiesHaveTheSameDigitsFromTheSolvesModelAndFromANewOne()
    {
        var result = Atom.Parse("Cu").Solved();
        var first = AtomProperties.Of(result);
        var second = AtomProperties.Of(result);
        Assert.Equal(first.CoreEnergy, second.CoreEnergy);
        Assert.Equal(first.RelativisticShift, second.RelativisticShift);
        Assert.Equal(first.Orbitals.Select(o => o.SpinOrbit), second.Orbitals.Select(o => o.SpinOrbit));
        Assert.Equal(first.SlaterIntegrals.Select(t => t.Value), second.SlaterIntegrals.Select(t => t.Value));
    }
}
