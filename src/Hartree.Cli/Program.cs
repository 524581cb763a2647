using Hartree.Cli;
using Hartree.Cli.Commands;
using Hartree.Cli.Routing;
using Hartree.Cli.Running;

string[] words = BsrCommand.IsCalledByLink() ? ["bsr", .. args] : args;
if (MolecularWork.IsIn(words))
    WideImage.TakeOver();

try
{
    using var terminal = Terminal.Open();
    return CommandLine.Run(words, terminal);
}
catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"hartree: cannot write to standard output: {exception.Message}");
    return ExitCode.BadInput;
}
