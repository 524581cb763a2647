using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Solving.Checks;

/// <summary>Whether the splines of an atomic solution are fine enough, and reach far enough.</summary>
internal sealed class GridChecks(AtomicModel model, ScfState state)
{
    public const string TailName = "tail", NucleusName = "nucleus", SpuriousName = "spurious";

    private readonly Tolerances tolerances = model.Problem.Tolerances;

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
        foreach (var (block, row, a) in model.Places())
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
        foreach (var (block, row, _) in model.Places())
        {
            var function = model.Basis.Function(model.L(block), state.Orbitals[block][row]);
            double slope = function.At(radius ?? model.Grid.Box, derivative: 1);
            double binding = Math.Abs(state.Multiplier(block, row, row));
            worst = Math.Max(worst, slope * slope / (4 * Math.Sqrt(2 * binding)) / Math.Min(1, binding));
        }
        return new(TailName, worst, tolerances.Wall);
    }
}
