using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;

namespace Hartree.Atoms.Solving;

/// <summary>
/// The orbitals from which an iteration starts, and for each block the virtual orbitals that came with them, if any
/// did.
/// </summary>
internal sealed record StartingOrbitals(Matrix[] Orbitals, VirtualOrbitals?[] Levels)
{
    // Writes the eigenvector with so many below it, which is to be the given orbital.
    private delegate void LevelWriter(int orbital, int level, Span<double> vector);

    /// <summary>
    /// Takes each orbital from <paramref name="known"/> if it is there, and otherwise from the central field.
    /// </summary>
    public static StartingOrbitals For(AtomicModel model, RadialFunction?[] known)
    {
        var orbitals = new Matrix[model.Blocks.Count];
        var virtuals = new VirtualOrbitals?[model.Blocks.Count];
        foreach (var (b, block) in model.Blocks.Index())
        {
            int[] members = model.OrbitalsOf[b];
            orbitals[b] = new Matrix(members.Length, block.Size);
            if (block.NegativeLevels > 0 || block.Orbitals[^1].VirtualsBelow > 0
                || members.Any(a => known[a] is not null))
            {
                FillOneByOne(model, b, known, orbitals[b]);
                continue;
            }
            var levels = new VirtualOrbitals(block);
            WriteCentralOperator(model, b, members, levels.Operator);
            levels.Fill(orbitals[b]);
            virtuals[b] = levels;
        }
        return new StartingOrbitals(orbitals, virtuals);
    }

    private static void FillOneByOne(AtomicModel model, int block, RadialFunction?[] known, Matrix orbitals)
    {
        int[] members = model.OrbitalsOf[block];
        var slots = model.Blocks[block].Orbitals;
        LevelWriter? series = null;
        for (int row = 0; row < members.Length; row++)
        {
            // Orbitals with no virtual orbital between them are eigenvectors of one operator.
            int below = slots[row].VirtualsBelow;
            if (row > 0 && below != slots[row - 1].VirtualsBelow)
                series = null;
            if (known[members[row]] is { } function)
            {
                model.Expand(block, function, orbitals[row]);
                continue;
            }
            series ??= CentralLevels(model, block, [.. members.Where((_, i) => slots[i].VirtualsBelow == below)]);
            series(members[row], row + below, orbitals[row]);
        }
        var frozenFirst = Enumerable.Range(0, members.Length).OrderBy(row => slots[row].IsFrozen ? 0 : 1);
        Orthogonality.Schmidt(orbitals, [.. frozenFirst]);
    }

    private static LevelWriter CentralLevels(AtomicModel model, int block, int[] orbitals)
    {
        if (model.Kinetic is DiracKinetic dirac)
        {
            DiracOperator band = dirac.BandOperator(model.Lowest(block), model.CentralPotential(block, orbitals));
            double[] energies = model.Problem.CentralField.Energies;
            return (a, level, vector) => band.FindLevel(level, energies[a], model.Blocks[block].Floor, vector);
        }
        var matrix = new Matrix(model.Blocks[block].Size, model.Blocks[block].Size);
        WriteCentralOperator(model, block, orbitals, matrix);
        var eigen = SymmetricEigen.Of(matrix);
        return (_, level, vector) => eigen.Vectors[level].CopyTo(vector);
    }

    private static void WriteCentralOperator(AtomicModel model, int block, int[] orbitals, Matrix result) =>
        model.Kinetic.Operator(model.Lowest(block), model.CentralPotential(block, orbitals), result);
}
