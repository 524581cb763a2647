using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>B = ∂q/∂x of some coordinates at one geometry. A row holds only the atoms of its coordinate.</summary>
internal sealed class WilsonMatrix(ICoordinate[] coordinates, IReadOnlyList<Nucleus> nuclei)
{
    private readonly Position[][] rows = Array.ConvertAll(coordinates, each => each.Derivatives(nuclei));

    /// <summary>B x.</summary>
    public double[] Apply(double[] step)
    {
        double[] changes = new double[rows.Length];
        for (int q = 0; q < rows.Length; q++)
        {
            for (int i = 0; i < rows[q].Length; i++)
                changes[q] += rows[q][i].Dot(step.OfAtom(coordinates[q].Atoms[i]));
        }
        return changes;
    }

    /// <summary>Bᵀ W q, for a diagonal W.</summary>
    public double[] Combine(double[] weights, double[] values)
    {
        double[] sum = new double[3 * nuclei.Count];
        for (int q = 0; q < rows.Length; q++)
            AddRow(q, weights[q] * values[q], sum);
        return sum;
    }

    /// <summary>Bᵀ W B′, where B′ is of the same coordinates, at this or another geometry.</summary>
    public Matrix Product(double[] weights, WilsonMatrix other)
    {
        var product = new Matrix(3 * nuclei.Count, 3 * nuclei.Count);
        for (int q = 0; q < rows.Length; q++)
        {
            for (int i = 0; i < 3 * rows[q].Length; i++)
                other.AddRow(q, weights[q] * rows[q][i / 3][i % 3], product[3 * coordinates[q].Atoms[i / 3] + i % 3]);
        }
        return product;
    }

    public Matrix Dense()
    {
        var dense = new Matrix(rows.Length, 3 * nuclei.Count);
        for (int q = 0; q < rows.Length; q++)
            AddRow(q, 1, dense[q]);
        return dense;
    }

    private void AddRow(int q, double factor, Span<double> sum)
    {
        for (int i = 0; i < rows[q].Length; i++)
        {
            int offset = 3 * coordinates[q].Atoms[i];
            sum[offset] += factor * rows[q][i].X;
            sum[offset + 1] += factor * rows[q][i].Y;
            sum[offset + 2] += factor * rows[q][i].Z;
        }
    }
}
