using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>
/// Names Grant's effective interaction strength X^k(abcd), in which a and c belong to the first electron:
/// ⟨ab|g|cd⟩ = Σ_kq (−1)^(k − q + j_a − m_a + j_b − m_b) (j_a k j_c; −m_a q m_c) (j_b k j_d; −m_b −q m_d) X^k(abcd).
/// </summary>
internal readonly record struct Multipole(int K, Subshell A, Subshell B, Subshell C, Subshell D)
{
    /// <summary>X^k/R^k for the Coulomb interaction: (−1)^k ⟨a‖C^k‖c⟩ ⟨b‖C^k‖d⟩.</summary>
    public double CoulombFactor => Sign(K) * Reduced(A, C) * Reduced(B, D);

    /// <summary>
    /// The energy of two electrons in a and b, averaged over all (2j_a + 1)(2j_b + 1) pairs of their sublevels.
    /// </summary>
    public static double MeanPairEnergy(Subshell a, Subshell b, Func<Multipole, double> strength)
    {
        double sublevels = a.Capacity * b.Capacity;
        double energy = strength(new Multipole(0, a, b, a, b)) / Math.Sqrt(sublevels);
        int least = Math.Abs(a.TwoJ - b.TwoJ) / 2;
        for (int k = least; k <= (a.TwoJ + b.TwoJ) / 2; k++)
            energy -= Sign(k - least) * strength(new Multipole(k, a, b, b, a)) / sublevels;
        return energy;
    }

    /// <summary>(−1)^(j_a − m_a) (j_a k j_c; −m_a q m_c). The arguments but k are twice the quantum numbers.</summary>
    public static double Vertex(int twoJa, int twoMa, int k, int twoJc, int twoMc)
    {
        double coupling = Wigner.ClebschGordan(twoJc, twoMc, 2 * k, twoMa - twoMc, twoJa);
        return coupling / Math.Sqrt(twoJa + 1);
    }

    /// <summary>(−1)^n.</summary>
    public static int Sign(int n) => 1 - 2 * (n & 1);

    // ⟨a‖C^k‖c⟩ = (−1)^(j_a + ½) √((2j_a + 1)(2j_c + 1)) (j_a k j_c; ½ 0 −½), if l_a + k + l_c is even.
    private double Reduced(Subshell a, Subshell c) => (a.L + K + c.L) % 2 == 0
        ? Math.Sqrt(a.Capacity * c.Capacity) * Vertex(a.TwoJ, -1, K, c.TwoJ, -1)
        : 0;
}
