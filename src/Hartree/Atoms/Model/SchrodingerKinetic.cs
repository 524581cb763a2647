using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Model;

/// <summary>
/// −½ d²/dr² + l(l + 1)/2r². It is taken in its weak form, ½ ∫ P′², which needs no second derivative and loses no
/// digits.
/// </summary>
internal sealed class SchrodingerKinetic(ScalarBasis basis) : IKineticOperator
{
    private readonly RadialGrid grid = basis.Grid;
    private readonly double[] slopeFactor = new double[basis.Grid.Length];

    public void LocalPart(Subshell subshell, Span<double> potential) =>
        TensorPrimitives.Multiply(grid.Power(-2), Barrier(subshell), potential);

    public double DerivativePart(OrbitalOnGrid left, OrbitalOnGrid right) =>
        0.5 * grid.Integral(left.Slope, right.Slope);

    public void Apply(OrbitalOnGrid orbital, Span<double> result)
    {
        grid.Differentiate(orbital.Slope, result);
        VectorMath.Scale(-0.5, result);
    }

    public void Project(OrbitalOnGrid orbital, Span<double> rest, Span<double> result)
    {
        TensorPrimitives.Multiply(rest, grid.Weights, rest);
        Array.Clear(slopeFactor);
        VectorMath.AddProduct(0.5, orbital.Slope, grid.Weights, slopeFactor);
        basis.Project(orbital.Subshell.L, rest, slopeFactor, result);
    }

    public void Operator(Subshell subshell, ReadOnlySpan<double> potential, Matrix result) =>
        basis.LocalOperator(subshell.L, potential, result);

    public double Energy(OrbitalOnGrid orbital) =>
        DerivativePart(orbital, orbital) + Barrier(orbital.Subshell) * grid.Integral(orbital.Value, orbital.Value, -2);

    public double Compliance(double wavenumber, bool ofSmallComponent) => 2 / (wavenumber * wavenumber);

    private static double Barrier(Subshell subshell) => 0.5 * subshell.L * (subshell.L + 1);
}
