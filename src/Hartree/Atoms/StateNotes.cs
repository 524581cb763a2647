namespace Hartree.Atoms;

/// <summary>The cautions that belong to a state, whatever the numbers came out as.</summary>
internal static class StateNotes
{
    public static IEnumerable<string> For(Atom atom, EnergyFunctional functional)
    {
        if (atom.Origin == StateOrigin.Rule)
            yield return "The configuration comes from theory or a filling rule, not from observation.";
        if (functional.Members is [{ State: { Term: not null } named }] && named.Coupling != named.Label)
        {
            yield return $"The digit after a term's letter is its seniority or serial number, not J. This is one coupling of a term that repeats; "
                + $"the bare term {named.Label} gives their lowest mixture.";
        }
        if (functional.Members is [{ State.Components.Count: > 1 and var count }])
            yield return $"{atom.Term} occurs {count} times in this configuration, and this is the lowest mixture.";
    }
}
