using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>The phase shifts of a free electron, and its orbitals.</summary>
/// <param name="ls">In ascending order.</param>
/// <param name="electrons">In the order of the table.</param>
/// <param name="isByEnergy">Whether the user gave energies, which the plot then shows in place of k.</param>
internal sealed class Scattering(int[] ls, FreeElectron[] electrons, bool isByEnergy) : Observable
{
    private const string PhaseShifts = "phase-shifts";
    private const int PhaseDecimals = 5;

    private const string Conventions =
        "Static exchange in the frozen target, with no polarisation of it. "
        + "Each shift is modulo pi, and for an ion it is the part beyond the Coulomb phase.";

    private const string OpenShells =
        "The target has an open subshell: the phase shifts are an average over the couplings of the free electron "
        + "to it, and the wave is orthogonal to it.";

    public override IReadOnlyList<string> Tables => [PhaseShifts, ContinuumTable.Name];

    public override void Validate(Atom atom, AtomOptions options)
    {
        foreach (int l in ls)
            ContinuumOrbital.Validate(atom, options, l, electrons.Select(electron => electron.Momentum));
    }

    public override void ValidateFile(string table)
    {
        if (table == ContinuumTable.Name)
            ContinuumTable.Validate(ls.Length * electrons.Length);
    }

    public override Observation Of(AtomResult result)
    {
        double[] momenta = Array.ConvertAll(electrons, electron => electron.Momentum);
        ContinuumOrbital[] waves = [.. ls.SelectMany(l => ContinuumOrbital.Of(result, l, momenta))];
        object?[] Row(ContinuumOrbital wave, int i) =>
            [wave.L, wave.Momentum, electrons[i % electrons.Length].ElectronVolts, wave.PhaseShift];
        var table = new DataTable(PhaseShifts, "Phase shifts", Columns(), [.. waves.Select(Row)])
        {
            Caption = "The phase shift of each partial wave, modulo π.",
        };
        bool isOpen = result.Orbitals.Any(orbital => orbital.Occupation < orbital.Subshell.Capacity);
        return new Observation(table)
        {
            Json = () => TableJson.Of("scattering", table),
            Details = isForFile => ContinuumTable.Of(result, waves, isForFile),
            Remarks = [new Paragraph(Conventions)],
            Notes = isOpen ? [OpenShells] : [],
        };
    }

    private DataColumn[] Columns()
    {
        var momentum = new DataColumn("k", "k/bohr^-1") { Axis = new("*k*", "bohr^{−1}") };
        var energy = new DataColumn("energy_ev", "energy/eV") { Axis = new("Energy of the electron", "eV") };
        DataColumn Given(DataColumn column) => column with { Role = ColumnRole.Abscissa };
        DataColumn Derived(DataColumn column) => column with { Axis = null, Format = x => Digits.Significant(x, 6) };
        return
        [
            ContinuumTable.L,
            isByEnergy ? Derived(momentum) : Given(momentum),
            isByEnergy ? Given(energy) : Derived(energy),
            new("phase_shift", "phase shift/rad")
            {
                Format = shift => Digits.Fixed(shift, PhaseDecimals),
                Axis = new Axis("*δ*_{*l*}", "rad"),
                Period = Math.PI,
            },
        ];
    }
}

/// <summary>Both numbers are kept, so that the one that was given is written as it was typed.</summary>
internal readonly record struct FreeElectron(double Momentum, double ElectronVolts)
{
    public static FreeElectron OfMomentum(double k) => new(k, 0.5 * k * k * Units.ElectronVoltsPerHartree);

    public static FreeElectron OfEnergy(double electronVolts) =>
        new(Math.Sqrt(2 * electronVolts / Units.ElectronVoltsPerHartree), electronVolts);
}
