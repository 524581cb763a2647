using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;

namespace Hartree.Molecules.Solving;

/// <summary>All that the solver hands over; the orbital energies and the properties follow from it.</summary>
/// <param name="System">The molecule in its basis.</param>
/// <param name="Options">With no start.</param>
/// <param name="Determinant">The final orbitals.</param>
/// <param name="History">That of the start which led to them.</param>
/// <param name="Verdict">Its notes tell what the solver did.</param>
/// <param name="Findings">What else it found out.</param>
internal sealed record MolecularSolution(
    MolecularSystem System, MoleculeOptions Options, Determinant Determinant, IReadOnlyList<Iteration> History,
    Verdict Verdict, Findings Findings);
