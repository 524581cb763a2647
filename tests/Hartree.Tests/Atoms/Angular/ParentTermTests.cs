using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;
using Hartree.Formats;
using Hartree.Numerics;

namespace Hartree.Tests.Atoms.Angular;

public class ParentTermTests
{
    [Theory]
    [InlineData("Fe+", "3d6(5D)4s", "a 4D", "5D4 2S1 4D")]
    [InlineData("Fe+", "3d⁶(⁵D)4s", null, "6D")]
    [InlineData("Fe+", "3d(6)(3H)4s(1)", null, "4H")]
    [InlineData("Fe+", "3d6.(3F2).4s", "4F", "3F4 2S1 4F")]
    [InlineData("Fe+", "3d6.(3F1).4s", "4F", "3F2 2S1 4F")]
    [InlineData("Fe+", "3d6(3F4)4s", "4F", "3F4 2S1 4F")]
    [InlineData("Fe+", "3d6(a 3F)4s", "2F", "[3d6:3F 4s1]2F")]
    [InlineData("Fe+", "3d6(5D)4s", "5D4 2S1 4D", "5D4 2S1 4D")]
    [InlineData("O", "2s2.2p3.(4S*).3s", "5S°", "5S")]
    [InlineData("O", "2s2(1S)2p3(2D°)3p", "3P", "2D3 2P1 3P")]
    [InlineData("Sc", "3d.4s.(1D).4p", "2F*", "2D1 2S1 2P1 1D 2F")]
    [InlineData("Fe", "3d6.(5D).4s.(4D).5s", "e 5D", "5D4 2S1 2S1 4D 5D")]
    [InlineData("Fe", "3d6(5D)4s4p(3P°)", "z 5D*", "[3d6:5D [4s1 4p1]3P]5D")]
    [InlineData("Li", "1s(2S)2s2p(1P*)", null, "[1s1 [2s1 2p1]1P]2P")]
    [InlineData("Gd", "4f7.(8S*).5d2.(3F).(10F*).6s", "9F*", "8S7 3F2 2S1 10F 9F")]
    [InlineData("Sb", "5s2.5p2.(3P).4f", "2F*", "[5p2:3P 4f1]2F")]
    [InlineData("Fe+", "3d7", "a 2D2", "2D3")]
    [InlineData("Fe", null, "b 3F2", "3F4")]
    [InlineData("Ce", "4f(2F*)5d.6s2", null, "1G")]
    public void ParentsPickTheCoupling(string species, string? configuration, string? term, string coupling)
    {
        var state = Atom.Parse(species).StateOf(configuration, term);
        Assert.Equal(coupling, state.Coupling);
        var copy = Coupling.Of(state.Configuration, state.Coupling);
        Assert.Equal(state.Terms, copy.Terms);
        Assert.Equal(state.Components, copy.Components);
    }

    [Theory]
    [InlineData("Fe+", "3d6(5D*)4s", "6D", "is marked odd")]
    [InlineData("Fe+", "3d6(5D)4s", "a 6D*", "is marked odd")]
    [InlineData("Fe+", "3d6(5F)4s", null, "3d6 has 5D, 3H")]
    [InlineData("Fe+", "3d6(5D)4s", "2D", "they give 6D, 4D")]
    [InlineData("Fe+", "3d6(5D)4s", "3D4 2S1 4D", "expected 4D alone")]
    [InlineData("Fe+", "3d6(5D)4s", "av", "covers all parents")]
    [InlineData("Fe+", "3d6(b 3F)4s", null, "does not say which")]
    [InlineData("Fe+", "3d6(3F3)4s", null, "is not J")]
    [InlineData("Fe+", "(5D)4s", null, "follows no subshell")]
    [InlineData("Fe+", "3d6(5D)4s a 6D", null, "--term")]
    [InlineData("Fe+", "3d6(5D)4s 6D", null, "--term")]
    [InlineData("Fe+", "3d6 4s", "[3d6 4p]4D", "each open subshell")]
    [InlineData("Ne", "2p6(3P)", null, "closed subshells have 1S")]
    [InlineData("Ne", "2s2.2p5.(2P*<3/2>).3s", null, "jK coupling")]
    [InlineData("Ne", "2p5 3s", "2[3/2]*", "jK coupling")]
    [InlineData("Pb", "6p2", "(1/2,1/2)", "jj or jK")]
    [InlineData("Pb", "6p<1/2>.7s<1/2>", null, "jj or jK")]
    public void Refusals(string species, string configuration, string? term, string cause)
    {
        var error = Assert.Throws<InputException>(() => Atom.Parse(species).In(configuration, term));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void AReaderThatCannotUseParentsRefusesThem() =>
        Assert.Throws<InputException>(() => new ConfigurationParser("2p3(4S)3s").Listed());

    // Within a pair coupled first, the exchange is that of the pair alone: ±G¹(s,p)/3 for a singlet and a triplet.
    [Theory]
    [InlineData("3P", -1.0 / 3)]
    [InlineData("1P", 1.0 / 3)]
    public void AGroupKeepsItsOwnExchange(string parent, double coefficient)
    {
        var state = Atom.Parse("Fe").StateOf($"3d6(5D)4s4p({parent}*)", "5F");
        var exchange = SlaterIntegral.G(1, new Subshell(4, 0), new Subshell(4, 1));
        Assert.Equal(coefficient, state.Terms.Single(term => term.Integral == exchange).Coefficient, 1e-12);
    }

    // A change of coupling order is unitary, so the roots of every term stay the same.
    [Theory]
    [InlineData("Fe", "3d6 4s 4p", "[3d6 [4s 4p]]")]
    [InlineData("Ne", "2p3 3p2 3d", "[[3d 2p3] 3p2]")]
    [InlineData("C", "2s 2p 3p 3d", "[[3d 2s] [3p 2p]]")]
    public void AnyOrderOfCouplingSpansTheSameStates(string species, string configuration, string order)
    {
        var shells = Atom.Parse(species).StateOf(configuration, "av").Configuration;
        var scheme = new CouplingScheme(OpenShell.Of(shells));
        foreach (var mixture in Coupling.All(shells))
        {
            var (tree, total) = new CouplingTreeParser(scheme, order + mixture.Label).Parse();
            var recoupled = new TreeBasis(scheme).Expand(tree.StatesOf(total)).Coefficients;
            var overlaps = mixture.Expand().Coefficients.Transposed() * recoupled;
            var product = overlaps * overlaps.Transposed();
            var identity = Matrix.Identity(mixture.Components.Count);
            Assert.All(product.Data.Zip(identity.Data), pair => Assert.Equal(pair.Second, pair.First, 1e-10));
        }
    }

    [Fact]
    public void ParentsSurviveASavedState()
    {
        var result = Atom.Parse("C2+").In("2p2(3P)3s3p(1P*)", "3P").Solved();
        var copy = SavedState.ParseAtom(SavedState.Render(result), "saved.json");
        Assert.Equal("[2p2:3P [3s1 3p1]1P]3P", copy.States[0].Term);
        Assert.Equal(result.Energy, copy.Energy, 1e-10);
    }

    [Fact]
    public void RandomTextGivesAStateThatReadsBackOrAnInputError()
    {
        string[] parents = ["(3P)", "(1D)", "(2S)", "(2P*)", "(3P*)", "(4P)", "(1S0)", "(", "(3P2)"];
        string[] shells = ["2p2", "3s", "3p", "2s2", "3d"];
        string?[] terms = [null, "2P", "2D", "4D", "a 4P", "[[2p 3s]2P [3d 3p]]2D", "[[[", "[2p2:3P 3s]"];
        var random = new Random(12);
        int accepted = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            random.Shuffle(shells);
            string text = string.Join('.', shells.Select(shell => shell + Parent()));
            CoupledState? state = null;
            var error = Record.Exception(() => state = Atom.Parse("F").StateOf(text, terms[trial % terms.Length]));
            Assert.True(error is null or InputException, $"{text}: {error}");
            if (state is null)
                continue;
            accepted++;
            Assert.Equal(state.Terms, Coupling.Of(state.Configuration, state.Coupling).Terms);
            Assert.Equal(state.Components.Count, state.Expand().Coefficients.Columns);
        }
        Assert.True(accepted > 30, $"Only {accepted} were accepted.");

        string Parent() => random.Next(4) == 0 ? parents[random.Next(parents.Length)] : "";
    }
}
