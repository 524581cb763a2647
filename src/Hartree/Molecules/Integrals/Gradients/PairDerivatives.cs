using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>
/// Expands the derivatives of the products of two shells' functions, by the components of their centres A and B, in
/// Hermite Gaussians. Along an axis, ∂/∂A turns x^i into 2α x^(i+1) − i x^(i−1). One expansion serves all shells of the
/// same two shapes. It is immutable.
/// </summary>
internal sealed class PairDerivatives
{
    private const int Count = DerivativeKernel.Derivatives;

    private readonly List<Summand> summands = [];
    private readonly int maxA, maxB;
    private readonly PairBound bounds;

    public PairDerivatives(Shell a, Shell b)
    {
        maxA = a.MaxL + 1;
        maxB = b.MaxL + 1;
        int order = a.MaxL + b.MaxL + 1;
        var hermites = Hermite.UpTo(order);
        List<int> starts = [0];
        List<int> terms = [];
        foreach (var first in a.Components)
        {
            foreach (var second in b.Components)
            {
                var termOf = new int?[hermites.Length];
                foreach (var x in first.Polynomial)
                {
                    foreach (var y in second.Polynomial)
                        AddSummands((first.Radial, x), (second.Radial, y), hermites, termOf, terms);
                }
                starts.Add(terms.Count);
            }
        }
        Shape = new PairShape(a.Size, b.Size, order, [.. starts], [.. terms]);
        bounds = new PairBound(Shape);
    }

    /// <summary>Each product has the Hermite Gaussians that occur in any of its derivatives.</summary>
    public PairShape Shape { get; }

    /// <summary>
    /// The primitives by falling bound. The coefficients are laid out [term][A or B][axis], and carry the weight and
    /// the (−1)^(t+u+v) of a bra.
    /// </summary>
    public PrimitivePair[] Expand(Shell a, Shell b, double weight)
    {
        var apart = b.Centre.Minus(a.Centre);
        List<PrimitivePair> primitives = [];
        var largest = new double[Shape.Terms.Length];
        foreach (var (i, alpha) in a.Exponents.Index())
        {
            foreach (var (j, beta) in b.Exponents.Index())
            {
                double p = alpha + beta;
                double decay = alpha * beta / p * apart.Dot(apart);
                if (decay > PairExpansion.MaxDecay)
                    continue;
                var centre = a.Centre.Plus(apart.Times(beta / p));
                double factor = weight * ShellPair.Prefactor / p * Math.Exp(-decay);
                double[] coefficients = Coefficients((a, i), (b, j), centre, factor);
                for (int term = 0; term < largest.Length; term++)
                    largest[term] = VectorMath.Norm(coefficients.AsSpan(Count * term, Count));
                primitives.Add(new PrimitivePair(p, centre, bounds.Of(p, largest), coefficients));
            }
        }
        primitives.Sort((x, y) => y.Bound.CompareTo(x.Bound));
        return [.. primitives];
    }

    private double[] Coefficients((Shell Shell, int K) a, (Shell Shell, int K) b, Position centre, double factor)
    {
        double alpha = a.Shell.Exponents[a.K];
        double beta = b.Shell.Exponents[b.K];
        int size = Hermite.TableSize(maxA, maxB);
        Span<Factors> axes = stackalloc Factors[3 * size];
        Span<double> table = stackalloc double[size];
        for (int axis = 0; axis < 3; axis++)
        {
            double fromA = centre[axis] - a.Shell.Centre[axis];
            double fromB = centre[axis] - b.Shell.Centre[axis];
            Hermite.Expand(maxA, maxB, alpha + beta, fromA, fromB, table);
            Differentiate(table, alpha, beta, axes[(axis * size)..]);
        }
        var coefficients = new double[Count * Shape.Terms.Length];
        foreach (var s in summands)
        {
            double contraction = a.Shell.Coefficients[s.RadialA][a.K] * b.Shell.Coefficients[s.RadialB][b.K];
            double scale = factor * s.Factor * contraction;
            var x = axes[s.X];
            var y = axes[size + s.Y];
            var z = axes[2 * size + s.Z];
            var own = coefficients.AsSpan(Count * s.Term, Count);
            own[0] += scale * x.ByA * y.Plain * z.Plain;
            own[1] += scale * x.Plain * y.ByA * z.Plain;
            own[2] += scale * x.Plain * y.Plain * z.ByA;
            own[3] += scale * x.ByB * y.Plain * z.Plain;
            own[4] += scale * x.Plain * y.ByB * z.Plain;
            own[5] += scale * x.Plain * y.Plain * z.ByB;
        }
        return coefficients;
    }

    private void Differentiate(ReadOnlySpan<double> table, double alpha, double beta, Span<Factors> factors)
    {
        int stepJ = Hermite.Place(maxA, maxB, 0, 1, 0);
        int stepI = Hermite.Place(maxA, maxB, 1, 0, 0);
        for (int i = 0; i < maxA; i++)
        {
            for (int j = 0; j < maxB; j++)
            {
                for (int t = 0; t <= i + j + 1; t++)
                {
                    int at = Hermite.Place(maxA, maxB, i, j, t);
                    double byA = 2 * alpha * table[at + stepI] - (i > 0 ? i * table[at - stepI] : 0);
                    double byB = 2 * beta * table[at + stepJ] - (j > 0 ? j * table[at - stepJ] : 0);
                    factors[at] = new Factors(table[at], byA, byB);
                }
            }
        }
    }

    // A derivative raises the power along one axis by one.
    private void AddSummands(
        (int Radial, Monomial Term) first, (int Radial, Monomial Term) second, (int T, int U, int V)[] hermites,
        int?[] termOf, List<int> terms)
    {
        var a = first.Term;
        var b = second.Term;
        foreach (var (hermite, (t, u, v)) in hermites.Index())
        {
            if (Math.Max(0, t - a.X - b.X) + Math.Max(0, u - a.Y - b.Y) + Math.Max(0, v - a.Z - b.Z) > 1)
                continue;
            int term = termOf[hermite] ??= terms.Count;
            if (term == terms.Count)
                terms.Add(hermite);
            int x = Hermite.Place(maxA, maxB, a.X, b.X, t);
            int y = Hermite.Place(maxA, maxB, a.Y, b.Y, u);
            int z = Hermite.Place(maxA, maxB, a.Z, b.Z, v);
            double factor = ((t + u + v) % 2 == 0 ? 1 : -1) * a.Coefficient * b.Coefficient;
            summands.Add(new Summand(term, first.Radial, second.Radial, factor, x, y, z));
        }
    }

    // Along one axis: E^ij_t, and what the derivatives by A and by B make of it.
    private readonly record struct Factors(double Plain, double ByA, double ByB);
}
