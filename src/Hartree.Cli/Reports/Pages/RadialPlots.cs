using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports.Plots;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The orbitals and the density of an atom against r.</summary>
internal static class RadialPlots
{
    private const int FewestPoints = 700;
    private const int PointsPerNode = 30;
    private const int MostInOnePanel = 6;

    // If the mean radii differ by a greater factor, a linear axis crushes the inner orbital.
    private const double LinearSpan = 4;

    // If they jump by a greater factor, even a logarithmic axis crushes the waves of the outer orbital.
    private const double RydbergGap = 12;

    // The share of its peak at which an orbital counts as ended.
    private const double Faint = 0.005;

    public static Plot[] Orbitals(AtomResult result) => NearAndFar(result, "Radial orbitals", Orbitals);

    public static Plot[] Density(AtomResult result) => NearAndFar(result, "Radial density", Density);

    public static Plot EffectiveCharge(AtomResult result)
    {
        var (axis, radii) = Radii(result, [.. result.Orbitals]);
        var charge = Curve("", radii, RadialFields.Of(result).EffectiveCharge);
        string title = Plot.Titled($"Effective charge of {result.Atom}", result.Converged);
        return new Plot(title, axis, [new Panel(new Axis("*Z*(*r*)"), [charge], Height: 220)]);
    }

    // A second plot, with no title, holds the orbitals that lie far outside all others, if there are any.
    private static Plot[] NearAndFar(
        AtomResult result, string subject, Func<AtomResult, AtomicOrbital[], string, Plot> plot)
    {
        double[] sizes = [.. result.Orbitals.Select(o => o.MeanRadius).Order()];
        double far = double.PositiveInfinity;
        for (int i = 1; i < sizes.Length; i++)
        {
            if (sizes[i] > RydbergGap * sizes[i - 1])
                far = sizes[i];
        }
        string theory = result.Atom.Dirac is null ? "" : ", Dirac–Fock";
        string title = Plot.Titled($"{subject} of {result.Atom}{theory}", result.Converged);
        var nearThenFar = result.Orbitals.GroupBy(o => o.MeanRadius >= far).OrderBy(group => group.Key);
        return [.. nearThenFar.Select(group => plot(result, [.. group], group.Key ? "" : title))];
    }

    private static Plot Density(AtomResult result, AtomicOrbital[] orbitals, string title)
    {
        var (axis, radii) = Radii(result, orbitals);
        bool isWhole = orbitals.Length == result.Orbitals.Count;
        string name = isWhole ? "" : $"from {string.Join(' ', orbitals.Select(o => o.Label))}";
        var density = Curve(name, radii, r => orbitals.Sum(o => o.Occupation * Square(o, r)));
        var panel = new Panel(new Axis("4π*r*^{2}*ρ*", "electrons/bohr"), [density], Height: 220);
        return new Plot(title, axis, [panel]);
    }

    private static Plot Orbitals(AtomResult result, AtomicOrbital[] orbitals, string title)
    {
        var (axis, radii) = Radii(result, orbitals);
        if (orbitals.Length <= MostInOnePanel)
        {
            int height = title.Length > 0 ? 300 : 200;
            return new Plot(title, axis, [.. Components(orbitals, radii, height, pen: _ => null)]);
        }
        var byL = orbitals.GroupBy(o => o.L).OrderBy(group => group.Key);
        var panels = byL.SelectMany(ofOneL => Components([.. ofOneL], radii, height: 160, PenOfShell));
        return new Plot(title, axis, [.. panels]) { HasLegendPerPanel = true };
    }

    // A panel of P, and in Dirac's theory a lower one of Q.
    private static IEnumerable<Panel> Components(
        AtomicOrbital[] orbitals, double[] radii, int height, Func<AtomicOrbital, Pen?> pen)
    {
        var large = orbitals.Select(o => Curve(o.Label, radii, o.At) with { Pen = pen(o) });
        yield return new Panel(new Axis("*P*(*r*)", "bohr^{−1/2}"), [.. large], height);
        if (orbitals[0].Kappa is null)
            yield break;
        // A curve with a pen of its own is already in the legend above P.
        var small = orbitals.Select(o => Curve(pen(o) is null ? o.Label : "", radii, o.SmallAt) with { Pen = pen(o) });
        yield return new Panel(new Axis("*Q*(*r*)", "bohr^{−1/2}"), [.. small], height * 3 / 4);
    }

    // One colour for each n. Where j = l + ½ has a solid line, j = l − ½ has bold dashes that show beside it.
    private static Pen PenOfShell(AtomicOrbital orbital)
    {
        var pen = Pen.Number(orbital.N - 1);
        if (orbital.Kappa is null || orbital.L == 0)
            return pen;
        return orbital.Kappa > 0 ? pen with { Dashes = [2, 1.5], Thickness = 2.4 } : pen with { Dashes = null };
    }

    private static double Square(AtomicOrbital orbital, double r) =>
        Math.Pow(orbital.At(r), 2) + Math.Pow(orbital.SmallAt(r), 2);

    private static Series Curve(string name, double[] radii, Func<double, double> value) =>
        new(name, Array.ConvertAll(radii, r => (r, (double?)value(r))));

    private static (Axis, double[]) Radii(AtomResult result, AtomicOrbital[] orbitals)
    {
        double[] grid = result.Basis.Grid.R;
        double End(AtomicOrbital orbital)
        {
            double[] size = Array.ConvertAll(grid, r => Math.Abs(orbital.At(r)));
            double least = Faint * size.Max();
            return grid[Math.Max(1, Array.FindLastIndex(size, p => p >= least))];
        }
        double last = orbitals.Max(End);
        double first = Math.Min(0.03 / result.Atom.NuclearCharge, last / 100);
        bool linear = orbitals.Max(o => o.MeanRadius) < LinearSpan * orbitals.Min(o => o.MeanRadius);
        // The nodes of a Rydberg orbital are about evenly spaced in √r.
        int count = Math.Max(FewestPoints, PointsPerNode * orbitals.Max(o => o.Subshell.Nodes));
        var shares = Enumerable.Range(0, count + 1).Select(i => (double)i / count);
        double RadiusAt(double share) => linear ? last * share * share : first * Math.Pow(last / first, share);
        return (new Axis("*r*", "bohr", linear ? Scale.Linear : Scale.Log), [.. shares.Select(RadiusAt)]);
    }
}
