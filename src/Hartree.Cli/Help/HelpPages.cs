using System.CommandLine;
using Hartree.Cli.Commands;

namespace Hartree.Cli.Help;

/// <summary>What --help says of the program, and of each command.</summary>
internal static class HelpPages
{
    private const int CommandWidth = 12, OptionWidth = 24;

    private static readonly (string Heading, string[] Names)[] CommandGroups =
    [
        ("Atoms", ["atom", "terms", "local-energy"]),
        ("Molecules", ["mol", "basis"]),
        ("Many runs", ["batch", "slurm", "merge"]),
        ("The shell", ["completion"]),
        ("In place of older programs", ["bsr", "rhfin"]),
    ];

    public static IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("Fe", "the ground state of iron"),
        ("terms Pb --dirac", "lead's Dirac–Fock levels"),
        ("Ne --form-factors 0..2:0.1", "X-ray form factors"),
        ("water.xyz --basis cc-pVDZ", "a molecule"),
        ("water.xyz --basis 6-31G --optimize --frequencies", "its shape and modes"),
        ("batch jobs.txt --out results.csv", "many runs, as a table"),
    ];

    public static void OfProgram(HartreeCommand[] commands, HelpLayout page)
    {
        page.Examples(Examples);
        page.Text(
            "Hartree–Fock for atoms and molecules, with every result checked.",
            "Usage: hartree <command> [options]. 'atom' and 'mol' may be left out.");
        foreach (var (heading, names) in CommandGroups)
        {
            var rows = names.Select(name => (name, commands.Single(c => c.Name == name).Description ?? ""));
            page.List(heading, rows, CommandWidth);
        }
        page.Text(
            "'hartree <command> --help' has a command's examples and options.",
            "'hartree --version' has the version and the width of the vector instructions.");
    }

    public static void Of(HartreeCommand command, HelpLayout page)
    {
        page.Examples(command.Examples);
        string[] usage = ["hartree", command.Name, .. command.Arguments.Select(Usage), "[options]"];
        page.Text($"{command.Description}.", $"Usage: {string.Join(' ', usage)}");
        if (command.Arguments.Count > 0)
            page.List("Arguments", command.Arguments.Select(a => ($"<{a.Name}>", a.Description ?? "")), OptionWidth);
        foreach (var (heading, options) in OptionGroups.Of(command))
            page.List(heading, options.Select(option => (Label(option), option.Description ?? "")), OptionWidth);
    }

    private static string Usage(Argument argument)
    {
        string word = $"<{argument.Name}>{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}";
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{word}]" : word;
    }

    private static string Label(Option option) =>
        option is Option<bool> ? option.Name : $"{option.Name} <{option.HelpName}>";
}
