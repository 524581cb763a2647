using Hartree.Chemistry;

namespace Hartree.Molecules.Solving;

/// <summary>A stable solution that a search found, and from how many starts.</summary>
internal sealed record Minimum(double Energy, int Starts);

/// <summary>What a solve found out beyond its orbitals.</summary>
/// <param name="IsStable">Null if it was not tested.</param>
/// <param name="HessianEigenvalue">
/// The lowest eigenvalue of the orbital Hessian, scaled as A + B; an upper bound. Null if there is none.
/// </param>
/// <param name="UhfIsLower">For a stable RHF solution, whether some UHF one lies below it; otherwise null.</param>
/// <param name="Minima">In rising order, if there was a search.</param>
/// <param name="Integrals">How the two-electron integrals were held, as a phrase.</param>
/// <param name="AuxiliaryBasis">The functions of the fit, generated ones included, if the energy is fitted.</param>
internal sealed record Findings(
    bool? IsStable, double? HessianEigenvalue, bool? UhfIsLower, IReadOnlyList<Minimum> Minima, string Integrals,
    GaussianBasis? AuxiliaryBasis = null)
{
    /// <summary>dE/dR for each centre; null unless it was asked for and the orbitals converged.</summary>
    public IReadOnlyList<Position>? Gradient { get; init; }

    public OptimizationResult? Optimization { get; init; }

    /// <summary>The rows of the tensor; null unless it was asked for and found.</summary>
    public IReadOnlyList<Position>? Polarizability { get; init; }

    public HarmonicAnalysis? Harmonic { get; init; }

    public PartialHessian? PartialHessian { get; init; }
}
