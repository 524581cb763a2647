using Hartree.Atoms;
using Hartree.Atoms.Solving.Checks;
using Hartree.Numerics;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Tests.Atoms;

public class AtomicModelTests
{
    [Theory]
    [InlineData("Li", "1s2 2s", "2S")]
    [InlineData("He", "1s 2s", "1S")]
    [InlineData("He", "1s 2s", "3S")]
    [InlineData("Ne", "2p5 3p", "1D")]
    [InlineData("Cr", "3d5 4s", "7S")]
    public void RotationsMatchFiniteDifferences(string species, string configuration, string term)
    {
        var (model, state) = Models.Start(Atom.Parse(species).In(configuration, term));
        const double h = 1e-3;
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            for (int a = 1; a < state.Orbitals[block].Rows; a++)
            {
                double centre = state.Energy;
                double slope = state.RotationGradient(block, a, 0);
                double curvature = model.RotationCurvature(block, a, 0);
                double Turn(double angle)
                {
                    var orbitals = state.Orbitals[block];
                    VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), orbitals[a], orbitals[0]);
                    state.Evaluate();
                    return state.Energy;
                }
                double plus = Turn(h), minus = Turn(-2 * h);
                Turn(h);
                Assert.Equal((plus - minus) / (2 * h), slope, 1e-5);
                Assert.Equal((plus + minus - 2 * centre) / (h * h), curvature, 1e-5 + 1e-5 * Math.Abs(curvature));
                Assert.Equal(Math.Abs(curvature) < 1e-9, model.IsInvariant(block, a, 0));
            }
        }
    }

    [Fact]
    public void OperatorMatrixActsAsTheAppliedOperatorDoes()
    {
        var (model, state) = Models.Start(Atom.Parse("Al"));
        var matrix = new Matrix(model.Blocks[1].Size, model.Blocks[1].Size);
        model.OrbitalOperator(1, 1, matrix);
        var applied = state.Orbitals[1] * matrix;
        for (int j = 0; j < matrix.Rows; j++)
            Assert.Equal(state.Applied[1][1, j], applied[1, j], 1e-7);
    }

    [Theory]
    [InlineData("Fe", "5D")]
    [InlineData("V", "2D")]
    public void TheIterationAllocatesNothing(string species, string term)
    {
        long Allocated()
        {
            var (_, state) = Models.Start(Atom.Parse(species).In(null, term));
            var solver = new AndersonSolver(state, new Preconditioner(state, ownOperators: false)) { MaxDrift = 0.02 };
            long before = GC.GetAllocatedBytesForCurrentThread();
            bool converged = solver.Run(1e-8, 60);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(converged);
            return allocated;
        }
        Allocated(); // The runtime allocates when it first compiles a method.
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void TheGridCheckEstimatesTheTrueErrorOfACoarseGrid()
    {
        var (model, state) = Models.Start(Atom.Parse("Ar"), cells: 19, box: 25);
        Assert.True(Models.Converge(state));
        var check = new GridChecks(model, state).Resolution()[^1];
        Assert.False(check.Passed);
        Assert.InRange(check.Value / (state.Energy + 526.8175128027), 0.4, 2.5);
    }

    [Fact]
    public void ASmallBoxFailsTheTailAndVirialChecks()
    {
        var (model, state) = Models.Start(Atom.Parse("Li"), box: 12);
        Assert.True(Models.Converge(state));
        var checks = new AtomChecks(model, state);
        Assert.False(new GridChecks(model, state).Tail().Passed);
        Assert.False(checks.Virial().Passed);
        Assert.True(checks.State().Passed);
    }

    [Fact]
    public void TheWrongOrbitalFailsTheStateCheck()
    {
        var (model, state) = Models.Start(Atom.Parse("Li"));
        var (_, excited) = Models.Start(Atom.Parse("Li").In("1s2 3s"));
        Assert.True(Models.Converge(excited));
        var wrong = new ScfState(model, excited.Orbitals, new IterationLog(1));
        Assert.False(new AtomChecks(model, wrong).State().Passed);
        state.Orbitals[0][0, 3] += 1e-9;
        Assert.False(new AtomChecks(model, state).Orthonormality().Passed);
    }
}
