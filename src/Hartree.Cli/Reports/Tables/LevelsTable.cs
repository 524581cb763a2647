using Hartree.Atoms;
using Hartree.Cli.Reports.JsonLines;

namespace Hartree.Cli.Reports.Tables;

/// <summary>All the levels of J of a configuration as CSV or TSV, one row each, with every digit.</summary>
internal static class LevelsTable
{
    private static readonly string[] Header =
    [
        "species", "configuration", "j", "parity", "root", "degeneracy",
        "energy_hartree", "excitation_wavenumber", "excitation_ev", "lande_g",
        "term", "leading_coupling", "leading_share", "breit", "optimised", "converged",
    ];

    public static string Render(TermLevels levels, char separator)
    {
        var all = new LevelsJson(levels);
        return DelimitedText.Render(separator, Header, all.Levels.Select(level => Row(all, level)));
    }

    private static object[] Row(LevelsJson all, JLevelJson level)
    {
        var leading = level.Composition.First();
        return
        [
            all.Species, all.Configuration, level.J, all.Parity, level.Root, level.Degeneracy,
            level.Energy, level.ExcitationWavenumber, level.ExcitationEv, level.LandeG is { } g ? g : "",
            level.Term, leading.Coupling, leading.Share, all.Dirac is { Breit: true }, all.Optimised, level.Converged,
        ];
    }
}
