using System.Runtime.InteropServices;

namespace Hartree.Cli;

/// <summary>While it lives, Ctrl-C or SIGTERM cancels its token, so that work can be saved. A second one ends the program.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() =>
        registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM], kind => PosixSignalRegistration.Create(kind, Cancel));

    public CancellationToken Token => source.Token;

    // The source holds no timer or handle, and stays usable for a signal that is already on its way.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
