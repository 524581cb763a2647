namespace Hartree.Reports.Plots;

/// <summary>A figure, free of any medium: panels from top to bottom over one x axis. <see cref="SvgPlot"/> draws it.</summary>
/// <param name="Title">Plain text.</param>
/// <param name="X">The shared axis.</param>
/// <param name="Panels">Series of one name have one style in all of them, and one entry in the legend.</param>
internal sealed record Plot(string Title, Axis X, IReadOnlyList<Panel> Panels);

/// <summary>The height is in pixels, beside a width of 720.</summary>
internal sealed record Panel(Axis Y, IReadOnlyList<Series> Series, int Height = 300);

/// <summary>The range follows the data. In the quantity and the unit, *x* is italic, _{x} a subscript and ^{x} a superscript.</summary>
internal sealed record Axis(string Quantity, string? Unit = null, Scale Scale = Scale.Linear)
{
    public string Title => Unit is null ? Quantity : $"{Quantity} ({Unit})";
}

/// <param name="Name">Plain text, which may be a user's. If it is empty, the legend leaves the series out.</param>
/// <param name="Points">A line is broken where y is null, or where the scale cannot show a value.</param>
/// <param name="Marks">How the points are drawn.</param>
internal sealed record Series(string Name, IReadOnlyList<(double X, double? Y)> Points, Marks Marks = Marks.Line);

[Flags]
internal enum Marks
{
    Line = 1,
    Points = 2,
}

internal enum Scale
{
    Linear,
    Log,

    /// <summary>Logarithmic on both sides of a narrow linear band about zero.</summary>
    SignedLog,
}
