using Hartree.Numerics;

namespace Hartree.Atoms.Radial;

/// <summary>
/// For each l, an orthonormal set of functions χ in which P(r) = r R(r) is expanded, with the grid on which they are
/// integrated. A basis is immutable, and may be shared between threads.
/// </summary>
internal abstract class RadialBasis(RadialGrid grid)
{
    public RadialGrid Grid { get; } = grid;

    /// <summary>A phrase for reports.</summary>
    public abstract string Description { get; }

    public abstract int Size(int l);

    /// <summary>P = Σ c_j χ_j and P′ on the grid.</summary>
    public abstract void Tabulate(int l, ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope);

    /// <summary>result_j = Σ_points (f χ_j + g χ_j′), where f and g already hold the quadrature weights.</summary>
    public abstract void Project(int l, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result);

    public abstract RadialFunction Function(int l, ReadOnlySpan<double> coefficients);

    /// <summary>The least-squares expansion of a function from any other basis, taken at scale × r.</summary>
    public void Expand(int l, RadialFunction function, Span<double> coefficients, double scale = 1)
    {
        var weighted = new double[Grid.Length];
        for (int i = 0; i < Grid.Points; i++)
            weighted[i] = Grid.Weights[i] * function.At(scale * Grid.R[i]);
        for (int i = Grid.Points; i < Grid.Length; i++)
            weighted[i] = Grid.Weights[i] * function.SmallAt(scale * Grid.R[i]);
        Project(l, weighted, new double[Grid.Length], coefficients);
    }
}

/// <summary>A basis for orbitals of one component, which are those of Schrödinger's equation.</summary>
internal abstract class ScalarBasis(RadialGrid grid) : RadialBasis(grid)
{
    /// <summary>The matrix of −½ d²/dr² + V, where V includes the centrifugal term.</summary>
    public abstract void LocalOperator(int l, ReadOnlySpan<double> potential, Matrix result);
}
