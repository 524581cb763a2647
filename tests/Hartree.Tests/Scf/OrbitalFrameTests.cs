using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Tests.Scf;

public class OrbitalFrameTests
{
    // The orbitals are random, so that the terms of the Hessian that go with the gradient are large.
    [Theory]
    [InlineData(Method.Rohf)]
    [InlineData(Method.Uhf)]
    public void TheGradientAndTheHessianMatchDifferencesOfTheEnergy(Method method)
    {
        const double Step = 1e-4;
        var random = new Random(5);
        var state = RandomState(method, random);
        var frame = new OrbitalFrame(state);
        double[] RandomAngles() => [.. frame.IsFree.Select(isFree => isFree ? 0.2 * random.NextDouble() - 0.1 : 0)];
        double[] x = RandomAngles();
        double[] y = RandomAngles();
        double[] product = frame.HessianTimes(x);
        Assert.Equal(VectorMath.Dot(y, product), VectorMath.Dot(x, frame.HessianTimes(y)), 1e-10);
        double slopeAhead = frame.MoveTo(x, Step);
        double energyAhead = state.Energy;
        double slopeBehind = frame.MoveTo(x, -Step);
        Assert.Equal((energyAhead - state.Energy) / (2 * Step), VectorMath.Dot(x, frame.Gradient), 1e-6);
        Assert.Equal((slopeAhead - slopeBehind) / (2 * Step), VectorMath.Dot(x, product), 1e-6);
        frame.MoveTo(x, 2 + Step);
        double energyFarAhead = state.Energy;
        frame.MoveTo(x, 2 - Step);
        Assert.Equal((energyFarAhead - state.Energy) / (2 * Step), frame.MoveTo(x, 2), 1e-6);
    }

    private static ScfState RandomState(Method method, Random random)
    {
        var molecule = GeometryFile.Parse("C 0 0 0; H 0 0.2 1.1; H 1 0 -0.4", 0, 3);
        var pool = WorkerPool.Alone;
        var quartets = new Quartets(MolecularSystem.BasisFor(molecule, GaussianBasis.Named("3-21G")), pool);
        var system = new MolecularSystem(molecule, "3-21G", quartets, pool);
        var repulsion = new CoulombExchange(quartets, pool, 1 << 24, TestContext.Current.CancellationToken);
        var space = new OrbitalSpace(system.Orthonormal, molecule.Alpha, molecule.Beta);
        var builder = new ExactFockBuilder(system, repulsion, tolerance: 1e-6);
        var model = new MolecularModel(system, builder, method, [space]);
        return new ScfState(model, [.. model.Blocks.Select(RandomOrbitals)], new IterationLog(1));

        Matrix RandomOrbitals(Block block)
        {
            var orbitals = Matrix.Of(block.Orbitals.Length, block.Size, (_, _) => random.NextDouble() - 0.5);
            Orthogonality.Schmidt(orbitals, [.. Enumerable.Range(0, orbitals.Rows)]);
            return orbitals;
        }
    }
}
