using Hartree.Atoms;
using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;
using Hartree.Chemistry;

namespace Hartree.Tests.Atoms;

public class TwoReadingsTests
{
    [Theory]
    [InlineData("NI", "Ni", "N I")]
    [InlineData("SI", "Si", "S I")]
    [InlineData("BI", "Bi", "B I")]
    [InlineData("SIII", "S2+", "Si II")]
    [InlineData("NIV", "N3+", "Ni V")]
    [InlineData("H-1", "H-", "isotope")]
    [InlineData("hydrogen-1", "H-", "isotope")]
    [InlineData("He-3", "He3-", "isotope")]
    [InlineData("CO+", "Co+", "molecule")]
    public void ASpeciesKeepsItsReadingAndNamesTheOther(string text, string taken, string other)
    {
        var atom = Atom.Parse(text);
        Assert.Equal(taken, atom.Species.ToString());
        Assert.Contains(other, Assert.Single(atom.SpeciesWarnings));
    }

    [Theory]
    [InlineData("Ni|ni|N I|NI II|NI2+|SiII|CV|LI|TI|FE|CL|O-1|H-|H1-|Fe-2|Co|28")]
    public void ASpeciesWithOneReadingHasNoWarning(string texts) =>
        Assert.All(texts.Split('|'), text => Assert.Empty(Atom.Parse(text).SpeciesWarnings));

    [Fact]
    public void NoSpectrumInCapitalsIsSilentlyReadAsAnother()
    {
        string[] tens = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC", "C", "CX"];
        string[] units = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
        foreach (var meant in SpeciesTests.All.Where(species => species.Charge >= 0))
        {
            string numeral = tens[(meant.Charge + 1) / 10] + units[(meant.Charge + 1) % 10];
            string spelling = $"{meant.Element} {numeral}";
            try
            {
                var atom = Atom.Parse(meant.Element.Symbol.ToUpperInvariant() + numeral);
                if (atom.Species != meant)
                    Assert.Contains(spelling, string.Concat(atom.SpeciesWarnings));
            }
            catch (InputException error)
            {
                Assert.Contains(spelling, error.Message);
            }
        }
    }

    [Theory]
    [InlineData("C-12|helium-4|hydrogen-2|12C|¹²C|^{12}C|U-238|U235|U 235|Tc-99m|40Ca+|Ca-40+|U238+|D|tritium|H2")]
    public void AnIsotopeIsCalledOne(string texts) => Assert.All(
        texts.Split('|'),
        text => Assert.Contains("isotope", Assert.Throws<InputException>(() => Species.Parse(text)).Message));

    [Fact]
    public void EveryElementHasIsotopes() => Assert.All(Enumerable.Range(1, Element.Last), z =>
    {
        var element = new Element(z);
        Assert.Equal(element, SpeciesReadings.Isotope($"{element.Name}-{2 * z}"));
        Assert.Equal(element, SpeciesReadings.Isotope($"{2 * z}{element}"));
    });

    [Theory]
    [InlineData("Ba", "6s16p", null, "could be [Xe] 6s1 16p1")]
    [InlineData("He", "1s12s1", null, "could be 1s1 12s1")]
    [InlineData("Si", "3p33d", null, "could be [Ne] 3s2 3p1 33d1")]
    [InlineData("C", "2p2 3P2", null, "If 3P2 is a term")]
    [InlineData("Mg", "3p..6p", null, "series")]
    [InlineData("Fe+", "3d6(3F2)4s", "4F", "seniority 4; for seniority 2, write (3F1)")]
    [InlineData("Ti", "3d2.4p.5p(3P)", null, "could be that of 3d2 4p1 5p1")]
    [InlineData("Fe2+", null, "3F2", "NIST calls 3F2 has seniority 4")]
    [InlineData("Fe+", null, "a 4F", "ground configuration")]
    [InlineData("Fe+", "3d6 4s", "b 4D", "lowest mixture")]
    [InlineData("Fe+", null, "2[4]", "pair coupling")]
    public void AStateNamesItsOtherReading(string species, string? configuration, string? term, string other)
    {
        var request = new StateRequest(Species.Parse(species), configuration);
        request.StateOf(term);
        Assert.Contains(other, Assert.Single(request.Warnings));
    }

    [Theory]
    [InlineData("Ne", "1s22s22p6", null)]
    [InlineData("Cu", "3d104s", null)]
    [InlineData("O", "2p33s", null)]
    [InlineData("Ba", "6s 16p", null)]
    [InlineData("Fe+", null, "a 6D")]
    [InlineData("Fe+", "3d6(3D)4s", "b 4D")]
    [InlineData("Fe", "3d6(5D)4s4p(3P°)", "z 5D°")]
    public void AStateWithOneReadingHasNoWarning(string species, string? configuration, string? term)
    {
        var request = new StateRequest(Species.Parse(species), configuration);
        request.StateOf(term);
        Assert.Empty(request.Warnings);
    }

    [Fact]
    public void WarningsFollowTheTextThatTheAtomStillDependsOn()
    {
        var atom = Atom.Parse("H-1").In("1s12s1").WithNuclearCharge(2);
        Assert.Equal(2, Atom.Mean((atom, 1), (atom, 1)).Solved().Warnings.Count);
        Assert.Contains("isotope", Assert.Single(atom.In("1s2").Solved().Warnings));
    }

    [Fact]
    public void ASeriesKeepsItsNWhole()
    {
        var members = ConfigurationSeries.Expand(["6s9p..11p"]).Select(texts => texts[0]);
        Assert.Equal(["6s 9p", "6s 10p", "6s 11p"], members);
    }
}
