using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;

namespace Hartree.Atoms.Model;

/// <summary>The orbitals that a problem's start supplies, and the rules for freezing them.</summary>
internal static class GivenOrbitals
{
    /// <summary>For each orbital, the function that the options' start has for it, if any.</summary>
    public static RadialFunction?[] Of(AtomProblem problem)
    {
        var start = problem.Options.StartOrbitals;
        var subshells = problem.Functional.Subshells;
        bool isDirac = problem.Atom.Dirac is not null;
        start?.RequireElementOf(problem.Atom);
        start?.RequireIndependent(subshells, isDirac);
        var given = Array.ConvertAll(subshells, s => start?.Find(s, isDirac));
        if (!problem.IsFrozen.Contains(true))
            return given;
        Subshell[] missing = [.. subshells.Where((_, a) => problem.IsFrozen[a] && given[a] is null)];
        if (start is null || missing.Length > 0)
            throw Missing(start, string.Join(' ', missing));
        RequireOwnTheory(start, given.Where((_, a) => problem.IsFrozen[a]), isDirac);
        if (problem.Atom.Dirac is { } dirac)
        {
            RequireOwnSpeedOfLight(start, problem.Options.Start?.Atom.Dirac?.SpeedOfLight, dirac.SpeedOfLight);
            start.RequireBalanced(problem.Atom.NuclearCharge, dirac.SpeedOfLight);
        }
        return given;
    }

    private static InputException Missing(OrbitalSet? start, string labels) => start is null
        ? new($"Freezing {labels} needs starting orbitals; give a saved state with --from.")
        : new($"Cannot freeze {labels}: the starting state, {start.Source}, has no such orbital. Add it to --vary.");

    // An orbital of the other theory is a good start, but means nothing if it stays as it is.
    private static void RequireOwnTheory(OrbitalSet start, IEnumerable<RadialFunction?> frozen, bool isDirac)
    {
        if (frozen.All(function => (function is SpinorFunction) == isDirac))
            return;
        string mismatch = isDirac
            ? "are non-relativistic, and have no small component. Save that state with --dirac"
            : "are Dirac's, and this atom is non-relativistic. Add --dirac";
        throw new InputException(
            $"Cannot freeze the orbitals of {start.Source}: they {mismatch}, or leave out --vary.");
    }

    // A small component goes as 1/c, so one that is frozen at another c gives a meaningless kinetic energy.
    private static void RequireOwnSpeedOfLight(OrbitalSet start, double? theirs, double ours)
    {
        if (theirs is null || theirs == ours)
            return;
        throw new InputException($"Cannot freeze the orbitals of {start.Source}: they belong to "
            + FormattableString.Invariant($"another c. Add --speed-of-light {theirs}, or leave out --vary."));
    }
}
