using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Atoms.Radial;

/// <summary>
/// B-splines, made orthonormal by the Cholesky factor of their overlap. Leaving out the first l + 1 makes P vanish as
/// r^(l+1), and leaving out the last makes it vanish at the wall.
/// </summary>
internal sealed class SplineBasis : ScalarBasis
{
    private readonly Func<int, int>? leading;
    private readonly int end;

    /// <param name="splines">All of them.</param>
    /// <param name="leading">For each l, how many to leave out at the nucleus, if not l + 1.</param>
    /// <param name="trailing">How many to leave out at the wall.</param>
    public SplineBasis(BSplines splines, Func<int, int>? leading = null, int trailing = 1)
        : base(new RadialGrid(splines.Breakpoints))
    {
        Splines = splines;
        this.leading = leading;
        end = splines.Count - trailing;
        Table = new FunctionTable(Grid, [.. Enumerable.Range(0, Grid.Cells)], splines.Order);
        for (int cell = 0; cell < Grid.Cells; cell++)
        {
            var radii = Grid.R.AsSpan(cell * RadialGrid.PointsPerCell, RadialGrid.PointsPerCell);
            splines.Tabulate(cell, radii, Table.Values(cell), Table.Slopes(cell));
        }
        var products = new Matrix(end, end);
        Table.Integrals(Grid.Power(0), 0, 0, products);
        Overlap = new BandCholesky(products, splines.Order);
    }

    public BSplines Splines { get; }

    /// <summary>All the splines at the points of the grid.</summary>
    public FunctionTable Table { get; }

    /// <summary>The factor of their overlap, but for those that are left out at the wall.</summary>
    public BandCholesky Overlap { get; }

    public override string Description =>
        Invariant($"{Splines.Count} B-splines of order {Splines.Order} in a box of {Grid.Box:0.0##} bohr");

    public override int Size(int l) => end - First(l);

    public override void Tabulate(int l, ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope)
    {
        Span<double> raw = stackalloc double[Splines.Count];
        ToSplines(l, coefficients, raw);
        Table.Combine(raw, value, slope);
    }

    public override void Project(int l, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result)
    {
        Span<double> raw = stackalloc double[Splines.Count];
        Table.Project(f, g, raw);
        raw[First(l)..end].CopyTo(result);
        Overlap.Solve(First(l), result);
    }

    public override void LocalOperator(int l, ReadOnlySpan<double> potential, Matrix result)
    {
        Table.Integrals(potential, 0.5, First(l), result);
        Overlap.Transform(First(l), result);
    }

    public override SplineFunction Function(int l, ReadOnlySpan<double> coefficients)
    {
        var raw = new double[Splines.Count];
        ToSplines(l, coefficients, raw);
        return new SplineFunction(Splines, raw);
    }

    /// <summary>
    /// The functions of l = 0 at the points of a coarse grid, a row each. Those of a higher l are the last of these.
    /// </summary>
    public Matrix FunctionsOn(CoarseGrid coarse)
    {
        const int Points = CoarseGrid.PointsPerCell;
        var functions = new Matrix(Size(0), coarse.Length);
        // The splines are tabulated at a whole vector of points, of which the last is not used.
        const int Padded = 4;
        Span<double> radii = stackalloc double[Padded];
        Span<double> values = stackalloc double[Splines.Order * Padded];
        Span<double> slopes = stackalloc double[Splines.Order * Padded];
        for (int cell = 0; cell < coarse.Cells; cell++)
        {
            for (int p = 0; p < Points; p++)
                radii[p] = coarse.R[coarse.IndexOf(cell, p)];
            Splines.Tabulate(cell, radii, values, slopes);
            int offset = cell - First(0);
            for (int p = 0; p < Points; p++)
            {
                int point = coarse.IndexOf(cell, p);
                for (int j = Math.Max(0, -offset); j < Math.Min(Splines.Order, end - cell); j++)
                    functions[offset + j, point] = values[j * Padded + p];
            }
        }
        Overlap.SolveColumns(First(0), functions);
        return functions;
    }

    private int First(int l) => leading?.Invoke(l) ?? l + 1;

    // The destination must hold zeros.
    private void ToSplines(int l, ReadOnlySpan<double> coefficients, Span<double> raw)
    {
        coefficients.CopyTo(raw[First(l)..end]);
        Overlap.SolveTransposed(First(l), raw[First(l)..end]);
    }
}
