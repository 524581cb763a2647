using Hartree.Cli;
using Hartree.Cli.Help;

namespace Hartree.Tests.Cli;

public class HelpTests
{
    public static TheoryData<string> Commands => [.. CommandLine.CreateAll().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EveryOptionIsInOneGroup(string name)
    {
        var command = CommandLine.CreateAll().Single(c => c.Name == name);
        var grouped = OptionGroups.Of(command).SelectMany(group => group.Options).Select(option => option.Name);
        Assert.Equal(command.Options.Where(o => !o.Hidden).Select(o => o.Name).Order(), grouped.Order());
        Assert.InRange(command.Examples.Count(), 1, 6);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(100)]
    [InlineData(120)]
    public void NoLineIsWiderThanTheScreen(int width)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var commands = CommandLine.CreateAll();
        HelpPages.OfProgram(commands, new(text, width));
        Array.ForEach(commands, command => HelpPages.Of(command, new(text, width)));
        Assert.All(text.ToString().Split('\n'), line => Assert.True(line.Length <= width, line));
    }

    [Fact]
    public void TheProgramShowsSixExamplesAndEveryCommand()
    {
        string[] lines = Run.Of("--help").Output.ReplaceLineEndings("\n").Split('\n');
        Assert.Equal(6, lines.Count(line => line.StartsWith("  hartree ", StringComparison.Ordinal)));
        Assert.All(CommandLine.CreateAll(), command =>
            Assert.Single(lines, line => line.StartsWith($"  {command.Name} ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("atom")]
    [InlineData("mol")]
    public void AnOptionHasOneSpellingAndTheOlderSolversComeLast(string name)
    {
        string help = Run.Of(name, "--help").Output;
        Assert.DoesNotContain("--polaris", help);
        Assert.Matches(@"(?s)--threads.*older solvers:.*--damping", help);
    }
}
