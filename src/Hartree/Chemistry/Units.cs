namespace Hartree.Chemistry;

/// <summary>Conversions from atomic units.</summary>
internal static class Units
{
    /// <summary>CODATA 2018.</summary>
    public const double ElectronVoltsPerHartree = 27.211386245988;

    /// <summary>In cm⁻¹; CODATA 2018.</summary>
    public const double WavenumbersPerHartree = 219474.6313632;

    /// <summary>CODATA 2010, which PySCF also uses, so that a geometry in ångström means the same in both.</summary>
    public const double AngstromsPerBohr = 0.52917721092;

    /// <summary>For dipole moments; CODATA 2018.</summary>
    public const double DebyesPerAtomicUnit = 2.541746473;

    /// <summary>c = 1/α; CODATA 2018.</summary>
    public const double SpeedOfLight = 137.035999084;

    /// <summary>α, rounded as in BSR_HF so that relativistic shifts can be compared digit for digit.</summary>
    public const double RoundedAlpha = 1 / 137.036;
}
