namespace Hartree.Atoms.Solving.Checks;

/// <summary>
/// Tests whether own orbitals have spoilt the intervals within a term. Each level gains another amount from them, and
/// the differences can exceed a small fine structure.
/// </summary>
internal static class FineStructureTest
{
    // A level belongs to a term that has more than this share of it.
    private const double LeastShare = 0.5;

    // An interval may change by this share of itself.
    private const double MostChange = 0.5;

    // In hartree: 0.1 cm⁻¹, the last digit that is printed.
    private const double Noticeable = 5e-7;

    /// <summary>A warning that names the terms whose intervals have changed much; otherwise null.</summary>
    /// <param name="common">The levels on the orbitals of the average.</param>
    /// <param name="own">Those of them that were optimised, in the same order.</param>
    public static string? Warning(IEnumerable<TermLevel> common, IEnumerable<TermLevel> own)
    {
        var terms = common.Zip(own)
            .Where(pair => pair.Second.Failure is null && pair.First.Composition[0].Share > LeastShare)
            .GroupBy(pair => pair.First.Request, pair => (Common: pair.First.Energy, Own: pair.Second.Energy));
        List<string> findings = [];
        foreach (var term in terms)
        {
            var rising = term.OrderBy(level => level.Common).ToList();
            var changed = rising.Zip(rising.Skip(1), (a, b) => (Common: b.Common - a.Common, Own: b.Own - a.Own))
                .Where(gap => Math.Abs(gap.Own - gap.Common) > Math.Max(Noticeable, MostChange * gap.Common))
                .ToList();
            if (changed.Exists(gap => gap.Own < 0))
                findings.Add($"reorder the levels of {term.Key}");
            else if (changed.Count > 0)
                findings.Add($"change an interval of {term.Key} by more than half");
        }
        return findings.Count == 0
            ? null
            : $"Own orbitals {string.Join(", and ", findings)}. Take the fine structure from a run without --optimise.";
    }
}
