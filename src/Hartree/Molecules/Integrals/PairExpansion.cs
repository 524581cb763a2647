using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>Where the two shells of some pairs lie.</summary>
/// <param name="Apart">The axes along which they may lie apart.</param>
/// <param name="OffPlane">The axes along which either may lie off the basis's main plane.</param>
internal readonly record struct Placement(Axes Apart, Axes OffPlane)
{
    public Placement Or(Placement other) => new(Apart | other.Apart, OffPlane | other.OffPlane);
}

/// <summary>
/// What two monomials add to one term of an expansion. X, Y and Z are the places of its E^ij_t in the tables of the
/// three axes.
/// </summary>
internal readonly record struct Summand(int Term, int RadialA, int RadialB, double Factor, int X, int Y, int Z);

/// <summary>
/// Expands the products of two shells' functions in Hermite Gaussians. One expansion serves all shells of the same two
/// shapes. The contraction and the spherical transformation are part of the coefficients.
/// </summary>
internal sealed class PairExpansion
{
    /// <summary>Two primitives are left out if their product has the factor exp(−decay) with more decay.</summary>
    public const double MaxDecay = 70;

    // No pair's bound is much above 10, so primitives with a bound below this never reach 1e-14 hartree.
    private const double NegligibleBound = 1e-15;

    private readonly List<Summand> summands = [];
    private readonly int maxA, maxB;
    private readonly Axes axesApart;
    private readonly (int T, int U, int V)[] hermites;
    private readonly PairBound bounds;

    public PairExpansion(Shell a, Shell b, Placement placement)
    {
        axesApart = placement.Apart;
        maxA = a.MaxL;
        maxB = b.MaxL;
        hermites = Hermite.UpTo(maxA + maxB);
        List<int> starts = [0];
        List<int> terms = [];
        var termOf = new int[hermites.Length];
        foreach (var first in a.Components)
        {
            foreach (var second in b.Components)
            {
                Array.Fill(termOf, -1);
                foreach (var x in first.Polynomial)
                {
                    foreach (var y in second.Polynomial)
                        AddSummands(first.Radial, second.Radial, x, y, termOf, terms);
                }
                starts.Add(terms.Count);
            }
        }
        Shape = new PairShape(a.Size, b.Size, maxA + maxB, [.. starts], [.. terms], Axes.All ^ placement.OffPlane);
        bounds = new PairBound(Shape);
    }

    public PairShape Shape { get; }

    /// <summary>The charge distributions of the two shells with these numbers.</summary>
    public ExpandedPair Pair(MolecularBasis basis, int first, int second)
    {
        var a = basis.Shells[first];
        var b = basis.Shells[second];
        var apart = b.Centre.Minus(a.Centre);
        double weight = first == second ? 0.5 : 1;
        List<PrimitivePair> primitives = [];
        for (int i = 0; i < a.Exponents.Length; i++)
        {
            for (int j = 0; j < b.Exponents.Length; j++)
            {
                double p = a.Exponents[i] + b.Exponents[j];
                double decay = a.Exponents[i] * b.Exponents[j] / p * apart.Dot(apart);
                if (decay > MaxDecay)
                    continue;
                var centre = a.Centre.Plus(apart.Times(b.Exponents[j] / p));
                double factor = weight * ShellPair.Prefactor / p * Math.Exp(-decay);
                double[] coefficients = Coefficients(a, i, b, j, centre, factor);
                double bound = bounds.Of(p, coefficients);
                // On one centre, the same two exponents in the other order give the same Gaussian.
                int twin = apart == default ? primitives.FindIndex(other => other.Exponent == p) : -1;
                if (twin >= 0)
                {
                    VectorMath.AddScaled(1, coefficients, primitives[twin].Coefficients);
                    primitives[twin] = primitives[twin] with { Bound = primitives[twin].Bound + bound };
                }
                else if (bound > NegligibleBound)
                {
                    primitives.Add(new PrimitivePair(p, centre, bound, coefficients));
                }
            }
        }
        primitives.Sort((x, y) => y.Bound.CompareTo(x.Bound));
        return new ExpandedPair(first, second, [.. primitives]);
    }

    // The coefficient of each term for primitive i of shell a and primitive j of shell b, times the factor.
    private double[] Coefficients(Shell a, int i, Shell b, int j, Position centre, double factor)
    {
        double p = a.Exponents[i] + b.Exponents[j];
        int size = Hermite.TableSize(maxA, maxB);
        Span<double> x = stackalloc double[size];
        Span<double> y = stackalloc double[size];
        Span<double> z = stackalloc double[size];
        Hermite.Expand(maxA, maxB, p, centre.X - a.Centre.X, centre.X - b.Centre.X, x);
        Hermite.Expand(maxA, maxB, p, centre.Y - a.Centre.Y, centre.Y - b.Centre.Y, y);
        Hermite.Expand(maxA, maxB, p, centre.Z - a.Centre.Z, centre.Z - b.Centre.Z, z);
        var coefficients = new double[Shape.Terms.Length];
        foreach (var s in summands)
        {
            double scale = factor * s.Factor * a.Coefficients[s.RadialA][i] * b.Coefficients[s.RadialB][j];
            coefficients[s.Term] += scale * x[s.X] * y[s.Y] * z[s.Z];
        }
        return coefficients;
    }

    // termOf holds, for each Hermite Gaussian, its term in the present product, or −1 if it has none yet.
    private void AddSummands(int radialA, int radialB, Monomial a, Monomial b, int[] termOf, List<int> terms)
    {
        foreach (var (hermite, (t, u, v)) in hermites.Index())
        {
            if (!Occurs(t, a.X + b.X, Axes.X) || !Occurs(u, a.Y + b.Y, Axes.Y))
                continue;
            if (!Occurs(v, a.Z + b.Z, Axes.Z))
                continue;
            if (termOf[hermite] < 0)
            {
                termOf[hermite] = terms.Count;
                terms.Add(hermite);
            }
            int x = Hermite.Place(maxA, maxB, a.X, b.X, t);
            int y = Hermite.Place(maxA, maxB, a.Y, b.Y, u);
            int z = Hermite.Place(maxA, maxB, a.Z, b.Z, v);
            summands.Add(new Summand(termOf[hermite], radialA, radialB, a.Coefficient * b.Coefficient, x, y, z));
        }
    }

    // Along an axis on which the centres coincide, a power has only Hermite Gaussians of its own parity.
    private bool Occurs(int hermite, int power, Axes axis) =>
        hermite <= power && ((axesApart & axis) != 0 || (power - hermite) % 2 == 0);
}
