namespace Hartree.Benchmarks.Processes;

/// <summary>What is timed, and its targets.</summary>
internal static class Rows
{
    private static readonly string[] CellWidths = ["1", "0.4", "0.15", "0.075"];

    private static readonly string LawrenciumBasis =
        EvenTempered("1s", 15, 0.6, 130) + EvenTempered("2p", 14, 0.9, 90)
        + EvenTempered("3d", 12, 0.8, 60) + EvenTempered("4f", 9, 1.8, 36);

    public static IReadOnlyList<Row> All { get; } =
    [
        new("periodic table", ["atom", "H..Og", "--term", "av", "--json", "--threads", "1"])
        {
            Peer = new AtspHf(),
            MaxRatio = 0.2,
            Repeats = 7,
        },
        new("periodic table, two threads", ["atom", "H..Og", "--term", "av", "--threads", "2"])
        {
            Baseline = ["atom", "H..Og", "--term", "av", "--threads", "1"],
            MinSpeedUp = 1.8,
        },
        new("form factors",
            ["atom", "H..Og", "--term", "av", "--json", "--threads", "1", "--form-factors", "0.06..6:0.06"])
        {
            Baseline = ["atom", "H..Og", "--term", "av", "--json", "--threads", "1"],
            MaxRatio = 1.5,
        },
        new("iron", ["atom", "Fe"]) { Peer = new AtspHf(), MaxRatio = 1.4, MaxMegabytes = 60, Repeats = 51 },
        .. CellWidths.Select(step => new Row($"iron, cells up to {step} bohr", ["atom", "Fe", "--max-step", step])),
        State("core hole", 50, "Kr+", "--conf", "1s1 2s2 2p6 3s2 3p6 3d10 4s2 4p6"),
        State("Rydberg state", 50, "Na", "--conf", "20p"),
        State("repeated term", 50, "Fe", "--conf", "3d6 4s 4p", "--term", "5F"),
        State("frozen core", 50, "Na", "--from", "core.json", "--vary", "3s") with
        {
            Setup = [["Na+", "--out", "core.json"]],
        },
        State("f-shell term", 500, "Gd3+", "--term", "2H"),
        State("collapsing f orbital", 500, "Ba+", "--conf", "4f"),
        State("Slater basis for Ne", 1000, "Ne", "--basis", "slater"),
        State("Slater basis for Kr", 10000, "Kr", "--basis", "slater") with { Repeats = 3 },
        new("terms of 4f7", ["terms", "Gd3+"]) { MaxCpuMilliseconds = 2000, MaxMegabytes = 300 },
        State("largest Koga-sized basis", 150, "Lr", "--basis", "lr.sto") with
        {
            Files = [("lr.basis", LawrenciumBasis)],
            Setup = [["Lr", "--basis", "lr.basis", "--out", "lr.sto"]],
        },
        new("local energy of Be", ["local-energy", "be.sto", "--points", "200"])
        {
            Setup = [["Be", "--basis", "slater", "--basis-size", "6s", "--out", "be.sto"]],
            MaxCpuMilliseconds = 30,
        },
        Uranium(1000) with { MaxCpuMilliseconds = 300, MaxMegabytes = 100 },
        Uranium(10_000),
        Bsr("N", 30),
        Bsr("Fe", 50),
        Bsr("Rn", 100),
        new("Dirac's periodic table", ["atom", "H..Og", "--dirac", "--json", "--threads", "1"])
        {
            Peer = new AtspHf(),
            PeerProblems = ["atom", "H..Og", "--term", "av", "--json"],
            MaxRatio = 2,
            Repeats = 7,
        },
        new("Dirac's radon", ["atom", "Rn", "--dirac"])
        {
            Peer = new Grasp(86, 222, Core: 5, "4f(14,i)5d(10,i)6s(2,i)6p(6,i)", "6s,6p,5d,4f"),
            MaxRatio = 0.5,
            Repeats = 21,
        },
        new("Dirac's levels of Gd", ["terms", "Gd", "--dirac"])
        {
            MaxCpuMilliseconds = 10_000,
            MaxMegabytes = 1000,
            Repeats = 3,
        },
        new("Xe, a cross section at 100 energies", ["Xe", "--photoionization", "4d", "--photon-energy", "80..278:2"])
        {
            MaxCpuMilliseconds = 500,
        },
        .. SweepRows.All,
        .. MolecularRows.All,
    ];

    // The orbitals go to another name, or each repeat would start from those of the last.
    private static Row Bsr(string atom, double milliseconds) =>
        new($"{atom} on BSR's grid", ["bsr", atom, "out=new.bsw"])
        {
            MaxCpuMilliseconds = milliseconds,
            MaxMegabytes = 100,
        };

    private static Row Uranium(int points) =>
        new($"local energy of U, {points} points", ["local-energy", "u.json", "--points", $"{points}"])
        {
            Setup = [["U", "--out", "u.json"]],
        };

    private static string EvenTempered(string label, int count, double least, double most)
    {
        var exponents = Enumerable.Range(0, count).Select(i => least * Math.Pow(most / least, i / (count - 1.0)));
        return string.Concat(exponents.Select(exponent => FormattableString.Invariant($"{label} {exponent}\n")));
    }

    private static Row State(string name, double milliseconds, params string[] arguments) =>
        new(name, ["atom", .. arguments]) { MaxCpuMilliseconds = milliseconds, MaxMegabytes = 300 };
}
