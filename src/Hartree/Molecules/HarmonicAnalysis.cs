using Hartree.Molecules.Structure.Vibrations;
using Hartree.Molecules.Symmetry;
using static System.FormattableString;

namespace Hartree.Molecules;

/// <summary>All that follows from a force field, the masses, and the state of the gas. It is immutable.</summary>
internal sealed class HarmonicAnalysis
{
    // In hartree/bohr: the largest force at which an optimisation ends.
    private const double Stationary = 4.5e-4;

    // In cm⁻¹. Below this a motion is more a hindered rotation than an oscillation.
    private const double Soft = 100;

    // In cm⁻¹. Nearer to zero, the sign of a curvature is not known.
    private const double NoiseFloor = 3;

    // In hartree/bohr². Smooth gradients give less than a tenth of this.
    private const double AllowedAsymmetry = 1e-3;

    private const int MostListed = 6;

    private readonly RigidBody body;

    /// <param name="molecule">Gives the places, the masses and the spin.</param>
    /// <param name="field">At those places.</param>
    /// <param name="state">Of the gas.</param>
    /// <param name="frame">The axes of the orbitals' labels, which those of the modes follow where they can.</param>
    public HarmonicAnalysis(Molecule molecule, ForceField field, FrequencyOptions state, Frame frame)
    {
        Field = field;
        body = new RigidBody(molecule);
        var elements = new SymmetryElements(body, frame);
        GroupName = elements.Name;
        Vibrations = NormalModes.Of(field, body, new MullikenLabels(body.Group, elements)).AsReadOnly();
        Thermochemistry = IdealGas.Of(body, Vibrations, molecule.Multiplicity, state);
    }

    public ForceField Field { get; }

    /// <summary>That of the atoms with their masses, to which the labels and the symmetry number refer.</summary>
    public string GroupName { get; }

    public IReadOnlyList<Vibration> Vibrations { get; }

    public Thermochemistry Thermochemistry { get; }

    /// <summary>Those beyond the noise.</summary>
    public int ImaginaryModes => Vibrations.Count(mode => mode.Wavenumber <= -NoiseFloor);

    /// <summary>Whether some mode is within the noise of zero.</summary>
    public bool IsFlat => FlatModes.Any();

    public bool IsStationary => Vibrations.Count == 0 || LargestForce <= Stationary;

    private IEnumerable<Vibration> FlatModes => Vibrations.Where(mode => Math.Abs(mode.Wavenumber) < NoiseFloor);

    private double LargestForce => Coordinates.Max(i => Math.Abs(Field.Gradient[i / 3][i % 3]));

    private IEnumerable<int> Coordinates => body.Centres.SelectMany(centre => Enumerable.Range(3 * centre, 3));

    /// <param name="goal">That of the search which led here, if any.</param>
    public IEnumerable<string> Warnings(OptimizationOptions? goal)
    {
        bool wasHeld = goal?.Constraints.Count > 0;
        string subject = wasHeld ? "Without its constraints the geometry" : "The geometry";
        if (!IsStationary)
        {
            yield return Invariant($"{subject} is not stationary: the largest force is {LargestForce:0.0e+0} ")
                + "hartree/bohr, so the frequencies and the thermochemistry mean little. "
                + (wasHeld ? "They include the motions that were held." : "--optimize finds a minimum.");
        }
        bool isSaddleWanted = goal is { Saddle: true };
        if (ImaginaryModes != (isSaddleWanted ? 1 : 0))
        {
            string wanted = isSaddleWanted ? "a first-order saddle point" : "a minimum";
            yield return ImaginaryModes == 0
                ? $"{subject} is not shown to be {wanted}: no mode is clearly imaginary."
                : $"{subject} is not {wanted}: it has {Spelling.Count(ImaginaryModes, "imaginary mode")} "
                    + $"({List(Vibrations.Take(ImaginaryModes))}), which the thermochemistry leaves out.";
        }
        if (IsFlat)
        {
            yield return Invariant($"A wavenumber within {NoiseFloor} cm-1 of zero has no certain sign ")
                + $"({List(FlatModes)}). The thermochemistry takes it only if it came out real.";
        }
        double temperature = Thermochemistry.Temperature;
        Vibration[] soft = [.. Vibrations.Where(mode => mode.Wavenumber is > 0 and < Soft)];
        if (soft.Length > 0)
        {
            double entropy = soft.Sum(mode => IdealGas.Entropy(mode, temperature));
            yield return Invariant($"The entropy and the Gibbs energy are doubtful: {entropy:F1} J/(mol K) comes from ")
                + $"{Spelling.Count(soft.Length, "soft mode")} ({List(soft)}), where the harmonic model is poor.";
        }
        double limit = body.Moments.Select(IdealGas.RotationalTemperature).DefaultIfEmpty().Max();
        if (temperature < limit)
        {
            yield return Invariant($"The temperature is below the rotational temperature of {limit:G3} K, ")
                + "so the classical rotor of the thermochemistry does not hold.";
        }
        double asymmetry = Coordinates.Max(i => Coordinates.Max(j => Field.Hessian[i, j] - Field.Hessian[j, i]));
        if (asymmetry > AllowedAsymmetry)
        {
            yield return Invariant($"The frequencies are imprecise: the Hessian is asymmetric by {asymmetry:0.0e+0} ")
                + "hartree/bohr^2, so the gradient is not smooth here. Another electronic state may be near.";
        }
    }

    private static string List(IEnumerable<Vibration> modes)
    {
        string[] numbers =
            [.. modes.Select(mode => Invariant($"{Math.Abs(mode.Wavenumber):F1}{(mode.Wavenumber < 0 ? "i" : "")}"))];
        return $"{string.Join(", ", numbers.Take(MostListed))} cm-1{(numbers.Length > MostListed ? " and more" : "")}";
    }
}
