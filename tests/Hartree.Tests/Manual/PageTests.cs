using Hartree.Cli;

namespace Hartree.Tests.Manual;

/// <summary>What the manual says, as far as it can be checked without running it.</summary>
public class PageTests
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string name) => Assert.All(new Page(name).LocalLinks, link =>
    {
        string[] parts = link.Split('#');
        string target = parts[0] == "" ? name : Path.Join(Path.GetDirectoryName(name), parts[0]);
        Assert.True(Path.Exists(Path.Join(Page.Root, target)), $"There is no {target}.");
        if (parts is [_, var anchor])
            Assert.Contains(anchor, new Page(target).Anchors);
    });

    [Fact]
    public void ReadmeListsEveryPage() => Assert.Empty(Page.Docs.Except(new Page("README.md").LocalLinks));

    [Fact]
    public void IndexListsEveryExample() => Assert.Empty(
        Directory.GetFileSystemEntries(Path.Join(Page.Root, "examples")).Select(Path.GetFileName)
            .Except(["README.md", .. new Page("examples/README.md").LocalLinks.Select(link => link.Split('/')[0])]));

    [Fact]
    public void MentionedCommandsAndOptionsExist()
    {
        var commands = CommandLine.CreateAll();
        var allMentions = Page.Names.SelectMany(name => new Page(name).Mentions);
        string[] mentions = [.. allMentions.Where(line => line is not ['.' or '-', ..])];
        Assert.NotEmpty(mentions);
        Assert.All(mentions, mention =>
        {
            string[] words = mention.Split(' ');
            var command = char.IsUpper(mention[0]) ? commands[0] : Assert.Single(commands, c => c.Name == words[0]);
            var named = words.Where(word => word is ['-', '-', ..]);
            string[] known = ["--help", .. command.Options.Select(o => o.Name)];
            Assert.Empty(named.Except(known));
        });
    }

    [Fact]
    public void EveryOptionIsInTheManual()
    {
        string manual = string.Concat(Page.Docs.Select(name => new Page(name).Text));
        var options = CommandLine.CreateAll().SelectMany(c => c.Options);
        Assert.All(options, option => Assert.Matches($"{option.Name}[^a-z-]", manual));
    }

    [Fact]
    public void CSharpIsPartOfTheTour()
    {
        string tour = new Page("examples/csharp/Program.cs").Text;
        Assert.NotEmpty(new Page("docs/programming.md").CSharp);
        var paragraphs = Page.Names.SelectMany(name => new Page(name).CSharp).SelectMany(block => block.Split("\n\n"));
        var wholeLines = paragraphs.Select(paragraph => $"\n{paragraph.TrimEnd()}\n");
        Assert.All(wholeLines, lines => Assert.Contains(lines, tour, StringComparison.Ordinal));
    }

    [Fact]
    public void PackageReferenceHasThisVersion() => Assert.Contains(
        $"Version=\"[{typeof(InputException).Assembly.GetName().Version?.ToString(3)}]\"",
        new Page("docs/installation.md").Text,
        StringComparison.Ordinal);
}
