using Hartree.Atoms;

namespace Hartree.Cli.Reports.Tables;

/// <summary>
/// r, each P(r) = r R(r), and the radial density Σ q P², whose integral is the number of electrons. In Dirac's theory
/// each Q follows its P, and the density holds P² + Q².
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
        ];
        var rows = Radii(result.Basis.Grid.Breakpoints).Select(r => Row(result, r));
        return DelimitedText.Render(separator, header, rows);
    }

    private static string[] Headers(AtomicOrbital orbital) => orbital.Kappa is null
        ? [$"{orbital.Label} P = rR (bohr^-1/2)"]
        : [$"{orbital.Label} P (bohr^-1/2)", $"{orbital.Label} Q (bohr^-1/2)"];

    private static IEnumerable<double> Radii(double[] breakpoints)
    {
        for (int cell = 0; cell + 1 < breakpoints.Length; cell++)
        {
            for (int point = 0; point < PointsPerCell; point++)
                yield return breakpoints[cell] + (breakpoints[cell + 1] - breakpoints[cell]) * point / PointsPerCell;
        }
        yield return breakpoints[^1];
    }

    private static IEnumerable<object?> Row(AtomResult result, double r)
    {
        yield return r;
        double density = 0;
        foreach (var orbital in result.Orbitals)
        {
            double p = orbital.At(r);
            double q = orbital.SmallAt(r);
            density += orbital.Occupation * p * p + orbital.Occupation * q * q;
            // Minus zero is written as 0.
            yield return p == 0 ? 0 : p;
            if (orbital.Kappa is not null)
                yield return q == 0 ? 0 : q;
        }
        yield return density;
    }
}
