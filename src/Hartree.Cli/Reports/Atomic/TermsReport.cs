using Hartree.Atoms;
using Hartree.Chemistry;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>What a person reads about all the terms of a configuration.</summary>
internal static class TermsReport
{
    private const int ComponentsShown = 3;
    private const double LeastShareShown = 0.01;

    private static readonly Column[] Columns =
    [
        Column.Text("Term"), new("Root"), new("g"), new("E/hartree"), new("cm^-1"), new("eV"),
        Column.Text("--term"), new("Composition", IsText: true, IsOptional: true), Column.Text("Note"),
    ];

    public static IEnumerable<Section> Of(TermLevels terms)
    {
        string name = AtomReport.Name(terms.Average.Atom);
        string count = Spelling.Count(terms.Levels.Count, "term");
        yield return new Heading($"{name}  {terms.Configuration.Compact}  {count} of {terms.Parity} parity");
        yield return Answer(terms, level => level.Term);
        string[][] rows = [.. terms.Levels.Select(level => Row(terms, level)), AverageRow(terms)];
        var usedColumns = Enumerable.Range(0, Columns.Length).Where(c => rows.Any(row => row[c].Length > 0));
        yield return new Table(Columns, rows).Keeping(usedColumns);
        yield return Paragraph.OfLines(Notes(terms));
    }

    /// <summary>The lowest term or level and the verdict on all, or the first failure.</summary>
    public static Paragraph Answer(TermLevels terms, Func<TermLevel, string> name)
    {
        if (terms.Failures is [var failure, ..])
            return new Alarm($"FAILED. {failure} The rows that are marked are not solutions.");
        var lowest = terms.Levels.OrderBy(level => level.Energy).First();
        string energy = Opening.Energy(lowest.Energy, SureDigits.SharedDecimals(terms.Average), "Lowest energy");
        return new Paragraph($"{energy}, of {name(lowest)}. {Opening.Verdict(terms.Average.Checks)}.");
    }

    private static string[] AverageRow(TermLevels terms)
    {
        double degeneracy = terms.Levels.Sum(level => (double)level.Degeneracy);
        string[] energies = Energies(terms, terms.Average.Energy);
        return ["average", "", Short(degeneracy), .. energies, "", "", Mark(terms.Average.Failure)];
    }

    private static string[] Row(TermLevels terms, TermLevel level)
    {
        string[] energies = Energies(terms, level.Energy);
        if (level.Roots == 1)
            return [level.Term, "", Short(level.Degeneracy), .. energies, "", "", Mark(level.Failure)];
        var leading = level.Composition.Take(ComponentsShown).Where((c, i) => i == 0 || c.Share >= LeastShareShown);
        return
        [
            level.Term, $"{level.Root + 1}/{level.Roots}", Short(level.Degeneracy), .. energies,
            level.Request.Contains(' ') ? $"\"{level.Request}\"" : level.Request,
            string.Join(", ", leading.Select(c => $"{Fixed(100 * c.Share, 0)}% {c.Coupling}")), Mark(level.Failure),
        ];
    }

    private static string[] Energies(TermLevels terms, double energy) =>
    [
        Fixed(energy, SureDigits.SharedDecimals(terms.Average)),
        Fixed(terms.Excitation(energy) * Units.WavenumbersPerHartree, 1),
        Fixed(terms.Excitation(energy) * Units.ElectronVoltsPerHartree, 5),
    ];

    private static string Mark(string? failure) => failure is null ? "" : "FAILED";

    private static IEnumerable<string> Notes(TermLevels terms)
    {
        yield return "cm^-1 and eV are above the lowest term, and g = (2S + 1)(2L + 1).";
        yield return terms.IsOptimised
            ? "Each term, and the average, has its own optimised orbitals."
            : "All terms are on the orbitals of the configuration average; --optimise gives each its own.";
        if (terms.Levels.Any(level => level.Root > 0))
        {
            if (terms.IsOptimised)
            {
                yield return "Of a term that repeats, only root 1 is optimised. "
                    + "The higher roots are evaluated on the orbitals of root 1.";
            }
            yield return "With 'hartree atom --term', the bare term gives root 1. For a higher root the table names "
                + "its leading coupling, which is solved unmixed and so has another energy.";
        }
        foreach (string note in terms.Notes)
            yield return note;
    }
}
