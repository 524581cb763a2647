using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using static System.FormattableString;

namespace Hartree.Molecules.Model;

/// <summary>Decides, before anything large is built, whether a job fits and how much is left for integrals.</summary>
internal static class MemoryPlan
{
    /// <summary>Beyond this a matrix, or the history of DIIS, would outgrow a 32-bit index.</summary>
    public const int MaxFunctions = 20_000;

    /// <summary>Beyond this the metric of a fit would outgrow a 32-bit index.</summary>
    public const int MaxAuxiliaryFunctions = 45_000;

    // Counts of square matrices. For each spin there are the history of DIIS or Davidson's space with the working
    // copies, and each thread's sums. The pairs of shells are shared.
    private const int MatricesPerSpin = 70, MatricesPerSpinAndThread = 3, SharedMatrices = 60;

    // Integrals take this share of all memory by default, and never more than that share of what matrices leave.
    private const double DefaultShare = 0.5, GreatestShare = 0.85;

    private const double BytesPerGigabyte = 1e9;

    /// <summary>The bytes that integrals may take; the rest are direct. A limit too high to meet is lowered.</summary>
    public static long ForIntegrals(MolecularBasis basis, Method method, int threads, long? limit) =>
        ForIntegrals(basis.Size, method, threads, limit, ProcessMemory.Available());

    public static long ForIntegrals(int functions, Method method, int threads, long? limit, long available)
    {
        if (functions > MaxFunctions)
            throw new InputException($"The basis has {functions} functions; the limit is {MaxFunctions}.");
        double needed = ForMatrices(functions, method, threads);
        if (needed > available)
        {
            string need = $"{functions} basis functions need about {Gigabytes(needed)} even with direct integrals";
            throw new InputException($"{need}, and {Gigabytes(available)} is available.");
        }
        return (long)Math.Min(limit ?? DefaultShare * available, GreatestShare * (available - needed));
    }

    /// <summary>
    /// What is left of the bytes for integrals after the metric of a fit and each thread's work space.
    /// </summary>
    /// <exception cref="InputException">Those alone do not fit the memory.</exception>
    public static long ForFittedIntegrals(
        MolecularBasis basis, MolecularBasis auxiliary, Molecule molecule, int threads, long bytes)
    {
        if (auxiliary.Size > MaxAuxiliaryFunctions)
            throw new InputException($"The fit has {auxiliary.Size} functions; the limit is {MaxAuxiliaryFunctions}.");
        double needed = ForFitting(basis, auxiliary, molecule, threads);
        long available = ProcessMemory.Available();
        if (needed + ForMatrices(basis.Size, Method.Rhf, threads) > available)
        {
            string need = $"A fit with {auxiliary.Size} auxiliary functions needs about {Gigabytes(needed)} more";
            throw new InputException($"{need}, and {Gigabytes(available)} is available; try --integrals direct.");
        }
        return (long)Math.Max(0, bytes - needed);
    }

    /// <summary>
    /// The metric, its factor and the packed copy of that, and each thread's half-transformed panels.
    /// </summary>
    public static double ForFitting(MolecularBasis basis, MolecularBasis auxiliary, Molecule molecule, int threads)
    {
        double metric = 2.5 * auxiliary.Size * auxiliary.Size;
        double halves = 2.0 * threads * basis.Size * molecule.Alpha * FittingKernel.Width;
        return sizeof(double) * (metric + halves);
    }

    private static double ForMatrices(int functions, Method method, int threads)
    {
        int spins = method == Method.Uhf ? 2 : 1;
        int matrices = spins * (MatricesPerSpin + MatricesPerSpinAndThread * threads) + SharedMatrices;
        return (double)sizeof(double) * functions * functions * matrices;
    }

    private static string Gigabytes(double bytes) => Invariant($"{bytes / BytesPerGigabyte:0.0#} GB");
}
