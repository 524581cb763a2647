using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Model.Coulomb;

/// <summary>
/// The part of a <see cref="CoulombField"/> that comes from a level's <see cref="CrossTerm"/>s. Each t R^k(ab,cd) adds
/// ½ t Y^k_bd P_c to X_a, and likewise to the other three.
/// </summary>
internal sealed class CrossRepulsion(ICoulombGrid grid, EnergyFunctional functional, CoulombField field)
{
    private readonly double[] potential = new double[grid.Length];

    /// <summary>d/dθ of a sum, for P_a → P_a + θ P_b and P_b → P_b − θ P_a. Like terms are collected.</summary>
    public static List<CrossTerm> Derivative(IEnumerable<CrossTerm> terms, Subshell a, Subshell b)
    {
        Dictionary<RadialIntegral, double> sums = [];
        foreach (var (integral, coefficient) in terms)
        {
            foreach (var (place, orbital) in integral.Orbitals.Index())
            {
                if (orbital != a && orbital != b)
                    continue;
                var turned = integral.Orbitals;
                turned[place] = orbital == a ? b : a;
                var name = RadialIntegral.Of(integral.K, turned[0], turned[1], turned[2], turned[3]);
                sums[name] = sums.GetValueOrDefault(name) + (orbital == a ? coefficient : -coefficient);
            }
        }
        return [.. sums.Select(sum => new CrossTerm(sum.Key, sum.Value))];
    }

    public void AddTo(double[][] result)
    {
        foreach (var (integral, coefficient) in Phased())
        {
            var (a, b, c, d) = Indices(integral);
            Add(a, c, b, d);
            Add(b, d, a, c);

            void Add(int first, int second, int source, int otherSource)
            {
                Array.Clear(potential);
                double[][] p = field.Orbitals;
                grid.AddPotential(0.5 * coefficient, integral.K, p[source], p[otherSource], potential);
                VectorMath.AddProduct(1, potential, p[second], result[first]);
                VectorMath.AddProduct(1, potential, p[first], result[second]);
            }
        }
    }

    /// <summary>The θ term of the energy when a and b are rotated.</summary>
    public double RotationSlope(int a, int b) => Sum(Turned(Phased(), a, b));

    /// <summary>The θ² term.</summary>
    public double RotationCoefficient(int a, int b) => 0.5 * Sum(Turned(Turned(Phased(), a, b), a, b));

    private List<CrossTerm> Turned(IEnumerable<CrossTerm> terms, int a, int b) =>
        Derivative(terms, functional.Subshells[a], functional.Subshells[b]);

    // The coefficients for the signs that the orbitals happen to have, so that the energy does not depend on those.
    private IEnumerable<CrossTerm> Phased()
    {
        double[] phases = [.. Enumerable.Range(0, functional.Count).Select(field.Phase)];
        foreach (var (integral, coefficient) in functional.CrossTerms)
        {
            var (a, b, c, d) = Indices(integral);
            yield return new CrossTerm(integral, coefficient * phases[a] * phases[b] * phases[c] * phases[d]);
        }
    }

    private double Sum(List<CrossTerm> terms)
    {
        double sum = 0;
        foreach (var (integral, coefficient) in terms)
        {
            var (a, b, c, d) = Indices(integral);
            sum += coefficient * field.R(integral.K, a, b, c, d);
        }
        return sum;
    }

    private (int A, int B, int C, int D) Indices(RadialIntegral integral) => (
        functional.IndexOf(integral.A), functional.IndexOf(integral.B),
        functional.IndexOf(integral.C), functional.IndexOf(integral.D));
}
