using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>P(r) = Σ c_i B_i(r), with a coefficient for every spline.</summary>
internal sealed class SplineFunction(BSplines splines, double[] coefficients) : RadialFunction
{
    public BSplines Splines { get; } = splines;

    public override double[] Coefficients { get; } = coefficients;

    public override double Extent => Splines.Breakpoints[^1];

    public override double At(double r, int derivative = 0) =>
        r > Extent ? 0 : Splines.Sum(Coefficients, r, derivative);

    public override double SeriesCoefficient(int power)
    {
        double coefficient = Splines.Sum(Coefficients, 0, power);
        for (int i = 2; i <= power; i++)
            coefficient /= i;
        return coefficient;
    }
}
