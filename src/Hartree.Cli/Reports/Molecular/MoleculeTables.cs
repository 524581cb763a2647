using Hartree.Chemistry;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>The tables that the report and the page of a molecule share.</summary>
internal static class MoleculeTables
{
    /// <summary>How many virtual orbitals are listed.</summary>
    public const int VirtualsShown = 5;

    // The total energy is stationary and its parts are not, so they have fewer sure digits.
    public const int TotalDecimals = 8;
    private const int PartDecimals = 5;

    /// <summary>In UHF the two spins stand side by side.</summary>
    public static Table Orbitals(MoleculeResult result)
    {
        var spins = result.Orbitals.GroupBy(o => o.Spin).Select(spin => spin.ToArray()).ToArray();
        var columns = spins.SelectMany(orbitals => OrbitalColumns(orbitals[0].Spin));
        int count = Math.Min(spins[0].Length, result.Molecule.Alpha + VirtualsShown);
        string[] Row(int i) => [Short(i + 1), .. spins.SelectMany(spin => OrbitalCells(spin.ElementAtOrDefault(i)))];
        return new Table([new("Orbital"), .. columns], [.. Enumerable.Range(0, count).Select(Row)]);
    }

    public static string NameOf(Nucleus nucleus, int index) =>
        $"{index + 1} {nucleus.Element}{(nucleus.IsGhost ? " (ghost)" : "")}";

    public static Table Centres(MoleculeResult result)
    {
        Column[] chargeColumns =
        [
            Column.Text("Atom"), Column.Optional("x/angstrom"), Column.Optional("y"), Column.Optional("z"),
            new("Mulliken charge"), new("Lowdin charge"),
        ];
        bool hasSpin = result.Method != Method.Rhf;
        Column[] spinColumns = hasSpin ? [new("Mulliken spin"), new("Lowdin spin")] : [];
        string[] Row(Nucleus nucleus, int i)
        {
            var population = result.Populations[i];
            string name = NameOf(nucleus, i);
            var place = nucleus.Position.Times(Units.AngstromsPerBohr);
            string[] charges = [Fixed(population.MullikenCharge, 4), Fixed(population.LowdinCharge, 4)];
            string[] spins = hasSpin ? [Fixed(population.MullikenSpin, 4), Fixed(population.LowdinSpin, 4)] : [];
            return [name, Fixed(place.X, 6), Fixed(place.Y, 6), Fixed(place.Z, 6), .. charges, .. spins];
        }
        return new Table([.. chargeColumns, .. spinColumns], [.. result.Molecule.Nuclei.Select(Row)]);
    }

    public static Table Minima(MoleculeResult result)
    {
        var minima = result.Findings.Minima;
        List<string[]> rows = [];
        foreach (var (i, minimum) in minima.Index())
        {
            string aboveLowest = Fixed(minimum.Energy - minima[0].Energy, TotalDecimals);
            rows.Add([Short(i + 1), Fixed(minimum.Energy, TotalDecimals), aboveLowest, Short(minimum.Starts)]);
        }
        return new Table([new("Minimum"), new("energy/hartree"), new("above the lowest"), new("starts")], rows);
    }

    public static Table Energies(MoleculeResult result)
    {
        var table = new EnergyTable(TotalDecimals);
        table.Add(result.AuxiliaryBasis is null ? "Total, E" : "Total, E (fitted)", result.Energy, TotalDecimals);
        table.Add("Kinetic, T", result.Properties.Kinetic, PartDecimals);
        table.Add("Potential, V", result.Potential, PartDecimals);
        string attraction = result.System.Basis.HasPotentials ? "  nuclei and core potentials" : "  nuclear attraction";
        table.Add(attraction, result.Properties.NuclearAttraction, PartDecimals);
        table.Add("  electron repulsion", result.ElectronRepulsion, PartDecimals);
        table.Add("  nuclear repulsion", result.Molecule.NuclearRepulsion, TotalDecimals);
        return result.VirialRatio is { } ratio ? table.WithVirialRatio(ratio, decimals: 6) : table.ToTable();
    }

    private static Column[] OrbitalColumns(Spin spin)
    {
        string labels = spin == Spin.Both ? "irrep" : SavedMoleculeWriter.Name(spin);
        return [Column.Text(labels), new("occupation"), new("energy/hartree"), Column.Optional("eV")];
    }

    private static string[] OrbitalCells(MolecularOrbital? orbital)
    {
        if (orbital is null)
            return ["", "", "", ""];
        double electronVolts = orbital.Energy * Units.ElectronVoltsPerHartree;
        return [orbital.Label ?? "-", Short(orbital.Occupation), Fixed(orbital.Energy, 6), Fixed(electronVolts, 3)];
    }
}
