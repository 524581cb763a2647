using System.Globalization;

namespace Hartree.Atoms.Configurations;

/// <summary>Which j of an l a subshell has.</summary>
internal enum Side
{
    /// <summary>Both, as without relativity; or the only one of an s subshell.</summary>
    Both,

    /// <summary>j = l − ½, as in 6p-.</summary>
    Minus,

    /// <summary>j = l + ½, as in 6p+.</summary>
    Plus,
}

/// <summary>
/// The electrons nl, or in Dirac's theory nlj, which share one radial function. Subshells are ordered by n, l and j.
/// </summary>
internal readonly record struct Subshell(int N, int L) : IComparable<Subshell>
{
    /// <summary>The largest n that input may name.</summary>
    public const int MaxN = 200;

    /// <summary>The largest l that input may name.</summary>
    public const int MaxL = 12;

    public Side Side { get; init; }

    public int Capacity => Side == Side.Both ? 4 * L + 2 : TwoJ + 1;

    /// <summary>Those of P, which in Dirac's theory is the large component.</summary>
    public int Nodes => N - L - 1;

    /// <summary>
    /// Dirac's κ: l for j = l − ½, and otherwise −l − 1. With or without relativity, orbitals of one κ are orthogonal.
    /// </summary>
    public int Kappa => Side == Side.Minus ? L : -L - 1;

    /// <summary>2j, for an orbital of Dirac's theory.</summary>
    public int TwoJ => 2 * Math.Abs(Kappa) - 1;

    public Subshell WithoutJ => new(N, L);

    /// <summary>The subshells nlj that this one stands for.</summary>
    public Subshell[] Spinors =>
        Side != Side.Both || L == 0 ? [this] : [this with { Side = Side.Minus }, this with { Side = Side.Plus }];

    /// <summary>The orbital of Dirac's theory with these quantum numbers.</summary>
    public static Subshell OfKappa(int n, int kappa) => kappa switch
    {
        > 0 => new(n, kappa) { Side = Side.Minus },
        -1 => new(n, 0),
        _ => new(n, -kappa - 1) { Side = Side.Plus },
    };

    /// <summary>
    /// Reads a label such as "3d", in either case. The subshell must exist and lie within the limits on n and l.
    /// </summary>
    public static bool TryParse(string text, out Subshell subshell)
    {
        subshell = default;
        var label = text.AsSpan().Trim();
        if (label.IsEmpty || !int.TryParse(label[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out int n))
            return false;
        int l = Spelling.OrbitalLetters.IndexOf(char.ToLowerInvariant(label[^1]));
        if (l is < 0 or > MaxL || n <= l || n > MaxN)
            return false;
        subshell = new Subshell(n, l);
        return true;
    }

    /// <summary>As <see cref="TryParse"/>, but the label may end in the sign of its j, as "3d-" does.</summary>
    public static bool TryParseWithJ(string text, out Subshell subshell)
    {
        string label = text.Trim();
        if (label is not [.., var sign] || !IsSign(sign))
            return TryParse(label, out subshell);
        if (!TryParse(label[..^1], out subshell) || (subshell.L == 0 && sign != '+'))
            return false;
        subshell = sign == '+' ? subshell.Spinors[^1] : subshell.Spinors[0];
        return true;
    }

    /// <summary>Whether a character marks a j: a plus, a hyphen or a typographic minus.</summary>
    public static bool IsSign(char character) => character is '+' or '-' or '−';

    /// <summary>Whether the other subshell is this one, or one of its j.</summary>
    public bool Covers(Subshell other) => this == other || this == other.WithoutJ;

    public int CompareTo(Subshell other)
    {
        if (N != other.N)
            return N.CompareTo(other.N);
        return L != other.L ? L.CompareTo(other.L) : (int)Side - (int)other.Side;
    }

    // Interpolation within a caller's interpolation would start the shared array pool, which slows a short run.
    public override string ToString() => N.ToString(provider: null) + Spelling.OrbitalLetters[L] + Side switch
    {
        Side.Minus => "-",
        Side.Plus => "+",
        _ => "",
    };
}
