using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>The tests that an atomic solution makes of itself.</summary>
internal sealed class AtomChecks(AtomicModel model, ScfState state)
{
    public const string TailName = "tail", NucleusName = "nucleus", SpuriousName = "spurious";

    // In radians. The gradient check answers for smaller angles; this one finds another stationary point.
    private const double RotationLimit = 1e-4;

    // The tangent of the angle by which two orbitals may be mixed, against the central field's, without raising doubt.
    private const double MixedShare = 0.3;

    private readonly Tolerances tolerances = model.Problem.Tolerances;

    /// <summary>The orbital of highest energy, and that energy.</summary>
    public (int Orbital, double Energy) LeastBound() =>
        Orbitals().Select(o => (o.Index, Energy: state.Multiplier(o.Block, o.Row, o.Row))).MaxBy(o => o.Energy);

    public Check Orthonormality() =>
        new("orthonormality", state.Orbitals.Max(Orthogonality.Error), Tolerances.Orthonormality);

    public Check Virial() => new("virial", Math.Abs(model.VirialRatio(model.Parts()) + 2), tolerances.Virial);

    /// <summary>
    /// An estimate of the distance from the Hartree–Fock limit. What splines leave of the residual R = F P − Σ λ P
    /// swings about once in a cell of width h, so that it acts on a kinetic energy of ½ (2π/h)², and in second order it
    /// is worth q ∫ R² h²/(2π²). Against much finer grids the true error is 1 to 3 times that, so it is doubled here.
    /// The virial ratio does not see this error, because a logarithmic grid scales with the atom.
    /// In Dirac's theory the error has either sign, and the cells about the nucleus have a check of their own.
    /// </summary>
    public Check[] Resolution()
    {
        var grid = model.Grid;
        var residual = new double[grid.Length];
        var weights = new double[grid.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            double compliance = model.Kinetic.Compliance(2 * Math.PI / grid.WidthAt(i), i >= grid.Points);
            weights[i] = 2 * grid.Weights[i] * compliance;
        }
        var squares = new double[grid.Length];
        foreach (var (block, row, a) in Orbitals())
        {
            if (model.Blocks[block].Orbitals[row].IsFrozen)
                continue;
            model.ApplyOnGrid(block, row, residual);
            for (int other = 0; other < model.OrbitalsOf[block].Length; other++)
            {
                double[] orbital = model.Field.Orbitals[model.OrbitalsOf[block][other]];
                VectorMath.AddScaled(-state.Multiplier(block, row, other), orbital, residual);
            }
            VectorMath.AddProduct(model.Functional.Occupations[a], residual, residual, squares);
        }
        double error = VectorMath.Dot(squares, weights);
        double limit = 0.5 * tolerances.EnergyError(state.Energy);
        if (model.Problem.Atom.Dirac is not { } dirac)
            return [new("grid", error, limit)];
        double reach = new NuclearKnots(dirac, model.NuclearCharge).Reach;
        double inNucleus = VectorMath.Dot(squares, weights, grid.Tabulate(r => r < reach ? 1 : 0));
        return [new(NucleusName, inNucleus, 0.5 * limit), new("grid", error, limit)];
    }

    /// <summary>
    /// The number of levels by which the bare nucleus's spectrum is wrong below its lowest true level of each κ. There
    /// must be one of negative energy for each small function, and no other. Dirac's formula bounds that level.
    /// </summary>
    public Check? SpuriousLevels()
    {
        if (model.Kinetic is not DiracKinetic kinetic || model.Problem.Atom.Dirac is not { } dirac)
            return null;
        int wrong = 0;
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            var lowest = model.Lowest(block) with { N = model.L(block) + 1 };
            double bound = 1.02 * dirac.PointNucleusLevel(model.NuclearCharge, lowest);
            if (model.Problem.Options.Watson is { Charge: > 0 } sphere)
            {
                double ifCentral = 1.02 * dirac.PointNucleusLevel(model.NuclearCharge + sphere.Charge, lowest);
                bound = double.MaxNumber(bound + sphere.At(0), ifCentral);
            }
            double floor = model.Blocks[block].Floor;
            var bare = kinetic.BandOperator(lowest, model.CentralPotential(block, []));
            wrong += Math.Abs(bare.Factor(bound > floor ? bound : floor, bare.NewFactors()));
        }
        return new(SpuriousName, wrong, 0);
    }

    /// <summary>
    /// Moving a wall at R outward lowers a level at the rate P′(R)²/2, and P′ falls as e^(−κR): in all, by P′(R)²/(4κ).
    /// </summary>
    public Check Tail(double? radius = null)
    {
        double worst = 0;
        foreach (var (block, row, _) in Orbitals())
        {
            var function = model.Basis.Function(model.L(block), state.Orbitals[block][row]);
            double slope = function.At(radius ?? model.Grid.Box, derivative: 1);
            double binding = Math.Abs(state.Multiplier(block, row, row));
            worst = Math.Max(worst, slope * slope / (4 * Math.Sqrt(2 * binding)) / Math.Min(1, binding));
        }
        return new(TailName, worst, tolerances.Wall);
    }

    /// <summary>The number of orbitals that are not at their place in their spectrum.</summary>
    public Check State() => new("state", Orbitals().Count(o => !IsInPlace(o.Block, o.Row)), 0);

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
        foreach (var (block, outer, _) in Orbitals())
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
        double threshold = share * Math.Abs(System.Numerics.Tensors.TensorPrimitives.MaxMagnitude<double>(p));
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

    private IEnumerable<(int Block, int Row, int Index)> Orbitals()
    {
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            for (int row = 0; row < model.OrbitalsOf[block].Length; row++)
                yield return (block, row, model.OrbitalsOf[block][row]);
        }
    }
}
