using System.CommandLine;
using Hartree.Cli.Observables;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that ask for photoionisation cross sections.</summary>
internal sealed class PhotoionizationOptions(Command command)
{
    private const string All = "all";

    private readonly Option<string> orbitals = command.Text(
        "--photoionization", "orbital,...|all", "Cross sections and asymmetry parameters; all also gives the total",
        "--photoionisation");
    private readonly Option<string> energies = command.Text(
        "--photon-energy", "eV,...", "For --photoionization, as in 21.2,40.8 or 30..200:5");

    public Observable? Read(ParseResult parsed)
    {
        if (parsed.GetValue(orbitals) is not { } text)
        {
            parsed.Refuse(orbitals.Name, energies);
            return null;
        }
        string[] labels = [.. OptionValues.Split(text).Distinct(StringComparer.OrdinalIgnoreCase)];
        bool isAll = labels.Contains(All, StringComparer.OrdinalIgnoreCase);
        if (labels.Length == 0 || (isAll && labels.Length > 1))
            throw OptionValues.Error(orbitals, text, $"subshells such as 3s,3p, or the one word {All}");
        double[] photons = ValueList.Of(parsed, energies)
            ?? throw new InputException($"{orbitals.Name} needs {energies.Name} in eV, as in 30..200:5.");
        if (photons.Min() <= 0)
            throw OptionValues.Error(energies, parsed.GetRequiredValue(energies), "energies above 0, in eV");
        return new CrossSections(isAll ? null : labels, photons);
    }
}
