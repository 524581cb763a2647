using Hartree.Atoms.Radial.Kernels;
using Hartree.Numerics;

namespace Hartree.Atoms.Radial.Analytic;

/// <summary>
/// Values and slopes of a set of functions at the points of a grid. Each cell holds the <paramref name="width"/>
/// functions from <c>first[cell]</c> on; the others vanish there.
/// </summary>
internal sealed class FunctionTable(RadialGrid grid, int[] first, int width)
{
    private const int Points = RadialGrid.PointsPerCell;

    private readonly Matrix values = new(grid.Cells, width * Points);
    private readonly Matrix slopes = new(grid.Cells, width * Points);

    /// <summary>Laid out [function][point].</summary>
    public Span<double> Values(int cell) => values[cell];

    public Span<double> Slopes(int cell) => slopes[cell];

    /// <summary>Σ c_j χ_j and its slope on the grid.</summary>
    public void Combine(ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope)
    {
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            var local = coefficients.Slice(first[cell], width);
            CellKernels.Combine(local, values[cell], value[(cell * Points)..], slopes[cell], slope[(cell * Points)..]);
        }
    }

    /// <summary>result_j = Σ_points (f χ_j + g χ_j′), where f and g already hold the quadrature weights.</summary>
    public void Project(ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result)
    {
        result.Clear();
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            int start = cell * Points;
            var local = result.Slice(first[cell], width);
            CellKernels.AddProjections(f[start..], values[cell], g[start..], slopes[cell], local);
        }
    }

    /// <summary>
    /// result[i, j] = ∫ (χ_(skip+i) V χ_(skip+j) + stiffness χ′_(skip+i) χ′_(skip+j)) dr, for as many functions as the
    /// result has rows.
    /// </summary>
    public void Integrals(ReadOnlySpan<double> potential, double stiffness, int skip, Matrix result)
    {
        result.Clear();
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            int offset = first[cell] - skip;
            int from = Math.Max(0, -offset);
            int end = Math.Min(width, result.Rows - offset);
            if (from >= end)
                continue;
            var weights = grid.Weights.AsSpan(cell * Points, Points);
            var local = potential.Slice(cell * Points, Points);
            var kept = (from * Points)..(end * Points);
            var corner = result.Data.AsSpan((offset + from) * (result.Columns + 1));
            CellKernels.AddProducts(1, weights, local, values[cell][kept], corner, result.Columns);
            if (stiffness != 0)
                CellKernels.AddProducts(stiffness, weights, grid.Power(0), slopes[cell][kept], corner, result.Columns);
        }
        for (int i = 0; i < result.Rows; i++)
        {
            for (int j = i + 1; j < Math.Min(i + width, result.Rows); j++)
                result[j, i] = result[i, j];
        }
    }
}
