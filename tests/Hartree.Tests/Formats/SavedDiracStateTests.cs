using System.Text.Json.Nodes;
using Hartree.Atoms;
using Hartree.Formats;
using Hartree.Tests.Atoms;

namespace Hartree.Tests.Formats;

public class SavedDiracStateTests
{
    // Written by the first program that had this format. Never write it anew: it stands for the files that users keep.
    private static readonly string Sample = SavedStateTests.ReadSample("boron-version-2.json");

    [Fact]
    public void TheSampleOfVersion2StillLoads()
    {
        var boron = SavedState.ParseAtom(Sample, "x");
        Assert.Equal(["1s", "2s", "2p-", "2p+"], boron.Orbitals.Select(o => o.Label));
        Assert.Equal((2.406, true), (boron.Atom.Dirac?.Nucleus.RadiusInFermis, boron.Atom.Dirac?.Breit));
        Assert.Equal(-24.53655427, boron.Energy - boron.Parts.Breit, 1e-7); // The Dirac–Fock limit.
    }

    [Fact]
    public void OnlyADiracStateHasTheNewVersion()
    {
        string plain = SavedState.Render(Atom.Parse("He").Solved());
        Assert.Contains("\"format_version\": 1,", plain);
        Assert.DoesNotMatch("dirac|small", plain);
        Assert.Contains("\"format_version\": 2,", SavedState.Render(Atom.Parse("He").WithDirac().Solved()));
    }

    [Fact]
    public void EveryKindOfResultComesBackWithBothComponents()
    {
        var boron = Atom.Parse("B").WithDirac(new() { Nucleus = NuclearShape.Uniform, MassNumber = 10 });
        var sodium = Atom.Parse("Na").WithDirac(new() { Breit = true });
        AtomResult[] results =
        [
            Atom.Parse("H").WithDirac().Solved(),
            Atom.Parse("U90+").WithDirac(new() { Nucleus = NuclearShape.Point, SpeedOfLight = 120 }).Solved(),
            Atom.Mean((boron.In("2s2 2p-"), 1), (boron.In("2s2 2p+"), 3)).Solved(),
            boron.Solve(new() { MaxIterations = 1 }, null, TestContext.Current.CancellationToken),
            sodium.In("3p+").Solved(new() { Start = sodium.Solved(), Vary = ["3p"] }),
        ];
        foreach (var result in results)
        {
            var loaded = SavedState.ParseAtom(SavedState.Render(result), "x");
            Assert.Equal(result.Atom.Dirac, loaded.Atom.Dirac);
            Assert.Equal((result.Atom.ToString(), result.Failure), (loaded.Atom.ToString(), loaded.Failure));
            Assert.Equal(result.Energy, loaded.Energy, 1e-12 * Math.Abs(result.Energy));
            Assert.Equal(result.Orbitals.Select(Values), loaded.Orbitals.Select(Values));
        }

        static (double, double, bool) Values(AtomicOrbital o) => (o.At(0.02), o.SmallAt(0.02), o.IsFrozen);
    }

    [Theory]
    [InlineData("format_version", "1", "format version 2 if")]
    [InlineData("format_version", "3", "format version 3 if")]
    [InlineData("format_version", "4", "newer")]
    [InlineData("input/dirac", "null", "format version 2 if")]
    [InlineData("input/dirac/nucleus", "\"cube\"", "'cube'")]
    [InlineData("input/dirac/nuclear_radius_fm", "null", "lacks 'nuclear_radius_fm'")]
    [InlineData("input/dirac/nuclear_radius_fm", "1e9", "nuclear radius")]
    [InlineData("input/dirac/nuclear_radius_fm", "3", "give the energy")]
    [InlineData("input/dirac/speed_of_light", "\"NaN\"", "speed of light")]
    [InlineData("input/dirac/breit", "false", "give the energy")]
    [InlineData("input/states/0/coupling", "\"2P\"", "expected 'av'")]
    [InlineData("basis/kind", "\"spline\"", "expected 'spinor'")]
    [InlineData("orbitals/2/label", "\"2p\"", "expected '1s 2s 2p- 2p+'")]
    [InlineData("orbitals/1/small_coefficients", "null", "'small_coefficients' of 2s")]
    [InlineData("orbitals/1/small_coefficients/0", "1", "does not vanish")]
    [InlineData("orbitals/1/small_coefficients/30", "0.5", "not orthonormal")]
    public void DamageIsNamed(string path, string value, string cause)
    {
        var root = JsonNode.Parse(Sample)!;
        var node = root;
        foreach (string step in path.Split('/'))
            node = (int.TryParse(step, out int index) ? node[index] : node[step])!;
        SavedStateTests.Replace(node, value);
        var refusal = Assert.Throws<InputException>(() => SavedState.ParseAtom(root.ToJsonString(), "x"));
        Assert.Contains(cause, refusal.Message);
    }
}
