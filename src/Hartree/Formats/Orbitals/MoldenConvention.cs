using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Formats.Orbitals;

/// <summary>The function x^a y^b z^c that a Cartesian coefficient multiplies, as the square of its norm.</summary>
internal enum CartesianNorm
{
    /// <summary>1, as the format says.</summary>
    Unit,

    /// <summary>
    /// (2a − 1)!! (2b − 1)!! (2c − 1)!! / (2l − 1)!!, so that only z^l is normalised: Psi4 up to 1.3.
    /// </summary>
    OfAxis,

    /// <summary>(2l − 1)!!: Turbomole.</summary>
    OfShell,

    /// <summary>(2a − 1)!! (2b − 1)!! (2c − 1)!!, so that only xy and xyz are normalised: CFOUR.</summary>
    OfProduct,
}

/// <summary>One way to read the numbers of a Molden file. The file does not say which way it was written.</summary>
/// <param name="BarePrimitives">
/// Whether contraction coefficients multiply primitives that are not normalised: ORCA, early Psi4.
/// </param>
/// <param name="Norm">Of Cartesian functions.</param>
/// <param name="ReversedSigns">Whether spherical functions with |m| of 3 and 4 have the other sign: ORCA.</param>
internal readonly record struct MoldenConvention(bool BarePrimitives, CartesianNorm Norm, bool ReversedSigns)
{
    /// <summary>Those that could make a difference to this file; the format's own comes first.</summary>
    public static IEnumerable<MoldenConvention> For(MoldenReader file, bool barePrimitives)
    {
        int[] ls = [.. file.Shells.Select(shell => shell.Radial.L).Distinct()];
        CartesianNorm[] norms = ls.Any(file.IsCartesian) ? Enum.GetValues<CartesianNorm>() : [CartesianNorm.Unit];
        bool[] signs = ls.Any(l => l > 2 && !file.IsCartesian(l)) ? [false, true] : [false];
        return norms.SelectMany(norm => signs.Select(reversed => new MoldenConvention(barePrimitives, norm, reversed)));
    }

    /// <summary>
    /// A primitive's norm goes as α^−(2l + 3)/4. The constant does not matter, since every contraction is normalised.
    /// </summary>
    public static ContractedGaussian OfBarePrimitives(ContractedGaussian radial)
    {
        double power = -0.5 * radial.L - 0.75;
        var coefficients = radial.Coefficients.Zip(radial.Exponents, (c, alpha) => c * Math.Pow(alpha, power));
        return radial with { Coefficients = [.. coefficients] };
    }

    /// <summary>Each function of a shell of the file, over ours.</summary>
    public double[][] Functions(int l, bool fileIsCartesian)
    {
        var norm = Norm;
        bool reversed = ReversedSigns;
        return Array.ConvertAll(MoldenFile.Places(l, fileIsCartesian), place =>
        {
            int sign = reversed && place is >= 5 and <= 8 ? -1 : 1;
            if (!fileIsCartesian)
                return Array.ConvertAll(Harmonics.SphericalOver(l, place, cartesian: false), c => sign * c);
            var (_, a, b, c) = Harmonics.Of(l, true)[place][0];
            double product = Harmonics.Moment(2 * a) * Harmonics.Moment(2 * b) * Harmonics.Moment(2 * c);
            double shell = Harmonics.Moment(2 * l);
            var function = new double[Harmonics.Of(l, true).Length];
            function[place] = Math.Sqrt(norm switch
            {
                CartesianNorm.OfAxis => product / shell,
                CartesianNorm.OfShell => shell,
                CartesianNorm.OfProduct => product,
                _ => 1,
            });
            return function;
        });
    }
}
