using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search;

/// <summary>What a search has learnt, beyond its geometry.</summary>
/// <param name="Hessian">Cartesian, at the geometry reached; null if it is still Lindh's.</param>
/// <param name="TrustRadius">The longest next step.</param>
internal sealed record SearchMemory(Matrix? Hessian, double TrustRadius);
