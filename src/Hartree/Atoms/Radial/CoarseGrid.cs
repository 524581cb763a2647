using Hartree.Atoms.Radial.Kernels;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>
/// A rough quadrature on the cells of a <see cref="RadialGrid"/>, with three Gauss points in each. The points are in
/// the order that <see cref="CoarseKernel"/> wants, and those that only fill a vector have no weight.
/// </summary>
internal sealed class CoarseGrid : ICoulombGrid
{
    public const int PointsPerCell = CoarseKernel.Points;
    public const int MaxCells = CoarseKernel.MaxGroups * Lanes;

    private const int Lanes = CoarseKernel.Lanes;

    private static readonly GaussLegendre Rule = new(PointsPerCell);
    private static readonly Matrix Running = Rule.RunningIntegral();

    private readonly CoarseKernel[] kernels;
    private readonly int groups;

    /// <param name="breakpoints">The ends of the cells.</param>
    /// <param name="maxK">The highest multipole that will be asked for.</param>
    public CoarseGrid(double[] breakpoints, int maxK)
    {
        Cells = breakpoints.Length - 1;
        groups = (Cells + Lanes - 1) / Lanes;
        R = new double[groups * Lanes * PointsPerCell];
        Weights = new double[R.Length];
        Array.Fill(R, breakpoints[^1]);
        for (int cell = 0; cell < Cells; cell++)
        {
            double width = breakpoints[cell + 1] - breakpoints[cell];
            for (int p = 0; p < PointsPerCell; p++)
            {
                R[IndexOf(cell, p)] = breakpoints[cell] + width * Rule.Nodes[p];
                Weights[IndexOf(cell, p)] = width * Rule.Weights[p];
            }
        }
        kernels = new CoarseKernel[maxK + 1];
        var rising = new double[Length];
        var falling = new double[Length];
        for (int k = 0; k <= maxK; k++)
        {
            for (int i = 0; i < rising.Length; i++)
            {
                rising[i] = k == 0 ? 1 : rising[i] * R[i];
                falling[i] = 1 / (rising[i] * R[i]);
            }
            kernels[k] = new CoarseKernel(rising, falling, Weights, Running.Data);
        }
    }

    public int Cells { get; }

    public double[] R { get; }

    public double[] Weights { get; }

    public int Length => R.Length;

    /// <summary>Where a cell's point lies in a tabulated function.</summary>
    public int IndexOf(int cell, int point) => (cell % groups * PointsPerCell + point) * Lanes + cell / groups;

    public double Integral(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c) =>
        VectorMath.Dot(a, b, c, Weights);

    public void AddPotential(
        double factor, int k, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result) =>
        kernels[k].AddPotential(factor, a, b, result);
}
