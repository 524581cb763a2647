namespace Hartree.Atoms.Angular;

/// <summary>A subshell and its number of electrons, which may be fractional in a configuration average.</summary>
internal readonly record struct Occupancy(Subshell Subshell, double Electrons)
{
    public bool IsClosed => Electrons == Subshell.Capacity;
}

/// <summary>The occupied subshells of an atom, in order of n and l.</summary>
internal sealed class Configuration(IEnumerable<Occupancy> shells)
{
    public IReadOnlyList<Occupancy> Shells { get; } = [.. shells.Where(s => s.Electrons > 0).OrderBy(s => s.Subshell)];

    public double Electrons => Shells.Sum(s => s.Electrons);

    /// <summary>The electrons in a subshell; 0 if it is empty.</summary>
    public double this[Subshell subshell] => Shells.FirstOrDefault(s => s.Subshell == subshell).Electrons;
}
