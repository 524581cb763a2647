using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>The sections that a request for properties adds to an atom's report.</summary>
internal static class PropertyReport
{
    private const string OrbitalsHeading = "Orbital properties, per electron, in atomic units";

    private static readonly int[] MomentPowers = [-3, -2, -1, 1, 2, 3];

    public static IEnumerable<Section> Of(AtomProperties properties)
    {
        List<Section> sections = [];
        if (properties.Request.Orbitals)
            sections.AddRange(properties.Result.Atom.Dirac is null ? Orbitals(properties) : Spinors(properties));
        if (properties.Request.SlaterIntegrals)
            sections.AddRange(Integrals(properties));
        foreach (var spectrum in properties.Spectra)
            sections.AddRange(SpectrumReport.Levels(spectrum, properties.Result));
        if (properties.Dipoles is { } dipoles)
            sections.AddRange(SpectrumReport.Transitions(dipoles, properties.Result));
        return sections;
    }

    // A new property of an orbital is one more line in one of these tables.
    private static IEnumerable<Section> Orbitals(AtomProperties properties)
    {
        var sure = new SureDigits(properties.Result);
        int extra = SureDigits.ExtraDigits(properties.Result);
        Table PerOrbital(OrbitalColumn<OrbitalProperties>[] columns) =>
            OrbitalTable.Of(properties.Orbitals, o => o.Orbital.Label, columns);

        yield return new Heading(OrbitalsHeading);
        yield return PerOrbital(
        [
            new("I", o => sure.Integral(o.OneElectronEnergy, o.Orbital.Subshell)),
            new("kinetic", o => sure.Integral(o.KineticEnergy, o.Orbital.Subshell)),
            new("screening", o => Fixed(o.Screening, 3 + extra)),
            new("zeta", o => sure.Nuclear(o.SpinOrbit, o.Orbital.Subshell)),
            new("zeta/cm^-1", o => sure.Nuclear(o.SpinOrbit * Units.WavenumbersPerHartree, o.Orbital.Subshell)),
            new("rel. shift", o => sure.Shift(o.RelativisticShift, o.Orbital.Subshell), IsOptional: true),
        ]);
        yield return PerOrbital(
        [
            new("AZ", o => sure.Leading(o.LeadingCoefficient, o.Orbital.Subshell)),
            new("density(0)", o => sure.Nuclear(o.DensityAtNucleus, o.Orbital.Subshell)),
            new("cusp", o => Fixed(o.Cusp, 4)),
            new("cusp/exact", o => Fixed(o.CuspRatio, 5)),
            new("max r", o => Fixed(o.MaxRadius, 2)),
            new("last spline", o => Short(o.LastSpline), IsOptional: true),
        ]);
        yield return Moments(properties, sure);
        yield return Energies(properties, sure, extra);
    }

    private static IEnumerable<Section> Spinors(AtomProperties properties)
    {
        var sure = new SureDigits(properties.Result);
        yield return new Heading(OrbitalsHeading);
        yield return OrbitalTable.Of(properties.Orbitals, o => o.Orbital.Label,
        [
            new("kappa", o => Short(o.Orbital.Kappa)),
            new("I", o => sure.Integral(o.OneElectronEnergy, o.Orbital.Subshell)),
            new("kinetic", o => sure.Integral(o.KineticEnergy, o.Orbital.Subshell)),
            new("density(0)", o => sure.Contact(o.DensityAtNucleus, o.Orbital.Subshell)),
            new("max r", o => Fixed(o.MaxRadius, 2)),
        ]);
        yield return Moments(properties, sure);
        if (properties.Core.Count > 0)
            yield return Energies(properties, sure, SureDigits.ExtraDigits(properties.Result));
        yield return new Paragraph("AZ, the screening, the cusp, zeta and the relativistic shift belong to the "
            + "non-relativistic theory, and are left out.");
        if (properties.Result.Atom.Dirac is { Nucleus.Shape: NuclearShape.Point })
            yield return new Paragraph("At a point nucleus, the density of s and p- is infinite.");
    }

    private static Table Moments(AtomProperties properties, SureDigits sure)
    {
        OrbitalColumn<AtomicOrbital> Moment(int power) =>
            new($"<r^{power}>", o => sure.Integral(o.Moment(power), o.Subshell));
        var orbitals = properties.Result.Orbitals;
        bool IsShown(int power) => orbitals.Any(o => o.Kappa is null || o.Moment(power) is not null);
        return OrbitalTable.Of(orbitals, o => o.Label, [.. MomentPowers.Where(IsShown).Select(Moment)]);
    }

    private static Table Energies(AtomProperties properties, SureDigits sure, int extra)
    {
        List<string[]> rows = [];
        if (properties.Core.Count > 0)
            rows.Add([$"Core, {string.Join(' ', properties.Core)}", Significant(properties.CoreEnergy, 8 + extra)]);
        if (properties.Result.Atom.Dirac is null)
        {
            rows.Add(["Relativistic shift", sure.Shift(properties.RelativisticShift)]);
            double shifted = properties.Result.Energy + properties.RelativisticShift;
            rows.Add(["Total with the shift", Significant(shifted, 7 + extra)]);
        }
        return new Table([Column.Text("Energy"), new("hartree")], rows);
    }

    private static IEnumerable<Section> Integrals(AtomProperties properties)
    {
        var sure = new SureDigits(properties.Result);
        int extra = SureDigits.ExtraDigits(properties.Result);
        string[] Row(string label, double coefficient, double value, params Subshell[] orbitals) =>
        [
            label,
            Fixed(coefficient, 6 + extra),
            sure.Slater(value, 1, orbitals),
            sure.Slater(value, Units.WavenumbersPerHartree, orbitals),
        ];

        List<string[]> rows = [];
        foreach (var o in properties.Orbitals)
            rows.Add(Row($"I({o.Orbital.Label})", o.Orbital.Occupation, o.OneElectronEnergy, o.Orbital.Subshell));
        foreach (var term in properties.SlaterIntegrals)
            rows.Add(Row(term.Label, term.Coefficient, term.Value, term.Integral.A, term.Integral.B));
        Column[] columns = [Column.Text("Integral"), new("coefficient"), new("hartree"), Column.Optional("cm^-1")];
        yield return new Heading("Energy expression: the sum of coefficient times integral");
        yield return new Table(columns, rows);
        if (properties.Result.Options.Polarization is not null)
            yield return new Paragraph("The total energy also holds the polarisation energy, which is not listed.");
        if (properties.Result.Options.Watson is not null)
            yield return new Paragraph("The total energy also holds that in the Watson sphere, which is not listed.");
        if (properties.Result.Atom.Dirac is { Breit: true })
            yield return new Paragraph("The total energy also holds the Breit energy, which is not listed.");
    }
}
