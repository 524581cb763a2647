using System.Numerics;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>The densities of the present pass over the integrals, as the kernels and the screening want them.</summary>
internal sealed class DensityLayout(Quartets quartets)
{
    private readonly int[] shellOf = [.. quartets.Basis.Shells.SelectMany((shell, index) => Enumerable.Repeat(index, shell.Size))];
    private readonly Matrix exchangeSizes = new(quartets.Basis.Shells.Count, quartets.Basis.Shells.Count);
    private readonly Matrix coulombSizes = new(quartets.Basis.Shells.Count, quartets.Basis.Shells.Count);
    private readonly double[][] batchSizes = Array.ConvertAll(quartets.Classes, c => new double[c.Batches.Length]);

    /// <summary>The symmetric matrices whose J is wanted.</summary>
    public Matrix[] Coulomb { get; private set; } = [];

    /// <summary>Those whose K is wanted.</summary>
    public Matrix[] Exchange { get; private set; } = [];

    /// <summary>For each Coulomb density and class, its elements laid out [batch][cd][lane].</summary>
    public List<AlignedArray[]> Packed { get; } = [];

    public void Load(Matrix[] coulomb, Matrix[] exchange)
    {
        (Coulomb, Exchange) = (coulomb, exchange);
        Measure(coulomb, coulombSizes);
        Measure(exchange, exchangeSizes);
        while (Packed.Count < coulomb.Length)
            Packed.Add(Array.ConvertAll(quartets.Classes, NewPacked));
        foreach (var (index, pairs) in quartets.Classes.Index())
        {
            double[] sizes = batchSizes[index];
            Array.Clear(sizes);
            for (int i = 0; i < pairs.Pairs.Length; i++)
                sizes[i / Vector<double>.Count] = double.MaxNative(sizes[i / Vector<double>.Count], CoulombSize(pairs.Pairs[i]));
            for (int d = 0; d < coulomb.Length; d++)
                Pack(pairs, coulomb[d], Packed[d][index].Span);
        }
    }

    public static AlignedArray NewPacked(PairClass pairs) => new((long)pairs.FirstFunctions.Length * pairs.Shape.Size);

    /// <summary>matrix[c, d] += factor × packed, for the pairs of one class.</summary>
    public static void Unpack(PairClass pairs, ReadOnlySpan<double> packed, double factor, Matrix matrix)
    {
        int lanes = Vector<double>.Count, nc = pairs.Shape.SizeA, nd = pairs.Shape.SizeB;
        for (int i = 0; i < pairs.Pairs.Length; i++)
        {
            for (int c = 0, at = i / lanes * lanes * nc * nd + i % lanes; c < nc; c++)
            {
                for (int d = 0; d < nd; d++, at += lanes)
                    matrix[(int)pairs.FirstFunctions[i] + c, (int)pairs.SecondFunctions[i] + d] += factor * packed[at];
            }
        }
    }

    /// <summary>
    /// For each shell, the largest element of any density that an integral of it and a bra can meet in K, or of the bra itself in J.
    /// </summary>
    public void SizesBeside(ShellPair bra, Span<double> sizes)
    {
        for (int shell = 0; shell < sizes.Length; shell++)
            sizes[shell] = double.MaxNative(CoulombSize(bra), double.MaxNative(exchangeSizes[bra.A, shell], exchangeSizes[bra.B, shell]));
    }

    /// <summary>The largest element that a block of integrals meets, given its bra's <see cref="SizesBeside"/>.</summary>
    public double Size(ReadOnlySpan<double> beside, int ketClass, int batch)
    {
        double size = batchSizes[ketClass][batch];
        foreach (int shell in quartets.Classes[ketClass].ShellsOf(batch))
            size = double.MaxNative(size, beside[shell]);
        return size;
    }

    // J takes each integral twice.
    private double CoulombSize(ShellPair pair) => 2 * coulombSizes[pair.A, pair.B];

    private static void Pack(PairClass pairs, Matrix density, Span<double> packed)
    {
        int lanes = Vector<double>.Count, nc = pairs.Shape.SizeA, nd = pairs.Shape.SizeB;
        for (int i = 0; i < pairs.Pairs.Length; i++)
        {
            for (int c = 0, at = i / lanes * lanes * nc * nd + i % lanes; c < nc; c++)
            {
                for (int d = 0; d < nd; d++, at += lanes)
                    packed[at] = density[(int)pairs.FirstFunctions[i] + c, (int)pairs.SecondFunctions[i] + d];
            }
        }
    }

    private void Measure(Matrix[] densities, Matrix sizes)
    {
        sizes.Clear();
        foreach (var density in densities)
        {
            for (int i = 0; i < shellOf.Length; i++)
            {
                Span<double> row = sizes[shellOf[i]], elements = density[i];
                for (int j = 0; j < shellOf.Length; j++)
                    row[shellOf[j]] = double.MaxNative(row[shellOf[j]], Math.Abs(elements[j]));
            }
        }
    }
}
