using Hartree.Numerics;

namespace Hartree.Atoms.Radial.Spinors;

/// <summary>
/// Dirac's operator of one κ in a local potential, as a band matrix. It has a negative-energy level for each function
/// of Q, and the electron's levels are counted from above those. Factoring H − E S counts the levels below E, so single
/// levels are found without diagonalising.
/// </summary>
internal sealed class DiracOperator
{
    private const int MaxShifts = 80, IterationsPerShift = 5;

    // A level is found when inverse iteration changes its vector by less than this.
    private const double VectorTolerance = 1e-4;

    private readonly SymmetricBand matrix;

    /// <param name="basis">The splines.</param>
    /// <param name="c">The speed of light.</param>
    /// <param name="kappa">κ.</param>
    /// <param name="potential">V for P, and then V − 2c² for Q.</param>
    public DiracOperator(SpinorBasis basis, double c, int kappa, ReadOnlySpan<double> potential)
    {
        Bands = basis.Bands;
        matrix = Bands.Potential(potential[..basis.Grid.Points], potential[basis.Grid.Points..]);
        matrix.Add(c, Bands.Derivative);
        matrix.Add(c * kappa, Bands.InverseR);
        matrix.Add(Bands.EmptyPlace, Bands.EmptyPlace, 1);
    }

    public SpinorBands Bands { get; }

    public void WriteDense(Matrix result) => Bands.WriteDense(matrix, result);

    public SymmetricBand NewFactors() => new(Bands.Size, Bands.Width);

    /// <summary>Factors H − E S, and returns the number of the electron's levels below E.</summary>
    public int Factor(double energy, SymmetricBand factors)
    {
        matrix.Rows.CopyTo(factors.Rows);
        factors.Add(-energy, Bands.Overlap);
        return factors.Factor() - Bands.SmallFunctions;
    }

    /// <summary>Finds one of the electron's levels by inverse iteration, kept in a bracket by counting.</summary>
    /// <param name="level">How many lie below it.</param>
    /// <param name="guess">Its rough energy, which is negative.</param>
    /// <param name="floor">An energy below all of them, and above the negative-energy levels.</param>
    /// <param name="vector">Takes it, in the orthonormal basis.</param>
    public void FindLevel(int level, double guess, double floor, Span<double> vector)
    {
        var factors = NewFactors();
        var coefficients = new double[factors.PaddedSize];
        var overlaps = new double[factors.PaddedSize];
        double low = floor;
        double high = double.PositiveInfinity;
        double shift = Math.Max(guess, 0.9 * floor);
        Restart(coefficients, overlaps);
        for (int trial = 0; trial < MaxShifts; trial++)
        {
            int below = Factor(shift, factors);
            if (below <= level)
                low = shift;
            else
                high = shift;
            if (below == level || below == level + 1)
            {
                var (energy, change) = Iterate(factors, shift, coefficients, overlaps);
                bool isInBracket = energy > low && energy < high;
                if (isInBracket && change < VectorTolerance)
                    break;
                if (isInBracket)
                {
                    shift = energy;
                    continue;
                }
                Restart(coefficients, overlaps);
            }
            shift = Between(low, high, Math.Abs(guess));
        }
        Bands.FromSplines(coefficients, vector);
    }

    // Levels lie closer toward zero, so the mean is geometric. In a small box a level can be positive.
    private static double Between(double low, double high, double scale)
    {
        if (double.IsInfinity(high))
            return low + Math.Max(0.3 * Math.Abs(low), 0.1 * scale);
        return high < 0 ? -Math.Min(Math.Sqrt(low * high), -1.5 * high) : Math.Max(0.5 * (low + high), -scale - high);
    }

    // Any smooth P overlaps every low level.
    private void Restart(double[] coefficients, double[] overlaps)
    {
        Array.Clear(coefficients);
        for (int i = 1; i < Bands.EmptyPlace; i += 2)
            coefficients[i] = 1;
        Bands.Overlap.Multiply(coefficients, overlaps);
    }

    // Returns Rayleigh's quotient, and the length of the last change.
    private (double Energy, double Change) Iterate(
        SymmetricBand factors, double shift, double[] coefficients, double[] overlaps)
    {
        double energy = shift;
        double change = 1;
        for (int i = 0; i < IterationsPerShift && change >= VectorTolerance; i++)
        {
            double oldSquare = VectorMath.Dot(coefficients, overlaps);
            double[] before = [.. overlaps];
            overlaps.CopyTo(coefficients, 0);
            factors.Solve(coefficients);
            Bands.Overlap.Multiply(coefficients, overlaps);
            double square = VectorMath.Dot(coefficients, overlaps);
            double cross = VectorMath.Dot(coefficients, before);
            energy = shift + cross / square;
            change = Math.Sqrt(Math.Max(0, 1 - cross * cross / (square * oldSquare)));
            VectorMath.Scale(1 / Math.Sqrt(square), coefficients);
            VectorMath.Scale(1 / Math.Sqrt(square), overlaps);
        }
        return (energy, change);
    }
}
