using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.SavedStates;
using Hartree.Molecules;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The options that say how a molecule is solved, whatever its geometry.</summary>
internal sealed class MoleculeSolveOptions(Command command)
{
    private readonly Option<string> method = command.Text(
        "--method", "rhf|uhf|rohf", "[default: rhf for a singlet, and otherwise uhf]");
    private readonly Option<string> occupations = command.Text(
        "--occupations", "list",
        "Alpha/beta electrons in each irrep, as in \"A1=3/2 B1=1/1 B2=1/1\"; the symmetry is then kept");
    private readonly Option<bool> gradient = command.Flag("--gradient", "Also find dE/dx for each atom");
    private readonly Option<bool> polarizability = command.Flag(
        "--polarizability", "Also find the static dipole polarisability", "--polarisability");
    private readonly Option<string> stability = command.Text(
        "--stability", "follow|check|off",
        "Leave a saddle point downhill (the default), only warn of one, or make no test");
    private readonly Option<string> starts = command.Text(
        "--starts", "N", "Also search from so many seeded starts [default: a few if the molecule proves hard]");
    private readonly Option<string> guess = command.Text(
        "--guess", "atoms|core", "Start from superposed atoms (the default), or from bare nuclei");
    private readonly SolverOptions solver = new(command, forAtoms: false);
    private readonly Option<string> maxIterations = command.Text(
        "--max-iterations", "N", "Give up after this many iterations [default: 500]");
    private readonly Option<string> tolerance = command.Text(
        "--tolerance", "g", "Stop when the orbital gradient is shorter [default: 1e-6]");
    private readonly Option<string> integrals = command.Text(
        "--integrals", "auto|stored|direct|anchored|fitted",
        "The default picks the quickest exact route; fitted is quicker still, and approximate");
    private readonly Option<string> auxiliaryBasis = command.Text(
        "--aux-basis", "name|file", $"The set in which densities are fitted [default: {BasisLibrary.UniversalFit}]");
    private readonly Option<string> memory = command.Text(
        "--memory", "size", "For stored or fitted integrals, as in 500MB or 4GB [default: half of all]");

    public MoleculeOptions Read(ParseResult parsed)
    {
        var route = parsed.Choice<IntegralRoute>(integrals, route => route.ToString().ToLowerInvariant());
        if (route == IntegralRoute.Direct)
            parsed.Refuse("--integrals auto, stored, anchored or fitted", memory);
        if (route is IntegralRoute.Stored or IntegralRoute.Direct)
            parsed.Refuse("--integrals auto, anchored or fitted", auxiliaryBasis);
        return new()
        {
            Method = parsed.GetValue(method) is null ? null : parsed.Choice<Method>(method, SavedMoleculeWriter.Name),
            Occupations = parsed.GetValue(occupations),
            Stability = parsed.Choice<Stability>(stability, SavedMoleculeWriter.Name),
            Starts = parsed.Count(starts),
            Guess = parsed.Choice<Guess>(guess, SavedMoleculeWriter.Name),
            Solver = solver.Solver(parsed),
            Classical = solver.Classical(parsed),
            Descent = solver.Descent(parsed),
            MaxIterations = parsed.Count(maxIterations) ?? MoleculeOptions.DefaultMaxIterations,
            Tolerance = parsed.Number(tolerance) ?? MoleculeOptions.DefaultTolerance,
            Gradient = parsed.GetValue(gradient),
            Polarizability = parsed.GetValue(polarizability),
            Integrals = route,
            AuxiliaryBasis = parsed.GetValue(auxiliaryBasis) is { } name ? BasisFile.Auxiliary(name) : null,
            IntegralMemory = parsed.Bytes(memory),
        };
    }

    /// <summary>The fit of a saved state holds unless the command line names another route, or another set.</summary>
    public MoleculeOptions FittingAs(MoleculeResult? saved, MoleculeOptions options, ParseResult parsed)
    {
        bool namesExactRoute = parsed.GetValue(integrals) is not null && options.Integrals != IntegralRoute.Fitted;
        if (saved?.AuxiliaryBasis is null || namesExactRoute)
            return options;
        var set = options.AuxiliaryBasis ?? saved.Options.AuxiliaryBasis;
        return options with { Integrals = IntegralRoute.Fitted, AuxiliaryBasis = set };
    }

    /// <summary>
    /// The options that defined a saved state hold wherever the command line gives no other. An unfinished one is also
    /// still to give what it was asked for.
    /// </summary>
    public MoleculeOptions Continuing(MoleculeResult saved, MoleculeOptions options, ParseResult parsed)
    {
        bool keepsStability = parsed.GetValue(stability) is null && options.Starts is null;
        var pending = saved.Converged ? new() : saved.Options;
        bool keepsStarts = keepsStability && pending.Starts > 0;
        return options with
        {
            Gradient = options.Gradient || pending.Gradient,
            Polarizability = options.Polarizability || pending.Polarizability,
            Starts = keepsStarts ? pending.Starts : options.Starts,
            Method = options.Method ?? saved.Method,
            Occupations = options.Occupations ?? saved.Options.Occupations,
            Stability = keepsStability ? saved.Options.Stability : options.Stability,
            Tolerance = parsed.Number(tolerance) ?? saved.Options.Tolerance,
        };
    }
}
