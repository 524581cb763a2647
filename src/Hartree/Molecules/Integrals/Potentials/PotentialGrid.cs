using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics.Functions;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>
/// Radial quadrature about a core potential: cells of Gauss–Legendre points, which are narrow near the centre and near
/// the distance of each neighbour, as far as the Gaussians there are narrow and the potential reaches them.
/// </summary>
internal static class PotentialGrid
{
    public const int PointsPerCell = 12;

    // A cell is this many times 1/√α wide, for the narrowest Gaussian exp(−αr²) that counts in it.
    private const double Width = 1.8;

    // At a distance d from its peak, a Gaussian counts if αd² is below this. What is beyond is integrated only roughly.
    private const double Reach = 9;

    // The potential is sampled at radii in this ratio, from the farthest that could matter inward. In bohr.
    private const double SampleRatio = 0.95, Farthest = 200, Nearest = 1e-3;

    /// <summary>The points and weights of each cell.</summary>
    public static List<(double[] Radii, double[] Weights)> Cells(
        PotentialTerm[] terms, Position centre, IEnumerable<Shell> shells)
    {
        double steepest = terms.Max(term => term.Exponent);
        List<(double Radius, double Exponent)> peaks = [];
        foreach (var atom in shells.GroupBy(shell => shell.Atom))
        {
            double distance = atom.First().Centre.Minus(centre).Length;
            var exponents = atom.SelectMany(shell => shell.Exponents).Where(alpha => Counts(alpha, distance, terms));
            // The integrand has the product of two functions.
            peaks.Add((distance, 2 * exponents.DefaultIfEmpty().Max()));
        }
        double sharpest = peaks.Where(peak => peak.Radius == 0).Select(peak => peak.Exponent).DefaultIfEmpty().Max();
        peaks.Add((0, steepest + sharpest));
        var rule = new GaussLegendre(PointsPerCell);
        List<(double[], double[])> cells = [];
        double end = Range(terms);
        for (double start = 0; start < end;)
        {
            double width = peaks.Min(peak => WidthFor(start, peak.Radius, peak.Exponent));
            cells.Add(([.. rule.Nodes.Select(x => start + width * x)], [.. rule.Weights.Select(w => width * w)]));
            start += width;
        }
        return cells;
    }

    /// <summary>The radius beyond which the terms are negligible.</summary>
    public static double Range(PotentialTerm[] terms)
    {
        double radius = Farthest;
        while (radius > Nearest && Size(terms, SampleRatio * radius) < CorePotentialMatrix.Negligible)
            radius *= SampleRatio;
        return radius;
    }

    private static double Size(PotentialTerm[] terms, double r) => terms.Sum(term => Math.Abs(term.At(r)));

    // Only a share of about 1/αd² of a narrow Gaussian at a distance d lies in the lowest l about the centre. Its
    // product with the potential peaks somewhere between the two.
    private static bool Counts(double alpha, double distance, PotentialTerm[] terms)
    {
        if (distance == 0)
            return true;
        double share = Math.Min(1, 10 / (alpha * distance * distance));
        double Overlap(PotentialTerm term)
        {
            double decay = alpha * term.Exponent / (alpha + term.Exponent) * distance * distance;
            return Math.Abs(term.Coefficient) * Math.Pow(distance, Math.Max(0, term.Power - 2)) * Math.Exp(-decay);
        }
        return share * terms.Sum(Overlap) > 100 * CorePotentialMatrix.Negligible;
    }

    // The widest cell from a start that suits every Gaussian about a peak, up to the narrowest one.
    private static double WidthFor(double start, double peak, double exponent)
    {
        double growth = Width / Math.Sqrt(Reach);
        double beside = start < peak ? growth * (peak - start) / (1 + growth) : growth * (start - peak);
        return Math.Max(Width / Math.Sqrt(exponent), beside);
    }
}
