using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial.Spinors;

/// <summary>Reads the speed of light from an orbital, for files that do not give it.</summary>
internal static class KineticBalance
{
    /// <summary>
    /// The c that fits P′ + κP/r = (2c + (ε − V)/c) Q and Q′ − κQ/r = −(ε − V) P/c. With P times the first and Q times
    /// the second, any local V drops out: P P′ + Q Q′ + κ (P² − Q²)/r = 2c P Q. That is fitted by least squares.
    /// Exchange is not local, and leaves a small error.
    /// </summary>
    public static double SpeedOfLight(SpinorFunction orbital, int kappa)
    {
        var (points, weights) = SplineFit.Quadrature(orbital.Large.Splines);
        double overlap = 0;
        double norm = 0;
        foreach (var (r, weight) in points.Zip(weights))
        {
            double p = orbital.Large.At(r);
            double q = orbital.Small.At(r);
            double slope = p * orbital.Large.At(r, 1) + q * orbital.Small.At(r, 1);
            overlap += weight * p * q * (slope + kappa * (p * p - q * q) / r);
            norm += weight * p * q * p * q;
        }
        return overlap / (2 * norm);
    }
}
