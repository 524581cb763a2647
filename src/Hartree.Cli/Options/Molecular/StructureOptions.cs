using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Formats.Text;
using Hartree.Molecules;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The options that move the nuclei to a minimum or a saddle point.</summary>
internal sealed class StructureOptions(Command command)
{
    private const string Needed = "--optimize or --saddle";

    private readonly Option<bool> optimize =
        command.Flag("--optimize", "Move the nuclei to a minimum, and test that it is one", "--optimise");
    private readonly Option<bool> saddle =
        command.Flag("--saddle", "Move them to a first-order saddle point, with or without --optimize");
    private readonly Option<bool> noOptimize = command.Flag(
        "--no-optimize", "Keep the geometry of a file that has Opt, or an unfinished search", "--no-optimise");
    private readonly Option<bool> tight = command.Flag("--tight", "Converge the geometry 30 times more closely");
    private readonly Option<string[]> fix = command.Repeatable(
        "--fix", "atoms",
        "Hold an atom (5), a distance (1-2), an angle (1-2-3) or a dihedral (1-2-3-4) as it starts, or at a value "
            + "(1-2=1.1). May repeat");
    private readonly Option<string> maxSteps = command.Text(
        "--max-steps", "N", "Give up the geometry after this many steps [default: 100, and 5 for each atom]");

    /// <summary>What the command line does not say comes from the file: an unfinished search, or a keyword.</summary>
    public OptimizationOptions? Read(ParseResult parsed, MoleculeInput input, ScanRange? range)
    {
        var geometry = input.GeometryAt(range?.Values[0] ?? 0);
        var unfinished = input.Resumed?.Optimization is { Converged: false } search ? search.Options : null;
        var ofFile = unfinished ?? geometry.Job.Optimization;
        bool isAsked = parsed.GetValue(optimize) || parsed.GetValue(saddle);
        if (isAsked && parsed.GetValue(noOptimize))
            throw new InputException($"--no-optimize contradicts {Needed}; expected only one.");
        if (!isAsked && (ofFile is null || range is not null || parsed.GetValue(noOptimize)))
        {
            parsed.Refuse(Needed, tight, fix, maxSteps);
            return null;
        }
        var constraints = parsed.GetValue(fix) is [_, ..] given
            ? Array.ConvertAll(given, text => Parse(text, geometry.InBohr))
            : ofFile?.Constraints ?? [];
        if (range is not null)
            RequireFree(range, constraints);
        return new()
        {
            Saddle = isAsked ? parsed.GetValue(saddle) : ofFile is { Saddle: true },
            Tight = parsed.GetValue(tight) || ofFile is { Tight: true },
            MaxSteps = parsed.Count(maxSteps),
            Constraints = constraints,
        };
    }

    /// <summary>What the file asks for in vain, in a run that makes no search.</summary>
    public IEnumerable<string> Unused(ParseResult parsed, MoleculeInput input)
    {
        if (input.Job.Optimization is not null && !parsed.GetValue(noOptimize))
            yield return "The file asks for an optimisation, but the scan is rigid; --optimize relaxes it.";
    }

    /// <summary>What a search gives up of the unfinished one that it starts from.</summary>
    public static IEnumerable<string> Changes(MoleculeInput input, OptimizationOptions goal)
    {
        if (input.Resumed?.Optimization is not { Converged: false, Options: var saved })
            yield break;
        static string Aim(OptimizationOptions search) => search.Saddle ? "a saddle point" : "a minimum";
        if (saved.Saddle != goal.Saddle)
        {
            yield return $"The saved search was for {Aim(saved)}, but this one is for {Aim(goal)}. "
                + $"Leave out {(goal.Saddle ? "--saddle" : "--optimize")} to go on with the saved one.";
        }
        string[] freed =
            [.. saved.Constraints.Where(held => !Holds(goal.Constraints, held.Atoms)).Select(held => held.Name)];
        if (freed.Length > 0)
        {
            yield return $"--fix replaces the constraints of the saved search, which frees {string.Join(", ", freed)}. "
                + "Repeat --fix for each that is to stay.";
        }
    }

    private static bool Holds(IReadOnlyList<Constraint> constraints, IReadOnlyList<int> atoms) =>
        constraints.Any(held => held.Atoms.SequenceEqual(atoms) || held.Atoms.SequenceEqual(atoms.Reverse()));

    private static void RequireFree(ScanRange range, IReadOnlyList<Constraint> constraints)
    {
        if (range.Coordinate is not { Atoms: var atoms })
            throw ScanRange.Error(range.Name, "a relaxed scan cannot hold a variable; expected atoms, as in 1-2=1..2");
        if (Holds(constraints, atoms))
            throw ScanRange.Error(range.Name, "--fix holds the same coordinate, so the two contradict one another");
    }

    private Constraint Parse(string text, bool inBohr)
    {
        const string expected = "one to four atoms by their numbers from 1, as in 5, 1-2, 1-2-3 or 1-2=1.1";
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        int Atom(string word) => Numbers.TryParseWhole(word, out int number) && number > 0
            ? number - 1
            : throw OptionValues.Error(fix, text, expected);
        int[] atoms = Array.ConvertAll(parts[0].Split('-', '–', '−'), Atom);
        if (parts.Length == 1)
            return new(atoms);
        if (!Numbers.TryParse(parts[1], out double value))
            throw OptionValues.Error(fix, text, "a number after the equals sign");
        double bohrPerUnit = inBohr ? 1 : 1 / Units.AngstromsPerBohr;
        return new(atoms, atoms.Length > 2 ? double.DegreesToRadians(value) : value * bohrPerUnit);
    }
}
