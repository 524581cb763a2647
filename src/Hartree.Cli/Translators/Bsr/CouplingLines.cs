using Hartree.Atoms.Angular;
using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;
using Hartree.Formats.Text;

namespace Hartree.Cli.Translators.Bsr;

/// <summary>
/// Translates between the coupling lines of a c-file, in which every listed subshell takes part, and those of
/// <see cref="Coupling"/>, which has the open subshells alone, in order of n and l.
/// </summary>
internal static class CouplingLines
{
    /// <summary>Every coupled state of the listed configurations with a given term; with null, of every term.</summary>
    public static StateList Couple(StateList list, string? term)
    {
        List<ListedState> states = [];
        Term? total = term is not null && TermSymbol.ParseAll(term) is [.., var last] ? last.Term : null;
        for (int i = 0; i < list.States.Count; i++)
        {
            var configuration = list.ConfigurationOf(list.States[i]);
            var scheme = new CouplingScheme(OpenShell.Of(configuration));
            double count = 1;
            if (term is null)
                count = scheme.Totals.Sum(t => (double)t.Count);
            else if (total is { } wanted)
                count = scheme.Count(wanted);
            // A configuration without the term is passed over, unless all are.
            if (count == 0 && (states.Count > 0 || i + 1 < list.States.Count))
                continue;
            if (states.Count + count > StateList.MaxStates)
            {
                string excess = $"that makes more than {StateList.MaxStates} coupled states";
                throw new InputException($"{excess}, which is the limit");
            }
            var paths = term is null
                ? scheme.Totals.SelectMany(t => scheme.PathsTo(t.Term))
                : new TermRequest(scheme, configuration, term).Paths();
            var shells = list.States[i].Shells;
            if (!shells.Where(IsOpen).Select(s => s.Subshell).SequenceEqual(scheme.OpenShells.Select(s => s.Subshell)))
                shells = [.. shells.OrderBy(s => s.Subshell)];
            foreach (var path in paths)
            {
                var line = new TextLine("term", states.Count + 1, LineOf(shells, path));
                states.Add(new(shells, list.States[i].Weight, line));
            }
        }
        return new StateList(list.Core, states);
    }

    public static CoupledState StateOf(StateList list, ListedState state, TextLine line) =>
        StateList.At(line, text => Coupling.Of(list.ConfigurationOf(state), OpenPart(state.Shells, text)));

    public static Term? TotalOf(ListedState state) => TermSymbol.ParseAll(state.Coupling?.Text ?? "")?[^1].Term;

    private static bool IsOpen(Occupancy shell) => shell.Electrons > 0 && !shell.IsClosed;

    private static string LineOf(IReadOnlyList<Occupancy> shells, CouplingPath path)
    {
        var steps = new Queue<CouplingPath>(path.Steps());
        var total = Term.SingletS;
        string own = "", running = "";
        for (int j = 0; j < shells.Count; j++)
        {
            var step = IsOpen(shells[j]) ? steps.Dequeue() : null;
            total = step?.Total ?? total;
            // The index has one column, in which the tenth is 0.
            own += step is null ? " 1S0" : $" {step.Last.Term}{(step.Last.Index == 10 ? 0 : step.Last.Index)}";
            running += j == 0 ? "" : $" {total} ";
        }
        return (own + running).TrimEnd();
    }

    private static string OpenPart(IReadOnlyList<Occupancy> shells, string text)
    {
        int n = shells.Count;
        if (TermSymbol.ParseAll(text) is not { } fields || fields.Count != 2 * n - 1)
        {
            string terms = Spelling.Count(2 * n - 1, "term");
            throw new InputException($"expected {terms}: one for each subshell, then the running totals");
        }
        List<(Subshell Subshell, TermSymbol Own)> open = [];
        List<Term> totals = [];
        for (int j = 0; j < n; j++)
        {
            var running = fields[j == 0 ? 0 : n + j - 1].Term;
            if (IsOpen(shells[j]))
            {
                open.Add((shells[j].Subshell, fields[j]));
                totals.Add(running);
            }
            else if (fields[j].Term != Term.SingletS || running != totals.LastOrDefault(Term.SingletS))
            {
                const string Expected = "1S0 for it, and no change in the running total";
                throw new InputException($"{shells[j]} is closed; expected {Expected}");
            }
        }
        if (open.Count > 0 && totals[0] != open[0].Own.Term)
        {
            string found = $"the running total after {open[0].Subshell} is {totals[0]}";
            throw new InputException($"{found}; expected {open[0].Own.Term}");
        }
        // To swap the first two changes only the sign of the state.
        if (open is [var a, var b, ..] && a.Subshell.CompareTo(b.Subshell) > 0)
            open.Reverse(0, 2);
        if (!open.SequenceEqual(open.OrderBy(s => s.Subshell)))
            throw new InputException("expected three or more open subshells to be coupled in order of n and l");
        return open.Count == 0
            ? "1S0"
            : string.Join(' ', [.. open.Select(s => s.Own.ToString()), .. totals.Skip(1).Select(t => t.ToString())]);
    }
}
