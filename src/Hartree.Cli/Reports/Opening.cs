using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports;

/// <summary>The words with which every report gives its answer and its verdict, right below its title.</summary>
internal static class Opening
{
    public static string Energy(double energy, int decimals, string name = "Energy") =>
        $"{name} {Fixed(energy, decimals)} hartree";

    /// <summary>Of a solve that converged.</summary>
    public static string Verdict(IEnumerable<Check> checks)
    {
        string failed = string.Join(", ", checks.Where(check => !check.Passed).Select(check => check.Name));
        return failed.Length == 0 ? "Converged and checked" : $"Converged, but these checks FAILED: {failed}";
    }
}
