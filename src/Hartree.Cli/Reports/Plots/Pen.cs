using OxyPlot;

namespace Hartree.Cli.Reports.Plots;

/// <summary>The look of a series. Colour is never the only difference, so a plot survives grey print.</summary>
/// <param name="Colour">From the palette of Okabe and Ito, without its yellow, which is too faint on white.</param>
/// <param name="Dashes">In units of the thickness; null for a solid line.</param>
/// <param name="Marker">For points.</param>
internal sealed record Pen(OxyColor Colour, double[]? Dashes, MarkerType Marker)
{
    public const double MarkerSize = 3.2;

    private static readonly uint[] Colours = [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0x000000, 0xE69F00, 0x56B4E9];
    private static readonly double[]?[] Patterns = [null, [5, 2], [1.3, 1.3], [7, 2, 1.3, 2], [2.7, 2.7], [10, 2.5]];
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static int ColourCount => Colours.Length;

    /// <summary>In pixels.</summary>
    public double Thickness { get; init; } = 1.5;

    /// <summary>A line without dashes, for series that never overlap, such as levels.</summary>
    public static Pen Solid(int index, double thickness) =>
        Number(index) with { Dashes = null, Thickness = thickness };

    /// <summary>The first 42 all differ.</summary>
    public static Pen Number(int index) => new(
        OxyColor.FromUInt32(0xFF000000 | Colours[index % Colours.Length]),
        Patterns[index % Patterns.Length],
        Markers[index % Markers.Length]);
}
