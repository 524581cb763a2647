using System.Globalization;
using Hartree.Cli.Batch;
using Hartree.Tests.Cli;

namespace Hartree.Tests.Manual;

/// <summary>Runs the tutorials' commands, and finds each line that they quote in the output of the last.</summary>
[Collection(typeof(ChangesCurrentFolder))]
public sealed class TutorialTests : IDisposable
{
    private const string Prompt = "    hartree ";

    // A search ends at a slightly different point on each kind of processor.
    private const double LastDigits = 9;

    private readonly Desk desk = new();

    public static TheoryData<string> Tutorials => [.. Page.Docs.Where(IsTutorial)];

    public static bool IsTutorial(string name) => name.StartsWith("docs/tutorial", StringComparison.Ordinal);

    public void Dispose() => desk.Dispose();

    [Theory]
    [MemberData(nameof(Tutorials))]
    public void QuotedOutputIsPrinted(string name)
    {
        string[] printed = [];
        bool isQuoting = false;
        int quoted = 0;
        foreach (string line in new Page(name).Text.Split('\n'))
        {
            if (line.StartsWith("```", StringComparison.Ordinal))
            {
                isQuoting = !isQuoting;
            }
            else if (line.StartsWith(Prompt, StringComparison.Ordinal))
            {
                var run = Run.Of(ShellWords.Split(line[Prompt.Length..]).Words ?? []);
                Assert.Equal((0, ""), (run.ExitCode, run.Error));
                printed = run.Output.Split('\n');
            }
            else if (isQuoting && line.Length > 0)
            {
                Assert.True(Array.Exists(printed, own => Opens(line, own)), $"Not printed: {line}");
                quoted++;
            }
        }
        Assert.InRange(quoted, 10, 100);
    }

    private static bool Opens(string quote, string line)
    {
        string[] expected = quote.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] actual = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return actual.Length >= expected.Length && expected.Zip(actual, Agree).All(agrees => agrees);
    }

    private static bool Agree(string quoted, string printed)
    {
        int point = quoted.IndexOf('.', StringComparison.Ordinal);
        if (point < 0 || !double.TryParse(quoted, CultureInfo.InvariantCulture, out double expected))
            return quoted == printed;
        double unit = Math.Pow(10, point + 1 - quoted.Length);
        return double.TryParse(printed, CultureInfo.InvariantCulture, out double actual)
            && Math.Abs(actual - expected) <= LastDigits * unit;
    }
}
