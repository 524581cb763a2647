using System.Numerics.Tensors;

namespace Hartree.Atoms.Radial;

/// <summary>One P(r) = r R(r), known at every radius and free of any quadrature grid.</summary>
internal abstract class RadialFunction
{
    // Values below this share of the largest may be the noise of a basis.
    private const double NoiseLevel = 1e-5;

    /// <summary>The radius beyond which the function is zero, or as good as zero. In bohr.</summary>
    public abstract double Extent { get; }

    /// <summary>One for every spline or analytic function in which it is expanded.</summary>
    public abstract double[] Coefficients { get; }

    /// <summary>P(r), or its first or second derivative.</summary>
    public abstract double At(double r, int derivative = 0);

    /// <summary>Q(r), which only an orbital of Dirac's theory has.</summary>
    public virtual double SmallAt(double r) => 0;

    /// <summary>The coefficient of r^power in the series of P about the nucleus.</summary>
    public abstract double SeriesCoefficient(int power);

    /// <summary>
    /// For values at rising radii, the sign of the first lobe that stands above the noise of a basis.
    /// </summary>
    public static int SignNearNucleus(double[] p)
    {
        double threshold = NoiseLevel * Math.Abs(TensorPrimitives.MaxMagnitude<double>(p));
        return Array.Find(p, value => Math.Abs(value) > threshold) < 0 ? -1 : 1;
    }
}
