using System.Text.RegularExpressions;
using Hartree.Formats.Geometries.Rows;
using Hartree.Formats.Text;

namespace Hartree.Formats.Geometries.Jobs;

/// <summary>The keywords after # in a Gaussian input.</summary>
internal sealed partial class GaussianRoute
{
    private const double PascalsPerAtmosphere = 101325;

    // These only choose where the iterations start. Hartree follows instabilities, so UHF breaks the spin symmetry
    // wherever that lowers the energy, which is the purpose of Guess=Mix.
    private static readonly string[] HarmlessGuesses =
        ["mix", "harris", "huckel", "core", "indo", "read", "tcheck", "always", "save", "nosymm"];

    public GaussianRoute(TextLine[] lines, GeometryDraft draft)
    {
        // All of Gaussian's sets have spherical f functions, even those with six d functions.
        draft.Job.CartesianF = false;
        foreach (var line in lines)
        {
            string text = SpacedEquals().Replace(PrintLevel().Replace(line.Text, ""), "=");
            foreach (Match word in Keyword().Matches(text))
                Take(word.Value, line, draft);
        }
    }

    /// <summary>The line with Gen or GenECP, which says that the basis follows the geometry.</summary>
    public TextLine? General { get; private set; }

    /// <summary>The line with GenECP or Pseudo=Read, which says that core potentials follow the geometry.</summary>
    public TextLine? Potentials { get; private set; }

    /// <summary>The line with any other form of Pseudo, which picks potentials from Gaussian's own library.</summary>
    public TextLine? OtherPotentials { get; private set; }

    /// <summary>Whether a list of bonds follows the geometry.</summary>
    public bool HasConnectivity { get; private set; }

    /// <summary>Whether a list of internal coordinates to freeze or scan follows the geometry.</summary>
    public bool HasModRedundant { get; private set; }

    private void Take(string word, TextLine line, GeometryDraft draft)
    {
        char[] marks = ['=', '(', ')', ',', ' '];
        string[] parts = word.ToLowerInvariant().Split(marks, StringSplitOptions.RemoveEmptyEntries);
        if (parts is ["geom" or "geometry" or "opt", ..])
        {
            HasConnectivity |= parts.Any(option => IsConnectivity(option) || Abbreviates(option, "modcon"));
            HasModRedundant |= parts.Any(option => Abbreviates(option, "modred") || Abbreviates(option, "addred"));
        }
        switch (parts)
        {
            case ["units" or "unit", .. var units]:
                foreach (string unit in units.Where(unit => !unit.StartsWith("deg", StringComparison.Ordinal)))
                    draft.Bohr = GeometryRow.IsBohr(unit) ?? throw line.Error("expected Ang or AU, and degrees");
                break;
            case ["geom" or "geometry", .. var options] when options.All(IsConnectivity):
                break;
            case ["guess", .. var options] when options.All(HarmlessGuesses.Contains):
                break;
            case ["freq" or "frequency", .. var options]:
                draft.Job.WantsFrequencies = true;
                if (!options.All(option => option is "noraman" or "numer" or "numerical" or "analytic" or "hpmodes"))
                    draft.Job.Skip(word);
                break;
            case ["opt" or "fopt", .. var options] when GaussianOpt.Read(options) is { } search:
                draft.Job.Optimization = search;
                break;
            case ["temperature" or "temp", var text] when Numbers.TryParse(text, out double kelvin):
                draft.Job.Temperature = kelvin;
                break;
            case ["pressure", var text] when Numbers.TryParse(text, out double atmospheres):
                draft.Job.Pressure = atmospheres * PascalsPerAtmosphere;
                break;
            case ["charge", ..]:
                throw line.Error("the keyword Charge adds point charges, which change the energy and cannot be used");
            case ["massage", ..]:
                throw line.Error("the keyword Massage alters the nuclei or the basis, and cannot be used");
            case ["pseudo"] or ["pseudo", "read" or "cards"]:
                Potentials = line;
                break;
            case ["pseudo", ..]:
                OtherPotentials = line;
                break;
            case ["5d" or "6d"]:
                draft.Job.CartesianD = parts[0] == "6d";
                break;
            case ["7f" or "10f"]:
                draft.Job.CartesianF = parts[0] == "10f";
                break;
            case ["extrabasis" or "chkbasis" or "checkbasis" or "rdbasis" or "readbasis"]:
                draft.Job.RefuseBasis(line);
                break;
            // These change how Gaussian works or what it prints, and not the energy.
            case ["sp" or "scf" or "pop" or "population" or "test" or "gfinput" or "gfprint" or "maxdisk", ..]:
            case ["nosymm" or "nosymmetry" or "symm" or "symmetry" or "stable" or "density" or "integral" or "int", ..]
                when !word.Contains("dkh", StringComparison.OrdinalIgnoreCase):
                break;
            default:
                TakeModel(word, line, draft.Job);
                break;
        }
    }

    private static bool IsConnectivity(string option) => Abbreviates(option, "conn");

    private static bool Abbreviates(string option, string stem) => option.StartsWith(stem, StringComparison.Ordinal);

    private void TakeModel(string word, TextLine line, JobRequest job)
    {
        string[] parts = word.Split('/');
        if (parts.Any(part => part.ToLowerInvariant() is "gen" or "genecp"))
        {
            General = line;
            if (parts.Contains("genecp", StringComparer.OrdinalIgnoreCase))
                Potentials = line;
            if (parts.Length > 1)
                job.Take(parts[0], line);
        }
        // A slash within brackets, as in IOp(3/33=1), parts no method from a basis.
        else if (parts[0].Count('(') > parts[0].Count(')') || parts[0].Contains('='))
            job.Skip(word);
        else
            job.TakeModel(word, line);
    }

    [GeneratedRegex(@"^\s*#(?:[pnt](?=\s|$))?", RegexOptions.IgnoreCase)]
    private static partial Regex PrintLevel();

    [GeneratedRegex(@"\s*=\s*")]
    private static partial Regex SpacedEquals();

    [GeneratedRegex(@"(?:[^\s,()]|\((?:[^()]|\([^()]*\))*\))+")]
    private static partial Regex Keyword();
}
