using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>The orbitals from which a molecule's iteration starts.</summary>
internal sealed class MolecularGuess(MolecularModel model, WorkerPool pool)
{
    private readonly MolecularSystem system = model.System;
    private readonly Lazy<Matrix?> atoms = new(() => SuperposedAtoms.Density(model.System, pool));

    public Matrix[] FromCore() => Lowest(_ => system.Core);

    /// <summary>
    /// The Fock matrix of superposed spherical atoms; null if the atoms cannot be solved in this basis.
    /// </summary>
    public Matrix? FockOfAtoms => field ??= atoms.Value is { } density
        ? Matrix.Sum(1, system.Core, 1, model.Builder.Response([Density.Of(density)])[0])
        : null;

    /// <summary>Null as for <see cref="FockOfAtoms"/>.</summary>
    public Matrix[]? FromAtoms() => FockOfAtoms is { } fock ? Lowest(_ => fock) : null;

    /// <summary>
    /// The most occupied orbitals of the superposed atoms, which keep each atom's own configuration; null as above.
    /// </summary>
    public Matrix[]? AsInAtoms() => VacancyInAtoms() is { } vacancy ? Lowest(_ => vacancy) : null;

    /// <summary>Carries orbitals along with their atoms, and projects them on this basis.</summary>
    public Matrix[] From(OccupiedOrbitals start)
    {
        var nuclei = system.Molecule.Nuclei;
        if (start.Basis.Centres.Count != nuclei.Count)
        {
            string atomCount = Spelling.Count(start.Basis.Centres.Count, "atom");
            throw new InputException($"The starting orbitals belong to {atomCount}; this molecule has {nuclei.Count}.");
        }
        var centres = nuclei.Zip(start.Basis.Centres, (nucleus, old) => (nucleus.Position, old.Radials));
        var moved = new MolecularBasis([.. centres], start.Basis.IsCartesian);
        var mixed = OneElectron.Between(moved, system.Basis, pool).Overlap;
        // A row of these holds an orbital's overlaps with the functions, so that their squares are S D S.
        Matrix[] overlaps = [start.Alpha * mixed, start.Beta * mixed];
        bool hasSameElectrons = start.Alpha.Rows == system.Molecule.Alpha && start.Beta.Rows == system.Molecule.Beta;
        if (!hasSameElectrons && start.Basis.Cores.SequenceEqual(system.Basis.Cores))
        {
            var inverse = system.Orthonormal.TransposedTimes(system.Orthonormal);
            return FromDensities([.. overlaps.Select(o => Density.OfOrbitals(o * inverse))]);
        }
        // The most occupied natural orbitals keep the state, also where it is not the one that fills the lowest levels.
        var squares = Array.ConvertAll(overlaps, o => o.TransposedTimes(o));
        Matrix Vacancy(int b) => Matrix.Sum(-model.Spins(b).Alpha, squares[0], -model.Spins(b).Beta, squares[1]);
        if (hasSameElectrons)
            return Lowest(Vacancy);
        // The start has other cores. The free atoms supply the shells that it lacks, and outvote those it has too many.
        var ofAtoms = VacancyInAtoms() ?? system.Core;
        return Lowest(b => Matrix.Sum(1, Vacancy(b), 1, ofAtoms));
    }

    // Its lowest eigenvectors are the most occupied orbitals of the superposed atoms, and among equals the deepest.
    private Matrix? VacancyInAtoms() => atoms.Value is { } density
        ? Matrix.Sum(1e-3, system.Core, -1, system.Overlap * density * system.Overlap)
        : null;

    private Matrix[] FromDensities(Density[] densities)
    {
        var repulsion = model.Builder.Response(densities);
        return Lowest(b => Matrix.Sum(1, system.Core, 1, repulsion[model.Spins(b).Alpha > 0 ? 0 : ^1]));
    }

    /// <summary>
    /// The lowest eigenvectors of an operator for each block, which is given over the basis functions.
    /// </summary>
    public Matrix[] Lowest(Func<int, Matrix> operatorOf)
    {
        var orbitals = new Matrix[model.Blocks.Count];
        foreach (var (b, block) in model.Blocks.Index())
        {
            var levels = SymmetricEigen.Of(model.InBlock(b, operatorOf(b)), pool);
            orbitals[b] = Aligned(b, levels).Top(block.Orbitals.Length);
        }
        return orbitals;
    }

    // Where a shell ends within a degenerate level, rounding would pick the orbitals. Pure irreps keep the solution's
    // labels.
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
