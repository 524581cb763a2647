using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Coulomb;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms.Model;

/// <summary>A state and its share in the energy that is made stationary. The shares sum to one.</summary>
internal sealed record WeightedState(CoupledState State, double Weight);

/// <summary>
/// E = Σ q_a I_a + Σ f F^k + Σ g G^k for a weighted mean of states, over their orbitals numbered in order of n, l and
/// j. For a term that repeats, f and g are those of its lowest mixture, and <see cref="Remix"/> finds them anew.
/// </summary>
internal sealed class EnergyFunctional
{
    public const int MaxOrbitals = 60;

    // An occupation this close to a whole number, relatively, is that number.
    private const double OccupationRounding = 1e-13;

    // A rotation leaves the energy unchanged if the coefficients miss the conditions for that by less than this in all.
    private const double InvarianceTolerance = 1e-10;

    private const int Sides = 3;

    private readonly SlaterTable unmixed;
    private readonly Mixture?[] mixtures;
    private readonly bool[,] invariant;
    private readonly (int K, int B)[]?[] directExcesses;

    // The index of each subshell at its place, or −1.
    private readonly int[] indices;
    private readonly int highestL;

    public EnergyFunctional(IReadOnlyList<WeightedState> members)
    {
        Members = members;
        Subshells = OccupiedSubshells(members);
        Occupations = new double[Count];
        OpenOccupations = new double[Count];
        directExcesses = new (int, int)[Count][];
        highestL = Subshells.Max(s => s.L);
        indices = new int[(Subshells.Max(s => s.N) + 1) * (highestL + 1) * Sides];
        Array.Fill(indices, -1);
        for (int a = 0; a < Count; a++)
            indices[Place(Subshells[a])] = a;
        int maxK = 2 * highestL;
        unmixed = new SlaterTable(Count, maxK);
        Coefficients = new SlaterTable(Count, maxK);
        foreach (var (state, weight) in members)
        {
            foreach (var shell in state.Orbitals)
            {
                int a = IndexOf(shell.Subshell);
                Occupations[a] += weight * shell.Electrons;
                if (state.IsOpen(shell))
                    OpenOccupations[a] += weight * shell.Electrons;
            }
            foreach (var term in state.Terms)
                Cell(unmixed, term.Integral) += weight * term.Coefficient;
            foreach (var term in state.CrossTerms)
                CrossTerms.Add(term with { Coefficient = weight * term.Coefficient });
        }
        // Weights sum to one only within rounding, and a closed subshell must stay closed.
        for (int a = 0; a < Count; a++)
        {
            double whole = Math.Round(Occupations[a]);
            if (Math.Abs(Occupations[a] / whole - 1) < OccupationRounding)
                Occupations[a] = whole;
        }
        mixtures = [.. members.Select(m => m.State.Mixing.Count > 0 ? new Mixture(m.State.Components.Count) : null)];
        SetCoefficients();
        invariant = new bool[Count, Count];
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                invariant[a, b] = Subshells[a].Kappa == Subshells[b].Kappa && FindInvariance(a, b);
                invariant[b, a] = invariant[a, b];
            }
        }
    }

    public IReadOnlyList<WeightedState> Members { get; }

    public Subshell[] Subshells { get; }

    public int Count => Subshells.Length;

    /// <summary>q_a, the mean over the members.</summary>
    public double[] Occupations { get; }

    /// <summary>The part of q_a that comes from members in which the subshell is open.</summary>
    public double[] OpenOccupations { get; }

    /// <summary>The coefficients f of F^k and g of G^k.</summary>
    public SlaterTable Coefficients { get; }

    /// <summary>The further summands t R^k of a level of J.</summary>
    public List<CrossTerm> CrossTerms { get; } = [];

    /// <summary>Whether a term repeats, so that the coefficients depend on the orbitals.</summary>
    public bool IsRemixed => Array.Exists(mixtures, mixture => mixture is not null);

    /// <summary>Negative if the subshell is not occupied.</summary>
    public int IndexOf(Subshell subshell) =>
        subshell.L <= highestL && (uint)Place(subshell) < indices.Length ? indices[Place(subshell)] : -1;

    public bool IsClosed(int a) => Occupations[a] == Subshells[a].Capacity;

    /// <summary>How many subshells of the same l and j lie below this one and are empty.</summary>
    public int VirtualsBelow(int a) =>
        Subshells[a].Nodes - Subshells.Take(a).Count(s => s.Kappa == Subshells[a].Kappa);

    /// <summary>Whether E is the same for every rotation of two orbitals into each other.</summary>
    public bool IsInvariant(int a, int b) => invariant[a, b];

    /// <summary>The factor of Y^k_bb P_a in ½ δE/δP_a, less the q_a q_b that the Hartree potential holds.</summary>
    public double DirectExcess(int k, int a, int b) =>
        (a == b ? 2 : 1) * Coefficients.F(k, a, b) - (k == 0 ? Occupations[a] * Occupations[b] : 0);

    /// <summary>The few k and b for which <see cref="DirectExcess"/> may differ from zero.</summary>
    public (int K, int B)[] DirectExcesses(int a) => directExcesses[a] ??= FindDirectExcesses(a);

    /// <summary>The amplitudes of a member's components in its lowest mixture.</summary>
    public double[] AmplitudesOf(int member) =>
        mixtures[member]?.Amplitudes ?? [1, .. new double[Members[member].State.Components.Count - 1]];

    /// <summary>Finds the lowest mixture of each repeated term for the integrals of the present orbitals.</summary>
    public void Remix(CoulombField field)
    {
        bool any = false;
        for (int m = 0; m < mixtures.Length; m++)
        {
            if (mixtures[m] is not { } mixture)
                continue;
            any = true;
            mixture.Hamiltonian.Clear();
            field.AddMixing(Members[m].State, mixture.Hamiltonian);
            mixture.Eigen.Decompose(mixture.Hamiltonian);
            mixture.Eigen.Vectors[0].CopyTo(mixture.Amplitudes);
        }
        if (any)
            SetCoefficients();
    }

    private static Subshell[] OccupiedSubshells(IReadOnlyList<WeightedState> members)
    {
        List<Subshell> subshells = [];
        foreach (var member in members)
        {
            foreach (var shell in member.State.Orbitals)
            {
                int place = subshells.BinarySearch(shell.Subshell);
                if (place < 0)
                    subshells.Insert(~place, shell.Subshell);
            }
        }
        int count = subshells.Count <= MaxOrbitals ? subshells.Count : subshells.DistinctBy(s => s.WithoutJ).Count();
        if (count > MaxOrbitals)
            throw new InputException($"The state has {count} occupied subshells; the limit is {MaxOrbitals}.");
        return [.. subshells];
    }

    private int Place(Subshell subshell) => (subshell.N * (highestL + 1) + subshell.L) * Sides + (int)subshell.Side;

    private (int K, int B)[] FindDirectExcesses(int a)
    {
        List<(int, int)> found = [];
        for (int b = 0; b < Count; b++)
        {
            bool mayChange = IsRemixed && !IsClosed(a) && !IsClosed(b);
            for (int k = 0; k <= 2 * Math.Min(Subshells[a].L, Subshells[b].L); k += 2)
            {
                if (mayChange || DirectExcess(k, a, b) != 0)
                    found.Add((k, b));
            }
        }
        return [.. found];
    }

    private void SetCoefficients()
    {
        unmixed.CopyTo(Coefficients);
        for (int m = 0; m < mixtures.Length; m++)
        {
            if (mixtures[m] is not { } mixture)
                continue;
            var terms = Members[m].State.Mixing;
            for (int t = 0; t < terms.Count; t++)
            {
                double coefficient = terms[t].Coefficients.Expectation(mixture.Amplitudes);
                Cell(Coefficients, terms[t].Integral) += Members[m].Weight * coefficient;
            }
        }
    }

    private ref double Cell(SlaterTable table, SlaterIntegral integral) => ref integral.IsExchange
        ? ref table.G(integral.K, IndexOf(integral.A), IndexOf(integral.B))
        : ref table.F(integral.K, IndexOf(integral.A), IndexOf(integral.B));

    // A rotation keeps F(a,c) + F(b,c), G(a,c) + G(b,c), F(a,a) + F(b,b) + 2 F(a,b) and F(a,a) + F(b,b) + 2 G(a,b).
    private bool FindInvariance(int a, int b)
    {
        if (IsClosed(a) && IsClosed(b))
            return true;
        var table = Coefficients;
        double mismatch = Math.Abs(Occupations[a] - Occupations[b]) + Math.Abs(OpenOccupations[a] - OpenOccupations[b]);
        for (int k = 0; k <= table.MaxK; k++)
        {
            double within = table.F(k, a, a) - table.F(k, b, b);
            double between = table.F(k, a, b) + table.G(k, a, b) - 2 * table.F(k, a, a);
            mismatch += Math.Abs(within) + Math.Abs(between);
            for (int c = 0; c < Count; c++)
            {
                if (c == a || c == b)
                    continue;
                double direct = table.F(k, a, c) - table.F(k, b, c);
                double exchange = table.G(k, a, c) - table.G(k, b, c);
                mismatch += Math.Abs(direct) + Math.Abs(exchange);
            }
        }
        if (CrossTerms.Count > 0)
        {
            foreach (var term in CrossRepulsion.Derivative(CrossTerms, Subshells[a], Subshells[b]))
                mismatch += Math.Abs(term.Coefficient);
        }
        return mismatch < InvarianceTolerance;
    }

    private sealed class Mixture(int components)
    {
        public Matrix Hamiltonian { get; } = new(components, components);

        public SymmetricEigen Eigen { get; } = new(components);

        public double[] Amplitudes { get; } = FirstAmplitudes(components);

        // They are arbitrary and unequal, so that an invariance found with them holds for every mixture.
        private static double[] FirstAmplitudes(int count) =>
            [.. Enumerable.Range(1, count).Select(i => Math.Sin(i) * Math.Sqrt(2.0 / count))];
    }
}
