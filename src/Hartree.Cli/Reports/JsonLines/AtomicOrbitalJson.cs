using System.Text.Json.Serialization;
using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Chemistry;
using Hartree.Formats.SavedStates;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// One orbital of an atom. Each property here is a field, in snake case; docs/reference.md describes them.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class AtomicOrbitalJson(OrbitalProperties properties)
{
    private readonly AtomicOrbital orbital = properties.Orbital;

    public string Label => orbital.Label;

    public int N => orbital.N;

    public int L => orbital.L;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Kappa => orbital.Kappa;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? J => orbital.Kappa is { } kappa ? Math.Abs(kappa) - 0.5 : null;

    public double Occupation => orbital.Occupation;

    public double Energy => orbital.Energy;

    public bool Frozen => orbital.IsFrozen;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<ExpansionTermJson>? Expansion => orbital.Expansion.Count > 0 ? ExpansionTerms() : null;

    public double MeanR => orbital.MeanRadius;

    public double? MeanInverseR => orbital.Moment(-1);

    public double? MeanRSquared => orbital.Moment(2);

    public double? MeanRCubed => orbital.Moment(3);

    public double? MeanRFourth => orbital.Moment(4);

    public double? MeanRSixth => orbital.Moment(6);

    public double? MeanInverseRSquared => orbital.Moment(-2);

    public double? MeanInverseRCubed => orbital.Moment(-3);

    public double OneElectronEnergy => properties.OneElectronEnergy;

    public double KineticEnergy => properties.KineticEnergy;

    public double? Az => properties.LeadingCoefficient;

    public double Screening => properties.Screening;

    public double DensityAtNucleus => properties.DensityAtNucleus;

    public double? Cusp => properties.Cusp;

    public double? CuspRatio => properties.CuspRatio;

    public double? SpinOrbit => properties.SpinOrbit;

    public double? SpinOrbitCm => properties.SpinOrbit * Units.WavenumbersPerHartree;

    public double RelativisticShift => properties.RelativisticShift;

    public int? LastSpline => properties.LastSpline;

    public double MaxR => properties.MaxRadius;

    private IEnumerable<ExpansionTermJson> ExpansionTerms()
    {
        foreach (var term in orbital.Expansion)
        {
            var function = term.Function;
            yield return new(SavedAtomWriter.Name(function.Kind), function.N, function.Exponent, term.Coefficient);
        }
    }
}

internal sealed record ExpansionTermJson(string Kind, int N, double Exponent, double Coefficient);
