using Hartree.Chemistry;

namespace Hartree.Tests.Chemistry;

public class ElementTests
{
    [Fact]
    public void EverySymbolAndNameReadsBack()
    {
        for (var element = new Element(1); element.Number <= Element.Last; element = new Element(element.Number + 1))
        {
            Assert.Equal(element, Element.Parse(element.Symbol.ToUpperInvariant()));
            Assert.Equal(element, Element.Parse(element.Name));
        }
    }

    [Theory]
    [InlineData("Aluminum", 13)]
    [InlineData("sulphur", 16)]
    [InlineData("tin", 50)]
    [InlineData("CESIUM", 55)]
    [InlineData("tungsten", 74)]
    [InlineData("oganesson", 118)]
    public void KnowsNames(string name, int z) => Assert.Equal(z, Element.Parse(name).Number);

    [Fact]
    public void SuggestsTheNearestName() =>
        Assert.Contains("'fluorine'", Assert.Throws<InputException>(() => Element.Parse("flourine")).Message);
}
