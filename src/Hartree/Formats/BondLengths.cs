using Hartree.Chemistry;
using Hartree.Molecules;
using static System.FormattableString;

namespace Hartree.Formats;

/// <summary>Notices a geometry in the wrong unit, from its shortest bond in proportion to the covalent radii.</summary>
internal static class BondLengths
{
    private const int HeavyRadius = 145;

    // Single-bond radii from H to Xe in pm: Pyykkö and Atsumi, Chem. Eur. J. 15, 186 (2009).
    private static ReadOnlySpan<byte> Radii =>
    [
        32, 46, 133, 102, 85, 75, 71, 63, 64, 67, 155, 139, 126, 116, 111, 103, 99, 96,
        196, 171, 148, 136, 134, 122, 119, 116, 111, 110, 112, 118, 124, 121, 121, 116, 114, 117,
        210, 185, 163, 154, 147, 138, 128, 125, 125, 120, 128, 136, 142, 140, 140, 136, 133, 131,
    ];

    /// <summary>A warning, or null. Real bonds lie between about 0.7 (Cr₂) and 1.25 times the sum of the radii.</summary>
    public static string? Doubt(IReadOnlyList<Nucleus> nuclei, bool readInBohr)
    {
        // Noble gases sit far from their neighbours, and ghosts anywhere.
        Nucleus[] atoms = [.. nuclei.Where(n => n is { IsGhost: false, AtomicNumber: not (2 or 10 or 18 or 36 or 54 or 86) })];
        (double ratio, double length, Nucleus a, Nucleus b) = (double.PositiveInfinity, 0, default, default);
        for (int i = 0; i < atoms.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double distance = atoms[i].Position.Minus(atoms[j].Position).Length * Units.AngstromsPerBohr;
                if (distance / (Radius(atoms[i]) + Radius(atoms[j])) is var share && share < ratio)
                    (ratio, length, a, b) = (share, distance, atoms[j], atoms[i]);
            }
        }
        string? advice = (readInBohr, ratio) switch
        {
            (false, > 1.42 and < 2.4) => "Lengths were read in angstrom; if they are in bohr, say 'units bohr'.",
            (true, < 0.65) => "Lengths were read in bohr; they may be in angstrom.",
            (false, < 0.5 or (> 50 and < 200)) => "Lengths were read in angstrom; check the unit and the coordinates.",
            _ => null,
        };
        return advice is null ? null
            : Invariant($"The tightest bond, {a.Element}-{b.Element}, is {length:F3} angstrom, ")
                + Invariant($"{ratio:F1} times the usual length. {advice}");
    }

    /// <summary>The covalent radius, in ångström.</summary>
    public static double Radius(Nucleus atom) => 0.01 * (atom.AtomicNumber <= Radii.Length ? Radii[atom.AtomicNumber - 1] : HeavyRadius);
}
