using Hartree.Numerics;

namespace Hartree.Atoms.Angular.Determinants;

/// <summary>
/// A Slater determinant of the open subshells, with one bit for each spin orbital (<see
/// cref="OpenShell.SpinOrbital"/>). The creation operators stand in rising order. Closed subshells are left out.
/// </summary>
internal readonly record struct Determinant(UInt128 Low, UInt128 High)
{
    public const int Capacity = 256;

    // The number of spin orbitals in each of Low and High.
    private const int Half = Capacity / 2;

    public static Determinant operator |(Determinant a, Determinant b) => new(a.Low | b.Low, a.High | b.High);

    public bool Has(int p) => ((ulong)(p < Half ? Low >> p : High >> (p - Half)) & 1) != 0;

    public Determinant Toggle(int p) => p < Half ? new(Low ^ Bit(p), High) : new(Low, High ^ Bit(p - Half));

    /// <summary>The sign that creating or annihilating an electron in <paramref name="p"/> gives.</summary>
    public int Phase(int p)
    {
        // Only the parity of the number of electrons below p counts, and an exclusive or of the halves keeps it.
        UInt128 below = p < Half ? Low & (Bit(p) - 1) : Low ^ (High & (Bit(p - Half) - 1));
        return 1 - 2 * ((int)UInt128.PopCount(below) & 1);
    }

    public override int GetHashCode()
    {
        // Fibonacci hashing of each word.
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)(High >> 64) * Golden;
        hash = (hash + (ulong)High) * Golden;
        hash = (hash + (ulong)(Low >> 64)) * Golden;
        hash = (hash + (ulong)Low) * Golden;
        return (int)(hash >> 32);
    }

    private static UInt128 Bit(int place) => UInt128.One << place;
}

/// <summary>All the determinants that have one M_S and one M_L.</summary>
internal sealed class Sector
{
    private readonly Dictionary<Determinant, int> places;

    public Sector(Determinant[] determinants)
    {
        Determinants = determinants;
        places = new(determinants.Length);
        foreach (var determinant in determinants)
            places.Add(determinant, places.Count);
    }

    public Determinant[] Determinants { get; }

    public int Size => Determinants.Length;

    public static Sector Of(OpenShell shell, int twoMS, int ml)
    {
        List<Determinant> found = [];
        Fill(default, shell.L, (shell.Electrons + twoMS) / 2, (shell.Electrons - twoMS) / 2, ml);
        return new([.. found]);

        // Places the remaining electrons in the orbitals from m down to −l, so that their m add up to the given sum.
        void Fill(Determinant filled, int m, int up, int down, int sum)
        {
            // Electrons of one spin need different m, which narrows the range of their sum by this at each end.
            int stacking = (up * (up - 1) + down * (down - 1)) / 2;
            if (Math.Min(up, down) < 0 || Math.Max(up, down) > m + shell.L + 1)
                return;
            if (sum > (up + down) * m - stacking || sum < stacking - (up + down) * shell.L)
                return;
            if (up + down == 0)
            {
                found.Add(filled);
                return;
            }
            int alpha = shell.SpinOrbital(m, 0);
            int beta = shell.SpinOrbital(m, 1);
            Fill(filled.Toggle(alpha).Toggle(beta), m - 1, up - 1, down - 1, sum - 2 * m);
            Fill(filled.Toggle(alpha), m - 1, up - 1, down, sum - m);
            Fill(filled.Toggle(beta), m - 1, up, down - 1, sum - m);
            Fill(filled, m - 1, up, down, sum);
        }
    }

    public int PlaceOf(Determinant determinant) => places[determinant];

    public bool TryFind(Determinant determinant, out int place) => places.TryGetValue(determinant, out place);
}

/// <summary>
/// Orthonormal states at M_S = S, M_L = L: <c>Coefficients[i, j]</c> belongs to determinant i and component j.
/// </summary>
internal sealed record DeterminantExpansion(IReadOnlyList<OpenShell> Shells, Sector Sector, Matrix Coefficients);
