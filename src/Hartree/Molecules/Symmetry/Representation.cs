using Hartree.Molecules.Integrals;
using Hartree.Numerics;

namespace Hartree.Molecules.Symmetry;

/// <summary>What a group's operations do to combinations of a molecule's basis functions. Like centres must have like functions.</summary>
internal sealed class Representation
{
    private readonly PointGroup group;
    private readonly FunctionGroup[][] byCentre;
    private readonly Dictionary<AxisSet, (int[] Images, Matrix[] ByL)> actions;

    public Representation(PointGroup group, MolecularBasis basis)
    {
        this.group = group;
        var lookup = basis.Groups.ToLookup(functions => functions.Atom);
        byCentre = [.. Enumerable.Range(0, basis.Centres.Count).Select(atom => lookup[atom].ToArray())];
        var momenta = Enumerable.Range(0, basis.Groups.Max(functions => functions.Radial.L) + 1);
        actions = group.Operations.ToDictionary(
            operation => operation.Reversed,
            operation => (operation.Images, momenta.Select(l => OnHarmonics(operation.Matrix, l, basis.IsCartesian)).ToArray()));
    }

    /// <summary>D in P_m(M r) = Σ_k D[m, k] P_k(r), for the polynomials P of <see cref="Harmonics"/>.</summary>
    public static Matrix OnHarmonics(Matrix operation, int l, bool cartesian)
    {
        var polynomials = Harmonics.Of(l, cartesian);
        var turned = Array.ConvertAll(polynomials, polynomial => Collected(polynomial.SelectMany(term => Substituted(term, operation))));
        // Cartesian functions are single terms, and spherical ones are orthonormal.
        return Matrix.Of(turned.Length, turned.Length, (m, k) => cartesian && polynomials[k] is [var own]
            ? turned[m].Where(term => (term.Y, term.Z) == (own.Y, own.Z)).Sum(term => term.Coefficient) / own.Coefficient
            : Harmonics.Overlap(turned[m], polynomials[k]));
    }

    /// <summary>The image of each row.</summary>
    public Matrix Apply(AxisSet operation, Matrix rows)
    {
        var (images, byL) = actions[operation];
        var result = new Matrix(rows.Rows, rows.Columns);
        foreach (var (from, to) in byCentre.SelectMany((functions, atom) => functions.Zip(byCentre[images[atom]])))
        {
            var d = byL[from.Radial.L];
            for (int row = 0; row < rows.Rows; row++)
            {
                for (int m = 0; m < from.Size; m++)
                {
                    for (int k = 0; k < from.Size; k++)
                        result[row, to.Offset + k] += rows[row, from.Offset + m] * d[m, k];
                }
            }
        }
        return result;
    }

    /// <summary>For each irrep, the combinations of some orthonormal rows that belong to it, or come nearest: in all, a rotation.</summary>
    /// <param name="rows">Any with large coefficients come first.</param>
    /// <param name="duals">The rows times the overlap matrix.</param>
    public Matrix[] Separate(Matrix rows, Matrix duals)
    {
        // Σ 2^k g_k over the generators has another eigenvalue in each irrep.
        var generators = group.Table.Generators.Index();
        var images = generators.Aggregate(
            new Matrix(rows.Rows, rows.Columns), (sum, g) => Matrix.Sum(1, sum, 1 << g.Index, Apply(g.Item, rows)));
        int[] marks = [.. group.Irreps.Select(irrep => generators.Sum(g => irrep.Character(g.Item) << g.Index))];
        // Large coefficients magnify a slight asymmetry of the geometry, so each element is taken from the image of the later row.
        var elements = images * duals.Transposed();
        var eigen = SymmetricEigen.Of(Matrix.Of(rows.Rows, rows.Rows, (i, j) => elements[Math.Max(i, j), Math.Min(i, j)]));
        var members = Enumerable.Range(0, rows.Rows).ToLookup(i => marks.MinBy(mark => Math.Abs(mark - eigen.Values[i])));
        return [.. marks.Select(mark => members[mark].ToArray())
            .Select(own => Matrix.Of(own.Length, rows.Rows, (i, j) => eigen.Vectors[own[i], j]))];
    }

    private static Monomial[] Substituted(Monomial term, Matrix operation)
    {
        Monomial[] product = [new(term.Coefficient, 0, 0, 0)];
        foreach (int axis in Enumerable.Repeat(0, term.X).Concat(Enumerable.Repeat(1, term.Y)).Concat(Enumerable.Repeat(2, term.Z)))
        {
            product = Collected(product.SelectMany(t => (Monomial[])
            [
                new(t.Coefficient * operation[axis, 0], t.X + 1, t.Y, t.Z),
                new(t.Coefficient * operation[axis, 1], t.X, t.Y + 1, t.Z),
                new(t.Coefficient * operation[axis, 2], t.X, t.Y, t.Z + 1),
            ]));
        }
        return product;
    }

    private static Monomial[] Collected(IEnumerable<Monomial> terms) => [.. terms.Where(term => term.Coefficient != 0)
        .GroupBy(term => (term.Y, term.Z), (_, like) => like.First() with { Coefficient = like.Sum(term => term.Coefficient) })];
}
