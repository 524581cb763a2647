using static System.FormattableString;

namespace Hartree.Atoms.Model;

/// <summary>The weights of a mean of states.</summary>
internal static class WeightedMean
{
    // The least share that a state may have in a weighted mean.
    private const double LeastWeight = 1e-9;

    /// <summary>The members of all the atoms, with weights that sum to one.</summary>
    public static List<WeightedState> Members(IReadOnlyList<(Atom State, double Weight)> states)
    {
        double total = states.Sum(s => s.Weight);
        if (!double.IsFinite(total) || states.Any(s => !(s.Weight > 0 && s.Weight >= LeastWeight * total)))
        {
            string weights = string.Join(", ", states.Select(s => Invariant($"{s.Weight}")));
            const string expected = "a finite sum, and each to be positive and at least 1e-9 of their sum";
            throw new InputException($"The weights are {weights}; expected {expected}.");
        }
        List<WeightedState> members = [];
        foreach (var (state, weight) in states)
            members.AddRange(state.Members.Select(member => member with { Weight = member.Weight * weight / total }));
        return members;
    }
}
