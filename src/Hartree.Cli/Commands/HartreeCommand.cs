using System.CommandLine;
using System.CommandLine.Parsing;
using Hartree.Cli.Options;
using Hartree.Cli.Running;

namespace Hartree.Cli.Commands;

/// <summary>What all commands share: examples, --json, --threads, and options whose errors quote the text.</summary>
internal abstract class HartreeCommand : Command
{
    protected const string VerboseName = "--verbose";

    private readonly Option<bool> json =
        new("--json") { Description = "Print JSON and nothing else, one line per result" };

    private readonly Option<string> threads =
        new("--threads") { Description = "Threads to use [default: all cores]", HelpName = "N" };

    protected HartreeCommand(string name, string description)
        : base(name, description)
    {
    }

    /// <summary>Each line is as typed after the program's name.</summary>
    public abstract IEnumerable<(string Line, string Purpose)> Examples { get; }

    public abstract int Run(ParseResult parsed, Terminal terminal);

    /// <summary>Names the files of the command line. A command adds others when it learns of them.</summary>
    public virtual void DeclareFiles(ParseResult parsed, FileGuard guard) => guard.Declare(parsed);

    /// <summary>Throws for the first thing that the parser could not place.</summary>
    public void Validate(ParseResult parsed)
    {
        // The parser hands an unknown option to an argument, if one has room for it.
        // A Select after SelectMany would start the runtime's type loader, which slows a short run.
        var words = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value).Concat(parsed.UnmatchedTokens);
        if (words.FirstOrDefault(w => w is ['-', '-' or (>= 'A' and <= 'z'), ..]) is { } unknown)
        {
            string? nearest = NearestOption(unknown);
            throw new InputException($"Unknown option {Spelling.Quote(unknown)}. "
                + (nearest is null ? $"See 'hartree {Name} --help'." : $"Did you mean '{nearest}'?"));
        }
        if (parsed.Errors is [var error, ..])
            throw new InputException($"{error.Message} See 'hartree {Name} --help'.");
        _ = Threads(parsed);
    }

    /// <summary>--json and --threads.</summary>
    protected void AddSharedOptions()
    {
        Options.Add(json);
        Options.Add(threads);
    }

    protected Option<bool> AddVerbose() =>
        this.Flag(VerboseName, "Also show the iterations, which otherwise come only with a failure");

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    protected int Threads(ParseResult parsed) => parsed.Count(threads, least: 1) ?? Environment.ProcessorCount;

    // By spelling, or else one name that starts with the other.
    private string? NearestOption(string unknown)
    {
        string[] names = [.. Options.Select(option => option.Name)];
        string typed = "--" + unknown.TrimStart('-').Split('=')[0];
        bool SharesStart(string name) =>
            name.StartsWith(unknown, StringComparison.Ordinal) || unknown.StartsWith(name, StringComparison.Ordinal);
        return Spelling.Nearest(typed, names) ?? (unknown.Length > 3 ? Array.Find(names, SharesStart) : null);
    }
}
