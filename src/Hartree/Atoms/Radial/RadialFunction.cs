namespace Hartree.Atoms.Radial;

/// <summary>One P(r) = r R(r), known at every radius and free of any quadrature grid.</summary>
internal abstract class RadialFunction
{
    /// <summary>The radius beyond which the function is zero, or as good as zero. In bohr.</summary>
    public abstract double Extent { get; }

    /// <summary>P(r), or its first or second derivative.</summary>
    public abstract double At(double r, int derivative = 0);

    /// <summary>The coefficient of r^power in the series of P about the nucleus.</summary>
    public abstract double SeriesCoefficient(int power);
}
