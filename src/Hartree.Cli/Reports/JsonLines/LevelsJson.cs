using Hartree.Atoms;
using Hartree.Chemistry;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// All the levels of J of a configuration as JSON.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class LevelsJson(TermLevels levels)
{
    public string Species => levels.Average.Atom.Species.ToString();

    public double NuclearCharge => levels.Average.Atom.NuclearCharge;

    public string Configuration => levels.Configuration.ToString();

    public string Parity => levels.Parity;

    public DiracJson? Dirac => levels.Average.Atom.Dirac is { } dirac ? new(dirac) : null;

    public bool Optimised => levels.IsOptimised;

    public bool Converged => levels.Converged;

    public double AverageEnergy => levels.Average.Energy;

    public IEnumerable<JLevelJson> Levels => levels.Levels.Select(level => new JLevelJson(levels, level));

    public IReadOnlyList<string> Failures => levels.Failures;

    public IReadOnlyList<string> Warnings => levels.Warnings;

    public IReadOnlyList<string> Notes => levels.Notes;
}

internal sealed class JLevelJson(TermLevels levels, TermLevel level)
{
    public double J => level.J.GetValueOrDefault();

    public string Parity => levels.Parity;

    public string Term => level.Term;

    public int Root => level.Root + 1;

    public int Degeneracy => level.Degeneracy;

    public double Energy => level.Energy;

    public double ExcitationWavenumber => levels.Excitation(level.Energy) * Units.WavenumbersPerHartree;

    public double ExcitationEv => levels.Excitation(level.Energy) * Units.ElectronVoltsPerHartree;

    public double? LandeG => level.LandeFactor;

    public bool Converged => level.Failure is null;

    public IEnumerable<LsShareJson> Composition =>
        level.Parts.Select(part => new LsShareJson(part.Component.Term.ToString(), part.Component.Name, part.Share));
}

internal sealed record LsShareJson(string Term, string Coupling, double Share);
