using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Properties;

/// <summary>
/// Orbitals along lines parallel to z. A Gaussian is a product over the axes, so its z factor is tabulated once.
/// </summary>
internal sealed class OrbitalGrid(MolecularBasis basis, Matrix orbitals, double[] heights)
{
    // A primitive is left out where αr² is above this: e⁻³⁰ is 1e-13.
    private const double Reach = 30;

    // The z factor by shell, primitive and height.
    private readonly double[][][] alongZ = [.. basis.Shells.Select(shell => FactorsAlongZ(shell, heights))];

    /// <summary>A row for each orbital, and a column for each height.</summary>
    public Matrix Line(double x, double y)
    {
        var values = new Matrix(orbitals.Rows, heights.Length);
        double[] radial = new double[heights.Length];
        double[] function = new double[heights.Length];
        foreach (var (s, shell) in basis.Shells.Index())
        {
            double dx = x - shell.Centre.X;
            double dy = y - shell.Centre.Y;
            double across = dx * dx + dy * dy;
            if (shell.Exponents.Min() * across > Reach)
                continue;
            for (int c = 0; c < shell.Size; c++)
            {
                var (which, polynomial) = shell.Components[c];
                if (c == 0 || which != shell.Components[c - 1].Radial)
                {
                    Array.Clear(radial);
                    for (int k = 0; k < shell.Exponents.Length; k++)
                    {
                        double inPlane = shell.Coefficients[which][k] * Decay(shell.Exponents[k] * across);
                        VectorMath.AddScaled(inPlane, alongZ[s][k], radial);
                    }
                }
                Array.Clear(function);
                foreach (var term in polynomial)
                {
                    double factor = term.Coefficient * Power(dx, term.X) * Power(dy, term.Y);
                    for (int k = 0; k < function.Length; k++)
                        function[k] += factor * Power(heights[k] - shell.Centre.Z, term.Z) * radial[k];
                }
                for (int i = 0; i < orbitals.Rows; i++)
                    VectorMath.AddScaled(orbitals[i, shell.Offset + c], function, values[i]);
            }
        }
        return values;
    }

    private static double[][] FactorsAlongZ(Shell shell, double[] heights)
    {
        double[] distances = Array.ConvertAll(heights, z => z - shell.Centre.Z);
        return Array.ConvertAll(shell.Exponents, alpha => Array.ConvertAll(distances, dz => Decay(alpha * dz * dz)));
    }

    private static double Decay(double exponent) => exponent > Reach ? 0 : Math.Exp(-exponent);

    private static double Power(double x, int n)
    {
        double product = 1;
        for (int i = 0; i < n; i++)
            product *= x;
        return product;
    }
}
