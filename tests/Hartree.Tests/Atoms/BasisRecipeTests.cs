using Hartree.Atoms;
using Hartree.Atoms.Exponents;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Scf;

namespace Hartree.Tests.Atoms;

public class BasisRecipeTests
{
    // The numerical Hartree–Fock limit, from an independent calculation.
    private const double NeonLimit = -128.547098109;

    [Fact]
    public void NeonGetsACompactSlaterBasisThatCanBeCopied()
    {
        var steps = new Steps();
        AtomOptions options = new() { Basis = AtomicBasis.Slater() };
        var result = Atom.Parse("Ne").Solve(options, steps, TestContext.Current.CancellationToken);
        Assert.Null(result.Failure);
        Assert.InRange(result.Energy - NeonLimit, 0, 1e-5);
        Assert.Equal(NeonLimit, result.LimitEnergy!.Value, 1e-8);
        Assert.Contains(result.Notes, note => note.Contains("above the limit", StringComparison.Ordinal));
        Assert.InRange(Functions(result).Length, 3, 11);
        Assert.All(Functions(result), f => Assert.Equal(Math.Round(f.Exponent, 6), f.Exponent));
        Assert.All(result.Orbitals.SelectMany(o => o.Expansion), term => Assert.InRange(term.Coefficient, -5, 5));
        Assert.Contains(steps, step => step.Method == "slater 2s1p");
        Assert.InRange(result.Iterations, 0, 15);
    }

    [Theory]
    [InlineData("H-", null, null)]
    [InlineData("He", "1s2s", "1S")]
    [InlineData("He", "2s2", null)]
    [InlineData("Li", "1s2 6p", null)]
    [InlineData("Be+", "1s 2s2", null)]
    [InlineData("C", null, "av")]
    public void EveryKindOfStateReachesItsOwnLimitInBothBases(string species, string? configuration, string? term)
    {
        var atom = Atom.Parse(species).In(configuration, term);
        var splines = atom.Solved();
        foreach (var (basis, tolerance) in new[] { (AtomicBasis.Slater(), 1e-5), (AtomicBasis.Laguerre(), 1e-8) })
        {
            var result = atom.Solved(new() { Basis = basis });
            Assert.Equal(splines.Energy, result.Energy, tolerance);
            Assert.Equal(1, result.Orbitals[^1].MeanRadius / splines.Orbitals[^1].MeanRadius, 3 * Math.Sqrt(tolerance));
        }
    }

    [Theory]
    [InlineData("H", 1)]
    [InlineData("U+91", 92)]
    public void OneElectronNeedsOneFunction(string species, double charge)
    {
        foreach (var basis in new[] { AtomicBasis.Slater(), AtomicBasis.Laguerre() })
        {
            var result = Atom.Parse(species).Solved(new() { Basis = basis });
            Assert.Equal(charge, Assert.Single(Functions(result)).Exponent, 1e-5);
        }
    }

    // The double-zeta energy of Clementi and Roetti, At. Data Nucl. Data Tables 14, 177 (1974).
    [Fact]
    public void AGivenSizeIsKeptAndOptimised()
    {
        var result = Atom.Parse("He").Solved(new() { Basis = AtomicBasis.SlaterOfSize(2) });
        Assert.Equal(2, Functions(result).Length);
        Assert.Equal(-2.8616726, result.Energy, 1e-7);
    }

    [Theory]
    [InlineData(new[] { 1, 3 }, "expected 2 to 40 s functions")]
    [InlineData(new[] { 4 }, "expected 1 to 40 p functions")]
    [InlineData(new[] { 4, 41 }, "expected 1 to 40 p functions")]
    [InlineData(new[] { 4, 3, 1 }, "no such orbital")]
    public void ASizeThatDoesNotSuitTheStateIsRefused(int[] sizes, string message)
    {
        AtomResult Solve() => Atom.Parse("Ne").Solved(new() { Basis = AtomicBasis.SlaterOfSize(sizes) });
        var error = Assert.Throws<InputException>(Solve);
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-9)]
    public void TheToleranceIsMetWithoutMuchToSpare(double tolerance)
    {
        var limit = Atom.Parse("Be").Solved(new() { Precision = Precision.High });
        var result = Atom.Parse("Be").Solved(new() { Basis = AtomicBasis.Slater(tolerance) });
        Assert.InRange(result.Energy - limit.Energy, 0.005 * tolerance, tolerance);
    }

    [Fact]
    public void AMissedToleranceIsAFailure()
    {
        var log = new IterationLog(100);
        var limit = new SplineLimit(new AtomProblem(Atom.Parse("He"), new()), null, log);
        var result = limit.Finish(new AnalyticSet([new(FunctionKind.Slater, 1, 0, 27.0 / 16)]), 1e-5);
        Assert.Contains("1.4e-2 hartree above the limit", result.Failure);
        Assert.Equal("basis", Assert.Single(result.Checks, check => !check.Passed).Name);
    }

    [Fact]
    public void AStateThatSplinesCannotBindFailsInTheSameWords()
    {
        AtomOptions options = new() { Basis = AtomicBasis.Slater() };
        var result = Atom.Parse("O-2").Solve(options, null, TestContext.Current.CancellationToken);
        Assert.Contains("not bound in Hartree–Fock", result.Failure);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnAnalyticFrozenCoreKeepsItsFunctions(bool laguerre)
    {
        var basis = laguerre ? AtomicBasis.Laguerre() : AtomicBasis.Slater();
        var core = Atom.Parse("Li+").Solved(new() { Basis = basis });
        AtomOptions options = new() { Start = core, Vary = ["2s"], Polarization = new(0.19, 0.8) };
        var result = Atom.Parse("Li").Solved(options with { Basis = basis });
        Assert.Equal(Functions(core), Functions(result).Take(Functions(core).Length));
        Assert.Equal(core.Orbitals[0].MeanRadius, result.Orbitals[0].MeanRadius, 1e-12);
        Assert.Equal(Atom.Parse("Li").Solved(options).Energy, result.Energy, laguerre ? 1e-8 : 1e-5);
    }

    [Fact]
    public void AFrozenCoreInSplinesIsFittedToo()
    {
        AtomOptions options = new() { Start = Atom.Parse("Li+").Solved(), Vary = ["2p"] };
        var atom = Atom.Parse("Li").In("1s2 2p");
        var inSplines = atom.Solved(options);
        var inSlaterFunctions = atom.Solved(options with { Basis = AtomicBasis.Slater() });
        Assert.Equal(inSplines.Energy, inSlaterFunctions.Energy, 1e-5);
    }

    private static AnalyticFunction[] Functions(AtomResult result) => ((AnalyticBasis)result.Basis).Set.Functions;

    private sealed class Steps : List<Iteration>, IProgress<Iteration>
    {
        public void Report(Iteration value) => Add(value);
    }
}
