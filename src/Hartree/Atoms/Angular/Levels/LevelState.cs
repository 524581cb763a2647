using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>The energy expression of one level, whose mixture is held fixed.</summary>
internal static class LevelState
{
    // An occupation this close to a whole number is that number.
    private const double Rounding = 1e-12;

    /// <summary>An orbital that the level leaves empty, as 6p+ in 6p with J = ½, is left out.</summary>
    public static CoupledState Of(LevelBlock block, double[] mixture, string label)
    {
        var scheme = block.Scheme;
        var open = block.Occupations(mixture);
        Dictionary<Subshell, double> ratios = [];
        List<Occupancy> orbitals = [];
        foreach (var (orbital, mean) in JjAverage.Orbitals(scheme.Configuration))
        {
            double electrons = scheme.IsOpen(orbital) ? open.GetValueOrDefault(orbital) : mean;
            if (Math.Abs(electrons - Math.Round(electrons)) < Rounding)
                electrons = Math.Round(electrons);
            if (electrons == 0)
                continue;
            ratios[orbital] = electrons / mean;
            orbitals.Add(new Occupancy(orbital, electrons));
        }

        // A closed subshell is spherical, so it acts on each electron as it does in the average.
        List<EnergyTerm> terms = [];
        foreach (var (integral, coefficient) in JjAverage.Terms(scheme.Configuration))
        {
            double ratio = ratios.GetValueOrDefault(integral.A) * ratios.GetValueOrDefault(integral.B);
            if (ratio > 0 && !(scheme.IsOpen(integral.A) && scheme.IsOpen(integral.B)))
                terms.Add(new EnergyTerm(integral, ratio * coefficient));
        }
        List<CrossTerm> crossTerms = [];
        foreach (var (integral, coefficient) in Repulsion(block, mixture))
        {
            if (Math.Abs(coefficient) < EnergyExpression.Negligible || !integral.Orbitals.All(ratios.ContainsKey))
                continue;
            if (integral.AsSlater() is { } slater)
                terms.Add(new EnergyTerm(slater, coefficient));
            else
                crossTerms.Add(new CrossTerm(integral, coefficient));
        }
        return new CoupledState(scheme.Configuration, label, orbitals, terms) { CrossTerms = crossTerms };
    }

    private static Dictionary<RadialIntegral, double> Repulsion(LevelBlock block, double[] mixture)
    {
        Dictionary<RadialIntegral, double> sums = [];
        foreach (var (multipole, coefficient) in block.Interaction(mixture))
        {
            var integral = RadialIntegral.Of(multipole.K, multipole.A, multipole.B, multipole.C, multipole.D);
            sums[integral] = sums.GetValueOrDefault(integral) + coefficient * multipole.CoulombFactor;
        }
        return sums;
    }
}
