using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>An orthonormal basis for the levels of one J. A level is a mixture of its states.</summary>
/// <param name="scheme">The configuration.</param>
/// <param name="twoJ">2J.</param>
/// <param name="components">The LS states that have this J.</param>
/// <param name="sector">The determinants of spinors with M = J.</param>
/// <param name="expansion">A row for each determinant, and a column for each state.</param>
/// <param name="span">For fixed j, a row for each state over the components; null if the states are those.</param>
internal sealed class LevelBlock(
    LevelScheme scheme, int twoJ, LsComponent[] components, Sector sector, Matrix expansion, Matrix? span)
{
    public LevelScheme Scheme => scheme;

    public int TwoJ => twoJ;

    public int Size => expansion.Columns;

    public IReadOnlyList<LsComponent> Components => components;

    /// <summary>The matrix of an operator on the open subshells.</summary>
    /// <param name="spinorEnergies">Its one-electron part, which is diagonal.</param>
    /// <param name="elements">Its two-electron part, from <see cref="PairScattering.Elements"/>.</param>
    public Matrix MatrixOf(double[] spinorEnergies, double[] elements)
    {
        // The lower triangle over the determinants, with half the diagonal, gives half of the symmetric result.
        var applied = new Matrix(sector.Size, Size);
        foreach (var (i, determinant) in sector.Determinants.Index())
        {
            double energy = scheme.Space.Filled(determinant).Sum(p => spinorEnergies[p]);
            VectorMath.AddScaled(0.5 * energy, expansion[i], applied[i]);
        }
        ForLowerTriangle((i, j, element, factor) =>
            VectorMath.AddScaled(factor * elements[element], expansion[j], applied[i]));
        var matrix = expansion.TransposedTimes(applied);
        matrix.AddTranspose();
        return matrix;
    }

    /// <summary>The share of each of the <see cref="Components"/> in a mixture.</summary>
    public double[] Shares(ReadOnlySpan<double> mixture)
    {
        double[] amplitudes = span is null ? mixture.ToArray() : new double[components.Length];
        for (int state = 0; span is not null && state < Size; state++)
            VectorMath.AddScaled(mixture[state], span[state], amplitudes);
        return Array.ConvertAll(amplitudes, amplitude => amplitude * amplitude);
    }

    /// <summary>The mean number of electrons of a mixture in each open nlj that it may occupy.</summary>
    public Dictionary<Subshell, double> Occupations(double[] mixture)
    {
        Dictionary<Subshell, double> occupations = [];
        foreach (var (i, amplitude) in Amplitudes(mixture).Index())
        {
            foreach (int p in scheme.Space.Filled(sector.Determinants[i]))
            {
                var orbital = scheme.Space.Spinors[p].Orbital;
                occupations[orbital] = occupations.GetValueOrDefault(orbital) + amplitude * amplitude;
            }
        }
        return occupations;
    }

    /// <summary>The coefficient of each multipole in the interaction of a mixture's open subshells.</summary>
    public IEnumerable<(Multipole Multipole, double Coefficient)> Interaction(double[] mixture)
    {
        double[] amplitudes = Amplitudes(mixture);
        var density = new double[scheme.Scattering.Count];
        ForLowerTriangle((i, j, element, factor) => density[element] += 2 * factor * amplitudes[i] * amplitudes[j]);
        return scheme.Scattering.Coefficients(density);
    }

    private double[] Amplitudes(double[] mixture) =>
        [.. Enumerable.Range(0, sector.Size).Select(i => VectorMath.Dot(expansion[i], mixture))];

    // Visits each two determinants i ≥ j with an element that joins them, and its sign; on the diagonal, half of it.
    private void ForLowerTriangle(Action<int, int, int, double> visit)
    {
        List<(Determinant, int, int)> scattered = [];
        foreach (var (i, determinant) in sector.Determinants.Index())
        {
            scheme.Scattering.Scatter(determinant, scattered);
            foreach (var (result, element, sign) in scattered)
            {
                if (sector.TryFind(result, out int j) && j <= i)
                    visit(i, j, element, j == i ? 0.5 * sign : sign);
            }
        }
    }
}
