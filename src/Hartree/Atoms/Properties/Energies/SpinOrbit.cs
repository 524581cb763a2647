using System.Numerics.Tensors;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Kernels;
using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties.Energies;

/// <summary>
/// Blume and Watson's ζ: the part of the Breit–Pauli spin–orbit and spin–other-orbit energy that acts as ζ l·s on one
/// subshell, ζ_a = ½α² [Z ⟨r⁻³⟩ + Σ_(b ≠ a) q_b (X_ab / (4l_b + 2) − D_ab) + the part of a itself].
/// D_ab = ∫ P_a² r⁻³ ∫₀^r P_b² is the screening by one electron, and X_ab the exchange with a closed subshell.
/// In the average over the states of b, each of its spin orbitals is occupied by q_b / (4l_b + 2), hence the weight.
/// </summary>
internal static class SpinOrbit
{
    /// <summary>ζ for each orbital, in hartree; 0 for an s orbital.</summary>
    public static double[] Parameters(AtomicModel model)
    {
        var functional = model.Functional;
        var grid = model.Grid;
        var p = model.Field.Orbitals;
        var exchange = Exchange(model);
        var zeta = new double[functional.Count];
        var own = new double[grid.Length];
        var enclosed = new double[grid.Length];
        var ownScreening = new double[zeta.Length];
        double[]? sphere = model.Problem.Options.Watson?.Virial(grid);

        // A Watson sphere adds its (dV/dr)/r to that of the nucleus.
        if (sphere is not null)
            TensorPrimitives.Multiply(sphere, grid.Power(-2), sphere);
        foreach (var (state, weight) in functional.Members)
        {
            double[] q = Array.ConvertAll(functional.Subshells, s => state.Configuration[s]);
            Array.Clear(enclosed);
            for (int b = 0; b < zeta.Length; b++)
            {
                Array.Clear(own);
                grid.AddInnerIntegral(1, 0, -3, p[b], p[b], own);
                ownScreening[b] = grid.Integral(p[b], own, p[b]);
                VectorMath.AddScaled(q[b], own, enclosed);
            }
            for (int a = 0; a < zeta.Length; a++)
            {
                if (functional.Subshells[a].L == 0)
                    continue;
                double screeningByOthers = grid.Integral(p[a], enclosed, p[a]) - q[a] * ownScreening[a];
                double sum = model.NuclearCharge * model.Moment(a, -3) - screeningByOthers;
                sum -= sphere is null ? 0 : VectorMath.Dot(p[a], p[a], sphere, grid.Weights);
                sum += OwnSubshell(q[a], ownScreening[a], exchange[a, a]);
                for (int b = 0; b < zeta.Length; b++)
                    sum += b == a ? 0 : q[b] * exchange[a, b] / functional.Subshells[b].Capacity;
                // In a mean of configurations each counts by the electrons that it puts in a.
                zeta[a] += weight * q[a] / functional.Occupations[a] * sum;
            }
        }
        VectorMath.Scale(0.5 * Units.RoundedAlpha * Units.RoundedAlpha, zeta);
        return zeta;
    }

    // Two or more equivalent electrons give X/2 − q D, which for p^q is Blume and Watson's −(2q − 3) M⁰. One gives
    // nothing, and a fraction between one and two is interpolated.
    private static double OwnSubshell(double q, double screening, double exchange) =>
        Math.Clamp(q - 1, 0, 1) * (exchange / 2 - Math.Max(q, 2) * screening);

    // X_ab = −6 (2l_b + 1) Σ_k (l_a k l_b; 0 0 0)² ∫ P_a [β P_b Y′ − (1 − β) (P_b′ − P_b/r) Y] / r dr, with Y = Y^k_ab
    // and β the projection of l_b on l_a. Its Y′ and P_b′ parts are the literature's N^k and V^k integrals; the 6
    // counts s_i + 2 s_j in both orders. Y′ is removed by parts. Each G^k comes with its Y, and is left in the field.
    private static Matrix Exchange(AtomicModel model)
    {
        var subshells = model.Functional.Subshells;
        var grid = model.Grid;
        var p = model.Field.Orbitals;
        var exchange = new Matrix(subshells.Length, subshells.Length);
        var whole = new double[grid.Length];
        // Every sum is quadratic in the pair's density, so its tail counts for far less than its size.
        double tail = 0.1 * Tolerances.For(model.Problem.Options.Precision).Step;
        int[] extents = Array.ConvertAll(p, orbital => Extent(orbital, tail));
        for (int a = 0; a < subshells.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                int la = subshells[a].L;
                int lb = subshells[b].L;
                var potential = whole.AsSpan(0, Math.Min(extents[a], extents[b]));
                for (int k = Math.Abs(la - lb); la + lb > 0 && k <= la + lb; k += 2)
                {
                    grid.AddPotential(1, k, p[a], p[b], potential);
                    var sums = CellKernels.TakePairSums(
                        potential, p[a], model.Slope(a), p[b], model.Slope(b), grid.Weights, grid.Power(-1));
                    model.Field.SetG(k, a, b, sums.Plain);
                    double ofSlope = sums.OverSquare - sums.WithSlopeOfA - sums.WithSlopeOfB;
                    exchange[a, b] += Multipole(la, k, lb, ofSlope, sums.WithSlopeOfB - sums.OverSquare);
                    if (a != b)
                        exchange[b, a] += Multipole(lb, k, la, ofSlope, sums.WithSlopeOfA - sums.OverSquare);
                }
            }
        }
        return exchange;
    }

    // The points of the cells in which an orbital is not yet below some size for good.
    private static int Extent(double[] orbital, double size)
    {
        int last = orbital.Length - 1;
        while (last > 0 && Math.Abs(orbital[last]) < size)
            last--;
        return (last / RadialGrid.PointsPerCell + 1) * RadialGrid.PointsPerCell;
    }

    // One k of X_ab, from ∫ P_a P_b Y′ / r and ∫ P_a (P_b′ − P_b/r) Y / r.
    private static double Multipole(int la, int k, int lb, double ofSlope, double velocity)
    {
        if (la == 0)
            return 0;
        double beta = (la * (la + 1) + lb * (lb + 1) - k * (k + 1)) / (2.0 * la * (la + 1));
        return -6 * (2 * lb + 1) * Wigner.ThreeJZeroSquared(la, k, lb) * (beta * ofSlope - (1 - beta) * velocity);
    }
}
