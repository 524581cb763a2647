using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Symmetry;

/// <summary>
/// What a group's operations do to combinations of a molecule's basis functions.
/// Equivalent centres must have the same functions.
/// </summary>
internal sealed class Representation
{
    private readonly PointGroup group;
    private readonly FunctionGroup[][] byCentre;
    private readonly Dictionary<AxisSet, (int[] Images, Func<FunctionGroup, Matrix> RotationOf)> actions;

    public Representation(PointGroup group, MolecularBasis basis)
    {
        this.group = group;
        var lookup = basis.Groups.ToLookup(functions => functions.Atom);
        byCentre = [.. Enumerable.Range(0, basis.Centres.Count).Select(atom => lookup[atom].ToArray())];
        actions = group.Operations.ToDictionary(
            operation => operation.Reversed,
            operation => (operation.Images, basis.Rotations(operation.Matrix)));
    }

    /// <summary>The image of each row.</summary>
    public Matrix Apply(AxisSet operation, Matrix rows)
    {
        var (images, rotationOf) = actions[operation];
        var result = new Matrix(rows.Rows, rows.Columns);
        var pairs = byCentre.SelectMany((functions, atom) => functions.Zip(byCentre[images[atom]]));
        var moves = pairs.Select(pair => (pair.First.Offset, pair.Second.Offset, rotationOf(pair.First))).ToArray();
        for (int row = 0; row < rows.Rows; row++)
        {
            var source = rows[row];
            var image = result[row];
            foreach (var (from, to, rotation) in moves)
            {
                for (int m = 0; m < rotation.Rows; m++)
                {
                    for (int k = 0; k < rotation.Columns; k++)
                        image[to + k] += source[from + m] * rotation[m, k];
                }
            }
        }
        return result;
    }

    /// <summary>
    /// For each irrep, the combinations of some orthonormal rows that belong to it, or come nearest to that.
    /// Together they form an orthogonal matrix.
    /// </summary>
    /// <param name="rows">Any with large coefficients come first.</param>
    /// <param name="duals">The rows times the overlap matrix.</param>
    /// <param name="pool">Threads for the product and the eigenproblem.</param>
    public Matrix[] Separate(Matrix rows, Matrix duals, WorkerPool? pool = null)
    {
        // The operator Σ 2^k g_k over the generators has a different eigenvalue in each irrep.
        var images = new Matrix(rows.Rows, rows.Columns);
        var eigenvalues = new int[group.Irreps.Count];
        foreach (var (k, generator) in group.Table.Generators.Index())
        {
            int weight = 1 << k;
            VectorMath.AddScaled(weight, Apply(generator, rows).Data, images.Data);
            for (int irrep = 0; irrep < eigenvalues.Length; irrep++)
                eigenvalues[irrep] += weight * group.Irreps[irrep].Character(generator);
        }
        // Large coefficients magnify a slight asymmetry of the geometry, so each element is taken from the image of
        // the later row.
        var elements = images.TimesTransposed(duals, pool);
        var symmetric = Matrix.Of(rows.Rows, rows.Rows, (i, j) => elements[Math.Max(i, j), Math.Min(i, j)]);
        var eigen = SymmetricEigen.Of(symmetric, pool);
        int NearestEigenvalue(int vector) => eigenvalues.MinBy(exact => Math.Abs(exact - eigen.Values[vector]));
        var members = Enumerable.Range(0, rows.Rows).ToLookup(NearestEigenvalue);
        return Array.ConvertAll(eigenvalues, eigenvalue =>
        {
            int[] own = [.. members[eigenvalue]];
            return Matrix.Of(own.Length, rows.Rows, (i, j) => eigen.Vectors[own[i], j]);
        });
    }
}
