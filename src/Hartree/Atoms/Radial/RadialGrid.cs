using System.Numerics.Tensors;
using Hartree.Atoms.Radial.Kernels;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Radial;

/// <summary>
/// The quadrature for radial integrals: twelve Gauss points per cell between rising breakpoints, from r = 0. In bohr.
/// For Dirac's orbitals it lists the points twice, for P and then for Q, so that an integral sums over both.
/// </summary>
internal sealed class RadialGrid : ICoulombGrid
{
    public const int PointsPerCell = CellKernels.Points;

    private static readonly GaussLegendre Rule = new(PointsPerCell);
    private static readonly RunningKernel Running = new(Rule.RunningIntegral());
    private static readonly Matrix Derivative = Rule.Derivative();

    // Tables of r^p and w r^p, made on first use. A race between threads only makes one twice.
    private const int MaxPower = 64;
    private readonly double[]?[] powers = new double[2 * MaxPower + 1][];
    private readonly double[]?[] weightedPowers = new double[2 * MaxPower + 1][];
    private double[]? zeros;

    public RadialGrid(double[] breakpoints, int components = 1)
    {
        Breakpoints = breakpoints;
        R = new double[components * Points];
        Weights = new double[R.Length];
        for (int cell = 0; cell < Cells; cell++)
        {
            double width = breakpoints[cell + 1] - breakpoints[cell];
            for (int p = 0; p < PointsPerCell; p++)
            {
                int i = cell * PointsPerCell + p;
                R[i] = breakpoints[cell] + width * Rule.Nodes[p];
                Weights[i] = width * Rule.Weights[p];
            }
        }
        Array.Copy(R, 0, R, Points, Length - Points);
        Array.Copy(Weights, 0, Weights, Points, Length - Points);
    }

    public double[] Breakpoints { get; }

    public double[] R { get; }

    public double[] Weights { get; }

    public int Cells => Breakpoints.Length - 1;

    /// <summary>The number of distinct radii.</summary>
    public int Points => Cells * PointsPerCell;

    public int Length => R.Length;

    /// <summary>Whether a function on this grid has a small component.</summary>
    public bool HasTwoComponents => Length > Points;

    public double Box => Breakpoints[^1];

    /// <summary>The width of the cell that holds a point.</summary>
    public double WidthAt(int point)
    {
        int cell = (point < Points ? point : point - Points) / PointsPerCell;
        return Breakpoints[cell + 1] - Breakpoints[cell];
    }

    public double[][] NewFunctions(int count) => VectorMath.NewRows(count, Length);

    /// <summary>A potential at the points.</summary>
    public double[] Tabulate(Func<double, double> potential)
    {
        var values = new double[Length];
        for (int i = 0; i < Length; i++)
            values[i] = i < Points ? potential(R[i]) : values[i - Points];
        return values;
    }

    /// <summary>r^p at the points.</summary>
    public double[] Power(int p)
    {
        if (powers[MaxPower + p] is { } known)
            return known;
        var table = new double[Length];
        if (p == 0)
            Array.Fill(table, 1);
        else if (p > 0)
            TensorPrimitives.Multiply(Power(p - 1), R, table);
        else
            TensorPrimitives.Divide(Power(p + 1), R, table);
        powers[MaxPower + p] = table;
        return table;
    }

    /// <summary>The derivative of a function that is close to a polynomial in each cell.</summary>
    public void Differentiate(ReadOnlySpan<double> function, Span<double> result)
    {
        for (int first = 0; first < Length; first += PointsPerCell)
        {
            var local = result.Slice(first, PointsPerCell);
            CellKernels.Combine(function.Slice(first, PointsPerCell), Derivative.Data, local);
            VectorMath.Scale(1 / WidthAt(first), local);
        }
    }

    /// <summary>A tabulated function at any r within the box, from its polynomial in that cell.</summary>
    public double Interpolate(ReadOnlySpan<double> function, double r)
    {
        int found = Array.BinarySearch(Breakpoints, r);
        int cell = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Cells - 1);
        double x = (r - Breakpoints[cell]) / (Breakpoints[cell + 1] - Breakpoints[cell]);
        return Rule.Interpolate(function.Slice(cell * PointsPerCell, PointsPerCell), x);
    }

    /// <summary>
    /// A function at the points of a grid whose cells are parts of these, from its polynomial in each.
    /// </summary>
    public double[] Refine(ReadOnlySpan<double> function, RadialGrid fine)
    {
        var result = new double[fine.Points];
        int cell = 0;
        for (int part = 0; part < fine.Cells; part++)
        {
            if (fine.Breakpoints[part] >= Breakpoints[cell + 1])
                cell++;
            var values = function.Slice(cell * PointsPerCell, PointsPerCell);
            int first = part * PointsPerCell;
            if (fine.WidthAt(first) == WidthAt(cell * PointsPerCell))
            {
                values.CopyTo(result.AsSpan(first));
                continue;
            }
            for (int i = first; i < first + PointsPerCell; i++)
                result[i] = Rule.Interpolate(values, (fine.R[i] - Breakpoints[cell]) / WidthAt(cell * PointsPerCell));
        }
        return result;
    }

    /// <summary>∫ a r^p b dr.</summary>
    public double Integral(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int p = 0) =>
        VectorMath.Dot(a, b, WeightedPower(p));

    public double Integral(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c) =>
        VectorMath.Dot(a, b, c, Weights);

    /// <summary>With two components, the density is P_a P_b + Q_a Q_b, and both get its potential.</summary>
    public void AddPotential(double factor, int k, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        if (HasTwoComponents)
            Running.AddForSpinors(factor, a, b, Powers(k, -k - 1), Powers(-k - 1, k), result);
        else
            Running.Add(factor, a, b, Powers(k, -k - 1), Powers(-k - 1, k), result);
    }

    /// <summary>result += factor r^outside ∫₀^r a b s^inside ds, for functions of one component.</summary>
    public void AddInnerIntegral(
        double factor, int inside, int outside, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result) =>
        Running.Add(factor, a, b, Powers(inside, outside), ZeroFactors(), result);

    private Factors ZeroFactors()
    {
        zeros ??= new double[Length];
        return new Factors(zeros, zeros);
    }

    private Factors Powers(int inside, int outside) => new(WeightedPower(inside), Power(outside));

    private double[] WeightedPower(int p)
    {
        if (weightedPowers[MaxPower + p] is { } known)
            return known;
        var table = new double[Length];
        TensorPrimitives.Multiply(Power(p), Weights, table);
        weightedPowers[MaxPower + p] = table;
        return table;
    }
}
