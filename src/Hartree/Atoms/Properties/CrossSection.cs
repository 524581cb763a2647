namespace Hartree.Atoms.Properties;

/// <summary>The photoionisation of a whole subshell at one photon energy.</summary>
public sealed class CrossSection
{
    internal CrossSection(double photonEnergy, double length, double velocity, double? beta)
    {
        PhotonEnergy = photonEnergy;
        LengthMegabarns = length;
        VelocityMegabarns = velocity;
        Beta = beta;
    }

    /// <summary>In hartree.</summary>
    public double PhotonEnergy { get; }

    /// <summary>σ in the length form; 0 below the threshold.</summary>
    public double LengthMegabarns { get; }

    /// <summary>σ in the velocity form. Its distance from the length form shows the error of the model.</summary>
    public double VelocityMegabarns { get; }

    /// <summary>
    /// The asymmetry parameter in the length form: dσ/dΩ = (σ/4π) [1 + β P₂(cos θ)]. Null below the threshold.
    /// </summary>
    public double? Beta { get; }
}
