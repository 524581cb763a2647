using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Formats.Text;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Formats.Orbitals;

/// <summary>The checks on an orbital that a binary file gives point by point.</summary>
internal static class OrbitalTable
{
    // The small component of a Dirac orbital holds up to a quarter of the norm, for the 1s of the heaviest elements.
    private const double LeastNorm = 0.7, MostNorm = 1.01;

    // As Z/c nears 1, the P of 1s holds only (1 + γ)/2 of the norm, which tends to a half.
    private const double LeastLargeNorm = 0.4;

    // An estimate may have had its Q added to a P that was already normalised.
    private const double MostSpinorNorm = 1.5;

    // A table that is written ends where P has fallen below this.
    private const double Faint = 1e-10;

    // The error in the squared norm beyond which a table does not stand for its orbital.
    private const double MostLoss = 1e-3;

    /// <summary>How many of the values of P to write.</summary>
    public static int CountToWrite(double[] values)
    {
        int last = Array.FindLastIndex(values, value => Math.Abs(value) > Faint);
        return Math.Max(TabulatedOrbital.LeastPoints, last + 1);
    }

    /// <summary>Whether a table to be written has kept the norm of its orbital.</summary>
    public static bool IsFaithful(double squaredNorm) => Math.Abs(squaredNorm - 1) < MostLoss;

    public static int ReadCount(FortranRecords file, Subshell subshell)
    {
        const int least = TabulatedOrbital.LeastPoints, most = TabulatedOrbital.MostPoints;
        int count = file.Integer();
        if (count is < least or > most)
            throw file.Error($"{subshell} has {count} points; expected from {least} to {most}");
        return count;
    }

    /// <summary>The smooth, normalised P(r).</summary>
    /// <remarks>One that has a small component is also checked with it, by <see cref="Spinor"/>.</remarks>
    public static SplineFunction Function(
        FortranRecords file, Subshell subshell, double[] radii, double[] values, bool hasSmall = false)
    {
        RequireRising(file, subshell, radii);
        var function = TabulatedOrbital.Fit(subshell.L, radii, values);
        double norm = SplineFit.SquaredNorm(function.Splines, function.Coefficients);
        double least = hasSmall ? LeastLargeNorm : LeastNorm;
        if (!(norm > least && norm < MostNorm))
            throw WrongNorm(file, subshell, norm);
        VectorMath.Scale(1 / Math.Sqrt(norm), function.Coefficients);
        return function;
    }

    /// <summary>The smooth P and Q, normalised together. Near the nucleus they need not start as r^(l+1).</summary>
    public static SpinorFunction Spinor(
        FortranRecords file, Subshell subshell, double[] radii, double[] large, double[] small)
    {
        RequireRising(file, subshell, radii);
        SplineFunction[] parts = [TabulatedOrbital.Fit(0, radii, large), TabulatedOrbital.Fit(0, radii, small)];
        double norm = parts.Sum(part => SplineFit.SquaredNorm(part.Splines, part.Coefficients));
        if (norm is not (> LeastNorm and < MostSpinorNorm))
            throw WrongNorm(file, subshell, norm);
        foreach (var part in parts)
            VectorMath.Scale(1 / Math.Sqrt(norm), part.Coefficients);
        return new SpinorFunction(parts[0], parts[1]);
    }

    private static void RequireRising(FortranRecords file, Subshell subshell, double[] radii)
    {
        if (radii[0] < 0 || radii[^1] > 1e8 || radii.Zip(radii.Skip(1)).Any(pair => pair.Second <= pair.First))
            throw file.Error($"the radii of {subshell} do not rise from 0 to at most 1e8 bohr");
    }

    private static InputException WrongNorm(FortranRecords file, Subshell subshell, double norm) =>
        file.Error(Invariant($"the squared norm of {subshell} is {norm:g4}; expected 1, so the file is damaged"));
}
