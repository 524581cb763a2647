using Hartree.Numerics;

namespace Hartree.Atoms.Radial.Analytic;

/// <summary>P(r) = Σ c_i χ_i(r), with a coefficient for every normalised function of a family.</summary>
internal sealed class AnalyticExpansion(FunctionFamily family, double[] coefficients) : RadialFunction
{
    public FunctionFamily Family { get; } = family;

    public override double[] Coefficients { get; } = coefficients;

    public override double Extent => Family.Extent;

    public override double At(double r, int derivative = 0)
    {
        if (r == 0)
            return Math.Max(1, derivative) * SeriesCoefficient(derivative);
        if (double.IsPositiveInfinity(r))
            return 0;
        int n = Family.Count;
        Span<double> table = stackalloc double[3 * n];
        Family.Evaluate(r, table[..n], table[n..(2 * n)], table[(2 * n)..]);
        return VectorMath.Dot(Coefficients, table.Slice(derivative * n, n));
    }

    public override double SeriesCoefficient(int power)
    {
        double sum = 0;
        for (int i = 0; i < Coefficients.Length; i++)
            sum += Coefficients[i] * Family.SeriesCoefficient(i, power);
        return sum;
    }
}
