namespace Hartree.Atoms.Model;

/// <summary>What a precision asks of the grid, the iteration and the checks.</summary>
/// <param name="Resolution">A factor on the number of cells.</param>
/// <param name="Decay">The outermost orbital has fallen by e^(−Decay) at the wall.</param>
/// <param name="Step">The longest step that an orbital may still want to take.</param>
/// <param name="Virial">The limit on |V/T + 2|.</param>
/// <param name="Wall">
/// The limit on the energy that the wall adds to an orbital, as a share of its binding energy or of 1 hartree if that
/// is less.
/// </param>
/// <param name="Absolute">The error allowed in the total energy of a light atom, in hartree.</param>
/// <param name="Relative">The error allowed in the total energy of a heavy atom, as a share of that energy.</param>
internal sealed record Tolerances(
    double Resolution, double Decay, double Step, double Virial, double Wall, double Absolute, double Relative)
{
    public const double Orthonormality = 1e-12;

    // Limits on the step: for a ground state they are divided by Z.
    private const double NeutralGroundStep = 1.5e-6;
    private const double IonGroundStep = 5e-7;
    private const double ExcitedStep = 1e-9;

    public static Tolerances For(Precision precision) => precision == Precision.High
        ? new(Resolution: 1.6, Decay: 22, Step: 1e-10, Virial: 1e-9, Wall: 1e-14, Absolute: 2e-12, Relative: 1e-13)
        : new(Resolution: 1, Decay: 16.5, Step: 1e-7, Virial: 3e-7, Wall: 1e-10, Absolute: 1e-8, Relative: 1e-11);

    /// <summary>The same for Dirac's equation, whose energies are promised to fewer digits.</summary>
    public static Tolerances ForDirac(Precision precision) => precision == Precision.High
        ? For(precision) with { Absolute = 1e-10, Relative = 1e-12, Virial = 1e-8 }
        : For(precision) with { Absolute = 1e-7, Relative = 1e-10 };

    /// <summary>
    /// An inner orbital's energy is to be right to 1e-6. It is off by up to a third of Z times the step in a neutral
    /// atom, and by more in an ion, whose outer orbitals lie closer in.
    /// </summary>
    public Tolerances ForGroundState(double nuclearCharge, bool isIon) =>
        this with { Step = Math.Min(Step, (isIon ? IonGroundStep : NeutralGroundStep) / nuclearCharge) };

    /// <summary>
    /// An excited state can have soft modes, along which the true distance from the solution is many times the step.
    /// And energies on shared orbitals, as of a configuration's terms, are first order in that distance.
    /// </summary>
    public Tolerances ForExcitedState() => this with { Step = Math.Min(Step, ExcitedStep) };

    /// <summary>The error that is promised for a total energy.</summary>
    public double EnergyError(double energy) => Math.Max(Absolute, Relative * Math.Abs(energy));
}
