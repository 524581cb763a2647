using Hartree.Atoms.Configurations;
using Hartree.Atoms.Properties.Energies;

namespace Hartree.Atoms.Properties;

/// <summary>What follows from the orbitals of a solved atom. It is immutable. Energies are in hartree.</summary>
/// <remarks>
/// Each property is a member here, or of <see cref="OrbitalProperties"/> if each orbital has its own value.
/// </remarks>
/// <example><code>double? zeta = AtomProperties.Of(Atom.Parse("B").Solve()).Orbitals[2].SpinOrbit;</code></example>
public sealed class AtomProperties
{
    private readonly Lazy<IReadOnlyList<SlaterTerm>> slaterIntegrals;

    private AtomProperties(AtomResult result, PropertyRequest request)
    {
        request.Validate(result.Atom);
        Result = result;
        Request = request;
        var model = result.Tabulate();
        bool isDirac = result.Atom.Dirac is not null;
        double[]? zeta = isDirac ? null : SpinOrbit.Parameters(model);
        Orbitals = [.. result.Orbitals.Select((own, a) => new OrbitalProperties(model, a, own, zeta?[a]))];
        double oneElectronShift = Orbitals.Sum(o => o.Orbital.Occupation * o.RelativisticShift);
        RelativisticShift = isDirac ? double.NaN : oneElectronShift + EnergyAnalysis.ContactShift(model);
        Core = EnergyAnalysis.Core(model.Functional);
        CoreEnergy = EnergyAnalysis.EnergyOf(model, Core);
        slaterIntegrals = new(() => EnergyAnalysis.Terms(model).AsReadOnly());
        // A failed solve has no spectrum worth the time, and its orbitals may not even be finite.
        Spectra = result.Converged ? [.. request.Spectra.Select(label => Spectrum.Of(result, label))] : [];
        Dipoles = result.Converged && request.Dipoles ? DipoleTransitions.Of(result) : null;
    }

    /// <summary>In the order of <see cref="AtomResult.Orbitals"/>.</summary>
    public IReadOnlyList<OrbitalProperties> Orbitals { get; }

    /// <summary>The energy of the closed noble-gas core alone, with these orbitals; 0 if there is none.</summary>
    public double CoreEnergy { get; }

    /// <summary>
    /// The mass–velocity, Darwin and two-electron contact energy, to first order. NaN in Dirac's theory, whose energy
    /// already holds them.
    /// </summary>
    public double RelativisticShift { get; }

    /// <summary>
    /// All F^k and G^k. The total energy is Σ q I plus the sum of their values times their coefficients, and any
    /// polarisation or Breit energy.
    /// </summary>
    public IReadOnlyList<SlaterTerm> SlaterIntegrals => slaterIntegrals.Value;

    internal AtomResult Result { get; }

    internal PropertyRequest Request { get; }

    internal IReadOnlyList<Subshell> Core { get; }

    internal IReadOnlyList<Spectrum> Spectra { get; }

    internal DipoleTransitions? Dipoles { get; }

    /// <summary>The properties of a result.</summary>
    public static AtomProperties Of(AtomResult result) => new(result, new PropertyRequest());

    /// <summary>The energy of some subshells alone: their I terms, and the F and G terms among them.</summary>
    /// <param name="orbitals">Labels such as "1s". In Dirac's theory, "2p" stands for "2p-" and "2p+".</param>
    /// <exception cref="InputException">One of them is not occupied.</exception>
    public double EnergyOf(params IEnumerable<string> orbitals)
    {
        var subshells = orbitals.Select(label => PropertyRequest.Occupied(Result.Atom, label));
        return EnergyAnalysis.EnergyOf(Result.Tabulate(), [.. subshells.Distinct()]);
    }

    internal static AtomProperties Of(AtomResult result, PropertyRequest request) => new(result, request);
}
