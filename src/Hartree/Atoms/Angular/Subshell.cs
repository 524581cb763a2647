namespace Hartree.Atoms.Angular;

/// <summary>The electrons nl, which share one radial function. Subshells are ordered by n, then l.</summary>
internal readonly record struct Subshell(int N, int L) : IComparable<Subshell>
{
    /// <summary>The spectroscopic letters from l = 0; j is left out, as are p and s the second time.</summary>
    public const string Letters = "spdfghiklmnoqrtuvwxyz";

    public int Capacity => 4 * L + 2;

    public int Nodes => N - L - 1;

    public int CompareTo(Subshell other) => N != other.N ? N.CompareTo(other.N) : L.CompareTo(other.L);

    public override string ToString() => $"{N}{Letters[L]}";
}
