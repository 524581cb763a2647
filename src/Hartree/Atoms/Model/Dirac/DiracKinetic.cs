using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>
/// c α·p + (β − 1) c², which takes (P, Q) to (c (−Q′ + κQ/r), c (P′ + κP/r) − 2c² Q). The rest mass is left out.
/// </summary>
internal sealed class DiracKinetic(SpinorBasis basis, double c) : IKineticOperator
{
    private readonly RadialGrid grid = basis.Grid;
    private readonly int points = basis.Grid.Points;
    private readonly double[] work = new double[basis.Grid.Length];

    public void LocalPart(Subshell subshell, Span<double> potential)
    {
        potential[..points].Clear();
        potential[points..].Fill(-2 * c * c);
    }

    public double DerivativePart(OrbitalOnGrid left, OrbitalOnGrid right) =>
        SmallWithLarge(left, right) + SmallWithLarge(right, left);

    public void Apply(OrbitalOnGrid orbital, Span<double> result)
    {
        result.Clear();
        Add(orbital, result);
    }

    // Every P vanishes at both ends, so this strong form equals the symmetric one.
    public void Project(OrbitalOnGrid orbital, Span<double> rest, Span<double> result)
    {
        Add(orbital, rest);
        TensorPrimitives.Multiply(rest, grid.Weights, rest);
        basis.Project(rest, result);
    }

    public void Operator(Subshell subshell, ReadOnlySpan<double> potential, Matrix result) =>
        BandOperator(subshell, potential).WriteDense(result);

    /// <summary>As <see cref="Operator"/>, in the splines themselves, where it is a band matrix.</summary>
    public DiracOperator BandOperator(Subshell subshell, ReadOnlySpan<double> potential) =>
        new(basis, c, subshell.Kappa, potential);

    public double Energy(OrbitalOnGrid orbital)
    {
        var small = orbital.Value.AsSpan(points);
        return DerivativePart(orbital, orbital) - 2 * c * c * VectorMath.Dot(small, small, grid.Weights);
    }

    // The free electron's levels lie at ±c √(c² + p²) − c²: the upper one for P, and the lower for Q.
    public double Compliance(double wavenumber, bool ofSmallComponent)
    {
        double sum = c + double.Hypot(c, wavenumber);
        return ofSmallComponent ? 1 / (c * sum) : sum / (c * wavenumber * wavenumber);
    }

    /// <summary>
    /// Expands an orbital that has only a large component, with Q = c (P′ + κP/r)/(2c² − V) for the small one.
    /// </summary>
    /// <param name="subshell">Its quantum numbers.</param>
    /// <param name="large">P.</param>
    /// <param name="bareField">The local part plus the nuclear potential.</param>
    /// <param name="coefficients">Takes the result, which is not normalised.</param>
    public void ExpandBalanced(Subshell subshell, RadialFunction large, double[] bareField, Span<double> coefficients)
    {
        for (int i = 0; i < points; i++)
        {
            double r = grid.R[i];
            double p = large.At(r);
            double q = -c * (large.At(r, derivative: 1) + subshell.Kappa * p / r) / bareField[points + i];
            work[i] = grid.Weights[i] * p;
            work[points + i] = grid.Weights[i] * q;
        }
        basis.Project(work, coefficients);
    }

    private void Add(OrbitalOnGrid orbital, Span<double> result)
    {
        var inverseR = grid.Power(-1).AsSpan(0, points);
        int kappa = orbital.Subshell.Kappa;
        VectorMath.AddScaled(-c, orbital.Slope.AsSpan(points), result[..points]);
        VectorMath.AddProduct(c * kappa, inverseR, orbital.Value.AsSpan(points), result[..points]);
        VectorMath.AddScaled(c, orbital.Slope.AsSpan(0, points), result[points..]);
        VectorMath.AddProduct(c * kappa, inverseR, orbital.Value.AsSpan(0, points), result[points..]);
    }

    // c ∫ Q (P′ + κP/r), with Q from the first orbital and P from the second.
    private double SmallWithLarge(OrbitalOnGrid first, OrbitalOnGrid second)
    {
        var small = first.Value.AsSpan(points);
        double overR = VectorMath.Dot(small, second.Value, grid.Power(-1), grid.Weights);
        return c * (VectorMath.Dot(small, second.Slope, grid.Weights) + second.Subshell.Kappa * overR);
    }
}
