using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>
/// (ij|kl) over orbitals, in two half-transformations of O(N⁵) each. Pairs i ≥ j are numbered i(i + 1)/2 + j.
/// It holds one square matrix over the pairs of functions, which is about 2N⁴ bytes.
/// </summary>
internal sealed class OrbitalRepulsion(MolecularBasis basis, WorkerPool pool, CancellationToken cancellation)
{
    private readonly Quartets quartets = new(basis, pool);
    private readonly Matrix table = new(Pairs(basis.Size), Pairs(basis.Size));

    public static int Pairs(int count) => count * (count + 1) / 2;

    public static int Pair(int i, int j) => Pairs(Math.Max(i, j)) + Math.Min(i, j);

    /// <summary>Row ij of the result has (ij|kl) in column kl. The next call overwrites it.</summary>
    /// <param name="bra">The orbitals i and j, a row each.</param>
    /// <param name="ket">The orbitals k and l.</param>
    public Matrix Transform(Matrix bra, Matrix ket)
    {
        table.Clear();
        pool.For(pool.Size, AddShare);
        table.AddTranspose();
        TransformRows(table.Rows, bra);
        table.TransposeInPlace();
        TransformRows(Pairs(bra.Rows), ket);
        return table;
    }

    // A bra writes only to its own rows, so no two threads write to the same element.
    private void AddShare(int share)
    {
        var work = new QuartetWork(quartets.Kernels);
        for (int index = share; index < quartets.Bras.Length; index += pool.Size)
        {
            cancellation.ThrowIfCancellationRequested();
            var bra = quartets.Bras[index];
            var pair = quartets.Classes[bra.Class].Pairs[bra.Pair];
            foreach (var (ket, kernel) in quartets.Partners[bra.Class])
            {
                for (int batch = 0; batch < quartets.BatchesMet(bra, ket); batch++)
                {
                    var weights = quartets.Weights(bra, ket, batch);
                    kernel.Compute(pair, batch, weights, cut: 0, work.Scratch, work.Block.Span);
                    AddBlock(pair, kernel.Kets, batch, work.Block.Span);
                }
            }
        }
    }

    // The products of a shell with itself are halved: ab and ba add up to the whole, and aa is doubled.
    private void AddBlock(ShellPair pair, PairClass kets, int batch, ReadOnlySpan<double> block)
    {
        var first = basis.Shells[pair.A];
        var second = basis.Shells[pair.B];
        int lanes = Vector<double>.Count;
        for (int ab = 0; ab < first.Size * second.Size; ab++)
        {
            int a = first.Offset + ab / second.Size;
            int b = second.Offset + ab % second.Size;
            var row = table[Pair(a, b)];
            for (int cd = 0; cd < kets.Shape.Size; cd++)
            {
                var (third, fourth) = Math.DivRem(cd, kets.Shape.SizeB);
                int at = (ab * kets.Shape.Size + cd) * lanes;
                for (int lane = 0; lane < lanes; lane++)
                {
                    int ket = batch * lanes + lane;
                    int c = (int)kets.FirstFunctions[ket] + third;
                    int d = (int)kets.SecondFunctions[ket] + fourth;
                    row[Pair(c, d)] += (a == b ? 2 : 1) * (c == d ? 2 : 1) * block[at + lane];
                }
            }
        }
    }

    // Each row is a packed symmetric matrix M, and becomes C M Cᵀ.
    private void TransformRows(int count, Matrix orbitals)
    {
        int n = basis.Size;
        int m = orbitals.Rows;
        var columns = orbitals.Transposed();
        pool.For(pool.Size, share =>
        {
            var square = new Matrix(n, n);
            var half = new Matrix(m, n);
            var whole = new Matrix(m, m);
            for (int index = share; index < count; index += pool.Size)
            {
                cancellation.ThrowIfCancellationRequested();
                var row = table[index];
                for (int a = 0; a < n; a++)
                {
                    int start = Pairs(a);
                    for (int b = 0; b <= a; b++)
                    {
                        double element = row[start + b];
                        square[a, b] = element;
                        square[b, a] = element;
                    }
                }
                Gemm.Multiply(orbitals, square, half);
                Gemm.Multiply(half, columns, whole);
                for (int i = 0; i < m; i++)
                    whole[i][..(i + 1)].CopyTo(row[Pairs(i)..]);
            }
        });
    }
}
