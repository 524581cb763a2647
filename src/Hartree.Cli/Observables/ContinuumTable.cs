using Hartree.Atoms;
using Hartree.Atoms.Properties;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Plots;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Observables;

/// <summary>Energy-normalised orbitals against r, one below the other, each at radii that follow its waves.</summary>
internal static class ContinuumTable
{
    public const string Name = "continuum";

    private const int MostInFile = 200;
    private const int MostOnPage = 6;
    private const double RadiansPerStep = 0.15;

    // A wave is followed for two wavelengths beyond the atom, but no further than this, in bohr.
    private const double LongestTail = 40;

    public static DataColumn L { get; } = new("l", "l")
    {
        Role = ColumnRole.Group,
        Legend = l => Spelling.OrbitalLetters[(int)l].ToString(),
    };

    public static void Validate(int waves)
    {
        if (waves > MostInFile)
        {
            throw new InputException(
                $"--table {Name}: the values of l and k make {waves} orbitals; expected at most {MostInFile}.");
        }
    }

    /// <summary>A file holds all the waves, and a page a few that are evenly spread over them.</summary>
    public static DataTable Of(AtomResult target, ContinuumOrbital[] waves, bool isForFile)
    {
        int stride = isForFile ? 1 : (waves.Length + MostOnPage - 1) / MostOnPage;
        var fields = RadialFields.Of(target);
        List<object?[]> rows = [];
        foreach (var wave in waves.Where((_, i) => i % stride == 0))
        {
            foreach (double r in Radii(wave, fields))
                rows.Add([wave.L, wave.Momentum, r, wave.At(r) + 0.0]);
        }
        DataColumn[] columns =
        [
            L with { IsAlwaysNamed = true },
            new("k") { Role = ColumnRole.Group, Legend = k => $"k = {Digits.Significant(k, 4)}", IsAlwaysNamed = true },
            new("r_bohr") { Role = ColumnRole.Abscissa, Axis = new("*r*", "bohr") },
            new("p") { Axis = new Axis("*P*(*r*)", "bohr^{−1/2} hartree^{−1/2}") },
        ];
        return new DataTable(Name, "Continuum orbitals", columns, rows)
        {
            Caption = $"P(r) = r R(r) of {(stride > 1 ? "some" : "all")} of the waves, normalised to δ(E − E′).",
        };
    }

    private static IEnumerable<double> Radii(ContinuumOrbital wave, RadialFields fields)
    {
        double end = wave.AtomRadius + Math.Min(4 * Math.PI / wave.Momentum, LongestTail);
        double core = 0.1 / Math.Max(1, fields.EffectiveCharge(0));
        double r = 0;
        while (r < end)
        {
            yield return r;

            // One more unit of charge stands for exchange.
            double attraction = (Math.Max(0, fields.EffectiveCharge(r)) + 1) / (r + core);
            r += RadiansPerStep / Math.Sqrt(wave.Momentum * wave.Momentum + 2 * attraction);
        }
    }
}
