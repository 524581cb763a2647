using Hartree.Molecules.Integrals;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Molecules;

/// <summary>The orbitals from which a molecule's iteration starts.</summary>
internal sealed class MolecularGuess(MolecularModel model, FockBuilder builder, Team team)
{
    private readonly MolecularSystem system = model.System;

    public Matrix[] FromCore() => Lowest(_ => system.Core);

    /// <summary>Null if the atoms cannot be solved in this basis.</summary>
    public Matrix[]? FromAtoms() => SuperposedAtoms.Density(system, team) is { } density ? FromDensities([density]) : null;

    /// <summary>The most occupied orbitals of the superposed atoms, which keep each atom's own configuration; null as above.</summary>
    public Matrix[]? AsInAtoms() => SuperposedAtoms.Density(system, team) is { } density
        ? Lowest(_ => Matrix.Sum(1e-3, system.Core, -1, system.Overlap * density * system.Overlap))
        : null;

    /// <summary>Carries orbitals along with their atoms, and projects them on this basis.</summary>
    public Matrix[] From(OccupiedOrbitals start)
    {
        var nuclei = system.Molecule.Nuclei;
        if (start.Basis.Centres.Count != nuclei.Count)
        {
            throw new InputException(
                $"The starting orbitals belong to {Spelling.Count(start.Basis.Centres.Count, "atom")}; this molecule has {nuclei.Count}.");
        }
        var moved = new MolecularBasis(
            [.. nuclei.Zip(start.Basis.Centres, (nucleus, old) => (nucleus.Position, old.Radials))], start.Basis.IsCartesian);
        var mixed = OneElectron.Between(moved, system.Basis, team).Overlap;
        // A row of these holds an orbital's overlaps with the functions, so that their squares are S D S.
        Matrix[] overlaps = [start.Alpha * mixed, start.Beta * mixed];
        if (start.Alpha.Rows != system.Molecule.Alpha || start.Beta.Rows != system.Molecule.Beta)
        {
            var inverse = system.Orthonormal.TransposedTimes(system.Orthonormal);
            return FromDensities([.. overlaps.Select(o => o * inverse).Select(c => c.TransposedTimes(c))]);
        }
        // The most occupied natural orbitals keep the state, also where it is not the one that fills the lowest levels.
        var squares = Array.ConvertAll(overlaps, o => o.TransposedTimes(o));
        return Lowest(b => Matrix.Sum(-model.Spins(b).Alpha, squares[0], -model.Spins(b).Beta, squares[1]));
    }

    /// <summary>Turns the orbitals near the Fermi level into one another by random angles of about the given size.</summary>
    public Matrix[] Shaken(Determinant about, Matrix[] orbitals, Random random, double angle) => [.. orbitals.Select((occupied, b) =>
    {
        var spins = model.Spins(b);
        var fock = model.InBlock(b, Matrix.Sum(
            spins.Alpha / (spins.Alpha + spins.Beta), about.FockAlpha, spins.Beta / (spins.Alpha + spins.Beta), about.FockBeta));
        var empty = new Scf.EmptyLevels(model.Blocks[b]);
        fock.CopyTo(empty.Operator);
        empty.Diagonalise(occupied);
        var frame = Matrix.Of(fock.Rows, fock.Rows, (p, j) => p < occupied.Rows ? occupied[p, j] : empty.Vector(p - occupied.Rows)[j]);
        double[] levels = [.. Enumerable.Range(0, frame.Rows).Select(p => fock.Expectation(frame[p]))];
        double highest = levels[..occupied.Rows].Max(), lowest = levels[Math.Min(occupied.Rows, levels.Length - 1)];
        // In hartree: valence levels lie within this of the highest occupied and the lowest empty one.
        const double reach = 0.6;
        int[] active = [.. Enumerable.Range(0, frame.Rows)
            .Where(p => p < occupied.Rows ? levels[p] > highest - reach : levels[p] < lowest + reach).Take(60)];
        var generator = new Matrix(frame.Rows, frame.Rows);
        foreach (int p in active)
        {
            foreach (int a in active.Where(a => a < p && a < occupied.Rows))
                generator[p, a] = -(generator[a, p] = angle * (2 * random.NextDouble() - 1) * Math.Sqrt(6.0 / active.Length));
        }
        var turned = Orthogonality.Exponential(generator, 1, occupied.Rows) * frame;
        Orthogonality.Schmidt(turned, [.. Enumerable.Range(0, turned.Rows)]);
        return turned;
    })];

    private Matrix[] FromDensities(Matrix[] densities)
    {
        var repulsion = builder.Response(densities);
        return Lowest(b => Matrix.Sum(1, system.Core, 1, repulsion[model.Spins(b).Alpha > 0 ? 0 : ^1]));
    }

    private Matrix[] Lowest(Func<int, Matrix> operatorOf) =>
        [.. model.Blocks.Select((block, b) => Aligned(b, SymmetricEigen.Of(model.InBlock(b, operatorOf(b)))).Top(block.Orbitals.Length))];

    // Where a shell ends within a degenerate level, rounding would pick the orbitals. Pure irreps keep the solution's labels.
    private Matrix Aligned(int block, SymmetricEigen levels)
    {
        var slots = model.Blocks[block].Orbitals;
        bool Splits(int a) => (a + 1 == slots.Length || slots[a].Shell != slots[a + 1].Shell)
            && a + 1 < levels.Values.Length && levels.Values[a + 1] - levels.Values[a] < 1e-5;
        if (!Enumerable.Range(0, slots.Length).Any(Splits))
            return levels.Vectors;
        var orbitals = levels.Vectors * model.Functions(block);
        OrbitalLabels.Canonical(PointGroup.Of(system.Molecule), system, orbitals, levels.Values);
        return orbitals * system.Overlap * model.Functions(block).Transposed();
    }
}
