using Hartree.Atoms.Configurations;
using Hartree.Numerics;

namespace Hartree.Atoms.Angular.Determinants;

/// <summary>
/// Expands coupling paths in determinants, adding one subshell at a time with Clebsch–Gordan coefficients.
/// </summary>
internal sealed class CoupledBasis
{
    private readonly OpenShell[] shells;
    private readonly Level? top;

    public CoupledBasis(CouplingScheme scheme)
    {
        scheme.RequireDeterminantsFit();
        shells = scheme.OpenShells;
        foreach (var shell in scheme.Shells)
            top = new(top, shell);
    }

    /// <summary>The determinants with M_S = S and M_L = L.</summary>
    public Sector SectorOf(Term total) => new(Determinants(total.TwoS, total.L));

    public Determinant[] Determinants(int twoMS, int ml) => top?.Determinants(twoMS, ml) ?? [default];

    /// <summary>The coefficients of those <see cref="Determinants"/> in one state of a path.</summary>
    public double[] State(CouplingPath path, int twoMS, int ml) => top?.State(path, twoMS, ml) ?? [1];

    /// <summary>The paths must have one total term.</summary>
    public DeterminantExpansion Expand(IReadOnlyList<CouplingPath> paths)
    {
        var total = paths[0].Total;
        var sector = SectorOf(total);
        var coefficients = new Matrix(sector.Size, paths.Count);
        for (int j = 0; j < paths.Count; j++)
        {
            double[] state = State(paths[j], total.TwoS, total.L);
            for (int i = 0; i < state.Length; i++)
                coefficients[i, j] = state[i];
        }
        return new(shells, sector, coefficients);
    }

    // The determinants in which the last subshell has a given M_S and M_L. Its own determinants run fastest.
    private readonly record struct Block(int TwoMS, int ML, double Size);

    // One subshell together with all those before it. A sector of the level is a list of blocks.
    private sealed class Level(Level? parent, ShellTerms terms)
    {
        private readonly ShellStates own = new(terms);
        private readonly Dictionary<(int TwoMS, int ML), List<Block>> blocks = [];
        private readonly Dictionary<(int TwoMS, int ML), Determinant[]> determinants = [];
        private readonly Dictionary<(int TwoMS, int ML), double[]> statesOfLatest = [];
        private CouplingPath? latest;

        private int MaxTwoS { get; } = (parent?.MaxTwoS ?? 0) + terms.Shell.Particles;

        private int MaxL { get; } = (parent?.MaxL ?? 0) + terms.Shell.MaxL;

        public Determinant[] Determinants(int twoMS, int ml)
        {
            if (determinants.TryGetValue((twoMS, ml), out var known))
                return known;
            var all = new Determinant[(int)Size(twoMS, ml)];
            int next = 0;
            foreach (var block in Blocks(twoMS, ml))
            {
                var last = own.SectorAt(block.TwoMS, block.ML).Determinants;
                foreach (var left in parent?.Determinants(twoMS - block.TwoMS, ml - block.ML) ?? [default])
                {
                    foreach (var right in last)
                    {
                        all[next] = left | right;
                        next++;
                    }
                }
            }
            determinants[(twoMS, ml)] = all;
            return all;
        }

        public double[] State(CouplingPath path, int twoMS, int ml)
        {
            if (path != latest)
                statesOfLatest.Clear();
            latest = path;
            if (statesOfLatest.TryGetValue((twoMS, ml), out double[]? state))
                return state;
            state = new double[(int)Size(twoMS, ml)];
            var parentPath = path.Parent ?? throw new ArgumentException("The path is shorter than the scheme.");
            var before = parentPath.Total;
            var added = path.Last.Term;
            var total = path.Total;
            int start = 0;
            foreach (var block in Blocks(twoMS, ml))
            {
                int twoMSBefore = twoMS - block.TwoMS;
                int mlBefore = ml - block.ML;
                double ofSpin = Wigner.ClebschGordan(before.TwoS, twoMSBefore, added.TwoS, block.TwoMS, total.TwoS);
                double ofL = Wigner.ClebschGordan(2 * before.L, 2 * mlBefore, 2 * added.L, 2 * block.ML, 2 * total.L);
                double weight = ofSpin * ofL;
                if (weight != 0)
                {
                    double[] left = parent?.State(parentPath, twoMSBefore, mlBefore) ?? [1];
                    double[] right = own.State(added, path.Last.Place, block.TwoMS, block.ML);
                    for (int i = 0; i < left.Length; i++)
                    {
                        var part = state.AsSpan(start + i * right.Length, right.Length);
                        VectorMath.AddScaled(weight * left[i], right, part);
                    }
                }
                start += (int)block.Size;
            }
            statesOfLatest[(twoMS, ml)] = state;
            return state;
        }

        private double Size(int twoMS, int ml)
        {
            double size = 0;
            foreach (var block in Blocks(twoMS, ml))
                size += block.Size;
            return size;
        }

        private List<Block> Blocks(int twoMS, int ml)
        {
            if (blocks.TryGetValue((twoMS, ml), out var list))
                return list;
            list = [];
            var shell = terms.Shell;
            int parentTwoS = parent?.MaxTwoS ?? 0;
            int parentL = parent?.MaxL ?? 0;
            int lowestSpin = Math.Max(-shell.Particles, twoMS - parentTwoS);
            int lowestM = Math.Max(-shell.MaxL, ml - parentL);
            for (int spin = Math.Min(shell.Particles, twoMS + parentTwoS); spin >= lowestSpin; spin -= 2)
            {
                for (int m = Math.Min(shell.MaxL, ml + parentL); m >= lowestM; m--)
                {
                    double right = terms.Determinants(spin, m);
                    if (right == 0)
                        continue;
                    double left = parent?.Size(twoMS - spin, ml - m) ?? 1;
                    if (left > 0)
                        list.Add(new(spin, m, left * right));
                }
            }
            blocks[(twoMS, ml)] = list;
            return list;
        }
    }
}
