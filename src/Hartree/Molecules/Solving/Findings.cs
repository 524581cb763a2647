using Hartree.Chemistry;
using Hartree.Molecules.Structure.Vibrations;

namespace Hartree.Molecules.Solving;

/// <summary>What a solve found out beyond its orbitals; <see cref="MolecularSolution"/> explains each.</summary>
internal sealed record Findings(
    bool? IsStable, double? HessianEigenvalue, bool? UhfIsLower, IReadOnlyList<Minimum> Minima, string Integrals,
    GaussianBasis? AuxiliaryBasis = null)
{
    public IReadOnlyList<Position>? Gradient { get; init; }

    public OptimizationResult? Optimization { get; init; }

    public IReadOnlyList<Position>? Polarizability { get; init; }

    public HarmonicAnalysis? Harmonic { get; init; }

    /// <summary>The finished displacements of a Hessian that was broken off.</summary>
    public IReadOnlyList<(Displacement Move, Slope Slope)> Displaced { get; init; } = [];
}
