using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>
/// The semilocal part of one core potential: V_ab = Σ_lm ∫ r² U_l(r) T_a,lm(r) T_b,lm(r) dr, where T_a,lm is the
/// projection of function a on Y_lm at the radius r. The angular parts are exact, and the radial one is a quadrature
/// (Flores-Moreno et al., J. Comput. Chem. 27, 1009).
/// </summary>
internal sealed class SemilocalPotential
{
    private const int Points = PotentialGrid.PointsPerCell;

    private readonly Position centre;
    private readonly PotentialTerm[][] channels;
    private readonly int harmonics;
    private readonly List<(double[] Radii, double[] Weights)> cells = [];

    // The shells that reach the potential.
    private readonly Shell[] near = [];

    public SemilocalPotential(MolecularBasis basis, Position centre, CorePotential potential)
    {
        this.centre = centre;
        channels = potential.Semilocal[..(Array.FindLastIndex(potential.Semilocal, terms => terms.Length > 0) + 1)];
        harmonics = channels.Length * channels.Length;
        PotentialTerm[] terms = [.. channels.SelectMany(channel => channel)];
        if (terms.Length == 0)
            return;
        near = [.. basis.Shells.Where(shell => Reaches(shell, terms))];
        cells = PotentialGrid.Cells(terms, centre, near);
    }

    private int[] Functions => [.. near.SelectMany(shell => Enumerable.Range(shell.Offset, shell.Size))];

    public void AddTo(Matrix matrix, WorkerPool pool)
    {
        int[] functions = Functions;
        var projections = new RadialProjections(near, centre, channels.Length - 1);
        var sums = new Matrix[pool.Size];
        pool.For(pool.Size, thread =>
        {
            sums[thread] = new Matrix(functions.Length, functions.Length);
            for (int cell = thread; cell < cells.Count; cell += pool.Size)
            {
                var own = projections.At(cells[cell].Radii);
                Gemm.AddLower(1, Weighted(cell, own).View, own.View.Transposed, sums[thread].View);
            }
        });
        foreach (var sum in sums)
        {
            sum.MirrorLowerTriangle();
            for (int i = 0; i < functions.Length; i++)
            {
                for (int j = 0; j < functions.Length; j++)
                    matrix[functions[i], functions[j]] += sum[i, j];
            }
        }
    }

    /// <summary>
    /// Adds the gradient of tr D V. The atom of the potential gets the opposite of what the others get, since a shift
    /// of all changes nothing.
    /// </summary>
    public void AddGradient(Matrix density, int atom, Position[] gradient)
    {
        int[] functions = Functions;
        var nearDensity = Matrix.Of(functions.Length, functions.Length, (i, j) => density[functions[i], functions[j]]);
        var projections = new RadialProjections(near, centre, channels.Length - 1);
        Shell[] moving = [.. near.Where(shell => shell.Atom != atom)];
        var derivatives = new RadialProjections(moving.Select(s => s.Differentiated()), centre, channels.Length - 1);
        Span<double> sums = stackalloc double[3];
        foreach (var (cell, (radii, _)) in cells.Index())
        {
            var partners = nearDensity * Weighted(cell, projections.At(radii));
            var rows = derivatives.At(radii);
            int start = 0;
            foreach (var shell in moving)
            {
                int first = Array.BinarySearch(functions, shell.Offset);
                sums.Clear();
                for (int row = 0; row < Shell.DerivativeParts * shell.Size; row++)
                {
                    var (part, function) = Math.DivRem(row, shell.Size);
                    sums[part % 3] += 2 * VectorMath.Dot(rows[start + row], partners[first + function]);
                }
                start += Shell.DerivativeParts * shell.Size;
                var derivative = new Position(sums[0], sums[1], sums[2]);
                gradient[shell.Atom] = gradient[shell.Atom].Plus(derivative);
                gradient[atom] = gradient[atom].Minus(derivative);
            }
        }
    }

    // The other function of an element may be on the centre, so one factor's decay is all that can be counted on.
    private bool Reaches(Shell shell, PotentialTerm[] terms)
    {
        double alpha = shell.Exponents.Min();
        double zeta = terms.Min(term => term.Exponent);
        double distance = shell.Centre.Minus(centre).Length;
        return alpha * zeta / (alpha + zeta) * distance * distance < RadialProjections.MaxDecay;
    }

    // T times the weight, r² and U_l.
    private Matrix Weighted(int cell, Matrix projections)
    {
        var (radii, weights) = cells[cell];
        var factors = new double[harmonics * Points];
        foreach (var (l, terms) in channels.Index())
        {
            double[] own = [.. radii.Zip(weights, (r, weight) => weight * r * r * terms.Sum(term => term.At(r)))];
            for (int lm = l * l; lm < (l + 1) * (l + 1); lm++)
                own.CopyTo(factors, lm * Points);
        }
        var weighted = new Matrix(projections.Rows, projections.Columns);
        for (int row = 0; row < weighted.Rows; row++)
            VectorMath.AddProduct(1, factors, projections[row], weighted[row]);
        return weighted;
    }
}
