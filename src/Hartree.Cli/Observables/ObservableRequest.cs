namespace Hartree.Cli.Observables;

/// <summary>The observables of a command line.</summary>
/// <param name="Observables">In the order of the report.</param>
/// <param name="Table">What .csv, .tsv and .svg files hold; null for the radial table, or for a row per atom.</param>
internal sealed record ObservableRequest(IReadOnlyList<Observable> Observables, string? Table)
{
    /// <summary>Whether a page of one atom is to be written, which also draws the details.</summary>
    public bool WantsDetails { get; init; }
}
