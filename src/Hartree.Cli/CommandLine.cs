using System.CommandLine;
using System.CommandLine.Help;
using System.Numerics;
using System.Runtime.InteropServices;
using Hartree.Chemistry;
using Hartree.Cli.Commands;
using Hartree.Cli.Help;
using Hartree.Cli.Routing;
using Hartree.Cli.Running;
using Hartree.Molecules.Model;

namespace Hartree.Cli;

/// <summary>Picks the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    // A command is built only when it is named, since start-up is most of a short run.
    private static readonly (string Name, Func<HartreeCommand> Create)[] Commands =
    [
        ("atom", () => new AtomCommand()),
        ("mol", () => new MoleculeCommand()),
        ("terms", () => new TermsCommand()),
        ("basis", () => new BasisCommand()),
        ("local-energy", () => new LocalEnergyCommand()),
        ("rhfin", () => new RhfinCommand()),
        ("bsr", () => new BsrCommand()),
        ("batch", () => new BatchCommand()),
        ("slurm", () => new SlurmCommand()),
        ("merge", () => new MergeCommand()),
        ("completion", () => new CompletionCommand()),
    ];

    public static HartreeCommand[] CreateAll() => [.. Commands.Select(c => c.Create())];

    /// <summary>The command that a word names in any letter case, if any.</summary>
    public static string? NameOf(string word) =>
        Array.Find(Commands, c => c.Name.Equals(word, StringComparison.OrdinalIgnoreCase)).Name;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal);
        }
        catch (EndOfDryRunException)
        {
            return ExitCode.Success;
        }
        catch (Exception exception)
        {
            var cause = exception is AggregateException { InnerException: { } inner } ? inner : exception;
            if (cause is OperationCanceledException && terminal.Interrupt.IsRequested)
                return terminal.ConcludeWithoutResult();
            if (cause.GetBaseException() is OutOfMemoryException)
            {
                terminal.Complain($"The memory ran out; this process may use {ProcessMemory.Available() >> 20} MiB. "
                    + "Allow it more, or use fewer --threads; for a molecule, try --integrals direct.");
                return ExitCode.BadInput;
            }
            if (cause is InputException or IOException)
            {
                terminal.Complain(cause.Message);
                return ExitCode.BadInput;
            }
            terminal.Complain($"internal fault; please report it with your command.\n{cause}");
            return ExitCode.Fault;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        if (args is [Completions.Request, .. var typed])
        {
            terminal.Output.Write(string.Concat(Completions.For(typed).Select(word => word + '\n')));
            return ExitCode.Success;
        }
        if (args is ["help", var topic])
            args = [topic, "--help"];
        if (args.Contains("--version"))
        {
            ShowVersion(terminal.Output);
            return ExitCode.Success;
        }
        if (args is [] or ["help" or "--help" or "-h" or "-?"])
        {
            HelpPages.OfProgram(CreateAll(), new(args is [] ? terminal.Error : terminal.Output, terminal.Width));
            return args is [] ? ExitCode.BadInput : ExitCode.Success;
        }
        var first = FirstWord.Of(args);
        if (first is { IsImplied: true, Command: FirstWord.AtomCommand })
            RefuseMistypedCommand(args[0]);
        var command = Array.Find(Commands, c => c.Name == first.Command).Create();
        var parsed = Parse(command, first.Rest);
        if (parsed.Action is HelpAction)
        {
            HelpPages.Of(command, new(terminal.Output, terminal.Width));
            return ExitCode.Success;
        }
        if (first is { IsImplied: true, Command: FirstWord.MoleculeCommand, HasGeometryExtension: false })
            MisplacedFile.Refuse(first.Text);
        command.Validate(parsed);
        terminal.Interrupt.Listen(lastWords: () => terminal.ConcludeWithoutResult());
        command.DeclareFiles(parsed, terminal.Files);
        return command.Run(parsed, terminal);
    }

    private static ParseResult Parse(HartreeCommand command, string[] words)
    {
        var root = new Command("hartree") { command };
        // This option loads its text by reflection, which takes as long as solving iron.
        if (Array.Exists(words, word => word is "--help" or "-h" or "-?" or "/h" or "/?"))
            root.Options.Add(new HelpOption { Recursive = true });
        return root.Parse([command.Name, .. words], new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static void ShowVersion(TextWriter writer)
    {
        writer.WriteLine($"hartree {typeof(CommandLine).Assembly.GetName().Version?.ToString(3)}");
        writer.WriteLine($"{RuntimeInformation.RuntimeIdentifier}, {64 * Vector<double>.Count}-bit vectors");
        if (WideImage.Describe() is { } wide)
            writer.WriteLine(wide);
    }

    private static void RefuseMistypedCommand(string word)
    {
        if (word.Length <= 2 || Element.TryParse(word, out _))
            return;
        if (Spelling.Nearest(word, Commands.Select(c => c.Name)) is { } nearest)
            throw new InputException($"Unknown command {Spelling.Quote(word)}. Did you mean '{nearest}'?");
    }
}
