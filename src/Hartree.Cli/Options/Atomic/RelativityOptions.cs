using System.CommandLine;
using Hartree.Atoms;
using Hartree.Chemistry;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options of Dirac–Fock.</summary>
internal sealed class RelativityOptions(Command command)
{
    private readonly Option<bool> dirac = command.Flag(
        "--dirac", "Solve the Dirac–Coulomb equations. 6p- is then j = 1/2, and 6p+ is j = 3/2");
    private readonly Option<string> nucleus = command.Text(
        "--nucleus", "fermi|gauss|uniform|point", "With --dirac, the shape of the nucleus [default: fermi]");
    private readonly Option<string> radius = command.Text(
        "--nuclear-radius", "fm", "With --dirac, the rms charge radius [default: that of the isotope]");
    private readonly Option<string> massNumber = command.Text(
        "--mass-number", "A", "With --dirac, the isotope whose radius is taken [default: the main one]");
    private readonly Option<string> speedOfLight = command.Text(
        "--speed-of-light", "c", "With --dirac, in atomic units [default: 137.035999084]");
    private readonly Option<bool> breit = command.Flag(
        "--breit", "With --dirac, add the Breit interaction to first order");

    /// <summary>The atom in the theory that was asked for.</summary>
    public Atom Apply(Atom atom, ParseResult parsed)
    {
        if (parsed.GetValue(dirac))
            return atom.WithDirac(Read(parsed));
        Option[] dependent = [nucleus, radius, massNumber, speedOfLight, breit];
        if (Array.Find(dependent, option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new InputException($"{stray.Name} belongs to Dirac–Fock; add --dirac, or leave it out.");
        return atom;
    }

    private DiracOptions Read(ParseResult parsed) => new()
    {
        Nucleus = parsed.Choice(
            nucleus, ("fermi", NuclearShape.Fermi), ("gauss", NuclearShape.Gauss), ("uniform", NuclearShape.Uniform),
            ("point", NuclearShape.Point)),
        NuclearRadius = parsed.Number(radius),
        MassNumber = parsed.Count(massNumber),
        SpeedOfLight = parsed.Number(speedOfLight) ?? Units.SpeedOfLight,
        Breit = parsed.GetValue(breit),
    };
}
