using Hartree.Atoms;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>A quantity that options ask of each solved atom, and that comes as a table.</summary>
internal abstract class Observable
{
    /// <summary>The name of its table, and then that of <see cref="Observation.Details"/> if it has them.</summary>
    public abstract IReadOnlyList<string> Tables { get; }

    /// <summary>Refuses, before any solve, what the atom cannot give.</summary>
    public virtual void Validate(Atom atom, AtomOptions options)
    {
    }

    /// <summary>Refuses, before any solve, a table that would be too long for a file.</summary>
    public virtual void ValidateFile(string table)
    {
    }

    /// <param name="result">It has converged.</param>
    /// <exception cref="InputException">A limit is passed that depends on the orbitals.</exception>
    public abstract Observation Of(AtomResult result);
}

/// <summary>An observable of one atom. The report shows its table, unless that only serves a file.</summary>
internal sealed record Observation(DataTable Table)
{
    /// <summary>Makes a JSON object, whose fields join those of the atom.</summary>
    public Func<string>? Json { get; init; }

    /// <summary>Makes a second table, too long for a report, for a file (true) or only for a page's plot.</summary>
    public Func<bool, DataTable>? Details { get; init; }

    /// <summary>What the report and the page show under the table, such as its conventions.</summary>
    public IEnumerable<Reports.Section> Remarks { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why a part of what was asked for is missing. The command then exits with 2.</summary>
    public IReadOnlyList<string> Refusals { get; init; } = [];

    /// <summary>False if another part of the report shows the same numbers.</summary>
    public bool IsReported { get; init; } = true;
}
