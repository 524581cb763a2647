using static System.FormattableString;

namespace Hartree.Molecules.Symmetry;

/// <summary>D2h or a subgroup, set in a molecule where that lies: the molecule is never moved.</summary>
/// <param name="Table">The abstract group.</param>
/// <param name="Centre">The point that all operations leave in place.</param>
/// <param name="Frame">The axes to which the names of the irreps refer.</param>
/// <param name="Operations">The identity comes first.</param>
internal sealed record PointGroup(GroupTable Table, Position Centre, Frame Frame, IReadOnlyList<SymmetryOperation> Operations)
{
    public string Name => Table.Name;

    public IReadOnlyList<Irrep> Irreps => Table.Irreps;

    /// <summary>The most by which a centre misses its image under any operation, in bohr.</summary>
    public double Deviation => Operations.Max(operation => operation.Deviation);

    /// <summary>Where the group's axes lie, as a phrase; empty for C1 and Ci, which have none.</summary>
    public string Axes => Name switch
    {
        "C1" or "Ci" => "",
        "Cs" => $"mirror plane normal to {Direction(Frame.Z)}",
        "C2" or "C2h" => $"twofold axis along {Direction(Frame.Z)}",
        _ when Frame.Axes.Zip(Frame.OfGeometry.Axes, Skeleton.AreParallel).All(same => same) => "the file's own axes",
        _ => $"z along {Direction(Frame.Z)}, x along {Direction(Frame.X)}",
    };

    /// <summary>The largest group that the molecule has or, given occupations, the one whose irreps they name.</summary>
    public static PointGroup Of(Molecule molecule, string? occupations = null) =>
        occupations is null ? AllOf(molecule).First() : Occupations.Parse(occupations, molecule).Group;

    /// <summary>Each kind of group that the molecule has, the largest first and C1 last.</summary>
    public static IEnumerable<PointGroup> AllOf(Molecule molecule)
    {
        var skeleton = new Skeleton(molecule);
        foreach (var table in GroupTable.All)
        {
            if (skeleton.Fit(table) is var (frame, operations))
                yield return new(table, skeleton.Centre, frame, operations);
        }
    }

    private static string Direction(Position axis)
    {
        static double Rounded(double part) => Math.Round(part, 4) + 0.0;
        return Array.FindIndex(Frame.OfGeometry.Axes, own => Skeleton.AreParallel(own, axis)) is >= 0 and var index
            ? $"the file's {"xyz"[index]}"
            : Invariant($"({Rounded(axis.X):F4}, {Rounded(axis.Y):F4}, {Rounded(axis.Z):F4})");
    }
}
