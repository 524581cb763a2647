using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Symmetry;

/// <summary>Names orbitals by irrep, as in 3a1.</summary>
internal static class OrbitalLabels
{
    // The least share of an orbital that must lie in one irrep.
    private const double Purity = 0.999;

    // Levels count as degenerate within this many hartree.
    private const double Degenerate = 1e-5;

    // That limit widens by this many hartree for each bohr by which the geometry misses its symmetry.
    private const double SplittingPerBohr = 5;

    // In hartree: levels closer than this come in the order of their irreps, and not in that of their round-off.
    private const double Tie = 1e-7;

    /// <summary>
    /// Rotates degenerate orbitals in place into pure irreps, and labels all orbitals.
    /// Null marks an orbital of broken symmetry.
    /// </summary>
    /// <param name="group">A group of the molecule.</param>
    /// <param name="system">The molecule in its basis.</param>
    /// <param name="orbitals">Orthonormal rows over the basis functions.</param>
    /// <param name="energies">The orbitals' energies, in rising order.</param>
    /// <param name="occupations">If given, orbitals that differ in them are never mixed.</param>
    /// <param name="pool">Threads for the matrix products.</param>
    public static string?[] Canonical(
        PointGroup group, MolecularSystem system, Matrix orbitals, double[] energies, double[]? occupations = null,
        WorkerPool? pool = null)
    {
        var representation = new Representation(group, system.Basis);
        var duals = orbitals.Times(system.Overlap, pool);
        double gap = Degenerate + SplittingPerBohr * group.Deviation;
        int start = 0;
        while (start < orbitals.Rows)
        {
            int end = LevelEnd(start);
            if (end - start > 1 && group.Irreps.Count > 1)
                Purify(representation, orbitals, duals, start, energies[start..end]);
            start = end;
        }
        return Labels(group, Shares(group, representation, orbitals, duals));

        int LevelEnd(int first)
        {
            for (int i = first + 1; i < orbitals.Rows; i++)
            {
                bool degenerate = Math.Abs(energies[i] - energies[i - 1]) < gap;
                if (!degenerate || occupations?[i] != occupations?[first])
                    return i;
            }
            return orbitals.Rows;
        }
    }

    // Each orbital's share in each irrep: Σ χ(g) ⟨g⟩ / h, over the h operations g.
    private static Matrix Shares(PointGroup group, Representation representation, Matrix orbitals, Matrix duals)
    {
        var shares = new Matrix(orbitals.Rows, group.Irreps.Count);
        foreach (var operation in group.Table.Operations)
        {
            var images = representation.Apply(operation, orbitals);
            for (int i = 0; i < orbitals.Rows; i++)
            {
                double mean = VectorMath.Dot(images[i], duals[i]);
                for (int k = 0; k < shares.Columns; k++)
                    shares[i, k] += group.Irreps[k].Character(operation) * mean / shares.Columns;
            }
        }
        return shares;
    }

    // Orbitals of broken symmetry count by their shares, so that the orbital above two localised 1s cores is 2ag.
    private static string?[] Labels(PointGroup group, Matrix shares)
    {
        var labels = new string?[shares.Rows];
        foreach (var (k, irrep) in group.Irreps.Index())
        {
            double broken = 0;
            int pure = 0;
            for (int i = 0; i < labels.Length; i++)
            {
                if (shares[i, k] > Purity)
                {
                    pure++;
                    labels[i] = $"{pure + (int)Math.Round(broken)}{irrep.Name.ToLowerInvariant()}";
                }
                else
                {
                    broken += Math.Max(0, shares[i, k]);
                }
            }
        }
        return labels;
    }

    // Within each irrep the orbitals are made canonical again, since the level may be only nearly degenerate.
    // The duals, which are the orbitals times the overlap matrix, are rotated along.
    private static void Purify(
        Representation representation, Matrix orbitals, Matrix duals, int start, double[] energies)
    {
        int count = energies.Length;
        MatrixView Level(Matrix rows) => rows.View.Slice(start, 0, count, rows.Columns);
        var level = Matrix.Of(Level(orbitals));
        var levelDuals = Matrix.Of(Level(duals));
        var fock = Matrix.Of(count, count, (i, j) => i == j ? energies[i] - energies[0] : 0);
        List<(double Rank, double[] Mixture)> pure = [];
        var parts = representation.Separate(level, levelDuals).Where(part => part.Rows > 0);
        foreach (var (k, part) in parts.Index())
        {
            var eigen = SymmetricEigen.Of((part * fock).TimesTransposed(part));
            var mixtures = eigen.Vectors * part;
            pure.AddRange(eigen.Values.Select((energy, i) => (energy + Tie * k, mixtures[i].ToArray())));
        }
        var ordered = pure.OrderBy(entry => entry.Rank).ToArray();
        var rotation = Matrix.Of(count, count, (i, j) => ordered[i].Mixture[j]);
        (rotation * level).View.CopyTo(Level(orbitals));
        (rotation * levelDuals).View.CopyTo(Level(duals));
    }
}
