using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports;

/// <summary>The history of a solve. A report has it with --verbose, or if the solve failed.</summary>
internal static class IterationTable
{
    public static Table Of(IReadOnlyList<Iteration> history)
    {
        string[] Row(Iteration step, int i)
        {
            string change = i == 0 ? "" : Scientific(step.Energy - history[i - 1].Energy, 1);
            return [Short(i), Fixed(step.Energy, 10), change, Scientific(step.Error, 1), step.Method];
        }
        Column[] columns = [new("Iteration"), new("energy/hartree"), new("change"), new("error"), Column.Text("step")];
        return new Table(columns, [.. history.Select(Row)]);
    }
}
