using System.Text.Json.Serialization;
using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Cli.Observables;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// A solved atom as JSON, which docs/reference.md describes.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class AtomJson(AtomProperties properties, Observations? observations = null)
{
    private readonly AtomResult result = properties.Result;

    public string Species => result.Atom.Species.ToString();

    public double NuclearCharge => result.Atom.NuclearCharge;

    public int Electrons => result.Atom.Species.Electrons;

    public string Configuration => result.Atom.Configuration;

    public string ConfigurationSource => result.Atom.Origin switch
    {
        StateOrigin.Observed => "observed",
        StateOrigin.Rule => "rule",
        _ => "given",
    };

    public string Term => result.Atom.Term;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DiracJson? Dirac => result.Atom.Dirac is { } dirac ? new(dirac) : null;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WatsonSphere? Watson => result.Options.Watson;

    public bool Converged => result.Converged;

    public string? Failure => result.Failure;

    public int Iterations => result.Iterations;

    public AtomEnergyJson Energy => new(result);

    public double VirialRatio => result.VirialRatio;

    public int BasisFunctions => result.BasisFunctions;

    public string Basis => result.Basis.Description;

    public double? LimitEnergy => result.LimitEnergy;

    public IEnumerable<AtomicOrbitalJson> Orbitals => properties.Orbitals.Select(o => new AtomicOrbitalJson(o));

    public double CoreEnergy => properties.CoreEnergy;

    public double RelativisticShift => properties.RelativisticShift;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<SlaterTermJson>? SlaterIntegrals =>
        properties.Request.SlaterIntegrals ? properties.SlaterIntegrals.Select(t => new SlaterTermJson(t)) : null;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<SpectrumJson>? Spectra =>
        properties.Request.Spectra.Count > 0 ? properties.Spectra.Select(s => new SpectrumJson(s)) : null;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DipolesJson? Dipoles => properties.Dipoles is { } dipoles ? new(dipoles) : null;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<HydrogenicLevelsJson>? HydrogenicLevels { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LocalEnergyJson? LocalEnergy { get; init; }

    public IReadOnlyList<Check> Checks => result.Checks;

    public IReadOnlyList<string> Notes => [.. result.Notes, .. observations?.Notes ?? []];

    public IReadOnlyList<string> Warnings =>
        [.. result.Warnings, .. observations?.Warnings ?? [], .. observations?.Refusals ?? []];

    public IEnumerable<StateJson> States => result.States.Select(s => new StateJson(s));

    public IReadOnlyList<Iteration> History => result.History;
}

internal sealed class AtomEnergyJson(AtomResult result)
{
    public double Total => result.Energy;

    public double TotalEv => result.Energy * Units.ElectronVoltsPerHartree;

    public double Kinetic => result.Parts.Kinetic;

    public double Potential => result.Parts.Potential;

    public double NuclearAttraction => result.Parts.NuclearAttraction;

    public double ElectronRepulsion => result.Parts.ElectronRepulsion;

    public double Polarization => result.Parts.Polarization;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Watson => result.Options.Watson is null ? null : result.Parts.Watson;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Breit => result.Atom.Dirac is { Breit: true } ? result.Parts.Breit : null;
}

internal sealed class StateJson(StateEnergy state)
{
    public string Configuration => state.Configuration;

    public string Term => state.Term;

    public double Weight => state.Weight;

    public double Energy => state.Energy;

    public IEnumerable<ComponentJson> Composition => ComponentJson.Of(state.Composition);
}

/// <summary>One coupling's share of a state.</summary>
internal sealed record ComponentJson(string Coupling, double Share)
{
    public static IEnumerable<ComponentJson> Of(IEnumerable<(string Coupling, double Share)> composition) =>
        composition.Select(component => new ComponentJson(component.Coupling, component.Share));
}

/// <summary>The eigenvalues of the bare nucleus's field in the functions of one l.</summary>
internal sealed record HydrogenicLevelsJson(int L, double[] Energies);
