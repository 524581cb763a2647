using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Coulomb;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Model;

/// <summary>
/// An atom in a radial basis, as the solvers see it: one block for each occupied l, or in Dirac's theory each κ. The
/// two theories differ only in the kinetic energy, the nucleus, and the number of components that the grid holds.
/// </summary>
internal sealed class AtomicModel : IScfModel
{
    // The floor of every spectrum lies this far below −Z², in hartree.
    private const double FloorMargin = 10;

    // The length of the displacement in the central difference of Respond.
    private const double DifferenceStep = 1e-4;

    // For each orbital: P′ and I_a.
    private readonly double[][] slopes;
    private readonly double[] oneElectronEnergies;

    // The potential of a nucleus of unit charge.
    private readonly double[] nuclearField;

    private readonly double[][] bareFields;

    // A work array on the grid, so that the iteration allocates nothing.
    private readonly double[] valueFactor;

    public AtomicModel(AtomProblem problem, RadialBasis basis)
    {
        Problem = problem;
        Basis = basis;
        var dirac = problem.Atom.Dirac;
        Kinetic = (basis, dirac) switch
        {
            (SpinorBasis spinors, not null) => new DiracKinetic(spinors, dirac.SpeedOfLight),
            (ScalarBasis scalars, null) => new SchrodingerKinetic(scalars),
            _ => throw new ArgumentException("The basis belongs to the other theory.", nameof(basis)),
        };
        nuclearField = dirac is null ? Grid.Power(-1) : Grid.Tabulate(dirac.Nucleus.Potential);
        Polarization = problem.Options.Polarization is { } core ? Array.ConvertAll(Grid.R, core.At) : null;
        Sphere = problem.Options.Watson?.Potential(Grid);
        Field = new CoulombField(Grid, Functional);
        slopes = Grid.NewFunctions(Functional.Count);
        oneElectronEnergies = new double[Functional.Count];
        valueFactor = new double[Grid.Length];
        Operators = new FockOperators(this);
        OrbitalsOf = GroupByKappa(Functional);
        var blocks = new Block[OrbitalsOf.Length];
        bareFields = Grid.NewFunctions(blocks.Length);
        double strongest = NuclearCharge + Math.Max(0, problem.SphereCharge);
        double floor = -strongest * strongest - FloorMargin + (Polarization?.Min() ?? 0);
        for (int block = 0; block < blocks.Length; block++)
        {
            int l = L(block);
            var slots = Array.ConvertAll(OrbitalsOf[block], Slot);
            blocks[block] = new Block(basis.Size(l), slots, dirac?.Floor(floor) ?? floor, Lowest(block).Capacity)
            {
                NegativeLevels = (basis as SpinorBasis)?.Small.Size(l) ?? 0,
            };
            RequireEnoughFunctions(block, blocks[block]);
            Kinetic.LocalPart(Lowest(block), bareFields[block]);
            VectorMath.AddScaled(-NuclearCharge, nuclearField, bareFields[block]);
            if (Sphere is not null)
                VectorMath.AddScaled(1, Sphere, bareFields[block]);
            if (problem.CorePotential is { } potential)
                VectorMath.AddScaled(1, Array.ConvertAll(Grid.R, r => potential.At(l, r)), bareFields[block]);
        }
        Blocks = blocks;
    }

    public AtomProblem Problem { get; }

    public double NuclearCharge => Problem.Atom.NuclearCharge;

    public EnergyFunctional Functional => Problem.Functional;

    public RadialBasis Basis { get; }

    public RadialGrid Grid => Basis.Grid;

    public IKineticOperator Kinetic { get; }

    public CoulombField Field { get; }

    public FockOperators Operators { get; }

    /// <summary>The potential of the polarised core, if there is one.</summary>
    public double[]? Polarization { get; }

    /// <summary>That of the Watson sphere, likewise.</summary>
    public double[]? Sphere { get; }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>For each block, the indices that its orbitals have in the functional.</summary>
    public int[][] OrbitalsOf { get; }

    // For each orbital, the X_a of CoulombField.
    private double[][] Repulsion => field ??= Grid.NewFunctions(Functional.Count);

    /// <summary>P′ at the points of the grid.</summary>
    public double[] Slope(int a) => slopes[a];

    public OrbitalOnGrid OnGrid(int a) => new(Functional.Subshells[a], Field.Orbitals[a], slopes[a]);

    /// <summary>The first subshell of a block, whose l and j all share.</summary>
    public Subshell Lowest(int block) => Functional.Subshells[OrbitalsOf[block][0]];

    public int L(int block) => Lowest(block).L;

    /// <summary>Each orbital's place in its block, and its index in the functional.</summary>
    public IEnumerable<(int Block, int Row, int Index)> Places()
    {
        for (int block = 0; block < Blocks.Count; block++)
        {
            for (int row = 0; row < OrbitalsOf[block].Length; row++)
                yield return (block, row, OrbitalsOf[block][row]);
        }
    }

    /// <summary>The expansion of a function from any basis, of either theory. It need not be normalised.</summary>
    public void Expand(int block, RadialFunction function, Span<double> coefficients)
    {
        if (Kinetic is DiracKinetic dirac && function is not SpinorFunction)
            dirac.ExpandBalanced(Lowest(block), function, bareFields[block], coefficients);
        else
            Basis.Expand(L(block), function, coefficients);
    }

    public bool IsInvariant(int block, int a, int b) =>
        Functional.IsInvariant(OrbitalsOf[block][a], OrbitalsOf[block][b]);

    /// <summary>The first part of <see cref="Evaluate"/>, which is all that integrals over orbitals need.</summary>
    public void Tabulate(Matrix[] orbitals)
    {
        for (int block = 0; block < orbitals.Length; block++)
        {
            for (int row = 0; row < orbitals[block].Rows; row++)
            {
                int a = OrbitalsOf[block][row];
                Basis.Tabulate(L(block), orbitals[block][row], Field.Orbitals[a], slopes[a]);
            }
        }
        Field.Update();
    }

    public double Evaluate(Matrix[] orbitals, Matrix[] applied)
    {
        Tabulate(orbitals);
        Field.Apply(Repulsion);
        var energy = new CompensatedSum();
        for (int block = 0; block < orbitals.Length; block++)
        {
            for (int row = 0; row < orbitals[block].Rows; row++)
            {
                int a = OrbitalsOf[block][row];
                double q = Functional.Occupations[a];
                double[] p = Field.Orbitals[a];
                TensorPrimitives.Multiply(bareFields[block], p, valueFactor);
                oneElectronEnergies[a] = Kinetic.DerivativePart(OnGrid(a), OnGrid(a)) + Grid.Integral(p, valueFactor);
                energy.Add(q * oneElectronEnergies[a]);
                energy.Add(RepulsionEnergy(a));
                energy.Add(Functional.OpenOccupations[a] * PolarizationEnergy(a));
                AddFieldOfElectrons(a, valueFactor);
                Kinetic.Project(OnGrid(a), valueFactor, applied[block][row]);
            }
        }
        return energy.Value;
    }

    /// <summary>
    /// By a central difference. F c is a cubic in the orbitals, so that is good to the square of the step.
    /// </summary>
    public void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result)
    {
        double step = DifferenceStep / change.Max(c => VectorMath.Norm(c.Data));
        var behind = Array.ConvertAll(result, r => r.Clone());
        Evaluate([.. orbitals.Zip(change, (c, d) => Matrix.Sum(1, c, step, d))], result);
        Evaluate([.. orbitals.Zip(change, (c, d) => Matrix.Sum(1, c, -step, d))], behind);
        foreach (var (ahead, back) in result.Zip(behind))
            Matrix.Sum(0.5 / step, ahead, -0.5 / step, back).CopyTo(ahead);
        Evaluate(orbitals, behind);
    }

    /// <summary>
    /// An orbital's own subshell acts as a local potential, so the virtual orbitals of a neutral atom form a Rydberg
    /// series.
    /// </summary>
    public void OrbitalOperator(int block, int orbital, Matrix result) =>
        Operators.Exact(block, orbital, ownExchange: false, result);

    /// <summary>
    /// Mitroy's eq. 11, in which a subshell's exchange with itself is an integral operator like that with any other.
    /// </summary>
    public void ShellOperator(int block, int orbital, Matrix result) =>
        Operators.Exact(block, orbital, ownExchange: true, result);

    public void ApproximateOperator(int block, Matrix result) => Operators.Approximate(block, result);

    public IResolvent? ApproximateResolvent(int block, Matrix orbitals) =>
        Operators.ApproximateResolvent(block, orbitals);

    public double RotationCurvature(int block, int a, int b) => new PairRotation(this, block, a, b).Curvature();

    /// <summary>The local part of the kinetic energy, and the attraction of the nucleus and any sphere.</summary>
    public double[] BareField(int block) => bareFields[block];

    /// <summary>
    /// The central field of some orbitals of a block, with the local part of the kinetic energy. None gives the field
    /// of the bare nucleus.
    /// </summary>
    public double[] CentralPotential(int block, int[] orbitals)
    {
        if (orbitals.Length == 0)
            return bareFields[block];
        var potential = new double[Grid.Length];
        Kinetic.LocalPart(Lowest(block), potential);
        VectorMath.AddProduct(-1, Problem.CentralField.MeanCharge(orbitals, Grid), nuclearField, potential);
        return potential;
    }

    /// <summary>F_a P_a at the points of the grid, before it is projected on the basis.</summary>
    public void ApplyOnGrid(int block, int row, Span<double> result)
    {
        int a = OrbitalsOf[block][row];
        Kinetic.Apply(OnGrid(a), result);
        VectorMath.AddProduct(1, bareFields[block], Field.Orbitals[a], result);
        AddFieldOfElectrons(a, result);
    }

    /// <summary>
    /// I_a, the energy of one electron in the field of the nucleus and any Watson sphere, and if so asked in that of
    /// the polarised core.
    /// </summary>
    public double OneElectronEnergy(int a, bool polarised = false) =>
        oneElectronEnergies[a] + (polarised ? PolarizationEnergy(a) : 0);

    /// <summary>⟨a| −½∇² |a⟩, or Dirac's ⟨a| c α·p + (β − 1) c² |a⟩.</summary>
    public double KineticEnergy(int a) => Kinetic.Energy(OnGrid(a));

    /// <summary>The energy of one electron in the potential of the nucleus.</summary>
    public double NuclearAttraction(int a) =>
        -NuclearCharge * Grid.Integral(Field.Orbitals[a], nuclearField, Field.Orbitals[a]);

    /// <summary>The share of all the electrons of a subshell in the two-electron energy.</summary>
    public double RepulsionEnergy(int a) => 0.5 * Grid.Integral(Field.Orbitals[a], Repulsion[a]);

    /// <summary>The energy of one electron in the potential of the polarised core.</summary>
    public double PolarizationEnergy(int a) =>
        Polarization is null ? 0 : Grid.Integral(Field.Orbitals[a], Polarization, Field.Orbitals[a]);

    /// <summary>The share of a subshell's electrons that feel the polarised core: those of open subshells.</summary>
    public double OpenShare(int a) => Functional.OpenOccupations[a] / Functional.Occupations[a];

    /// <summary>⟨a| r^power |a⟩.</summary>
    public double Moment(int a, int power) => Grid.Integral(Field.Orbitals[a], Field.Orbitals[a], power);

    // In order of l, and then of j.
    private static int[][] GroupByKappa(EnergyFunctional functional)
    {
        List<int[]> groups = [];
        var all = Enumerable.Range(0, functional.Count);
        for (int l = 0; 2 * l <= functional.Coefficients.MaxK; l++)
        {
            foreach (int kappa in (ReadOnlySpan<int>)[l, -l - 1])
            {
                int[] orbitals = [.. all.Where(a => functional.Subshells[a].Kappa == kappa)];
                if (orbitals.Length > 0)
                    groups.Add(orbitals);
            }
        }
        return [.. groups];
    }

    private void RequireEnoughFunctions(int index, Block block)
    {
        var highest = Functional.Subshells[OrbitalsOf[index][^1]];
        int size = block.Size - block.NegativeLevels;
        int needed = Math.Max(highest.Nodes + 1, block.Orbitals.Max(slot => slot.Rank));
        if (size >= needed)
            return;
        string functions = Spelling.Count(size, $"independent {Spelling.OrbitalLetters[highest.L]} function");
        string reason = needed > highest.Nodes + 1 ? " for the rank that was chosen" : "";
        throw new InputException($"The basis has {functions}; {Problem.Atom} needs at least {needed}{reason}.");
    }

    // Adds what the other electrons contribute to F_a P_a: their repulsion, and the polarisation of the core.
    private void AddFieldOfElectrons(int a, Span<double> result)
    {
        VectorMath.AddScaled(1 / Functional.Occupations[a], Repulsion[a], result);
        if (Polarization is not null)
            VectorMath.AddProduct(OpenShare(a), Polarization, Field.Orbitals[a], result);
    }

    private OrbitalSlot Slot(int a)
    {
        // Closed subshells share one Fock operator, and each open one has its own.
        int fockOperator = Functional.IsClosed(a) ? 0 : a + 1;
        int virtualsBelow = Functional.VirtualsBelow(a);
        return new(Functional.Occupations[a], fockOperator, virtualsBelow, Problem.IsFrozen[a], Problem.Ranks[a]);
    }
}
