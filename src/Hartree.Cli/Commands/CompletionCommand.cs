using System.CommandLine;
using Hartree.Cli.Help;
using Hartree.Cli.Running;

namespace Hartree.Cli.Commands;

/// <summary>Prints a script that asks the program at every Tab, so a saved copy serves later versions too.</summary>
internal sealed class CompletionCommand : HartreeCommand
{
    private const string Bash = $$"""
        _hartree() {
          local word current=$2
          COMPREPLY=()
          while IFS= read -r word; do
            if [[ $word == {{Completions.Files}} ]]; then
              while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "${current//\\/}")
            else
              COMPREPLY+=("$word")
            fi
          done < <("${1/#\~/$HOME}" {{Completions.Request}} "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$current" 2> /dev/null)
        }
        complete -o filenames -F _hartree hartree
        """;

    private const string Zsh = $$"""
        _hartree() {
          local -a found
          found=(${(f)"$(${~words[1]} {{Completions.Request}} "${(@)words[2,CURRENT-1]}" "$PREFIX" 2> /dev/null)"})
          compadd -M 'm:{a-zA-Z}={A-Za-z}' -- ${found:#{{Completions.Files}}}
          if (( ${found[(Ie){{Completions.Files}}]} )); then
            compset -P '--*='
            _files
          fi
          (( compstate[nmatches] > 0 ))
        }
        (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
        compdef _hartree hartree
        """;

    private const string Fish = $$"""
        function __hartree_complete
            set -l words (commandline -opc)
            set -l program $words[1]
            set -e words[1]
            set -l current (commandline -ct)
            for word in ($program {{Completions.Request}} $words "$current" 2> /dev/null)
                if test "$word" = {{Completions.Files}}
                    # A command that fish does not know takes files.
                    complete -C "__hartree_files $current"
                else
                    printf '%s\n' $word
                end
            end
        end
        complete -c hartree -f -a '(__hartree_complete)'
        """;

    private static readonly (string Shell, string Script)[] Scripts =
        [("bash", Bash), ("zsh", Zsh), ("fish", Fish)];

    private readonly Argument<string> shell =
        new(string.Join('|', Scripts.Select(s => s.Shell))) { Description = "Your shell" };

    public CompletionCommand()
        : base("completion", "Print the script with which a shell completes commands, options, bases and files")
    {
        Arguments.Add(shell);
    }

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("completion bash", "for ~/.bashrc: eval \"$(hartree completion bash)\""),
        ("completion zsh", "for ~/.zshrc: eval \"$(hartree completion zsh)\""),
        ("completion fish", "for config.fish: hartree completion fish | source"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string name = parsed.GetRequiredValue(shell);
        string known = shell.Name.Replace("|", ", ");
        string script = Array.Find(Scripts, s => s.Shell.Equals(name, StringComparison.OrdinalIgnoreCase)).Script
            ?? throw new InputException($"Unknown shell {Spelling.Quote(name)}: expected one of {known}.");
        terminal.Output.WriteLine(script.ReplaceLineEndings("\n"));
        return ExitCode.Success;
    }
}
