using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Model;

/// <summary>
/// Builds with four-centre integrals. Where they are not stored, it builds only the change since the last.
/// </summary>
/// <param name="system">The molecule in its basis.</param>
/// <param name="integrals">Stored or direct.</param>
/// <param name="tolerance">The length of the gradient at which a solve ends.</param>
internal sealed class ExactFockBuilder(MolecularSystem system, CoulombExchange integrals, double tolerance)
    : IFockBuilder
{
    // Each increment adds its own error of screening, so now and then the whole is built again.
    private const int MostIncrements = 15;

    // A larger change of an element of the density is no cheaper to build than the whole.
    private const double LargestIncrement = 0.1;

    // The threshold of an increment, as a share of the tolerance. Its errors add up to some hundred thresholds in the
    // gradient.
    private const double IncrementShare = 1e-4;

    // An asymmetry of the density below this share of the tolerance is rounding, and is not worth a build of its own.
    private const double AsymmetryShare = 3e-3;

    // A response only steers a step or tells a sign. As a share of the largest element of its density.
    private const double ResponseThreshold = 1e-6, TripletThreshold = 1e-5;

    private Repulsion? last;
    private int increments;

    public string Description => integrals.StoresAll ? $"stored in {Spelling.Megabytes(integrals.StoredBytes)}"
        : integrals.StoredBytes == 0 ? "direct"
        : $"{Spelling.Megabytes(integrals.StoredBytes)} stored, and the rest direct";

    public Repulsion Evaluate(Density[] densities)
    {
        Matrix[] matrices = Array.ConvertAll(densities, density => density.Matrix);
        if (last is not null && last.IsAt(matrices))
            return last;
        bool mayAdd = !integrals.StoresAll && increments < MostIncrements && last?.Densities.Length == matrices.Length;
        var built = mayAdd && last is not null ? Increment(last, matrices) : null;
        increments = built is null ? 0 : increments + 1;
        double threshold = (integrals.StoresAll ? 0.1 : 1) * Quartets.Negligible;
        last = built ?? Repulsion.Of(matrices, Build(matrices, threshold));
        return last;
    }

    public Matrix[] Response(Density[] changes)
    {
        Matrix[] matrices = Array.ConvertAll(changes, change => change.Matrix);
        return Build(matrices, ResponseThreshold * Repulsion.Largest(matrices));
    }

    public Matrix[] AppliedResponse(Density[] changes, bool asTriplet, bool roughly)
    {
        Matrix[] operators = asTriplet ? [TripletResponse(changes[0])] : Response(changes);
        return [.. changes.Zip(operators, (change, g) => change.Left * g)];
    }

    private Matrix TripletResponse(Density change)
    {
        double threshold = system.Caution * TripletThreshold * Repulsion.Largest([change.Matrix]);
        return Repulsion.Combine(0, null, integrals.Build([], [change.Matrix], threshold).Exchange)[0];
    }

    // E(D + δ) = E(D) + tr δ G(D) + ½ tr δ G(δ), so what is left out of G(δ) reaches the energy only in second order.
    // Null if the change is too large.
    private Repulsion? Increment(Repulsion from, Matrix[] densities)
    {
        Matrix[] changes = Repulsion.Sum(densities, -1, from.Densities);
        if (!(Repulsion.Largest(changes) < LargestIncrement))
            return null;
        Matrix[] added = Build(changes, IncrementShare * Math.Clamp(tolerance, 1e-8, MoleculeOptions.DefaultTolerance));
        double gain = Repulsion.Trace(changes, from.Operators) + 0.5 * Repulsion.Trace(changes, added);
        return new Repulsion(densities, Repulsion.Sum(from.Operators, 1, added), from.Energy + gain);
    }

    private Matrix[] Build(Matrix[] densities, double threshold)
    {
        var total = Matrix.Sum(1, densities[0], 1, densities[^1]);
        double asymmetry = AsymmetryShare * tolerance;
        var (coulomb, exchange) = integrals.Build([total], densities, system.Caution * threshold, asymmetry);
        return Repulsion.Combine(1, coulomb[0], exchange);
    }
}
