using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>
/// Turns the skeletons S[D] that a petite list gives into the whole J or K. For any density that is the mean of
/// T S[Tᵀ D T] Tᵀ over the operations T. A symmetric density has only one image, and one of broken symmetry has
/// several.
/// </summary>
internal sealed class DensityImages
{
    private readonly BasisSymmetry symmetry;
    private readonly List<Image> images = [];

    /// <param name="symmetry">The operations.</param>
    /// <param name="densities">They are transformed together.</param>
    /// <param name="tolerance">Images that differ by no more than this are averaged, and taken as one.</param>
    public DensityImages(BasisSymmetry symmetry, Matrix[] densities, double tolerance)
    {
        this.symmetry = symmetry;
        for (int operation = 0; operation < symmetry.Order; operation++)
        {
            Matrix[] own = Array.ConvertAll(densities, density => symmetry.Image(operation, density));
            if (images.Find(image => AreWithin(tolerance, image.Densities, own)) is not { } same)
            {
                images.Add(new Image(own, [operation]));
                continue;
            }
            same.Operations.Add(operation);
            double share = 1.0 / same.Operations.Count;
            for (int d = 0; d < own.Length; d++)
                same.Densities[d] = Matrix.Sum(1 - share, same.Densities[d], share, own[d]);
        }
    }

    /// <summary>For each distinct image, its densities.</summary>
    public IEnumerable<Matrix[]> Distinct => images.Select(image => image.Densities);

    /// <summary>The whole matrices, from the skeletons of each distinct image in turn.</summary>
    public Matrix[] Whole(IEnumerable<Matrix[]> skeletons)
    {
        Matrix[] sums = Array.ConvertAll(images[0].Densities, d => new Matrix(d.Rows, d.Columns));
        foreach (var (image, own) in images.Zip(skeletons))
        {
            foreach (int operation in image.Operations)
            {
                foreach (var (skeleton, sum) in own.Zip(sums))
                    VectorMath.AddScaled(1.0 / symmetry.Order, symmetry.Preimage(operation, skeleton).Data, sum.Data);
            }
        }
        return sums;
    }

    private static bool AreWithin(double tolerance, Matrix[] first, Matrix[] second)
    {
        foreach (var (a, b) in first.Zip(second))
        {
            for (int i = 0; i < a.Data.Length; i++)
            {
                if (Math.Abs(a.Data[i] - b.Data[i]) > tolerance)
                    return false;
            }
        }
        return true;
    }

    private sealed record Image(Matrix[] Densities, List<int> Operations);
}
