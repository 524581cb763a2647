using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>
/// Makes a scratch folder the current one for one test. All threads share that setting, so a class that uses this joins
/// <see cref="ChangesCurrentFolder"/>.
/// </summary>
internal sealed class CurrentFolder : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string before = Environment.CurrentDirectory;

    public CurrentFolder() => Environment.CurrentDirectory = folder.Root;

    public IEnumerable<string> Names => folder.Names;

    public string this[string name] => folder[name];

    public void Dispose()
    {
        Environment.CurrentDirectory = before;
        folder.Dispose();
    }
}

/// <summary>The tests that use a <see cref="CurrentFolder"/>. Nothing else runs beside them.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class ChangesCurrentFolder;
