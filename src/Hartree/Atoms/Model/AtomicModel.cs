using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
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

    // For each block: the local part of the kinetic energy, and the attraction of the nucleus and any Watson sphere.
    private readonly double[][] bareFields;

    // The potential of the polarised core, if there is one.
    private readonly double[]? polarization;

    // That of the Watson sphere, likewise.
    private readonly double[]? sphere;

    // Work arrays on the grid, so that the iteration allocates nothing. The first two multiply χ and χ′ in a
    // projection.
    private readonly double[] valueFactor;
    private readonly double[] slopeFactor;
    private readonly double[] local;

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
        polarization = problem.Options.Polarization is { } core ? Array.ConvertAll(Grid.R, core.At) : null;
        sphere = problem.Options.Watson?.Potential(Grid);
        Field = new CoulombField(Grid, Functional);
        slopes = Grid.NewFunctions(Functional.Count);
        oneElectronEnergies = new double[Functional.Count];
        valueFactor = new double[Grid.Length];
        slopeFactor = new double[Grid.Length];
        local = new double[Grid.Length];
        OrbitalsOf = GroupByKappa(Functional);
        var blocks = new Block[OrbitalsOf.Length];
        bareFields = Grid.NewFunctions(blocks.Length);
        double strongest = NuclearCharge + Math.Max(0, problem.SphereCharge);
        double floor = -strongest * strongest - FloorMargin + (polarization?.Min() ?? 0);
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
            if (sphere is not null)
                VectorMath.AddScaled(1, sphere, bareFields[block]);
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
                energy.Add(0.5 * Grid.Integral(p, Repulsion[a]));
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

    public double RotationCurvature(int block, int a, int b)
    {
        a = OrbitalsOf[block][a];
        b = OrbitalsOf[block][b];
        double surplus = Functional.Occupations[a] - Functional.Occupations[b];
        double openSurplus = Functional.OpenOccupations[a] - Functional.OpenOccupations[b];
        double oneElectron = surplus * (oneElectronEnergies[b] - oneElectronEnergies[a]);
        oneElectron += openSurplus * (PolarizationEnergy(b) - PolarizationEnergy(a));
        return 2 * (oneElectron + Field.RotationCoefficient(a, b));
    }

    /// <summary>
    /// dE/dθ at each of some angles from the present orbitals, for the rotation of <see cref="RotationCurvature"/>.
    /// A term that repeats is its lowest mixture at every angle. The model is left as it was.
    /// </summary>
    public double[] RotationSlopes(int block, int outer, int inner, params double[] angles)
    {
        int a = OrbitalsOf[block][outer];
        int b = OrbitalsOf[block][inner];
        double diagonal = WeightedOneElectron(block, a, b, b, b) - WeightedOneElectron(block, a, b, a, a);
        double offDiagonal = WeightedOneElectron(block, a, b, a, b);
        double[] first = [.. Field.Orbitals[a]];
        double[] second = [.. Field.Orbitals[b]];
        var result = new double[angles.Length];
        foreach (var (i, angle) in angles.Index())
        {
            VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), Field.Orbitals[a], Field.Orbitals[b]);
            Field.Update();
            double oneElectron = diagonal * Math.Sin(2 * angle) + 2 * offDiagonal * Math.Cos(2 * angle);
            result[i] = oneElectron + Field.RotationSlope(a, b);
            first.CopyTo(Field.Orbitals[a]);
            second.CopyTo(Field.Orbitals[b]);
        }
        Field.Update();
        return result;
    }

    /// <summary>
    /// An orbital's own subshell acts as a local potential, so the virtual orbitals of a neutral atom form a Rydberg
    /// series.
    /// </summary>
    public void OrbitalOperator(int block, int orbital, Matrix result) =>
        Operator(block, orbital, ownExchange: false, result);

    /// <summary>
    /// Mitroy's eq. 11, in which a subshell's exchange with itself is an integral operator like that with any other.
    /// </summary>
    public void ShellOperator(int block, int orbital, Matrix result) =>
        Operator(block, orbital, ownExchange: true, result);

    /// <summary>The local part of the operator of the outermost orbital that has no virtual orbital below it.</summary>
    public void ApproximateOperator(int block, Matrix result) =>
        Kinetic.Operator(Lowest(block), ApproximatePotential(block), result);

    public IResolvent? ApproximateResolvent(int block, Matrix orbitals)
    {
        if (Kinetic is not DiracKinetic dirac)
            return null;
        var hamiltonian = dirac.BandOperator(Lowest(block), ApproximatePotential(block));
        return new BandResolvent(hamiltonian, orbitals, Blocks[block].Floor);
    }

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

    /// <summary>The matrix of one electron in the field of the nucleus and a further potential.</summary>
    public void OneElectronOperator(int block, double[] potential, Matrix result)
    {
        TensorPrimitives.Add(bareFields[block], potential, local);
        Kinetic.Operator(Lowest(block), local, result);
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

    /// <summary>
    /// The lowest power of r whose mean is finite. About a point nucleus Dirac's density goes as r^(2γ), and a mean
    /// that only just converges is beyond the grid.
    /// </summary>
    public int LeastPower(int a)
    {
        const double Margin = 0.75;
        var subshell = Functional.Subshells[a];
        if (Problem.Atom.Dirac is not { } dirac)
            return -2 * subshell.L - 2;
        if (dirac.Nucleus.Shape != NuclearShape.Point)
            return -2 * Math.Abs(subshell.Kappa);
        double coupling = NuclearCharge / dirac.SpeedOfLight;
        double gamma = Math.Sqrt(subshell.Kappa * subshell.Kappa - coupling * coupling);
        return Math.Min(-1, (int)Math.Ceiling(Margin - 1 - 2 * gamma));
    }

    /// <summary>⟨a| r^power |a⟩.</summary>
    public double Moment(int a, int power) => Grid.Integral(Field.Orbitals[a], Field.Orbitals[a], power);

    public EnergyParts Parts()
    {
        double kinetic = 0;
        double nuclear = 0;
        double twoElectron = 0;
        double polarised = 0;
        for (int a = 0; a < Functional.Count; a++)
        {
            kinetic += Functional.Occupations[a] * KineticEnergy(a);
            nuclear += Functional.Occupations[a] * NuclearAttraction(a);
            twoElectron += 0.5 * Grid.Integral(Field.Orbitals[a], Repulsion[a]);
            polarised += Functional.OpenOccupations[a] * PolarizationEnergy(a);
        }
        return new EnergyParts(kinetic, nuclear, twoElectron, polarised) { Watson = SumOverElectrons(sphere) };
    }

    /// <summary>
    /// V/T, which is −2 where the energy is stationary under a change of scale. Of Dirac's kinetic energy only c α·p
    /// scales, and as 1/r, so half of it stands for T; and a finite nucleus or a Watson sphere enters V as ⟨−r dV/dr⟩.
    /// </summary>
    public double VirialRatio(EnergyParts parts)
    {
        double ofSphere = SumOverElectrons(Problem.Options.Watson?.Virial(Grid));
        if (Problem.Atom.Dirac is not { } dirac)
            return (parts.Potential - parts.Watson + ofSphere) / parts.Kinetic;
        double[] virial = Grid.Tabulate(dirac.Nucleus.Virial);
        double momentum = 0;
        double potential = parts.ElectronRepulsion + parts.Polarization + ofSphere;
        foreach (var (a, p) in Field.Orbitals.Index())
        {
            momentum += Functional.Occupations[a] * Kinetic.DerivativePart(OnGrid(a), OnGrid(a));
            potential -= Functional.Occupations[a] * NuclearCharge * Grid.Integral(p, virial, p);
        }
        return 2 * potential / momentum;
    }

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

    // ⟨left| h_a − h_b |right⟩, where h_a is the one-electron operator of all the electrons of subshell a.
    private double WeightedOneElectron(int block, int a, int b, int left, int right)
    {
        double[][] p = Field.Orbitals;
        double kinetic = Kinetic.DerivativePart(OnGrid(left), OnGrid(right));
        double bare = kinetic + Grid.Integral(p[left], bareFields[block], p[right]);
        double polarised = polarization is null ? 0 : Grid.Integral(p[left], polarization, p[right]);
        return (Functional.Occupations[a] - Functional.Occupations[b]) * bare
            + (Functional.OpenOccupations[a] - Functional.OpenOccupations[b]) * polarised;
    }

    private double SumOverElectrons(double[]? potential) => potential is null
        ? 0
        : Field.Orbitals.Select((p, a) => Functional.Occupations[a] * Grid.Integral(p, potential, p)).Sum();

    private double PolarizationEnergy(int a) =>
        polarization is null ? 0 : Grid.Integral(Field.Orbitals[a], polarization, Field.Orbitals[a]);

    // Only the electrons of open subshells feel the polarised core.
    private double OpenShare(int a) => Functional.OpenOccupations[a] / Functional.Occupations[a];

    // Adds what the other electrons contribute to F_a P_a: their repulsion, and the polarisation of the core.
    private void AddFieldOfElectrons(int a, Span<double> result)
    {
        VectorMath.AddScaled(1 / Functional.Occupations[a], Repulsion[a], result);
        if (polarization is not null)
            VectorMath.AddProduct(OpenShare(a), polarization, Field.Orbitals[a], result);
    }

    // The local part, plus the exchange operator applied to each basis function in turn.
    private void Operator(int block, int orbital, bool ownExchange, Matrix result)
    {
        int a = OrbitalsOf[block][orbital];
        int l = L(block);
        Kinetic.Operator(Lowest(block), LocalPotential(block, a, ownExchange), result);
        var unit = new double[result.Rows];
        for (int j = 0; j < unit.Length; j++)
        {
            Array.Clear(unit);
            unit[j] = 1;
            Basis.Tabulate(l, unit, local, slopeFactor);
            Array.Clear(valueFactor);
            Field.AddExchange(a, local, valueFactor);
            if (ownExchange)
                Field.AddOwnExchange(a, local, valueFactor);
            TensorPrimitives.Multiply(valueFactor, Grid.Weights, valueFactor);
            Array.Clear(slopeFactor);
            Basis.Project(l, valueFactor, slopeFactor, unit);
            VectorMath.AddScaled(1 / Functional.Occupations[a], unit, result[j]);
        }
    }

    private double[] ApproximatePotential(int block)
    {
        int row = OrbitalsOf[block].Length - 1;
        while (row > 0 && Blocks[block].Orbitals[row].VirtualsBelow > 0)
            row--;
        return LocalPotential(block, OrbitalsOf[block][row], ownExchange: false);
    }

    // The local part of an orbital's operator, in a work array.
    private double[] LocalPotential(int block, int a, bool ownExchange)
    {
        Field.DirectPotential(a, local);
        if (ownExchange)
            Field.RemoveOwnExchange(a, local);
        TensorPrimitives.MultiplyAdd(local, 1 / Functional.Occupations[a], bareFields[block], local);
        if (polarization is not null)
            VectorMath.AddScaled(OpenShare(a), polarization, local);
        return local;
    }

    private OrbitalSlot Slot(int a)
    {
        // Closed subshells share one Fock operator, and each open one has its own.
        int fockOperator = Functional.IsClosed(a) ? 0 : a + 1;
        int virtualsBelow = Functional.VirtualsBelow(a);
        return new(Functional.Occupations[a], fockOperator, virtualsBelow, Problem.IsFrozen[a], Problem.Ranks[a]);
    }
}
