using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular;

/// <summary>
/// The mean of a configuration's levels with the weights 2J + 1, in Dirac's orbitals. A subshell nl spreads its
/// electrons over its two j in proportion to 2j + 1; one that names its j keeps them.
/// </summary>
internal static class JjAverage
{
    /// <summary>Each orbital nlj with its mean number of electrons.</summary>
    public static List<Occupancy> Orbitals(Configuration configuration)
    {
        List<Occupancy> orbitals = [];
        foreach (var (shell, electrons) in configuration.Shells)
        {
            foreach (var spinor in shell.Spinors)
                orbitals.Add(new Occupancy(spinor, electrons * spinor.Capacity / shell.Capacity));
        }
        return orbitals;
    }

    /// <summary>
    /// The mean number of pairs with one electron in a and the other in b, for a ≤ b. Within one orbital it is scaled
    /// by g/(g − 1), so that the pair energy may be summed over all g² pairs of sublevels.
    /// </summary>
    public static double Pairs(Configuration configuration, Occupancy a, Occupancy b)
    {
        double pairs = a.Electrons * b.Electrons * (a.Subshell == b.Subshell ? 0.5 : 1);
        if (a.Subshell.WithoutJ != b.Subshell.WithoutJ)
            return pairs;
        var group = configuration.Shells.First(shell => shell.Subshell.Covers(a.Subshell));
        if (!group.Subshell.Covers(b.Subshell))
            return pairs;
        double q = group.Electrons;
        double places = group.Subshell.Capacity;
        return pairs * ((q - 1) * places) / (q * (places - 1));
    }

    /// <summary>Each pair has the energy F⁰ − Σ_k (j_a k j_b; ½ 0 −½)² G^k, over even l_a + l_b + k.</summary>
    public static List<EnergyTerm> Terms(Configuration configuration)
    {
        var orbitals = Orbitals(configuration);
        List<EnergyTerm> terms = new(3 * orbitals.Count * (orbitals.Count + 1) / 2);
        for (int i = 0; i < orbitals.Count; i++)
        {
            for (int j = i; j < orbitals.Count; j++)
                AddPair(orbitals[i].Subshell, orbitals[j].Subshell, Pairs(configuration, orbitals[i], orbitals[j]));
        }
        terms.RemoveAll(term => Math.Abs(term.Coefficient) < EnergyExpression.Negligible);
        return terms;

        void AddPair(Subshell a, Subshell b, double pairs)
        {
            // Within an orbital, G⁰ is F⁰.
            terms.Add(new(SlaterIntegral.F(0, a, b), a == b ? pairs - pairs / a.Capacity : pairs));
            for (int k = a == b ? 2 : Math.Abs(a.L - b.L); k <= a.L + b.L; k += 2)
                terms.Add(new(SlaterIntegral.G(k, a, b), -pairs * Wigner.ThreeJHalfSquared(a.TwoJ, k, b.TwoJ)));
        }
    }
}
