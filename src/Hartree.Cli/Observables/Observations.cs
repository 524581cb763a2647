using Hartree.Atoms;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>All that was asked of one atom. It holds no orbitals, so a long range needs little memory.</summary>
internal sealed class Observations
{
    private static readonly DataColumn SpeciesColumn = new("species", "Species") { Role = ColumnRole.Group };
    private static readonly DataColumn StateColumn = new("state", "State") { Role = ColumnRole.Group };

    private readonly List<Observation> parts = [];
    private readonly List<DataTable> details = [];
    private readonly List<string> refusals = [];
    private readonly List<string> json = [];
    private readonly string species;
    private readonly string state;
    private readonly string subject;
    private readonly string? failure;

    public Observations(AtomResult result, ObservableRequest request, bool wantsJson)
    {
        species = result.Atom.Species.ToString();
        state = $"{result.Atom.Configuration} {result.Atom.Term}";
        subject = $"{result.Atom}{(result.Atom.Dirac is null ? "" : ", Dirac–Fock")}";
        failure = result.Failure;
        foreach (var observable in result.Converged ? request.Observables : [])
        {
            try
            {
                var observation = observable.Of(result);
                bool isForFile = observable.Tables.Skip(1).Contains(request.Table);
                if (observation.Details is { } table && (isForFile || request.WantsDetails))
                    details.Add(table(isForFile));
                Add(observation, wantsJson);
            }
            catch (InputException refusal)
            {
                refusals.Add(refusal.Message);
            }
        }
    }

    public IEnumerable<string> Notes => parts.SelectMany(part => part.Notes);

    public IEnumerable<string> Warnings => parts.SelectMany(part => part.Warnings);

    /// <summary>Why something is missing although the atom was solved.</summary>
    public IReadOnlyList<string> Refusals => refusals;

    /// <summary>Objects whose fields join those of the atom.</summary>
    public IReadOnlyList<string> Json => json;

    /// <summary>The table of one atom, or with columns of the species and the state that of several.</summary>
    public static DataTable Table(IReadOnlyList<Observations> atoms, string name)
    {
        if (atoms is [var only] && only.Find(name) is { } own)
            return own;
        DataTable[] found = [.. atoms.Where(atom => atom.Find(name) is not null).Select(atom => atom.Labelled(name))];
        DataTable[] missing = [.. atoms.Where(atom => atom.Find(name) is null).Select(atom => atom.Labelled(name))];
        var all = DataTable.Stack([.. found, .. missing]);

        // The state names a curve only where the species does not.
        bool isSeries = atoms.DistinctBy(atom => atom.species).Count() < atoms.Count;
        var stateColumn = isSeries ? StateColumn : StateColumn with { Role = ColumnRole.Value };
        return all with { Columns = [SpeciesColumn, stateColumn, .. all.Columns.Skip(2)] };
    }

    /// <summary>The plot of that table.</summary>
    public static Figure Figure(IReadOnlyList<Observations> atoms, string name)
    {
        var table = Table(atoms, name);
        string subject = atoms is [var only] ? only.subject : $"{atoms[0].subject} to {atoms[^1].subject}";
        int missing = atoms.Count(atom => atom.Find(name) is null);
        string title = $"{table.Title} of {subject}{(missing > 0 ? $". FAILED: {missing} of {atoms.Count}" : "")}";
        return TablePlot.Of(atoms.Count > 1 ? AcrossAtoms(table) : table.Illustration ?? table, title);
    }

    /// <summary>For a page: each table with its plot.</summary>
    public static IEnumerable<Section> Page(IReadOnlyList<Observations> atoms)
    {
        var reported = atoms.SelectMany(atom => atom.parts).Where(part => part.IsReported);
        foreach (var same in reported.GroupBy(part => part.Table.Name))
        {
            var table = Table(atoms, same.Key);
            yield return new Heading(table.Title);
            if (table.Rows.Count > 0)
            {
                yield return Figure(atoms, same.Key);
                yield return table.ToSection();
            }
            foreach (var remark in same.SelectMany(part => part.Remarks).Distinct())
                yield return remark;
            foreach (string note in same.SelectMany(part => part.Notes).Distinct())
                yield return new Paragraph(note);
        }
        foreach (var table in atoms is [var only] ? only.details : [])
        {
            yield return new Heading(table.Title);
            yield return Figure(atoms, table.Name);
        }
        foreach (var atom in atoms)
        {
            foreach (string warning in atom.Warnings.Concat(atom.refusals))
                yield return Alarm.Warning(atoms.Count > 1 ? $"{atom.subject}: {warning}" : warning);
        }
    }

    /// <summary>For the terminal.</summary>
    public IEnumerable<Section> Report()
    {
        foreach (var part in parts.Where(part => part.IsReported))
        {
            yield return new Heading(part.Table.Title);
            if (part.Table.Rows.Count > 0)
                yield return part.Table.ToSection();
            foreach (var remark in part.Remarks.Concat(part.Notes.Select(note => new Paragraph(note))))
                yield return remark;
        }
    }

    // A list of named values is drawn with a curve for each name, against the atoms.
    private static DataTable AcrossAtoms(DataTable table)
    {
        int x = table.Columns.ToList().FindIndex(column => column.Role == ColumnRole.Abscissa);
        if (x < 0 || !table.Rows.Any(row => row[x] is string))
            return table;
        bool isSeries = table.Columns[1].Role == ColumnRole.Group;
        DataColumn[] columns = [.. table.Columns];
        columns[0] = SpeciesColumn with { Role = ColumnRole.Abscissa };
        columns[1] = StateColumn with { Role = ColumnRole.Value };
        columns[x] = columns[x] with { Role = ColumnRole.Group };
        var rows = table.Rows.Where(row => row[x] is not null);
        rows = rows.Select(row => isSeries ? [$"{row[0]} {row[1]}", .. row[1..]] : row);
        return table with { Columns = columns, Rows = [.. rows], Marks = Marks.Line | Marks.Points };
    }

    private void Add(Observation observation, bool wantsJson)
    {
        if (wantsJson && observation.Json is { } fields)
            json.Add(fields());
        refusals.AddRange(observation.Refusals);
        parts.Add(observation with { Json = null, Details = null });
    }

    private DataTable? Find(string name) =>
        parts.Select(part => part.Table).Concat(details).FirstOrDefault(table => table.Name == name);

    // An atom that lacks the table has one row, which says why.
    private DataTable Labelled(string name)
    {
        string reason = failure ?? string.Join(' ', refusals);
        var table = Find(name) ?? new DataTable(name, $"The table {name}", [new("failure")], [[reason]]);
        return table.Labelled(StateColumn, state).Labelled(SpeciesColumn, species);
    }
}
