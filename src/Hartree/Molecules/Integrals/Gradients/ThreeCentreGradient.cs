using System.Numerics;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>
/// The gradient of Σ (ab|P) Γ[ab][P] at fixed Γ, where P are single functions: auxiliary ones, or nuclei. Only the bra
/// is differentiated; the centre of P gets the opposite of the sum, since a shift of all three changes nothing.
/// </summary>
internal sealed class ThreeCentreGradient
{
    private readonly MolecularBasis functions;
    private readonly PairClass[] classes;
    private readonly BraGradient bras;

    public ThreeCentreGradient(WeightedPair[] pairs, MolecularBasis functions, WorkerPool pool)
    {
        this.functions = functions;
        classes = ThreeCentreIntegrals.ClassesOf(functions);
        bras = new BraGradient(pairs, classes, pool);
        Batches = [.. classes.Index().SelectMany(own => own.Item.Batches.Select((_, batch) => (own.Index, batch)))];
    }

    /// <summary>Writes Γ for two shells: a row for each product, and a column for each of some functions.</summary>
    public delegate void Density(Shell a, Shell b, Matrix gamma);

    /// <summary>All the batches of functions, which may be taken some at a time.</summary>
    public (int Class, int Batch)[] Batches { get; }

    /// <summary>The function that each column of Γ belongs to, for some batches. A function may have several.</summary>
    public int[] Columns(IEnumerable<(int Class, int Batch)> batches)
    {
        List<int> columns = [];
        foreach (var (index, batch) in batches)
        {
            var firsts = classes[index].FirstFunctions.AsSpan(batch * Vector<double>.Count, Vector<double>.Count);
            for (int component = 0; component < classes[index].Shape.Size; component++)
            {
                foreach (long first in firsts)
                    columns.Add((int)first + component);
            }
        }
        return [.. columns];
    }

    /// <summary>The batches in groups of at most so many columns. A wider batch is a group of its own.</summary>
    public List<(int Class, int Batch)[]> Groups(double mostColumns)
    {
        List<(int Class, int Batch)[]> groups = [];
        int first = 0;
        int columns = 0;
        foreach (var (place, batch) in Batches.Index())
        {
            int length = classes[batch.Class].Shape.Size * Vector<double>.Count;
            if (place > first && columns + length > mostColumns)
            {
                groups.Add(Batches[first..place]);
                first = place;
                columns = 0;
            }
            columns += length;
        }
        groups.Add(Batches[first..]);
        return groups;
    }

    /// <summary>The part of the gradient that comes from some of the <see cref="Batches"/>.</summary>
    public Position[] Of(
        (int Class, int Batch)[] batches, Density density, WorkerPool pool, CancellationToken cancellation)
    {
        int columns = Columns(batches).Length;
        Action<DifferentiatedBra> NewContraction()
        {
            Dictionary<int, Matrix> rooms = [];
            return bra =>
            {
                if (!rooms.TryGetValue(bra.Shape.Size, out var gamma))
                    rooms[bra.Shape.Size] = gamma = new Matrix(bra.Shape.Size, columns);
                gamma.Clear();
                density(bra.A, bra.B, gamma);
                Contract(bra, batches, gamma);
            };
        }
        return bras.Sum(functions.Centres.Count, NewContraction, pool, cancellation);
    }

    private static double Largest(Matrix gamma, int start, int length)
    {
        double largest = 0;
        for (int row = 0; row < gamma.Rows; row++)
        {
            foreach (double element in gamma[row].Slice(start, length))
                largest = double.MaxNative(largest, Math.Abs(element));
        }
        return largest;
    }

    private void Contract(DifferentiatedBra bra, (int Class, int Batch)[] batches, Matrix gamma)
    {
        Span<Vector<double>> sums = stackalloc Vector<double>[DerivativeKernel.Derivatives];
        int start = 0;
        foreach (var (index, batch) in batches)
        {
            var kets = classes[index];
            int length = kets.Shape.Size * Vector<double>.Count;
            double cut = BraGradient.NegligiblePrimitive / Largest(gamma, start, length);
            sums.Clear();
            var own = gamma.Data.AsSpan(start);
            bra.Kernels[index].Add(bra.Primitives, batch, cut, own, gamma.Columns, bra.Scratch, sums);
            bra.AddToCentres(sums);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                var pair = kets.Pairs[kets.PairOfLane[batch * Vector<double>.Count + lane]];
                var byA = new Position(sums[0][lane], sums[1][lane], sums[2][lane]);
                var byB = new Position(sums[3][lane], sums[4][lane], sums[5][lane]);
                bra.Add(functions.Shells[pair.A].Atom, byA.Plus(byB).Times(-1));
            }
            start += length;
        }
    }
}
