namespace Hartree.Atoms;

/// <summary>The parts of an atom's total energy, in hartree.</summary>
public sealed class EnergyParts
{
    internal EnergyParts(double kinetic, double nuclearAttraction, double electronRepulsion) =>
        (Kinetic, NuclearAttraction, ElectronRepulsion) = (kinetic, nuclearAttraction, electronRepulsion);

    /// <summary>T.</summary>
    public double Kinetic { get; }

    /// <summary>The energy of the electrons in the field of the nucleus.</summary>
    public double NuclearAttraction { get; }

    /// <summary>The direct and exchange energy between the electrons.</summary>
    public double ElectronRepulsion { get; }

    /// <summary>V, which is all but the kinetic energy.</summary>
    public double Potential => NuclearAttraction + ElectronRepulsion;
}
