using System.Numerics;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>
/// The gradient of ½ Σ (ab|cd) Γ, with Γ = D_ab D_cd − ½ Σ_σ (Dσ_ac Dσ_bd + Dσ_ad Dσ_bc), at fixed densities. Bra and
/// ket count alike, so it is Σ (∂ab|cd) Γ over all pairs ab and cd.
/// </summary>
internal sealed class FourCentreGradient
{
    private readonly Quartets quartets;
    private readonly DensityLayout densities;
    private readonly AlignedArray[] panels;
    private readonly AlignedArray gathered, gamma;
    private readonly double[] beside, braDensity;

    // One thread's work space.
    private FourCentreGradient(Quartets quartets, DensityLayout densities)
    {
        this.quartets = quartets;
        this.densities = densities;
        int largest = quartets.Classes.Max(c => c.Shape.Size);
        int widest = quartets.Classes.Max(c => DigestKernel.PanelWidth(c.Shape));
        panels = Array.ConvertAll(densities.Exchange, _ => new AlignedArray((long)quartets.Basis.Size * widest));
        gathered = new AlignedArray(2 * widest * widest * Vector<double>.Count);
        gamma = new AlignedArray(largest * largest * Vector<double>.Count);
        beside = new double[quartets.Basis.Shells.Count];
        braDensity = new double[largest];
    }

    /// <param name="quartets">Has the pairs.</param>
    /// <param name="spins">Dσ. One density stands for two equal ones.</param>
    /// <param name="withSymmetry">
    /// Whether to give the skeleton of the petite list, which must then be symmetrised.
    /// </param>
    /// <param name="pool">The threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Position[] Of(
        Quartets quartets, Matrix[] spins, bool withSymmetry, WorkerPool pool, CancellationToken cancellation)
    {
        var densities = new DensityLayout(quartets);
        densities.Load([Matrix.Sum(1, spins[0], 1, spins[^1])], spins);
        var bras = new BraGradient(BraGradient.PairsOf(quartets, withSymmetry), quartets.Classes, pool);
        int centres = quartets.Basis.Centres.Count;
        return bras.Sum(centres, () => new FourCentreGradient(quartets, densities).Contract, pool, cancellation);
    }

    private void Contract(DifferentiatedBra bra)
    {
        var shape = bra.Shape;
        for (int ab = 0; ab < shape.Size; ab++)
            braDensity[ab] = densities.Coulomb[0][bra.A.Offset + ab / shape.SizeB, bra.B.Offset + ab % shape.SizeB];
        foreach (var (spin, panel) in densities.Exchange.Zip(panels))
            DigestKernel.LoadPanel(spin, shape, bra.A.Offset, bra.B.Offset, panel);
        double braSize = braDensity.Take(shape.Size).Max(Math.Abs);
        densities.ExchangeSizes(densities.ShellOf(bra.A.Offset), densities.ShellOf(bra.B.Offset), beside);
        Span<Vector<double>> sums = stackalloc Vector<double>[DerivativeKernel.Derivatives];
        foreach (var (ket, kernel) in bra.Kernels.Index())
        {
            var kets = kernel.Kets;
            int stride = kets.Shape.Size * Vector<double>.Count;
            for (int batch = 0; batch < kets.Batches.Length; batch++)
            {
                double exchange = DigestKernel.Largest(beside, kets, batch);
                double size = braSize * densities.CoulombSizes[ket][batch] + 4 * exchange * exchange;
                if (bra.Bound * kets.Batches[batch].Bound * size < BraGradient.Negligible)
                    continue;
                WriteGamma(shape, ket, batch);
                double cut = BraGradient.NegligiblePrimitive / size;
                kernel.Add(bra.Primitives, batch, cut, gamma.Span, stride, bra.Scratch, sums);
            }
        }
        bra.AddToCentres(sums);
    }

    // 2Γ, since a ket stands for both orders of its shells.
    private void WriteGamma(PairShape bra, int ket, int batch)
    {
        var kets = quartets.Classes[ket];
        int length = kets.Shape.Size * Vector<double>.Count;
        var ketDensity = densities.Packed[0][ket].Span.Slice(batch * length, length);
        DigestKernel.WriteCoulombProducts(2, braDensity.AsSpan(0, bra.Size), ketDensity, gamma);
        foreach (var panel in panels)
            DigestKernel.AddExchangeProducts(-2.0 / panels.Length, bra, kets, batch, panel, gathered, gamma);
    }
}
