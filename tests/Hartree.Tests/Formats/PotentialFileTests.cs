using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Geometries;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Tests.Formats;

// A bar stands for the end of a line, and in JSON an apostrophe for a quote.
public sealed class PotentialFileTests
{
    private const string Nwchem = "BASIS|Na S|0.05 1|END|ECP|";
    private const string Gaussian94 = "Na 0|S 1 1|0.05 1|****|NA 0|";
    private const string Channels = "d potential|1|1 9 -10|s-d|2|0 8 3|2 7 4|p-d|1|2 6 5";
    private const string Exchange = "{'elements': {'11': {'electron_shells': [{'angular_momentum': [0], "
        + "'exponents': ['0.05'], 'coefficients': [['1']]}],|'ecp_electrons': 10, 'ecp_potentials': [|";
    private const string Term = "'r_exponents': [2], 'gaussian_exponents': [6], 'coefficients': [[5]]}";
    private const string Explicit = "NA-ECP 2 10|" + Channels;

    private static readonly Element Sodium = new(11);

    [Theory]
    [InlineData(Nwchem + "Na nelec 10|Na ul|1 9 -10|Na S|0 8 3|2 7 4|Na P|2 6 5|END")]
    [InlineData("ecp \"mine\"|na p|2 6 5 0.0|na U-s|0 8 3|2 1 0|2 7D0 4|na UL|1 9 -10|na NELEC 10|end|Na S|0.05 1")]
    [InlineData(Gaussian94 + Explicit)]
    [InlineData(Gaussian94 + "Na 2 10|! d|1|1,9,-10||2|0, 8, 3|2, 7, 4|P 0|1|2 6 5|****")]
    [InlineData(Exchange + "{'angular_momentum': [1], " + Term + ", {'angular_momentum': [2], 'r_exponents': [1], "
        + "'gaussian_exponents': ['9'], 'coefficients': [['-10']]}, {'ecp_type': 'scalar_ecp', 'angular_momentum': [0],"
        + " 'r_exponents': [0, 2], 'gaussian_exponents': ['8', '7'], 'coefficients': [['3', '4']]}]}}}")]
    public void EveryFormatGivesTheSamePotential(string text)
    {
        var potential = Assert.IsType<CorePotential>(Parse(text).PotentialOf(Sodium));
        Assert.Equal((10, false), (potential.CoreElectrons, potential.OmitsSpinOrbit));
        Assert.Equal([new(1, 9, -10)], potential.Local);
        Assert.Equal([[new(0, 8, 3), new(2, 7, 4)], [new(2, 6, 5)]], potential.Semilocal);
    }

    [Theory]
    [InlineData(Nwchem + "Na nelec 10|Na ul|2 6 5|END|SO|Na p|2 1 1|END")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|2 6 5 0.3|END")]
    [InlineData(Gaussian94 + "NA-ECP 0 10|local|1|2 6 5 0.3")]
    [InlineData(Exchange + "{'angular_momentum': [0], " + Term
        + ", {'ecp_type': 'spinorbit_ecp', 'angular_momentum': [1], " + Term + "]}}}")]
    public void SpinOrbitPartsAreLeftOutWithAWarning(string text)
    {
        var atom = GeometryFile.Parse("Na 0 0 0");
        var result = atom.Solve(Parse(text), cancellationToken: TestContext.Current.CancellationToken);
        Assert.Contains(result.Warnings, warning => warning.Contains("spin-orbit part of the core potential for Na"));

        // In one Gaussian, E = 3α/2 − √(8α/π) + c (2α / (2α + ζ))^(3/2).
        Assert.Equal(0.075 - Math.Sqrt(0.4 / Math.PI) + 5 * Math.Pow(0.1 / 6.1, 1.5), result.Energy, 1e-12);
    }

    [Theory]
    [InlineData(Nwchem + "Na nelec 9|Na ul|2 6 5|END", 6, "of shells; for Na, expected one of 0, 2, 4, 10")]
    [InlineData(Nwchem + "Na nelec -2|Na ul|2 6 5|END", 6, "no closed set")]
    [InlineData(Nwchem + "Na nelec 12|Na ul|2 6 5|END", 6, "no nuclear charge")]
    [InlineData("Ag S|1 1|ECP|Ag nelec 36|Ag ul|2 6 5|Ag ul|2 6 5|END", 7, "already has this channel")]
    [InlineData("Np S|1 1|ECP|Np nelec 92|Np ul|2 6 5|END", 4, "not within the ground configuration")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|2 0 5|END", 8, "the exponent is 0")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|-1 6 5|END", 8, "the power is -1")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|1.5 6 5|END", 8, "a whole number for the power")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|2 6,1 5|END", 8, "a finite number for the exponent")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|6 5|END", 8, "a power, an exponent and a coefficient")]
    [InlineData(Nwchem + "Na nelec 10|Na K|2 6 5|END", 7, "l is 7")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|Na s|2 6 5|END", 7, "the channel is empty")]
    [InlineData(Nwchem + "Na nelec 10|Na nelec 2|END", 7, "second core potential")]
    [InlineData(Nwchem + "Na nelec 10|END", 6, "has no terms")]
    [InlineData(Nwchem + "Na ul|2 6 5|END", 6, "'Na nelec N'")]
    [InlineData(Nwchem + "Na nelec 10|Na ul|2 6 5", 5, "expected a line 'END'")]
    [InlineData(Nwchem + "Na library sdd|END", 6, "no core potential 'sdd' is built in")]
    [InlineData("BASIS|Na S|1 1|END|Na nelec 10", 5, "outside the lines ECP and END")]
    [InlineData("ECP|Na nelec 10|Na ul|2 6 5|END", 2, "no basis functions")]
    [InlineData("NA 0|" + Explicit, 2, "no basis functions")]
    [InlineData(Gaussian94 + "NA-ECP 3 10|" + Channels, 6, "expected 4 channels, and found 3")]
    [InlineData(Gaussian94 + "NA-ECP 1 10|" + Channels, 14, "expected an element")]
    [InlineData(Gaussian94 + "NA-ECP 9 10|" + Channels, 6, "the highest l is 9")]
    [InlineData(Gaussian94 + "NA-ECP 2 ten|" + Channels, 6, "the number of core electrons")]
    [InlineData(Gaussian94 + "NA-ECP 0 10|local|2|2 6 5", 8, "expected 2 terms after this line, and found 1")]
    [InlineData(Gaussian94 + "NA-ECP 1 10|1|2 6.0 5|2 7.0 5|1|2 6.0 5", 9, "beyond the number")]
    [InlineData(Gaussian94 + Explicit + "|NA 0|" + Explicit, 18, "second core potential")]
    [InlineData(Exchange + "]}}}", 2, "a list for 'ecp_potentials'")]
    [InlineData(Exchange + "{'angular_momentum': [9], " + Term + "]}}}", 3, "from 0 to 7")]
    [InlineData(Exchange + "{'angular_momentum': [1], " + Term + ",|{'angular_momentum': [1], " + Term + "]}}}", 4,
        "already has this channel")]
    [InlineData(Exchange + "{'angular_momentum': [0], 'r_exponents': [2, 2], 'gaussian_exponents': [6], "
        + "'coefficients': [[5]]}]}}}", 3, "equally many")]
    public void ABadPotentialIsRefusedWithItsLine(string text, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Parse(text)).Message;
        Assert.StartsWith($"File 'mine', line {line}", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void NwchemMayNameAPotential() =>
        Assert.Contains("Wadt and Hay", Parse(Nwchem + "Na library lanl2dz_ecp|END").PotentialOf(Sodium)?.Citation);

    // The molecule is Na, I, I and H.
    [Theory]
    [InlineData("lanl2dz", "", "10 46 46 0")]
    [InlineData("def2svp 6d", "", "0 28 28 0")]
    [InlineData("gen", "Na H 0|def2SVP|****|I 0|LANL2DZ|****", "0 46 46 0")]
    [InlineData("genecp", "Na H 0|3-21G|****|I 0|LANL2DZ|****||I 0|LANL2DZ", "0 46 46 0")]
    [InlineData("genecp", "Na H I 0|3-21G|****||I 0|def2|****|-Pt Na H 0|LANL2|****", "10 28 28 0")]
    [InlineData("gen pseudo=read", "Na H I 0|3-21G|****||I 0|def2TZVP|Na 0|" + Explicit, "10 28 28 0")]
    [InlineData("gen pseudo(read)", "Na H I 0|3-21G|****||Na|LANL2DZ|I 0|LANL2DZ|3 0|def2SVP", "10 46 28 0")]
    [InlineData("genecp", "1 2 4 0|3-21G|****|3 0|LANL2DZ|D 1 1|0.3 1|****||1 0|" + Explicit, "10 0 46 0")]
    [InlineData("3-21g pseudo=read", "Na 0|" + Explicit + "|2 3 0|LANL2DZ", "10 46 46 0")]
    public void AGaussianInputGivesEachAtomItsPotential(string basis, string sections, string cores)
    {
        var geometry = Job(basis, sections);
        Assert.Equal(cores, string.Join(' ', Sets(geometry).Select(set => set.Potential?.CoreElectrons ?? 0)));
        Assert.Empty(geometry.Warnings);
    }

    [Theory]
    [InlineData("genecp", "Na H 0|3-21G|****||I 0|LANL2DZ", "line 16, 'LANL2DZ': I has a core potential (ECP) but no")]
    [InlineData("genecp", "Na H I 0|3-21G|****||I 0|6-31G", "line 16, '6-31G': no core potential")]
    [InlineData("genecp", "Na H I 0|3-21G|****||I 0|LANL2DZ|I 0|def2", "line 17, 'I 0': this is a second core")]
    [InlineData("genecp", "Na H I 0|3-21G|****||5 0|LANL2DZ", "there is no atom 5")]
    [InlineData("genecp", "Na H I 0|3-21G|****||H 0|" + Explicit, "leaves H no nuclear charge")]
    [InlineData("gen", "Na H 2 0|3-21G|****", "only some atoms of I")]
    [InlineData("gen", "Na H 0|3-21G|****|I 0|S 1 1|0.7 1|S 1 1|0.1 1|****", "made for an effective core potential")]
    [InlineData("3-21g pseudo=read", "", "no core potential follows")]
    [InlineData("3-21g pseudo=sdd", "", "cannot be read")]
    public void ABadGaussianInputIsRefused(string basis, string sections, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Sets(Job(basis, sections))).Message);

    private static Geometry Job(string basis, string sections)
    {
        const string atoms = "Na 0.0 0.0 0.0|I 0.0 0.0 2.7|I 0.0 3.0 0.0|H 0.0 4.6 0.0";
        return Geometry.Parse($"# hf/{basis}||title||0 1|{atoms}||{sections}||".Replace('|', '\n'), "a.gjf");
    }

    private static IReadOnlyList<CentreBasis> Sets(Geometry geometry) =>
        MolecularSystem.BasisFor(geometry.ToMolecule(), Assert.IsType<GaussianBasis>(geometry.Job.LoadBasis())).Sets;

    private static GaussianBasis Parse(string text) =>
        Assert.IsType<GaussianBasis>(BasisFile.ParseGaussian(text.Replace('|', '\n').Replace('\'', '"'), "mine"));
}
