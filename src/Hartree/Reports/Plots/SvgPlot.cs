using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Hartree.Reports.Plots;

/// <summary>Draws a plot as one svg element, which serves as a file and inside a web page alike.</summary>
internal sealed class SvgPlot
{
    private const double Width = 720, Edge = 10, RightMargin = 28, BottomMargin = 54, PanelGap = 18;
    private const double FontSize = 13, TitleSize = 15, LineHeight = 19, SampleLength = 36, SampleGap = 7, EntryGap = 16;

    private readonly SvgCanvas canvas = new();
    private readonly Plot plot;
    private readonly List<Series> legend;
    private readonly Ruler x;
    private readonly Ruler[] y;
    private readonly double left;

    private SvgPlot(Plot plot)
    {
        this.plot = plot;
        Series[] all = [.. plot.Panels.SelectMany(panel => panel.Series)];
        legend = [.. all.DistinctBy(series => series.Name)];
        y = [.. plot.Panels.Select(panel => new Ruler(
            panel.Y.Scale, [.. panel.Series.Select(s => s.Points.Select(p => p.Y ?? double.NaN).ToArray())], panel.Height, _ => FontSize))];
        left = Edge + 2.6 * FontSize + y.SelectMany(ruler => ruler.Ticks).Select(tick => LabelWidth(tick.Label)).DefaultIfEmpty().Max();
        x = new Ruler(plot.X.Scale, [.. all.Select(s => s.Points.Select(p => p.X).ToArray())], Room, LabelWidth);
    }

    private double Room => Width - left - RightMargin;

    public static string Render(Plot plot) => new SvgPlot(plot).Draw();

    private static double LabelWidth(string label) => Lettering.MarkedUpWidth(label, FontSize);

    private string Draw()
    {
        double top = Edge;
        foreach (string line in Lettering.Wrap(plot.Title, TitleSize, Room))
            canvas.Write(left, (top += LineHeight) - 4, line, TitleSize);
        top = DrawLegend(top + 4) + 6;
        for (int i = 0; i < y.Length; top += plot.Panels[i++].Height + PanelGap)
            DrawPanel(plot.Panels[i], y[i], top, isLast: i == y.Length - 1);
        double height = top - PanelGap + BottomMargin;
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" role="img"
             font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">
            <title>{Lettering.Escape(plot.Title)}</title>
            <rect width="{Width}" height="{height}" fill="#ffffff"/>
            {canvas}</svg>

            """);
    }

    // Above the panels, in as many rows as it needs. Returns its lower edge.
    private double DrawLegend(double top)
    {
        double across = 0, bottom = top;
        foreach (var (index, series) in legend.Index().Where(entry => entry.Item.Name.Length > 0))
        {
            var lines = Lettering.Wrap(series.Name, FontSize, Room - SampleLength - SampleGap);
            double width = SampleLength + SampleGap + lines.Max(line => Lettering.Width(line, FontSize));
            if (across + width > Room)
                (across, top) = (0, bottom);
            var (pen, middle) = (Pen.Number(index), new ScreenPoint(left + across + SampleLength / 2, top + LineHeight / 2));
            var half = new ScreenVector(SampleLength / 2, 0);
            if (series.Marks.HasFlag(Marks.Line))
                canvas.DrawLine([middle - half, middle + half], pen.Colour, Pen.Thickness, default, pen.Dashes, LineJoin.Round);
            if (series.Marks.HasFlag(Marks.Points))
                canvas.DrawMarker(middle, pen.Marker, null, Pen.MarkerSize, pen.Colour, OxyColors.Undefined, 0, default);
            foreach (var (row, line) in lines.Index())
                canvas.Write(left + across + SampleLength + SampleGap, top + (row + 1) * LineHeight - 5, line, FontSize);
            (across, bottom) = (across + width + EntryGap, Math.Max(bottom, top + lines.Count * LineHeight));
        }
        return bottom;
    }

    private void DrawPanel(Panel panel, Ruler ruler, double top, bool isLast)
    {
        var model = new PlotModel { Padding = new(0), PlotMargins = new(left, 0, RightMargin, 0), DefaultFontSize = FontSize };
        model.Axes.Add(new RulerAxis(x, AxisPosition.Bottom, isLast ? canvas : null) { Title = isLast ? canvas.Label(plot.X.Title) : null });
        model.Axes.Add(new RulerAxis(ruler, AxisPosition.Left, canvas)
        {
            Title = canvas.Label(panel.Y.Title),
            // The titles of all panels stand in one column.
            AxisTitleDistance = left - Edge - 2 * FontSize - ruler.Ticks.Select(tick => LabelWidth(tick.Label)).DefaultIfEmpty().Max(),
            ExtraGridlines = panel.Y.Scale != Scale.Log && ruler.Least < 0 && ruler.Most > 0 ? [0] : null,
            ExtraGridlineColor = OxyColors.Gray,
        });
        foreach (var series in panel.Series)
        {
            var pen = Pen.Number(legend.FindIndex(entry => entry.Name == series.Name));
            var line = new LineSeries
            {
                Color = pen.Colour,
                Dashes = pen.Dashes,
                LineStyle = series.Marks.HasFlag(Marks.Line) ? LineStyle.Solid : LineStyle.None,
                StrokeThickness = Pen.Thickness,
                MinimumSegmentLength = 0.5,
                MarkerType = series.Marks.HasFlag(Marks.Points) ? pen.Marker : MarkerType.None,
                MarkerFill = pen.Colour,
                MarkerSize = Pen.MarkerSize,
            };
            line.Points.AddRange(series.Points.Select(p => new DataPoint(x.Place(p.X), ruler.Place(p.Y ?? double.NaN)))
                .Select(p => double.IsFinite(p.X + p.Y) ? p : DataPoint.Undefined));
            model.Series.Add(line);
        }
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, top, Width, panel.Height));
        // OxyPlot catches its own faults, and would draw their text in place of the plot.
        if (model.GetLastPlotException() is { } fault)
            throw new InvalidOperationException("The plot could not be drawn.", fault);
    }

    /// <summary>An axis of places, with a ruler's ticks. They are labelled if there is a canvas.</summary>
    private sealed class RulerAxis : LinearAxis
    {
        private readonly Ruler ruler;
        private readonly bool labelled;

        public RulerAxis(Ruler ruler, AxisPosition position, SvgCanvas? canvas)
        {
            (this.ruler, labelled) = (ruler, canvas is not null);
            (Position, Minimum, Maximum, TickStyle) = (position, ruler.Least, ruler.Most, TickStyle.Inside);
            (MajorTickSize, MinorTickSize, AxisTickToLabelDistance, TitleFontSize, ClipTitle) = (6, 3, 6, FontSize + 1, false);
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(232, 232, 232));
            LabelFormatter = place => canvas?.Label(ruler.Ticks.MinBy(tick => Math.Abs(tick.Place - place)).Label);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorTickValues = [.. ruler.Ticks.Select(tick => tick.Place)];
            majorLabelValues = labelled ? majorTickValues : [];
            minorTickValues = ruler.MinorTicks;
        }
    }
}
