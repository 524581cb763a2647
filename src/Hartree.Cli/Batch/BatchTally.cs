using System.Text.Json;
using Hartree.Cli.Running;
using Hartree.Formats.Text;

namespace Hartree.Cli.Batch;

/// <summary>Counts how the lines of a batch ended, and names the first few that failed or drew a warning.</summary>
internal sealed class BatchTally
{
    public const int MostNamed = 20;

    // A scan may warn at every point.
    private const int MostWarningsOfALine = 8;

    private readonly SortedList<int, string[]> named = [];
    private readonly SortedList<int, string[]> warnings = [];
    private int warned;

    public int Finished { get; private set; }

    public int Failed { get; private set; }

    /// <summary>The gravest of the lines' codes: a fault, then bad input, then no convergence.</summary>
    public int Exit { get; private set; }

    public void Add(BatchRecord record)
    {
        Finished++;
        if (record.Messages?.Where(IsWarning).ToArray() is [_, ..] own)
        {
            warned++;
            int left = own.Length - MostWarningsOfALine;
            string[] rest = left > 0 ? [$"and {Spelling.Count(left, "more warning")}."] : [];
            Keep(warnings, record, [.. own.Take(MostWarningsOfALine), .. rest]);
        }
        if (record.ExitCode == ExitCode.Success)
            return;
        Exit = Failed == 0 ? record.ExitCode : Math.Min(Exit, record.ExitCode);
        Failed++;
        Keep(named, record, [record.Error?.Split('\n')[0] ?? ""]);
    }

    public void Add(FinishedLine line)
    {
        if (line.ExitCode == ExitCode.Success)
        {
            Finished++;
            return;
        }
        using var json = JsonDocument.Parse(line.Records().First());
        var record = BatchRecord.Of(json.RootElement)
            ?? throw TextFile.Error(line.File.Name, "it was changed while it was being read");
        Add(record with { Line = line.Owner });
    }

    public void NameFailures(Terminal terminal, string file)
    {
        foreach (string warning in warnings.Values.SelectMany(texts => texts))
            terminal.Complain($"File {Spelling.Quote(file)}, {warning}");
        if (warned > warnings.Count)
            terminal.Complain($"and {Spelling.Count(warned - warnings.Count, "more line")} drew a warning.");
        foreach (string failure in named.Values.SelectMany(texts => texts))
            terminal.Complain($"File {Spelling.Quote(file)}, {failure}");
        if (Failed > named.Count)
            terminal.Complain($"and {Spelling.Count(Failed - named.Count, "more line")} failed.");
    }

    private static bool IsWarning(string text) => text.StartsWith("warning: ", StringComparison.Ordinal);

    private static void Keep(SortedList<int, string[]> lines, BatchRecord record, string[] messages)
    {
        string place = $"line {record.Line}, {Spelling.Quote(record.Command)}";
        lines[record.Line] = Array.ConvertAll(messages, message => $"{place}: {message}");
        if (lines.Count > MostNamed)
            lines.RemoveAt(MostNamed);
    }
}
