using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Notation;

/// <summary>
/// Finds the coupling paths that the text of a term names: a total term, one with an index, or a coupling line.
/// </summary>
internal sealed class TermRequest(CouplingScheme scheme, Configuration configuration, string text)
{
    private const int MaxListed = 60;
    private const int MaxListedLines = 8;
    private const int LongestQuote = 200;
    private const string IndexMeaning = "the number after the letter is a seniority or serial number, not J";

    private readonly ShellTerms[] shells = scheme.Shells;

    public List<CouplingPath> Paths()
    {
        var fields = TermSymbol.ParseAll(text) ?? throw Malformed();
        RequireParity(fields[^1], 0, shells.Length);
        return fields switch
        {
            [{ Index: null } total] => PathsTo(total.Term),
            [var indexed] when shells.Length > 1 => [PathWithIndex(indexed)],
            [{ Term: var total }] when shells.Length == 0 && total != Term.SingletS => PathsTo(total),
            _ => [PathOfLine(fields)],
        };
    }

    /// <summary>The term, if the text is a total term with no index. Its parity mark is checked.</summary>
    public Term? BareTotal()
    {
        if (TermSymbol.ParseAll(text) is not [{ Index: null } total])
            return null;
        RequireParity(total, 0, shells.Length);
        return total.Term;
    }

    private InputException Malformed() => Error(TermSymbol.IsOfOtherCoupling(text)
        ? $"it is a level in jj or jK coupling; {TermSymbol.OnlyLs}, so expected a term with no J, such as 3P, or av"
        : "expected av, a term with no J such as 5D or 2D3, or a coupling line such as \"4F3 2S1 3F\"");

    private static string List<T>(IEnumerable<T> items, int count, int most = MaxListed) =>
        string.Join(", ", items.Take(most)) + (count > most ? $" and {count - most} more" : "");

    public static string List(IReadOnlyList<(Term Term, int Count)> terms) =>
        List(terms.Select(t => t.Term), terms.Count);

    private static bool MayBeClosed(TermSymbol field) =>
        field.Term == Term.SingletS && field.Index is null or 0 && field.IsOdd != true;

    private List<CouplingPath> PathsTo(Term total)
    {
        if (scheme.Count(total) == 0)
            throw Error($"{scheme} has no {total} term; it has {List(scheme.Totals)}");
        return scheme.PathsTo(total);
    }

    // The index is that of a subshell's term. Subshells with a single term are passed over, since theirs tells nothing
    // apart.
    private CouplingPath PathWithIndex(TermSymbol total)
    {
        int particles = Math.Min(2, shells.Max(shell => shell.Shell.Particles));
        var all = PathsTo(total.Term);
        var matches = all.FindAll(path => path.Steps().Where(CarriesIndex).Any());
        if (matches.Count == 1)
            return matches[0];
        var choices = matches.Count == 0 ? all : matches;
        string cause = matches.Count == 0
            ? $"no {total.Term} of {scheme} has the index {total.Index} ({IndexMeaning})"
            : "it is ambiguous";
        string lines = List(choices.Select(path => $"\"{path}\""), choices.Count, MaxListedLines);
        throw Error($"{cause}; expected {total.Term} alone or a coupling line: {lines}");

        bool CarriesIndex(CouplingPath step, int i) =>
            shells[i].Shell.Particles >= particles && shells[i].Find(step.Last.Term, total.Index) == step.Last;
    }

    private CouplingPath PathOfLine(List<TermSymbol> fields)
    {
        int listed = (fields.Count + 1) / 2;
        if (fields.Count % 2 == 0 || listed < shells.Length)
            throw Error(ExpectedLine());
        bool listsOnlyOpen = listed == shells.Length;
        int[] places = listsOnlyOpen ? [.. Enumerable.Range(0, listed)] : PlacesOfOpenShells(fields[..listed]);
        var path = CouplingPath.Vacuum;
        int open = 0;
        for (int j = 0; j < listed; j++)
        {
            var own = fields[j];
            var running = j == 0 ? own : fields[listed + j - 1];
            var before = path.Total;
            if (open < shells.Length && places[open] == j)
            {
                RequireParity(own, open, open + 1);
                path = new(path, ShellTermOf(shells[open], own), running.Term);
                open++;
            }
            RequireParity(running, 0, open);
            if (!running.Term.ArisesFrom(before, own.Term))
            {
                var possible = TermCounts.Couple([(before, 1)], [(own.Term, 1)]);
                throw Error($"{before} and {own.Term} cannot couple to {running.Term}; they give {List(possible)}");
            }
            if (j > 0 && running.Index > 0)
                throw Error($"the running total {running} takes no index; expected {running.Term}");
        }
        if (path.Total != scheme.Hund.Total)
            scheme.RequireAffordable([(path.Total, 1)]);
        return path;
    }

    private ShellTerm ShellTermOf(ShellTerms shell, TermSymbol field)
    {
        if (shell.Find(field.Term, field.Index) is { } found)
            return found;
        int count = shell.Count(field.Term);
        if (count == 0)
            throw Error($"{shell.Shell} has no {field.Term} term; it has {List(shell.All)}");
        string choices = List(Enumerable.Range(0, count).Select(place => shell.At(field.Term, place)), count);
        throw Error(field.Index is null
            ? $"{shell.Shell} has {field.Term} more than once; expected one of {choices}"
            : $"{shell.Shell} has no {field} ({IndexMeaning}); it has {choices}");
    }

    // A line may list closed subshells as 1S0, which an open one can be too. Read it with the open subshells as far
    // left and as far right as they go: the two readings must agree. The order of n and l is dropped only if nothing
    // fits it.
    private int[] PlacesOfOpenShells(List<TermSymbol> fields)
    {
        int[] closedBefore = new int[shells.Length + 1];
        int open = 0;
        foreach (var shell in configuration.Shells)
        {
            if (shell.IsClosed)
                closedBefore[open]++;
            else
                open++;
        }
        int closedCount = Math.Max(1, configuration.Shells.Count - open);
        int[] closedAnywhere = Array.ConvertAll(closedBefore, _ => closedCount);
        int[][] rooms = [closedBefore, closedAnywhere];
        foreach (int[] room in rooms)
        {
            int[]? left = Match(fields, room, leftmost: true);
            int[]? right = Match(fields, room, leftmost: false);
            if (left is null || right is null)
                continue;
            if (!left.Zip(right).All(p => Agree(fields[p.First], fields[p.Second])))
                throw Error($"it is not clear which 1S0 is a closed subshell; list only the open ones, {scheme}");
            return left;
        }
        throw Error(ExpectedLine());

        static bool Agree(TermSymbol a, TermSymbol b) => a == b || (MayBeClosed(a) && MayBeClosed(b));
    }

    // At most room[i] closed subshells may stand just before open subshell i; the last element is the room at the end.
    private int[]? Match(List<TermSymbol> fields, int[] room, bool leftmost)
    {
        int[] places = new int[shells.Length];
        HashSet<(int, int)> tried = [];
        return From(0, 0) ? places : null;

        bool From(int open, int first)
        {
            if (!tried.Add((open, first)))
                return false;
            int closed = fields.Skip(first).Take(room[open]).TakeWhile(MayBeClosed).Count();
            if (open == shells.Length)
                return first + closed == fields.Count;
            for (int i = 0; i <= closed; i++)
            {
                int place = first + (leftmost ? i : closed - i);
                places[open] = place;
                if (place < fields.Count && shells[open].Count(fields[place].Term) > 0 && From(open + 1, place + 1))
                    return true;
            }
            return false;
        }
    }

    private void RequireParity(TermSymbol field, int firstShell, int endShell)
    {
        var group = scheme.OpenShells[firstShell..endShell];
        bool isOdd = group.Sum(shell => shell.L * shell.Electrons) % 2 == 1;
        if (field.IsOdd == !isOdd)
        {
            string electrons = group.Length == 0 ? "a closed subshell" : string.Join(' ', group);
            string marked = isOdd ? "even" : "odd";
            string actual = isOdd ? "odd" : "even";
            throw Error($"{field} is marked {marked}, but the parity of {electrons} is {actual}");
        }
    }

    private string ExpectedLine() =>
        $"it is no coupling line of {scheme}; "
        + $"expected a term for each open subshell and then the running totals, as in \"{scheme.Hund}\""
        + (text.Contains(',') ? ". For a mean of several terms, repeat --term" : "");

    private InputException Error(string cause)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return new($"Cannot use the term '{shown}': {cause}.");
    }
}
