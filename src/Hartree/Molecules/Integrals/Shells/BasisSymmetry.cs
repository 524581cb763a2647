using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>A rotation or reflection that takes every centre of a basis to one with the same functions.</summary>
/// <param name="Matrix">The orthogonal 3 × 3 matrix M, about the mean of the centres.</param>
/// <param name="Images">For each centre, the one to which it goes.</param>
/// <param name="Miss">The most by which a centre misses its image, in bohr.</param>
internal sealed record PointOperation(Matrix Matrix, int[] Images, double Miss);

/// <summary>
/// What the operations of a point group do to shells and to matrices over a basis. An operation g takes function m to
/// Σ_k T_mk φ_k. It is immutable.
/// </summary>
internal sealed class BasisSymmetry
{
    // The repulsion is made exactly symmetric while the attraction of the nuclei is not, and the difference is
    // magnified in the coefficients of overlapping functions.
    private const double NoisePerMiss = 2000;

    private readonly IReadOnlyList<PointOperation> operations;
    private readonly int[][] shellImages;
    private readonly Element[][] elements;

    /// <param name="basis">The functions.</param>
    /// <param name="operations">
    /// One for each way in which the group permutes the centres, the identity first; or none, for no symmetry.
    /// </param>
    public BasisSymmetry(MolecularBasis basis, IReadOnlyList<PointOperation> operations)
    {
        this.operations = operations;
        var shellsOf = Enumerable.Range(0, basis.Shells.Count).ToLookup(shell => basis.Shells[shell].Atom);
        var atoms = Enumerable.Range(0, basis.Centres.Count);
        shellImages = [.. operations.Select(g => atoms.SelectMany(atom => shellsOf[g.Images[atom]]).ToArray())];
        elements = [.. operations.Select(g => ElementsOf(basis, g))];
        Noise = NoisePerMiss * operations.Select(g => g.Miss).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// The asymmetry of a density's elements that can come from the rounding of the coordinates alone.
    /// </summary>
    public double Noise { get; }

    /// <summary>The number of operations, the identity among them.</summary>
    public int Order => Math.Max(1, elements.Length);

    /// <summary>
    /// The distinct images of a pair of shells, the pair itself first. Shells of one shape are put with the later
    /// first.
    /// </summary>
    public List<(int A, int B)> Orbit(int a, int b, bool haveOneShape)
    {
        List<(int A, int B)> orbit = [(a, b)];
        foreach (int[] images in shellImages)
        {
            var image = haveOneShape && images[b] > images[a] ? (images[b], images[a]) : (images[a], images[b]);
            if (!orbit.Contains(image))
                orbit.Add(image);
        }
        return orbit;
    }

    /// <summary>Tᵀ D T, the density that an operation makes of a symmetric one.</summary>
    public Matrix Image(int operation, Matrix density) =>
        operation == 0 ? density : OnRows(operation, OnRows(operation, density, true).Transposed(), true);

    /// <summary>T G Tᵀ: from the operator of a density's <see cref="Image"/> back to that of the density.</summary>
    public Matrix Preimage(int operation, Matrix matrix) =>
        operation == 0 ? matrix : OnRows(operation, OnRows(operation, matrix, false).Transposed(), false);

    /// <summary>From the skeleton of a gradient to the whole: the mean of Mᵀ g at each centre's images.</summary>
    public Position[] Symmetrised(Position[] skeleton)
    {
        var whole = new Position[skeleton.Length];
        foreach (var (matrix, images, _) in operations)
        {
            Position Column(int j) => new(matrix[0, j], matrix[1, j], matrix[2, j]);
            foreach (var (centre, image) in images.Index())
            {
                var own = skeleton[image].Times(1.0 / Order);
                whole[centre] = whole[centre].Plus(new(Column(0).Dot(own), Column(1).Dot(own), Column(2).Dot(own)));
            }
        }
        return whole;
    }

    // The polynomial P about a centre becomes P(Mᵀ r) about that centre's image.
    private static Element[] ElementsOf(MolecularBasis basis, PointOperation operation)
    {
        var rotationOf = basis.Rotations(operation.Matrix.Transposed());
        var groupsOf = basis.Groups.ToLookup(group => group.Atom);
        List<Element> found = [];
        foreach (var groups in groupsOf)
        {
            foreach (var (from, to) in groups.Zip(groupsOf[operation.Images[groups.Key]]))
            {
                foreach (var (place, value) in rotationOf(from).Data.Index())
                {
                    if (value != 0)
                        found.Add(new(from.Offset + place / from.Size, to.Offset + place % from.Size, value));
                }
            }
        }
        return [.. found];
    }

    // T M, or Tᵀ M.
    private Matrix OnRows(int operation, Matrix matrix, bool transposed)
    {
        var result = new Matrix(matrix.Rows, matrix.Columns);
        foreach (var (row, column, value) in elements[operation])
            VectorMath.AddScaled(value, matrix[transposed ? row : column], result[transposed ? column : row]);
        return result;
    }

    private readonly record struct Element(int Row, int Column, double Value);
}
