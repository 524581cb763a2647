using Hartree.Atoms;
using Hartree.Atoms.Model;
using static System.FormattableString;

namespace Hartree.Benchmarks.States;

/// <summary>What the sweep found for one state.</summary>
/// <param name="Atom">The state.</param>
/// <param name="Failure">The message, if it was not solved at one of the precisions.</param>
/// <param name="Faults">What was wrong although both solves reported success.</param>
/// <param name="IsConfirmed">Whether continuation in Z reached the atom; null if it was not tried.</param>
/// <param name="Worst">For each printed quantity, the largest gap between the precisions, in last digits.</param>
internal sealed record StateOutcome(
    Atom Atom, string? Failure, List<string> Faults, bool? IsConfirmed, Dictionary<string, double> Worst);

/// <summary>Solves random states at both precisions, compares what is printed, and checks the state.</summary>
internal static class StateSweep
{
    private const int HeaviestElement = 103, HeaviestWithDirac = 118;

    // A right digit is within half a unit before it is rounded, and rounding adds another half.
    private const double AllowedUnits = 1.001;

    private const double AllowedUnsolvedShare = 1e-3;

    public static StateOutcome[] Outcomes(int count, int seed, int heaviest = HeaviestElement, bool dirac = false)
    {
        var random = new Random(seed);
        Atom Next() => dirac ? RandomStates.NextDirac(random, heaviest) : RandomStates.NextOfAnyKind(random, heaviest);
        Atom[] atoms = [.. Enumerable.Range(0, count).Select(_ => Next())];
        var outcomes = new StateOutcome[count];
        Parallel.For(0, count, i => outcomes[i] = Examine(atoms[i]));
        return outcomes;
    }

    /// <summary>Prints the findings, and returns 0 if the target is met.</summary>
    public static int Run(int count, int seed, bool dirac, TextWriter output)
    {
        var outcomes = Outcomes(count, seed, dirac ? HeaviestWithDirac : HeaviestElement, dirac);
        foreach (var outcome in outcomes)
        {
            if (outcome.Failure is not null)
                output.WriteLine($"UNSOLVED {outcome.Failure}");
            if (outcome.Faults.Count > 0)
                output.WriteLine($"WRONG {outcome.Atom}: {string.Join("; ", outcome.Faults.Take(3))}");
            if (outcome.IsConfirmed == false)
                output.WriteLine($"UNCONFIRMED {outcome.Atom}");
        }
        output.WriteLine("The largest difference between the precisions, in units of the last digit printed:");
        foreach (var quantity in outcomes.SelectMany(o => o.Worst).GroupBy(w => w.Key, w => w.Value))
            output.WriteLine(Invariant($"  {quantity.Key,-36}{quantity.Max(),8:0.00}"));
        int wrong = outcomes.Count(o => o.Faults.Count > 0);
        int unsolved = outcomes.Count(o => o.Failure is not null);
        int confirmed = outcomes.Count(o => o.IsConfirmed == true);
        int followed = outcomes.Count(o => o.IsConfirmed is not null);
        output.WriteLine($"{count} states: {wrong} silently wrong, {unsolved} unsolved.");
        output.WriteLine($"Continuation in Z reached {confirmed} of the {followed} for which it was tried.");
        return wrong == 0 && unsolved <= AllowedUnsolvedShare * count ? 0 : 1;
    }

    public static StateOutcome Examine(Atom atom)
    {
        var normal = atom.Solve();
        var high = normal.Converged ? atom.Solve(new AtomOptions { Precision = Precision.High }) : normal;
        if (!high.Converged)
            return new StateOutcome(atom, normal.Failure ?? $"At high precision: {high.Failure}", [], null, []);

        List<string> faults = [.. StateIdentity.RotationFaults(normal)];
        double promised = new AtomProblem(atom, new AtomOptions()).Tolerances.EnergyError(high.Energy);
        faults.AddRange(StateIdentity.LimitFaults(atom));
        if (Math.Abs(normal.Energy - high.Energy) > promised)
            faults.Add(Invariant($"the energy is {normal.Energy} for {high.Energy}"));
        bool follows = StateIdentity.CouldBeAnother(normal);
        var continued = follows ? StateIdentity.Continued(normal) : null;
        if (continued is var (energy, share) && Math.Abs(energy - normal.Energy) > promised)
        {
            // A rotation within the occupied orbitals can have two minima, and the state is the lower.
            bool hasRotation = normal.Checks.Any(c => c.Name == "rotation");
            bool isHigherMinimum = energy > normal.Energy && share > 0.99 && hasRotation;
            string continuation = Invariant($"continuation gives {energy}, with a share of {share}");
            if (!isHigherMinimum)
                faults.Add(Invariant($"the energy is {normal.Energy}, but {continuation}"));
        }

        Dictionary<string, double> worst = [];
        foreach (var (quantity, detail, units) in PrintedDigits.Differences(normal, high))
        {
            worst[quantity] = Math.Max(worst.GetValueOrDefault(quantity), units);
            if (units > AllowedUnits)
                faults.Add(detail);
        }
        return new StateOutcome(atom, null, faults, follows ? continued is not null : null, worst);
    }
}
