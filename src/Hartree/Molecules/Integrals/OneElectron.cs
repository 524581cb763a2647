using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>The matrices of one-electron operators.</summary>
/// <param name="Overlap">S.</param>
/// <param name="Kinetic">−½∇².</param>
/// <param name="Dipole">x, y and z, about the origin.</param>
internal sealed record OneElectron(Matrix Overlap, Matrix Kinetic, Matrix[] Dipole)
{
    /// <summary>A Gaussian this narrow is a point charge to within rounding.</summary>
    public const double PointExponent = 1e30;

    /// <summary>Between the functions of two bases, which may be one.</summary>
    public static OneElectron Between(MolecularBasis rows, MolecularBasis columns, WorkerPool pool)
    {
        Matrix Empty() => new(rows.Size, columns.Size);
        var result = new OneElectron(Empty(), Empty(), [Empty(), Empty(), Empty()]);
        bool symmetric = rows == columns;
        pool.For(rows.Shells.Count, a =>
        {
            int count = symmetric ? a + 1 : columns.Shells.Count;
            for (int b = 0; b < count; b++)
                result.AddShells(rows.Shells[a], columns.Shells[b], isBlock: false);
        });
        if (symmetric)
        {
            foreach (var matrix in (Matrix[])[result.Overlap, result.Kinetic, .. result.Dipole])
                matrix.MirrorLowerTriangle();
        }
        return result;
    }

    /// <summary>The overlap and the kinetic energy between the functions of two shells.</summary>
    public static (Matrix Overlap, Matrix Kinetic) Blocks(Shell a, Shell b)
    {
        var blocks = new OneElectron(new Matrix(a.Size, b.Size), new Matrix(a.Size, b.Size), []);
        blocks.AddShells(a, b, isBlock: true);
        return (blocks.Overlap, blocks.Kinetic);
    }

    /// <summary>−Σ Z/|r − R|. The nuclei act as one bra of the two-electron kernel, a primitive each.</summary>
    public static Matrix Attraction(
        Quartets quartets, IEnumerable<(Position Place, double Charge)> nuclei, WorkerPool pool)
    {
        var shape = new PairShape(SizeA: 1, SizeB: 1, Order: 0, Starts: [0, 1], Terms: [0]);
        double unitCharge = ShellPair.Prefactor * Math.Sqrt(PointExponent) / Math.Pow(Math.PI, 1.5);
        var charges = nuclei.Select(n => new PrimitivePair(PointExponent, n.Place, Bound: 1, [-n.Charge * unitCharge]));
        var bra = new ShellPair(new ExpandedPair(0, 0, [.. charges]), shape);
        var attraction = new Matrix(quartets.Basis.Size, quartets.Basis.Size);
        pool.For(quartets.Classes.Length, index =>
        {
            var kets = quartets.Classes[index];
            var kernel = new QuartetKernel(shape, kets);
            var scratch = new AlignedArray(kernel.Scratch, cleared: false);
            var packed = DensityLayout.NewPacked(kets);
            for (int batch = 0; batch < kets.Batches.Length; batch++)
            {
                var block = packed.Span[(batch * kernel.Size * Vector<double>.Count)..];
                kernel.Compute(bra, batch, Vector<double>.One, cut: 0, scratch, block);
            }
            DensityLayout.Unpack(kets, packed.Span, 1, attraction);
        });
        attraction.AddTranspose();
        return attraction;
    }

    private void AddShells(Shell a, Shell b, bool isBlock)
    {
        int corner = isBlock ? 0 : a.Offset * Overlap.Columns + b.Offset;
        var apart = b.Centre.Minus(a.Centre);
        // The integrals along each axis, laid out [axis][power in a][power in b].
        int width = b.MaxL + 1;
        int size = (a.MaxL + 1) * width;
        Span<Axis> axes = stackalloc Axis[3 * size];
        // The kinetic energy raises the power in b by two.
        int maxJ = b.MaxL + 2;
        int stride = Hermite.Place(a.MaxL, maxJ, 0, 1, 0);
        Span<double> table = stackalloc double[Hermite.TableSize(a.MaxL, maxJ)];
        for (int i = 0; i < a.Exponents.Length; i++)
        {
            for (int j = 0; j < b.Exponents.Length; j++)
            {
                double alpha = a.Exponents[i];
                double beta = b.Exponents[j];
                double p = alpha + beta;
                double decay = alpha * beta / p * apart.Dot(apart);
                if (decay > PairExpansion.MaxDecay)
                    continue;
                for (int axis = 0; axis < 3; axis++)
                {
                    Hermite.Expand(a.MaxL, maxJ, p, apart[axis] * beta / p, -apart[axis] * alpha / p, table);
                    for (int k = 0; k < size; k++)
                    {
                        var overlaps = table[Hermite.Place(a.MaxL, maxJ, k / width, 0, 0)..];
                        axes[axis * size + k] = Axis.Of(overlaps, stride, k % width, beta, b.Centre[axis]);
                    }
                }
                double factor = Math.Exp(-decay) * Math.PI / p * Math.Sqrt(Math.PI / p);
                for (int row = 0; row < a.Size; row++)
                {
                    for (int column = 0; column < b.Size; column++)
                    {
                        var first = a.Components[row];
                        var second = b.Components[column];
                        double scale = factor * a.Coefficients[first.Radial][i] * b.Coefficients[second.Radial][j];
                        int place = corner + row * Overlap.Columns + column;
                        AddProduct(first.Polynomial, second.Polynomial, scale, axes, width, place);
                    }
                }
            }
        }
    }

    private void AddProduct(
        Monomial[] first, Monomial[] second, double scale, ReadOnlySpan<Axis> axes, int width, int place)
    {
        int size = axes.Length / 3;
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                var x = axes[a.X * width + b.X];
                var y = axes[size + a.Y * width + b.Y];
                var z = axes[2 * size + a.Z * width + b.Z];
                double c = scale * a.Coefficient * b.Coefficient;
                Overlap.Data[place] += c * x.S * y.S * z.S;
                Kinetic.Data[place] += c * (x.T * y.S * z.S + x.S * y.T * z.S + x.S * y.S * z.T);
                if (Dipole.Length == 0)
                    continue;
                Dipole[0].Data[place] += c * x.X * y.S * z.S;
                Dipole[1].Data[place] += c * x.S * y.X * z.S;
                Dipole[2].Data[place] += c * x.S * y.S * z.X;
            }
        }
    }

    // Along one axis, the integrals of 1, −½ d²/dx² and x.
    private readonly record struct Axis(double S, double T, double X)
    {
        // All follow from the overlaps E^ij_0, which lie a stride apart, with the second power j raised or lowered.
        public static Axis Of(ReadOnlySpan<double> overlaps, int stride, int j, double beta, double centre)
        {
            double overlap = overlaps[j * stride];
            double raised = overlaps[(j + 1) * stride];
            double raisedTwice = overlaps[(j + 2) * stride];
            double loweredTwice = overlaps[Math.Max(0, j - 2) * stride];
            double kinetic = beta * (2 * j + 1) * overlap - 2 * beta * beta * raisedTwice;
            kinetic -= 0.5 * j * (j - 1) * loweredTwice;
            return new Axis(overlap, kinetic, raised + centre * overlap);
        }
    }
}
