using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Molecules.Integrals.Potentials;

/// <summary>The local part of one atom's core potential.</summary>
internal sealed record LocalSource(int Atom, Position Centre, PotentialTerm[] Terms);

/// <summary>
/// The local parts of core potentials, in closed form. A Gaussian of exponent p at a distance R from a term has
/// g(R²) = 2π Γ(a) (p + ζ)^(−a) exp(−μR²) ₁F₁(3/2 − a; 3/2; −x), with a = (power + 1)/2, μ = pζ/(p + ζ) and
/// x = p²R²/(p + ζ). The Hermite Gaussians follow from the derivatives of g, as in McMurchie and Davidson's method.
/// </summary>
internal static class LocalPotential
{
    // Beyond this exponent a product of primitives does not reach a term.
    private const double MaxDecay = 45;

    public static Matrix Matrix(MolecularBasis basis, WorkerPool pool)
    {
        var matrix = new Matrix(basis.Size, basis.Size);
        var sources = Sources(basis);
        var shapes = basis.Shells.Index().GroupBy(shell => shell.Item.Shape, shell => shell.Index).ToArray();
        pool.For(sources.Length == 0 ? 0 : shapes.Length * shapes.Length, index =>
        {
            var (first, second) = Math.DivRem(index, shapes.Length);
            if (second <= first)
                AddPairs(basis, [.. shapes[first]], [.. shapes[second]], sources, matrix);
        });
        matrix.AddTranspose();
        return matrix;
    }

    /// <summary>The centres that have a local part, with its terms.</summary>
    public static LocalSource[] Sources(MolecularBasis basis)
    {
        var all = basis.Potentials.Select((own, i) => new LocalSource(i, basis.Centres[i].Centre, own?.Local ?? []));
        return [.. all.Where(source => source.Terms.Length > 0)];
    }

    /// <summary>
    /// Adds ∫ Λ_tuv U for all t + u + v up to an order, for a Gaussian that lies apart from the centre of the terms.
    /// Returns false if they are negligible.
    /// </summary>
    public static bool AddHermiteIntegrals(
        double p, Position apart, PotentialTerm[] terms, int order, Span<double> integrals)
    {
        Span<double> seeds = stackalloc double[order + 1];
        bool reaches = false;
        foreach (var term in terms)
            reaches |= AddSeeds(p, apart.Dot(apart), term, seeds);
        if (reaches)
            Hermite.AddDerivatives(apart, seeds, integrals);
        return reaches;
    }

    // Each pair goes into one of its two blocks, and a shell with itself is halved.
    private static void AddPairs(
        MolecularBasis basis, int[] firsts, int[] seconds, LocalSource[] sources,
        Matrix matrix)
    {
        PairExpansion? expansion = null;
        foreach (int a in firsts)
        {
            foreach (int b in seconds.Where(b => firsts[0] != seconds[0] || b <= a))
            {
                if (!MayReach(basis.Shells[a], basis.Shells[b], sources))
                    continue;
                expansion ??= new PairExpansion(basis.Shells[a], basis.Shells[b], new Placement(Axes.All, Axes.All));
                var shape = expansion.Shape;
                var block = matrix.View.Slice(basis.Shells[a].Offset, basis.Shells[b].Offset, shape.SizeA, shape.SizeB);
                foreach (var primitive in expansion.Pair(basis, a, b).Primitives)
                    AddPrimitive(shape, primitive, sources, block);
            }
        }
    }

    // The product of the three most diffuse Gaussians is the largest.
    private static bool MayReach(Shell a, Shell b, LocalSource[] sources)
    {
        static double Square(Position from, Position to) => from.Minus(to).Dot(from.Minus(to));

        double alpha = a.Exponents.Min();
        double beta = b.Exponents.Min();
        foreach (var (_, centre, terms) in sources)
        {
            double zeta = terms.Min(term => term.Exponent);
            double toCentre = alpha * Square(a.Centre, centre) + beta * Square(b.Centre, centre);
            if (alpha * beta * Square(a.Centre, b.Centre) + zeta * toCentre < MaxDecay * (alpha + beta + zeta))
                return true;
        }
        return false;
    }

    private static void AddPrimitive(
        PairShape shape, PrimitivePair primitive, LocalSource[] sources, MatrixView block)
    {
        Span<double> integrals = stackalloc double[Hermite.Count(shape.Order)];
        bool reaches = false;
        foreach (var (_, centre, terms) in sources)
        {
            var apart = primitive.Centre.Minus(centre);
            reaches |= AddHermiteIntegrals(primitive.Exponent, apart, terms, shape.Order, integrals);
        }
        // The coefficients carry a factor that belongs to Coulomb integrals.
        double factor = primitive.Exponent / ShellPair.Prefactor;
        for (int product = 0; product < shape.Size && reaches; product++)
        {
            double sum = 0;
            for (int term = shape.Starts[product]; term < shape.Starts[product + 1]; term++)
                sum += primitive.Coefficients[term] * integrals[shape.Terms[term]];
            block[product / shape.SizeB, product % shape.SizeB] += factor * sum;
        }
    }

    // Adds (2 d/dR²)^n g for each n, by Leibniz's rule.
    private static bool AddSeeds(double p, double square, PotentialTerm term, Span<double> seeds)
    {
        double total = p + term.Exponent;
        double mu = p * term.Exponent / total;
        if (mu * square > MaxDecay)
            return false;
        double a = 0.5 * (term.Power + 1);
        double slope = p * p / total;
        double factor = term.Coefficient * 2 * Math.PI * SpecialFunctions.Gamma(a) * Math.Pow(total, -a);
        factor *= Math.Exp(-mu * square);
        Span<double> own = stackalloc double[seeds.Length];
        for (int n = 0; n < own.Length && factor != 0; n++)
        {
            // A plain Gaussian has a = 3/2, where the function is 1.
            own[n] = term.Power == 2 ? factor : factor * SpecialFunctions.ScaledKummer(a, 1.5 + n, slope * square);
            factor *= -2 * slope * (1.5 - a + n) / (1.5 + n);
        }
        // Each round applies (2 d/dR² − 2μ) once more to the derivatives of Kummer's function.
        for (int n = 0; n < own.Length; n++)
        {
            seeds[n] += own[0];
            for (int k = 0; k + n + 1 < own.Length; k++)
                own[k] = own[k + 1] - 2 * mu * own[k];
        }
        return true;
    }
}
