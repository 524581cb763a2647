using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf.Solvers;

/// <summary>
/// One step of the classical iteration for one block: each shell takes its orbitals from the eigenvectors of its own
/// effective Hamiltonian, in which Roothaan's coupling operators stand for the Lagrange multipliers between shells.
/// Equations are Mitroy's.
/// </summary>
internal sealed class RoothaanBlock
{
    private readonly ScfState state;
    private readonly int block;
    private readonly ClassicalSettings settings;
    private readonly OrbitalSlot[] slots;
    private readonly int[][] shells;
    private readonly Matrix[] operators;
    private readonly Matrix hamiltonian;
    private readonly SymmetricEigen eigen;

    public RoothaanBlock(ScfState state, int block, ClassicalSettings settings)
    {
        this.state = state;
        this.block = block;
        this.settings = settings;
        int size = state.Model.Blocks[block].Size;
        slots = state.Model.Blocks[block].Orbitals;
        shells = state.Model.Blocks[block].VariedShells();
        operators = Array.ConvertAll(shells, _ => new Matrix(size, size));
        hamiltonian = new Matrix(size, size);
        eigen = new SymmetricEigen(size);
    }

    private Matrix Orbitals => state.Orbitals[block];

    /// <summary>
    /// Writes the new orbitals, and rotates the old ones within their shells to lie nearest them. Between shells they
    /// are not yet orthogonal.
    /// </summary>
    public void Step(int iteration, Matrix next)
    {
        Orbitals.CopyTo(next);
        for (int s = 0; s < shells.Length; s++)
            state.Model.ShellOperator(block, shells[s][0], operators[s]);
        for (int s = 0; s < shells.Length; s++)
        {
            BuildHamiltonian(s);
            eigen.Decompose(hamiltonian);
            settings.Observer?.Invoke(new(state, iteration, block, shells[s], hamiltonian, eigen.Values));
            var ownRanks = RanksOfNoOtherShell(shells[s]);
            foreach (var (place, a) in shells[s].Index())
            {
                bool isChosen = slots[a].Rank > 0;
                TakeEigenvector(isChosen ? slots[a].Rank - 1 : ownRanks[place + slots[a].VirtualsBelow], next[a]);
            }
        }
        foreach (int[] shell in shells)
            Align(shell, next);
    }

    // H_s = F_s − Σ_t (Q_t F_st + F_st Q_t)/ν_s (eq. 40), or (1 − Q) F_s (1 − Q) (eq. 54).
    private void BuildHamiltonian(int s)
    {
        operators[s].CopyTo(hamiltonian);
        var coupled = new double[hamiltonian.Rows];
        for (int t = 0; t < shells.Length; t++)
        {
            if (t == s || settings.StrongOrthogonality)
                continue;
            double own = Filling(s);
            double other = Filling(t);
            double x = CouplingParameter(s, t);
            foreach (int b in shells[t])
            {
                for (int i = 0; i < coupled.Length; i++)
                {
                    coupled[i] = x * VectorMath.Dot(operators[s][i], Orbitals[b])
                        + (1 - x) * other / own * VectorMath.Dot(operators[t][i], Orbitals[b]);
                }
                Subtract(coupled, Orbitals[b]);
            }
        }
        for (int b = 0; b < slots.Length; b++)
        {
            if (shells[s].Contains(b) || !(slots[b].IsFrozen || settings.StrongOrthogonality))
                continue;
            // A frozen orbital cannot give way, so it is always projected out. It keeps its own energy, and so its
            // natural rank.
            for (int i = 0; i < coupled.Length; i++)
                coupled[i] = VectorMath.Dot(hamiltonian[i], Orbitals[b]);
            double level = settings.StrongOrthogonality ? 0 : state.Multiplier(block, b, b);
            VectorMath.AddScaled(-0.5 * (VectorMath.Dot(coupled, Orbitals[b]) + level), Orbitals[b], coupled);
            Subtract(coupled, Orbitals[b]);
        }
    }

    // Eq. 18 gives a chosen x to the earlier shell of the two. Otherwise x is Roothaan's, eq. 48.
    private double CouplingParameter(int s, int t)
    {
        if (settings.Coupling is { } chosen)
            return s < t ? chosen : 1 - chosen;
        double own = Filling(s);
        double other = Filling(t);
        return Math.Abs(own - other) < 1e-9 ? 0.5 : other / (other - own);
    }

    private double Filling(int shell) => slots[shells[shell][0]].Occupation / state.Model.Blocks[block].Capacity;

    // H −= |u⟩⟨v| + |v⟩⟨u|.
    private void Subtract(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        for (int i = 0; i < u.Length; i++)
            VectorMath.AddScaled(-u[i], v, -v[i], u, hamiltonian[i]);
    }

    // Where the other shells' orbitals fall in the spectrum depends on x, so they are recognised by overlap and passed
    // over.
    private List<int> RanksOfNoOtherShell(int[] shell)
    {
        List<int> ranks = [.. Enumerable.Range(0, hamiltonian.Rows)];
        int[] others = [.. Enumerable.Range(0, slots.Length).Except(shell)];
        double ShareInOthers(int rank) =>
            others.Sum(b => Math.Pow(VectorMath.Dot(eigen.Vectors[rank], Orbitals[b]), 2));
        foreach (int _ in others)
            ranks.Remove(ranks.MaxBy(ShareInOthers));
        return ranks;
    }

    // An eigensolver's errors go with the top of the spectrum, which for splines is huge. First-order perturbation
    // theory removes them.
    private void TakeEigenvector(int rank, Span<double> result)
    {
        eigen.Vectors[rank].CopyTo(result);
        var residual = new double[result.Length];
        for (int i = 0; i < residual.Length; i++)
            residual[i] = VectorMath.Dot(hamiltonian[i], result) - eigen.Values[rank] * result[i];
        for (int other = 0; other < residual.Length; other++)
        {
            double coupling = VectorMath.Dot(eigen.Vectors[other], residual);
            double gap = eigen.Values[rank] - eigen.Values[other];
            if (Math.Abs(coupling) < 1e-4 * Math.Abs(gap))
                VectorMath.AddScaled(coupling / gap, eigen.Vectors[other], result);
        }
    }

    // Signs, and the mixture of degenerate eigenvectors, are arbitrary: damping and the test of convergence must not
    // see them. With O the overlaps of new and old, the nearest rotation is (O Oᵀ)^(−½) O. There is none if an orbital
    // has been swapped for another.
    private void Align(int[] shell, Matrix next)
    {
        int n = shell.Length;
        var overlaps = Matrix.Of(n, n, (i, j) => VectorMath.Dot(next[shell[i]], Orbitals[shell[j]]));
        var metric = SymmetricEigen.Of(overlaps * overlaps.Transposed());
        if (metric.Values[0] > 1e-6)
        {
            var scaled = Matrix.Of(n, n, (i, j) => metric.Vectors[i, j] / Math.Sqrt(metric.Values[i]));
            state.Rotate(block, shell, metric.Vectors.TransposedTimes(scaled) * overlaps);
        }
        foreach (int a in shell)
            VectorMath.Scale(Math.CopySign(1, VectorMath.Dot(next[a], Orbitals[a])), next[a]);
    }
}
