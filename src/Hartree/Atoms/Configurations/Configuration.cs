using System.Globalization;

namespace Hartree.Atoms.Configurations;

/// <summary>A subshell and its number of electrons, which may be fractional in a configuration average.</summary>
internal readonly record struct Occupancy(Subshell Subshell, double Electrons)
{
    public bool IsClosed => Electrons == Subshell.Capacity;

    public static Occupancy Closed(Subshell subshell) => new(subshell, subshell.Capacity);

    public override string ToString() => Subshell + Electrons.ToString(CultureInfo.InvariantCulture);
}

/// <summary>The occupied subshells of an atom, in order of n and l.</summary>
internal sealed record Configuration
{
    public Configuration(IEnumerable<Occupancy> shells) =>
        Shells = [.. shells.Where(s => s.Electrons > 0).OrderBy(s => s.Subshell)];

    public IReadOnlyList<Occupancy> Shells { get; }

    public double Electrons => Shells.Sum(s => s.Electrons);

    /// <summary>Whether some subshell names its j.</summary>
    public bool HasFixedJ => Shells.Any(s => s.Subshell.Side != Side.Both);

    /// <summary>The same electrons, with the two j of each subshell taken together.</summary>
    public Configuration WithoutJ =>
        new(Shells.GroupBy(s => s.Subshell.WithoutJ, (nl, both) => new Occupancy(nl, both.Sum(s => s.Electrons))));

    /// <summary>Whether the parity (-1)^Σl is odd. It has a meaning only for whole occupations.</summary>
    public bool IsOdd => (int)Math.Round(Shells.Sum(s => s.Subshell.L * s.Electrons)) % 2 == 1;

    /// <summary>
    /// The subshells of the largest closed noble-gas core that is not the whole atom, in order of n and l.
    /// </summary>
    public IReadOnlyList<Subshell> Core => [.. NobleGasCore?.Shells.Order() ?? Enumerable.Empty<Subshell>()];

    /// <summary>The form "[Ar] 3d6 4s2".</summary>
    public string Compact => NobleGasCore is { } core
        ? $"[{core.Symbol}] {string.Join(' ', Shells.Where(s => !core.Shells.Contains(s.Subshell)))}"
        : ToString();

    private NamedCore? NobleGasCore => NamedCore.All.LastOrDefault(core =>
        core.IsNobleGas && core.Shells.Count < Shells.Count && core.Shells.All(s => this[s] == s.Capacity));

    /// <summary>The electrons in a subshell; 0 if it is empty.</summary>
    public double this[Subshell subshell] => Shells.FirstOrDefault(s => s.Subshell == subshell).Electrons;

    /// <summary>
    /// Reads a configuration of so many electrons. If the text names no core, leading closed shells may be left out.
    /// </summary>
    public static Configuration Parse(string text, double electrons, bool allowsJ = false) =>
        new ConfigurationParser(text) { AllowsJ = allowsJ }.Parse(electrons);

    public bool Equals(Configuration? other) => other is not null && Shells.SequenceEqual(other.Shells);

    public override int GetHashCode() => Shells.Aggregate(0, HashCode.Combine);

    /// <summary>The form "1s2 2s2 2p1", which <see cref="Parse"/> reads back exactly.</summary>
    public override string ToString() => string.Join(' ', Shells);
}
