using System.Diagnostics;
using Hartree.Cli.Reports.Molecular;
using Hartree.Molecules;
using Hartree.Molecules.Solving;
using static System.FormattableString;

namespace Hartree.Cli.Running;

/// <summary>
/// The latest iteration of a solve, rewritten in place; for a molecule also the stage, and the time left in it. A quick
/// solve shows nothing.
/// </summary>
/// <param name="terminal">Where it is shown.</param>
/// <param name="clock">The seconds since the solve began.</param>
internal sealed class StatusLine(TextWriter terminal, Func<double> clock)
    : IProgress<Iteration>, IMoleculeWatcher, IDisposable
{
    private const string Wipe = "\r\e[K";

    // A line that wrapped could not be wiped, so a narrow terminal is told to cut it.
    private const string NoWrap = "\e[?7l", Wrap = "\e[?7h";

    // In seconds.
    private const double Interval = 0.1;

    private readonly Lock gate = new();
    private TimeLeft timeLeft = new(0);
    private Stage? stage;
    private Iteration? iteration;
    private double lastShown;

    public static StatusLine StartingNow(TextWriter terminal)
    {
        long start = Stopwatch.GetTimestamp();
        return new StatusLine(terminal, () => Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public void Report(Iteration value)
    {
        lock (gate)
        {
            iteration = value;
            timeLeft.EndPass();
            Show(clock());
        }
    }

    public void Begin(Stage next)
    {
        lock (gate)
        {
            stage = next;
            timeLeft = new TimeLeft(clock());
            Show(clock());
        }
    }

    public void Advance(int done, double left)
    {
        lock (gate)
        {
            timeLeft.Advance(clock(), done, left);
            // An iteration is shown when its energy follows.
            if (stage != Stage.Iterations)
                Show(clock());
        }
    }

    public void Pass(string work, double share)
    {
        lock (gate)
        {
            double now = clock();
            timeLeft.Pass(now, work, share);
            Show(now);
        }
    }

    /// <summary>Each step keeps a line of its own.</summary>
    public void EndStep(int number, OptimizationStep step)
    {
        lock (gate)
        {
            string state = Invariant($"E = {step.Energy:F8}, largest force {step.LargestForce:0.0e+0}");
            string line = Invariant($"{clock(),5:0.0} s  step {number,-3} {state}  {StructureReport.Remark(step)}");
            terminal.WriteLine(Wipe + line.TrimEnd());
        }
    }

    public void Dispose()
    {
        if (lastShown > 0)
            terminal.Write(Wipe);
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => Invariant($"{Math.Ceiling(seconds)} s"),
        < 6000 => Invariant($"{seconds / 60:0} min"),
        _ => Invariant($"{seconds / 3600:0.0} h"),
    };

    private void Show(double now)
    {
        if (now - lastShown < Interval)
            return;
        lastShown = now;
        string state = string.Join(": ", new[] { Place(), Detail(now) }.OfType<string>());
        string left = stage is not null && timeLeft.At(now) is > 0 and var time ? $"; ~{Duration(time)} left" : "";
        terminal.Write(Invariant($"{Wipe}{NoWrap}{now,5:0.0} s  {state}{left}{Wrap}"));
    }

    private string? Place() => stage switch
    {
        null => iteration?.Method,
        Stage.SetUp => "set-up",
        Stage.Guess => "guess",
        Stage.Gradient => "gradient",
        Stage.Polarizability => "polarisability",
        Stage.Frequencies => $"frequencies, gradient {timeLeft.StepsDone + 1}",
        Stage.Iterations => $"iteration {iteration?.Number ?? 0}",
        Stage.Anchors => $"anchoring, iteration {iteration?.Number ?? 0}",
        Stage.Stability => $"stability, product {timeLeft.StepsDone + 1}",
        Stage.Search => $"search, start {timeLeft.StepsDone + 1}",
        _ => $"test against UHF, product {timeLeft.StepsDone + 1}",
    };

    private string? Detail(double now)
    {
        if (timeLeft.LongPass(now) is var (work, share))
            return Invariant($"{work} {100 * share:0}%");
        if (stage is Stage.Stability or Stage.UhfTest or Stage.Frequencies || iteration is not { } latest)
            return null;
        return Invariant($"E = {latest.Energy:F8}, error {latest.Error:0.0e+0}");
    }
}
