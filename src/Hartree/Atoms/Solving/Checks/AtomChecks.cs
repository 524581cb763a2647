using System.Numerics.Tensors;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>Whether an atomic solution is sound, and is the state that was asked for.</summary>
internal sealed class AtomChecks(AtomicModel model, ScfState state)
{
    // In radians. The gradient check answers for smaller angles; this one finds another stationary point.
    private const double RotationLimit = 1e-4;

    // The tangent of the angle by which two orbitals may be mixed, against the central field's, without raising doubt.
    private const double MixedShare = 0.3;

    /// <summary>The orbital of highest energy, and that energy.</summary>
    public (int Orbital, double Energy) LeastBound() =>
        model.Places().Select(o => (o.Index, Energy: state.Multiplier(o.Block, o.Row, o.Row))).MaxBy(o => o.Energy);

    public Check Orthonormality() =>
        new("orthonormality", state.Orbitals.Max(Orthogonality.Error), Tolerances.Orthonormality);

    public Check Virial()
    {
        double ratio = EnergyBalance.VirialRatio(model, EnergyBalance.Parts(model));
        return new("virial", Math.Abs(ratio + 2), model.Problem.Tolerances.Virial);
    }

    /// <summary>The number of orbitals that are not at their place in their spectrum.</summary>
    public Check State() => new("state", model.Places().Count(o => !IsInPlace(o.Block, o.Row)), 0);

    /// <summary>
    /// The largest angle, in radians, between two alike open subshells and the minimum over their rotation.
    /// </summary>
    public Check Rotation()
    {
        var surveys = BalancedRotation.FindAll(model, state).Select(rotation => rotation.Survey());
        return new("rotation", surveys.Select(survey => survey.Miss).DefaultIfEmpty().Max(), RotationLimit);
    }

    /// <summary>
    /// Whether the solution has the marks of the state that was asked for, where two open subshells of one l differ in
    /// occupation. Their rotation moves electrons between them, so the energy has a minimum if the inner is the fuller,
    /// and otherwise a maximum; and each orbital resembles its own central-field orbital more than the other's.
    /// A true solution can lack these marks, but then it must be proved by <see cref="ChargeContinuation"/>.
    /// </summary>
    public bool LooksLikeItsConfiguration()
    {
        Matrix[]? central = null;
        foreach (var (block, outer, _) in model.Places())
        {
            var slots = model.Blocks[block].Orbitals;
            for (int inner = 0; inner < outer; inner++)
            {
                bool innerIsClosed = model.Functional.IsClosed(model.OrbitalsOf[block][inner]);
                bool isFrozen = slots[inner].IsFrozen || slots[outer].IsFrozen;
                if (innerIsClosed || isFrozen || BalancedRotation.AreAlike(slots[outer], slots[inner]))
                    continue;
                double surplus = slots[inner].Occupation - slots[outer].Occupation;
                if (surplus * model.RotationCurvature(block, outer, inner) < 0)
                    return false;
                central ??= StartingOrbitals.For(model, new RadialFunction?[model.Functional.Count]).Orbitals;
                var own = state.Orbitals[block];
                if (IsMixed(own[outer], central[block], outer, inner)
                    || IsMixed(own[inner], central[block], inner, outer))
                {
                    return false;
                }
            }
        }
        return true;
    }

    private static bool IsMixed(ReadOnlySpan<double> orbital, Matrix central, int ownRow, int otherRow)
    {
        double own = Math.Abs(VectorMath.Dot(orbital, central[ownRow]));
        return Math.Abs(VectorMath.Dot(orbital, central[otherRow])) > MixedShare * own;
    }

    // Whether an orbital has changed places with the one below it. Each is then the lowest of its own spectrum.
    private bool IsSwapped(int block, int row)
    {
        var slots = model.Blocks[block].Orbitals;
        if (row == 0 || slots[row - 1].IsFrozen)
            return false;
        // With equal occupations the orbital energies show it. Otherwise the inner one is the lower in the bare field.
        if (slots[row - 1].Occupation == slots[row].Occupation)
        {
            bool isOneState = model.Functional.Members.Count == 1;
            return isOneState && state.Multiplier(block, row, row) < state.Multiplier(block, row - 1, row - 1);
        }
        int[] orbitals = model.OrbitalsOf[block];
        return model.OneElectronEnergy(orbitals[row]) < model.OneElectronEnergy(orbitals[row - 1]);
    }

    private bool IsInPlace(int block, int row)
    {
        int a = model.OrbitalsOf[block][row];
        var slot = model.Blocks[block].Orbitals[row];
        if (slot.IsFrozen)
            return true;
        if (IsSwapped(block, row))
            return false;
        // A d or f electron can have the right nodes in the outer of two wells, and yet a lower level in the inner one.
        bool twoWells = model.Problem.Atom.Origin == StateOrigin.Given && model.L(block) >= 2
            && !model.Functional.IsClosed(a) && slot.VirtualsBelow == 0;
        double leastLobe = slot.VirtualsBelow == 0 ? 1e-2 : 1e-4;
        var large = model.Field.Orbitals[a].AsSpan(0, model.Grid.Points);
        if (!twoWells && Nodes(large, leastLobe) == model.Functional.Subshells[a].Nodes)
            return true;
        // Exchange and orthogonality can add nodes to a right orbital, so the spectrum decides.
        var levels = new VirtualOrbitals(model.Blocks[block]);
        model.OrbitalOperator(block, row, levels.Operator);
        levels.Diagonalise(state.Orbitals[block]);
        return levels.CountBelow(state.Multiplier(block, row, row)) == slot.VirtualsBelow;
    }

    // Sign changes between lobes that reach a given share of the largest. A Rydberg orbital's inner lobes are very
    // small.
    public static int Nodes(ReadOnlySpan<double> p, double share)
    {
        double threshold = share * Math.Abs(TensorPrimitives.MaxMagnitude<double>(p));
        double last = 0;
        int nodes = 0;
        foreach (double value in p)
        {
            if (Math.Abs(value) < threshold)
                continue;
            nodes += value * last < 0 ? 1 : 0;
            last = value;
        }
        return nodes;
    }
}
