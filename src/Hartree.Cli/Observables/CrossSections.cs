using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>The photoionisation of some subshells.</summary>
/// <param name="orbitals">Their labels; null for all that are occupied, with their sum.</param>
/// <param name="electronVolts">The photon energies.</param>
internal sealed class CrossSections(string[]? orbitals, double[] electronVolts) : Observable
{
    private const string Name = "photoionization";
    private const int SureDigits = 3;
    private const int BetaDecimals = 3;

    private const string Conventions =
        "Dipole cross sections of whole subshells, with all other orbitals frozen. The difference between the length "
        + "and the velocity form shows the error of that model. beta is in the length form.";

    private static readonly Axis Sigma = new("*σ*", "Mb", Scale.Log);

    private static readonly DataColumn[] Columns =
    [
        new("orbital", "Orbital") { Role = ColumnRole.Group, IsAlwaysNamed = true },
        new("photon_energy_ev", "photon/eV") { Role = ColumnRole.Abscissa, Axis = new("Photon energy", "eV") },
        new("length_mb", "length/Mb") { Format = Megabarns, Axis = Sigma, Curve = "length" },
        new("velocity_mb", "velocity/Mb") { Format = Megabarns, Axis = Sigma, Curve = "velocity" },
        new("beta", "beta") { Format = beta => Digits.Fixed(beta, BetaDecimals), Axis = new("*β*") },
    ];

    private readonly double[] energies = Array.ConvertAll(electronVolts, e => e / Units.ElectronVoltsPerHartree);

    public override IReadOnlyList<string> Tables => [Name];

    public override void Validate(Atom atom, AtomOptions options)
    {
        ContinuumOrbital.RequireFreeAtom(atom, options);
        foreach (string orbital in orbitals ?? [])
            Photoionization.Validate(atom, options, orbital, energies);
    }

    public override Observation Of(AtomResult result)
    {
        List<Photoionization> subshells = [];
        List<string> refusals = [];
        var refined = Photoionization.Refined(result);
        foreach (string orbital in orbitals ?? result.Orbitals.Select(own => own.Label))
        {
            try
            {
                subshells.Add(Photoionization.Of(refined, orbital, energies));
            }
            catch (InputException refusal)
            {
                refusals.Add($"--photoionization {orbital}: {refusal.Message}");
            }
        }
        bool hasTotal = orbitals is null && refusals.Count == 0;
        object?[][] rows = [.. subshells.SelectMany(Rows), .. hasTotal ? Total(subshells) : []];
        var table = new DataTable(Name, "Photoionisation", Columns, rows)
        {
            Caption = "The cross section in both forms, and the asymmetry parameter in the length form.",
            IsDrawn = row => row is not [_, _, 0.0, 0.0, _],
        };
        return new Observation(table)
        {
            Json = () => TableJson.Of(Name, table),
            Remarks = [new Paragraph(Conventions)],
            Notes = [.. subshells.SelectMany(subshell => subshell.Notes)],
            Warnings = [.. subshells.SelectMany(subshell => subshell.Warnings)],
            Refusals = refusals,
        };
    }

    private static string Megabarns(double value) => value == 0 ? "0" : Digits.Significant(value, SureDigits);

    private IEnumerable<object?[]> Rows(Photoionization subshell)
    {
        foreach (var (energy, point) in electronVolts.Zip(subshell.Points))
            yield return [subshell.Orbital, energy, point.LengthMegabarns, point.VelocityMegabarns, point.Beta];
    }

    private IEnumerable<object?[]> Total(List<Photoionization> subshells)
    {
        foreach (var (i, energy) in electronVolts.Index())
        {
            double length = subshells.Sum(subshell => subshell.Points[i].LengthMegabarns);
            double velocity = subshells.Sum(subshell => subshell.Points[i].VelocityMegabarns);
            yield return ["total", energy, length, velocity, null];
        }
    }
}
