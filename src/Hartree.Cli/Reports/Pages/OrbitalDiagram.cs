using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Reports.Plots;
using Hartree.Molecules;

namespace Hartree.Cli.Reports.Pages;

/// <summary>The orbital levels of a molecule, with a column for each irrep.</summary>
internal sealed class OrbitalDiagram
{
    // In hartree: how far below the highest occupied level the upper panel reaches.
    private const double ValenceDepth = 1.5;

    // In hartree: levels that are closer count as equal.
    private const double Degenerate = 1e-5;

    // The share of the panel's height that a label needs above its level.
    private const double LabelRoom = 0.06;

    private readonly MolecularOrbital[] shown;
    private readonly string[] irreps;

    // Half the width of a column's levels; the columns are 1 apart.
    private readonly double halfWidth;

    private OrbitalDiagram(MoleculeResult result)
    {
        int count = result.Molecule.Alpha + MoleculeTables.VirtualsShown;
        var spins = result.Orbitals.GroupBy(o => o.Spin);
        shown = [.. spins.SelectMany(spin => spin.Where((o, i) => o.Occupation > 0 || i < count))];
        irreps = [.. shown.Select(Irrep).Distinct().Order(StringComparer.Ordinal)];
        halfWidth = Math.Min(0.42, 0.14 * irreps.Length);
    }

    public static Plot Of(MoleculeResult result)
    {
        var diagram = new OrbitalDiagram(result);
        string title = Plot.Titled($"Orbital levels of {MoleculeReport.Title(result)}", result.Converged);
        string[] names = Array.ConvertAll(diagram.irreps, Subscripted);
        return new Plot(title, new Axis($"Irrep of {result.Group.Name}") { Categories = names }, diagram.Panels());
    }

    private Panel[] Panels()
    {
        var homo = shown.Where(o => o.Occupation > 0).MaxBy(o => o.Energy);
        double floor = homo is null ? double.NegativeInfinity : homo.Energy - ValenceDepth;
        MolecularOrbital[] core = [.. shown.Where(o => o.Energy < floor)];
        var valence = ValencePanel([.. shown.Where(o => !core.Contains(o))], homo);
        return core.Length > 0 ? [valence, CorePanel(core)] : [valence];
    }

    private Panel ValencePanel(MolecularOrbital[] orbitals, MolecularOrbital? homo)
    {
        double room = LabelRoom * (orbitals.Max(o => o.Energy) - orbitals.Min(o => o.Energy));
        bool HasRoomAbove(MolecularOrbital orbital)
        {
            var gaps = ColumnOf(orbital).Select(other => other.Energy - orbital.Energy);
            return !gaps.Any(gap => gap > Degenerate && gap < room);
        }

        // The HOMO comes first, so that no other label displaces it.
        List<(double X, double Y, string Text)> labels = [];
        foreach (var orbital in orbitals.Where(HasRoomAbove).OrderBy(o => o != homo))
        {
            var stroke = StrokeOf(orbital);
            string text = orbital == homo ? $"{orbital.Label} HOMO".Trim() : orbital.Label ?? "";
            labels.Add(((stroke.X1 + stroke.X2) / 2, orbital.Energy, text));
        }
        return new Panel(EnergyAxis, [.. Levels(orbitals)], Height: 380) { Labels = labels };
    }

    private Panel CorePanel(MolecularOrbital[] orbitals)
    {
        double least = orbitals.Min(o => o.Energy);
        double most = orbitals.Max(o => o.Energy);
        double margin = 0.02 + 0.08 * (most - least);
        var span = Series.Unseen((0, least - margin), (0, most + margin));
        return new Panel(EnergyAxis, [.. Levels(orbitals), span], Height: 110);
    }

    private static Axis EnergyAxis => new("*ε*", "hartree");

    private IEnumerable<Series> Levels(MolecularOrbital[] orbitals)
    {
        foreach (var group in orbitals.GroupBy(StyleOf))
        {
            var style = group.Key;
            var pen = Pen.Solid(style.Colour, 2) with { Dashes = style.IsVirtual ? [2, 1.5] : null };
            yield return Series.Strokes(style.Name, pen, group.Select(StrokeOf));
        }
    }

    private IEnumerable<MolecularOrbital> ColumnOf(MolecularOrbital orbital) =>
        shown.Where(other => other.Spin == orbital.Spin && Irrep(other) == Irrep(orbital));

    // Alpha takes the left of a column and beta the right. Equal levels share their place side by side.
    private Stroke StrokeOf(MolecularOrbital orbital)
    {
        bool IsEqual(MolecularOrbital o) => o == orbital || Math.Abs(o.Energy - orbital.Energy) < Degenerate;
        MolecularOrbital[] equal = [.. ColumnOf(orbital).Where(IsEqual)];
        double width = (orbital.Spin == Spin.Both ? 2 : 1) * halfWidth / equal.Length;
        double start = Array.IndexOf(irreps, Irrep(orbital)) - (orbital.Spin == Spin.Beta ? 0 : halfWidth);
        double left = start + width * Array.IndexOf(equal, orbital);
        return new Stroke(left + 0.06 * width, orbital.Energy, left + 0.94 * width, orbital.Energy);
    }

    private static string Irrep(MolecularOrbital orbital) =>
        orbital.Label?.TrimStart("0123456789".ToCharArray()) ?? "none";

    private static string Subscripted(string irrep) =>
        irrep is ['a' or 'b', not ('\'' or '"'), ..] ? $"{irrep[0]}_{{{irrep[1..]}}}" : irrep;

    private static LevelStyle StyleOf(MolecularOrbital orbital) => (orbital.Spin, orbital.Occupation) switch
    {
        (Spin.Both, 2) => new("doubly occupied", Colour: 0),
        (Spin.Both, 1) => new("singly occupied", Colour: 5),
        (Spin.Both, _) => new("empty", Colour: 1, IsVirtual: true),
        (Spin.Alpha, > 0) => new("α (left)", Colour: 0),
        (Spin.Alpha, _) => new("α, empty", Colour: 0, IsVirtual: true),
        (_, > 0) => new("β (right)", Colour: 1),
        _ => new("β, empty", Colour: 1, IsVirtual: true),
    };

    private sealed record LevelStyle(string Name, int Colour, bool IsVirtual = false);
}
