using Hartree.Atoms.Angular;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>A term of the free electron's energy: a coefficient times F^k or G^k with one bound orbital.</summary>
internal readonly record struct ChannelTerm(AtomicOrbital Orbital, int K, double Coefficient);

/// <summary>
/// The field that a free electron of one l sees in a frozen atom or ion: the nucleus, and its direct and exchange
/// interaction with each subshell, averaged over their couplings.
/// </summary>
internal sealed class ChannelField
{
    private readonly List<ChannelTerm> direct = [];
    private readonly List<ChannelTerm> exchange = [];

    /// <param name="atom">Gives the orbitals.</param>
    /// <param name="l">The free electron's angular momentum.</param>
    /// <param name="hole">The subshell that a photon took the electron from; null if it came from outside.</param>
    public ChannelField(AtomResult atom, int l, AtomicOrbital? hole = null)
    {
        Atom = atom;
        L = l;
        foreach (var orbital in atom.Orbitals)
        {
            double q = orbital.Occupation - (orbital == hole ? 1 : 0);
            Add(direct, orbital, 0, q);
            for (int k = Math.Abs(l - orbital.L); k <= l + orbital.L; k += 2)
                Add(exchange, orbital, k, -0.5 * q * Wigner.ThreeJZeroSquared(l, k, orbital.L));
        }
        if (hole is not null)
            AddDipoleCoupling(hole);
        Charge = Math.Round(atom.Atom.NuclearCharge - direct.Where(t => t.K == 0).Sum(t => t.Coefficient), 10);
    }

    public AtomResult Atom { get; }

    public int L { get; }

    /// <summary>z: far out, the potential is −z/r.</summary>
    public double Charge { get; }

    public IReadOnlyList<ChannelTerm> Direct => direct;

    public IReadOnlyList<ChannelTerm> Exchange => exchange;

    private static void Add(List<ChannelTerm> terms, AtomicOrbital orbital, int k, double coefficient)
    {
        int index = terms.FindIndex(term => term.Orbital == orbital && term.K == k);
        if (index >= 0)
            terms[index] = terms[index] with { Coefficient = terms[index].Coefficient + coefficient };
        else if (coefficient != 0)
            terms.Add(new ChannelTerm(orbital, k, coefficient));
    }

    // From a closed subshell a photon reaches only ¹P. From one of q electrons it reaches many terms, whose mean by
    // line strength lies (q − 1)/(4l + 1) of the way from the average to that ¹P (Bauche-Arnoult, Bauche and Klapisch,
    // Phys. Rev. A 20, 2424).
    private void AddDipoleCoupling(AtomicOrbital hole)
    {
        double share = (hole.Occupation - 1) / (4 * hole.L + 1);
        for (int k = Math.Abs(L - hole.L); k <= L + hole.L; k += 2)
            Add(exchange, hole, k, -0.5 * share * Wigner.ThreeJZeroSquared(L, k, hole.L));
        Add(exchange, hole, 1, share * 2 * Math.Max(L, hole.L) / 3);
        for (int k = 2; k <= 2 * Math.Min(L, hole.L); k += 2)
            Add(direct, hole, k, -share * HoleAttraction(k, hole.L));
    }

    // The coefficient of −F^k for the pair Σ_m c¹(l′ m, l m) |hole l m, electron l′ m⟩.
    private double HoleAttraction(int k, int holeL)
    {
        int greatest = Math.Min(L, holeL);
        double sum = 0;
        for (int m = -greatest; m <= greatest; m++)
        {
            for (int n = -greatest; n <= greatest; n++)
            {
                double amplitudes = Wigner.Gaunt(1, L, m, holeL, m) * Wigner.Gaunt(1, L, n, holeL, n);
                sum += amplitudes * Wigner.Gaunt(k, L, m, L, n) * Wigner.Gaunt(k, holeL, m, holeL, n);
            }
        }

        // The squares of the amplitudes sum to a third of the larger l.
        return 3 * sum / Math.Max(L, holeL);
    }
}
