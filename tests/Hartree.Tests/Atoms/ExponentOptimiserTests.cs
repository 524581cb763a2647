using Hartree.Atoms;
using Hartree.Atoms.Exponents;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Scf;

namespace Hartree.Tests.Atoms;

public class ExponentOptimiserTests
{
    [Fact]
    public void HeliumInOneSlaterFunctionHasTheTextbookExponent()
    {
        var result = Optimised(Atom.Parse("He"), [Slater(1, 0, 0.4)]);
        Assert.Equal(27.0 / 16, Exponents(result)[0], 1e-8);
        Assert.Equal(-729.0 / 256, result.Energy, 1e-12);
        Assert.Contains(result.Notes, note => note.StartsWith("Optimising 1 exponent took", StringComparison.Ordinal));
        Assert.True(result.Iterations <= 1);
    }

    [Fact]
    public void HydrogenInOneGaussianHasTheTextbookExponent()
    {
        var result = Optimised(Atom.Parse("H"), [new(FunctionKind.Gaussian, 1, 0, 1)]);
        Assert.Equal(8 / (9 * Math.PI), Exponents(result)[0], 1e-7);
    }

    // Clementi and Raimondi, J. Chem. Phys. 38, 2686 (1963).
    [Fact]
    public void NeonInAMinimalBasisHasThePublishedExponentsInTheGivenOrder()
    {
        var result = Optimised(Atom.Parse("Ne"), [Slater(2, 1, 2), Slater(1, 0, 8), Slater(2, 0, 4)]);
        Assert.Equal([2.8792, 9.6421, 2.8792], Exponents(result), (a, b) => Math.Abs(a - b) < 5e-4);
        Assert.Equal(-2, result.VirialRatio, 1e-7);
    }

    [Theory]
    [InlineData(FunctionKind.Slater, false)]
    [InlineData(FunctionKind.Laguerre, false)]
    [InlineData(FunctionKind.Gaussian, false)]
    [InlineData(FunctionKind.Gaussian, true)]
    public void TheGradientIsThatOfFiniteDifferences(FunctionKind kind, bool contracted)
    {
        var problem = new AtomProblem(
            Atom.Parse("C").In("1s2 2s1 2p3", "5S"), new() { Precision = Precision.High, Polarization = new(0.1, 1) });
        AnalyticFunction S(int n, double exponent) => new(kind, n, 0, exponent);
        AnalyticFunction P(int n, double exponent) => new(kind, n, 1, exponent);
        AnalyticFunction[] functions = kind == FunctionKind.Laguerre
            ? [S(1, 4), S(2, 4), S(3, 4), S(4, 4), P(2, 2), P(3, 2)]
            : [S(1, 9), S(1, 4), S(2, 2), S(1, 0.7), P(2, 2), P(3, 1)];
        Contraction[] sums = [new([0, 1], [0.4, 0.6]), new([2], [1]), new([3], [1]), new([4, 5], [0.5, 0.5])];
        AtomicRun Run(int[] moved, double step)
        {
            AnalyticFunction Scaled(AnalyticFunction f) => f with { Exponent = f.Exponent * Math.Exp(step) };
            var displaced = functions.Select((f, i) => moved.Contains(i) ? Scaled(f) : f);
            var set = new AnalyticSet(displaced, contracted ? sums : null);
            var model = new AtomicModel(problem, new AnalyticBasis(set));
            return AtomicRun.Converge(model, GivenOrbitals.Of(problem), new IterationLog(100));
        }
        int[][] groups = ExponentOptimiser.Groups(new GivenBasis(new AnalyticSet(functions), Enumerable.Range(0, 6)));
        Assert.Equal(kind == FunctionKind.Laguerre ? 2 : 6, groups.Length);
        foreach (var (group, slope) in groups.Zip(ExponentGradient.Of(Run([], 0), groups).Gradient))
            Assert.Equal((Run(group, 1e-5).State.Energy - Run(group, -1e-5).State.Energy) / 2e-5, slope, 1e-7);
    }

    [Fact]
    public void LaguerreFunctionsKeepSharingTheirExponent()
    {
        var functions = Enumerable.Range(1, 3).Select(n => new AnalyticFunction(FunctionKind.Laguerre, n, 0, 3));
        var basis = AtomicBasis.Of(functions, [1]);
        var result = Atom.Parse("He").Solved(new() { Basis = basis });
        Assert.Single(Exponents(result).Distinct());
        Assert.Equal(-2, result.VirialRatio, 1e-6);
    }

    [Fact]
    public void OverAFrozenCoreOnlyTheAddedExponentsMayMove()
    {
        var core = Optimised(Atom.Parse("Li+"), [Slater(1, 0, 4.5), Slater(1, 0, 2.4)]);
        var coreFunctions = ((AnalyticBasis)core.Basis).Set.Functions;
        AnalyticFunction[] functions = [.. coreFunctions, Slater(2, 0, 1), Slater(2, 0, 0.5)];
        AtomOptions Moving(params int[] free) =>
            new() { Start = core, Vary = ["2s"], Basis = AtomicBasis.Of(functions, free) };
        var result = Atom.Parse("Li").Solved(Moving(2, 3));
        Assert.Equal(core.Orbitals[0].MeanRadius, result.Orbitals[0].MeanRadius, 1e-12);
        Assert.Equal(-0.1963, result.Orbitals[1].Energy, 1e-4);
        var error = Assert.Throws<InputException>(() => Atom.Parse("Li").Solved(Moving(1, 2)));
        Assert.Contains("frozen 1s", error.Message);
    }

    [Fact]
    public void AnExcitedOrbitalStaysAboveItsExactLevel()
    {
        var result = Optimised(Atom.Parse("H").In("3s"), [Slater(1, 0, 0.5), Slater(2, 0, 0.4), Slater(3, 0, 0.3)]);
        Assert.InRange(result.Energy + 1.0 / 18, -1e-12, 1e-7);
    }

    // Two 1s functions can make the nodeless 2s that Be wants only in the limit where their exponents meet.
    [Fact]
    public void ExponentsDoNotRunTogether()
    {
        AnalyticFunction[] functions = [Slater(1, 0, 3.7), Slater(1, 0, 1.2), Slater(1, 0, 0.6)];
        var result = Optimised(Atom.Parse("Be"), functions, new() { MaxCoefficient = 20 });
        Assert.All(result.Orbitals.SelectMany(o => o.Expansion), term => Assert.InRange(term.Coefficient, -20, 20));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void TheStepLimitGivesAWarningAndTheObserverSeesEveryStep()
    {
        List<double> energies = [];
        var result = Optimised(Atom.Parse("He"), [Slater(1, 0, 0.2)],
            new() { MaxIterations = 2, Observer = (_, e, _, _) => energies.Add(e) });
        Assert.Contains("limit of 2 steps", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Assert.Equal(3, energies.Count);
        Assert.Equal(energies.Min(), result.Energy, 1e-12);
    }

    private static AnalyticFunction Slater(int n, int l, double exponent) => new(FunctionKind.Slater, n, l, exponent);

    private static double[] Exponents(AtomResult result) =>
        [.. ((AnalyticBasis)result.Basis).Set.Functions.Select(f => f.Exponent)];

    private static AtomResult Optimised(Atom atom, AnalyticFunction[] functions, ExponentSettings? settings = null)
    {
        var problem = new AtomProblem(atom, new());
        var basis = new GivenBasis(new AnalyticSet(functions), Enumerable.Range(0, functions.Length));
        var log = new IterationLog(100);
        var result = ExponentOptimiser.Optimise(problem, basis, GivenOrbitals.Of(problem), log, settings);
        Assert.Null(result.Failure);
        return result;
    }
}
