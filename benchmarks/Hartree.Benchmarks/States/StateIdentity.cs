using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Solving;
using Hartree.Numerics;
using Hartree.Scf;
using static System.FormattableString;

namespace Hartree.Benchmarks.States;

/// <summary>Tests that a result is the state that was asked for, by other routes than the solver's checks.</summary>
internal static class StateIdentity
{
    /// <summary>Two alike open subshells must be at a minimum of the total energy over their rotation.</summary>
    public static IEnumerable<string> RotationFaults(AtomResult result)
    {
        var (model, state) = result.Evaluate();
        double noise = 1e-13 * Math.Abs(result.Energy) + 2e-12;
        foreach (var (block, orbitals) in state.Orbitals.Index())
        {
            var slots = model.Blocks[block].Orbitals;
            double capacity = model.Blocks[block].Capacity;
            int[] open = [.. Enumerable.Range(0, slots.Length).Where(a => slots[a].Occupation < capacity)];
            var pairs =
                from a in open
                from b in open
                where b < a && slots[b].Occupation == slots[a].Occupation
                select (a, b);
            foreach (var (a, b) in pairs)
            {
                double lowest = result.Energy;
                // The steps add up to a rotation by π, which brings the orbitals back but for their signs.
                const int Steps = 20;
                for (int step = 0; step < Steps; step++)
                {
                    VectorMath.Rotate(Math.Cos(Math.PI / Steps), Math.Sin(Math.PI / Steps), orbitals[a], orbitals[b]);
                    state.Evaluate();
                    lowest = Math.Min(lowest, state.Energy);
                }
                var subshell = model.Functional.Subshells[model.OrbitalsOf[block][a]];
                double gain = result.Energy - lowest;
                if (lowest < result.Energy - noise)
                    yield return Invariant($"a rotation of {subshell} lowers the energy by {gain:0.0e+0}");
            }
        }
    }

    /// <summary>With a large speed of light, Dirac's average must be the non-relativistic one.</summary>
    public static IEnumerable<string> LimitFaults(Atom atom)
    {
        var configuration = atom.Members[0].State.Configuration;
        if (atom.Dirac is null || configuration.HasFixedJ)
            yield break;
        var plain = new Atom(atom.Species).In(configuration.ToString(), "av");
        var limit = plain.WithDirac(new DiracOptions { Nucleus = NuclearShape.Point, SpeedOfLight = 1e8 }).Solve();
        var expected = plain.Solve();
        double promised = Tolerances.ForDirac(Precision.Normal).EnergyError(expected.Energy);
        if (limit.Converged && expected.Converged && Math.Abs(limit.Energy - expected.Energy) > promised)
            yield return Invariant($"with c = 1e8 the energy is {limit.Energy} for {expected.Energy}");
    }

    /// <summary>
    /// Whether nodes alone leave the state in doubt: two electrons lie above a virtual orbital, or an electron lies
    /// above an open subshell of its l.
    /// </summary>
    public static bool CouldBeAnother(AtomResult result)
    {
        var blocks = result.Evaluate().Model.Blocks;
        double excited = blocks.SelectMany(b => b.Orbitals).Where(o => o.VirtualsBelow > 0).Sum(o => o.Occupation);
        return excited > 1 || blocks.Any(b => b.Orbitals.SkipLast(1).Any(o => o.Occupation < b.Capacity));
    }

    /// <summary>
    /// The energy of the solution that is continuous with the highly charged ion's, and the least share of any of its
    /// orbitals that lies in the space of the result's. Null if that solution is lost on the way.
    /// </summary>
    public static (double Energy, double Share)? Continued(AtomResult result)
    {
        var (model, state) = result.Evaluate();
        var log = new IterationLog(AtomOptions.DefaultMaxIterations);
        var continuation = new ChargeContinuation(model, new RadialFunction?[model.Functional.Count], log);
        if (continuation.Follow() is not { } orbitals)
            return null;
        var end = new ScfState(model, orbitals, log);
        double distance = StationarySearch.Run(model, end, Pace.Close, model.Problem.Tolerances.Step);
        var run = AtomicRun.Judged(model, end, distance);
        double share = 1;
        foreach (var (followed, own) in run.State.Orbitals.Zip(state.Orbitals))
        {
            var overlaps = followed * own.Transposed();
            for (int row = 0; row < overlaps.Rows; row++)
                share = Math.Min(share, VectorMath.Dot(overlaps[row], overlaps[row]));
        }
        return run.Succeeded ? (run.State.Energy, share) : null;
    }
}
