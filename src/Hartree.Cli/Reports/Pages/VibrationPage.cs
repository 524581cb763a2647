using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Reports.Plots;
using Hartree.Molecules;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The part of a molecule's page with its infrared spectrum, its modes and its thermochemistry.</summary>
internal static class VibrationPage
{
    // In cm⁻¹: the full width of a band at half its height, the spacing of points, and the room beside the bands.
    private const double BandWidth = 24, Spacing = 4, Margin = 250;

    // Modes closer than this, in cm⁻¹, share a stick.
    private const double Degenerate = 0.5;

    // In km/mol. A weaker band gets no label.
    private const double Visible = 0.05;

    // A light particle's wavenumbers would otherwise ask for any number of points.
    private const int MostPoints = 2000;

    public static IEnumerable<Section> Of(MoleculeResult result)
    {
        if (result.Findings.Harmonic is not { } analysis)
            yield break;
        yield return new Heading("Vibrations");
        yield return new Paragraph(GeometryVerdict.OfFrequencies(result, analysis));
        if (analysis.Vibrations.Any(mode => mode.Wavenumber > 0))
        {
            yield return new Figure(SvgPlot.Render(Spectrum(analysis.Vibrations)),
                $"Harmonic and unscaled. Degenerate modes share a stick, and each band is a Lorentzian {BandWidth} "
                + "cm⁻¹ wide and as high as its stick. Imaginary modes are left out.");
        }
        if (analysis.Vibrations.Count > 0)
        {
            yield return VibrationReport.Modes(analysis);
            yield return ModeDrawing.Figure(result.Molecule, analysis.Vibrations);
        }
        yield return new Heading("Thermochemistry");
        yield return VibrationReport.Energies(result, analysis.Thermochemistry);
        yield return Paragraph.OfLines(VibrationReport.Gas(result, analysis));
    }

    private static Plot Spectrum(IReadOnlyList<Vibration> modes)
    {
        var bands = Bands(modes);
        double least = Math.Max(0, bands[0].Wavenumber - Margin);
        double range = bands[^1].Wavenumber + Margin - least;
        int count = (int)Math.Min(MostPoints, range / Spacing);
        var grid = Enumerable.Range(0, count + 1).Select(i => least + range * i / count)
            .Concat(bands.Select(band => band.Wavenumber)).Order();
        double Height(double x) => bands.Sum(b => b.Intensity / (1 + Math.Pow(2 * (x - b.Wavenumber) / BandWidth, 2)));
        var sticks = bands.Select(band => new Stroke(band.Wavenumber, 0, band.Wavenumber, band.Intensity));
        Series[] series =
        [
            new("Bands", [.. grid.Select(x => (x, (double?)Height(x)))]) { Pen = Pen.Solid(0, 1.3) },
            Series.Strokes("Modes", Pen.Solid(1, 2), sticks),
            Series.Unseen((least, 0), (least, Math.Max(1, 1.1 * bands.Max(band => Height(band.Wavenumber))))),
        ];
        var labels = bands.Where(band => band.Intensity > Visible).OrderByDescending(band => band.Intensity)
            .Select(band => (band.Wavenumber, Height(band.Wavenumber), Digits.Fixed(band.Wavenumber, 0)));
        var panel = new Panel(new Axis("Intensity", "km/mol"), series) { Labels = [.. labels] };
        return new Plot("Infrared spectrum", new Axis("Wavenumber", "cm^{−1}"), [panel]);
    }

    private static List<(double Wavenumber, double Intensity)> Bands(IEnumerable<Vibration> modes)
    {
        List<(double Wavenumber, double Intensity)> bands = [];
        foreach (var mode in modes.Where(mode => mode.Wavenumber > 0))
        {
            if (bands is [.., var last] && mode.Wavenumber - last.Wavenumber < Degenerate)
                bands[^1] = (last.Wavenumber, last.Intensity + mode.Intensity);
            else
                bands.Add((mode.Wavenumber, mode.Intensity));
        }
        return bands;
    }
}
