using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Tests.Cli;

namespace Hartree.Tests.Atoms.Dirac;

// The references are from GRASP's rci, with the photon frequencies scaled by 1e-4, or for carbon by 1e-6.
public class BreitTests
{
    private static readonly DiracOptions WithBreit = new() { Breit = true };

    [Theory]
    [InlineData("Be", 0.000702490, 1e-8)]
    [InlineData("Zn", 0.761456304, 1e-7)]
    [InlineData("Hg", 22.664963785, 1e-6)]
    public void ClosedShellsMatchGrasp(string species, double breit, double tolerance) =>
        Assert.Equal(breit, Atom.Parse(species).WithDirac(WithBreit).Solved().Parts.Breit, tolerance);

    [Fact]
    public void AnOpenShellHasTheMeanOfGraspsLevels()
    {
        (int J, double Shift)[] levels =
            [(0, 0.002809970), (0, 0.002796837), (1, 0.002796201), (2, 0.002743445), (2, 0.002762694)];
        double mean = levels.Sum(level => (2 * level.J + 1) * level.Shift) / 15;
        Assert.Equal(mean, Atom.Parse("C").WithDirac(WithBreit).Solved().Parts.Breit, 5e-9);
    }

    [Fact]
    public void ItJoinsTheTotalAndChangesNothingElse()
    {
        var plain = Atom.Parse("Ne").WithDirac().Solved();
        var result = Atom.Parse("Ne").WithDirac(WithBreit).Solved();
        Assert.Equal(0, plain.Parts.Breit);
        Assert.Equal(plain.Energy + result.Parts.Breit, result.Energy);
        Assert.Equal(result.Energy, result.Parts.Kinetic + result.Parts.Potential, 1e-9);
        Assert.Equal(plain.VirialRatio, result.VirialRatio);
        Assert.Equal(plain.Orbitals.Select(o => o.Energy), result.Orbitals.Select(o => o.Energy));
    }

    [Fact]
    public void AWeightedMeanIsThatOfItsStates()
    {
        var ion = Atom.Parse("Fe23+").WithDirac(WithBreit);
        var result = Atom.Mean((ion.In("1s2 2s"), 1), (ion.In("1s2 2p-"), 3)).Solved();
        Assert.True(result.Parts.Breit > 0.1);
        Assert.Equal(result.Energy, result.States.Sum(state => state.Weight * state.Energy), 1e-9);
    }

    [Fact]
    public void OnlyARunThatAsksShowsIt()
    {
        var energy = Run.Of("Be", "--dirac", "--breit", "--json").Json.GetProperty("energy");
        Assert.Equal(0.000702490, energy.GetProperty("breit").GetDouble(), 1e-8);
        Assert.False(Run.Of("Be", "--dirac", "--json").Json.GetProperty("energy").TryGetProperty("breit", out _));
    }

    [Fact]
    public void StrengthsAreHermitianAndTreatBothElectronsAlike()
    {
        var model = Atom.Parse("Xe51+").WithDirac().In("1s 2p 3d").Solved().Tabulate();
        var breit = new BreitInteraction(model);
        var random = new Random(3);
        double largest = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            Subshell[] four = random.GetItems(model.Functional.Subshells, 4);
            var (a, b, c, d) = (four[0], four[1], four[2], four[3]);
            int k = random.Next(5);
            double strength = breit.Strength(k, a, b, c, d);
            int phase = Sign((a.TwoJ + b.TwoJ - c.TwoJ - d.TwoJ) / 2);
            Assert.Equal(strength, breit.Strength(k, b, a, d, c), 1e-10);
            Assert.Equal(strength, phase * breit.Strength(k, c, d, a, b), 1e-10);
            largest = Math.Max(largest, Math.Abs(strength));
        }
        Assert.True(largest > 0.01);
    }

    // The determinants with M = 0 hold every level once. Coulomb's part is built from l and s here, so the test also
    // fixes the phases of the strengths.
    [Fact]
    public void StrengthsGiveGraspsLevelsOfTwoElectrons()
    {
        double[] expected =
        [
            -542.651996186, -541.858677257, -540.849197189, -540.764093513, -526.760735835, -526.509846708,
            -526.404402397, -526.341910923, -525.735702048, -525.360477803, -524.812437206, -524.523192366,
        ];
        var options = new AtomOptions { Precision = Precision.High };
        var model = Atom.Parse("Xe52+").WithDirac().In("2p 3d").Solved(options).Evaluate().Model;
        var states = model.Functional.Subshells.SelectMany(Sublevels).ToArray();
        var pairs = (from p in states
                     from d in states
                     where p.Shell.L == 1 && d.Shell.L == 2 && p.TwoM + d.TwoM == 0
                     select (P: p, D: d)).ToArray();
        var hamiltonian = new Matrix(pairs.Length, pairs.Length);
        foreach (var (i, (a, b)) in pairs.Index())
        {
            foreach (var (j, (c, d)) in pairs.Index())
                hamiltonian[i, j] = Interaction(model, a, b, c, d) - Interaction(model, a, b, d, c);
            hamiltonian[i, i] += model.OneElectronEnergy(model.Functional.IndexOf(a.Shell));
            hamiltonian[i, i] += model.OneElectronEnergy(model.Functional.IndexOf(b.Shell));
        }
        Assert.Equal(expected, SymmetricEigen.Of(hamiltonian).Values, (x, y) => Math.Abs(x - y) < 3e-7);
    }

    // The two levels with J = 1 are mixtures, so they depend on the signs of strengths between different orbitals.
    [Fact]
    public void MixedLevelsMatchGrasp()
    {
        double[] expected = [-3710.134002249, -3709.280937573, -3696.737330664, -3694.356324356];
        var run = Run.Of("terms", "Xe50+", "--conf", "1s2 2s 2p", "--dirac", "--breit", "--json");
        var levels = run.Json.GetProperty("levels").EnumerateArray();
        var energies = levels.Select(level => level.GetProperty("energy").GetDouble());
        Assert.Equal(expected, energies, (x, y) => Math.Abs(x - y) < 1e-6);
    }

    private static int Sign(int power) => power % 2 == 0 ? 1 : -1;

    private static IEnumerable<Sublevel> Sublevels(Subshell shell) =>
        Enumerable.Range(0, shell.TwoJ + 1).Select(i => new Sublevel(shell, 2 * i - shell.TwoJ));

    // ⟨ab| Coulomb + Breit |cd⟩, for m_a + m_b = m_c + m_d.
    private static double Interaction(AtomicModel model, Sublevel a, Sublevel b, Sublevel c, Sublevel d)
    {
        double[] Orbital(Sublevel state) => model.Field.Orbitals[model.Functional.IndexOf(state.Shell)];
        var breit = new BreitInteraction(model);
        int q = (a.TwoM - c.TwoM) / 2;
        double sum = 0;
        for (int k = Math.Abs(q); k <= 5; k++)
        {
            var potential = new double[model.Grid.Length];
            model.Grid.AddPotential(1, k, Orbital(b), Orbital(d), potential);
            sum += Gaunt(k, a, c) * Gaunt(k, d, b) * model.Grid.Integral(Orbital(a), Orbital(c), potential);
            double strength = breit.Strength(k, a.Shell, b.Shell, c.Shell, d.Shell);
            sum += Sign(k - q) * WignerEckart(k, a, c) * WignerEckart(k, b, d) * strength;
        }
        return sum;
    }

    // (−1)^(j_a − m_a) (j_a k j_c; −m_a q m_c).
    private static double WignerEckart(int k, Sublevel a, Sublevel c) =>
        Wigner.ClebschGordan(c.Shell.TwoJ, c.TwoM, 2 * k, a.TwoM - c.TwoM, a.Shell.TwoJ) / Math.Sqrt(a.Shell.TwoJ + 1);

    private static double Gaunt(int k, Sublevel a, Sublevel c)
    {
        double Part(int spin) => a.Amplitude(spin) * c.Amplitude(spin)
            * Wigner.Gaunt(k, a.Shell.L, (a.TwoM - spin) / 2, c.Shell.L, (c.TwoM - spin) / 2);
        return Part(1) + Part(-1);
    }

    private readonly record struct Sublevel(Subshell Shell, int TwoM)
    {
        public double Amplitude(int twoSpin) =>
            Wigner.ClebschGordan(2 * Shell.L, TwoM - twoSpin, 1, twoSpin, Shell.TwoJ);
    }
}
