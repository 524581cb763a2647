using Hartree.Atoms.Radial;
using Hartree.Chemistry;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>
/// A charged shell about the nucleus, which stands for the crystal about an ion (Watson, Phys. Rev. 111, 1108). Every
/// electron has the potential energy −Q/max(r, R) in it.
/// </summary>
/// <param name="Charge">Q, which is positive about an anion.</param>
/// <param name="Radius">R, in bohr.</param>
/// <example><code>var oxide = Atom.Parse("O2-").Solve(new AtomOptions { Watson = new(2, 2.66) });</code></example>
public sealed record WatsonSphere(double Charge, double Radius)
{
    // The close breakpoints at the sphere are this share of the next cell apart.
    private const double KnotSpacing = 3e-4;

    internal string Description =>
        Invariant($"charge {Charge:+0.######;-0.######} and radius {Radius:0.######} bohr ")
        + Invariant($"({Radius * Units.AngstromsPerBohr:0.####} angstrom)");

    /// <summary>Refuses a quantity that is defined, or computed, only for a free atom.</summary>
    internal static void RequireNone(AtomOptions options, string quantity)
    {
        if (options.Watson is not null)
            throw new InputException($"{quantity} needs a free atom, with no Watson sphere; leave out --watson.");
    }

    internal double At(double r) => -Charge / Math.Max(r, Radius);

    /// <summary>The potential energy, for integrals over a grid.</summary>
    internal double[] Potential(RadialGrid grid) => Edge.Tabulate(grid, Radius, At);

    /// <summary>−r dV/dr, likewise.</summary>
    internal double[] Virial(RadialGrid grid) => Edge.Tabulate(grid, Radius, r => r > Radius ? At(r) : 0);

    /// <summary>The slope of V jumps at the sphere, and with it P‴, or in Dirac's theory Q″.</summary>
    internal BSplines WithEdge(BSplines splines, bool isDirac) =>
        Edge.WithKnots(splines, Radius, splines.Order - (isDirac ? 1 : 3), KnotSpacing);

    /// <summary>The further cells per bohr at r that a sphere within the K shell needs.</summary>
    internal double CellDensity(double r, double nuclearCharge) =>
        2 * Math.Max(0, 1 / (r + Radius) - 1 / (r + 1 / nuclearCharge));
}
