using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>
/// The Breit operator at zero frequency, −[α₁·α₂ + (α₁·n)(α₂·n)]/2r₁₂, between the present orbitals of a model. It
/// couples the transition currents a → c and b → d, which are made of U = P_a Q_c − Q_a P_c and V = P_a Q_c + Q_a P_c.
/// It is not for several threads at once.
/// </summary>
internal sealed class BreitInteraction
{
    private readonly AtomicModel model;

    // The grid of one component.
    private readonly RadialGrid grid;

    private readonly Current first;
    private readonly Current second;
    private readonly double[] potential;

    /// <param name="model">Of Dirac's theory, with its orbitals tabulated.</param>
    public BreitInteraction(AtomicModel model)
    {
        if (model.Basis is not SpinorBasis basis)
            throw new ArgumentException("The Breit interaction needs Dirac's orbitals.", nameof(model));
        this.model = model;
        grid = basis.Large.Grid;
        first = new Current(grid.Length);
        second = new Current(grid.Length);
        potential = new double[grid.Length];
    }

    /// <summary>
    /// The first-order energy that a weighted mean of configuration averages gains; 0 unless the atom asks for it.
    /// </summary>
    public static double Correction(AtomicModel model, IEnumerable<WeightedState> members)
    {
        if (model.Problem.Atom.Dirac is not { Breit: true })
            return 0;
        var breit = new BreitInteraction(model);
        return members.Sum(member => member.Weight * breit.AverageEnergy(member.State.Configuration));
    }

    /// <summary>
    /// Grant's effective interaction strength X^k(abcd), in hartree. With l coupled to s in that order, ⟨ab|g|cd⟩ is
    /// Σ_kq (−1)^(k − q + j_a − m_a + j_b − m_b) (j_a k j_c; −m_a q m_c) (j_b k j_d; −m_b −q m_d) X^k(abcd).
    /// Unlike Coulomb's, it has terms of either parity of l_a + l_c + k.
    /// </summary>
    public double Strength(int k, Subshell a, Subshell b, Subshell c, Subshell d)
    {
        // A monopole current has no field.
        if (k == 0 || (a.L + b.L + c.L + d.L) % 2 != 0)
            return 0;
        double angular = Sign(k) * Reduced(a, k, c) * Reduced(b, k, d);
        if (angular == 0)
            return 0;
        return angular * ((a.L + c.L + k) % 2 == 0 ? Electric(k, a, b, c, d) : Magnetic(k, a, b, c, d));
    }

    /// <summary>As for subshells, with the indices that the orbitals have in the functional.</summary>
    public double Strength(int k, int a, int b, int c, int d)
    {
        var subshells = model.Functional.Subshells;
        return Strength(k, subshells[a], subshells[b], subshells[c], subshells[d]);
    }

    /// <summary>
    /// The mean over a configuration's levels, with the weights 2J + 1. A mean over sublevels carries no current, so
    /// only exchange is left: each pair has Σ_k (−1)^(j_a + j_b + k) X^k(abba)/(g_a g_b).
    /// </summary>
    public double AverageEnergy(Configuration configuration)
    {
        var orbitals = JjAverage.Orbitals(configuration);
        var energy = new CompensatedSum();
        for (int i = 0; i < orbitals.Count; i++)
        {
            for (int j = i; j < orbitals.Count; j++)
            {
                double pairs = JjAverage.Pairs(configuration, orbitals[i], orbitals[j]);
                energy.Add(pairs * PairEnergy(orbitals[i].Subshell, orbitals[j].Subshell));
            }
        }
        return energy.Value;
    }

    private static int Sign(int power) => power % 2 == 0 ? 1 : -1;

    // ⟨a‖C^k‖c⟩ without its rule on parity.
    private static double Reduced(Subshell a, int k, Subshell c) =>
        Sign(k + (a.TwoJ - c.TwoJ) / 2) * Math.Sqrt(c.TwoJ + 1) * Wigner.ClebschGordan(c.TwoJ, 1, 2 * k, 0, a.TwoJ);

    private double PairEnergy(Subshell a, Subshell b)
    {
        int highest = (a.TwoJ + b.TwoJ) / 2;
        double sum = 0;
        for (int k = Math.Abs(a.TwoJ - b.TwoJ) / 2; k <= highest; k++)
            sum += Sign(highest + k) * Strength(k, a, b, b, a);
        return sum / (a.Capacity * b.Capacity);
    }

    // The magnetic multipole, which has no retardation.
    private double Magnetic(int k, Subshell a, Subshell b, Subshell c, Subshell d)
    {
        double factor = -(a.Kappa + c.Kappa) * (b.Kappa + d.Kappa) / (k * (k + 1.0));
        Combine(0, 1, a, c, first.Upper);
        Combine(0, 1, b, d, second.Upper);
        return factor * Slater(k, first.Upper, second.Upper);
    }

    // The electric multipole. Gaunt's term couples the parts of equal rank; retardation weakens that and joins the two.
    private double Electric(int k, Subshell a, Subshell b, Subshell c, Subshell d)
    {
        Split(k, a, c, first);
        Split(k, b, d, second);
        double upper = Slater(k + 1, first.Upper, second.Upper) / (2 * k + 3);
        double lower = Slater(k - 1, first.Lower, second.Lower) / (2 * k - 1);
        double joined = Retardation(k, first.Upper, second.Lower) + Retardation(k, second.Upper, first.Lower);
        return k * (k + 1.0) / (2 * k + 1) * (upper + lower - 0.5 * joined);
    }

    private void Split(int k, Subshell a, Subshell c, Current current)
    {
        double difference = c.Kappa - a.Kappa;
        Combine(-1, difference / (k + 1), a, c, current.Upper);
        Combine(1, difference / k, a, c, current.Lower);
    }

    // result = u U + v V.
    private void Combine(double u, double v, Subshell a, Subshell c, double[] result)
    {
        var left = model.Field.Orbitals[model.Functional.IndexOf(a)].AsSpan();
        var right = model.Field.Orbitals[model.Functional.IndexOf(c)].AsSpan();
        int points = grid.Length;
        Array.Clear(result);
        VectorMath.AddProduct(v + u, left[..points], right[points..], result);
        VectorMath.AddProduct(v - u, left[points..], right[..points], result);
    }

    // ∫∫ f(r) g(s) r_<^k/r_>^(k+1).
    private double Slater(int k, double[] f, double[] g)
    {
        Array.Clear(potential);
        grid.AddPotential(1, k, g, grid.Power(0), potential);
        return grid.Integral(f, potential);
    }

    // ∫ f(r) ∫₀^r g(s) (s^(k−1)/r^k − s^(k+1)/r^(k+2)).
    private double Retardation(int k, double[] f, double[] g)
    {
        Array.Clear(potential);
        grid.AddInnerIntegral(1, k - 1, -k, g, grid.Power(0), potential);
        grid.AddInnerIntegral(-1, k + 1, -k - 2, g, grid.Power(0), potential);
        return grid.Integral(f, potential);
    }

    // The radial parts of a current of rank k, which go with the spherical harmonics of ranks k + 1 and k − 1.
    private sealed class Current(int points)
    {
        public double[] Upper { get; } = new double[points];

        public double[] Lower { get; } = new double[points];
    }
}
