using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>What a multiplet calculation takes from the open subshells.</summary>
internal sealed class Multiplets : Observable
{
    private const string Name = "multiplets";
    private const int EnergyDigits = 5;
    private const int MomentDigits = 4;

    private const string Conventions =
        "No value is scaled. zeta is Blume and Watson's. r2, r4 and r6 are the means of those powers of r.";

    private const string MeanOverJ =
        "Each is the mean over j with the weights 2j + 1; a splitting is the difference of the two orbital energies.";

    private const string NotAverage =
        "These multiplet parameters are from the orbitals of one term. Cowan's tables are for the average of the "
        + "configuration, which --term av gives.";

    private const string Heavy =
        "Without --dirac, zeta of a core hole is too small in an atom this heavy: by a fifth for 2p of iridium.";

    // From here on, relativity changes ζ of a 2p hole by about a tenth.
    private const double HeavyCharge = 45;

    private const string Closed = "There are no multiplet parameters, since no subshell is open.";

    private static readonly DataColumn[] Columns =
    [
        new("parameter", "Parameter") { Role = ColumnRole.Abscissa },
        new("energy_ev", "eV") { Format = Energy, Axis = new Axis("Energy", "eV", Scale.Log) },
        new("wavenumber_cm", "cm^-1") { Format = Wavenumber },
        new("atomic_units", "atomic units") { Format = Energy },
    ];

    public override IReadOnlyList<string> Tables => [Name];

    public override Observation Of(AtomResult result)
    {
        var parameters = MultipletParameter.Of(result);
        var table = new DataTable(Name, "Multiplet parameters", Columns, [.. parameters.Select(Row)])
        {
            Caption = "The Slater integrals and spin–orbit parameters of the open subshells.",
        };
        var observation = new Observation(table) { Json = () => TableJson.Of(Name, table) };
        if (parameters.Count == 0)
            return observation with { Notes = [Closed] };
        return observation with
        {
            Remarks = [new Paragraph(result.Atom.Dirac is null ? Conventions : $"{Conventions} {MeanOverJ}")],
            Notes = result.Atom.Dirac is null ? [.. NotesOn(result.Atom)] : [],
        };
    }

    private static IEnumerable<string> NotesOn(Atom atom)
    {
        if (atom.Term != "av")
            yield return NotAverage;
        if (atom.NuclearCharge >= HeavyCharge)
            yield return Heavy;
    }

    private static string Energy(double value) => Digits.Significant(value, EnergyDigits);

    // Below a million, one more digit reads better than an exponent.
    private static string Wavenumber(double value) => Digits.Significant(value, EnergyDigits + (value < 1e5 ? 0 : 1));

    private static object?[] Row(MultipletParameter parameter)
    {
        double value = parameter.Value;
        return parameter.IsEnergy
            ? [parameter.Name, value * Units.ElectronVoltsPerHartree, value * Units.WavenumbersPerHartree, value]
            : [parameter.Name, null, null, new Printed(value, Digits.Significant(value, MomentDigits))];
    }
}
