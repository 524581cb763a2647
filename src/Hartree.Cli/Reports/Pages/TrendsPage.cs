using Hartree.Chemistry;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Pages;

/// <summary>Several atoms against Z; against the charge if they share Z, and against n if they share both.</summary>
internal static class TrendsPage
{
    private const int MostCurves = 14;
    private const int MostLabelled = 20;
    private const int FailuresQuoted = 5;

    // Values that differ by a greater factor get a logarithmic axis.
    private const double LinearSpan = 100;

    private const string Caption =
        "From the top: the binding energy of the highest occupied orbital, which is Koopmans' estimate of the "
        + "ionisation energy; that orbital's mean radius; and minus the total energy.";

    private static readonly char[] Numerals = [.. "0123456789"];

    public static IEnumerable<Section> Of(IReadOnlyList<SpeciesSummary> atoms)
    {
        var trend = Choose(atoms);
        var first = atoms.OrderBy(trend.X).First();
        var last = atoms.OrderByDescending(trend.X).First();
        string subject = first.Dirac is null ? "Trends" : "Dirac–Fock trends";
        string title = $"{subject} from {trend.FullName(first)} to {trend.FullName(last)}";
        yield return new Heading(title);
        string[] failures = [.. atoms.Select(atom => atom.Failure).OfType<string>()];
        if (failures.Length > 0)
        {
            string failed = $"FAILED: {failures.Length} of {atoms.Count} solves, which are not drawn.";
            yield return new Alarm($"{failed} {string.Join(' ', failures.Take(FailuresQuoted))} The table marks each.");
            title = $"{title}. {failed}";
        }
        Panel[] panels =
        [
            Panel(atoms, trend, new("−*ε*_{highest}", "eV"), a => -a.HighestEnergy * Units.ElectronVoltsPerHartree),
            Panel(atoms, trend, new("⟨*r*⟩_{highest}", "bohr"), a => a.HighestRadius),
            Panel(atoms, trend, new("−*E*", "hartree"), a => -a.Energy) with { Labels = [], Height = 150 },
        ];
        yield return new Figure(SvgPlot.Render(new Plot(title, trend.Axis, panels)), Caption);
        foreach (var section in SpeciesTable.Of(atoms))
            yield return section;
        var warnings = atoms.SelectMany(atom => atom.Warnings.Select(warning => $"{atom.Species}: {warning}"));
        foreach (string warning in warnings.Distinct())
            yield return Alarm.Warning(warning);
    }

    private static Trend Choose(IReadOnlyList<SpeciesSummary> atoms)
    {
        bool Varies(Func<SpeciesSummary, double> value) => atoms.Any(atom => value(atom) != value(atoms[0]));
        if (Varies(atom => atom.NuclearCharge))
            return new("Nuclear charge *Z*", atom => atom.NuclearCharge, atom => $"charge {atom.Species.Charge}");
        if (Varies(atom => atom.Species.Charge))
            return new("Charge of the ion", atom => atom.Species.Charge, atom => atom.Highest.ToString());
        return new Trend(
            "Principal quantum number *n* of the highest orbital",
            X: atom => atom.Highest.N,
            Curve: atom => $"n{atom.Highest.ToString().TrimStart(Numerals)}",
            ByOrbital: true);
    }

    private static Panel Panel(
        IReadOnlyList<SpeciesSummary> atoms, Trend trend, Axis axis, Func<SpeciesSummary, double> value)
    {
        SpeciesSummary[] sorted = [.. atoms.OrderBy(trend.X)];
        SpeciesSummary[] solved = Array.FindAll(sorted, atom => atom.Failure is null);

        // Atoms at the same x cannot share a curve. If that would make too many curves, there are only points.
        bool distinct = atoms.DistinctBy(trend.X).Count() == atoms.Count;
        bool crowded = atoms.DistinctBy(trend.Curve).Count() > MostCurves;
        var marks = distinct || !crowded ? Marks.Line | Marks.Points : Marks.Points;
        (double, double?) Point(SpeciesSummary atom) => (trend.X(atom), atom.Failure is null ? value(atom) : null);
        var curves = sorted.GroupBy(atom => distinct || crowded ? "" : trend.Curve(atom));
        var series = curves.Select(curve => new Series(curve.Key, [.. curve.Select(Point)], marks));

        // Of many atoms, only the peaks are named: those that are not below the two before or the three after them.
        bool IsPeak(SpeciesSummary atom, int i)
        {
            var neighbours = solved[Math.Max(0, i - 2)..Math.Min(solved.Length, i + 4)];
            return distinct && neighbours.All(other => value(other) <= value(atom));
        }
        var named = solved.Length <= MostLabelled ? solved : solved.Where(IsPeak);
        var labels = named.OrderByDescending(value).Select(atom => (trend.X(atom), value(atom), trend.Label(atom)));

        bool wide = solved.Length > 0 && solved.Min(value) > 0 && solved.Max(value) > LinearSpan * solved.Min(value);
        var scaled = axis with { Scale = wide ? Scale.Log : Scale.Linear };
        return new Panel(scaled, [.. series], Height: 190) { Labels = [.. labels] };
    }

    /// <summary>What the atoms are plotted against, and the name of the curve on which each lies.</summary>
    private sealed record Trend(
        string Quantity, Func<SpeciesSummary, double> X, Func<SpeciesSummary, string> Curve, bool ByOrbital = false)
    {
        public Axis Axis => new(Quantity) { IsWhole = true };

        public string Label(SpeciesSummary atom) => ByOrbital ? atom.Highest.ToString() : atom.Species.ToString();

        public string FullName(SpeciesSummary atom) => ByOrbital ? $"{atom.Species} {atom.Highest}" : Label(atom);
    }
}
