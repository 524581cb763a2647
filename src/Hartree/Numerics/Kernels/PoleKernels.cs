using System.Numerics;
using System.Runtime.CompilerServices;
using Hartree.Numerics.Eigenproblems;

using V = System.Numerics.Vector<double>;

namespace Hartree.Numerics.Kernels;

/// <summary>Σ weight/(d − λ) over some poles d, and its derivative by λ.</summary>
internal readonly record struct PoleSum(double Value, double Slope);

/// <summary>
/// The loops over the poles d of a <see cref="SecularEquation"/>. Each d − λ is formed as (d − origin) − offset.
/// </summary>
internal static class PoleKernels
{
    /// <summary>The sums over the poles before and after the one that is the origin.</summary>
    public static (PoleSum Below, PoleSum Above) SumsAround(double[] poles, double[] weights, int pole, double offset)
    {
        var below = Sum(poles.AsSpan(0, pole), weights.AsSpan(0, pole), poles[pole], offset);
        var above = Sum(poles.AsSpan(pole + 1), weights.AsSpan(pole + 1), poles[pole], offset);
        return (below, above);
    }

    /// <summary>result = numerators/(d − λ).</summary>
    public static void Divide(double[] numerators, double[] poles, double origin, double offset, Span<double> result)
    {
        int j = 0;
        for (; j + V.Count <= poles.Length; j += V.Count)
            (new V(numerators, j) / (new V(poles, j) - new V(origin) - new V(offset))).CopyTo(result[j..]);
        for (; j < poles.Length; j++)
            result[j] = numerators[j] / (poles[j] - origin - offset);
    }

    /// <summary>products ×= (d − λ)/(d − other).</summary>
    public static void MultiplyByRatios(double[] poles, double origin, double offset, double other, double[] products)
    {
        int j = 0;
        for (; j + V.Count <= poles.Length; j += V.Count)
        {
            V d = new(poles, j);
            V ratio = (d - new V(origin) - new V(offset)) / (d - new V(other));
            (new V(products, j) * ratio).CopyTo(products, j);
        }
        for (; j < poles.Length; j++)
            products[j] *= (poles[j] - origin - offset) / (poles[j] - other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PoleSum Sum(ReadOnlySpan<double> poles, ReadOnlySpan<double> weights, double origin, double offset)
    {
        V values = default, slopes = default;
        int j = 0;
        for (; j + V.Count <= poles.Length; j += V.Count)
        {
            V reciprocal = V.One / (new V(poles[j..]) - new V(origin) - new V(offset));
            V term = new V(weights[j..]) * reciprocal;
            values += term;
            slopes = Lanes.Fma(term, reciprocal, slopes);
        }
        double value = 0;
        double slope = 0;
        for (; j < poles.Length; j++)
        {
            double reciprocal = 1 / (poles[j] - origin - offset);
            double term = weights[j] * reciprocal;
            value += term;
            slope += term * reciprocal;
        }
        return new(value + Vector.Sum(values), slope + Vector.Sum(slopes));
    }
}
