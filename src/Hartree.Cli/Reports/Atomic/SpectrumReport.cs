using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Cli.Reports.JsonLines;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>The levels of an orbital's Fock operator, and the dipole transitions to them.</summary>
internal static class SpectrumReport
{
    // Each level is right to about 1e-8 of its energy, so the gap between two close ones has few sure digits.
    private const double RelativeGapError = 2e-8;

    // A weaker oscillator strength is printed with fixed decimals, since its error is absolute.
    private const double WeakLine = 1e-4;

    public static IEnumerable<Section> Levels(Spectrum spectrum, AtomResult result)
    {
        int extra = SureDigits.ExtraDigits(result);
        string[] Row(Level level) =>
        [
            level.Label,
            Significant(level.Energy, 5 + extra),
            Fixed(level.EffectiveN, 4 + extra),
            Fixed(level.Kind == LevelKind.Bound ? level.QuantumDefect : null, 4 + extra),
            new LevelJson(level).Kind,
        ];
        Column[] columns = [Column.Text("Level"), new("energy/hartree"), new("n*"), new("defect"), Column.Text("kind")];
        string charge = Short(spectrum.Charge);
        yield return new Heading($"Spectrum of the {spectrum.Orbital} operator, about a charge of {charge}");
        yield return new Table(columns, [.. spectrum.Levels.Select(Row)]);
        yield return new Paragraph(
            "A confined level is raised by the box or the basis, and a continuum one is a pseudostate. "
            + $"Basis: {spectrum.Basis.Description}.");
    }

    public static IEnumerable<Section> Transitions(DipoleTransitions dipoles, AtomResult result)
    {
        int extra = SureDigits.ExtraDigits(result);
        var lines = dipoles.Transitions.Where(t => t.Final.Kind == LevelKind.Bound);
        Transition[] pseudostates = [.. dipoles.Transitions.Where(t => t.Final.Kind != LevelKind.Bound)];
        Column[] columns =
        [
            Column.Text("To"), new("dE/hartree"), new("lambda/nm"), new("dipole/bohr"),
            new("f"), Column.Optional("f (velocity)"),
        ];
        string[][] rows =
        [
            .. lines.Select(line => TransitionRow(line, extra)),
            SumRow($"{pseudostates.Length} pseudostates", pseudostates, extra),
            SumRow("Sum", dipoles.Transitions, extra),
        ];
        yield return new Heading($"Dipole transitions from {dipoles.Orbital}");
        yield return new Table(columns, rows);
        yield return new Paragraph(TransitionNote(dipoles, result));
    }

    private static string[] TransitionRow(Transition transition, int extra)
    {
        double error = RelativeGapError * Math.Max(Math.Abs(transition.Final.Energy), Math.Abs(transition.Energy));
        int gapDigits = extra + (int)Math.Clamp(Math.Log10(Math.Abs(transition.Energy) / error), 1, 6);
        string Strength(double? f) =>
            f is > -WeakLine and < WeakLine ? Fixed(f, 7 + extra) : Significant(f, Math.Min(gapDigits, 4 + extra));
        return
        [
            transition.Final.Label,
            transition.Nanometres is null ? "0" : Significant(transition.Energy, gapDigits),
            Significant(transition.Nanometres, gapDigits),
            Fixed(transition.RadialIntegral, 3 + extra),
            Strength(transition.OscillatorStrength),
            Strength(transition.VelocityStrength),
        ];
    }

    private static string[] SumRow(string label, IEnumerable<Transition> transitions, int extra) =>
    [
        label, "", "", "",
        Fixed(transitions.Sum(t => t.OscillatorStrength), 4 + extra),
        Fixed(transitions.Sum(t => t.VelocityStrength), 4 + extra),
    ];

    private static string TransitionNote(DipoleTransitions dipoles, AtomResult result)
    {
        string polarisation = dipoles.IsPolarized ? " with its polarisation potential" : "";
        string note = $"The levels are those of the frozen core's field{polarisation}; "
            + "the dipole operator is bare, with no correction for the core's response. Wavelengths are in vacuum. "
            + $"Final levels: {dipoles.Basis.Description}.";
        if (result.Basis is AnalyticBasis)
            note += " Weak lines depend on the tail of the initial orbital, which an analytic basis may give poorly.";
        return note;
    }
}
