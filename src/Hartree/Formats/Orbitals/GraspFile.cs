using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Formats.Text;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Formats.Orbitals;

/// <summary>
/// GRASP's radial functions: the record G92RWF, and then three for each orbital: n, κ, its energy and M; a series
/// coefficient, P and Q; the radii. Each orbital is kept with both components. For a non-relativistic atom, the P of
/// the two j of a subshell are also averaged, with the weights 2j + 1. The file does not give Z.
/// </summary>
internal static class GraspFile
{
    public const string Signature = "G92RWF";

    private const int HeaderBytes = 20;

    public static bool Matches(FortranRecords file) => file.Peek(0) == Signature.Length;

    public static OrbitalSet Read(FortranRecords file, string name)
    {
        file.Next($"the word {Signature}");
        string word = file.Text(Signature.Length);
        if (word != Signature)
            throw file.Error($"it holds {Spelling.Quote(word)}; expected {Signature}, as in a GRASP file");
        var larges = new List<LargeComponent>();
        List<(Subshell, RadialFunction)> whole = [];
        var seen = new HashSet<(int, int)>();
        do
        {
            file.Next("the n, kappa, energy and length of a GRASP orbital", HeaderBytes);
            int n = file.Integer();
            int kappa = file.Integer();
            var subshell = new Subshell(n, kappa > 0 ? kappa : -(kappa + 1));
            if (kappa == 0 || subshell.L > Subshell.MaxL || n <= subshell.L || n > Subshell.MaxN)
            {
                string limits = $"l < n ≤ {Subshell.MaxN} and l ≤ {Subshell.MaxL}";
                throw file.Error($"it has n = {n} and kappa = {kappa}; expected {limits}");
            }
            file.Skip(sizeof(double));
            int points = OrbitalTable.ReadCount(file, subshell);
            file.Next($"the two components of {subshell}", (2 * points + 1) * sizeof(double));
            file.Skip(sizeof(double));
            double[] large = file.Reals(points);
            double[] small = file.Reals(points);
            file.Next($"the radii of {subshell}", points * sizeof(double));
            double[] radii = file.Reals(points);
            if (!seen.Add((n, kappa)))
                continue;

            // A table with no Q is a non-relativistic orbital.
            bool hasSmall = small.AsSpan().ContainsAnyExcept(0);
            var function = OrbitalTable.Function(file, subshell, radii, large, hasSmall);
            larges.Add(new LargeComponent(subshell, 2 * Math.Abs(kappa), function));
            var withJ = Subshell.OfKappa(n, kappa);
            if (hasSmall)
                whole.Add((withJ, OrbitalTable.Spinor(file, withJ, radii, large, small)));
        }
        while (!file.AtEnd);
        var means = larges.GroupBy(s => s.Subshell).Select(pair => (pair.Key, (RadialFunction)Mean([.. pair])));
        return new OrbitalSet(Spelling.Quote(name), [.. means, .. whole]);
    }

    private static SplineFunction Mean(LargeComponent[] spinors)
    {
        if (spinors.OrderByDescending(s => s.Large.Extent).ToArray() is not [var wide, var narrow])
            return spinors[0].Large;
        var splines = wide.Large.Splines;
        var (points, weights) = SplineFit.Quadrature(splines);
        double[] sum = Array.ConvertAll(points, r => wide.Large.At(r));
        double[] other = Array.ConvertAll(points, r => narrow.Large.At(r));
        // The two may have opposite signs.
        double factor = Math.CopySign((double)narrow.Weight / wide.Weight, VectorMath.Dot(sum, other, weights));
        VectorMath.AddScaled(factor, other, sum);
        int first = Math.Min(wide.Subshell.L + 1, splines.Order);
        double[] coefficients = SplineFit.Coefficients(splines, first..^1, points, weights, sum);
        VectorMath.Scale(1 / Math.Sqrt(SplineFit.SquaredNorm(splines, coefficients)), coefficients);
        return new SplineFunction(splines, coefficients);
    }

    private sealed record LargeComponent(Subshell Subshell, int Weight, SplineFunction Large);
}
