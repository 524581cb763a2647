using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>X-ray, electron and magnetic form factors at some values of sin θ/λ.</summary>
internal sealed class FormFactors(double[] s) : Observable
{
    private const string Name = "form-factors";

    // The sure digits.
    private const int Decimals = 5, ElectronDigits = 5;

    private static readonly int[] Orders = [0, 2, 4, 6];
    private static readonly Axis MagneticAxis = new("magnetic form factor");

    private static readonly DataColumn SColumn = new("s", "s*angstrom")
    {
        Role = ColumnRole.Abscissa,
        Axis = new("sin θ/λ", "1/Å"),
    };

    private static readonly DataColumn XRayColumn = new("xray", "X-ray/electrons")
    {
        Format = value => Digits.Fixed(value, Decimals),
        Axis = new("X-ray f", "electrons"),
        Curve = "X-ray",
    };

    private static readonly DataColumn ElectronColumn = new("electron", "electron/angstrom")
    {
        Format = value => Digits.Significant(value, ElectronDigits),
        Axis = new("electron f", "Å"),
        Curve = "electron",
    };

    public override IReadOnlyList<string> Tables => [Name];

    public override Observation Of(AtomResult result)
    {
        var factors = FormFactor.Of(result, s);
        var magnetic = factors[0].Shells.SelectMany(_ => Orders, MagneticColumn);
        DataColumn[] columns = [SColumn, XRayColumn, ElectronColumn, .. magnetic];
        var table = new DataTable(Name, "Form factors", columns, [.. factors.Select(Row)])
        {
            Caption = "Scattering by the spherical density, without thermal motion or dispersion.",
        };
        return new Observation(table)
        {
            Json = () => Json.Line(new FormFactorsJson(factors)),
            Remarks = Remarks(result.Atom.ToString(), factors),
        };
    }

    // A file has every order, and a plot those that enter the scattering, for the mean over j. A report gives each
    // subshell its own table.
    private static DataColumn MagneticColumn(MagneticFormFactor shell, int order) => new($"j{order}_{shell.Label}")
    {
        Axis = order <= shell.HighestOrder && char.IsLetter(shell.Label[^1]) ? MagneticAxis : null,
        Curve = $"{shell.Label} j{order}",
    };

    private static object?[] Row(FormFactor factor) =>
        [factor.S, factor.XRay, factor.Electron, .. factor.Shells.SelectMany(_ => Orders, (j, l) => j.OfOrder(l))];

    private static IEnumerable<Section> Remarks(string atom, IReadOnlyList<FormFactor> factors)
    {
        yield return new Paragraph("s is sin(theta)/lambda. The density is spherical, and there is no dispersion. "
            + "The electron factor is Mott and Bethe's, for the rest mass; that of an ion diverges at s = 0.");
        foreach (var (i, shell) in factors[0].Shells.Index())
        {
            string[] Cells(FormFactor f) =>
                [Digits.Short(f.S), .. Orders.Select(l => Digits.Fixed(f.Shells[i].OfOrder(l), Decimals))];
            Column[] columns = [new(SColumn.Header ?? ""), .. Orders.Select(l => new Column($"<j{l}>"))];
            yield return new Heading($"Magnetic form factors of {shell.Label} in {atom}");
            yield return new Table(columns, [.. factors.Select(Cells)]);
        }
    }
}
