namespace Hartree.Benchmarks.Processes;

/// <summary>One hartree command to time. It runs in an empty folder, and every target that is set must hold.</summary>
internal sealed record Row(string Name, string[] Arguments)
{
    /// <summary>Input files that are written to the folder before anything runs.</summary>
    public (string Name, string Text)[] Files { get; init; } = [];

    /// <summary>Commands of hartree that run first in the same folder, untimed: to save a state, for example.</summary>
    public string[][] Setup { get; init; } = [];

    public IPeer? Peer { get; init; }

    /// <summary>A command whose JSON results pose the peer's problems, if those are not the row's own.</summary>
    public string[]? PeerProblems { get; init; }

    /// <summary>In place of a peer, another command of hartree.</summary>
    public string[]? Baseline { get; init; }

    /// <summary>The baseline's wall time over ours.</summary>
    public double? MinSpeedUp { get; init; }

    public int Repeats { get; init; } = 11;

    /// <summary>
    /// A run takes so long that none is spent on warming up or on the memory, and the peer's runs are shared.
    /// </summary>
    public bool IsHeavy { get; init; }

    /// <summary>Marks a very long row, which runs only if the filter holds this part of its name.</summary>
    public string? Keyword { get; init; }

    /// <summary>The limit on the growth of the CPU time from the baseline, which is a smaller system.</summary>
    public Growth? MaxGrowth { get; init; }

    /// <summary>Our CPU time over the peer's or the baseline's.</summary>
    public double? MaxRatio { get; init; }

    public double? MaxCpuMilliseconds { get; init; }

    public double? MaxWallMilliseconds { get; init; }

    /// <summary>Peak resident memory, in units of 10⁶ bytes.</summary>
    public double? MaxMegabytes { get; init; }

    public bool IsNamedBy(string filter) =>
        Name.Contains(filter, StringComparison.OrdinalIgnoreCase)
        && filter.Contains(Keyword ?? "", StringComparison.OrdinalIgnoreCase);
}

/// <summary>Time that grows as size^Exponent, between two systems whose sizes have this ratio.</summary>
internal sealed record Growth(double SizeRatio, double Exponent);
