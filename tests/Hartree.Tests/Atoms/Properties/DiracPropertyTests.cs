using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Atoms.Properties;

public class DiracPropertyTests
{
    [Fact]
    public void TheSlaterIntegralsObeyTheRulesOfJAndSumToTheEnergy()
    {
        var iron = Atom.Parse("Fe").WithDirac().Solved();
        var properties = AtomProperties.Of(iron);
        double oneElectron = properties.Orbitals.Sum(o => o.Orbital.Occupation * o.OneElectronEnergy);
        Assert.Equal(iron.Energy, oneElectron + properties.SlaterIntegrals.Sum(t => t.Coefficient * t.Value), 1e-9);
        Assert.Equal(iron.Energy, properties.EnergyOf("1s", "2s", "2p", "3s", "3p-", "3p+", "3d", "4s"), 1e-9);
        var labels = properties.SlaterIntegrals.Select(term => term.Label).ToHashSet();
        Assert.Superset(new HashSet<string> { "G2(2p-,2p+)", "F2(2p+,3d-)", "F4(3d+,3d+)" }, labels);
        Assert.Empty(labels.Intersect(["G0(2p-,2p+)", "F2(2p-,2p-)", "F4(3d-,3d-)", "G1(2p-,3d+)"]));
    }

    [Fact]
    public void TheDensityAtTheNucleusIsThatOfALightHydrogenicIon()
    {
        const double Z = 3;
        var ion = Atom.Parse("Li2+").WithDirac();
        double Density(Atom atom) => AtomProperties.Of(atom.Solved()).Orbitals[0].DensityAtNucleus;
        double coupling = Z / Units.SpeedOfLight;

        // To lowest order in Z/c, 2p- has (Z/c)² (1 − 1/n²)/4 of the density of 2s, which is Z³/8π.
        double ofS = Z * Z * Z / (8 * Math.PI);
        Assert.Equal(1, Density(ion.In("2s")) / ofS, 0.01);
        Assert.Equal(1, Density(ion.In("2p-")) / (ofS * coupling * coupling * 3 / 16), 0.01);
        Assert.Equal(0, Density(ion.In("2p+")));
        Assert.Equal(double.PositiveInfinity, Density(ion.WithDirac(new() { Nucleus = NuclearShape.Point })));
    }

    [Fact]
    public void NoNonRelativisticFormulaIsApplied()
    {
        var boron = Atom.Parse("B").WithDirac().In("2s2 2p+").Solved();
        var properties = AtomProperties.Of(boron);
        var p = properties.Orbitals[^1];
        Assert.All([p.Cusp, p.CuspRatio, p.SpinOrbit, p.LeadingCoefficient, p.Orbital.Moment(-3)], Assert.Null);
        Assert.All([p.Screening, p.RelativisticShift, properties.RelativisticShift], x => Assert.Equal(double.NaN, x));
        Assert.Throws<InputException>(() => Spectrum.Of(boron, "2s"));
        Assert.Throws<InputException>(() => DipoleTransitions.Of(boron));
        Assert.Throws<InputException>(() => LocalEnergy.Of(boron));
        using var folder = new ScratchFolder();
        Assert.Throws<InputException>(() => OrbitalFile.SaveBsw(boron, folder["b.bsw"]));
        Assert.Throws<InputException>(() => OrbitalFile.SaveAtsp(boron, folder["wfn.inp"]));
    }
}
