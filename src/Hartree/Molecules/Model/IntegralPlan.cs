using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Molecules.Model;

/// <summary>Chooses how a molecule gets its two-electron integrals, and makes the builder for that.</summary>
internal sealed class IntegralPlan
{
    // A pair of shells with a smaller bound is left out of a fit. A fit that only steers may leave out more.
    private const double FittedThreshold = 1e-11, SteeringThreshold = 1e-7;

    // Integrals are stored only if that cuts the time to this share.
    private const double StoredShare = 0.8;

    private readonly Molecule molecule;
    private readonly MoleculeOptions options;
    private readonly WorkerPool pool;
    private readonly long memory;

    /// <exception cref="InputException">
    /// The job does not fit the memory, or the auxiliary basis lacks an element.
    /// </exception>
    public IntegralPlan(Molecule molecule, MolecularBasis basis, MoleculeOptions options, WorkerPool pool)
    {
        this.molecule = molecule;
        this.options = options;
        this.pool = pool;
        memory = MemoryPlan.ForIntegrals(basis, options.MethodFor(molecule), pool.Size, options.IntegralMemory);
        Auxiliary = new(() => AuxiliaryBasis.For(molecule, basis, options.AuxiliaryBasis));
        if (options.AuxiliaryBasis is not null)
            _ = Auxiliary.Value;
        bool isFitted = options.Integrals == IntegralRoute.Fitted;
        Quartets = new Quartets(basis, pool, isFitted ? [] : PointOperations.ForIntegrals(basis, options.Tolerance));
    }

    public Quartets Quartets { get; }

    public Lazy<AuxiliaryBasis> Auxiliary { get; }

    public IFockBuilder NewBuilder(MolecularSystem system, CancellationToken cancellation)
    {
        ExactFockBuilder Exact(long bytes) =>
            new(system, new CoulombExchange(Quartets, pool, bytes, cancellation), options.Tolerance);

        FittedFockBuilder Fitted(double threshold)
        {
            var functions = Auxiliary.Value.Functions;
            long bytes = MemoryPlan.ForFittedIntegrals(system.Basis, functions, molecule, pool.Size, memory);
            var tensor = new FittedTensor(Quartets, functions, system.Caution * threshold, bytes, pool, cancellation);
            return new(tensor, Math.Max(0, bytes - tensor.StoredBytes), system.LeastOverlap, pool, cancellation);
        }

        return (options.Integrals == IntegralRoute.Auto ? Cheapest(system) : options.Integrals) switch
        {
            IntegralRoute.Fitted => Fitted(FittedThreshold),
            IntegralRoute.Anchored => new AnchoredFockBuilder(Exact(0), Fitted(SteeringThreshold)),
            IntegralRoute.Direct => Exact(0),
            _ => Exact(memory),
        };
    }

    private IntegralRoute Cheapest(MolecularSystem system)
    {
        var costs = new RouteCosts(Quartets, molecule, options);
        double stored = costs.Stored(memory);
        // A quick job may turn out to need a search, which is best done with a store. A long one must earn its memory.
        bool stores = stored < RouteCosts.Quick || stored < StoredShare * costs.Direct;
        var plain = stores ? IntegralRoute.Stored : IntegralRoute.Direct;
        double least = stores ? stored : costs.Direct;
        // The classical iteration and Seeger and Pople's are chosen for their histories, which must be the true ones.
        if (least < RouteCosts.Quick || options.Solver is Solver.Classical or Solver.SeegerPople)
            return plain;
        var functions = Auxiliary.Value.Functions;
        double room = memory - MemoryPlan.ForFitting(system.Basis, functions, molecule, pool.Size);
        double anchored = costs.Anchored(functions.Size, system.Caution * SteeringThreshold, room);
        return anchored < least ? IntegralRoute.Anchored : plain;
    }
}
