using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Atoms.Radial.Spinors;

/// <summary>
/// B-splines for P, and those of the next higher order on the same breakpoints for Q. With equal orders Dirac's
/// operator has a spurious level (Froese Fischer and Zatsarinny, Comput. Phys. Commun. 180, 879). Both vanish at the
/// nucleus, and P at the wall. Every κ has the same basis. A vector holds the part of P and then that of Q.
/// </summary>
internal sealed class SpinorBasis : RadialBasis
{
    private readonly double[] noSlopes;

    /// <param name="splines">Those of P.</param>
    public SpinorBasis(BSplines splines)
        : base(new RadialGrid(splines.Breakpoints, components: 2))
    {
        Large = new SplineBasis(splines, leading: _ => 1);
        Small = new SplineBasis(new BSplines(splines.Breakpoints, splines.Order + 1), leading: _ => 1, trailing: 0);
        noSlopes = new double[Grid.Points];
    }

    public SplineBasis Large { get; }

    public SplineBasis Small { get; }

    /// <summary>The integrals that every <see cref="DiracOperator"/> shares. A race only makes them twice.</summary>
    public SpinorBands Bands => field ??= new SpinorBands(Large, Small);

    public override string Description => Invariant($"{Large.Splines.Count} + {Small.Splines.Count} B-splines ")
        + Invariant($"of orders {Large.Splines.Order} and {Small.Splines.Order} in a box of {Grid.Box:0.0##} bohr");

    private int Split => Large.Size(0);

    public override int Size(int l) => Split + Small.Size(0);

    public override void Tabulate(int l, ReadOnlySpan<double> coefficients, Span<double> value, Span<double> slope)
    {
        Large.Tabulate(0, coefficients[..Split], value[..Grid.Points], slope[..Grid.Points]);
        Small.Tabulate(0, coefficients[Split..], value[Grid.Points..], slope[Grid.Points..]);
    }

    public override void Project(int l, ReadOnlySpan<double> f, ReadOnlySpan<double> g, Span<double> result)
    {
        Large.Project(0, f[..Grid.Points], g[..Grid.Points], result[..Split]);
        Small.Project(0, f[Grid.Points..], g[Grid.Points..], result[Split..]);
    }

    /// <summary>result_j = Σ_points f χ_j, where f already holds the quadrature weights.</summary>
    public void Project(ReadOnlySpan<double> f, Span<double> result)
    {
        Large.Project(0, f[..Grid.Points], noSlopes, result[..Split]);
        Small.Project(0, f[Grid.Points..], noSlopes, result[Split..]);
    }

    public override RadialFunction Function(int l, ReadOnlySpan<double> coefficients) =>
        new SpinorFunction(Large.Function(0, coefficients[..Split]), Small.Function(0, coefficients[Split..]));
}
