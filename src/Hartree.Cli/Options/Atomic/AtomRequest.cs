using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Observables;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The atoms of a command line, how they are to be solved, and what is asked of each.</summary>
internal sealed record AtomRequest(
    Atom[] Atoms, AtomOptions Options, PropertyRequest Properties, ObservableRequest Observed)
{
    public bool LocalEnergy { get; init; }

    public bool Json { get; init; }

    public bool Verbose { get; init; }

    /// <summary>Whether each atom of a range has a report of its own.</summary>
    public bool ReportsEach =>
        Verbose || LocalEnergy || !Properties.IsEmpty || Observed.Observables.Any(wanted => wanted is not FileTable);
}
