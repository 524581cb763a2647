using System.Numerics;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Fitting;

namespace Hartree.Molecules.Model;

/// <summary>
/// Estimates the time of a whole solve by each exact route, in nanoseconds on one core. The estimates come from counts
/// alone, so that a job always takes the same route. They are good to a factor of about 1.5.
/// </summary>
internal sealed class RouteCosts
{
    /// <summary>In a solve that is quicker than this, there is little to gain by another route.</summary>
    public const double Quick = 2e8;

    // So many bras are sample enough.
    private const int SampledBras = 150;

    // The times of one vector operation in the integral kernel, of contracting a vector of integrals with a density,
    // and of one vector multiply-add in a matrix product.
    private const double KernelOperation = 0.45, Digest = 5, ProductOperation = 0.2;

    // For each double: its first touch, reading it from memory, and one three-centre integral.
    private const double FirstTouch = 4, Reading = 0.4, ThreeCentre = 3;

    // For each element of a density: its image under one operation, and the way back for J and K.
    private const double Imaging = 60;

    // A fitted product needs only the occupied rows, in single precision. As a share of a fitted iteration.
    private const double FittedProduct = 0.6;

    // Reading the auxiliary basis and preparing its kernels.
    private const double FitOverhead = 3e7;

    // Typical counts for one start: the iterations, those that anchors add, and the products of the tests of stability.
    private const double Iterations = 11, AnchoredIterations = 3, Products = 16;

    // The products of each further start, and the number of those that a metal's d or f electrons bring unasked.
    private const double ProductsPerStart = 60, StartsForMetal = 10;

    // Screening makes a build of a small change cheaper. These are sums over a solve, and one product, in whole builds.
    private const double DirectBuilds = 5.5, AnchoredBuilds = 1.6, DirectProduct = 0.7;

    private readonly Quartets quartets;
    private readonly Molecule molecule;
    private readonly int spins;
    private readonly double products;

    // The doubles that all integrals take up, and the time to compute them and to contract them with the densities.
    private readonly double size, computing, digesting;

    public RouteCosts(Quartets quartets, Molecule molecule, MoleculeOptions options)
    {
        this.quartets = quartets;
        this.molecule = molecule;
        spins = options.MethodFor(molecule) == Method.Rhf ? 1 : 2;
        bool searches = molecule.HasOpenShellMetal && options.Stability == Stability.Follow;
        double starts = options.Starts ?? (searches ? StartsForMetal : 0);
        products = options.Stability == Stability.Off ? 0 : Products + starts * ProductsPerStart;
        int step = Math.Max(1, quartets.Bras.Length / SampledBras);
        for (int index = step / 2; index < quartets.Bras.Length; index += step)
        {
            size += step * quartets.SizeOf(quartets.Bras[index]);
            computing += step * KernelOperation * quartets.WorkOf(quartets.Bras[index]);
        }
        digesting = size / Vector<double>.Count * Digest * (1 + spins) / 2;
    }

    public double Direct
    {
        get
        {
            double passes = Math.Ceiling((double)Images * spins / CoulombExchange.MaxDensities);
            return DirectBuilds * (computing + digesting) + DirectProduct * products * (passes * computing + AllImages);
        }
    }

    private int Images => quartets.Symmetry.Order;

    // The density of a product has no symmetry, so each operation makes another of it.
    private double AllImages => Images * digesting + (Images - 1) * Imaging * Math.Pow(quartets.Basis.Size, 2);

    /// <summary>What does not fit the memory is direct.</summary>
    public double Stored(long memoryBytes)
    {
        double reading = (Iterations + products) * Reading * size;
        double passes = reading + Iterations * digesting + products * AllImages;
        double share = Math.Min(1, memoryBytes / (sizeof(double) * size));
        return share * (computing + FirstTouch * size + passes) + (1 - share) * Direct;
    }

    /// <summary>Infinite unless the fitted integrals fit the memory.</summary>
    public double Anchored(int auxiliaryFunctions, double threshold, double memoryBytes)
    {
        double functions = quartets.Basis.Size;
        double rows = FunctionPairs.Count(quartets, threshold);
        double tensor = rows * auxiliaryFunctions;
        if (sizeof(double) * tensor > memoryBytes)
            return double.PositiveInfinity;
        double multiplyAdd = ProductOperation / Vector<double>.Count;
        double orbitals = spins == 1 ? molecule.Alpha : molecule.Electrons;
        double halfTransform = 2 * tensor * orbitals * multiplyAdd + 3 * Reading * tensor;
        double square = 0.5 * functions * functions * auxiliaryFunctions * orbitals * multiplyAdd;
        double setUp = FitOverhead + tensor * (ThreeCentre + FirstTouch + 0.5 * auxiliaryFunctions * multiplyAdd);
        double builds = Iterations + AnchoredIterations + FittedProduct * products;
        return setUp + builds * (halfTransform + square) + AnchoredBuilds * (computing + digesting);
    }
}
