using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Solving;
using Hartree.Atoms.Solving.Checks;
using Hartree.Benchmarks.States;
using Hartree.Cli.Reports;
using Hartree.Numerics;

namespace Hartree.Tests.Atoms;

/// <summary>
/// The state is the one that was asked for, and its digits are right. The figures are of independent calculations.
/// </summary>
public class RightStateTests
{
    private static readonly AtomOptions High = new() { Precision = Precision.High };

    [Theory]
    [InlineData("He", "4s 5s", -0.157803674)]
    [InlineData("He", "4p 5p", -0.156777246)]
    [InlineData("Mg", "5s 6s", -198.992849699)]
    [InlineData("C2+", "4d 5d", -33.07444456)]
    public void TwoAlikeOrbitalsAreAtTheMinimumOverTheirRotation(string species, string configuration, double energy) =>
        Assert.Equal(energy, Atom.Parse(species).In(configuration, "av").Solved().Energy, 1.2e-8);

    [Fact]
    public void TheMaximumOverARotationFailsItsCheck()
    {
        var (model, state) = Atom.Parse("He").In("4s 5s", "av").Solved().Evaluate();
        Assert.True(new AtomChecks(model, state).Rotation().Passed);
        BalancedRotation.FindAll(model, state).Single().Rotate(Math.PI / 4);
        Assert.False(new AtomChecks(model, state).Rotation().Passed);
    }

    [Theory]
    [InlineData("Li", "1s 2s 3p", "2P")]
    [InlineData("B", "2p 3p2", "2D")]
    [InlineData("Sc", "3d 4d2", "av")]
    public void TheSlopeOfARotationMatchesFiniteDifferences(string species, string configuration, string term)
    {
        var result = Atom.Parse(species).In(configuration, term).Solved(new() { Polarization = new(1, 1.5) });
        var (model, state) = result.Evaluate();
        int block = model.Blocks.Count - (species == "Li" ? 2 : 1);
        double slope = new PairRotation(model, block, 1, 0).Slopes(0.3)[0];
        double EnergyAfter(double angle)
        {
            VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), state.Orbitals[block][1], state.Orbitals[block][0]);
            state.Evaluate();
            return state.Energy;
        }
        Assert.Equal((EnergyAfter(0.3001) - EnergyAfter(-0.0002)) / 0.0002, slope, 1e-7);
    }

    [Theory]
    [InlineData("B", "2p 3p2", "4S", -23.434855667)]
    [InlineData("N", "2p 3p2", "4S", -53.127578396)]
    [InlineData("Sc", "3d 4d2", "av", -759.296005667)]
    public void HardStatesAreFollowedFromAHigherCharge(
        string species, string configuration, string term, double energy) =>
        Assert.Equal(energy, Atom.Parse(species).In(configuration, term).Solved().Energy, 1.2e-8);

    [Theory]
    [InlineData("Kr33+", "1s 2s 8d", "av", -618.870911957, 1e-6)]
    [InlineData("Pd5+", "4p5 4d5 5p", "av", -876.77771513, 1e-6)]
    [InlineData("C3+", "1s 2s 10p", "2P", -16.748708377, 1e-5)]
    public void InnerOrbitalEnergiesAreRight(
        string species, string configuration, string term, double energy, double within) =>
        Assert.Equal(energy, Atom.Parse(species).In(configuration, term).Solved().Orbitals[0].Energy, within);

    [Theory]
    [InlineData("Kr33+", "1s 2s 6h", "2H", "at the minimum")]
    [InlineData("Kr33+", "1s 2s 9l", "2L", "canonical")]
    public void ANearlyFreeRotationHasOneConventionAtBothPrecisions(
        string species, string configuration, string term, string note)
    {
        var atom = Atom.Parse(species).In(configuration, term);
        var normal = atom.Solved();
        Assert.All(PrintedDigits.Differences(normal, atom.Solved(High)), d => Assert.True(d.Units <= 1, d.Detail));
        Assert.Contains(normal.Notes, text => text.Contains(note));
    }

    [Theory]
    [InlineData("Sc", "3d 5d2", "4H lies 0.67 eV below")]
    [InlineData("C+", "2p 4p2", "--optimise")]
    [InlineData("C", "2p2", null)]
    [InlineData("Ne", "2p5 3p", null)]
    [InlineData("Mg", "3s 5d", null)]
    public void TermsBelowTheirOwnSolutionsDrawAWarning(string species, string configuration, string? warning)
    {
        var levels = TermLevels.OnCommonOrbitals(Atom.Parse(species).In(configuration, "av"), new AtomOptions());
        if (warning is null)
            Assert.Empty(levels.Warnings);
        else
            Assert.Contains(warning, Assert.Single(levels.Warnings));
    }

    [Theory]
    [InlineData(Solver.Auto, "--max-iterations")]
    [InlineData(Solver.Classical, "--solver auto")]
    public void AFailureSaysWhatToTry(Solver solver, string advice)
    {
        var options = new AtomOptions { MaxIterations = 2, Solver = solver };
        var result = Atom.Parse("Fe").Solve(options, cancellationToken: TestContext.Current.CancellationToken);
        Assert.Contains(advice, result.Failure);
    }

    [Theory]
    [InlineData(123.456789, 6, "123.457")]
    [InlineData(0.00123456789, 4, "0.001235")]
    [InlineData(1234567.0, 6, "1.23457e+06")]
    [InlineData(-1.23456e-5, 3, "-1.23e-05")]
    public void NumbersHaveTheirSignificantDigits(double value, int digits, string text) =>
        Assert.Equal(text, Digits.Significant(value, digits));

    [Theory]
    [InlineData("Sc", "3d 4s 4d", "2P")]
    [InlineData("Gd", "4f7 5d 6f 8f", "11I")]
    [InlineData("Hg10+", null, null)]
    public void AwkwardStatesPassTheSweep(string species, string? configuration, string? term)
    {
        var outcome = StateSweep.Examine(Atom.Parse(species).In(configuration, term));
        Assert.Null(outcome.Failure);
        Assert.Equal("", string.Join('\n', outcome.Faults));
    }

    [Fact]
    public void ASliceOfTheSweepFindsNothingWrong()
    {
        var outcomes = StateSweep.Outcomes(count: 60, seed: 12, heaviest: 40);
        Assert.Empty(outcomes.Select(outcome => outcome.Failure).OfType<string>());
        Assert.Empty(outcomes.SelectMany(outcome => outcome.Faults.Select(fault => $"{outcome.Atom}: {fault}")));
    }
}
