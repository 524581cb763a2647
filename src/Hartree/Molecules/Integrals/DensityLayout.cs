using System.Numerics;
using System.Numerics.Tensors;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>The densities of the present pass over the integrals, laid out for the kernels and the screening.</summary>
internal sealed class DensityLayout(Quartets quartets)
{
    private readonly int[] shellOf =
        [.. quartets.Basis.Shells.SelectMany((shell, index) => Enumerable.Repeat(index, shell.Size))];

    // The largest magnitude of any density in the block of each two shells.
    private readonly Matrix exchangeSizes = new(quartets.Basis.Shells.Count, quartets.Basis.Shells.Count);
    private readonly Matrix coulombSizes = new(quartets.Basis.Shells.Count, quartets.Basis.Shells.Count);

    /// <summary>For each class and batch, the largest <see cref="CoulombSize"/> of its pairs.</summary>
    public double[][] CoulombSizes { get; } = Array.ConvertAll(quartets.Classes, c => new double[c.Batches.Length]);

    /// <summary>The symmetric matrices whose J is wanted.</summary>
    public Matrix[] Coulomb { get; private set; } = [];

    /// <summary>Those whose K is wanted.</summary>
    public Matrix[] Exchange { get; private set; } = [];

    /// <summary>For each Coulomb density and class, its elements laid out [batch][cd][lane].</summary>
    public List<AlignedArray[]> Packed { get; } = [];

    public void Load(Matrix[] coulomb, Matrix[] exchange)
    {
        Coulomb = coulomb;
        Exchange = exchange;
        Measure(coulomb, coulombSizes);
        Measure(exchange, exchangeSizes);
        while (Packed.Count < coulomb.Length)
            Packed.Add(Array.ConvertAll(quartets.Classes, NewPacked));
        foreach (var (index, pairs) in quartets.Classes.Index())
        {
            double[] sizes = CoulombSizes[index];
            Array.Clear(sizes);
            for (int i = 0; i < pairs.Pairs.Length; i++)
            {
                int batch = i / Vector<double>.Count;
                sizes[batch] = double.MaxNative(sizes[batch], CoulombSize(pairs.Pairs[i]));
            }
            for (int d = 0; d < coulomb.Length; d++)
                Pack(pairs, coulomb[d], Packed[d][index].Span);
        }
    }

    public int ShellOf(int function) => shellOf[function];

    public static AlignedArray NewPacked(PairClass pairs) => new((long)pairs.FirstFunctions.Length * pairs.Shape.Size);

    /// <summary>matrix[c, d] += factor × packed, for the pairs of one class.</summary>
    public static void Unpack(PairClass pairs, ReadOnlySpan<double> packed, double factor, Matrix matrix)
    {
        for (int lane = 0; lane < pairs.PairOfLane.Length; lane++)
        {
            for (int c = 0; c < pairs.Shape.SizeA; c++)
            {
                var row = RowOf(pairs, lane, c, matrix, out int start);
                for (int d = 0; d < row.Length; d++)
                    row[d] += factor * packed[start + d * Vector<double>.Count];
            }
        }
    }

    /// <summary>
    /// Writes for each shell the largest element that an integral of that shell and the bra ab can meet in K, and
    /// returns the largest of all.
    /// </summary>
    public double ExchangeSizes(int a, int b, Span<double> sizes)
    {
        TensorPrimitives.Max(exchangeSizes[a], exchangeSizes[b], sizes);
        return TensorPrimitives.Max<double>(sizes);
    }

    /// <summary>The largest element of a pair's own block, doubled since J takes each integral twice.</summary>
    public double CoulombSize(ShellPair pair) => 2 * coulombSizes[pair.A, pair.B];

    private static void Pack(PairClass pairs, Matrix density, Span<double> packed)
    {
        for (int lane = 0; lane < pairs.PairOfLane.Length; lane++)
        {
            for (int c = 0; c < pairs.Shape.SizeA; c++)
            {
                var row = RowOf(pairs, lane, c, density, out int start);
                for (int d = 0; d < row.Length; d++)
                    packed[start + d * Vector<double>.Count] = row[d];
            }
        }
    }

    // Row c of a lane's block of a matrix, and where it starts in the layout [batch][cd][lane].
    private static Span<double> RowOf(PairClass pairs, int lane, int c, Matrix matrix, out int start)
    {
        var (batch, place) = Math.DivRem(lane, Vector<double>.Count);
        start = (batch * pairs.Shape.Size + c * pairs.Shape.SizeB) * Vector<double>.Count + place;
        return matrix[(int)pairs.FirstFunctions[lane] + c].Slice((int)pairs.SecondFunctions[lane], pairs.Shape.SizeB);
    }

    private void Measure(Matrix[] densities, Matrix sizes)
    {
        sizes.Clear();
        foreach (var density in densities)
        {
            for (int i = 0; i < shellOf.Length; i++)
            {
                Span<double> row = sizes[shellOf[i]];
                Span<double> elements = density[i];
                for (int j = 0; j < shellOf.Length; j++)
                    row[shellOf[j]] = double.MaxNative(row[shellOf[j]], Math.Abs(elements[j]));
            }
        }
    }
}
