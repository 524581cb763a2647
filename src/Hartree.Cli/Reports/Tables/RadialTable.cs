using Hartree.Atoms;
using Hartree.Atoms.Properties;

namespace Hartree.Cli.Reports.Tables;

/// <summary>
/// r, each P(r) = r R(r), and the radial density Σ q P², whose integral is the number of electrons. In Dirac's theory
/// each Q follows its P, and the density holds P² + Q². Then come the potentials.
/// </summary>
internal static class RadialTable
{
    // The cells of the grid follow the orbitals' waves, so this many straight pieces in each make a smooth curve.
    private const int PointsPerCell = 12;

    /// <summary>
    /// The header is one line and starts with #: NumPy and gnuplot skip it,
    /// and pandas and spreadsheets take it for the names.
    /// </summary>
    public static string Render(AtomResult result, char separator)
    {
        string theory = result.Atom.Dirac is null ? "" : " Dirac-Fock";
        string state = $"{result.Atom}{theory}{(result.Converged ? "" : " NOT CONVERGED")}";
        string[] header =
        [
            "# r (bohr)",
            .. result.Orbitals.SelectMany(Headers),
            $"radial density (electrons/bohr) of {state}",
            "electrostatic potential (hartree/e)",
            "effective charge Z(r)",
            "kinetic-energy density (hartree/bohr^3)",
        ];
        var fields = RadialFields.Of(result);
        var rows = Radii(result).Select(r => Row(result, fields, r));
        return DelimitedText.Render(separator, header, rows);
    }

    public static double Density(AtomResult result, double r)
    {
        double density = 0;
        foreach (var orbital in result.Orbitals)
        {
            double p = orbital.At(r);
            double q = orbital.SmallAt(r);
            density += orbital.Occupation * p * p + orbital.Occupation * q * q;
        }
        return density;
    }

    public static IEnumerable<double> Radii(AtomResult result)
    {
        double[] breakpoints = result.Basis.Grid.Breakpoints;
        for (int cell = 0; cell + 1 < breakpoints.Length; cell++)
        {
            for (int point = 0; point < PointsPerCell; point++)
                yield return breakpoints[cell] + (breakpoints[cell + 1] - breakpoints[cell]) * point / PointsPerCell;
        }
        yield return breakpoints[^1];
    }

    private static string[] Headers(AtomicOrbital orbital) => orbital.Kappa is null
        ? [$"{orbital.Label} P = rR (bohr^-1/2)"]
        : [$"{orbital.Label} P (bohr^-1/2)", $"{orbital.Label} Q (bohr^-1/2)"];

    private static IEnumerable<object?> Row(AtomResult result, RadialFields fields, double r)
    {
        yield return r;
        foreach (var orbital in result.Orbitals)
        {
            double p = orbital.At(r);
            double q = orbital.SmallAt(r);
            // Minus zero is written as 0.
            yield return p == 0 ? 0 : p;
            if (orbital.Kappa is not null)
                yield return q == 0 ? 0 : q;
        }
        yield return Density(result, r);
        yield return MayBeInfinite(fields.Potential(r));
        yield return fields.EffectiveCharge(r);
        yield return MayBeInfinite(fields.KineticEnergyDensity(r));
    }

    // For a point nucleus. An empty cell would stop numpy.loadtxt, which reads this word.
    private static object MayBeInfinite(double value) => double.IsPositiveInfinity(value) ? "Infinity" : value;
}
