using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Cli.Commands;
using Hartree.Cli.Routing;

namespace Hartree.Cli.Help;

/// <summary>What may be typed next, read from the commands: an option's values are those of its help name.</summary>
internal static class Completions
{
    /// <summary>The first argument when a shell asks. The words so far follow, the last unfinished or empty.</summary>
    public const string Request = "__complete";

    /// <summary>The answer that leaves file names to the shell, which knows its quoting and what ~ means.</summary>
    public const string Files = ":files";

    private static IEnumerable<string> Elements =>
        Enumerable.Range(1, Element.Last).Select(z => new Element(z).Symbol);

    private static IEnumerable<string> BasisNames => BasisLibrary.All.Select(set => set.Name);

    private static IEnumerable<string> FittingNames => BasisLibrary.ForFitting.Select(set => set.Name);

    public static IEnumerable<string> For(string[] typed)
    {
        if (typed is [.., "--basis", var unsplit] && Unquote(unsplit).Split('=', 2) is [[_, ..] target, var set])
            return For([.. typed[..^1], set]).Select(word => word == Files ? word : $"{target}={word}");
        typed = WithoutTargets(typed);
        // Bash makes three words of --basis=cc, and other shells one.
        string[] words = [.. typed.SkipLast(1).Where(word => word != "=").Select(Unquote)];
        string last = typed is [.., not "=" and var unfinished] ? Unquote(unfinished) : "";
        if (last is ['-', ..] && last.Split('=', 2) is [var name, var value])
        {
            var values = Matching(Next([.. words, name], value), value);
            return values.Select(word => word == Files ? word : $"{name}={word}");
        }
        return Matching(Next(words, last), last);
    }

    // Bash splits --basis Pt=def2 at the sign, and completes what follows it as if it stood alone.
    private static string[] WithoutTargets(string[] typed)
    {
        for (int sign = 2; sign < typed.Length; sign++)
        {
            if (typed[..(sign + 1)] is not ([.., "--basis", not "=", "="] or [.., "--basis", "=", _, "="]))
                continue;
            string[] rest = sign + 1 < typed.Length ? typed[(sign + 1)..] : [""];
            return WithoutTargets([.. typed[..(sign - 1)], .. rest]);
        }
        return typed;
    }

    private static string Unquote(string word) => string.Concat(word.Where(c => c is not ('\\' or '"' or '\'')));

    private static IEnumerable<string> Matching(IEnumerable<string> words, string start) =>
        words.Where(word => word == Files || word.StartsWith(start, StringComparison.OrdinalIgnoreCase)).Distinct();

    private static IEnumerable<string> Next(string[] words, string last)
    {
        var commands = CommandLine.CreateAll();
        var names = commands.Select(c => c.Name);
        if (words is [])
        {
            if (last is ['-', ..])
                return ["--help", "--version"];
            var starts = last is [>= 'A' and <= 'Z', ..] ? Elements : names;
            return Matching(starts, last).DefaultIfEmpty(Files);
        }
        if (words is ["help"])
            return names;
        var first = FirstWord.Of(words);
        var command = commands.Single(c => c.Name == first.Command);
        Option? waiting = null;
        int arguments = 0;
        foreach (string word in first.Rest)
        {
            if (waiting is null && word is not ['-', ..])
                arguments++;
            var withValues = command.Options.Where(option => option is not Option<bool>);
            waiting = withValues.FirstOrDefault(option => option.Name == word || option.Aliases.Contains(word));
        }
        if (waiting is not null)
            return Values(waiting);
        var options = command.Options.Select(o => o.Name).Append("--help");
        var argument = command.Arguments.ElementAtOrDefault(arguments)
            ?? command.Arguments.LastOrDefault(a => a.Arity.MaximumNumberOfValues > 1);
        return last is ['-', ..] || argument is null ? options : Values(command, argument);
    }

    // A help name is a placeholder, as in "bohr", or alternatives, as in "spline|name|file" and "equal|w,w,...".
    private static IEnumerable<string> Values(Option option)
    {
        string[] parts = (option.HelpName ?? "").Split('|');
        return parts.SelectMany(part => part switch
        {
            "file" or "folder" => [Files],
            "name" when option.Name == "--basis" => BasisNames,
            "name" when option.Name == "--aux-basis" => FittingNames,
            _ => parts.Length > 1 && part.All(c => char.IsAsciiLetterLower(c) || c == '-') ? [part] : [],
        });
    }

    private static IEnumerable<string> Values(Command command, Argument argument) => argument.Name switch
    {
        "species" or "elements" => Elements,
        "name" when command is BasisCommand => [.. BasisNames, .. FittingNames, Files],
        var name when name.Contains('|') => name.Split('|'),
        _ => [Files],
    };
}
