using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Kernels;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>
/// The gradient of the fitted repulsion at fixed orbitals. With Z^P_ij the coefficient of P in the fit of the product
/// of two occupied orbitals of one spin, and c_P that in the fit of the density, it is Σ ∂(P|μν) [c_P D_μν − Σ C_iμ
/// Z^P_ij C_jν] − ½ Σ ∂(P|Q) [c_P c_Q − Σ Z^P_ij Z^Q_ij].
/// </summary>
internal sealed class FittedGradient
{
    // Z C takes up this share of the stored integrals at a time, but may always have so many doubles.
    private const double HalfTransformedShare = 0.15, LeastHalfTransformed = 5e5;

    private readonly FittedTensor tensor;
    private readonly MolecularBasis auxiliary;
    private readonly Matrix[] spins;
    private readonly Matrix density;
    private readonly WorkerPool pool;
    private readonly CancellationToken cancellation;

    // Z for each spin, with the tensor's row for each P and a column for each i ≥ j; and c. Z_ii is kept divided by
    // √2, so that a sum over the columns is half of that over all i and j. One set of orbitals stands for both spins
    // if they are equal.
    private readonly Matrix[] fits;
    private readonly double[] charges;
    private readonly double spinWeight;

    private FittedGradient(FittedTensor tensor, Matrix[] spins, WorkerPool pool, CancellationToken cancellation)
    {
        this.tensor = tensor;
        auxiliary = tensor.Auxiliary;
        this.spins = spins;
        this.pool = pool;
        this.cancellation = cancellation;
        spinWeight = 2.0 / spins.Length;
        density = Matrix.Sum(1, spins[0].TransposedTimes(spins[0]), 1, spins[^1].TransposedTimes(spins[^1]));
        fits = Array.ConvertAll(spins, OverOrbitals);
        charges = new double[auxiliary.Size];
        foreach (var (orbitals, fit) in spins.Zip(fits))
        {
            tensor.ToCoefficients(fit);
            for (int p = 0; p < charges.Length; p++)
                charges[p] += spinWeight * Enumerable.Range(0, orbitals.Rows).Sum(i => Coefficient(fit, p, i, i));
        }
    }

    /// <param name="quartets">Has the pairs.</param>
    /// <param name="tensor">The fit.</param>
    /// <param name="spins">The occupied orbitals of each spin, or of both.</param>
    /// <param name="pool">The threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Position[] Of(
        Quartets quartets, FittedTensor tensor, Matrix[] spins, WorkerPool pool, CancellationToken cancellation)
    {
        var gradient = new FittedGradient(tensor, spins, pool, cancellation);
        return BraGradient.Plus(gradient.OfPairs(quartets), gradient.OfMetric());
    }

    private static int ColumnOf(int i, int j) => i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;

    private static double Scale(int i, int j) => i == j ? Math.Sqrt(2) : 1;

    // From [i][j][Q] for one panel to its rows.
    private static void KeepTriangle(Matrix whole, Matrix rows, int firstRow)
    {
        int width = FittingKernel.Width;
        for (int i = 0; i < whole.Rows; i++)
        {
            for (int q = 0; q < width; q++)
            {
                for (int j = 0; j <= i; j++)
                    rows[firstRow + q, ColumnOf(i, j)] = whole[i, j * width + q] / Scale(i, j);
            }
        }
    }

    // Z^P_ij.
    private double Coefficient(Matrix fit, int p, int i, int j) => Scale(i, j) * fit[tensor.RowOf(p), ColumnOf(i, j)];

    // B[Q][ij].
    private Matrix OverOrbitals(Matrix orbitals)
    {
        int width = FittingKernel.Width;
        int count = orbitals.Rows;
        int[] starts = tensor.Pairs.Starts;
        var partners = tensor.Pairs.Partners;
        var result = tensor.NewRows(count * (count + 1) / 2);
        var packed = FittingKernel.Pack(orbitals.View.Transposed, TileKernel.Rows);
        foreach (var (first, panels) in tensor.Groups())
        {
            pool.For(pool.Size, thread =>
            {
                var half = new AlignedArray((long)orbitals.Columns * count * width, cleared: false);
                var whole = new Matrix(count, count * width);
                for (int index = thread; index < panels.Length; index += pool.Size)
                {
                    cancellation.ThrowIfCancellationRequested();
                    FittingKernel.HalfTransform<double>(panels[index], starts, partners, packed, count, half);
                    whole.Clear();
                    Gemm.Add(1, orbitals.View, half.View(0, orbitals.Columns, count * width), whole.View);
                    KeepTriangle(whole, result, (first + index) * width);
                }
            });
        }
        return result;
    }

    private Position[] OfPairs(Quartets quartets)
    {
        var gradient = new ThreeCentreGradient(BraGradient.PairsOf(quartets, withSymmetry: false), auxiliary, pool);
        double room = Math.Max(LeastHalfTransformed, HalfTransformedShare * tensor.StoredBytes / sizeof(double));
        double perColumn = (double)density.Rows * spins.Sum(orbitals => orbitals.Rows);
        var groups = gradient.Groups(mostColumns: room / perColumn);
        int widest = groups.Max(batches => gradient.Columns(batches).Length);
        Matrix[] halves = Array.ConvertAll(spins, orbitals => new Matrix(orbitals.Columns, orbitals.Rows * widest));
        var sum = new Position[auxiliary.Centres.Count];
        foreach (var batches in groups)
        {
            int[] columns = gradient.Columns(batches);
            double[] ownCharges = Array.ConvertAll(columns, p => charges[p]);
            for (int spin = 0; spin < spins.Length; spin++)
                HalfTransform(spins[spin], fits[spin], columns, halves[spin]);
            void Density(Shell a, Shell b, Matrix gamma)
            {
                for (int ab = 0; ab < gamma.Rows; ab++)
                    AddGamma(a.Offset + ab / b.Size, b.Offset + ab % b.Size, ownCharges, halves, gamma[ab]);
            }
            sum = BraGradient.Plus(sum, gradient.Of(batches, Density, pool, cancellation));
        }
        return sum;
    }

    // Σ_j C_jν Z^P_ij: a row for each ν, laid out [i][column].
    private void HalfTransform(Matrix orbitals, Matrix fit, int[] columns, Matrix half)
    {
        half.Clear();
        var chosen = new Matrix(columns.Length, orbitals.Rows);
        for (int i = 0; i < orbitals.Rows; i++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                for (int j = 0; j < orbitals.Rows; j++)
                    chosen[column, j] = Coefficient(fit, columns[column], i, j);
            }
            var own = half.View.Slice(0, i * columns.Length, half.Rows, columns.Length);
            Gemm.Add(1, orbitals.View.Transposed, chosen.View.Transposed, own, pool);
        }
    }

    private void AddGamma(int mu, int nu, double[] ownCharges, Matrix[] halves, Span<double> row)
    {
        VectorMath.AddScaled(density[mu, nu], ownCharges, row);
        for (int spin = 0; spin < spins.Length; spin++)
        {
            var half = halves[spin][nu];
            for (int i = 0; i < spins[spin].Rows; i++)
                VectorMath.AddScaled(-spinWeight * spins[spin][i, mu], half.Slice(i * row.Length, row.Length), row);
        }
    }

    // An auxiliary shell is a pair with the function 1.
    private Position[] OfMetric()
    {
        var exchange = new Matrix(fits[0].Rows, fits[0].Rows);
        foreach (var fit in fits)
            Gemm.Add(spinWeight, fit.View, fit.View.Transposed, exchange.View, pool);
        double Product(int p, int q) => exchange[tensor.RowOf(p), tensor.RowOf(q)] - 0.5 * charges[p] * charges[q];
        WeightedPair[] pairs = [.. auxiliary.Shells.Select(shell => new WeightedPair(shell, shell.Unit(), 1))];
        var gradient = new ThreeCentreGradient(pairs, auxiliary, pool);
        int[] columns = gradient.Columns(gradient.Batches);
        void Density(Shell shell, Shell unit, Matrix gamma)
        {
            for (int p = 0; p < gamma.Rows; p++)
            {
                foreach (var (column, q) in columns.Index())
                    gamma[p, column] = Product(shell.Offset + p, q);
            }
        }
        return gradient.Of(gradient.Batches, Density, pool, cancellation);
    }
}
