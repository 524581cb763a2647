using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>
/// Seeded starts that may lead to other minima than a known one. Each gives null where it does not apply.
/// </summary>
internal sealed class TrialStarts(MolecularModel model, MolecularGuess guess)
{
    // In hartree. A swap across a gap larger by this much is e times less likely to be drawn.
    private const double SwapTemperature = 0.15;

    // In hartree: the sizes of the fields that sort spins, charges and the directions of orbitals.
    private const double SpinField = 0.2, ChargeField = 0.15, CrystalField = 0.15;

    // Valence orbitals lie within this of the highest occupied and the lowest virtual one, in hartree.
    private const double ValenceReach = 0.6;
    private const int MostRotatedOrbitals = 60;

    private readonly MolecularSystem system = model.System;
    private readonly Random random = new(1976);
    private readonly Dictionary<MolecularRun, int> swapsTried = [];
    private bool atomsTried;

    /// <summary>
    /// The least energy, in hartree, from an orbital to a less occupied one; null if there is no such pair.
    /// </summary>
    public static double? SmallestGap(OrbitalFrame frame, Method method) => Swaps(frame, method).FirstOrDefault()?.Gap;

    /// <summary>Each atom keeps the configuration that it has when it is free. This is given only once.</summary>
    public Matrix[]? AsInAtoms()
    {
        bool isFirst = !atomsTried;
        atomsTried = true;
        return isFirst ? guess.AsInAtoms() : null;
    }

    /// <summary>
    /// One occupied orbital is swapped for a less occupied one, across the smallest gap that has not been tried.
    /// In a symmetric molecule this gives the other occupations of the irreps.
    /// </summary>
    public Matrix[]? NextSwap(MolecularRun from)
    {
        if (from.Frame is not { } frame)
            return null;
        int tried = swapsTried.GetValueOrDefault(from);
        swapsTried[from] = tried + 1;
        // Degenerate orbitals have equal gaps, and would give the same state again.
        Swap[] next = [.. Swaps(frame, model.Method).DistinctBy(swap => Math.Round(swap.Gap, 4)).Skip(tried).Take(1)];
        return next.Length == 0 ? null : Swapped(frame, next);
    }

    /// <summary>Two to four swaps at once, drawn at random with small gaps the likeliest.</summary>
    public Matrix[]? SeveralSwaps(MolecularRun from)
    {
        if (from.Frame is not { } frame)
            return null;
        // Sorting by the gap plus Gumbel noise draws without replacement, with Boltzmann's weights.
        double Drawn(Swap swap) => swap.Gap + SwapTemperature * Math.Log(-Math.Log(1 - random.NextDouble()));
        int count = random.Next(2, 5);
        List<Swap> chosen = [];
        foreach (var swap in Swaps(frame, model.Method).OrderBy(Drawn))
        {
            if (chosen.Count < count && !chosen.Exists(swap.SharesAnOrbital))
                chosen.Add(swap);
        }
        return Swapped(frame, chosen);
    }

    /// <summary>For UHF: the spin field of a solution, with its sign reversed on some of the fragments.</summary>
    public Matrix[]? FlippedSpins(MolecularRun from)
    {
        if (model.Method != Method.Uhf || from.Determinant is not { } determinant)
            return null;
        var mean = Matrix.Sum(0.5, determinant.FockAlpha, 0.5, determinant.FockBeta);
        var spinField = OnAtoms(FragmentSigns(), Matrix.Sum(0.5, determinant.FockAlpha, -0.5, determinant.FockBeta));
        return guess.Lowest(block => Matrix.Sum(1, mean, SpinOf(block), spinField));
    }

    /// <summary>
    /// The orbitals of the free atoms' Fock matrix, with fields that favour one spin on each fragment, move charge
    /// between the atoms, and pick directions for each atom's p, d and f orbitals.
    /// </summary>
    public Matrix[]? InLocalFields()
    {
        if (guess.FockOfAtoms is not { } fock)
            return null;
        double[] charges = [.. system.Molecule.Nuclei.Select(_ => ChargeField * Uniform())];
        var common = Matrix.Sum(1, fock, 1, OnAtoms(charges, system.Overlap));
        var spinField = OnAtoms(FragmentSigns(), system.Overlap);
        var crystal = RandomCrystalField();
        return guess.Lowest(block =>
        {
            var field = Matrix.Sum(SpinField * SpinOf(block), spinField, CrystalField, crystal);
            return Matrix.Sum(1, common, 1, field);
        });
    }

    /// <summary>
    /// The valence orbitals of a solution, rotated into one another by random angles of about the given size.
    /// </summary>
    public Matrix[]? Rotated(MolecularRun from, double angle)
    {
        if (from.Frame is not { } frame)
            return null;
        return [.. frame.Vectors.Select((orbitals, b) => Rotated(orbitals, frame.Levels[b], Occupied(b), angle))];
    }

    private Matrix Rotated(Matrix orbitals, double[] levels, int occupied, double angle)
    {
        double highest = levels[..occupied].Max();
        double lowest = levels[Math.Min(occupied, levels.Length - 1)];
        bool IsValence(int p) => p < occupied ? levels[p] > highest - ValenceReach : levels[p] < lowest + ValenceReach;
        int[] valence = [.. Enumerable.Range(0, levels.Length).Where(IsValence).Take(MostRotatedOrbitals)];
        var generator = new Matrix(levels.Length, levels.Length);
        foreach (int p in valence)
        {
            foreach (int a in valence.Where(a => a < p && a < occupied))
            {
                generator[a, p] = angle * Uniform() * Math.Sqrt(6.0 / valence.Length);
                generator[p, a] = -generator[a, p];
            }
        }
        var rotated = Orthogonality.Exponential(generator, 1, occupied) * orbitals;
        Orthogonality.Schmidt(rotated, [.. Enumerable.Range(0, occupied)]);
        return rotated;
    }

    // The curvature of a rotation is twice the gap times the electrons that it moves.
    private static IEnumerable<Swap> Swaps(OrbitalFrame frame, Method method)
    {
        double electrons = method == Method.Rhf ? 2 : 1;
        double GapAt(int place) => frame.Curvatures[place] / (2 * electrons);
        var swaps = frame.Angles().Select(x => new Swap(x.Block, x.A, x.P, GapAt(x.Place)));
        return swaps.OrderBy(swap => swap.Gap);
    }

    private Matrix[] Swapped(OrbitalFrame frame, IEnumerable<Swap> swaps)
    {
        Matrix[] orbitals = Array.ConvertAll(frame.Vectors, vectors => vectors.Clone());
        foreach (var swap in swaps)
            VectorMath.Rotate(0, 1, orbitals[swap.Block][swap.From], orbitals[swap.Block][swap.To]);
        return [.. orbitals.Select((all, block) => all.Top(Occupied(block)))];
    }

    // +1 or −1 for each centre, alike within a fragment. If no bond is stretched, each atom counts as a fragment.
    private double[] FragmentSigns()
    {
        var nuclei = system.Molecule.Nuclei;
        int[] fragments = Fragments.Count(nuclei) > 1 ? Fragments.Of(nuclei) : [.. Enumerable.Range(0, nuclei.Count)];
        double[] signs = [.. fragments.Select(_ => random.Next(2) == 0 ? 1.0 : -1.0)];
        if (fragments.All(first => signs[first] == signs[0]))
            signs[fragments.Max()] = -signs[0];
        return Array.ConvertAll(fragments, first => signs[first]);
    }

    // M_μν (v_A + v_B)/2, where function μ is on atom A and ν on B: Mulliken's way to give each atom its own factor.
    private Matrix OnAtoms(double[] values, Matrix matrix)
    {
        var groups = system.Basis.Groups;
        double[] perFunction = [.. groups.SelectMany(group => Enumerable.Repeat(values[group.Atom], group.Size))];
        return Matrix.Of(matrix.Rows, matrix.Columns, (i, j) => 0.5 * (perFunction[i] + perFunction[j]) * matrix[i, j]);
    }

    // S R S, where R has one random symmetric block for all the radial functions of an atom that share an l above 0.
    private Matrix RandomCrystalField()
    {
        var field = new Matrix(system.Basis.Size, system.Basis.Size);
        var directed = system.Basis.Groups.Where(group => group.Radial.L > 0);
        foreach (var groups in directed.GroupBy(group => (group.Atom, group.Radial.L, group.Size)))
        {
            int size = groups.Key.Size;
            var block = Matrix.Of(size, size, (_, _) => 0.5 * Uniform());
            block.AddTranspose();
            foreach (var group in groups)
            {
                for (int i = 0; i < size; i++)
                    block[i].CopyTo(field[group.Offset + i][group.Offset..]);
            }
        }
        return system.Overlap * field * system.Overlap;
    }

    // +1 for a block of alpha orbitals, −1 for beta, and 0 for one that holds both.
    private double SpinOf(int block) => model.Spins(block).Alpha - model.Spins(block).Beta;

    private int Occupied(int block) => model.Blocks[block].Orbitals.Length;

    private double Uniform() => 2 * random.NextDouble() - 1;

    private sealed record Swap(int Block, int From, int To, double Gap)
    {
        public bool SharesAnOrbital(Swap other) =>
            Block == other.Block && (From == other.From || To == other.To || From == other.To || To == other.From);
    }
}
