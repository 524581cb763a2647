using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>The form factors as sums of Gaussians.</summary>
internal sealed class GaussianFits : Observable
{
    private const string Name = "gaussian-fits";
    private const int MostTerms = 5;

    private static readonly DataColumn[] Columns =
    [
        new("fit", "Fit") { Role = ColumnRole.Abscissa, Axis = new("fit") },
        new("factor"),
        new("shell"),
        new("max_s"),
        .. Enumerable.Range(1, MostTerms).SelectMany(i => new DataColumn[] { new($"a{i}"), new($"b{i}") }),
        new("c", "c") { Format = value => Coefficient(value) },
        new("max_error", "largest error")
        {
            Format = value => Digits.Scientific(value, 1),
            Axis = new("largest error") { Scale = Scale.Log },
            Curve = "error",
        },
    ];

    private static readonly DataColumn[] ResidualColumns =
    [
        new("fit") { Role = ColumnRole.Group },
        new("s") { Role = ColumnRole.Abscissa, Axis = new("sin θ/λ", "1/Å") },
        new("xray") { Axis = new("X-ray error", "electrons") },
        new("electron") { Axis = new("electron error", "Å") },
        new("magnetic") { Axis = new("magnetic error") },
    ];

    public override IReadOnlyList<string> Tables => [Name];

    public override Observation Of(AtomResult result)
    {
        var fits = FormFactorFit.Of(result);
        var table = new DataTable(Name, "Gaussian fits", Columns, [.. fits.Select(Row)])
        {
            Caption = "The largest difference between each fit and its form factor.",
            Marks = Marks.Points,
            Illustration = Residuals(result, fits),
        };
        return new Observation(table)
        {
            Json = () => Json.Line(new FormFactorFitsJson(fits)),
            Remarks = Remarks(result.Atom.ToString(), fits),
        };
    }

    private static DataTable Residuals(AtomResult result, IReadOnlyList<FormFactorFit> fits)
    {
        const double Step = 0.025;
        int points = (int)Math.Round(fits.Max(fit => fit.MaxS) / Step) + 1;
        var factors = FormFactor.Of(result, [.. Enumerable.Range(0, points).Select(i => i * Step)]);
        List<object?[]> rows = [];
        foreach (var fit in fits.Where(fit => fit.Shell is null || char.IsLetter(fit.Shell[^1])))
        {
            foreach (var factor in factors.Where(factor => factor.S <= fit.MaxS))
            {
                double value = fit.At(factor.S);
                double? xRay = fit.Kind == FormFactorKind.XRay ? value - factor.XRay : null;
                double? electron = fit.Kind == FormFactorKind.Electron ? value - factor.Electron : null;
                double? magnetic = value - factor.Shells.FirstOrDefault(j => j.Label == fit.Shell)?.OfOrder(fit.Order);
                rows.Add([Label(fit), factor.S, xRay, electron, magnetic]);
            }
        }
        return new DataTable(Name, "Errors of the fits", ResidualColumns, rows)
        {
            Caption = "Each fit less its form factor.",
        };
    }

    private static string Coefficient(double? value) => Digits.Fixed(value, FormFactorFit.Decimals);

    private static string Label(FormFactorFit fit) =>
        $"{fit.Shell} {FormFactorFitJson.Name(fit)} 0..{Digits.Short(fit.MaxS)}".TrimStart();

    private static double?[] Padded(IReadOnlyList<double> terms) => [.. terms, .. new double?[MostTerms - terms.Count]];

    private static object?[] Row(FormFactorFit fit)
    {
        var terms = Padded(fit.A).Zip(Padded(fit.B)).SelectMany(term => new[] { term.First, term.Second });
        return [Label(fit), FormFactorFitJson.Name(fit), fit.Shell, fit.MaxS, .. terms, fit.C, fit.MaxError];
    }

    private static IEnumerable<Section> Remarks(string atom, IReadOnlyList<FormFactorFit> fits)
    {
        yield return new Paragraph("Each fit is c + the sum of a exp(-b s^2), times s^2 for j2, j4 and j6. "
            + "It holds only in its range of s, per angstrom.");
        List<string[]> rows = [];
        foreach (var fit in fits)
        {
            rows.Add([Label(fit), "a", .. Padded(fit.A).Select(Coefficient)]);
            rows.Add(["", "b", .. Padded(fit.B).Select(Coefficient)]);
        }
        var terms = Enumerable.Range(1, MostTerms).Select(i => new Column(Digits.Short(i)));
        yield return new Heading($"Terms of the fits of {atom}");
        yield return new Table([Column.Text("Fit"), Column.Text(""), .. terms], rows);
    }
}
