using Hartree.Chemistry;
using Hartree.Cli.Reports.Plots;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;
using Hartree.Molecules.Structure;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>What a person reads about an optimised geometry. A result without a search has none of it.</summary>
internal static class StructureReport
{
    /// <summary>The bond lengths and angles.</summary>
    public static IEnumerable<Section> Shape(MoleculeResult result)
    {
        if (result.Optimization is not { } search)
            yield break;
        var nuclei = result.Molecule.Nuclei;
        var held = search.Options.Constraints;
        var coordinates = Coordinates(nuclei, held).ToList();
        foreach (var kind in coordinates.GroupBy(coordinate => coordinate.Kind))
        {
            Column[] columns = kind.First() switch
            {
                Distance => [Column.Text("Distance"), new("angstrom")],
                BondAngle => [Column.Text("Angle"), new("degrees")],
                _ => [Column.Text("Dihedral"), new("degrees")],
            };
            yield return new Table(columns, [.. kind.Select(coordinate => Row(coordinate, nuclei, held))]);
        }
    }

    /// <summary>The steps of the search; for a page also their plot.</summary>
    public static IEnumerable<Section> Search(MoleculeResult result, bool withFigure)
    {
        if (result.Optimization is not { Steps: [_, ..] steps } search)
            yield break;
        if (withFigure)
        {
            yield return new Heading("The search");
            yield return new Figure(
                SvgPlot.Render(Curve(search)), "Step 0 is the start. Forces that constraints bear are left out.");
        }
        string[] Row(OptimizationStep step, int i) =>
        [
            Short(i), Fixed(step.Energy, 8), i == 0 ? "" : Scientific(step.Energy - steps[i - 1].Energy, 1),
            Scientific(step.LargestForce, 1), Remark(step),
        ];
        Column[] columns =
            [new("Step"), new("energy/hartree"), new("change"), new("largest force"), Column.Text("note")];
        yield return new Table(columns, [.. steps.Select(Row)]);
        yield return new Paragraph($"The search took {Spelling.Count(search.Gradients, "gradient")}, and its tests of "
            + $"curvature {search.CheckGradients}. All that follows is of the last geometry.");
    }

    public static string Remark(OptimizationStep step) => step.Kind switch
    {
        StepKind.Step => "",
        StepKind.Leaving => "leaves a point of the wrong curvature",
        _ => SavedSearch.Name(step.Kind),
    };

    // Bonds, the shortest contact of each fragment with those before it, angles, dihedrals, and whatever is held.
    private static IEnumerable<InternalCoordinate> Coordinates(
        IReadOnlyList<Nucleus> nuclei, IReadOnlyList<Constraint> held)
    {
        var graph = new BondGraph(nuclei);
        var fragments = graph.Fragments();
        var bonds = graph.Bonds.Select(bond => new[] { bond.First, bond.Second });
        var contacts = fragments.Skip(1).Select((fragment, before) =>
            fragments.Take(before + 1).SelectMany(atoms => atoms).SelectMany(a => fragment.Select(b => new[] { a, b }))
                .OrderBy(pair => InternalCoordinate.Of(pair).Measure(nuclei)).First());
        var angles =
            from centre in Enumerable.Range(0, nuclei.Count)
            from a in graph.Neighbours(centre)
            from c in graph.Neighbours(centre)
            where a < c
            select new[] { a, centre, c };
        var given = held.Select(constraint => constraint.Atoms.ToArray()).Where(atoms => atoms.Length > 1);
        var all = bonds.Concat(contacts).Concat(angles).Concat(Dihedrals(graph, nuclei)).Concat(given).DistinctBy(Key);
        return all.OrderBy(atoms => atoms.Length).Select(InternalCoordinate.Of);
    }

    // One about each bond that has any, between the heaviest neighbours that are off its axis.
    private static IEnumerable<int[]> Dihedrals(BondGraph graph, IReadOnlyList<Nucleus> nuclei)
    {
        // Within 5° of a line, the plane of three atoms means little.
        const double leastSine = 0.087;
        IEnumerable<int> Outer(int atom, int partner) => graph.Neighbours(atom)
            .Where(end => end != partner && Math.Sin(new BondAngle(end, atom, partner).Measure(nuclei)) > leastSine)
            .OrderByDescending(end => nuclei[end].Element.Number);
        IEnumerable<int[]> About(int b, int c) =>
            from a in Outer(b, c)
            from d in Outer(c, b)
            where a != d
            select new[] { a, b, c, d };
        return graph.Bonds.SelectMany(bond => About(bond.First, bond.Second).Take(1));
    }

    // The same from either end.
    private static string Key(IReadOnlyList<int> atoms) =>
        string.Join('-', atoms[0] < atoms[^1] ? atoms : atoms.Reverse());

    private static string[] Row(
        InternalCoordinate coordinate, IReadOnlyList<Nucleus> nuclei, IReadOnlyList<Constraint> held)
    {
        string name = string.Join('-', coordinate.Atoms.Select(atom => $"{nuclei[atom].Element}{atom + 1}"));
        if (held.Any(constraint => Key(constraint.Atoms) == Key(coordinate.Atoms)))
            name += " (held)";
        double value = coordinate.Measure(nuclei);
        return coordinate is Distance
            ? [name, Fixed(value * Units.AngstromsPerBohr, 4)]
            : [name, Fixed(double.RadiansToDegrees(value), 2)];
    }

    private static Plot Curve(OptimizationResult search)
    {
        var isRejected = search.Steps.Index().ToLookup(step => step.Item.Kind == StepKind.Rejected);
        Series[] Of(Func<OptimizationStep, double> value)
        {
            (double, double?)[] Points(bool rejected) =>
                [.. isRejected[rejected].Select(step => ((double)step.Index, (double?)value(step.Item)))];
            var path = new Series("", Points(rejected: false), Marks.Line | Marks.Points);
            var aside = new Series("Rejected step", Points(rejected: true), Marks.Points);
            return aside.Points.Count > 0 ? [path, aside] : [path];
        }
        var force = new Axis("Largest force", "hartree/bohr", Scale: Scale.Log);
        Panel[] panels =
        [
            new(new Axis("*E*", "hartree"), Of(step => step.Energy), Height: 180),
            new(force, Of(step => step.LargestForce), Height: 180),
        ];
        return new Plot(Plot.Titled("Geometry search", search.Converged), new Axis("Step") { IsWhole = true }, panels);
    }
}
