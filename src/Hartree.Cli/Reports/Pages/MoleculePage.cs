using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Reports.Plots;
using Hartree.Molecules;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The report of a molecule with its figures. A page is read from the top, so the verdict is first.</summary>
internal static class MoleculePage
{
    public static IEnumerable<Section> Of(MoleculeResult result, string comment)
    {
        string title = MoleculeReport.Title(result);
        string verdict = MoleculeReport.StabilityOf(result);
        yield return new Heading(title);
        yield return MoleculeReport.Answer(result);
        foreach (var section in StructureReport.Shape(result))
            yield return section;
        yield return result.IsStable == false ? new Alarm(verdict) : new Paragraph(verdict);
        foreach (string note in result.Notes)
            yield return new Paragraph(note);
        foreach (string warning in result.Warnings)
            yield return Alarm.Warning(warning);
        yield return Paragraph.OfLines(MoleculeReport.Setting(result, comment));
        yield return MoleculeDrawing.Figure(result.Molecule);
        yield return MoleculeTables.Energies(result);
        if (result.Findings.Minima.Count > 0)
            yield return MoleculeTables.Minima(result);
        yield return Paragraph.OfLines(MoleculeReport.Notes(result).Except([verdict, .. result.Notes]));
        foreach (var section in DerivativeReport.Of(result))
            yield return section;
        foreach (var section in StructureReport.Search(result, withFigure: true))
            yield return section;
        foreach (var section in VibrationPage.Of(result))
            yield return section;
        yield return new Heading("Orbitals");
        yield return new Figure(SvgPlot.Render(OrbitalDiagram.Of(result)),
            "The occupied orbitals and the lowest empty ones, by irrep. "
            + "Deep levels, if there are any, have a scale of their own.");
        yield return MoleculeTables.Orbitals(result);
        yield return new Heading("Charges");
        yield return new Figure(SvgPlot.Render(ChargePlot.Of(result)),
            "The atoms are numbered as in the drawing and the table. "
            + "Both ways to share out the electrons depend on the basis.");
        yield return MoleculeTables.Centres(result);
        yield return new Heading("Convergence");
        yield return ConvergencePlot.Figure(result.History, result.Converged);
        yield return IterationTable.Of(result.History);
    }
}
