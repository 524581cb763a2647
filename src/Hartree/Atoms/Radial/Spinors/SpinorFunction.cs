namespace Hartree.Atoms.Radial.Spinors;

/// <summary>An orbital of Dirac's theory, with ∫ (P² + Q²) dr = 1. What it inherits refers to P.</summary>
internal sealed class SpinorFunction(SplineFunction large, SplineFunction small) : RadialFunction
{
    public SplineFunction Large { get; } = large;

    public SplineFunction Small { get; } = small;

    public override double Extent => Large.Extent;

    /// <summary>Those of P, and then those of Q.</summary>
    public override double[] Coefficients => [.. Large.Coefficients, .. Small.Coefficients];

    public override double At(double r, int derivative = 0) => Large.At(r, derivative);

    public override double SmallAt(double r) => Small.At(r);

    public override double SeriesCoefficient(int power) => Large.SeriesCoefficient(power);
}
