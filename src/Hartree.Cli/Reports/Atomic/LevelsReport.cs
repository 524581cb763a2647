using Hartree.Atoms;
using Hartree.Chemistry;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>What a person reads about all the levels of J of a configuration.</summary>
internal static class LevelsReport
{
    private const int ComponentsShown = 3;
    private const double LeastShareShown = 0.01;

    // Up to argon, the Breit interaction is a few per cent or more of a valence shell's fine structure.
    private const int HeaviestLightAtom = 18;

    private static readonly Column[] Columns =
    [
        Column.Text("Term"), new("J"), new("E/hartree"), new("cm^-1"), new("eV"), new("g_J"),
        Column.Text("Composition"), Column.Text("Note"),
    ];

    public static IEnumerable<Section> Of(TermLevels levels)
    {
        string name = AtomReport.Name(levels.Average.Atom);
        string count = Spelling.Count(levels.Levels.Count, "level");
        yield return new Heading($"{name}  {levels.Configuration.Compact}  {count} of {levels.Parity} parity");
        yield return TermsReport.Answer(levels, level => $"{level.Term} with J = {J(level)}");
        string[][] rows = [.. levels.Levels.Select(level => Row(levels, level)), AverageRow(levels)];
        var usedColumns = Enumerable.Range(0, Columns.Length).Where(c => rows.Any(row => row[c].Length > 0));
        yield return new Table(Columns, rows).Keeping(usedColumns);
        yield return Paragraph.OfLines(Notes(levels));
    }

    /// <summary>As in "3/2".</summary>
    public static string J(TermLevel level) => TermLevel.Spell(level.Degeneracy - 1);

    private static string[] AverageRow(TermLevels levels) =>
        ["average", "", .. Energies(levels, levels.Average.Energy), "", "", Mark(levels.Average.Failure)];

    private static string[] Row(TermLevels levels, TermLevel level)
    {
        var leading = level.Composition.Take(ComponentsShown).Where((c, i) => i == 0 || c.Share >= LeastShareShown);
        return
        [
            level.Term, J(level), .. Energies(levels, level.Energy), level.LandeFactor is { } g ? Fixed(g, 4) : "",
            string.Join(", ", leading.Select(c => $"{Fixed(100 * c.Share, 0)}% {c.Coupling}")), Mark(level.Failure),
        ];
    }

    private static string[] Energies(TermLevels levels, double energy) =>
    [
        Fixed(energy, SureDigits.SharedDecimals(levels.Average)),
        Fixed(levels.Excitation(energy) * Units.WavenumbersPerHartree, 1),
        Fixed(levels.Excitation(energy) * Units.ElectronVoltsPerHartree, 5),
    ];

    private static string Mark(string? failure) => failure is null ? "" : "FAILED";

    private static IEnumerable<string> Notes(TermLevels levels)
    {
        yield return "cm^-1 and eV are above the lowest level, g_J is the Landé factor, and Term is the leading one.";
        yield return levels.IsOptimised
            ? "Each level, and the average, has its own optimised orbitals. Those of one term gain unequally from "
                + "that, so small intervals are better without --optimise."
            : "All levels are on the orbitals of the configuration average; --optimise gives each its own.";
        if (levels.Levels.Any(level => level.Composition[0].Coupling != level.Term))
            yield return "A term that repeats is named by its coupling, in which a last digit is an index and not J.";
        if (levels.Average.Atom.Dirac is { } dirac)
        {
            yield return DiracLines.Theory(dirac);
            yield return DiracLines.Nucleus(dirac);
            bool isLight = levels.Average.Atom is { NuclearCharge: <= HeaviestLightAtom, Species.Electrons: > 1 };
            if (!dirac.Breit && isLight && levels.Levels.Count > 1)
                yield return "The fine structure of an atom as light as this needs --breit.";
        }
        foreach (string note in levels.Notes)
            yield return note;
    }
}
