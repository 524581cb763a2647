using System.Numerics.Tensors;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>
/// ∫ ρ(r) j_L(Qr) dr for some radial densities and even L. The atom's cells are divided until they follow the
/// oscillation at the largest Q.
/// </summary>
internal sealed class BesselTransform
{
    // Twelve Gauss points integrate a wave to 1e-10 if its phase grows by no more than this in a cell.
    private const double PhasePerCell = 13;

    // Outer cells are left out as long as they hold less than this share of every density.
    private const double NegligibleCharge = 1e-12;

    // If every Q is above this, in 1/bohr, the tail averages j_L to almost nothing, and a larger share may go.
    private const double FastQ = 9, NegligibleIfFast = 1e-8;

    // Below Qr = 1 the recurrence loses digits, and so many terms of the series do not.
    private const int SeriesTerms = 8;

    private readonly double[] radii;
    private readonly double[] inverseRadii;

    // Each density, times the quadrature weights.
    private readonly double[][] densities;

    // For each density, ∫ ρ (1 − j₀) dr over the cells that are left out.
    private readonly double[] tails;

    // j₀ to j_L at the points, but 1 − j₀ in the first row; and work arrays.
    private readonly double[][] bessel;
    private readonly double[] phases;
    private readonly double[] inversePhases;

    /// <param name="grid">The atom's grid, of one component or two.</param>
    /// <param name="onGrid">The densities at its distinct radii.</param>
    /// <param name="leastQ">In 1/bohr.</param>
    /// <param name="greatestQ">Likewise.</param>
    /// <param name="highestL">The highest even order that is wanted.</param>
    public BesselTransform(RadialGrid grid, double[][] onGrid, double leastQ, double greatestQ, int highestL)
    {
        bool isFast = leastQ > FastQ;
        int cells = onGrid.Max(density => CellsThatCount(grid, density, isFast ? NegligibleIfFast : NegligibleCharge));
        int kept = cells * RadialGrid.PointsPerCell;
        tails = Array.ConvertAll(onGrid, d => isFast ? VectorMath.Dot(d.AsSpan(kept), grid.Weights.AsSpan(kept)) : 0);
        var fine = new RadialGrid(Breakpoints(grid, cells, greatestQ));
        radii = fine.R;
        inverseRadii = fine.Power(-1);
        densities = Array.ConvertAll(onGrid, density => grid.Refine(density, fine));
        foreach (double[] density in densities)
            TensorPrimitives.Multiply(density, fine.Weights, density);
        bessel = fine.NewFunctions(Math.Max(highestL, 1) + 1);
        phases = new double[radii.Length];
        inversePhases = new double[radii.Length];
    }

    /// <summary>Tabulates the Bessel functions of Q r, for the calls that follow.</summary>
    public void SetMomentum(double q)
    {
        int found = Array.BinarySearch(radii, 1 / q);
        int split = found >= 0 ? found : ~found;
        TensorPrimitives.Multiply(radii, q, phases);
        FillBySeries(split);
        if (split < radii.Length)
            FillByRecurrence(split, q);
    }

    /// <summary>∫ ρ (1 − j₀) dr, which keeps its digits at small Q.</summary>
    public double Deficit(int density) => VectorMath.Dot(densities[density], bessel[0]) + tails[density];

    /// <summary>∫ ρ j_L dr, for an even L from 2 on.</summary>
    public double Mean(int density, int order) => VectorMath.Dot(densities[density], bessel[order]);

    private static int CellsThatCount(RadialGrid grid, double[] density, double share)
    {
        double limit = share * VectorMath.Dot(density, grid.Weights);
        double beyond = 0;
        int point = grid.Points;
        while (point > 1 && beyond < limit)
        {
            point--;
            beyond += density[point] * grid.Weights[point];
        }
        return point / RadialGrid.PointsPerCell + 1;
    }

    private static double[] Breakpoints(RadialGrid grid, int cells, double greatestQ)
    {
        List<double> points = [0];
        for (int cell = 0; cell < cells; cell++)
        {
            double start = grid.Breakpoints[cell];
            double width = grid.Breakpoints[cell + 1] - start;
            int parts = 1 + (int)(width * greatestQ / PhasePerCell);
            for (int part = 1; part < parts; part++)
                points.Add(start + width * part / parts);
            points.Add(grid.Breakpoints[cell + 1]);
        }
        return [.. points];
    }

    // j_L(x) = x^L Σ_m (−x²/2)^m / (m! (2L + 2m + 1)!!), by Horner's rule. Only even orders are filled.
    private void FillBySeries(int count)
    {
        var squares = inversePhases.AsSpan(0, count);
        TensorPrimitives.Multiply(phases.AsSpan(0, count), phases.AsSpan(0, count), squares);
        Span<double> terms = stackalloc double[SeriesTerms + 1];
        double leading = 1;
        for (int order = 0; order < bessel.Length; order += 2)
        {
            terms[0] = leading;
            for (int m = 1; m < terms.Length; m++)
                terms[m] = -terms[m - 1] / (2 * m * (2 * order + 2 * m + 1));
            leading /= (2 * order + 3) * (2 * order + 5);
            var sum = bessel[order].AsSpan(0, count);
            double sign = order == 0 ? -1 : 1;
            int last = SeriesTerms - order / 2;
            sum.Fill(sign * terms[last]);
            for (int m = last - 1; m >= 0; m--)
                TensorPrimitives.MultiplyAdd(sum, squares, order + m == 0 ? 0 : sign * terms[m], sum);
            for (int power = 0; power < order; power += 2)
                TensorPrimitives.Multiply(sum, squares, sum);
        }
    }

    // j_(L+1) = (2L + 1) j_L/x − j_(L−1), from j₀ = sin x/x and j₁ = (j₀ − cos x)/x.
    private void FillByRecurrence(int start, double q)
    {
        var inverse = inversePhases.AsSpan(start);
        TensorPrimitives.Divide(inverseRadii.AsSpan(start), q, inverse);
        var first = bessel[0].AsSpan(start);
        var second = bessel[1].AsSpan(start);
        SineKernel.SinCos(phases.AsSpan(start), first, second);
        TensorPrimitives.Multiply(first, inverse, first);
        if (bessel.Length > 2)
        {
            TensorPrimitives.Subtract(first, second, second);
            TensorPrimitives.Multiply(second, inverse, second);
        }
        for (int order = 1; order + 1 < bessel.Length; order++)
        {
            var next = bessel[order + 1].AsSpan(start);
            TensorPrimitives.Negate(bessel[order - 1].AsSpan(start), next);
            VectorMath.AddProduct(2 * order + 1, inverse, bessel[order].AsSpan(start), next);
        }
        TensorPrimitives.Subtract(1, first, first);
    }
}
