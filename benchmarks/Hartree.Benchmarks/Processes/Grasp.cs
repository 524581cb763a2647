using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hartree.Benchmarks.Processes;

/// <summary>
/// GRASP with its default settings, for one neutral atom of closed subshells. Its time is that of rangular,
/// rwfnestimate and rmcdhf; the programs that write the nucleus and the list of states do not count.
/// </summary>
/// <param name="NuclearCharge">Z.</param>
/// <param name="MassNumber">That of Hartree's default isotope, so that both take the same radius.</param>
/// <param name="Core">The number of a core in rcsfgenerate's menu: 5 is xenon's.</param>
/// <param name="Subshells">The others, as rcsfgenerate reads them: "6s(2,i)6p(6,i)".</param>
/// <param name="Outermost">The highest n of each l: "6s,6p,5d,4f".</param>
internal sealed partial record Grasp(int NuclearCharge, int MassNumber, int Core, string Subshells, string Outermost)
    : IPeer
{
    /// <summary>Relative. Its default grid is good to 3e-10.</summary>
    private const double EnergyTolerance = 1e-8;

    public string Name => "GRASP";

    public string PathVariable => "HARTREE_GRASP";

    public Command Start(string path, string folder, JsonElement result) =>
        new("/bin/bash", ["-s", path], folder, Input(result));

    // The answers. rnucleus: Z; A; the default radius; a static nucleus with no spin or moments. rcsfgenerate: the
    // default order; the core; the configuration; the orbitals; J = 0; no excitations; no further list. rwfnestimate:
    // defaults; Thomas–Fermi for all. rmcdhf: defaults; the first level; vary all; count all nodes; 100 iterations.
    public string Input(JsonElement result) => $"""
        set -e
        export LC_ALL=C OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1
        programs=$1
        rm -f rmcdhf.sum
        "$programs/rnucleus" >log 2>&1 <<< $'{NuclearCharge}\n{MassNumber}\nn\n0\n0\n0\n0'
        "$programs/rcsfgenerate" >log 2>&1 <<< $'*\n{Core}\n{Subshells}\n\n{Outermost}\n0,0\n0\nn'
        cp rcsf.out rcsf.inp
        times
        "$programs/rangular" >log 2>&1 <<< y
        "$programs/rwfnestimate" >log 2>&1 <<< $'y\n2\n*'
        "$programs/rmcdhf" >log 2>&1 <<< $'y\n1\n*\n*\n100'
        times
        cat rmcdhf.sum

        """;

    public bool Solved(JsonElement result, string output)
    {
        double ours = result.GetProperty("energy").GetProperty("total").GetDouble();
        var level = Level().Match(output);
        return level.Success && Math.Abs(Number(level.Groups[1]) / ours - 1) < EnergyTolerance;
    }

    /// <summary>Each `times` prints a line for the shell, and then one for all its children so far.</summary>
    public double? OwnMilliseconds(string output) =>
        Times().Matches(output).ToArray() is [_, var before, _, var after]
            ? Milliseconds(after) - Milliseconds(before)
            : null;

    private static double Milliseconds(Match times)
    {
        double minutes = Number(times.Groups[1]) + Number(times.Groups[3]);
        double seconds = Number(times.Groups[2]) + Number(times.Groups[4]);
        return 1e3 * (60 * minutes + seconds);
    }

    private static double Number(Group text) =>
        double.Parse(text.Value.Replace('D', 'E'), CultureInfo.InvariantCulture);

    // User time, and then system time.
    [GeneratedRegex(@"(\d+)m([\d.]+)s (\d+)m([\d.]+)s")]
    private static partial Regex Times();

    [GeneratedRegex(@"Hartrees\s+Kaysers\s+eV\s+1\s+0 \+\s+(-\d\.\d+D[-+]\d+)")]
    private static partial Regex Level();
}
