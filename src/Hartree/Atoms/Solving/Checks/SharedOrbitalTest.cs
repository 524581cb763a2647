using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Chemistry;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>
/// Tests whether the orbitals of a configuration's average suit its terms. Where the average is a minimum, a term on
/// its orbitals can only lie too high. Where it is a saddle point, a term can borrow from a lower configuration and lie
/// too low.
/// </summary>
internal static class SharedOrbitalTest
{
    // The terms that are solved on their own: those whose energy depends most steeply on the orbitals.
    private const int MostTerms = 12;

    private const double NoticeableElectronVolts = 0.01;

    // A step of this length leaves the energy right to far better than that.
    private const double Tolerance = 1e-4;

    /// <summary>A warning if some terms lie below their own solutions; otherwise null.</summary>
    /// <param name="average">The solved average.</param>
    /// <param name="terms">Its terms, on its orbitals.</param>
    public static string? Warning(AtomResult average, IReadOnlyList<StateEnergy> terms)
    {
        if (!average.Converged || terms is [{ Roots.Length: 1 }] || !IsSaddlePoint(average.Evaluate().Model))
            return null;
        RadialFunction?[] orbitals = [.. average.Orbitals.Select(orbital => orbital.Function)];
        var steepest = terms.Count <= MostTerms
            ? terms
            : terms.OrderByDescending(term => Slope(ModelOf(average, term), orbitals)).Take(MostTerms);
        List<(string Term, double Deficit)> low = [];
        List<string> unsolved = [];
        foreach (var term in steepest)
        {
            var log = new IterationLog(AtomOptions.DefaultMaxIterations);
            var run = AtomicRun.Converge(ModelOf(average, term), orbitals, log);
            double deficit = (run.State.Energy - term.Energy) * Units.ElectronVoltsPerHartree;
            if (!run.Succeeded)
                unsolved.Add(term.Term);
            else if (deficit > NoticeableElectronVolts)
                low.Add((term.Term, deficit));
        }
        if (low.Count + unsolved.Count == 0)
            return null;
        var findings = low.OrderByDescending(row => row.Deficit)
            .Select(row => Invariant($"{row.Term} lies {row.Deficit:0.00} eV below its own solution"))
            .Concat(unsolved.Select(term => $"{term} has no solution near them"));
        string untested = terms.Count > MostTerms ? $" Only {MostTerms} of the {terms.Count} terms were tested." : "";
        return $"The orbitals of the average do not suit every term: {string.Join(", ", findings)}.{untested} "
            + "Use --optimise, which gives each term its own orbitals.";
    }

    // An electron could drop to a virtual orbital of its l, or to an open subshell of it.
    private static bool IsSaddlePoint(AtomicModel model)
    {
        foreach (var block in model.Blocks)
        {
            foreach (var (row, slot) in block.Orbitals.Index().Where(orbital => !orbital.Item.IsFrozen))
            {
                bool hasRoomBelow = block.Orbitals[..row].Any(inner => inner.Occupation < block.Capacity);
                if (slot.VirtualsBelow > 0 || hasRoomBelow)
                    return true;
            }
        }
        return false;
    }

    private static AtomicModel ModelOf(AtomResult average, StateEnergy term)
    {
        WeightedState[] members = [new(term.State, 1)];
        var atom = new Atom(average.Atom.Species, members) { NuclearCharge = average.Atom.NuclearCharge };
        var options = average.Options with { Solver = Solver.Auto, StepTolerance = Tolerance };
        return new AtomicModel(new AtomProblem(atom, options), average.Basis);
    }

    private static double Slope(AtomicModel model, RadialFunction?[] orbitals) =>
        new ScfState(model, StartingOrbitals.For(model, orbitals).Orbitals, new IterationLog(0)).GradientNorm();
}
