using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Solving;

/// <summary>
/// Follows a state down its isoelectronic sequence. About a more highly charged nucleus the electrons disturb one
/// another less, and the central field is a sure start. The solution that is continuous with that one is the state, by
/// definition. The parameter is t = ln(C′/C), where C is the charge that the outermost electron sees, so t = 0 is the
/// atom itself.
/// </summary>
/// <param name="target">The atom. Its basis serves every step, since the steps need only be rough.</param>
/// <param name="frozen">The frozen orbitals; null for any other.</param>
/// <param name="log">The steps are not entered in it.</param>
internal sealed class ChargeContinuation(AtomicModel target, RadialFunction?[] frozen, IterationLog log)
{
    private const double Tolerance = 1e-5;
    private const double FirstStride = 0.2, LeastStride = 2e-3;
    private const int MaxSteps = 80;

    // A step after which an orbital overlaps its prediction by less may have jumped to another solution.
    private const double LeastOverlap = 0.99;

    // The values of C′/C from which to set out, in turn.
    private static readonly double[] Origins = [3, 6, 12];

    private static readonly Pace Corrector = Pace.Close with { Iterations = 45 };

    /// <summary>The nuclear charge below which the solution could not be followed; null unless that happened.</summary>
    public double? End { get; private set; }

    /// <summary>Orbitals near the solution, or null if it could not be followed all the way.</summary>
    public Matrix[]? Follow()
    {
        foreach (double origin in Origins)
        {
            var model = ModelAt(Math.Log(origin));
            var state = new ScfState(model, StartingOrbitals.For(model, frozen).Orbitals, log.Silent(int.MaxValue));
            var run = AtomicRun.Judged(model, state, StationarySearch.Run(model, state, Pace.Close, Tolerance));
            if (run.Gradient.Value < Tolerance && run.Place.Passed && run.Checks.LooksLikeItsConfiguration())
                return Descend(model, state, Math.Log(origin));
        }
        return null;
    }

    private Matrix[]? Descend(AtomicModel model, ScfState state, double t)
    {
        double stride = FirstStride;
        for (int step = 0; step < MaxSteps && t > 0 && stride > LeastStride; step++)
        {
            double next = Math.Max(0, t - stride);
            var nextModel = ModelAt(next);
            Matrix[] predicted = Dilated(model, state, nextModel);
            var trial = new ScfState(nextModel, Array.ConvertAll(predicted, c => c.Clone()), log.Silent(int.MaxValue));
            bool converged = StationarySearch.Run(nextModel, trial, Corrector, Tolerance) < Tolerance;
            double overlap = Overlap(predicted, trial.Orbitals);
            if (!converged || overlap < LeastOverlap)
            {
                stride = 0.5 * (t - next);
                continue;
            }
            model = nextModel;
            state = trial;
            t = next;
            stride *= 1 - overlap < 0.3 * (1 - LeastOverlap) ? 1.6 : 1;
        }
        End = t > 0 ? model.NuclearCharge : null;
        return t > 0 ? null : state.Orbitals;
    }

    private AtomicModel ModelAt(double t)
    {
        var atom = target.Problem.Atom;
        double seen = Math.Max(target.Problem.FarCharge, 0.5);
        double charge = atom.NuclearCharge + seen * (Math.Exp(t) - 1);

        // The speed of light grows with Z, so that relativity stays as strong as it is in the atom.
        double growth = charge / atom.NuclearCharge;
        var dirac = atom.Dirac is { } own ? own with { SpeedOfLight = growth * own.SpeedOfLight } : null;
        var ion = new Atom(atom.Species, atom.Members) { NuclearCharge = charge, Dirac = dirac };
        return new AtomicModel(new AtomProblem(ion, target.Problem.Options), target.Basis);
    }

    // An orbital's size is inversely as the charge that it sees, so P(r) → P(s r) predicts most of its change.
    private Matrix[] Dilated(AtomicModel from, ScfState state, AtomicModel to)
    {
        Matrix[] result = Array.ConvertAll(state.Orbitals, c => c.Clone());
        foreach (var (block, orbitals) in result.Index())
        {
            var slots = from.Blocks[block].Orbitals;
            int[] order = [.. Enumerable.Range(0, slots.Length).OrderBy(row => slots[row].IsFrozen ? 0 : 1)];
            foreach (int row in order.Where(row => !slots[row].IsFrozen))
            {
                int a = from.OrbitalsOf[block][row];
                double seen = target.Problem.CentralField.Charge(a, from.Moment(a, 1)) - target.NuclearCharge;
                double scale = (seen + to.NuclearCharge) / (seen + from.NuclearCharge);
                var function = from.Basis.Function(from.L(block), orbitals[row]);
                from.Basis.Expand(from.L(block), function, orbitals[row], scale);
            }
            Orthogonality.Schmidt(orbitals, order);
        }
        return result;
    }

    private static double Overlap(Matrix[] left, Matrix[] right)
    {
        double least = 1;
        foreach (var (a, b) in left.Zip(right))
        {
            for (int row = 0; row < a.Rows; row++)
                least = Math.Min(least, Math.Abs(VectorMath.Dot(a[row], b[row])));
        }
        return least;
    }
}
