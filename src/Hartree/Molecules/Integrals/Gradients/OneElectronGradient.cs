using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Potentials;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Gradients;

/// <summary>The gradient of tr D h − tr W S, at a fixed density D and energy-weighted density W.</summary>
internal static class OneElectronGradient
{
    public static Position[] Of(
        MolecularSystem system, Quartets quartets, Matrix density, Matrix weighted, WorkerPool pool,
        CancellationToken cancellation)
    {
        var basis = system.Basis;
        var pairs = BraGradient.PairsOf(quartets, withSymmetry: false);
        var gradient = OfAttraction(system.Molecule, pairs, density, pool, cancellation);
        foreach (var (a, b, weight) in pairs.Where(pair => pair.A.Atom != pair.B.Atom))
        {
            var byA = OfKineticAndOverlap(a, b, density, weighted).Times(weight);
            gradient[a.Atom] = gradient[a.Atom].Plus(byA);
            gradient[b.Atom] = gradient[b.Atom].Minus(byA);
        }
        var sources = LocalPotential.Sources(basis);
        if (sources.Length > 0)
        {
            var local = new BraGradient(pairs, [], pool);
            var own = local.Sum(gradient.Length, () => bra => AddLocal(bra, sources, density), pool, cancellation);
            gradient = BraGradient.Plus(gradient, own);
        }
        foreach (var (centre, potential) in basis.Potentials.Index())
        {
            if (potential is null)
                continue;
            var semilocal = new SemilocalPotential(basis, basis.Centres[centre].Centre, potential);
            semilocal.AddGradient(density, centre, gradient);
        }
        return gradient;
    }

    // The nuclei are taken as normalised s functions, whose charge is (2π/α)^(3/4).
    private static Position[] OfAttraction(
        Molecule molecule, WeightedPair[] pairs, Matrix density, WorkerPool pool, CancellationToken cancellation)
    {
        IReadOnlyList<ContractedGaussian> point = [new(0, [OneElectron.PointExponent], [1])];
        var nuclei = new MolecularBasis([.. molecule.Nuclei.Select(n => (n.Position, point))], cartesian: false);
        var gradient = new ThreeCentreGradient(pairs, nuclei, pool);
        double unit = Math.Pow(OneElectron.PointExponent / (2 * Math.PI), 0.75);
        double[] charges = Array.ConvertAll(gradient.Columns(gradient.Batches), n => -unit * molecule.Nuclei[n].Charge);
        void Density(Shell a, Shell b, Matrix gamma)
        {
            for (int ab = 0; ab < gamma.Rows; ab++)
                VectorMath.AddScaled(density[a.Offset + ab / b.Size, b.Offset + ab % b.Size], charges, gamma[ab]);
        }
        return gradient.Of(gradient.Batches, Density, pool, cancellation);
    }

    private static void AddLocal(DifferentiatedBra bra, LocalSource[] sources, Matrix density)
    {
        var shape = bra.Shape;
        Span<double> integrals = stackalloc double[Hermite.Count(shape.Order)];
        Span<double> sums = stackalloc double[DerivativeKernel.Derivatives];
        foreach (var (centre, place, terms) in sources)
        {
            sums.Clear();
            foreach (var (p, middle, _, coefficients) in bra.Primitives)
            {
                // The reversed vector undoes the sign that the coefficients carry.
                integrals.Clear();
                if (!LocalPotential.AddHermiteIntegrals(p, place.Minus(middle), terms, shape.Order, integrals))
                    continue;
                for (int ab = 0; ab < shape.Size; ab++)
                {
                    double element = density[bra.A.Offset + ab / shape.SizeB, bra.B.Offset + ab % shape.SizeB];
                    for (int term = shape.Starts[ab]; term < shape.Starts[ab + 1]; term++)
                    {
                        double factor = p / ShellPair.Prefactor * element * integrals[shape.Terms[term]];
                        VectorMath.AddScaled(factor, coefficients.AsSpan(term * sums.Length, sums.Length), sums);
                    }
                }
            }
            var byA = new Position(sums[0], sums[1], sums[2]);
            var byB = new Position(sums[3], sums[4], sums[5]);
            bra.Add(bra.A.Atom, byA);
            bra.Add(bra.B.Atom, byB);
            bra.Add(centre, byA.Plus(byB).Times(-1));
        }
    }

    // The derivative by the centre of a. That by the centre of b is the opposite.
    private static Position OfKineticAndOverlap(Shell a, Shell b, Matrix density, Matrix weighted)
    {
        var derivative = a.Differentiated();
        var (overlap, kinetic) = OneElectron.Blocks(derivative, b);
        Span<double> sums = stackalloc double[3];
        for (int row = 0; row < derivative.Size; row++)
        {
            int function = a.Offset + row % a.Size;
            int axis = row / a.Size % 3;
            sums[axis] += VectorMath.Dot(kinetic[row], density[function][b.Offset..]);
            sums[axis] -= VectorMath.Dot(overlap[row], weighted[function][b.Offset..]);
        }
        return new Position(sums[0], sums[1], sums[2]);
    }
}
