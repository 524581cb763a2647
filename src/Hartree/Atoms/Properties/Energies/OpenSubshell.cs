using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;

namespace Hartree.Atoms.Properties.Energies;

/// <summary>A subshell that is not full, with the numbers of its orbitals: one, or in Dirac's theory each j.</summary>
internal sealed record OpenSubshell(Subshell Subshell, int[] Orbitals)
{
    public string Label { get; } = Subshell.ToString();

    /// <summary>Every subshell nl of an atom that is not full.</summary>
    public static OpenSubshell[] AllOf(EnergyFunctional functional)
    {
        var groups = Enumerable.Range(0, functional.Count).GroupBy(a => functional.Subshells[a].WithoutJ);
        var open = groups.Where(nl => nl.Sum(a => functional.Occupations[a]) < nl.Key.Capacity - 1e-12);
        return [.. open.Select(nl => new OpenSubshell(nl.Key, [.. nl]))];
    }

    /// <summary>This subshell, and then each j of it that is occupied.</summary>
    public IEnumerable<OpenSubshell> WithEachJ(EnergyFunctional functional)
    {
        yield return this;
        foreach (int a in Orbitals.Where(a => functional.Subshells[a] != Subshell))
            yield return new OpenSubshell(functional.Subshells[a], [a]);
    }
}
