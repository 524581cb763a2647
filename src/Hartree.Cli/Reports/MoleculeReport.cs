using Hartree.Chemistry;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;
using Hartree.Molecules.Properties;
using Hartree.Scf;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports;

/// <summary>What a person reads about one molecule. The answer and the verdict come first.</summary>
internal static class MoleculeReport
{
    /// <summary>How many virtual orbitals are listed.</summary>
    public const int VirtualsShown = 5;

    // The total energy is stationary and its parts are not, so they have fewer sure digits.
    private const int TotalDecimals = 8;
    private const int PartDecimals = 5;

    public static IEnumerable<Section> Of(MoleculeResult result, string comment = "", bool verbose = false)
    {
        yield return new Heading(Title(result));
        yield return Answer(result);
        foreach (var section in StructureReport.Shape(result))
            yield return section;
        foreach (var section in VibrationReport.Of(result))
            yield return section;
        yield return Energies(result);
        if (result.Findings.Minima.Count > 0)
            yield return Minima(result);
        foreach (var section in DerivativeReport.Of(result))
            yield return section;
        yield return Orbitals(result);
        yield return Centres(result);
        yield return Paragraph.OfLines(Setting(result, comment));
        yield return Paragraph.OfLines(Notes(result));
        foreach (var section in verbose || !result.Converged ? Progress(result) : [])
            yield return section;
    }

    /// <summary>The energy, and the verdicts on the geometry and the orbitals; or the cause of a failure.</summary>
    public static Paragraph Answer(MoleculeResult result)
    {
        string energy = $"{Opening.Energy(result.Energy, TotalDecimals)}.";
        string? geometry = GeometryVerdict.Of(result);
        if (!result.Converged)
        {
            var alarm = Alarm.Failed(result.Failure);
            return result.Optimization is null ? alarm : new Alarm($"{alarm.Text}\n{energy} {geometry}");
        }
        string stability = result.IsStable switch
        {
            true => $"stable within {MethodName(result)}",
            false => $"UNSTABLE within {MethodName(result)}",
            null => "stability not established",
        };
        string orbitals = $"{Opening.Verdict(result.Verdict.Checks)}; {stability}.";
        string text = geometry is null ? $"{energy} {orbitals}" : $"{energy} {geometry}\n{orbitals}";
        return result.IsStable == false ? new Alarm(text) : new Paragraph(text);
    }

    /// <summary>The steps of a search, if there was one, and the iterations of the last solve.</summary>
    public static IEnumerable<Section> Progress(MoleculeResult result) =>
        [.. StructureReport.Search(result, withFigure: false), IterationTable.Of(result.History)];

    public static string Title(MoleculeResult result)
    {
        var molecule = result.Molecule;
        string state = $"charge {molecule.Charge}, multiplicity {molecule.Multiplicity}";
        string fit = result.AuxiliaryBasis is null ? "" : ", density-fitted (approximate)";
        return $"{ChemicalFormula.Of(molecule)}  {state}  {MethodName(result)}/{result.System.BasisName}{fit}";
    }

    public static IEnumerable<string> Setting(MoleculeResult result, string comment)
    {
        var molecule = result.Molecule;
        var system = result.System;
        if (comment.Length > 0)
            yield return $"Title: {Spelling.Quote(comment)}";
        string electrons = Spelling.Count(molecule.Electrons, "electron");
        if (molecule.CoreElectrons > 0)
            electrons += $" beside the {molecule.CoreElectrons} of the cores";
        string axes = result.Group.Axes.Length > 0 ? $", with {result.Group.Axes}" : "";
        yield return $"{electrons}: {molecule.Alpha} alpha, {molecule.Beta} beta. "
            + $"The orbitals' irreps are those of {result.Group.Name}{axes}.";
        string functions = Spelling.Count(system.Basis.Size, "basis function");
        string convention = ShellConventions.Describe(system.Basis.Radials, system.Basis.IsCartesian);
        string removed = system.Dropped == 0 ? "none" : $"{system.Dropped}";
        yield return $"{functions}, {convention}; {removed} removed as nearly dependent. "
            + $"Integrals: {result.Findings.Integrals}.";
        foreach (string line in BasisLines.Of(result))
            yield return line;
    }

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

    public static IEnumerable<string> Notes(MoleculeResult result)
    {
        yield return DipoleOf(result);
        string pureSpin = result.Method == Method.Uhf ? $"; a pure spin has {Short(result.PureSSquared)}" : "";
        yield return $"<S^2> = {Fixed(result.SSquared, 5)}{pureSpin}.";
        if (result.Method == Method.Rohf)
        {
            yield return "ROHF orbital energies are eigenvalues of (F_alpha + F_beta)/2 "
                + "within the closed, open and empty orbitals.";
        }
        if (result.Converged && result.Orbitals.Any(o => o is { Occupation: > 0, Label: null }))
        {
            yield return $"An orbital marked - belongs to no single irrep of {result.Group.Name}: "
                + "the solution has broken that symmetry.";
        }
        foreach (string note in result.Notes)
            yield return note;
        yield return StabilityOf(result);
        yield return $"{OutcomeOf(result)}.";
        foreach (string line in CheckLines.Of(result.Verdict.Checks))
            yield return line;
    }

    public static string StabilityOf(MoleculeResult result)
    {
        string within = $"within {MethodName(result)}";
        if (result.Options.Occupations is not null)
            within += " and the given occupations";
        string eigenvalue = "the basis leaves nothing to vary";
        if (result.Findings.HessianEigenvalue is { } lowest)
        {
            eigenvalue = $"the lowest eigenvalue of the orbital Hessian is {Scientific(lowest, 1)}";
            if (Math.Abs(lowest) <= StabilityTest.Threshold)
                eigenvalue += ", which counts as zero: orbitals can turn at no cost";
        }
        return result.IsStable switch
        {
            true => $"Stable {within}: {eigenvalue}.",
            false => $"UNSTABLE {within}: {eigenvalue}.",
            null => "Stability was not established, so this may be a saddle point.",
        };
    }

    // The last solve of a search only tests orbitals that had converged, so its iterations say nothing.
    private static string OutcomeOf(MoleculeResult result)
    {
        if (result.Optimization is not { Steps.Count: > 0 and var count } search)
            return CheckLines.Outcome(result.Converged, result.Iterations);
        string outcome = search.Converged ? "converged in" : "stopped after";
        return $"The search {outcome} {Spelling.Count(count - 1, "step")}";
    }

    private static string MethodName(MoleculeResult result) =>
        SavedMoleculeWriter.Name(result.Method).ToUpperInvariant();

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

    private static string DipoleOf(MoleculeResult result)
    {
        var dipole = result.Dipole;
        string debye = Fixed(dipole.Length * Units.DebyesPerAtomicUnit, 4);
        string vector = $"({Fixed(dipole.X, 5)}, {Fixed(dipole.Y, 5)}, {Fixed(dipole.Z, 5)})";
        string origin = result.Molecule.Charge == 0 ? "" : ", about the origin of the coordinates.";
        return $"Dipole: {Fixed(dipole.Length, 5)} a.u. = {debye} debye; vector {vector} a.u.{origin}";
    }
}
