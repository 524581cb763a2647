using System.Globalization;
using System.Text;
using Hartree.Atoms;
using Hartree.Numerics.Functions;

namespace Hartree.Cli.Translators.Bsr;

/// <summary>name.plot: P(r) at the nucleus, at the ks Gauss points of each interval, and at the wall.</summary>
internal static class PlotFile
{
    private const int Width = 12;

    // A smaller number would need a third digit in its exponent.
    private const double Smallest = 1e-99;

    /// <summary>The orbitals that were varied, or all if none was.</summary>
    public static string Render(BsrRun run, AtomResult result)
    {
        AtomicOrbital[] shown = [.. run.InOrder(result).Where(o => !o.IsFrozen || run.Options.Vary is [])];
        var functions = Array.ConvertAll(shown, run.Written);
        double[] points = run.Grid.Splines.Breakpoints;
        double[] nodes = new GaussLegendre(run.Grid.Splines.Order).Nodes;
        var text = new StringBuilder("r".PadLeft(Width));
        text.AppendJoin("", shown.Select(o => o.Label.PadLeft(Width))).Append('\n');
        var cells = points.Zip(points[1..]);
        var radii = cells.SelectMany(cell => nodes.Select(x => cell.First + x * (cell.Second - cell.First)));
        foreach (double r in radii.Prepend(0).Append(points[^1]))
            text.AppendJoin("", functions.Select(f => f.At(r)).Prepend(r).Select(Field)).Append('\n');
        return text.ToString();
    }

    private static string Field(double value) =>
        (Math.Abs(value) < Smallest ? 0 : value).ToString("0.0000E+00", CultureInfo.InvariantCulture).PadLeft(Width);
}
