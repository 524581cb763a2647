using System.CommandLine;
using Hartree.Cli.Observables;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The option that asks for multiplet parameters.</summary>
internal sealed class MultipletOption(Command command)
{
    private readonly Option<bool> flag = command.Flag(
        "--multiplets", "F^k, G^k and zeta of the open subshells in eV and cm^-1, and their <r^2>, <r^4> and <r^6>");

    public Observable? Read(ParseResult parsed) => parsed.GetValue(flag) ? new Multiplets() : null;
}
