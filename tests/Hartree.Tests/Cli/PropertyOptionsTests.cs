using System.CommandLine;
using Hartree.Atoms.Properties;
using Hartree.Cli.Options.Atomic;

namespace Hartree.Tests.Cli;

public class PropertyOptionsTests
{
    [Fact]
    public void OptionsBecomeARequest()
    {
        Assert.True(Read().IsEmpty);
        var request = Read("--spectrum", "3s,2p", "--dipoles", "--spectrum", "3S, 1s", "--slater-integrals");
        Assert.Equal(["3s", "2p", "1s"], request.Spectra);
        Assert.Equal((false, true, true), (request.Orbitals, request.SlaterIntegrals, request.Dipoles));
    }

    [Fact]
    public void AnEmptyListIsRefused() =>
        Assert.Contains("--spectrum", Assert.Throws<InputException>(() => Read("--spectrum", ",")).Message);

    private static PropertyRequest Read(params string[] words)
    {
        var command = new Command("atom");
        return new PropertyOptions(command).Read(command.Parse(words));
    }
}
