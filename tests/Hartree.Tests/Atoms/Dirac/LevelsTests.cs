using Hartree.Atoms;
using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Model;
using Hartree.Atoms.Solving;
using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Tests.Atoms.Dirac;

public class LevelsTests
{
    private static readonly DiracOptions WithBreit = new() { Breit = true };
    private static readonly DiracOptions NoRelativity = new() { SpeedOfLight = 1e6, Nucleus = NuclearShape.Point };

    // GRASP (compas/grasp 9006157), on the orbitals of the average.
    [Fact]
    public void NeonsExcitedLevelsAreThoseOfGrasp()
    {
        var levels = Common("Ne", "2p5 3s", new DiracOptions { NuclearRadius = 3.0055 }).Levels;
        Assert.Equal([2, 1, 0, 1], levels.Select(level => level.J));
        double[] expected = [-128.139249261, -128.137266224, -128.135460702, -128.130870628];
        Assert.All(expected.Zip(levels), pair => Assert.Equal(pair.First, pair.Second.Energy, 1e-7));
        Assert.Equal(["3P", "3P", "3P", "1P"], levels.Select(level => level.Term));
    }

    [Theory]
    [InlineData("Ne", null, 1)]
    [InlineData("H", "3d", 10)]
    [InlineData("Fe2+", null, 210)]
    [InlineData("O2+", "1s 2s 2p3 3d", 800)]
    [InlineData("Pb", "6p-1 6p+1", 8)]
    [InlineData("Fe+", "3d-4 3d+2 4p", 90)]
    public void TheMeanOfTheLevelsIsTheAverageWithItsBreitEnergy(string species, string? configuration, int states)
    {
        var all = Common(species, configuration, WithBreit);
        Assert.Empty(all.Failures);
        Assert.Equal(states, all.Levels.Sum(level => level.Degeneracy));
        Assert.Equal(0, all.Levels.Sum(level => level.Degeneracy * (level.Energy - all.Average.Energy)) / states, 1e-9);
    }

    [Fact]
    public void TheTraceCheckNoticesALevelThatIsOff()
    {
        var all = Common("C");
        var shifted = all.Levels.Select(level => (level.Degeneracy, level.Energy + (level.J == 1 ? 1e-6 : 0)));
        Assert.Contains("trace check", LevelSolver.CheckTrace(all.Average, shifted), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("V2+", "3d3")]
    [InlineData("C", "2s 2p2 3d")]
    [InlineData("Ne5+", "1s2 4f3")]
    public void WithoutRelativityEachLevelIsAnLsTerm(string species, string configuration)
    {
        var terms = TermLevels.OnCommonOrbitals(Atom.Parse(species).In(configuration, "av"), new()).Levels;
        var levels = Common(species, configuration, NoRelativity).Levels;
        foreach (var term in terms)
        {
            var own = levels.Where(level => level.Term == term.Term && Math.Abs(level.Energy - term.Energy) < 3e-7);
            Assert.Equal(term.Degeneracy, own.Sum(level => level.Degeneracy));
            Assert.All(own, level => Assert.Equal(term.Composition[0].Share, level.Composition[0].Share, 1e-4));
        }
    }

    [Fact]
    public void LandeFactorsOfOneJSumToThoseOfItsTerms()
    {
        var levels = Common("Pb").Levels;
        Assert.Equal([null, null], levels.Where(level => level.J == 0).Select(level => level.LandeFactor));
        Assert.Equal(2.50115965, levels.Where(level => level.J == 2).Sum(level => level.LandeFactor ?? 0), 1e-8);
    }

    // Condon and Shortley's transformation: (p½)² is ⅔ ³P and ⅓ ¹S, and p½ p3/2 with J = 2 is ⅓ ³P and ⅔ ¹D.
    [Theory]
    [InlineData("2p-2", "3P")]
    [InlineData("2p-1 2p+1", "1D")]
    public void AJjConfigurationHasTheSharesOfTheRecoupling(string configuration, string leading)
    {
        var level = Common("C", configuration).Levels[^1];
        Assert.Equal(leading, level.Term);
        Assert.Equal(2.0 / 3, level.Composition[0].Share, 1e-12);
    }

    // The measured heights of the two upper ³P levels, in cm⁻¹.
    [Theory]
    [InlineData("C", 16.4, 43.4)]
    [InlineData("O", 158.3, 227.0)]
    public void TheBreitInteractionBringsFineStructureNearExperiment(string species, double first, double second)
    {
        var coulomb = Common(species);
        var breit = Common(species, null, WithBreit);
        Assert.Equal(1, Wavenumber(breit, 1) / first, 0.045);
        Assert.Equal(1, Wavenumber(breit, 2) / second, 0.045);
        Assert.True(Wavenumber(coulomb, 2) / second > 1.06);
    }

    [Theory]
    [InlineData("N", "2s 2p3 3p")]
    [InlineData("Ti", "3d-1 3d+1 4s 4p")]
    public void TheFunctionalOfALevelHasItsEigenvalueWhateverTheSignsOfTheOrbitals(string species, string configuration)
    {
        var (level, model, orbitals) = MixedLevel(species, configuration);
        Assert.NotEmpty(model.Functional.CrossTerms);
        Assert.Equal(level.Energy, Energy(model, orbitals), 1e-10);
        VectorMath.Scale(-1, orbitals[1][orbitals[1].Rows - 1]);
        Assert.Equal(level.Energy, Energy(model, orbitals), 1e-10);
    }

    [Fact]
    public void RotationSlopeAndCurvatureOfALevelAreThoseOfItsEnergy()
    {
        const double Step = 1e-3;
        var (_, model, orbitals) = MixedLevel("N", "2s 2p3 3p");
        double ahead = Rotated(Step);
        double behind = Rotated(-Step);
        double here = Rotated(0);
        Assert.Equal((ahead - behind) / (2 * Step), new PairRotation(model, 1, 1, 0).Slopes(0)[0], 1e-6);
        Assert.Equal((ahead - 2 * here + behind) / (Step * Step), model.RotationCurvature(1, 1, 0), 1e-5);

        double Rotated(double angle)
        {
            var turned = Array.ConvertAll(orbitals, block => block.Clone());
            VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), turned[1][1], turned[1][0]);
            return Energy(model, turned);
        }
    }

    [Fact]
    public void WithoutRelativityTheOptimisedLevelsOfSAndPAreTheOptimisedTerms()
    {
        var levels = Optimised(Average("Be", "2s 2p", NoRelativity)).Levels;
        Assert.Equal(4, levels.Count);
        foreach (var level in levels)
            Assert.Equal(Atom.Parse("Be").In("2s 2p", level.Term).Solved().Energy, level.Energy, 1e-7);
    }

    [Fact]
    public void AnOptimisedLevelOfOneElectronIsTheAtomWithThatJ()
    {
        var levels = Optimised(Average("Al", null, WithBreit)).Levels;
        Assert.Equal(Average("Al", "3p-1", WithBreit).Solved().Energy, levels[0].Energy, 1e-8);
        Assert.Equal(Average("Al", "3p+1", WithBreit).Solved().Energy, levels[1].Energy, 1e-8);
    }

    // Its mixture swings ever wider if each diagonalisation is taken at its word.
    [Fact]
    public void MercurysResonanceLevelGetsOrbitalsOfItsOwn()
    {
        var average = Average("Hg", "6s 6p", null).Solved();
        var scheme = new LevelScheme(average.Atom.Members[0].State.Configuration);
        var start = LevelSolver.Levels(scheme, average, CancellationToken.None).Single(each => each.Root == 1);
        var level = new TermLevel(LevelOptimiser.Solve(average, start));
        Assert.Equal((null, "1P"), (level.Failure, level.Term));
        Assert.True(level.Energy < start.Energy - 0.01);
    }

    [Fact]
    public void TwoLevelsThatEndAsOneAreNotBothBelieved()
    {
        var average = Average("C", null, null).Solved();
        var scheme = new LevelScheme(average.Atom.Members[0].State.Configuration);
        LevelSolution[] starts = [.. LevelSolver.Levels(scheme, average, CancellationToken.None).Take(2)];
        LevelSolution[] solved = [starts[0], starts[1] with { Mixture = starts[0].Mixture }];
        var judged = LevelOptimiser.RejectDuplicates(average.Atom, starts, solved);
        Assert.Equal([null, FailureKind.WrongState], judged.Select(level => level.Verdict.Failure?.Kind));
    }

    private static Atom Average(string species, string? configuration, DiracOptions? options) =>
        Atom.Parse(species).WithDirac(options).In(configuration);

    private static TermLevels Common(string species, string? configuration = null, DiracOptions? options = null) =>
        TermLevels.Of(Average(species, configuration, options));

    private static TermLevels Optimised(Atom average) =>
        TermLevels.OptimisedLevels(average, new(), (starts, solve) => [.. starts.Select(solve)], solve => solve());

    private static double Wavenumber(TermLevels levels, int index) =>
        levels.Excitation(levels.Levels[index].Energy) * Units.WavenumbersPerHartree;

    private static double Energy(AtomicModel model, Matrix[] orbitals) =>
        model.Evaluate(orbitals, Array.ConvertAll(orbitals, block => block.Clone()));

    // A level that mixes jj configurations, with its own functional and the orbitals of the average.
    private static (LevelSolution Level, AtomicModel Model, Matrix[] Orbitals) MixedLevel(string species, string text)
    {
        var average = Average(species, text, null).Solved();
        var scheme = new LevelScheme(average.Atom.Members[0].State.Configuration);
        var level = LevelSolver.Levels(scheme, average, CancellationToken.None).First(each => each.Root == 2);
        var atom = average.Atom.In(LevelState.Of(level.Block, level.Mixture, level.Label));
        var model = new AtomicModel(new AtomProblem(atom, new AtomOptions()), average.Basis);
        return (level, model, average.Evaluate().State.Orbitals);
    }
}
