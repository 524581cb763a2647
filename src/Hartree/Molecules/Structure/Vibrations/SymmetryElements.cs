using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>The operations of a point group by which Mulliken's rules name it and its irreps.</summary>
internal sealed class SymmetryElements
{
    private readonly FullGroup group;

    // The highest order of a rotation.
    private readonly int order;

    /// <param name="body">Has the group.</param>
    /// <param name="frame">Where the rules leave a choice, these axes decide, if they are the group's.</param>
    public SymmetryElements(RigidBody body, Frame frame)
    {
        group = body.Group;
        var all = group.Operations;
        Inversion = all.FirstOrDefault(g => g.IsRotoreflection(2));
        IsPolyhedral = all.Count(g => g.IsRotation(3)) > 2;
        order = all.Where(g => g.IsProper() && g.HasAxis())
            .Select(g => (int)Math.Round(2 * Math.PI / g.Angle())).DefaultIfEmpty(1).Max();
        var doubled = Inversion is null ? all.FirstOrDefault(g => order > 1 && g.IsRotoreflection(2 * order)) : null;
        PrincipalOrder = doubled is null ? order : 2 * order;
        Principal = doubled ?? all.First(g => g.IsRotation(order));
        PointOperation[] mirrors = [.. all.Where(g => g.IsRotoreflection(1))];
        if (order == 1)
        {
            Horizontal = mirrors.FirstOrDefault();
            return;
        }
        var axis = Principal.Axis();
        Horizontal = Array.Find(mirrors, g => g.IsAbout(axis));
        PointOperation[] twofold = [.. all.Where(g => g.IsRotation(2))];
        if (PrincipalOrder == 2 && twofold.Length == 3)
            Zyx = InOrder(twofold, frame, body.Places);
        PointOperation[] vertical = [.. mirrors.Where(g => !g.IsAbout(axis))];
        Secondary = twofold.Where(g => !g.IsAbout(axis)).MaxBy(g => g.FixedCentres())
            ?? (order == 2 ? PlaneXz(vertical, axis, frame) : vertical.MaxBy(g => g.FixedCentres()));
    }

    /// <summary>Whether the group is cubic or icosahedral.</summary>
    public bool IsPolyhedral { get; }

    public PointOperation? Inversion { get; }

    /// <summary>The rotation of highest order; in S4, D2d and their like, the rotoreflection.</summary>
    public PointOperation Principal { get; }

    public int PrincipalOrder { get; }

    /// <summary>The mirror across the principal axis.</summary>
    public PointOperation? Horizontal { get; }

    /// <summary>A twofold axis across the principal one or else a mirror along it, through the most atoms.</summary>
    public PointOperation? Secondary { get; }

    /// <summary>In D2 and D2h, the rotations about z, y and x; otherwise none.</summary>
    public PointOperation[] Zyx { get; } = [];

    /// <summary>Schoenflies's symbol.</summary>
    public string Name
    {
        get
        {
            if (group.Line is not null)
                return Principal.Images.Length == 1 ? "Kh" : Inversion is null ? "Cinfv" : "Dinfh";
            bool isChiral = group.Operations.All(g => g.IsProper());
            if (IsPolyhedral)
                return "TOI"[order - 3] + (isChiral ? "" : Inversion is null ? "d" : "h");
            if (order == 1)
                return isChiral ? "C1" : Inversion is null ? "Cs" : "Ci";
            if (Secondary is not null && Secondary.IsProper())
                return $"D{order}{(isChiral ? "" : Horizontal is null ? "d" : "h")}";
            if (Secondary is not null)
                return $"C{order}v";
            return isChiral ? $"C{order}" : Horizontal is null ? $"S{2 * order}" : $"C{order}h";
        }
    }

    // By Mulliken, z passes through the most atoms, and x is across a plane molecule.
    private static PointOperation[] InOrder(PointOperation[] twofold, Frame frame, Position[] places)
    {
        PointOperation[] inFrame = [.. frame.Axes.Reverse().SelectMany(axis => twofold.Where(g => g.IsAbout(axis)))];
        double Extent(PointOperation g) => places.Sum(place => Math.Abs(place.Dot(g.Axis())));
        return inFrame.Length == 3 ? inFrame : [.. twofold.OrderByDescending(g => (g.FixedCentres(), Extent(g)))];
    }

    // In C2v, a plane molecule lies in yz.
    private static PointOperation? PlaneXz(PointOperation[] vertical, Position axis, Frame frame) =>
        Array.Find(vertical, g => g.IsAbout(frame.Y) && Skeleton.AreParallel(axis, frame.Z))
        ?? vertical.MinBy(g => g.FixedCentres());
}
