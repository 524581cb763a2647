namespace Hartree.Benchmarks.Processes;

/// <summary>What is timed, and its targets.</summary>
internal static class Rows
{
    public static IReadOnlyList<Row> All { get; } =
    [
        new("periodic table", ["atom", "H..Og", "--term", "av", "--threads", "1"]) { Peer = new AtspHf(), MaxRatio = 1, Repeats = 7 },
        new("iron", ["atom", "Fe"]) { Peer = new AtspHf(), MaxRatio = 3, MaxMegabytes = 60, Repeats = 51 },
    ];
}
