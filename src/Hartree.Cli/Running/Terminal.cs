using System.Text;
using Hartree.Cli.Reports;

namespace Hartree.Cli.Running;

/// <summary>
/// A run's contact with the outside: its streams, its files and its interruption. Results go to standard output, and
/// all else to standard error. Colour and progress bars appear only on a terminal.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : IDisposable
{
    private const int OutputBuffer = 4096;

    // Longer lines are hard to read, and shorter ones leave no room beside an option's name.
    private const int LeastWidth = 50, MostWidth = 120;

    private bool hasPrinted;

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    public FileGuard Files { get; } = new();

    public Interrupt Interrupt { get; private init; } = new();

    /// <summary>Whether results scroll past on a screen, where they would tear a progress bar.</summary>
    public bool IsScreen => IsProcess && !Console.IsOutputRedirected;

    /// <summary>The columns that help may fill.</summary>
    public int Width => IsScreen && Console.WindowWidth is > 0 and var columns
        ? Math.Clamp(columns, LeastWidth, MostWidth)
        : PlainText.ParagraphWidth;

    /// <summary>Whether a reader sees each result as it comes.</summary>
    public bool IsLive => IsProcess && StandardOutput.IsLive();

    /// <summary>A reader that has left wants no message, unless files are incomplete because of it.</summary>
    public bool EndsQuietly => IsProcess && Interrupt.IsByClosedPipe && Files.Outputs.Count == 0;

    /// <summary>Whether the run only checks its options and inputs, and ends where it would start to solve.</summary>
    public bool IsDryRun { get; private init; }

    private bool IsProcess { get; init; }

    private bool IsStyled { get; init; }

    private bool IsAnimated { get; init; }

    public static Terminal Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, OutputBuffer) { NewLine = "\n" };
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Terminal(output, error)
        {
            IsProcess = true,
            Interrupt = new Interrupt { OwnsProcess = true },
            IsStyled = capable && wantsColour && !Console.IsOutputRedirected,
            IsAnimated = capable && !Console.IsErrorRedirected,
        };
    }

    /// <summary>For a line of a batch. It is interrupted with the batch, and may not replace its files.</summary>
    public Terminal ForLine(TextWriter lineOutput, TextWriter lineError, bool isDryRun = false)
    {
        var line = new Terminal(lineOutput, lineError) { Interrupt = Interrupt, IsDryRun = isDryRun };
        line.Files.Reads([.. Files.Inputs, .. Files.Outputs]);
        return line;
    }

    /// <summary>A blank line parts a report from the one before.</summary>
    public void Print(IEnumerable<Section> report)
    {
        if (hasPrinted)
        {
            Output.Write('\n');
            Output.Flush();
        }
        hasPrinted = true;
        if (IsStyled)
            StyledScreen.Print(report, Output);
        else
            Output.Write(PlainText.Render(report));
        Output.Flush();
    }

    public void PrintLine(string line)
    {
        Output.Flush();
        // The writer's buffer is small, for a quick start, and would cut a long line into several writes.
        if (IsProcess && Output is StreamWriter writer)
            writer.BaseStream.Write(writer.Encoding.GetBytes(line + writer.NewLine));
        else
            Output.WriteLine(line);
        Output.Flush();
    }

    public void Complain(string message) => Error.WriteLine($"hartree: {message}");

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Complain($"warning: {warning}");
    }

    /// <summary>Says what went wrong in one solve, and gives its exit code.</summary>
    public int Conclude(IEnumerable<string> warnings, string? failure)
    {
        Warn(warnings);
        if (failure is null)
            return ExitCode.Success;
        Complain(failure);
        return ExitCode.NotConverged;
    }

    /// <summary>Says if a list was cut short, and gives its exit code, from that of the finished jobs.</summary>
    public int Conclude(int exit, int finished, int total, string noun)
    {
        if (finished == total || EndsQuietly)
            return exit;
        string cause = Interrupt.IsByClosedPipe ? " by a closed pipe" : "";
        Complain($"The run was interrupted{cause} after {finished} of {Spelling.Count(total, noun)}; "
            + "only those are written.");
        return ExitCode.NotConverged;
    }

    /// <summary>Says that an interruption left no result, and gives the exit code.</summary>
    public int ConcludeWithoutResult()
    {
        if (EndsQuietly)
            return ExitCode.Success;
        Complain("The run was interrupted before it had a result.");
        NameMissing(Files.Outputs);
        return ExitCode.NotConverged;
    }

    public void NameMissing(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            string state = File.Exists(path) ? "is left as it was" : "is missing";
            Complain($"{Spelling.Quote(path)} {state}: the run was interrupted, and it was not written.");
        }
    }

    /// <summary>Runs work that calls its argument once for each of so many steps, from any thread.</summary>
    public void WithProgress(string? title, int steps, Action<Action> work)
    {
        if (IsAnimated && title is not null)
            StyledScreen.ShowBar(title, steps, work);
        else
            work(() => { });
    }

    /// <summary>Runs one solve. If that takes long enough to notice, its progress is shown.</summary>
    public T WithStatus<T>(Func<IProgress<Iteration>?, T> solve)
    {
        using var status = IsAnimated ? StatusLine.StartingNow(Error) : null;
        return solve(status);
    }

    public void Dispose()
    {
        Output.Flush();
        if (IsProcess)
            Interrupt.Dispose();
    }
}
