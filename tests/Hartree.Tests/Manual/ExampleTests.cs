using System.Reflection;
using System.Text.RegularExpressions;
using Hartree.Cli;
using Hartree.Cli.Batch;
using Hartree.Cli.Help;
using Hartree.Tests.Cli;

namespace Hartree.Tests.Manual;

/// <summary>Runs what the manual, the help and the examples show.</summary>
[Collection(typeof(ChangesCurrentFolder))]
public sealed partial class ExampleTests : IDisposable
{
    /// <summary>Patterns for the lines that cannot run here.</summary>
    private static readonly (string Pattern, string Reason)[] NotRun =
    [
        ("^slurm(?!.* --write-only)", "It would submit a job; .ci/slurm runs it on a Slurm of its own."),
        ("^merge many.txt", "It needs the results of that job."),
    ];

    private readonly Desk desk = new();

    public static TheoryData<string> Pages =>
        [.. Page.Names.Where(name => !TutorialTests.IsTutorial(name) && new Page(name).Commands.Any())];

    public static TheoryData<string> Commands => [.. CommandLine.CreateAll().Select(command => command.Name)];

    public void Dispose() => desk.Dispose();

    [Theory]
    [MemberData(nameof(Pages))]
    public void CommandsOfAPageRunInOrder(string name) => RunAll(new Page(name).Commands);

    [Theory]
    [MemberData(nameof(Commands))]
    public void HelpOpensWithExamplesThatRun(string name)
    {
        var examples = CommandLine.CreateAll().Single(command => command.Name == name).Examples;
        string[] lines = [.. examples.Select(example => example.Line)];
        string help = Run.Of(name, "--help").Output.ReplaceLineEndings("\n");
        Assert.StartsWith($"Examples:\n  hartree {lines[0]}", help, StringComparison.Ordinal);
        ProvideInputs(name);
        RunAll(lines);
    }

    [Fact]
    public void ExamplesOfTheProgramRun()
    {
        ProvideInputs("");
        RunAll(HelpPages.Examples.Select(example => example.Line));
    }

    [Theory]
    [InlineData("README.md", "Fe")]
    [InlineData("docs/molecules.md", "mol examples/water.xyz --basis cc-pVDZ")]
    public void QuotedEnergyIsPrinted(string name, string line)
    {
        string quoted = QuotedEnergy().Match(new Page(name).Text).Groups[1].Value;
        Assert.NotEmpty(quoted);
        Assert.Contains(quoted, Run.Of(Words(line)).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void PythonScriptGivesTheIonisationEnergyOfHelium()
    {
        // The limit of He is -2.861679996 with an orbital energy of -0.917956, and He+ has -2.
        var run = desk.Start("python3", "examples/ionisation.py");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"\nHe +23\.448 +24\.979\n(.+\n){7}Ne ", run.Output);
    }

    [Fact]
    public void TourOfTheLibraryRuns()
    {
        var console = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            Assembly.Load("Tour").EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Console.SetOut(console);
        }
        string[] expected =
        [
            "-1262.443665", "3s-3p: f = 0.98", "He exponent: 1.6875", "Water: -76.026799, stable: True", "<S2> = 0.75",
            "read back: -1262.443665", "bound", "4S",
        ];
        Assert.All(expected, text => Assert.Contains(text, output.ToString(), StringComparison.Ordinal));
    }

    private static void RunAll(IEnumerable<string> lines)
    {
        foreach (string line in lines.Where(line => !NotRun.Any(skip => Regex.IsMatch(line, skip.Pattern))))
        {
            var run = Run.Of(Words(line));
            Assert.True(run.ExitCode == 0, $"hartree {line}\nExit code {run.ExitCode}: {run.Error}");
        }
    }

    // The help speaks of the user's own files.
    private static void ProvideInputs(string command)
    {
        (string Example, string Name)[] copies =
        [
            ("water.xyz", "water.xyz"), ("hydrogen.gbs", "my.gbs"), ("be-clementi.dat", "be.dat"),
            ("helium.dat", "RHFIN.DAT"), ("helium.dat", "neon.dat"),
        ];
        foreach (var (example, name) in copies)
            File.Copy(Path.Join("examples", example), name);
        File.WriteAllText("jobs.txt", "H\nHe\n");
        Directory.CreateDirectory("jobs.txt.slurm");
        RunAll(command switch
        {
            "merge" =>
            [
                "batch jobs.txt --out jobs.txt.slurm/shard-1.jsonl",
                "batch jobs.txt --shard 1/2 --out part1.jsonl", "batch jobs.txt --shard 2/2 --out part2.jsonl",
            ],
            "local-energy" =>
                ["Fe --out fe.json", "Ne --basis slater --out slater.json --out ne.sto", "Ne --out spline.json"],
            _ => [],
        });
    }

    private static string[] Words(string line) =>
        ShellWords.Split(line).Words ?? throw new FormatException($"An open quote: {line}");

    [GeneratedRegex(@"E = (-[\d.]+) hartree")]
    private static partial Regex QuotedEnergy();
}
