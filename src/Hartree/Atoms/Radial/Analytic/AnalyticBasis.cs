using System.Numerics.Tensors;
using Hartree.Numerics;

namespace Hartree.Atoms.Radial.Analytic;

/// <summary>
/// Slater, Laguerre and Gaussian functions, integrated on a grid that is made for them. They are orthonormalised as
/// tables of values, which loses half as many digits to near dependence as working from their overlap matrix would.
/// </summary>
internal sealed class AnalyticBasis : ScalarBasis
{
    /// <summary>A function is left out if its new direction would need coefficients larger than this.</summary>
    public const double DependenceLimit = 1e7;

    // Twelve points integrate a product of two functions to rounding if in one cell the phase of each advances, or its
    // logarithm falls, by no more than this.
    private const double PhasePerCell = 3;
    private const double PhaseOfFirstCell = 0.5;

    // No later cell is wider than this share of its radius.
    private const double Growth = 0.35;
    private const int Points = RadialGrid.PointsPerCell;
    private const int MaxCells = 4000;

    private readonly Lazy<Channel>[] channels;

    public AnalyticBasis(AnalyticSet set)
        : base(GridFor(set.Functions))
    {
        Set = set;
        channels = [.. Enumerable.Range(0, AnalyticFunction.MaxL + 1).Select(l => new Lazy<Channel>(() => Build(l)))];
    }

    public AnalyticSet Set { get; }

    public override string Description
    {
        get
        {
            var counts = Set.Functions.Select(f => f.L).Distinct().Order()
                .Select(l => $"{Size(l) + Dropped(l)}{Spelling.OrbitalLetters[l]}");
            string kinds = string.Join(" and ", Set.Functions.Select(f => f.Kind).Distinct().Order());
            return $"{string.Join(' ', counts)} {(Set.Contractions is null ? "" : "contracted ")}{kinds} functions"
                + (Set.Name is null ? "" : $" of {Set.Name}");
        }
    }

    public override int Size(int l) => channels[l].Value.Transform.Rows;

    /// <summary>How many functions were left out as nearly dependent on earlier ones.</summary>
    public int Dropped(int l) => channels[l].Value.Dropped;

    public FunctionFamily Family(int l) => channels[l].Value.Family;

    /// <summary>Row j holds the coefficients of the j-th orthonormal function over the family.</summary>
    public Matrix Transform(int l) => channels[l].Value.Transform;

    public override void Tabulate(int l, ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope) =>
        channels[l].Value.Table.Combine(coefficients, value, slope);

    public override void Project(int l, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result) =>
        channels[l].Value.Table.Project(f, g, result);

    public override void LocalOperator(int l, ReadOnlySpan<double> potential, Matrix result) =>
        channels[l].Value.Table.Integrals(potential, 0.5, 0, result);

    public override RadialFunction Function(int l, ReadOnlySpan<double> coefficients)
    {
        var raw = new double[Family(l).Count];
        for (int j = 0; j < coefficients.Length; j++)
            VectorMath.AddScaled(coefficients[j], Transform(l)[j], raw);
        return new AnalyticExpansion(Family(l), raw);
    }

    private static RadialGrid GridFor(AnalyticFunction[] functions)
    {
        List<double> points = [0];
        while (points.Count <= MaxCells)
        {
            double r = points[^1];
            double wavenumber = 0;
            foreach (var function in functions)
            {
                // The error of a cell goes as the amplitude squared times the 24th power of its phase, so a faint tail
                // needs fewer cells.
                double decay = function.Decay(r);
                if (decay < FunctionFamily.Negligible)
                    wavenumber = Math.Max(wavenumber, function.Wavenumber(r) * Math.Exp(-decay / (2 * Points)));
            }
            if (wavenumber == 0)
                return new RadialGrid([.. points]);
            double widest = r == 0 ? PhaseOfFirstCell / wavenumber : Growth * r;
            points.Add(r + Math.Min(PhasePerCell / wavenumber, widest));
        }
        throw new InputException($"The basis would need a grid of more than {MaxCells} cells, which is the limit; "
            + "use fewer Laguerre exponents.");
    }

    private Channel Build(int l)
    {
        int[] indices = Set.IndicesOf(l);
        var family = new FunctionFamily([.. indices.Select(i => Set.Functions[i])]);
        int length = Grid.Length;
        double[][] rows = RowsOf(family);
        if (Set.Contractions is { } contractions)
        {
            var ofThisL = contractions.Where(sum => Set.Functions[sum.Indices[0]].L == l);
            rows = [.. ofThisL.Select(sum => Contract(sum, indices, rows))];
        }
        var kept = Orthonormalise(rows);
        var table = new FunctionTable(Grid, new int[Grid.Cells], kept.Count);
        var channel = new Channel(family, table, new Matrix(kept.Count, family.Count), rows.Length - kept.Count);
        for (int j = 0; j < kept.Count; j++)
        {
            kept[j].AsSpan(2 * length).CopyTo(channel.Transform[j]);
            for (int cell = 0; cell < Grid.Cells; cell++)
            {
                kept[j].AsSpan(cell * Points, Points).CopyTo(channel.Table.Values(cell)[(j * Points)..]);
                kept[j].AsSpan(length + cell * Points, Points).CopyTo(channel.Table.Slopes(cell)[(j * Points)..]);
            }
        }
        return channel;
    }

    // A row is one function's values, then its slopes, then its coefficients, so that one operation acts on all three.
    private double[][] RowsOf(FunctionFamily family)
    {
        int count = family.Count;
        int length = Grid.Length;
        double[][] rows = VectorMath.NewRows(count, 2 * length + count);
        var values = new double[count];
        var slopes = new double[count];
        var curvatures = new double[count];
        for (int point = 0; point < length && count > 0; point++)
        {
            family.Evaluate(Grid.R[point], values, slopes, curvatures);
            for (int i = 0; i < count; i++)
            {
                rows[i][point] = values[i];
                rows[i][length + point] = slopes[i];
            }
        }
        for (int i = 0; i < count; i++)
            rows[i][2 * length + i] = 1;
        return rows;
    }

    private static double[] Contract(Contraction sum, int[] indices, double[][] rows)
    {
        var row = new double[rows[0].Length];
        foreach (var (index, coefficient) in sum.Indices.Zip(sum.Coefficients))
            VectorMath.AddScaled(coefficient, rows[Array.IndexOf(indices, index)], row);
        return row;
    }

    // Gram–Schmidt, twice: the second pass removes what rounding left of a large overlap.
    private List<double[]> Orthonormalise(double[][] rows)
    {
        List<double[]> kept = [];
        double Overlap(double[] a, double[] b) => Grid.Integral(a.AsSpan(0, Grid.Length), b.AsSpan(0, Grid.Length));
        foreach (double[] row in rows)
        {
            for (int pass = 0; pass < 2; pass++)
            {
                foreach (double[] earlier in kept)
                    VectorMath.AddScaled(-Overlap(earlier, row), earlier, row);
            }
            VectorMath.Scale(1 / Math.Sqrt(Overlap(row, row)), row);
            if (TensorPrimitives.Norm(row.AsSpan(2 * Grid.Length)) <= DependenceLimit)
                kept.Add(row);
        }
        return kept;
    }

    private sealed record Channel(FunctionFamily Family, FunctionTable Table, Matrix Transform, int Dropped);
}
