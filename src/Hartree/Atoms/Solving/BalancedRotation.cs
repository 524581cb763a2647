using Hartree.Atoms.Model;
using Hartree.Numerics;
using Hartree.Scf;
using Hartree.Scf.Solvers;

namespace Hartree.Atoms.Solving;

/// <summary>What the energy does along a <see cref="BalancedRotation"/>.</summary>
/// <param name="Rule">How an iteration should treat the rotation.</param>
/// <param name="Angle">From the present orbitals to those of the state, in radians.</param>
/// <param name="Uncertainty">The part of that angle which rounding leaves open.</param>
/// <param name="Depth">The range of the energy over a quarter turn, in hartree.</param>
internal sealed record RotationSurvey(RotationRule Rule, double Angle, double Uncertainty, double Depth)
{
    /// <summary>How far the orbitals surely are from those of the state, in radians.</summary>
    public double Miss => Math.Max(0, Math.Abs(Angle) - Uncertainty);
}

/// <summary>
/// The rotation of two open subshells of one l that hold about as many electrons, such as 4s and 5s of 4s 5s. It moves
/// no charge between them, so only their repulsion fixes it, and a minimum and a maximum lie 45° apart. An iteration
/// would end on the nearer one. The state is the minimum, which this class finds by a scan of dE/dθ.
/// </summary>
internal sealed class BalancedRotation(AtomicModel model, ScfState state, int block, int outer, int inner)
{
    // The scan covers 45° to each side of the canonical orbitals. Beyond that the two have changed places.
    private const int Intervals = 12;
    private const double Spacing = 0.5 * Math.PI / Intervals;

    // A rotation is held if its curvature is below this share of the distance between the two orbital energies.
    private const double SoftShare = 2e-3;

    // The rounding error of dE/dθ, as a share of the inner orbital's repulsion F⁰ with itself.
    private const double SlopeNoise = 4e-15;

    /// <summary>Every such rotation that the energy depends on.</summary>
    public static List<BalancedRotation> FindAll(AtomicModel model, ScfState state) =>
        Pairs(model).ConvertAll(pair => new BalancedRotation(model, state, pair.Block, pair.Outer, pair.Inner));

    /// <summary>Whether there is one.</summary>
    public static bool ExistsIn(AtomicModel model) => Pairs(model).Count > 0;

    /// <summary>
    /// Whether two occupations differ by so little that repulsion outweighs the charge which a rotation moves.
    /// </summary>
    public static bool AreAlike(OrbitalSlot a, OrbitalSlot b) => Math.Abs(a.Occupation - b.Occupation) < 0.05;

    /// <summary>The functional's numbers of the two orbitals.</summary>
    public (int Inner, int Outer) Orbitals => (model.OrbitalsOf[block][inner], model.OrbitalsOf[block][outer]);

    /// <summary>The difference of the two energies, were the orbitals canonical. It bounds dε/dθ.</summary>
    public double Splitting => double.Hypot(
        state.Multiplier(block, outer, outer) - state.Multiplier(block, inner, inner),
        state.Multiplier(block, outer, inner) + state.Multiplier(block, inner, outer));

    /// <summary>
    /// A sentence if the two orbitals lie far from the canonical ones, so that neither is much like its label.
    /// </summary>
    public string? Mixing
    {
        get
        {
            const double NoticeableDegrees = 5;
            double degrees = double.RadiansToDegrees(Math.Abs(state.CanonicalAngle(block, outer, inner)));
            return degrees < NoticeableDegrees
                ? null
                : $"At the minimum, {this} are turned into each other by {(int)Math.Round(degrees)} degrees from the "
                    + "canonical orbitals. What is given for one of them alone belongs to that mixture.";
        }
    }

    private PairRotation Rotation => new(model, block, outer, inner);

    private double Noise => SlopeNoise * model.Field.F(0, Orbitals.Inner, Orbitals.Inner);

    /// <summary>Scans the rotation with all other orbitals fixed, and changes nothing.</summary>
    public RotationSurvey Survey()
    {
        double canonical = state.CanonicalAngle(block, outer, inner);
        double[] angles = [.. Enumerable.Range(-Intervals / 2, Intervals + 1).Select(i => canonical + i * Spacing)];
        double[] slopes = Rotation.Slopes(angles);
        var energies = new double[angles.Length];
        for (int i = 1; i < angles.Length; i++)
            energies[i] = energies[i - 1] + 0.5 * Spacing * (slopes[i - 1] + slopes[i]);
        double depth = energies.Max() - energies.Min();

        // The limit is that of high precision, so that both precisions follow one convention.
        if (depth < 0.5 * Tolerances.For(Precision.High).EnergyError(state.Energy))
            return new RotationSurvey(Rule(RotationStep.Canonical, 0), canonical, 0, depth);

        int interval = WantedInterval(slopes, energies);
        double angle = interval < 0 ? 0 : Root(angles[interval], slopes[interval], slopes[interval + 1]);
        double curvature = CurvatureAt(angle);
        var step = Math.Abs(curvature) < SoftShare * Splitting ? RotationStep.Held : RotationStep.Newton;
        return new RotationSurvey(Rule(step, curvature), angle, Noise / Math.Abs(curvature), depth);
    }

    /// <summary>Rotates the two orbitals, and evaluates the state.</summary>
    public void Rotate(double angle)
    {
        VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), state.Orbitals[block][outer], state.Orbitals[block][inner]);
        state.Evaluate();
    }

    public override string ToString() =>
        $"{model.Functional.Subshells[Orbitals.Inner]} and {model.Functional.Subshells[Orbitals.Outer]}";

    private static List<(int Block, int Outer, int Inner)> Pairs(AtomicModel model)
    {
        List<(int, int, int)> found = [];
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            var slots = model.Blocks[block].Orbitals;
            for (int outer = 0; outer < slots.Length; outer++)
            {
                for (int inner = 0; inner < outer; inner++)
                {
                    bool varied = !slots[outer].IsFrozen && !slots[inner].IsFrozen;
                    if (varied && AreAlike(slots[outer], slots[inner]) && !model.IsInvariant(block, outer, inner))
                        found.Add((block, outer, inner));
                }
            }
        }
        return found;
    }

    // The interval with the lowest minimum. A coupling that tells the two orbitals apart may have its minimum only
    // where they have changed places; its state is then the maximum. Negative if the scan has neither.
    private static int WantedInterval(double[] slopes, double[] energies)
    {
        var intervals = Enumerable.Range(0, Intervals);
        int[] minima = [.. intervals.Where(i => slopes[i] < 0 && slopes[i + 1] >= 0)];
        if (minima.Length > 0)
            return minima.MinBy(i => energies[i] + 0.5 * Spacing * slopes[i] * slopes[i] / (slopes[i] - slopes[i + 1]));
        int[] maxima = [.. intervals.Where(i => slopes[i] > 0 && slopes[i + 1] <= 0)];
        return maxima.Length > 0 ? maxima.MinBy(i => Math.Abs(i + 0.5 - Intervals / 2)) : -1;
    }

    // The zero of the slope within one interval, by the Illinois form of the rule of false position.
    private double Root(double start, double startSlope, double endSlope)
    {
        double far = start;
        double farSlope = startSlope;
        double near = start + Spacing;
        double nearSlope = endSlope;
        double negligible = 0.1 * Noise;
        for (int trial = 0; trial < 40 && Math.Abs(nearSlope) > negligible && Math.Abs(near - far) > 1e-14; trial++)
        {
            double next = near - nearSlope * (near - far) / (nearSlope - farSlope);
            double nextSlope = Rotation.Slopes(next)[0];
            if (nextSlope * nearSlope < 0)
            {
                far = near;
                farSlope = nearSlope;
            }
            else
            {
                farSlope *= 0.5;
            }
            near = next;
            nearSlope = nextSlope;
        }
        return near;
    }

    private double CurvatureAt(double angle)
    {
        const double Step = 0.01;
        double[] slopes = Rotation.Slopes(angle - Step, angle + Step);
        return (slopes[1] - slopes[0]) / (2 * Step);
    }

    private RotationRule Rule(RotationStep step, double curvature) => new(block, outer, inner, step, curvature);
}
