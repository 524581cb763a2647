using CsCheck;
using Hartree.Atoms;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Tests.Molecules;

/// <summary>Energies that name no paper are from an independent calculation with PySCF 2.14.</summary>
public class MoleculeSolverTests
{
    private const string Water = "O 0 0 0; H 0 0.7569503273 0.5858822766; H 0 -0.7569503273 0.5858822766";

    [Theory]
    [InlineData(Solver.Auto)]
    [InlineData(Solver.Classical)]
    [InlineData(Solver.Diis)]
    [InlineData(Solver.Newton)]
    [InlineData(Solver.SeegerPople)]
    public void EverySolverFindsWaterAndItsCation(Solver solver)
    {
        var neutral = Solve(GeometryFile.Parse(Water), "cc-pVDZ", new() { Solver = solver });
        Assert.Equal(-76.0267986975, neutral.Energy, 1e-9);
        var cation = GeometryFile.Parse(Water, charge: 1);
        foreach (var method in new[] { Method.Uhf, Method.Rohf })
        {
            var result = Solve(cation, "6-31G", new() { Solver = solver, Method = method });
            Assert.Equal(Solve(cation, "6-31G", new() { Method = method }).Energy, result.Energy, 1e-9);
        }
    }

    [Theory]
    [InlineData("6-31G*", 1, Method.Rhf)]
    [InlineData("cc-pVDZ", 3, Method.Uhf)]
    [InlineData("def2-SVP", 3, Method.Rohf)]
    public void TheEnergyIgnoresRotationTranslationAndOrder(string basis, int multiplicity, Method method)
    {
        const string Fluoramine = "N 0 0 0.1; H 0.9 0.2 0.4; F -0.6 1.1 0.3; H -0.2 -0.9 0.6";
        var molecule = GeometryFile.Parse(Fluoramine, multiplicity: multiplicity);
        var options = new MoleculeOptions { Method = method, Starts = 0 };
        double energy = Solve(molecule, basis, options).Energy;
        var orders = Gen.Shuffle(molecule.Nuclei.ToArray());
        var motions = Gen.Select(Gen.Double[-3, 3].Array[3], Gen.Double[-50, 50].Array[3], orders);
        motions.Sample((angles, shift, order) =>
        {
            var generator = Matrix.Of(3, 3, (i, j) => i == j ? 0 : Math.Sign(i - j) * angles[i + j - 1]);
            var rotation = Orthogonality.Exponential(generator, 1, 3);
            double Along(int axis, Position p) => shift[axis] + VectorMath.Dot(rotation[axis], [p.X, p.Y, p.Z]);
            Position Move(Position p) => new(Along(0, p), Along(1, p), Along(2, p));
            var moved = order.Select(n => n with { Position = Move(n.Position) });
            Assert.Equal(energy, Solve(new Molecule(moved, 0, multiplicity), basis, options).Energy, 2e-9);
        }, seed: "0000000000Ab", iter: 4, threads: 1);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(100_000, 2)]
    public void DirectAndPartlyStoredIntegralsGiveTheSameEnergy(long bytes, int threads)
    {
        var result = Solve(GeometryFile.Parse(Water), "cc-pVDZ", new() { IntegralMemory = bytes, Threads = threads });
        Assert.Contains("direct", result.Findings.Integrals);
        Assert.Equal(-76.0267986975, result.Energy, 1e-9);
    }

    [Theory]
    [InlineData("H 0 0 0; H 0 0 4.2334176874", Method.Uhf, -0.998564761)]
    [InlineData("N 0 0 0; N 0 0 2", Method.Rhf, -108.468621420)]
    [InlineData("N 0 0 0; N 0 0 2", Method.Uhf, -108.769405741)]
    public void ASaddleIsReportedAndByDefaultLeft(string geometry, Method method, double minimum)
    {
        var molecule = GeometryFile.Parse(geometry);
        var saddle = Solve(molecule, "cc-pVDZ", new() { Method = method, Stability = Stability.Check });
        Assert.False(saddle.IsStable);
        Assert.Contains(saddle.Warnings, warning => warning.Contains("saddle"));
        var result = Solve(molecule, "cc-pVDZ", new() { Method = method });
        Assert.True(result.IsStable);
        Assert.Equal(minimum, result.Energy, 1e-8);
    }

    // Each has an instability that hides behind a zero eigenvalue or across a wide gap.
    [Theory]
    [InlineData("Li 0 0 0; F 0 0 13.2", -1, 4, "6-31G")]
    [InlineData("Li 0 0 0; F 0 0 7.8", 1, 4, "STO-3G")]
    [InlineData("C 0 0 0; C 0 0 1.24", 0, 1, "3-21G")]
    [InlineData(Water, 0, 1, "3-21G")]
    public void TheTestOfStabilityAgreesWithTheWholeHessian(string geometry, int charge, int multiplicity, string basis)
    {
        var molecule = GeometryFile.Parse(geometry, charge, multiplicity);
        var quartets = new Quartets(MolecularSystem.BasisFor(molecule, GaussianBasis.Named(basis)), WorkerPool.Alone);
        var system = new MolecularSystem(molecule, basis, quartets, WorkerPool.Alone);
        var repulsion = new CoulombExchange(quartets, WorkerPool.Alone, 1 << 24, TestContext.Current.CancellationToken);
        var builder = new ExactFockBuilder(system, repulsion, tolerance: 1e-6);
        var model = new MolecularModel(
            system, builder, Method.Uhf, [new(system.Orthonormal, molecule.Alpha, molecule.Beta)]);
        var guess = new MolecularGuess(model, WorkerPool.Alone).FromAtoms()!;
        var state = new ScfState(model, guess, new IterationLog(200));
        bool convergedByDiis = new DiisSolver(state) { Patience = 10 }.Run(Convergence.OfGradient(1e-6)).Passed;
        Assert.True(convergedByDiis || new NewtonSolver(state).Run(Convergence.OfGradient(1e-6)).Passed);
        var frame = new OrbitalFrame(state);
        int[] places = [.. frame.Angles().Select(angle => angle.Place)];
        double[][] columns = Array.ConvertAll(places, place =>
            frame.HessianTimes([.. frame.IsFree.Select((_, i) => i == place ? 1.0 : 0)]));
        var hessian = Matrix.Of(places.Length, places.Length, (i, j) => columns[i][places[j]]);
        double lowest = SymmetricEigen.Of(hessian).Values[0] / 2;
        var test = new StabilityTest(frame, state);
        Assert.Equal(lowest < -StabilityTest.Threshold, test.IsUnstable);
        double highest = test.IsUnstable ? 0 : 1.02 * lowest + StabilityTest.Threshold;
        Assert.InRange(test.Eigenvalue!.Value, lowest - 1e-6, highest);
    }

    // Table I of Seeger and Pople: electronic energies of triplet CH2. They took the bohr as 0.529167 Å.
    [Theory]
    [InlineData(Solver.Classical, 0.4, 0, new[] { -43.0853853, -44.5754896, -44.5795504, -44.5799208, -44.5800039 })]
    [InlineData(Solver.SeegerPople, 0.4, 0, new[] { -43.0853853, -44.5678053, -44.5796233, -44.5799978 })]
    [InlineData(
        Solver.SeegerPople, 0.2, 0,
        new[] { -43.0853853, -44.5774499, -44.5798555, -44.5800099, -44.5800319, -44.5800356 })]
    [InlineData(Solver.SeegerPople, 0.4, 1, new[] { -43.0853853, -44.0264858 })]
    public void TableOneIsReproduced(Solver solver, double mesh, double weight, double[] printed)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(125.5193 / 2));
        const double bond = 1.082 / 0.529167;
        var molecule = new Molecule(
            [new(6, default), new(1, new(0, bond * sin, bond * cos)), new(1, new(0, -bond * sin, bond * cos))], 0, 3);
        MoleculeOptions options = new()
        {
            Solver = solver,
            Guess = Guess.Core,
            Descent = new() { Mesh = mesh, Weight = weight },
        };
        var result = Solve(molecule, "STO-3G", options);
        double[] energies = [.. result.History.Select(step => step.Energy - molecule.NuclearRepulsion)];
        Assert.All(printed.Zip(energies), pair => Assert.Equal(pair.First, pair.Second, 3e-6));
        Assert.All(energies.Zip(energies.Skip(1)), pair => Assert.True(pair.Second < pair.First + 1e-12));
    }

    [Fact]
    public void OccupationsHoldAnExcitedState()
    {
        var cation = GeometryFile.Parse(Water, charge: 1);
        var excited = Solve(cation, "6-31G", new() { Occupations = "A1=3/2 B1=1/1 B2=1/1" });
        Assert.InRange(excited.Energy - Solve(cation, "6-31G", new()).Energy, 0.05, 0.1);
        Assert.Equal(2, excited.Orbitals.Count(o =>
            o is { Spin: Spin.Beta, Occupation: > 0 } && o.Label!.EndsWith("a1", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("Fe", 5)]
    [InlineData("Ni", 3)]
    public void ATransitionMetalIsNoHigherThanItsSphericalGroundState(string element, int multiplicity)
    {
        var spherical = Atom.Parse(element).Solve(
            new() { Basis = AtomicBasis.Gaussian(GaussianBasis.Named("def2-SVP")) },
            null, TestContext.Current.CancellationToken);
        var unconstrained = Solve(GeometryFile.Parse($"{element} 0 0 0", 0, multiplicity), "def2-SVP", new());
        Assert.True(unconstrained.Energy < spherical.Energy);
    }

    [Fact]
    public void AHoleInADegenerateLevelKeepsItsLabel()
    {
        var hydroxyl = Solve(GeometryFile.Parse("O 0 0 0; H 0.3 0.4 0.83"), "6-31G", new());
        Assert.All(hydroxyl.Orbitals, o => Assert.NotNull(o.Label));
    }

    [Fact]
    public void TheClassicalIterationConvergesForAnRohfTriplet()
    {
        var triplet = GeometryFile.Parse(Water, multiplicity: 3);
        var result = Solve(triplet, "6-31G", new() { Method = Method.Rohf, Solver = Solver.Classical });
        Assert.InRange(result.Iterations, 1, 60);
    }

    [Fact]
    public void AJobThatCannotFitIsRefused()
    {
        var error = Assert.Throws<InputException>(() => MemoryPlan.ForIntegrals(5000, Method.Rhf, 2, null, 8L << 30));
        Assert.Contains("GB", error.Message);
    }

    private static MoleculeResult Solve(Molecule molecule, string basis, MoleculeOptions options)
    {
        var result = molecule.Solve(GaussianBasis.Named(basis), options, null, TestContext.Current.CancellationToken);
        Assert.Null(result.Failure);
        return result;
    }
}
