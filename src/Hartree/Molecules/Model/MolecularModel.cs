using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;

namespace Hartree.Molecules.Model;

/// <summary>
/// A space that orbitals do not leave (the whole basis, or an irrep), with its electrons of each spin.
/// </summary>
/// <param name="Functions">Orthonormal combinations of the basis functions, a row each.</param>
/// <param name="Alpha">Electrons of spin up.</param>
/// <param name="Beta">Electrons of spin down.</param>
internal sealed record OrbitalSpace(Matrix Functions, int Alpha, int Beta);

/// <summary>
/// A molecule as the solvers see it. UHF has a block for each space and spin. RHF and ROHF have one for each space,
/// whose closed shell has the operator (F_α + F_β)/2 and whose open shell has F_α. A block with no electrons is left
/// out.
/// </summary>
internal sealed class MolecularModel : IScfModel
{
    private readonly Part[] parts;
    private readonly bool spinsAreAlike;
    private Matrix[] current = [];

    public MolecularModel(
        MolecularSystem system, IFockBuilder builder, Method method, IEnumerable<OrbitalSpace> spaces,
        WorkerPool? pool = null)
    {
        Pool = pool;
        System = system;
        Builder = builder;
        Method = method;
        parts = [.. spaces.SelectMany(PartsOf).Where(part => part.Count > 0)];
        spinsAreAlike = parts.All(part => part.Alpha == part.Beta);
        double floor = FloorOf(system, pool);
        double capacity = method == Method.Uhf ? 1 : 2;
        Blocks = Array.ConvertAll(parts, part => new Block(part.Functions.Rows, part.Slots(), floor, capacity));
    }

    public MolecularSystem System { get; }

    public IFockBuilder Builder { get; }

    public Method Method { get; }

    public WorkerPool? Pool { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public bool HasRoughResponse => Builder.HasRoughResponse;

    /// <summary>That of the last evaluation.</summary>
    public Determinant Determinant
    {
        get => field ?? throw new InvalidOperationException("Nothing has been evaluated.");
        private set;
    }

    /// <summary>The share of each spin's density that a block describes.</summary>
    public (double Alpha, double Beta) Spins(int block) =>
        (Math.Min(1, parts[block].Alpha), Math.Min(1, parts[block].Beta));

    /// <summary>A block's orthonormal functions, as rows over those of the basis.</summary>
    public Matrix Functions(int block) => parts[block].Functions;

    /// <summary>A matrix over the basis functions, in a block's own.</summary>
    public Matrix InBlock(int block, Matrix matrix) =>
        parts[block].Functions.Times(matrix, Pool).Times(parts[block].Transposed, Pool);

    public bool IsInvariant(int block, int a, int b) => parts[block].IsPaired(a) == parts[block].IsPaired(b);

    public double Evaluate(Matrix[] orbitals, Matrix[] applied)
    {
        current = orbitals;
        var rows = OverFunctions(orbitals);
        var occupied = BySpin(rows);
        var repulsion = Builder.Evaluate(Array.ConvertAll(occupied, Density.OfOrbitals));
        var focks = Array.ConvertAll(repulsion.Operators, g => Matrix.Sum(1, System.Core, 1, g));
        double oneElectron = Repulsion.Trace(repulsion.Densities, [System.Core, System.Core]);
        double energy = oneElectron + repulsion.Energy + System.Molecule.NuclearRepulsion;
        Determinant = new(new(System.Basis, occupied[0], occupied[^1]), focks[0], focks[^1], energy);
        for (int b = 0; b < parts.Length; b++)
            Gemm.Multiply(Apply(b, rows[b], focks[0], focks[^1]), parts[b].Transposed, applied[b]);
        return energy;
    }

    public void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result) =>
        Respond(orbitals, change, result, roughly: false);

    public void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result, bool roughly) =>
        Respond(orbitals, change, result, asTriplet: false, roughly);

    /// <summary>For RHF: the response of the alpha orbitals when the beta ones change the opposite way.</summary>
    public void RespondAsTriplet(Matrix[] orbitals, Matrix[] change, Matrix[] result, bool roughly) =>
        Respond(orbitals, change, result, asTriplet: true, roughly);

    /// <summary>
    /// Without the response of the electrons. Only a closed and an open orbital can be rotated, and that moves a beta
    /// electron.
    /// </summary>
    public double RotationCurvature(int block, int a, int b)
    {
        int[] openThenClosed = [Math.Max(a, b), Math.Min(a, b)];
        var functions = parts[block].Functions;
        var rows = Matrix.Of(2, functions.Rows, (i, j) => current[block][openThenClosed[i], j]) * functions;
        return 2 * (Determinant.FockBeta.Expectation(rows[0]) - Determinant.FockBeta.Expectation(rows[1]));
    }

    public void ShellOperator(int block, int orbital, Matrix result)
    {
        double share = parts[block].AlphaShare(orbital);
        var alpha = Determinant.FockAlpha;
        var beta = Determinant.FockBeta;
        var fock = alpha == beta ? alpha : Matrix.Sum(share, alpha, 1 - share, beta);
        Gemm.Multiply(parts[block].Functions.Times(fock, Pool), parts[block].Transposed, result, Pool);
    }

    public void OrbitalOperator(int block, int orbital, Matrix result) => ShellOperator(block, orbital, result);

    public void ApproximateOperator(int block, Matrix result) => ShellOperator(block, 0, result);

    // δ(F c) = F δc + δF c.
    private void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result, bool asTriplet, bool roughly)
    {
        Matrix[] moves = OverFunctions(change);
        Density[] changes = [.. BySpin(OverFunctions(orbitals)).Zip(BySpin(moves), Density.OfChange)];
        Matrix[] ofOperator = Builder.AppliedResponse(changes, asTriplet, roughly);
        int alpha = 0;
        int beta = 0;
        foreach (var (b, part) in parts.Index())
        {
            var sum = Apply(b, moves[b], Determinant.FockAlpha, Determinant.FockBeta);
            for (int a = 0; a < part.Alpha; a++)
                VectorMath.AddScaled(part.AlphaShare(a), ofOperator[0][alpha++], sum[a]);
            for (int a = 0; a < part.Beta; a++)
                VectorMath.AddScaled(1 - part.AlphaShare(a), ofOperator[^1][beta++], sum[a]);
            Gemm.Multiply(sum, part.Transposed, result[b]);
        }
    }

    // J − K is positive, so no Fock operator has a level below the lowest of h. The charges bound that level, unless a
    // core potential attracts too.
    private static double FloorOf(MolecularSystem system, WorkerPool? pool)
    {
        var charges = system.Molecule.Nuclei.Select(nucleus => nucleus.Charge);
        double floor = -10 - charges.Max(z => z * z) - 2 * charges.Sum();
        if (!system.Basis.HasPotentials)
            return floor;
        var core = system.Orthonormal * system.Core * system.Orthonormal.Transposed();
        return Math.Min(floor, -10 + 2 * SymmetricEigen.Of(core, pool).Values[0]);
    }

    private Part[] PartsOf(OrbitalSpace space) => Method == Method.Uhf
        ? [new(space.Functions, space.Alpha, 0), new(space.Functions, 0, space.Beta)]
        : [new(space.Functions, space.Alpha, space.Beta)];

    private Matrix[] OverFunctions(Matrix[] orbitals) => [.. orbitals.Zip(parts, (c, part) => c * part.Functions)];

    // Each row times the operator of its own orbital.
    private Matrix Apply(int block, Matrix rows, Matrix alpha, Matrix beta)
    {
        var part = parts[block];
        if (spinsAreAlike || part.Alpha == 0 || part.Beta == 0)
            return rows * (part.Alpha > 0 ? alpha : beta);
        var up = rows * alpha;
        var down = rows * beta;
        return Matrix.Of(rows.Rows, rows.Columns, (a, j) => double.Lerp(down[a, j], up[a, j], part.AlphaShare(a)));
    }

    // The rows of all blocks that hold an alpha electron, and then, unless they are the same, those that hold a beta
    // one.
    private Matrix[] BySpin(Matrix[] rows)
    {
        Matrix Stack(Func<Part, int> count)
        {
            var stacked = new Matrix(parts.Sum(count), System.Basis.Size);
            int start = 0;
            foreach (var (part, block) in parts.Zip(rows))
            {
                int length = count(part) * stacked.Columns;
                block.Data.AsSpan(0, length).CopyTo(stacked.Data.AsSpan(start));
                start += length;
            }
            return stacked;
        }
        var alpha = Stack(part => part.Alpha);
        return spinsAreAlike ? [alpha] : [alpha, Stack(part => part.Beta)];
    }

    // The first Alpha rows hold an alpha electron, and the first Beta rows a beta one.
    private sealed record Part(Matrix Functions, int Alpha, int Beta)
    {
        public Matrix Transposed { get; } = Functions.Transposed();

        public int Count => Math.Max(Alpha, Beta);

        public bool IsPaired(int row) => row < Math.Min(Alpha, Beta);

        public OrbitalSlot[] Slots() =>
            [.. Enumerable.Range(0, Count).Select(row => IsPaired(row) ? new OrbitalSlot(2, 0) : new(1, 1))];

        public double AlphaShare(int row) => IsPaired(row) ? 0.5 : row < Alpha ? 1 : 0;
    }
}
