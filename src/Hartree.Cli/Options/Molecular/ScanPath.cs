using Hartree.Chemistry;
using Hartree.Formats.Geometries;
using Hartree.Molecules;
using Hartree.Molecules.Solving.Starts;
using Hartree.Molecules.Structure;
using static System.FormattableString;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The geometries of a scan. Each is made from the file's, so none depends on the points before it.</summary>
internal sealed class ScanPath
{
    private readonly Func<double, Geometry> geometryAt;
    private readonly Geometry first;
    private readonly SortedSet<int> moving = [];
    private readonly List<string> warnings;

    /// <param name="range">What is varied.</param>
    /// <param name="geometryAt">The file's geometry, with the scanned variable set if there is one.</param>
    public ScanPath(ScanRange range, Func<double, Geometry> geometryAt)
    {
        Range = range;
        this.geometryAt = geometryAt;
        first = geometryAt(range.Values[0]);
        warnings = [.. range.Warnings];
        if (range.Coordinate is not { } coordinate)
            return;
        int highest = coordinate.Atoms.Concat(range.Companions).Max();
        if (highest >= first.Nuclei.Count)
            throw ScanRange.Error(range.Name, $"there is no atom {highest + 1}; the geometry has {first.Nuclei.Count}");
        if (coordinate.FaultIn(first.Nuclei) is { } fault)
            throw ScanRange.Error(range.Name, fault);
        var bonds = new BondGraph(first.Nuclei);
        bool movesListedAtoms = coordinate is Distance || range.Companions.Length > 0;
        moving = movesListedAtoms ? [coordinate.Atoms[^1], .. range.Companions] : coordinate.MovingFragment(bonds);
        if (range.Companions.Length == 0)
            WarnOfStrain(coordinate, bonds);
    }

    public ScanRange Range { get; }

    public string File => first.File;

    public IReadOnlyList<string> Warnings => warnings;

    public string Unit => IsAngular ? "degree" : first.InBohr ? "bohr" : "angstrom";

    /// <summary>As in "the angle H1-O2-H3 by moving H3"; null for a variable.</summary>
    public string? Motion => Range.Coordinate is { } coordinate
        ? $"the {coordinate.Kind} {Labels(coordinate.Atoms, "-")} by moving {Labels(moving, ", ")}"
        : null;

    /// <summary>The same for a relaxed scan.</summary>
    public string? RelaxedMotion => Range.Coordinate is { } coordinate
        ? $"the {coordinate.Kind} {Labels(coordinate.Atoms, "-")}, and relaxes the rest"
        : null;

    private bool IsAngular =>
        Range.Coordinate is null ? first.Angles.Contains(Range.Name) : Range.Coordinate is not Distance;

    public IReadOnlyList<Nucleus> NucleiAt(double value)
    {
        if (Range.Coordinate is not { } coordinate)
            return geometryAt(value).Nuclei;
        var moved = coordinate.Set(first.Nuclei, Target(value), moving);
        if (Molecule.FaultIn(moved) is var (_, cause))
            throw ScanRange.Error(Invariant($"{Range.Name}={value}"), cause);
        // Symmetry axes then stay where the file has them, so B1 and B2 mean the same at every point.
        return IsAngular ? Alignment.Superpose(moved, first.Nuclei) : moved;
    }

    /// <summary>What holds the coordinate at a value, in a relaxed scan.</summary>
    public Constraint HeldAt(double value) => new(Range.Coordinate?.Atoms ?? [], Target(value));

    // In bohr or radians.
    private double Target(double value)
    {
        double bohrPerUnit = first.InBohr ? 1 : 1 / Units.AngstromsPerBohr;
        return IsAngular ? double.DegreesToRadians(value) : value * bohrPerUnit;
    }

    private void WarnOfStrain(InternalCoordinate coordinate, BondGraph bonds)
    {
        string[] strained = [.. coordinate.StrainedBonds(bonds, moving).Select(b => Labels([b.First, b.Second], "-"))];
        if (strained.Length == 0)
            return;
        var fragment = coordinate.MovingFragment(bonds);
        string companions = string.Join(',', fragment.Except(coordinate.Atoms).Select(atom => atom + 1));
        string advice = coordinate.StrainedBonds(bonds, fragment).Any()
            ? "a ring joins the two sides, so list any other atoms to move after commas"
            : $"to move the whole fragment, write {Range.Name},{companions}";
        string effect = $"moving {Labels(moving, ", ")} also changes the length of {string.Join(", ", strained)}";
        warnings.Add(ScanRange.Remark(Range.Name, $"{effect}; {advice}"));
    }

    private string Labels(IEnumerable<int> atoms, string separator) =>
        string.Join(separator, atoms.Select(atom => $"{first.Nuclei[atom].Element}{atom + 1}"));
}
