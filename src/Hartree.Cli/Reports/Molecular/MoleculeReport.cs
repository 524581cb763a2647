using Hartree.Chemistry;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;
using Hartree.Molecules.Properties;
using Hartree.Scf;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>What a person reads about one molecule. The answer and the verdict come first.</summary>
internal static class MoleculeReport
{
    public static IEnumerable<Section> Of(MoleculeResult result, string comment = "", bool verbose = false)
    {
        yield return new Heading(Title(result));
        yield return Answer(result);
        foreach (var section in StructureReport.Shape(result))
            yield return section;
        foreach (var section in VibrationReport.Of(result))
            yield return section;
        yield return MoleculeTables.Energies(result);
        if (result.Findings.Minima.Count > 0)
            yield return MoleculeTables.Minima(result);
        foreach (var section in DerivativeReport.Of(result))
            yield return section;
        yield return MoleculeTables.Orbitals(result);
        yield return MoleculeTables.Centres(result);
        yield return Paragraph.OfLines(Setting(result, comment));
        yield return Paragraph.OfLines(Notes(result));
        foreach (var section in verbose || !result.Converged ? Progress(result) : [])
            yield return section;
    }

    /// <summary>The energy, and the verdicts on the geometry and the orbitals; or the cause of a failure.</summary>
    public static Paragraph Answer(MoleculeResult result)
    {
        string energy = $"{Opening.Energy(result.Energy, MoleculeTables.TotalDecimals)}.";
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

    private static string DipoleOf(MoleculeResult result)
    {
        var dipole = result.Dipole;
        string debye = Fixed(dipole.Length * Units.DebyesPerAtomicUnit, 4);
        string vector = $"({Fixed(dipole.X, 5)}, {Fixed(dipole.Y, 5)}, {Fixed(dipole.Z, 5)})";
        string origin = result.Molecule.Charge == 0 ? "" : ", about the origin of the coordinates.";
        return $"Dipole: {Fixed(dipole.Length, 5)} a.u. = {debye} debye; vector {vector} a.u.{origin}";
    }
}
