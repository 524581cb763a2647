using Hartree.Atoms.LocalAccuracy;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>The local energy of each wavefunction, and then the moments of all side by side.</summary>
internal static class LocalEnergyReport
{
    public static IEnumerable<Section> Of(params IReadOnlyList<LocalEnergyProfile> profiles) =>
        [.. profiles.SelectMany(One), .. Moments(profiles)];

    private static IEnumerable<Section> One(LocalEnergyProfile profile)
    {
        string source = profile.File is { } file ? $", from {Spelling.Quote(file)}" : "";
        yield return new Heading($"Reduced local energy of {profile.Local.Wave.Atom}{source}");
        yield return Answer(profile);
        yield return Facts(profile);
        yield return Points(profile);
        if (profile.ShowsSegments)
        {
            yield return new Heading("What each range of r adds to A(m), and to the check integral");
            yield return Segments(profile.Moments, 'A', moment => moment.A, withEnergy: true);
            yield return new Heading("What each range of r adds to D(m)");
            yield return Segments(profile.Moments, 'D', moment => moment.D, withEnergy: false);
        }
        foreach (string note in profile.Notes)
            yield return new Paragraph(note);
    }

    // Nothing is solved here, so the verdict is how far the local energy strays from the energy.
    private static Paragraph Answer(LocalEnergyProfile profile)
    {
        var wave = profile.Local.Wave;
        if (wave.Failure is { } failure)
            return Alarm.Failed(failure);
        var moments = profile.Moments.Moments;
        double? error = moments.Where(moment => moment.M == 0).Select(moment => moment.A).FirstOrDefault();
        string stray = $"The mean of |E_L - E| is {Moment(error, 1)}; an exact solution has 0.";
        return new Paragraph($"{Opening.Energy(wave.Energy, 9)}. {stray}");
    }

    private static Table Facts(LocalEnergyProfile profile)
    {
        var wave = profile.Local.Wave;
        var atom = wave.Atom;
        List<string[]> facts = [["Basis", wave.Basis.Description]];
        if (atom.NuclearCharge != atom.Species.Element.Number)
            facts.Add(["Nuclear charge", Short(atom.NuclearCharge)]);
        if (atom.Members is [var only])
        {
            foreach (var (integral, coefficient) in only.State.Deviations)
                facts.Add(["Added to the average", $"{Short(coefficient)} {integral}"]);
        }
        double mean = profile.Moments.MeanEnergy;
        facts.Add(["E", $"{Fixed(wave.Energy, 9)} hartree"]);
        facts.Add(["Check integral of E_L", $"{Fixed(mean, 9)} hartree, off by {Scientific(mean - wave.Energy, 1)}"]);
        return new Table([Column.Text(""), Column.Text("")], facts);
    }

    private static Table Points(LocalEnergyProfile profile)
    {
        string[] Row(LocalEnergyPoint point) =>
        [
            Scientific(point.R, 4),
            Scientific(point.Overlap, 5),
            Scientific(point.Kinetic, 5),
            Scientific(point.Nuclear, 5),
            Scientific(point.Repulsion, 5),
            Flexible(point.Value, 7),
            Scientific(point.Value - profile.Local.Wave.Energy, 2),
        ];
        Column[] columns =
        [
            new("r/bohr"), new("overlap"), new("kinetic"), new("nuclear"), new("repulsion"),
            new("E_L"), Column.Optional("E_L - E"),
        ];
        return new Table(columns, [.. profile.Points.Select(Row)]);
    }

    private static Table Segments(MomentTable table, char name, Func<LocalEnergyMoment, double?> value, bool withEnergy)
    {
        string[] Row(MomentSegment segment)
        {
            var moments = segment.Moments.Select(moment => Moment(value(moment), 3));
            string[] check = withEnergy ? [Scientific(segment.MeanEnergy, 6)] : [];
            return [Short(segment.From), Short(segment.To), .. moments, .. check];
        }
        List<Column> columns = [new("from"), new("to"), .. table.Moments.Select(m => new Column($"{name}({m.M})"))];
        if (withEnergy)
            columns.Add(new Column("check"));
        return new Table(columns, [.. table.Segments.Select(Row)]);
    }

    private static IEnumerable<Section> Moments(IReadOnlyList<LocalEnergyProfile> profiles)
    {
        var first = profiles[0].Moments;
        bool several = profiles.Count > 1;
        string rule = first.Rule == Quadrature.King ? ", by 32 Gauss points in each bohr" : "";
        yield return new Heading($"Moments: A is the mean of |E_L - E| r^m, and D of (E_L - E)^2 r^m{rule}");
        if (several)
            yield return NumberedFiles(profiles);

        int decimals = several ? 3 : 7;
        IEnumerable<Column> Columns(string name) =>
            profiles.Select((_, i) => new Column(several ? $"{name} of {i + 1}" : name));
        string[] Row(LocalEnergyMoment moment, int row) =>
        [
            Short(moment.M),
            .. profiles.Select(p => Moment(p.Moments.Moments[row].A, decimals)),
            .. profiles.Select(p => Moment(p.Moments.Moments[row].D, decimals)),
        ];
        yield return new Table([new("m"), .. Columns("A"), .. Columns("D")], [.. first.Moments.Select(Row)]);
    }

    private static Table NumberedFiles(IReadOnlyList<LocalEnergyProfile> profiles)
    {
        static string[] Row(LocalEnergyProfile p, int i) =>
            [$"{i + 1}", Spelling.Quote(p.File ?? ""), p.Local.Wave.Basis.Description, Fixed(p.Local.Energy, 9)];
        return new Table([new(""), Column.Text("File"), Column.Text("Basis"), new("E")], [.. profiles.Select(Row)]);
    }

    private static string Moment(double? value, int decimals) =>
        value is null ? "diverges" : Scientific(value, decimals);
}
