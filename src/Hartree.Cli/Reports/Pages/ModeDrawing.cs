using Hartree.Chemistry;
using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Reports.Plots;
using Hartree.Molecules;
using Hartree.Molecules.Symmetry;
using OxyPlot;

namespace Hartree.Cli.Reports.Pages;

/// <summary>A small drawing of each normal mode, with an arrow on each atom that moves. In ångström.</summary>
internal sealed class ModeDrawing
{
    private const int MostModes = 60;

    // In pixels.
    private const double TitleHeight = 26, MostPixelsPerAngstrom = 52, HeadLength = 7, LetterSize = 12;

    private const double LongestArrow = 0.75, HydrogenRadius = 0.15, HeavyRadius = 0.23;

    // A mode with more than this share of its motion along the line of sight is seen from the side, by this angle.
    private const double Hidden = 0.6, Tilt = 1.1;

    private static readonly OxyColor ArrowColour = Pen.Number(1).Colour;

    private readonly SvgCanvas canvas = new();
    private readonly IReadOnlyList<Nucleus> nuclei;
    private readonly Position[] places;
    private readonly Frame[] views;
    private readonly int columns;
    private readonly double scale;
    private readonly double tileHeight;

    private ModeDrawing(Molecule molecule)
    {
        nuclei = molecule.Nuclei;
        places = ClearestView.Centred([.. nuclei.Select(n => n.Position.Times(Units.AngstromsPerBohr))]);
        var front = ClearestView.Axes(places);
        var up = front.Y.Times(Math.Cos(Tilt)).Plus(front.Z.Times(Math.Sin(Tilt)));
        views = [front, new(front.X, up, front.X.Cross(up))];
        Position[] seen = [.. views.SelectMany(view => ClearestView.Seen(places, view))];
        double Extent(int axis) => 2 * (seen.Max(place => Math.Abs(place[axis])) + LongestArrow + HeavyRadius);
        columns = nuclei.Count > 16 ? 2 : 3;
        scale = Math.Min(MostPixelsPerAngstrom, TileWidth / Math.Max(Extent(0), Extent(1)));
        tileHeight = TitleHeight + scale * Extent(1);
    }

    private double TileWidth => SvgCanvas.Width / columns;

    public static Figure Figure(Molecule molecule, IReadOnlyList<Vibration> modes)
    {
        // The imaginary modes, and then the strongest.
        var shown = modes.Index().OrderByDescending(mode => (mode.Item.Wavenumber < 0, mode.Item.Intensity))
            .Take(MostModes).OrderBy(mode => mode.Index).ToArray();
        var drawing = new ModeDrawing(molecule);
        foreach (var (tile, (index, mode)) in shown.Index())
            drawing.Draw(tile, index + 1, mode);
        double height = drawing.tileHeight * Math.Ceiling((double)shown.Length / drawing.columns);
        string choice = shown.Length < modes.Count ? $" These are the {MostModes} strongest, with any imaginary." : "";
        string caption = "The normal modes. Arrows show how the atoms move; "
            + $"a mode that moves them out of the page is seen from the side.{choice}";
        return new Figure(drawing.canvas.Element("Normal modes", Math.Ceiling(height)), caption) { IsSketch = true };
    }

    private static double Radius(Nucleus nucleus) => nucleus.AtomicNumber == 1 ? HydrogenRadius : HeavyRadius;

    private void Draw(int tile, int number, Vibration mode)
    {
        double middle = TileWidth * (tile % columns + 0.5);
        double top = tileHeight * (tile / columns);
        string title = $"{number}. {VibrationReport.Wavenumber(mode)} cm⁻¹ {mode.Label}".TrimEnd();
        canvas.Centre(new(middle, top + 0.7 * TitleHeight), title, LetterSize);
        var view = views[mode.Mode.Sum(move => Math.Pow(move.Dot(views[0].Z), 2)) > Hidden ? 1 : 0];
        var seen = ClearestView.Seen(places, view);
        double level = top + (TitleHeight + tileHeight) / 2;
        ScreenPoint[] centres = Array.ConvertAll(seen, p => new ScreenPoint(middle + scale * p.X, level - scale * p.Y));
        DrawMolecule(centres, [.. Enumerable.Range(0, seen.Length).OrderBy(i => seen[i].Z)]);
        double factor = scale * LongestArrow / mode.Mode.Max(move => move.Length);
        foreach (var (i, move) in ClearestView.Seen(mode.Mode, view).Index())
            DrawArrow(centres[i], new ScreenVector(move.X, -move.Y) * factor, scale * Radius(nuclei[i]));
    }

    private void DrawMolecule(ScreenPoint[] centres, int[] backToFront)
    {
        foreach (int i in backToFront)
        {
            foreach (int j in backToFront.Where(j => j < i && MoleculeDrawing.AreBonded(nuclei[i], nuclei[j])))
                canvas.Line(centres[i], centres[j], MoleculeDrawing.Stick, Math.Max(1, scale / 16));
        }
        foreach (int i in backToFront.Where(i => !nuclei[i].IsGhost))
        {
            double radius = Math.Max(1.5, scale * Radius(nuclei[i]));
            var box = new OxyRect(centres[i].X - radius, centres[i].Y - radius, 2 * radius, 2 * radius);
            var fill = MoleculeDrawing.Colour(nuclei[i].AtomicNumber);
            canvas.DrawEllipse(box, fill, MoleculeDrawing.Outline, 1, default);
        }
    }

    // From the rim of the ball. An arrow much shorter than its head is left out.
    private void DrawArrow(ScreenPoint centre, ScreenVector move, double radius)
    {
        if (move.Length < HeadLength / 3)
            return;
        var along = move * (1 / move.Length);
        var start = centre + along * radius;
        double head = Math.Min(HeadLength, move.Length);
        var neck = start + along * (move.Length - head);
        var side = new ScreenVector(-along.Y, along.X) * (head / 2);
        canvas.Line(start, neck, ArrowColour, 2);
        ScreenPoint[] corners = [start + move, neck + side, neck - side];
        canvas.DrawPolygon(corners, ArrowColour, ArrowColour, 0.5, default, null, default);
    }
}
