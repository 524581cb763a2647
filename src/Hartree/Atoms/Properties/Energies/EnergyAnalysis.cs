using System.Numerics.Tensors;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties.Energies;

/// <summary>
/// The energy expression of an evaluated model: its summands, its core part and its relativistic shift.
/// </summary>
internal static class EnergyAnalysis
{
    private const double AlphaSquared = Units.RoundedAlpha * Units.RoundedAlpha;

    /// <summary>I = ⟨a| T + V |a⟩, with the potential of the nucleus alone.</summary>
    public static double OneElectron(AtomicModel model, int a) => model.KineticEnergy(a) + model.NuclearAttraction(a);

    /// <summary>
    /// Every F^k and G^k that the triangle rules allow, ordered by subshells, then F before G, then k.
    /// </summary>
    public static List<SlaterTerm> Terms(AtomicModel model)
    {
        var subshells = model.Functional.Subshells;
        var table = model.Functional.Coefficients;
        List<SlaterTerm> terms = [];
        for (int a = 0; a < subshells.Length; a++)
        {
            for (int b = a; b < subshells.Length; b++)
            {
                var monopole = SlaterIntegral.F(0, subshells[a], subshells[b]);
                var multipoles = EnergyExpression.CouplingIntegrals(subshells[a], subshells[b]);
                if (model.Problem.Atom.Dirac is not null)
                    multipoles.RemoveAll(integral => !FitsJ(integral));
                foreach (var integral in multipoles.Prepend(monopole))
                {
                    double coefficient = integral.IsExchange ? table.G(integral.K, a, b) : table.F(integral.K, a, b);
                    coefficient = Math.Abs(coefficient) < EnergyExpression.Negligible ? 0 : coefficient;
                    terms.Add(new(integral, coefficient, model.Field.Integral(integral)));
                }
            }
        }
        return terms;
    }

    /// <summary>The noble-gas core that all members share.</summary>
    public static Subshell[] Core(EnergyFunctional functional)
    {
        var smallest = functional.Members[0].State.Configuration.Core;
        foreach (var member in functional.Members)
        {
            var core = member.State.Configuration.Core;
            if (core.Count < smallest.Count)
                smallest = core;
        }
        return [.. smallest];
    }

    /// <summary>The I terms of some occupied subshells, and the F and G terms among them.</summary>
    public static double EnergyOf(AtomicModel model, IReadOnlyList<Subshell> subshells)
    {
        var functional = model.Functional;
        var table = model.Functional.Coefficients;
        var energy = new CompensatedSum();
        bool IsNamed(int a) => subshells.Any(subshell => subshell.Covers(functional.Subshells[a]));
        int[] orbitals = [.. Enumerable.Range(0, functional.Count).Where(IsNamed)];
        for (int i = 0; i < orbitals.Length; i++)
        {
            int a = orbitals[i];
            energy.Add(functional.Occupations[a] * OneElectron(model, a));
            for (int j = 0; j <= i; j++)
            {
                int b = orbitals[j];
                for (int k = 0; k <= table.MaxK; k++)
                {
                    double direct = table.F(k, a, b);
                    double exchange = a == b ? 0 : table.G(k, a, b);
                    energy.Add(direct == 0 ? 0 : direct * model.Field.F(k, a, b));
                    energy.Add(exchange == 0 ? 0 : exchange * model.Field.G(k, a, b));
                }
            }
        }
        return energy.Value;
    }

    /// <summary>One electron's mass–velocity and Darwin energy, (α²/8) [Z P′(0)² − ∫ (P″ − l(l+1) P/r²)² dr].</summary>
    public static double OneElectronShift(AtomicModel model, int a, double slopeAtNucleus)
    {
        int l = model.Functional.Subshells[a].L;
        var laplacian = new double[model.Grid.Length];
        model.Grid.Differentiate(model.Slope(a), laplacian);
        VectorMath.AddProduct(-l * (l + 1), model.Grid.Power(-2), model.Field.Orbitals[a], laplacian);
        double darwin = model.NuclearCharge * slopeAtNucleus * slopeAtNucleus;
        double massVelocity = model.Grid.Integral(laplacian, laplacian);
        return AlphaSquared / 8 * (darwin - massVelocity);
    }

    /// <summary>
    /// The two-body Darwin and spin–spin contact energy: each F^k and G^k gains (α²/4) (2k + 1) ∫ P_a² P_b² / r² dr.
    /// </summary>
    public static double ContactShift(AtomicModel model)
    {
        var table = model.Functional.Coefficients;
        var p = model.Field.Orbitals;
        var density = new double[model.Grid.Length];
        double sum = 0;
        for (int a = 0; a < p.Length; a++)
        {
            Array.Clear(density);
            for (int b = 0; b <= a; b++)
            {
                double coefficient = 0;
                for (int k = 0; k <= table.MaxK; k++)
                    coefficient += (2 * k + 1) * (table.F(k, a, b) + (a == b ? 0 : table.G(k, a, b)));
                VectorMath.AddProduct(coefficient, p[b], p[b], density);
            }
            TensorPrimitives.Multiply(density, model.Grid.Power(-2), density);
            sum += model.Grid.Integral(p[a], density, p[a]);
        }
        return AlphaSquared / 4 * sum;
    }

    // The triangle rules of j are stricter than those of l.
    private static bool FitsJ(SlaterIntegral integral)
    {
        int a = integral.A.TwoJ;
        int b = integral.B.TwoJ;
        int k = integral.K;
        return integral.IsExchange ? Math.Abs(a - b) <= 2 * k && 2 * k <= a + b : k <= Math.Min(a, b);
    }
}
