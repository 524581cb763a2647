using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Tests.Formats;

// A bar stands for the end of a line, and in JSON an apostrophe for a quote.
public sealed class GaussianFileTests
{
    private const string Carbon = "{'elements': {'6': {'electron_shells': [";
    private const string DShell = "'angular_momentum': [2], 'exponents': [1], 'coefficients': [[1]]}";

    [Theory]
    [InlineData("BASIS \"ao basis\" PRINT|C S|8 0.5 0|4 0.25 1|C SP|2 0.1 0.2|1 0.3 0.4|END")]
    [InlineData("geometry|C 0 0 0|end|basis|c s # core|8D0 .5|4 .25|C S|4 1|c l|2 .1 .2|1 .3 .4|end|"
        + "basis \"cd basis\"|C S|9 1|end")]
    [InlineData("C S|8 0.25|4 0.25|8 0.25|C S|4 1|C SP|2 0.1 0.2|1 0.3 0.4")]
    [InlineData("! mine|****|C 0|S 2 1.00|0.8D+01 0.5|4 0.25|S 1 2.0|1 1|SP 2 0.5|8 0.1 0.2|4 0.3 0.4|****")]
    [InlineData("C 0|S 2 1|1 8 0.5|2 4 0.25|S 1 1|3 4 1|SP 2 1|1 2 0.1 0.2|2 1 0.3 0.4|****")]
    [InlineData("-S -C 0|s 2 1.00 0.0|8 0.5|4 0.25|S 1|4 1|SP 2 1|2 0.1 0.2|1 0.3 0.4|****")]
    [InlineData(Carbon
        + "{'angular_momentum': [0], 'exponents': ['8', '4'], 'coefficients': [['0.5', '0.25'], ['0', '1']]},"
        + "{'angular_momentum': [0, 1], 'exponents': [2, 1], 'coefficients': [[0.1, 0.3], [0.2, 0.4]]}]}}}")]
    public void EveryFormatGivesTheSameFunctions(string text) => Assert.Equal(
        ["0: 8 4: 0.5 0.25", "0: 4: 1", "0: 2 1: 0.1 0.3", "1: 2 1: 0.2 0.4"],
        Parse(text).Of(new(6)).Select(f => $"{f.L}: {Words(f.Exponents)}: {Words(f.Coefficients)}"));

    [Theory]
    [InlineData("BASIS \"ao basis\" CARTESIAN|C D|1 1|END", true)]
    [InlineData("# Basis set: 6-31G*|BASIS spherical|C D|1 1|END", false)]
    [InlineData("cartesian|****|C 0|D 1 1|1 1|****", true)]
    [InlineData("!  Basis set: 6-31G*|C 0|D 1 1|1 1|****", true)]
    [InlineData("C 0|D 1 1|1 1|****", false)]
    [InlineData(
        Carbon
            + "{'function_type': 'gto_cartesian', 'angular_momentum': [2], 'exponents': [1], 'coefficients': [[1]]}"
            + "]}}}",
        true)]
    public void TheFileSetsTheConvention(string text, bool cartesian) =>
        Assert.Equal(cartesian, Parse(text).IsCartesian);

    [Theory]
    [InlineData("BASIS|C S|99 1|END|ECP|I nelec 28|I ul|2 19.4 -21.8|END", "no basis functions")]
    [InlineData("basis|C S|99 1|I S|1 1|end|ASSOCIATED_ECP \"other\"", "ECP")]
    [InlineData("I 0|S 1 1|1 1|****|I 0|I-ECP 0 27|s potential|1|2 19.4 -21.8|C 0|S 1 1|99 1|****", "no closed")]
    [InlineData(
        Carbon + "{'angular_momentum': [0], 'exponents': [99], 'coefficients': [[1]]}]}, '53': {'ecp_electrons': 28, "
            + "'ecp_potentials': [{'angular_momentum': [0], 'r_exponents': [2], 'gaussian_exponents': [1], "
            + "'coefficients': [[1]]}]}}}",
        "no basis functions")]
    [InlineData("basis \"a\"|C S|99 1|I S|1 1|end|basis \"b\"|I S|2 1|end", "second block")]
    [InlineData("C S|99 1|I K|1 1", "l is 7")]
    [InlineData("C S|99 1", "no functions for I; it covers C")]
    public void AnElementIsRefusedOnlyWhenItIsUsed(string text, string cause)
    {
        var basis = Parse(text);
        Assert.Equal([99], Assert.Single(basis.Of(new(6))).Exponents);
        Assert.Contains(cause, Assert.Throws<InputException>(() => basis.Of(new(53))).Message);
    }

    [Theory]
    [InlineData("BASIS|C S|1 0.7x4|END", "line 3, '1 0.7x4'")]
    [InlineData("BASIS|C S|-1 1|END", "the exponent is -1")]
    [InlineData("BASIS|C S|1 1", "expected a line 'END'")]
    [InlineData("BASIS|C SP|1 1|END", "2 coefficients")]
    [InlineData("BASIS|C S|END", "the shell is empty")]
    [InlineData("BASIS|* library 6-31G|END", "give its name")]
    [InlineData("BASIS|END", "no shells")]
    [InlineData("C 0|S 3 1|1 18.7 0.03|2 2.8 0.2|4 0.16 1|****", "line 5, '4 0.16 1': the rows of this shell seem")]
    [InlineData("C S|1 18.7 0.03|2 2.8 0.2", "could be the number of the row, or the exponent")]
    [InlineData("C S|1 0.16 1.0", "could be the number of the row, or the exponent")]
    [InlineData("C S|1 0", "is zero")]
    [InlineData("C S|1 1|1 -1", "cannot be normalised")]
    [InlineData("C S|1 1e300", "cannot be normalised")]
    [InlineData("C 0|S 2000000000 1|1 1|****", "and found 1")]
    [InlineData("C 0|S 1 1|1 1|2 1|****", "line 4")]
    [InlineData("C 0|S 1 0|1 1|****", "positive scale factor")]
    [InlineData("C 0|S 1 1|1 1", "expected a line '****'")]
    [InlineData("****|Xx 0|S 1 1|1 1|****", "expected an element")]
    [InlineData(Carbon, "not valid JSON")]
    [InlineData(Carbon + "7]}}}", "in shell 1 of C")]
    [InlineData(Carbon + "{'angular_momentum': [0], 'exponents': [1, 2], 'coefficients': [[1]]}]}}}", "2 coefficients")]
    [InlineData(Carbon + "{'function_type': 'sto'}]}}}", "'sto'")]
    public void ADamagedFileIsRefused(string text, string cause)
    {
        string message = Assert.Throws<InputException>(() => Parse(text)).Message;
        Assert.Contains("File 'mine'", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(Carbon + "{'function_type': 'gto_cartesian', " + DShell + "]}, "
        + "'8': {'electron_shells': [{'function_type': 'gto_spherical', " + DShell + "]}}}")]
    [InlineData(Carbon + "{'function_type': 'gto_cartesian', " + DShell + "]}, "
        + "'8': {'electron_shells': [{" + DShell + "]}}}")]
    [InlineData("basis cartesian|C D|1 1|end|basis spherical|O D|1 1|end")]
    [InlineData("spherical|O 0|D 1 1|1 1|****|cartesian|C 0|D 1 1|1 1|****")]
    public void EachShellKeepsItsOwnConvention(string text)
    {
        int[] Sizes(GaussianBasis set) => [.. set.Elements.Select(e => set.Of(e).Single().SizeIn(set.IsCartesian))];

        Assert.Equal([6, 5], Sizes(Parse(text)));
        Assert.Equal([6, 6], Sizes(Parse(text).WithCartesian(true)));
        Assert.Equal([5, 5], Sizes(Parse(text).WithCartesian(false)));
    }

    [Fact]
    public void AHeaderThatNamesASetGivesItsSixDAndSevenF()
    {
        var set = Parse("! Basis set: 6-31G*|Zn 0|D 1 1|1 1|F 1 1|1 1|****");
        Assert.Equal([6, 7], set.Of(Element.Parse("Zn")).Select(f => f.SizeIn(set.IsCartesian)));
    }

    [Fact]
    public void ValenceFunctionsServeOnlyAGhost()
    {
        var valence = Parse("H S|0.4 1|I S|445.9 1|I S|11.7 1|I S|0.29 1|I P|3.0 1").WithCartesian(true);
        var iodide = GeometryFile.Parse("I 0 0 0; H 0 0 1.6");
        var error = Assert.Throws<InputException>(() => MolecularSystem.BasisFor(iodide, valence));
        Assert.Contains("(ECP)", error.Message);
        Assert.Equal(7, MolecularSystem.BasisFor(GeometryFile.Parse("@I 0 0 0; H 0 0 1.6"), valence).Size);
    }

    // The best single Gaussian for a bare nucleus has the exponent 8Z²/9π, which is 2.546 for lithium.
    [Theory]
    [InlineData(false, 2.546, 0.05)]
    [InlineData(false, 5000.0, 0.05)]
    [InlineData(false, 0.6)]
    [InlineData(true, 0.6, 0.05)]
    public void MinimalVeryTightAndModelSetsLackNoCore(bool lacks, params double[] exponents)
    {
        var functions = exponents.Select(exponent => new ContractedGaussian(0, [exponent], [1]));
        Assert.Equal(lacks, CoreFunctions.AreMissing(Element.Parse("Li"), functions));
    }

    private static string Words(double[] numbers) =>
        string.Join(' ', numbers.Select(x => FormattableString.Invariant($"{x}")));

    private static GaussianBasis Parse(string text) =>
        BasisFile.ParseGaussian(text.Replace('|', '\n').Replace('\'', '"'), "mine")!;
}
