using System.CommandLine;
using Hartree.Atoms.Properties;
using Hartree.Cli.Observables;
using Hartree.Cli.Reports;

namespace Hartree.Cli.Options.Atomic;

/// <summary>--form-factors.</summary>
internal sealed class FormFactorOption(Command command)
{
    private readonly Option<string> option = command.Text(
        "--form-factors", "s,...",
        "X-ray, electron and magnetic form factors at sin(theta)/lambda per angstrom, as in 0.2,0.5 or 0..2:0.05");

    public Observable? Read(ParseResult parsed)
    {
        if (ValueList.Of(parsed, option) is not { } values)
            return null;
        if (values.All(s => s is >= 0 and <= FormFactor.GreatestS))
            return new FormFactors(values);
        string expected = $"values from 0 to {Digits.Short(FormFactor.GreatestS)} per angstrom";
        throw OptionValues.Error(option, parsed.GetRequiredValue(option), expected);
    }
}

/// <summary>--fit-gaussians.</summary>
internal sealed class GaussianFitOption(Command command)
{
    private readonly Option<bool> option = command.Flag(
        "--fit-gaussians", "Fit the form factors with Gaussians, in the forms of the International Tables");

    public Observable? Read(ParseResult parsed) => parsed.GetValue(option) ? new GaussianFits() : null;
}
