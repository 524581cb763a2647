namespace Hartree.Atoms;

/// <summary>The parts of an atom's total energy, in hartree.</summary>
public sealed class EnergyParts
{
    internal EnergyParts(double kinetic, double nuclearAttraction, double electronRepulsion, double polarization)
    {
        Kinetic = kinetic;
        NuclearAttraction = nuclearAttraction;
        ElectronRepulsion = electronRepulsion;
        Polarization = polarization;
    }

    /// <summary>T.</summary>
    public double Kinetic { get; }

    /// <summary>The energy of the electrons in the field of the nucleus.</summary>
    public double NuclearAttraction { get; }

    /// <summary>The direct and exchange energy between the electrons.</summary>
    public double ElectronRepulsion { get; }

    /// <summary>The energy in the core-polarisation potential; 0 without one.</summary>
    public double Polarization { get; }

    /// <summary>
    /// The energy of the electrons in the Watson sphere; 0 without one. That of the nucleus, ZQ/R, is no part of E.
    /// </summary>
    public double Watson { get; internal init; }

    /// <summary>The first-order Breit energy, at zero frequency; 0 unless it was asked for.</summary>
    public double Breit { get; private init; }

    /// <summary>V, which is all but the kinetic energy.</summary>
    public double Potential => NuclearAttraction + ElectronRepulsion + Polarization + Watson + Breit;

    internal EnergyParts WithBreit(double breit) =>
        new(Kinetic, NuclearAttraction, ElectronRepulsion, Polarization) { Watson = Watson, Breit = breit };
}
