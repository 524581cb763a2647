using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>A table that only serves a file, since the report has its own layout of these numbers, or none.</summary>
internal sealed class FileTable(string name, Func<AtomResult, DataTable> table) : Observable
{
    public const string Radial = "radial", Spectrum = "spectrum", Dipoles = "dipoles";

    public override IReadOnlyList<string> Tables => [name];

    /// <summary>Null unless the name is one of these tables, and the request holds what it needs.</summary>
    public static FileTable? Named(string name, PropertyRequest request) => name switch
    {
        Radial => new(name, Fields),
        Spectrum when request.Spectra.Count > 0 => new(name, result => Levels(result, request.Spectra)),
        Dipoles when request.Dipoles => new(name, Transitions),
        _ => null,
    };

    public override Observation Of(AtomResult result) => new(table(result)) { IsReported = false };

    // The columns of the radial table that all atoms share.
    private static DataTable Fields(AtomResult result)
    {
        DataColumn[] columns =
        [
            new("r_bohr") { Role = ColumnRole.Abscissa, Axis = new("*r*", "bohr", Scale.Log) },
            new("radial_density") { Axis = new("4π*r*^{2}*ρ*", "electrons/bohr") },
            new("potential"),
            new("effective_charge") { Axis = new("*Z*(*r*)") },
            new("kinetic_energy_density"),
        ];
        var fields = RadialFields.Of(result);
        object?[] Row(double r) =>
        [
            r, RadialTable.Density(result, r),
            fields.Potential(r), fields.EffectiveCharge(r), fields.KineticEnergyDensity(r),
        ];
        var rows = RadialTable.Radii(result).Select(Row);
        return new DataTable(Radial, "Density and effective charge", columns, [.. rows]);
    }

    private static DataTable Levels(AtomResult result, IReadOnlyList<string> orbitals)
    {
        DataColumn[] columns =
        [
            new("orbital") { Role = ColumnRole.Group, IsAlwaysNamed = true },
            new("level"),
            new("n") { Role = ColumnRole.Abscissa, Axis = new("*n*") { IsWhole = true } },
            new("l"),
            new("kind"),
            new("energy_hartree"),
            new("effective_n"),
            new("quantum_defect") { Axis = new("Quantum defect") },
        ];
        List<object?[]> rows = [];
        foreach (var spectrum in orbitals.Select(label => Atoms.Properties.Spectrum.Of(result, label)))
        {
            string orbital = spectrum.Orbital;
            foreach (var level in spectrum.Levels)
            {
                string kind = new LevelJson(level).Kind;
                double? defect = level.Kind == LevelKind.Bound ? level.QuantumDefect : null;
                rows.Add([orbital, level.Label, level.N, level.L, kind, level.Energy, level.EffectiveN, defect]);
            }
        }
        return new DataTable(Spectrum, "Quantum defects", columns, rows);
    }

    private static DataTable Transitions(AtomResult result)
    {
        var strength = new Axis("*f*", Scale: Scale.Log);
        DataColumn[] columns =
        [
            new("orbital"),
            new("final"),
            ContinuumTable.L,
            new("kind"),
            new("energy_hartree") { Role = ColumnRole.Abscissa, Axis = new("Energy of the transition", "hartree") },
            new("wavelength_nm"),
            new("radial_integral"),
            new("f_length") { Axis = strength, Curve = "length" },
            new("f_velocity") { Axis = strength, Curve = "velocity" },
        ];
        var dipoles = DipoleTransitions.Of(result);
        object?[] Row(Transition line) =>
        [
            dipoles.Orbital, line.Final.Label, line.Final.L, new LevelJson(line.Final).Kind,
            line.Energy, line.Nanometres, line.RadialIntegral, line.OscillatorStrength, line.VelocityStrength,
        ];
        return new DataTable(Dipoles, "Oscillator strengths", columns, [.. dipoles.Transitions.Select(Row)])
        {
            Marks = Marks.Points,
            IsDrawn = row => row.Contains("bound"),
        };
    }
}
