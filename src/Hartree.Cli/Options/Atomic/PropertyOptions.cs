using System.CommandLine;
using Hartree.Atoms.Properties;

namespace Hartree.Cli.Options.Atomic;

/// <summary>
/// The options that ask for more of a solved atom. <see cref="PropertyRequest.Validate"/> checks them against
/// it before the solve.
/// </summary>
internal sealed class PropertyOptions(Command command)
{
    private readonly Option<bool> orbitals = command.Flag(
        "--properties",
        "Show each orbital's properties (cusp, spin-orbit parameter, moments), "
        + "the core energy and the relativistic shift");
    private readonly Option<bool> integrals = command.Flag(
        "--slater-integrals", "List F^k and G^k with their coefficients in the energy");
    private readonly Option<string[]> spectra = command.Repeatable(
        "--spectrum", "orbital,...", "All levels of an orbital's Fock operator: Rydberg series and pseudostates");
    private readonly Option<bool> dipoles = command.Flag(
        "--dipoles", "Oscillator strengths of one electron outside closed subshells");
    private readonly Option<bool> localEnergy = command.Flag(
        "--local-energy",
        "Show where the wavefunction is wrong; for tables and plots of that, see 'hartree local-energy'");

    public bool WantsLocalEnergy(ParseResult parsed) => parsed.GetValue(localEnergy);

    public PropertyRequest Read(ParseResult parsed) => new()
    {
        Orbitals = parsed.GetValue(orbitals),
        SlaterIntegrals = parsed.GetValue(integrals),
        Spectra = [.. (parsed.GetValue(spectra) ?? []).SelectMany(Labels).Distinct(StringComparer.OrdinalIgnoreCase)],
        Dipoles = parsed.GetValue(dipoles),
    };

    private string[] Labels(string list) => OptionValues.Split(list) is [_, ..] labels
        ? labels
        : throw OptionValues.Error(spectra, list, "orbitals such as 3s,3p");
}
