using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular;

/// <summary>
/// Turns the parent terms of a configuration, as the NIST Atomic Spectra Database prints them, into a coupling tree.
/// The notation does not say which subshells a parent covers; docs/atoms.md gives the rule.
/// </summary>
internal sealed class Parentage(CouplingScheme scheme, string text, ICollection<string> warnings)
{
    // The open subshells up to the last parent, coupled; empty or one tree.
    private readonly List<CouplingTree> coupled = [];

    // The open subshells since the last parent.
    private readonly List<CouplingTree> pending = [];

    private enum Scope
    {
        /// <summary>The subshells since the last parent, or the last few of them.</summary>
        Group,

        /// <summary>All the subshells so far, across an earlier parent.</summary>
        RunningTotal,

        /// <summary>One electron or one hole, whose only term fixes nothing.</summary>
        OneParticle,
    }

    /// <summary>The tree over all open subshells, in the order of the text; null if there is none.</summary>
    public CouplingTree? Read(IReadOnlyList<Occupancy> listed, IReadOnlyList<ParentTerm> parents)
    {
        scheme.RequireDeterminantsFit();
        for (int count = 1; count <= listed.Count; count++)
        {
            var open = Array.Find(scheme.Shells, terms => terms.Shell.Subshell == listed[count - 1].Subshell);
            if (open is not null)
                pending.Add(new CouplingTree.Leaf(open));
            foreach (var parent in parents.Where(p => p.ShellsBefore == count))
                Apply(parent, followsClosedShell: open is null);
        }
        return scheme.Shells.Length == 0 ? null : CouplingTree.Chain([.. coupled, .. pending]);
    }

    private void Apply(ParentTerm parent, bool followsClosedShell)
    {
        var symbol = parent.Symbol;
        var readings = Readings();
        var withTerm = readings.FindAll(reading => reading.Covered.Count(symbol.Term) > 0);
        var fitting = withTerm.FindAll(reading => symbol.IsOdd != !reading.Covered.IsOdd);
        bool mayBeClosedShell = followsClosedShell && symbol.Term == Term.SingletS && symbol.IsOdd != true;
        if (mayBeClosedShell && (fitting.Count == 0 || pending.Count == 0))
            return;
        if (withTerm.Count == 0)
            throw Error(NoSuchTerm(parent, readings));
        if (fitting.Count == 0)
            throw Error(WrongParity(parent, withTerm[0].Covered));

        var chosen = fitting[0];
        if (fitting.Skip(1).FirstOrDefault(reading => Rivals(chosen, reading)) is { } rival)
        {
            Warn($"{parent.Text} is read as the term of {chosen.Covered.Subshells}, "
                + $"but could be that of {rival.Covered.Subshells}");
        }
        var tree = CouplingTree.Chain([.. chosen.Before, WithTerm(chosen.Covered, parent)]);
        coupled.Clear();
        coupled.Add(tree);
        pending.Clear();
    }

    // What a parent here could cover, the usual meaning first. A term of the whole atom is no parent, so it is last.
    private List<Reading> Readings()
    {
        List<Reading> readings = [];
        for (int first = 0; first < pending.Count; first++)
        {
            var group = CouplingTree.Chain(pending[first..]);
            var scope = group is CouplingTree.Leaf { Shell.Particles: 1 } ? Scope.OneParticle : Scope.Group;
            readings.Add(new(scope, [.. coupled, .. pending[..first]], group));
        }
        if (coupled.Count > 0)
            readings.Add(new(Scope.RunningTotal, [], CouplingTree.Chain([.. coupled, .. pending])));
        return [.. readings.OrderBy(r => r.Covered.Leaves.Count() == scheme.Shells.Length).ThenBy(r => r.Scope)];
    }

    // In 3d6(5D)4s4p(3P*) the running total could be 3P too, but the notation always means the group there.
    private static bool Rivals(Reading chosen, Reading other) =>
        other.Scope == Scope.Group || chosen.Scope == Scope.OneParticle;

    private CouplingTree WithTerm(CouplingTree covered, ParentTerm parent)
    {
        var term = parent.Symbol.Term;
        if (parent.Symbol.Index is { } index)
        {
            return covered is CouplingTree.Leaf leaf
                ? new CouplingTree.Leaf(leaf.Terms, term, Occurrence(leaf.Terms, parent, index))
                : throw Error($"{parent.Text} covers {covered.Subshells}, so takes no index or J; expected ({term})");
        }
        if (parent.Letter is not (null or 'a' or 'z') && covered.Count(term) > 1)
        {
            throw Error($"the letter in {parent.Text} does not say which {term} of {covered.Subshells} is meant; "
                + $"expected ({term}) for the lowest mixture, or a subshell's term with its number, as in (3F1)");
        }
        return covered.Having(term);
    }

    // NIST numbers the occurrences of a term from 1, after Nielson and Koster. For a d subshell that is not the
    // seniority, which is the index everywhere else: the 3F2 of d6 has seniority 4.
    private ShellTerm Occurrence(ShellTerms terms, ParentTerm parent, int index)
    {
        var term = parent.Symbol.Term;
        int count = terms.Count(term);
        var byIndex = terms.Find(term, index);
        if (index < 1 || index > count)
        {
            return byIndex ?? throw Error(
                $"{terms.Shell} has {term} {(count == 1 ? "once" : $"{count} times")}, so there is no {parent.Text}; "
                + "the number after the letter counts the occurrences, and is not J");
        }
        var numbered = terms.At(term, index - 1);
        if (byIndex is { } other && other != numbered)
        {
            Warn($"{parent.Text} is read as NIST numbers it, which is the {term} of seniority {numbered.Index}; "
                + $"for seniority {index}, write ({term}{other.Place + 1})");
        }
        return numbered;
    }

    private static string WrongParity(ParentTerm parent, CouplingTree covered) =>
        $"{parent.Text} is marked {(covered.IsOdd ? "even" : "odd")}, "
        + $"but the parity of {covered.Subshells} is {(covered.IsOdd ? "odd" : "even")}";

    private static string NoSuchTerm(ParentTerm parent, List<Reading> readings)
    {
        var choices = readings.Select(r => $"{r.Covered} has {TermRequest.List(r.Covered.Totals())}");
        return $"{parent.Text} is no term of the subshells before it: "
            + string.Join("; ", choices.DefaultIfEmpty("closed subshells have 1S"));
    }

    private void Warn(string doubt) => warnings.Add($"In {Spelling.Quote(text)}, {doubt}.");

    private InputException Error(string cause) => new($"Configuration {Spelling.Quote(text)}: {cause}.");

    /// <summary>The subshells that a parent covers, and the parts that stand before them.</summary>
    private sealed record Reading(Scope Scope, CouplingTree[] Before, CouplingTree Covered);
}
