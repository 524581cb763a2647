using Hartree.Atoms;

namespace Hartree.Tests.Atoms.Dirac;

public class HeavyIonTests
{
    [Theory]
    [InlineData("Og", 25, 31)]
    [InlineData("Cn", 20, 25)]
    public void IonisationEnergiesRise(string element, int firstCharge, int lastCharge)
    {
        var charges = Enumerable.Range(firstCharge, lastCharge - firstCharge + 1);
        var ions = charges.Select(charge => Atom.Parse($"{element}{charge}+").WithDirac());
        double[] energies = [.. ions.Select(ion => ion.Solved().Energy)];
        double[] steps = [.. energies.Zip(energies.Skip(1), (before, after) => after - before)];
        Assert.True(steps[0] > 0);
        Assert.Equal(steps.Order(), steps);
    }

    [Theory]
    [InlineData("Rf-", false)]
    [InlineData("Nh-", true)]
    public void AnAnionThatNeverSettlesIsToldFromAWeaklyBoundOne(string anion, bool isBound) =>
        Assert.Equal(isBound ? null : FailureKind.NotBound, Solved(anion).Verdict.Failure?.Kind);

    [Fact]
    public void AnIsotopeIsPointedToItsMassNumber() =>
        Assert.Contains("--mass-number 235", Assert.Throws<InputException>(() => Atom.Parse("U235")).Message);

    private static AtomResult Solved(string species) => Atom.Parse(species).WithDirac().Solve();
}
