using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Formats;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that say how an atom is solved, whatever its state.</summary>
internal sealed class SolveOptions(Command command)
{
    private readonly Option<string> nuclearCharge = command.Text(
        "--nuclear-charge", "Z",
        "Another nuclear charge, which need not be whole; the species fixes the electrons");
    private readonly Option<string> precision = command.Text(
        "--precision", "normal|high",
        "Error in E below max(1e-8, 1e-11 |E|), or below max(2e-12, 1e-13 |E|). "
        + "With --dirac, max(1e-7, 1e-10 |E|) or max(1e-10, 1e-12 |E|)");
    private readonly BasisOptions basis = new(command);
    private readonly SolverOptions solver = new(command, forAtoms: true);
    private readonly Option<string> maxIterations = command.Text(
        "--max-iterations", "N", "Give up after this many iterations");
    private readonly Option<string> from = command.Text(
        "--from", "file", "Start from orbitals of the element: a saved .json, a .bsw, GRASP's .w or ATSP's wfn.out");
    private readonly Option<string> vary = command.Text(
        "--vary", "orbitals", "Optimise only these, such as 3s,3p, 3p..6p or none; the rest stay as --from has them");
    private readonly Option<string> polarization = command.Text(
        "--polarization", "alpha,r0", "A core-polarisation potential on the open shells, in atomic units",
        "--polarisation");
    private readonly Option<string> watson = command.Text(
        "--watson", "charge,radius", "A charged sphere that binds ions such as O2- as a crystal does; radius in bohr");
    private readonly Option<string> box = command.Text(
        "--box", "bohr", "Put the wall here [default: where the atom has died away]");
    private readonly Option<string> maxStep = command.Text(
        "--max-step", "bohr", "The widest cell of the grid, for continuum pseudostates");

    public AtomOptions Read(ParseResult parsed)
    {
        var options = new AtomOptions
        {
            Precision = parsed.Choice(precision, ("normal", Precision.Normal), ("high", Precision.High)),
            Basis = basis.Read(parsed),
            Solver = solver.Solver(parsed),
            Classical = solver.Classical(parsed),
            Descent = solver.Descent(parsed),
            Ranks = solver.Ranks(parsed),
            MaxIterations = parsed.Count(maxIterations) ?? AtomOptions.DefaultMaxIterations,
            StartOrbitals = parsed.GetValue(from) is { } path ? OrbitalFile.Read(path) : null,
            Vary = Varied(parsed),
            Polarization = Polarization(parsed),
            Watson = Sphere(parsed),
            Box = parsed.Number(box),
            MaxStep = parsed.Number(maxStep),
        };
        options.Validate();
        return options;
    }

    /// <summary>The options for one atom of several: --vary may name orbitals that only the others have.</summary>
    public static AtomOptions ForMember(AtomOptions options, Atom atom, Atom[] all)
    {
        bool OfOthers(string label) =>
            Subshell.TryParseWithJ(label, out var orbital)
            && !atom.Occupies(orbital) && all.Any(a => a.Occupies(orbital));
        return options.Vary is { } varied ? options with { Vary = [.. varied.Where(l => !OfOthers(l))] } : options;
    }

    public Atom Adjust(Atom atom, ParseResult parsed) =>
        parsed.Number(nuclearCharge) is { } z ? atom.WithNuclearCharge(z) : atom;

    // Null stands for all orbitals.
    private string[]? Varied(ParseResult parsed)
    {
        string? list = parsed.GetValue(vary)?.Trim().ToLowerInvariant();
        if (list is null or "all")
            return null;
        if (list == "none")
            return [];
        string withTightRanges = string.Join("..", list.Split("..", StringSplitOptions.TrimEntries));
        string[] labels = OptionValues.Split(withTightRanges);
        return labels.Length > 0 ? labels : throw OptionValues.Error(vary, list, "orbitals such as 3s,3p, or none");
    }

    private WatsonSphere? Sphere(ParseResult parsed) => parsed.Numbers(watson) switch
    {
        null => null,
        [var charge, var radius] => new WatsonSphere(charge, radius),
        _ => throw OptionValues.Error(
            watson, parsed.GetRequiredValue(watson), "two numbers, the charge and the radius in bohr, such as 2,2.66"),
    };

    private CorePolarization? Polarization(ParseResult parsed)
    {
        if (parsed.GetValue(polarization) is not { } text)
            return null;
        if (parsed.Numbers(polarization) is not [var alpha, var radius])
            throw OptionValues.Error(polarization, text, "two numbers, alpha,r0, such as 0.99,1.48");
        return new CorePolarization(alpha, radius);
    }
}
