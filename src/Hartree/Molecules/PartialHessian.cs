using Hartree.Molecules.Structure.Vibrations;

namespace Hartree.Molecules;

/// <summary>The finished displacements of a Hessian that was broken off.</summary>
internal sealed record PartialHessian(IReadOnlyList<(Displacement Move, Slope Slope)> Finished);
