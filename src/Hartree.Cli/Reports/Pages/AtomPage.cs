using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports.Atomic;
using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The report of one atom, with its figures.</summary>
internal static class AtomPage
{
    public static IEnumerable<Section> Of(AtomResult result, PropertyRequest? properties = null)
    {
        foreach (var section in AtomReport.Of(result, allExpansions: true))
            yield return section;
        foreach (string warning in result.Warnings)
            yield return Alarm.Warning(warning);
        yield return new Heading("Orbitals and density");
        bool isDirac = result.Atom.Dirac is not null;
        yield return new Figure(SvgPlot.Render(RadialPlots.Orbitals(result)), isDirac
            ? "The large component P and the small component Q of each occupied subshell. P² + Q² integrates to one, "
                + "and P is positive near the nucleus."
            : "P(r) = r R(r) of each occupied subshell, normalised to one and positive near the nucleus.");
        yield return new Figure(SvgPlot.Render(RadialPlots.Density(result)),
            $"The sum of {(isDirac ? "P² + Q²" : "P²")} over all electrons. Its integral over r is their number.");
        yield return new Figure(SvgPlot.Render(RadialPlots.EffectiveCharge(result)),
            "r times the electrostatic potential of the nucleus and all electrons. It falls to the charge of the ion.");
        foreach (var section in isDirac || result.Options.Watson is not null ? [] : LocalAccuracy(result))
            yield return section;
        yield return new Heading("Convergence");
        yield return ConvergencePlot.Figure(result.History, result.Converged);
        if (properties is null || properties.IsEmpty)
            yield break;
        foreach (var section in PropertyReport.Of(AtomProperties.Of(result, properties)))
            yield return section;
    }

    private static IEnumerable<Section> LocalAccuracy(AtomResult result)
    {
        yield return new Heading("Local accuracy");
        var local = LocalEnergy.Of(result);
        yield return LocalEnergyPage.Figure(("", local));
        foreach (string note in local.Notes)
            yield return new Paragraph(note);
    }
}
