using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Properties.Energies;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Chemistry;

namespace Hartree.Atoms.Properties;

/// <summary>What can be said of one orbital beyond its energy and moments. Atomic units, per electron.</summary>
/// <remarks>
/// AZ, the screening, the cusp, ζ and the relativistic shift belong to the non-relativistic theory. For an orbital of
/// Dirac's they are null or NaN.
/// </remarks>
public sealed class OrbitalProperties
{
    // From l = 3 on an orbital is so faint in the first cell that its series may be noise. Complete splines have the
    // exact cusp, so the miss measures that noise; AZ is about thirty times better than the cusp.
    private const double CuspNoise = 0.01;
    private const double LeadingNoise = 0.1;

    internal OrbitalProperties(AtomicModel model, int a, AtomicOrbital orbital, double? zeta)
    {
        var l = orbital.L;
        var z = model.NuclearCharge;
        var function = orbital.Function;
        Orbital = orbital;
        OneElectronEnergy = EnergyAnalysis.OneElectron(model, a);
        (MaxRadius, LastSpline) = End(model, a, function);
        if (function is SpinorFunction spinor)
        {
            DensityAtNucleus = DiracDensityAtNucleus(model, orbital.Subshell, spinor);
            return;
        }
        Screening = z - (3.0 * orbital.N * orbital.N - l * (l + 1)) / (2 * orbital.MeanRadius);
        SpinOrbit = l > 0 ? zeta : null;
        double slopeAtNucleus = l == 0 ? function.SeriesCoefficient(1) : 0;
        DensityAtNucleus = slopeAtNucleus * slopeAtNucleus / (4 * Math.PI);
        RelativisticShift = EnergyAnalysis.OneElectronShift(model, a, slopeAtNucleus);

        // Darwin's term, α² ∇²V/8, acts on a Watson sphere too.
        if (model.Problem.Options.Watson is var (charge, radius))
            RelativisticShift += charge * Math.Pow(Units.RoundedAlpha * function.At(radius) / radius, 2) / 8;
        if (function is not SplineFunction inSplines || l + 2 < inSplines.Splines.Order)
        {
            double leading = function.SeriesCoefficient(l + 1);
            double cusp = function.SeriesCoefficient(l + 2) / leading;
            double noise = function is SplineFunction && l >= 3 ? Math.Abs(cusp * (l + 1) / z + 1) : 0;
            LeadingCoefficient = noise < LeadingNoise ? leading : null;
            Cusp = noise < CuspNoise && double.IsFinite(cusp) && cusp != 0 ? cusp : null;
            CuspRatio = -Cusp * (l + 1) / z;
        }
    }

    /// <summary>The orbital.</summary>
    public AtomicOrbital Orbital { get; }

    /// <summary>I, the kinetic energy plus the attraction of the nucleus.</summary>
    public double OneElectronEnergy { get; }

    /// <summary>⟨−½∇²⟩, or Dirac's ⟨c α·p + (β − 1) c²⟩.</summary>
    public double KineticEnergy => Orbital.KineticEnergy;

    /// <summary>
    /// AZ, the limit of P/r^(l+1) at the nucleus; null if the orbital is too faint there for the grid to give it.
    /// </summary>
    public double? LeadingCoefficient { get; }

    /// <summary>
    /// S = Z − (3n² − l(l+1)) / (2⟨r⟩): a hydrogenic orbital of charge Z − S has the same mean radius.
    /// </summary>
    public double Screening { get; } = double.NaN;

    /// <summary>
    /// |ψ(0)|², which is AZ²/4π for an s orbital and 0 for any other. In Dirac's theory p- has a density there too, and
    /// for a point nucleus both are infinite.
    /// </summary>
    public double DensityAtNucleus { get; }

    /// <summary>
    /// The logarithmic derivative of P/r^(l+1) at the nucleus; null if it is noise, and for Gaussians, which have no
    /// cusp.
    /// </summary>
    public double? Cusp { get; }

    /// <summary>The cusp over its exact value, −Z/(l + 1).</summary>
    public double? CuspRatio { get; }

    /// <summary>Blume and Watson's spin–orbit parameter ζ, in hartree; null for an s orbital.</summary>
    public double? SpinOrbit { get; }

    /// <summary>The mass–velocity and Darwin energy, to first order.</summary>
    public double RelativisticShift { get; } = double.NaN;

    /// <summary>
    /// The radius at which the orbital has died out to 1e-6 of its size (1e-8 at high precision), or else the wall.
    /// </summary>
    public double MaxRadius { get; }

    /// <summary>The number, from 1, of the last B-spline that counts; null in any other basis.</summary>
    internal int? LastSpline { get; }

    // Within a finite nucleus, P of s and Q of p- rise as r, and all else as a higher power.
    private static double DiracDensityAtNucleus(AtomicModel model, Subshell subshell, SpinorFunction spinor)
    {
        if (subshell.TwoJ > 1)
            return 0;
        if (model.Problem.Atom.Dirac is { Nucleus.Shape: NuclearShape.Point })
            return double.PositiveInfinity;
        double slope = (subshell.L == 0 ? spinor.Large : spinor.Small).SeriesCoefficient(1);
        return slope * slope / (4 * Math.PI);
    }

    // A tail counts as nothing below BSR_HF's end_tol, or where the noise of the iteration would hide it.
    private static (double Radius, int? Spline) End(AtomicModel model, int a, RadialFunction function)
    {
        var options = model.Problem.Options;
        double tail = Math.Max(1e-8, 10 * (options.StepTolerance ?? Tolerances.For(options.Precision).Step));
        if ((function is SpinorFunction spinor ? spinor.Large : function) is not SplineFunction spline)
            return (model.Grid.R[LastSignificant(model.Field.Orbitals[a], tail)], null);
        int last = LastSignificant(spline.Coefficients, tail);
        return (spline.Splines.Knots[last + spline.Splines.Order], last + 1);
    }

    private static int LastSignificant(double[] values, double share)
    {
        double threshold = share * Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        return Math.Max(0, Array.FindLastIndex(values, value => Math.Abs(value) > threshold));
    }
}
