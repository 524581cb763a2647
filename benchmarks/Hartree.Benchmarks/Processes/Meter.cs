using System.Text;
using System.Text.Json;

namespace Hartree.Benchmarks.Processes;

/// <summary>Measures rows, and keeps the peer's runs of heavy ones for later rows that pose the same problem.</summary>
internal sealed class Meter(string hartree)
{
    private readonly Dictionary<(string Program, string Input, int Repeat), Outcome> peerRuns = [];

    /// <summary>The two programs take turns, so that a change in the machine's load falls on both.</summary>
    public Measurement Take(Row row, string? peerProgram, string folder)
    {
        Command Hartree(string[] arguments) => new(hartree, arguments, folder);
        foreach (var (name, text) in row.Files)
            File.WriteAllText(Path.Join(folder, name), text);
        foreach (string[] arguments in row.Setup)
            RunToSuccess(Hartree(arguments));

        // The first round poses the peer's problems, checks its answers and brings both programs into the file cache.
        var first = RunToSuccess(Hartree([.. row.Arguments.Where(word => word != "--json"), "--json"]), withPeak: true);
        var results = Results(row.PeerProblems is { } posing ? RunToSuccess(Hartree(posing)) : first);
        Command[] others = row.Baseline is { } baseline ? [Hartree(baseline)] : [];
        if (row.Peer is { } peer && peerProgram is not null)
            others = [.. results.Select(result => peer.Start(peerProgram, folder, result))];
        Outcome[] answers = [.. others.Select(command => RunOther(row, command, repeat: 0))];
        int failures = answers.Zip(results).Count(pair => HasFailed(row.Peer, pair.First, pair.Second));

        var timed = Hartree(row.Arguments);
        List<Outcome[]> ours = row.IsHeavy ? [[first]] : [];
        List<Outcome[]> theirs = row.IsHeavy ? [answers] : [];
        for (int repeat = 1; ours.Count < row.Repeats; repeat++)
        {
            ours.Add([RunToSuccess(timed)]);
            theirs.Add([.. others.Select(command => RunOther(row, command, repeat))]);
        }

        // A peer that solved nothing did none of the work, and a ratio to its time would mean nothing.
        Cost? peerCost = failures < others.Length ? Cost.Of(theirs, answers.Max(answer => answer.Megabytes)) : null;
        double? megabytes = row.IsHeavy ? first.Megabytes : RunToSuccess(timed, withPeak: true).Megabytes;
        return new(Cost.Of(ours, megabytes), peerCost, others.Length, failures);
    }

    // Without a peer the command is hartree's own baseline, which must succeed.
    private Outcome RunOther(Row row, Command command, int repeat)
    {
        bool withPeak = repeat == 0;
        if (row.Peer is not { } peer)
            return RunToSuccess(command, withPeak);
        var key = (command.Program, command.Input, repeat);
        if (row.IsHeavy && peerRuns.TryGetValue(key, out var earlier))
            return earlier;
        var outcome = withPeak ? command.RunWithPeak() : command.Run();
        outcome = outcome with { CpuMilliseconds = peer.OwnMilliseconds(outcome.Output) ?? outcome.CpuMilliseconds };
        if (row.IsHeavy)
            peerRuns[key] = outcome;
        return outcome;
    }

    private static bool HasFailed(IPeer? peer, Outcome answer, JsonElement result) =>
        peer is not null && (answer.Status != 0 || !peer.Solved(result, answer.Output + answer.Errors));

    private static Outcome RunToSuccess(Command command, bool withPeak = false)
    {
        var outcome = withPeak ? command.RunWithPeak() : command.Run();
        if (outcome.Status == 0 && outcome.Output.Length > 0)
            return outcome;
        string fault = outcome.Status == 0 ? "printed nothing" : $"failed: {outcome.Errors.Trim()}";
        throw new BenchmarkException($"`hartree {string.Join(' ', command.Arguments)}` {fault}");
    }

    /// <summary>A sequence of JSON objects, however they are spread over lines.</summary>
    private static List<JsonElement> Results(Outcome outcome)
    {
        var options = new JsonReaderOptions { AllowMultipleValues = true };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(outcome.Output), options);
        var results = new List<JsonElement>();
        while (reader.Read())
            results.Add(JsonElement.ParseValue(ref reader));
        return results;
    }
}
