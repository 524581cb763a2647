using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular;

/// <summary>
/// A summand of a level's energy that is neither an F^k nor a G^k: it joins two of its jj configurations. Its
/// coefficient holds for orbitals whose two j overlap positively.
/// </summary>
internal readonly record struct CrossTerm(RadialIntegral Integral, double Coefficient);

/// <summary>Names R^k(ab,cd), in which a and c belong to the first electron.</summary>
internal readonly record struct RadialIntegral(int K, Subshell A, Subshell B, Subshell C, Subshell D)
{
    public Subshell[] Orbitals => [A, B, C, D];

    /// <summary>The one name of the eight that are equal.</summary>
    public static RadialIntegral Of(int k, Subshell a, Subshell b, Subshell c, Subshell d)
    {
        if (a.CompareTo(c) > 0)
            return Of(k, c, b, a, d);
        if (b.CompareTo(d) > 0)
            return Of(k, a, d, c, b);
        return (a, c).CompareTo((b, d)) > 0 ? new(k, b, a, d, c) : new(k, a, b, c, d);
    }

    /// <summary>Null unless it is an F^k or a G^k.</summary>
    public SlaterIntegral? AsSlater()
    {
        if (A == C && B == D)
            return SlaterIntegral.F(K, A, B);
        return A == B && C == D ? SlaterIntegral.G(K, A, C) : null;
    }
}
