using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf;

/// <summary>
/// Coordinates about the present orbitals: for each block, the pseudocanonical orbitals with the virtual ones after
/// them. A point is a set of angles κ_ap by which orbital a rotates toward orbital p, kept as one vector with a place
/// for every a and p, and zero where the energy does not depend on it. Derivatives are those of the energy by these
/// angles.
/// </summary>
internal sealed class OrbitalFrame
{
    private readonly ScfState state;
    private readonly WorkerPool? pool;
    private readonly int[] offsets;
    private readonly Matrix[] occupied;

    // W = (∂E/∂C) Uᵀ for each block, where U holds the frame's orbitals.
    private readonly Matrix[] slopes;

    /// <summary>Rotates the state's orbitals, within each shell, to the pseudocanonical ones.</summary>
    public OrbitalFrame(ScfState state)
    {
        this.state = state;
        pool = state.Model.Pool;
        int blocks = state.Orbitals.Length;
        offsets = new int[blocks + 1];
        for (int b = 0; b < blocks; b++)
            offsets[b + 1] = offsets[b] + state.Orbitals[b].Data.Length;
        Vectors = new Matrix[blocks];
        Levels = new double[blocks][];
        Curvatures = new double[Length];
        IsFree = new bool[Length];
        for (int b = 0; b < blocks; b++)
            Complete(b);
        occupied = Array.ConvertAll(state.Orbitals, c => c.Clone());
        slopes = [.. state.Applied.Select((applied, b) => Weighted(b, applied).TimesTransposed(Vectors[b], pool))];
        Gradient = Antisymmetrised(slopes);
    }

    public int Length => offsets[^1];

    /// <summary>Orthogonal matrices, an orbital to a row.</summary>
    public Matrix[] Vectors { get; }

    /// <summary>The energy of each of those orbitals.</summary>
    public double[][] Levels { get; }

    public bool[] IsFree { get; }

    public double[] Gradient { get; }

    /// <summary>
    /// The diagonal of the Hessian, roughly: it leaves out the response of the other electrons. It may be negative.
    /// </summary>
    public double[] Curvatures { get; }

    /// <summary>The derivative by the angles of Σ_a q_a ⟨a|V|a⟩, given V applied to each occupied orbital.</summary>
    public double[] GradientOf(Matrix[] applied) =>
        Antisymmetrised([.. applied.Select((rows, b) => Weighted(b, rows).TimesTransposed(Vectors[b], pool))]);

    /// <summary>The free angles, each with its place in a vector.</summary>
    public IEnumerable<(int Place, int Block, int A, int P)> Angles()
    {
        for (int b = 0; b < Vectors.Length; b++)
        {
            int n = Vectors[b].Rows;
            for (int place = offsets[b]; place < offsets[b + 1]; place++)
            {
                if (IsFree[place])
                    yield return (place, b, (place - offsets[b]) / n, (place - offsets[b]) % n);
            }
        }
    }

    /// <summary>
    /// The Hessian times a vector, for as long as the state is at this frame's origin. The model's response may be
    /// replaced.
    /// </summary>
    public double[] HessianTimes(double[] angles, Action<Matrix[], Matrix[], Matrix[]>? respond = null)
    {
        Matrix[] generators = Generators(angles);
        Matrix[] changes = [.. generators.Select((kappa, b) => kappa.Times(Vectors[b], pool))];
        Matrix[] response = state.NewVectors();
        (respond ?? state.Model.Respond)(occupied, changes, response);
        var products = new Matrix[generators.Length];
        foreach (var (b, kappa) in generators.Index())
        {
            products[b] = Weighted(b, response[b]).TimesTransposed(Vectors[b], pool);
            AddSecondOrder(kappa, slopes[b], products[b]);
        }
        return Antisymmetrised(products);
    }

    /// <summary>
    /// Puts the state at exp(share × κ) U and evaluates it. Returns the slope of the energy there, by the share.
    /// </summary>
    public double MoveTo(double[] angles, double share)
    {
        var generators = Generators(angles);
        var tangents = new Matrix[generators.Length];
        for (int b = 0; b < generators.Length; b++)
        {
            var kappa = generators[b];
            var rotated = Orthogonality.Exponential(rows => Turned(rows, kappa), share, kappa.Rows, kappa.Columns);
            Gemm.Multiply(rotated, Vectors[b], state.Orbitals[b], pool);
            tangents[b] = Turned(rotated, kappa).Times(Vectors[b], pool);
        }
        state.Orthonormalise();
        state.Evaluate();
        // The tangent's parts along occupied orbitals meet large multipliers, but they cancel in pairs.
        return tangents.Select((tangent, b) => VectorMath.Dot(tangent.Data, Weighted(b, state.Applied[b]).Data)).Sum();
    }

    private static MatrixView OccupiedColumns(Matrix rows) => rows.View.Slice(0, 0, rows.Rows, rows.Rows);

    private static MatrixView VirtualColumns(Matrix rows) =>
        rows.View.Slice(0, rows.Rows, rows.Rows, rows.Columns - rows.Rows);

    // The occupied rows of each block's κ. The rest follows: κ is antisymmetric, and zero between virtual orbitals.
    private Matrix[] Generators(double[] angles)
    {
        Matrix[] generators = state.NewVectors();
        foreach (var (b, kappa) in generators.Index())
        {
            var own = angles.AsSpan(offsets[b], kappa.Data.Length);
            var isFree = IsFree.AsSpan(offsets[b], own.Length);
            for (int i = 0; i < own.Length; i++)
                kappa.Data[i] = isFree[i] ? own[i] : 0;
            for (int a = 0; a < kappa.Rows; a++)
            {
                for (int p = 0; p < a; p++)
                    kappa[p, a] = -kappa[a, p];
            }
        }
        return generators;
    }

    // Rows times the whole of κ.
    private Matrix Turned(Matrix rows, Matrix kappa)
    {
        var product = new Matrix(rows.Rows, rows.Columns);
        AddTurned(1, rows, kappa, product);
        return product;
    }

    private void AddTurned(double factor, Matrix rows, Matrix kappa, Matrix sum)
    {
        Gemm.Add(factor, OccupiedColumns(rows), kappa.View, sum.View, pool);
        Gemm.Add(-factor, VirtualColumns(rows), VirtualColumns(kappa).Transposed, OccupiedColumns(sum), pool);
    }

    // The second order of exp(κ) adds M = ½ (κᵀ W − W κ) to the response of the electrons. Only M_ap − M_pa counts, so
    // the rows of the virtual orbitals p are taken from their columns.
    private void AddSecondOrder(Matrix kappa, Matrix slope, Matrix sum)
    {
        AddTurned(-0.5, slope, kappa, sum);
        Gemm.Add(0.5, OccupiedColumns(kappa).Transposed, slope.View, sum.View, pool);
        Gemm.Add(-0.5, OccupiedColumns(slope).Transposed, VirtualColumns(kappa), VirtualColumns(sum), pool);
    }

    // M_ap − M_pa for the free angles, from matrices that have only the rows of the occupied orbitals.
    private double[] Antisymmetrised(Matrix[] matrices)
    {
        var vector = new double[Length];
        foreach (var (b, matrix) in matrices.Index())
        {
            matrix.Data.CopyTo(vector, offsets[b]);
            for (int a = 0; a < matrix.Rows; a++)
            {
                for (int p = 0; p < a; p++)
                    vector[offsets[b] + a * matrix.Columns + p] -= matrix[p, a];
            }
        }
        for (int place = 0; place < vector.Length; place++)
            vector[place] = IsFree[place] ? vector[place] : 0;
        return vector;
    }

    // From F_a c_a to ∂E/∂c_a.
    private Matrix Weighted(int block, Matrix applied)
    {
        var weighted = applied.Clone();
        for (int a = 0; a < weighted.Rows; a++)
            VectorMath.Scale(2 * state.Model.Blocks[block].Orbitals[a].Occupation, weighted[a]);
        return weighted;
    }

    // Fills in a block's orbitals, their energies and the curvatures.
    private void Complete(int b)
    {
        var block = state.Model.Blocks[b];
        int[][] shells = block.VariedShells();
        Matrix[] operators = [.. shells.Select(_ => new Matrix(block.Size, block.Size))];
        foreach (var (shell, matrix) in shells.Zip(operators))
        {
            state.Model.ShellOperator(b, shell[0], matrix);
            var all = state.Applied[b].TimesTransposed(state.Orbitals[b], pool);
            var multipliers = Matrix.Of(shell.Length, shell.Length, (i, j) => all[shell[i], shell[j]]);
            state.Rotate(b, shell, SymmetricEigen.Of(multipliers, pool).Vectors);
        }
        var virtuals = new VirtualOrbitals(block, pool);
        operators.FirstOrDefault()?.CopyTo(virtuals.Operator);
        virtuals.Diagonalise(state.Orbitals[b]);
        Join(b, virtuals);
        foreach (var (index, shell) in shells.Index())
        {
            double[] levels = index == 0 ? Levels[b] : Diagonal(operators[index], Vectors[b]);
            foreach (int a in shell)
                SetCurvatures(b, a, levels);
        }
    }

    // Puts the virtual orbitals after the occupied ones.
    private void Join(int b, VirtualOrbitals virtuals)
    {
        var orbitals = state.Orbitals[b];
        Vectors[b] = new Matrix(orbitals.Columns, orbitals.Columns);
        Levels[b] = new double[orbitals.Columns];
        for (int a = 0; a < orbitals.Rows; a++)
        {
            orbitals[a].CopyTo(Vectors[b][a]);
            Levels[b][a] = state.Multiplier(b, a, a);
        }
        for (int level = 0; level < virtuals.Count; level++)
        {
            int p = orbitals.Rows + level;
            virtuals.Vector(level).CopyTo(Vectors[b][p]);
            Levels[b][p] = virtuals.Energy(level);
        }
        var virtualRows = Vectors[b].View.Slice(orbitals.Rows, 0, virtuals.Count, orbitals.Columns);
        Orthogonality.ProjectOut(orbitals, virtualRows, pool);
    }

    // The levels are those of the frame's orbitals under the operator of orbital a.
    private void SetCurvatures(int b, int a, double[] levels)
    {
        var slots = state.Model.Blocks[b].Orbitals;
        int row = offsets[b] + a * levels.Length;
        for (int p = 0; p < a; p++)
        {
            IsFree[row + p] = !slots[p].IsFrozen && !state.Model.IsInvariant(b, a, p);
            if (IsFree[row + p])
                Curvatures[row + p] = state.Model.RotationCurvature(b, a, p);
        }
        for (int p = slots.Length; p < levels.Length; p++)
        {
            IsFree[row + p] = true;
            Curvatures[row + p] = 2 * slots[a].Occupation * (levels[p] - Levels[b][a]);
        }
    }

    private double[] Diagonal(Matrix matrix, Matrix vectors)
    {
        var applied = vectors.Times(matrix, pool);
        return [.. Enumerable.Range(0, vectors.Rows).Select(p => VectorMath.Dot(applied[p], vectors[p]))];
    }
}
