using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Formats;
using static Hartree.Reports.Digits;

namespace Hartree.Reports;

/// <summary>The sections that a request for properties adds to an atom's report.</summary>
internal static class PropertyReport
{
    public static IEnumerable<Section> Of(AtomProperties properties) =>
    [
        .. properties.Request.Orbitals ? Orbitals(properties) : [],
        .. properties.Request.SlaterIntegrals ? Integrals(properties) : [],
        .. properties.Spectra.SelectMany(Levels),
        .. properties.Dipoles is { } dipoles ? Transitions(dipoles, properties.Result.Basis is Atoms.Radial.AnalyticBasis) : [],
    ];

    private static IEnumerable<Section> Orbitals(AtomProperties properties)
    {
        yield return new Heading("Orbital properties, per electron, in atomic units");
        yield return PerOrbital(
            [new("I"), new("kinetic"), new("screening"), new("zeta"), new("zeta/cm^-1"), new("rel. shift", IsOptional: true)], o =>
        [
            Flexible(o.OneElectronEnergy, 6), Flexible(o.KineticEnergy, 6), Fixed(o.Screening, 4), Scientific(o.SpinOrbit, 5),
            Flexible(o.SpinOrbit * Units.WavenumbersPerHartree, 3), Scientific(o.RelativisticShift, 5),
        ]);
        yield return PerOrbital(
            [new("AZ"), new("density(0)"), new("cusp"), new("cusp/exact"), new("max r"), new("last spline", IsOptional: true)], o =>
        [
            Scientific(o.LeadingCoefficient, 5), Flexible(o.DensityAtNucleus, 5), Fixed(o.Cusp, 4), Fixed(o.CuspRatio, 5),
            Fixed(o.MaxRadius, 2),
            Short(o.LastSpline),
        ]);
        int[] powers = [-3, -2, -1, 1, 2, 3];
        yield return PerOrbital(
            [.. powers.Select(k => new Column($"<r^{k}>"))], o => [.. powers.Select(k => Flexible(o.Orbital.Moment(k), 5))]);
        List<string[]> rows =
        [
            ["Relativistic shift", Fixed(properties.RelativisticShift, 8)],
            ["Total with the shift", Fixed(properties.Result.Energy + properties.RelativisticShift, 8)],
        ];
        if (properties.Core.Count > 0)
            rows.Insert(0, [$"Core, {string.Join(' ', properties.Core)}", Fixed(properties.CoreEnergy, 8)]);
        yield return new Table([new("Energy", IsText: true), new("hartree")], rows);

        Table PerOrbital(Column[] columns, Func<OrbitalProperties, string[]> cells) =>
            new([new("Orbital", IsText: true), .. columns], [.. properties.Orbitals.Select(o => (string[])[o.Orbital.Label, .. cells(o)])]);
    }

    private static IEnumerable<Section> Integrals(AtomProperties properties)
    {
        yield return new Heading("Energy expression: the sum of coefficient times integral");
        yield return new Table([new("Integral", IsText: true), new("coefficient"), new("hartree"), new("cm^-1", IsOptional: true)],
        [
            .. properties.Orbitals.Select(o => Row($"I({o.Orbital.Label})", o.Orbital.Occupation, o.OneElectronEnergy)),
            .. properties.SlaterIntegrals.Select(t => Row(t.Label, t.Coefficient, t.Value)),
        ]);
        if (properties.Result.Options.Polarization is not null)
            yield return new Paragraph("The total energy also holds the polarisation energy, which is not listed.");

        static string[] Row(string label, double coefficient, double value) =>
            [label, Fixed(coefficient, 8), Flexible(value, 8), Fixed(value * Units.WavenumbersPerHartree, 2)];
    }

    private static IEnumerable<Section> Levels(Spectrum spectrum)
    {
        yield return new Heading($"Spectrum of the {spectrum.Orbital} operator, about a charge of {Short(spectrum.Charge)}");
        yield return new Table([new("Level", IsText: true), new("energy/hartree"), new("n*"), new("defect"), new("kind", IsText: true)],
        [
            .. spectrum.Levels.Select(level => new[]
            {
                level.Label, Flexible(level.Energy, 9), Fixed(level.EffectiveN, 6),
                Fixed(level.Kind == LevelKind.Bound ? level.QuantumDefect : null, 6), new LevelJson(level).Kind,
            }),
        ]);
        yield return new Paragraph("A confined level is raised by the box or the basis, and a continuum one is a pseudostate. "
            + $"Basis: {spectrum.Basis.Description}.");
    }

    private static IEnumerable<Section> Transitions(DipoleTransitions dipoles, bool analytic)
    {
        yield return new Heading($"Dipole transitions from {dipoles.Orbital}");
        var bound = dipoles.Transitions.ToLookup(t => t.Final.Kind == LevelKind.Bound);
        yield return new Table(
            [
                new("To", IsText: true), new("dE/hartree"), new("lambda/nm"), new("dipole/bohr"), new("f"),
                new("f (velocity)", IsOptional: true),
            ],
        [
            .. bound[true].Select(t => new[]
            {
                t.Final.Label, Flexible(t.Energy, 7), Flexible(t.Nanometres, 3), Flexible(t.RadialIntegral, 6),
                Flexible(t.OscillatorStrength, 6),
                Flexible(t.VelocityStrength, 6),
            }),
            Sum($"{bound[false].Count()} pseudostates", bound[false]),
            Sum("Sum", dipoles.Transitions),
        ]);
        yield return new Paragraph($"The levels are those of the frozen core's field"
            + $"{(dipoles.IsPolarized ? " with its polarisation potential" : "")}; "
            + "the dipole operator is bare, with no correction for the core's response. Wavelengths are in vacuum. "
            + $"Final levels: {dipoles.Basis.Description}."
            + (analytic ? " Weak lines depend on the tail of the initial orbital, which an analytic basis may give poorly." : ""));

        static string[] Sum(string label, IEnumerable<Transition> transitions) =>
            [label, "", "", "", Flexible(transitions.Sum(t => t.OscillatorStrength), 6),
                Flexible(transitions.Sum(t => t.VelocityStrength), 6)];
    }
}
