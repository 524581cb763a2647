using Hartree.Cli.Routing;
using Hartree.Cli.Running;
using Hartree.Molecules.Model;

namespace Hartree.Cli.Batch;

/// <summary>Makes a job of each line of a batch, which runs in this process, and records of what it prints.</summary>
internal sealed class LineRunner(int threads, int count, Terminal terminal)
{
    private const string Prefix = "hartree: ", Warning = "warning: ";

    /// <summary>The title of the progress bar; null for none.</summary>
    public string? Title { get; init; }

    private int Workers => Math.Clamp(count, 1, threads);

    /// <summary>Delivers each line's records as one text: in the order of the lines, or as they finish.</summary>
    public void Run(IEnumerable<BatchLine> lines, bool inOrder, Action<string> deliver, Action<BatchRecord> finished)
    {
        var runner = new JobRunner<Job, Outcome>(threads, count, terminal)
        {
            Title = Title,
            InOrder = inOrder,
            MustWaitFor = (job, earlier) => job.SharesFileWith(earlier),
        };
        try
        {
            runner.Run(lines.Select(line => new Job(line)), job => Execute(job.Line), outcome =>
            {
                deliver(outcome.Text);
                finished(outcome.Record);
            });
        }
        catch (OperationCanceledException)
        {
            // The only line was cut short. The caller counts it as left.
        }
    }

    private Outcome Execute(BatchLine line)
    {
        using StringWriter output = new(), error = new();
        using var lineTerminal = terminal.ForLine(output, error);
        string[] words = line.Words ?? [];
        int exit = ExitCode.BadInput;
        if (Refusal(line.Words) is { } refusal)
            lineTerminal.Complain(refusal);
        else
            exit = CommandLine.Run([.. words, .. Defaults(words)], lineTerminal);
        // A line that was cut short is not finished, and the next run must do it again.
        if (exit != ExitCode.Success)
            terminal.Interrupt.Token.ThrowIfCancellationRequested();
        string[] results = Lines(output);
        if (results.All(result => result is ['{', .., '}']))
            return Records(line, exit, results, Array.ConvertAll(Lines(error), WithoutPrefix));
        return Records(line, ExitCode.BadInput, [], ["The line gives no result; expected a command that prints JSON."]);
    }

    private static Outcome Records(BatchLine line, int exit, string[] results, string[] said)
    {
        bool succeeded = exit == ExitCode.Success;
        bool IsRemark(string text) => succeeded || text.StartsWith(Warning, StringComparison.Ordinal);
        string[] remarks = Array.FindAll(said, IsRemark);
        string? cause = succeeded ? null : string.Join('\n', said.Where(text => !IsRemark(text)));
        var record = new BatchRecord(line.Command, line.Number, 1, Math.Max(1, results.Length), exit, cause)
        {
            Messages = remarks.Length > 0 ? remarks : null,
        };
        var parts = results.DefaultIfEmpty().Select((result, i) => (record with { Part = i + 1 }).With(result) + "\n");
        return new Outcome(record, string.Concat(parts));
    }

    private static string WithoutPrefix(string message) =>
        message.StartsWith(Prefix, StringComparison.Ordinal) ? message[Prefix.Length..] : message;

    private static string[] Lines(StringWriter text) =>
        text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Why the words cannot be a line of a batch; null if they can.</summary>
    public static string? Refusal(string[]? words) => words switch
    {
        null => "A quote is left open; expected its partner on the same line.",
        [] => "The line names no command; expected one such as 'atom Fe'.",
        _ when Is(words, "batch", "slurm", "merge") =>
            $"{Spelling.Quote(FirstWord.Of(words).Text)} cannot be a line of a batch.",
        _ => null,
    };

    /// <summary>Whether a line may store integrals, and sets no limit. A direct run refuses --memory.</summary>
    public static bool NeedsMemoryShare(string[] words) =>
        Is(words, "mol") && !Has(words, "--memory") && !IsDirect(words);

    private IEnumerable<string> Defaults(string[] words)
    {
        if (!Has(words, "--threads"))
            yield return $"--threads={threads / Workers}";
        // Alone, each molecule would take half of the memory for its integrals.
        if (Workers > 1 && NeedsMemoryShare(words))
            yield return $"--memory={ProcessMemory.Available() / 2 / Workers}B";
        if (!Has(words, "--json"))
            yield return "--json";
    }

    private static bool Has(string[] words, string option) => words.Any(word => word.Split('=', ':')[0] == option);

    private static bool IsDirect(string[] words)
    {
        string[] parts = [.. words.SelectMany(word => word.Split(['=', ':'], 2))];
        var routes = parts.Skip(1).Where((_, before) => parts[before] == "--integrals");
        return routes.Contains("direct", StringComparer.OrdinalIgnoreCase);
    }

    private static bool Is(string[] words, params string[] commands) => commands.Contains(FirstWord.Of(words).Command);

    /// <summary>The first record of a line, and the text of all of them.</summary>
    private sealed record Outcome(BatchRecord Record, string Text);

    private sealed class Job(BatchLine line)
    {
        // Stands for the files that bsr and rhfin read and write unasked.
        private const string CurrentFolder = "\0";

        private readonly string[] names = Names(line.Words ?? []);

        public BatchLine Line => line;

        private IEnumerable<string> Written =>
            names.Where((name, i) => name == CurrentFolder || (i > 0 && names[i - 1] is "--out" or "--trajectory"));

        /// <summary>Whether one of the two lines writes a file that the other names.</summary>
        public bool SharesFileWith(Job other) => other.Written.Any(names.Contains) || Written.Any(other.names.Contains);

        private static string[] Names(string[] words)
        {
            var files = words.SelectMany(word => word.Split('=', 2)).Select(word => Path.GetFileName(word));
            return Is(words, "bsr", "rhfin") ? [.. files, CurrentFolder] : [.. files];
        }
    }
}
