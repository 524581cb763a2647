using Hartree.Atoms;
using Hartree.Atoms.Model.Dirac;
using Hartree.Chemistry;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>Several solved atoms, one row each.</summary>
internal static class SpeciesTable
{
    private const string RuleMark = "by rule";
    private const string RuleNote =
        $"{RuleMark}: the configuration comes from theory or a filling rule, not from observation.";

    private static readonly Column[] Columns =
    [
        new("Z"), Column.Text("Atom"), Column.Text("Configuration"), Column.Text("Term"), new("E/hartree"),
        Column.Optional("E/eV"), Column.Optional("V/T"), Column.Optional("Iterations"), Column.Text("Note"),
    ];

    // Every Dirac state is an average, so its nucleus takes the place of the term.
    private static readonly Column[] DiracColumns = [.. Columns[..3], Column.Text("Nucleus"), .. Columns[4..]];

    public static string[] Row(AtomResult result) =>
    [
        Short(result.Atom.NuclearCharge),
        result.Atom.Species.ToString(),
        string.Join(" + ", result.Atom.Members.Select(m => m.State.Configuration.Compact).Distinct()),
        result.Atom.Dirac is { } dirac ? Nucleus(dirac) : result.Atom.Term,
        Fixed(result.Energy, SureDigits.TotalDecimals(result)),
        Fixed(result.Energy * Units.ElectronVoltsPerHartree, SureDigits.ElectronVoltDecimals(result)),
        Fixed(result.VirialRatio, 6),
        Short(result.Iterations),
        string.Join(", ", Notes(result)),
    ];

    /// <summary>The table below a verdict on all of it. An interruption leaves fewer than were asked for.</summary>
    public static IEnumerable<Section> Report(IReadOnlyList<SpeciesSummary> atoms, int asked) =>
        [Verdict(atoms, asked), .. Of(atoms)];

    public static IEnumerable<Section> Of(IReadOnlyList<SpeciesSummary> atoms)
    {
        string[][] rows = [.. atoms.Select(atom => atom.Row)];
        var dirac = atoms[0].Dirac;
        yield return new Table(dirac is null ? Columns : DiracColumns, rows);
        if (dirac is not null)
            yield return new Paragraph($"Dirac–Fock averages. {DiracLines.Theory(dirac)}");
        if (rows.Any(row => row[^1].EndsWith(RuleMark, StringComparison.Ordinal)))
            yield return new Paragraph(RuleNote);
    }

    private static Paragraph Verdict(IReadOnlyList<SpeciesSummary> atoms, int asked)
    {
        string count = atoms.Count < asked ? $"Only {atoms.Count} of {asked} states" : $"{asked} states";
        var (first, last) = (atoms[0].Species.ToString(), atoms[^1].Species.ToString());
        string subject = first == last ? $"{count}, of {first}" : $"{count}, from {first} to {last}";
        string[] failures = [.. atoms.Select(atom => atom.Failure).OfType<string>()];
        return failures.Length == 0
            ? new Paragraph($"{subject}. All converged and checked.")
            : new Alarm($"{subject}. {failures.Length} FAILED, as marked below. {failures[0]}");
    }

    private static string Nucleus(DiracHamiltonian dirac) => dirac.Nucleus.Shape == NuclearShape.Point
        ? DiracLines.Shape(dirac)
        : $"{DiracLines.Shape(dirac)} {Fixed(dirac.Nucleus.RadiusInFermis, 4)} fm";

    private static IEnumerable<string> Notes(AtomResult result)
    {
        if (!result.Converged)
            yield return result.IsUnbound ? "NOT BOUND" : "NOT CONVERGED";
        if (result.Atom.Origin == StateOrigin.Rule)
            yield return RuleMark;
    }
}
