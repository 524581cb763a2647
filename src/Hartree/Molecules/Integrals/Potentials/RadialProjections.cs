using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>
/// T_a,lm(r) = ∫ φ_a Y_lm dΩ, the projections of some shells' functions on the harmonics about a centre. It is
/// immutable.
/// </summary>
internal sealed class RadialProjections
{
    /// <summary>Beyond this exponent a primitive is negligible.</summary>
    public const double MaxDecay = 45;

    private readonly Position centre;
    private readonly int maxL;

    // For each shell's functions, their angular factors.
    private readonly (Shell Shell, SphericalProjection Projection, Matrix[] Factors)[] shells;

    /// <param name="shells">Those of one atom must be together.</param>
    /// <param name="centre">Of the spheres.</param>
    /// <param name="maxL">Of the harmonics.</param>
    public RadialProjections(IEnumerable<Shell> shells, Position centre, int maxL)
    {
        this.centre = centre;
        this.maxL = maxL;
        this.shells = [.. shells.GroupBy(shell => shell.Atom).SelectMany(OfAtom)];
    }

    /// <summary>T at some radii: a row for each function, laid out [lm][radius].</summary>
    public Matrix At(double[] radii)
    {
        var projections = new Matrix(shells.Sum(own => own.Shell.Size), (maxL + 1) * (maxL + 1) * radii.Length);
        int row = 0;
        foreach (var (shell, projection, factors) in shells)
        {
            if (RadialParts(shell, projection, radii) is { } radials)
            {
                foreach (var (index, component) in shell.Components.Index())
                    (factors[index] * radials[component.Radial]).Data.CopyTo(projections[row + index]);
            }
            row += shell.Size;
        }
        return projections;
    }

    private IEnumerable<(Shell, SphericalProjection, Matrix[])> OfAtom(IEnumerable<Shell> own)
    {
        var projection = new SphericalProjection(own.First().Centre.Minus(centre), own.Max(shell => shell.MaxL), maxL);
        foreach (var shell in own)
            yield return (shell, projection, Array.ConvertAll(shell.Components, c => projection.Of(c.Polynomial)));
    }

    // For each radial function, r^n Σ c exp(−α(r − A)²) exp(−z) i_λ(z), laid out [n][λ][point]; null if all vanish.
    private Matrix[]? RadialParts(Shell shell, SphericalProjection projection, double[] radii)
    {
        double distance = shell.Centre.Minus(centre).Length;
        Span<double> bessel = stackalloc double[shell.MaxL + maxL + 1];
        int rows = projection.Powers * projection.Orders;
        Matrix[]? parts = null;
        foreach (var (point, r) in radii.Index())
        {
            foreach (var (k, alpha) in shell.Exponents.Index())
            {
                double decay = alpha * (r - distance) * (r - distance);
                if (decay > MaxDecay)
                    continue;
                parts ??= Array.ConvertAll(shell.Coefficients, _ => new Matrix(rows, radii.Length));
                SpecialFunctions.ScaledBessel(2 * alpha * distance * r, bessel);
                double gaussian = Math.Exp(-decay);
                for (int radial = 0; radial < parts.Length; radial++)
                {
                    for (int order = 0; order < bessel.Length; order++)
                        parts[radial][order, point] += shell.Coefficients[radial][k] * gaussian * bessel[order];
                }
            }
        }
        foreach (var part in parts ?? [])
        {
            for (int row = projection.Orders; row < part.Rows; row++)
                VectorMath.AddProduct(1, radii, part[row - projection.Orders], part[row]);
        }
        return parts;
    }
}
