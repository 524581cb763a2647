using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>
/// A rotation between two equally occupied orbitals on which the energy depends, but only just: 1s and 2s of 1s 2s 5g ²G, whose core is
/// almost a pure triplet. A Newton step along it is mostly noise. So it is held while all else converges, and then searched downhill.
/// </summary>
internal readonly record struct SoftRotation(int Block, int A, int B)
{
    public static SoftRotation[] FindAll(ScfState state)
    {
        var found = new List<SoftRotation>();
        for (int block = 0; block < state.Orbitals.Length; block++)
        {
            var slots = state.Model.Blocks[block].Orbitals;
            for (int a = 0; a < slots.Length; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    if (slots[a].IsFrozen || slots[b].IsFrozen || slots[a].Occupation != slots[b].Occupation
                        || state.Model.IsInvariant(block, a, b))
                    {
                        continue;
                    }
                    double splitting = state.Multiplier(block, a, a) - state.Multiplier(block, b, b);
                    if (Math.Abs(state.Model.RotationCurvature(block, a, b)) < 0.02 * Math.Abs(splitting))
                        found.Add(new SoftRotation(block, a, b));
                }
            }
        }
        return [.. found];
    }

    /// <summary>Turns the orbitals to the next minimum, or until dE/dθ is negligible, and returns the angle.</summary>
    public double Relax(ScfState state, double negligibleSlope)
    {
        double angle = 0, slope = state.RotationGradient(Block, A, B), stride = -Math.CopySign(0.01, slope);
        double other = 0, otherSlope = slope;
        for (int trial = 0; trial < 30 && Math.Abs(slope) > negligibleSlope; trial++)
        {
            // Stride on until the slope changes sign, and then close in by the Illinois rule.
            bool bracketed = slope * otherSlope < 0;
            double move = bracketed ? slope * (other - angle) / (slope - otherSlope) : stride;
            Turn(state, move);
            double next = state.RotationGradient(Block, A, B);
            (other, otherSlope) = bracketed && next * slope > 0 ? (other, 0.5 * otherSlope) : (angle, slope);
            (angle, slope, stride) = (angle + move, next, Math.Clamp(2 * stride, -0.1, 0.1));
        }
        // Past 45° the two have changed places. A quarter turn puts the labels right, if the state treats them alike.
        if (state.Multiplier(Block, A, A) < state.Multiplier(Block, B, B))
        {
            double energy = state.Energy;
            Turn(state, Math.PI / 2);
            if (state.Energy > energy + 1e-13 * Math.Abs(energy))
                Turn(state, -Math.PI / 2);
        }
        return angle;
    }

    private void Turn(ScfState state, double angle)
    {
        VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), state.Orbitals[Block][A], state.Orbitals[Block][B]);
        state.Evaluate();
    }
}
