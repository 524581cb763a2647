using System.CommandLine;
using Hartree.Molecules;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The options that ask for frequencies, and give the state of the gas.</summary>
internal sealed class VibrationOptions(Command command)
{
    private readonly Option<bool> frequencies = command.Flag(
        "--frequencies", "Also find the harmonic vibrations, their infrared intensities, and the thermochemistry");
    private readonly Option<bool> noFrequencies = command.Flag(
        "--no-frequencies", "Leave out those that an input file or an unfinished state asks for");
    private readonly Option<string> temperature = command.Text(
        "--temperature", "kelvin", "For the thermochemistry [default: 298.15]");
    private readonly Option<string> pressure = command.Text(
        "--pressure", "pascal", "For the thermochemistry [default: 101325]");

    /// <summary>Null unless the command line or the input file asks for frequencies. A scan has none.</summary>
    public FrequencyOptions? Read(ParseResult parsed, MoleculeInput input, ScanRange? scan)
    {
        if (parsed.GetValue(frequencies) && parsed.GetValue(noFrequencies))
            throw new InputException("--no-frequencies contradicts --frequencies; expected only one.");
        if (scan is not null)
        {
            parsed.Refuse("one geometry, not with --scan", frequencies, temperature, pressure);
            return null;
        }
        if (!parsed.GetValue(frequencies) && !FileAsks(parsed, input))
        {
            parsed.Refuse("--frequencies", temperature, pressure);
            return null;
        }
        var usual = GasOf(input.Resumed);
        var job = input.Job;
        var state = new FrequencyOptions
        {
            Temperature = parsed.Number(temperature) ?? job.Temperature ?? usual.Temperature,
            Pressure = parsed.Number(pressure) ?? job.Pressure ?? usual.Pressure,
        };
        state.Validate(input.Molecule);
        return state;
    }

    /// <summary>What the file asks for in vain, in a run that gives no frequencies.</summary>
    public IEnumerable<string> Unused(ParseResult parsed, MoleculeInput input)
    {
        if (parsed.GetValue(noFrequencies))
            yield break;
        if (FileAsks(parsed, input))
            yield return "The file asks for frequencies, which a scan does not give.";
        else if (input.Job.Temperature is not null || input.Job.Pressure is not null)
            yield return "The file's temperature and pressure are not used, since no frequencies are asked for.";
    }

    private static FrequencyOptions GasOf(MoleculeResult? saved) => saved?.Thermochemistry is { } gas
        ? new() { Temperature = gas.Temperature, Pressure = gas.Pressure }
        : saved?.Options.Frequencies ?? new();

    private bool FileAsks(ParseResult parsed, MoleculeInput input) => !parsed.GetValue(noFrequencies)
        && (input.Job.WantsFrequencies || input.Resumed is { Converged: false, Options.Frequencies: not null });
}
