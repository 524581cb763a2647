using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>The cautions that belong to a state, whatever the numbers came out as.</summary>
internal static class StateNotes
{
    public static IEnumerable<string> For(AtomProblem problem)
    {
        var atom = problem.Atom;
        if (atom.Origin == StateOrigin.Rule)
            yield return "The configuration comes from theory or a filling rule, not from observation.";
        if (atom.Dirac is { ReplacesFermi: true })
            yield return "The nucleus is too small for a Fermi shape with a skin of 2.30 fm, so it is a Gaussian.";

        foreach (var state in atom.Members.Select(m => m.State))
        {
            if (state.Term is not null && state.Coupling != state.Label)
                yield return OnCoupling(state);
            bool mayBeExcited = atom.Origin == StateOrigin.Given && atom.Species.Electrons > 1;
            if (mayBeExcited && LowerRival(atom.Species, state) is { } rival)
                yield return atom.Dirac is null ? OnUpperBound(state, rival) : OnLowerLevels(state, rival);
        }
        if (SmallHoleBesideClosedSubshell(problem.Functional) is { } holed)
        {
            yield return $"However small, the hole in {holed} fixes its rotation with the closed subshells of its l. "
                + "Their own energies, moments and spin–orbit parameters thus differ from those of the canonical "
                + "orbitals that they would be with no hole.";
        }
        if (problem.IsFrozen.Contains(true))
        {
            string frozen = string.Join(' ', problem.Functional.Subshells.Where((_, a) => problem.IsFrozen[a]));
            yield return problem.IsFrozen.Contains(false)
                ? $"Frozen: {frozen}. The virial ratio need not be -2."
                : "All orbitals are frozen: the energy was only evaluated.";
            if (problem.Options.Start?.Atom.Dirac is { } start && !start.Nucleus.Equals(atom.Dirac?.Nucleus))
                yield return "The frozen orbitals were solved for a nucleus of another shape or radius.";
        }
    }

    /// <summary>The caution for the terms or levels of ns n′s; null for any other configuration.</summary>
    public static string? OnSinglet(Configuration configuration)
    {
        Occupancy[] open = [.. configuration.Shells.Where(shell => !shell.IsClosed)];
        if (open is not [{ Subshell.L: 0, Electrons: 1 } inner, { Subshell.L: 0, Electrons: 1 } outer])
            return null;
        return $"The singlet of {inner.Subshell} {outer.Subshell} lies too low, and its gap to the triplet can be "
            + $"several times too small: with orthogonal orbitals it takes in some of the lower {inner.Subshell}2 1S. "
            + "The triplet has no such fault.";
    }

    // No energy of Dirac's theory is an upper bound, so this note does not speak of one.
    private static string OnLowerLevels(CoupledState state, Configuration rival) =>
        $"{rival.Compact} lies below {state.Configuration.Compact} and has its parity. A level of a J that both have "
        + "is not kept orthogonal to the lower one, and may lie too low.";

    private static string OnCoupling(CoupledState state) =>
        $"{state.Coupling} is {(state.Components.Count > 1 ? "only some couplings" : "one coupling")} "
        + "of a term that repeats; a digit after the letter is a seniority or serial number, not J. "
        + "Its energy is not an upper bound to a level of its own. "
        + $"The bare term {state.Label} gives the lowest mixture.";

    private static string OnUpperBound(CoupledState state, Configuration rival) => state.Term is null
        ? $"{rival.Compact} lies below {state.Configuration.Compact} and has its parity. For a term that both have, "
            + "the energy of the higher is stationary but not an upper bound."
        : $"{state.Configuration.Compact} {state.Label} is not the lowest state of its symmetry "
            + $"({rival.Compact} has it too), so its energy is stationary but not an upper bound.";

    private static Subshell? SmallHoleBesideClosedSubshell(EnergyFunctional functional)
    {
        var orbitals = Enumerable.Range(0, functional.Count);
        foreach (var (a, subshell) in functional.Subshells.Index())
        {
            bool isNearlyClosed = subshell.Capacity - functional.Occupations[a] is > 0 and < 0.5;
            bool IsClosedPartner(int b) => functional.IsClosed(b) && functional.Subshells[b].Kappa == subshell.Kappa;
            if (isNearlyClosed && orbitals.Any(IsClosedPartner))
                return subshell;
        }
        return null;
    }

    // The variational principle bounds only the lowest state of each L, S and parity. This looks for a lower
    // configuration that has the same: the ground one, or one in which one or two electrons have dropped.
    private static Configuration? LowerRival(Species species, CoupledState state)
    {
        var own = state.Configuration.WithoutJ;
        var ground = GroundState.Of(species).Configuration;
        if (own == ground || !own.Shells.All(s => double.IsInteger(s.Electrons)))
            return null;
        bool HasTerm(Configuration lower) =>
            state.Term is not { } term || Coupling.TermsOf(lower).Any(listed => listed.Term == term);
        var candidates = Drops(own).Prepend(ground).Concat(Drops(own).SelectMany(Drops)).Distinct();
        return candidates.FirstOrDefault(lower => lower.IsOdd == own.IsOdd && HasTerm(lower));
    }

    // One subshell is surely below another if it is so both in a bare ion (by n, then l) and in a neutral atom (by n +
    // l).
    private static IEnumerable<Configuration> Drops(Configuration configuration)
    {
        foreach (var from in configuration.Shells.Select(s => s.Subshell).Reverse())
        {
            for (int l = 0; l < from.N && l <= Subshell.MaxL; l++)
            {
                var vacancies = Enumerable.Range(l + 1, from.N - l).Select(n => new Subshell(n, l))
                    .Where(s => configuration[s] < s.Capacity);
                foreach (var to in vacancies.Take(2).Where(s => s.CompareTo(from) < 0 && s.N + s.L <= from.N + from.L))
                {
                    var others = configuration.Shells.Where(s => s.Subshell != from && s.Subshell != to);
                    Occupancy[] changed = [new(from, configuration[from] - 1), new(to, configuration[to] + 1)];
                    yield return new Configuration(others.Concat(changed));
                }
            }
        }
    }
}
