using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;
using Hartree.Scf;
using Hartree.Tests.Molecules.Symmetry;

namespace Hartree.Tests.Molecules.Routes;

/// <summary>The anchored route must give what stored integrals give.</summary>
public class AnchoredTests
{
    private const string Hydroxyl = "O 0 0 0; H 0 0 0.97", NitricOxide = "N 0 0 0; O 0 0 1.15";

    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;
    private static readonly MoleculeOptions OneStart = new() { Starts = 0 };

    [Theory]
    [InlineData(Shapes.Water, "cc-pVDZ", Method.Rhf)]
    [InlineData(Shapes.Methane, "6-31G*", Method.Rhf)]
    [InlineData("I 0 0 0; H 0 0 1.61", "STO-3G", Method.Rhf)]
    [InlineData("H 0 0 0", "STO-3G", Method.Uhf)]
    [InlineData("H 0 0 0", "cc-pVDZ", Method.Rohf)]
    public void OrdinaryMoleculesTakeFewExactBuilds(string geometry, string basis, Method method)
    {
        var anchored = Compare(geometry, basis, OneStart with { Method = method });
        Assert.Matches("^anchored by [123] exact build", anchored.Findings.Integrals);
        Assert.EndsWith(", exact", anchored.History[^1].Method);
        Assert.Equal(Enumerable.Range(0, anchored.History.Count), anchored.History.Select(step => step.Number));
        Assert.Null(anchored.AuxiliaryBasis);
    }

    // The fit alone puts such an eigenvalue well off zero, on either side.
    [Theory]
    [InlineData(Hydroxyl, Method.Uhf)]
    [InlineData(Hydroxyl, Method.Rohf)]
    [InlineData(NitricOxide, Method.Uhf)]
    [InlineData(NitricOxide, Method.Rohf)]
    [InlineData("B 0 0 0", Method.Uhf)]
    [InlineData("F 0 0 0", Method.Rohf)]
    public void AFreeRotationIsNoInstability(string geometry, Method method)
    {
        var anchored = Compare(geometry, "cc-pVDZ", OneStart with { Method = method });
        Assert.True(anchored.IsStable);
        Assert.Equal(0, anchored.Findings.HessianEigenvalue ?? 1, 1e-5);
    }

    // At 1.193 Å the instability of H2 has just set in, and is shallower than the error of a fit may be.
    [Theory]
    [InlineData("H 0 0 0; H 0 0 2.5", Method.Uhf)]
    [InlineData("H 0 0 0; H 0 0 1.193", Method.Uhf)]
    [InlineData("C 0 0 0; C 0 0 1.24", Method.Rhf)]
    [InlineData("F 0 0 0; F 0 0 1.6", Method.Uhf)]
    public void ASaddleIsLeft(string geometry, Method method)
    {
        var options = OneStart with { Method = method, Tolerance = 1e-7 };
        var saddle = Compare(geometry, "6-31G", options with { Stability = Stability.Check });
        var minimum = Compare(geometry, "6-31G", options);
        Assert.Equal((false, true), (saddle.IsStable, minimum.IsStable));
        Assert.True(minimum.Energy < saddle.Energy);
    }

    [Theory]
    [InlineData("1.190", false)]
    [InlineData("1.193", true)]
    public void TheTestAgainstUhfHasTheExactSign(string distance, bool isLower) =>
        Assert.Equal(isLower, Compare($"H 0 0 0; H 0 0 {distance}", "6-31G", OneStart).Findings.UhfIsLower);

    // The default set is too compact for H⁻, and puts these eigenvalues too high by 0.02.
    [Theory]
    [InlineData("aug-cc-pVDZ")]
    [InlineData("aug-cc-pVTZ")]
    public void AWeaklyBoundElectronHidesNoInstability(string basis)
    {
        var hydride = new Molecule([new Nucleus(1, default)], charge: -1);
        var restricted = Compare(hydride, basis, OneStart);
        Assert.True(restricted.Findings.UhfIsLower);
        Assert.True(Compare(hydride, basis, OneStart with { Method = Method.Uhf }).Energy < restricted.Energy - 1e-6);
    }

    // A free rotation asks for a residual of 1e-6, which screened products may never reach.
    [Fact]
    public void NoisyProductsStillSettleTheTest()
    {
        var result = Solve(Hydroxyl, "cc-pVDZ", OneStart);
        var system = result.System;
        var pool = WorkerPool.Alone;
        var builder = new IntegralPlan(result.Molecule, system.Basis, OneStart, pool).NewBuilder(system, Token);
        var model = new MolecularModel(system, builder, Method.Uhf, [new(system.Orthonormal, 5, 4)]);
        var state = new ScfState(model, new MolecularGuess(model, pool).From(result.Occupied), new IterationLog(0));
        var random = new Random(1);
        void RespondNoisily(Matrix[] orbitals, Matrix[] change, Matrix[] response, bool roughly)
        {
            model.Respond(orbitals, change, response, roughly);
            foreach (ref double element in response[0].Data.AsSpan())
                element += 1e-5 * (random.NextDouble() - 0.5);
        }
        var test = new StabilityTest(new OrbitalFrame(state), state, RespondNoisily);
        Assert.True(test.IsSettled);
        Assert.Equal(0, test.Eigenvalue ?? 1, 1e-5);
        Assert.InRange(test.Products, 30, 150);
    }

    [Theory]
    [InlineData(Solver.Diis)]
    [InlineData(Solver.Newton)]
    [InlineData(Solver.Classical)]
    [InlineData(Solver.SeegerPople)]
    public void EverySolverArrives(Solver solver)
    {
        Assert.True(Compare(Shapes.Water, "6-31G", OneStart with { Solver = solver }).Converged);
        Assert.True(Compare(Hydroxyl, "6-31G", OneStart with { Solver = solver, Method = Method.Rohf }).Converged);
    }

    [Fact]
    public void AThresholdOnTheDensityIsMetByExactSteps()
    {
        var options = OneStart with { Solver = Solver.SeegerPople, Descent = new() { DensityThreshold = 1e-6 } };
        var anchored = Compare(Shapes.Water, "6-31G", options);
        Assert.Equal(("density", true), (anchored.Verdict.Checks[0].Name, anchored.Converged));
    }

    [Theory]
    [InlineData(Shapes.Water, 1e-10)]
    [InlineData(Hydroxyl, 1e-10)]
    [InlineData(Shapes.Nitrogen, 1e-4)]
    public void TheToleranceHoldsForTheExactGradient(string geometry, double tolerance)
    {
        var options = OneStart with { Tolerance = tolerance };
        var anchored = Solve(geometry, "6-31G*", options with { Integrals = IntegralRoute.Anchored });
        var inPlace = Solve(geometry, "6-31G*", options with { Start = anchored, MaxIterations = 0 });
        Assert.True(anchored.Converged);
        Assert.Equal(inPlace.Energy, anchored.Energy, 1e-10);
        Assert.InRange(inPlace.History[0].Error, 0, tolerance + 1e-10);
    }

    [Fact]
    public void OccupationsAreKept()
    {
        var cation = new Molecule(GeometryFile.Parse(Shapes.Water).Nuclei, charge: 1);
        var options = OneStart with { Occupations = "A1=3/2 B1=1/1 B2=1/1" };
        Assert.True(Compare(cation, "6-31G*", options).Energy > Compare(cation, "6-31G*", OneStart).Energy + 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void ARunThatIsCutShortEndsOnAnExactEnergy(int iterations)
    {
        var options = OneStart with { Integrals = IntegralRoute.Anchored, MaxIterations = iterations };
        var anchored = Solve(Shapes.Water, "6-31G", options);
        var inPlace = Solve(Shapes.Water, "6-31G", new() { Start = anchored, MaxIterations = 0 });
        Assert.Equal((false, iterations), (anchored.Converged, anchored.Iterations));
        Assert.Equal(inPlace.Energy, anchored.Energy, 1e-10);
        Assert.DoesNotContain("not exact", anchored.Failure);
    }

    [Theory]
    [InlineData("6-31G*")]
    [InlineData("STO-3G")]
    public void AStartIsTakenUp(string basis) =>
        Compare(Hydroxyl, "6-31G*", OneStart with { Start = Solve(Hydroxyl, basis, OneStart) });

    [Fact]
    public void AConvergedStartNeedsOneExactBuildAndNoIteration()
    {
        var options = OneStart with { Start = Solve(Shapes.Water, "cc-pVDZ", OneStart) };
        var anchored = Compare(Shapes.Water, "cc-pVDZ", options);
        Assert.Equal(0, anchored.Iterations);
        Assert.StartsWith("anchored by 1 exact build", anchored.Findings.Integrals);
    }

    [Theory]
    [InlineData("N 0 0 0; N 0 0 2", Method.Uhf, 6)]
    [InlineData("C 0 0 0; O 0 0 2", Method.Rhf, null)]
    public void ASearchFindsTheSameLowestMinimum(string geometry, Method method, int? starts)
    {
        var options = new MoleculeOptions { Method = method, Starts = starts };
        var anchored = Compare(geometry, "STO-3G", options);
        Assert.Equal(anchored.Energy, anchored.Findings.Minima[0].Energy, 1e-9);
    }

    [Theory]
    [InlineData(Shapes.Water, "STO-3G")]
    [InlineData(Hydroxyl, "cc-pVTZ")]
    public void APoorFitCostsOnlyTime(string geometry, string auxiliary)
    {
        var options = OneStart with { Integrals = IntegralRoute.Anchored };
        var anchored = Solve(geometry, "6-31G", options with { AuxiliaryBasis = GaussianBasis.Named(auxiliary) });
        var stored = Solve(geometry, "6-31G", OneStart);
        Assert.True(anchored.Converged);
        Assert.Equal(stored.Energy, anchored.Energy, 1e-9);
        Assert.Equal(stored.Findings.HessianEigenvalue ?? 0, anchored.Findings.HessianEigenvalue ?? 1, 1e-3);
    }

    [Theory]
    [InlineData(nameof(Stage.Iterations), true)]
    [InlineData(nameof(Stage.Anchors), true)]
    [InlineData(nameof(Stage.Stability), false)]
    public void AnInterruptedRunSaysIfItsEnergyIsNotExact(string stage, bool isFitted)
    {
        using var source = new CancellationTokenSource();
        var watcher = new Watcher(Enum.Parse<Stage>(stage), source);
        var result = Watch(Shapes.Water, OneStart, watcher, source.Token);
        Assert.Contains("interrupted", result.Failure);
        Assert.Equal(isFitted, result.Failure?.Contains("energy is not exact"));
    }

    [Fact]
    public void AWatcherSeesEachStageAndPass()
    {
        var watcher = new Watcher(null, null);
        var options = new MoleculeOptions { Starts = 1, Threads = 1 };
        var watched = Watch(Shapes.Water, options, watcher, Token);
        Assert.Equal(Enum.GetValues<Stage>().Where(stage => stage <= Stage.UhfTest), watcher.Stages);
        var passes = watcher.Passes.ToLookup(pass => pass.Work, pass => pass.Share);
        Assert.Equal(["three-centre integrals", "fitted build", "exact build"], passes.Select(pass => pass.Key));
        Assert.All(passes, shares => Assert.True(shares.Min() == 0 && shares.Max() is > 0.5 and < 1));
        Assert.Equal(Watch(Shapes.Water, options, null, Token).Energy, watched.Energy);
    }

    [Fact]
    public void AWatcherSeesTheStagesOfDerivatives()
    {
        var watcher = new Watcher(null, null);
        var options = new MoleculeOptions { Gradient = true, Polarizability = true, Frequencies = new(), Threads = 1 };
        var watched = Watch(Shapes.Water, options with { Starts = 1 }, watcher, Token);
        Assert.Equal(Enum.GetValues<Stage>(), watcher.Stages);
        double[] shares = [.. watcher.Passes.Where(pass => pass.Work == "gradient").Select(pass => pass.Share)];
        Assert.True(shares.Min() == 0 && shares.Max() is > 0.5 and < 1);
        Assert.Equal(3, watched.Vibrations?.Count);
    }

    private static MoleculeResult Watch(
        string geometry, MoleculeOptions options, Watcher? watcher, CancellationToken cancellation)
    {
        options = options with { Integrals = IntegralRoute.Anchored };
        var basis = GaussianBasis.Named("6-31G");
        return MoleculeResult.Solve(GeometryFile.Parse(geometry), basis, options, [], null, cancellation, watcher);
    }

    private static MoleculeResult Solve(string geometry, string basis, MoleculeOptions options) =>
        GeometryFile.Parse(geometry).Solve(GaussianBasis.Named(basis), options, cancellationToken: Token);

    private static MoleculeResult Compare(string geometry, string basis, MoleculeOptions options) =>
        Compare(GeometryFile.Parse(geometry), basis, options);

    // Returns the anchored result.
    private static MoleculeResult Compare(Molecule molecule, string basis, MoleculeOptions options)
    {
        MoleculeResult By(IntegralRoute route) =>
            molecule.Solve(GaussianBasis.Named(basis), options with { Integrals = route }, cancellationToken: Token);
        var stored = By(IntegralRoute.Stored);
        var anchored = By(IntegralRoute.Anchored);
        Assert.Equal((stored.Failure, stored.IsStable), (anchored.Failure, anchored.IsStable));
        Assert.Equal(stored.Findings.UhfIsLower, anchored.Findings.UhfIsLower);
        Assert.Equal(stored.Energy, anchored.Energy, 1e-9);
        return anchored;
    }

    /// <summary>Keeps what it is told, and cancels at the first step of a stage.</summary>
    private sealed class Watcher(Stage? last, CancellationTokenSource? source) : IMoleculeWatcher
    {
        public List<Stage> Stages { get; } = [];

        public List<(string Work, double Share)> Passes { get; } = [];

        public void Begin(Stage stage) => Stages.Add(stage);

        public void Advance(int done, double left)
        {
            if (Stages[^1] == last)
                source?.Cancel();
        }

        public void Pass(string work, double share)
        {
            lock (Passes)
                Passes.Add((work, share));
        }
    }
}
