using Hartree.Chemistry;
using Hartree.Formats.Geometries;
using Hartree.Formats.Geometries.Jobs;
using Hartree.Formats.Orbitals;
using Hartree.Molecules;

namespace Hartree.Cli.Options.Molecular;

/// <summary>What is to be solved.</summary>
/// <param name="Molecule">With its charge and spin, and without the electrons that core potentials replace.</param>
/// <param name="Basis">In the convention asked for.</param>
/// <param name="Start">The state whose orbitals come first, if any.</param>
/// <param name="Molden">The orbitals that come first instead, if any.</param>
/// <param name="Resumed">The saved state that the file is, if its charge and spin were kept.</param>
/// <param name="Title">The file's comment, or empty.</param>
/// <param name="Warnings">About the geometry.</param>
internal sealed record MoleculeInput(
    Molecule Molecule, GaussianBasis Basis, MoleculeResult? Start, MoldenOrbitals? Molden, MoleculeResult? Resumed,
    string Title, IReadOnlyList<string> Warnings)
{
    /// <summary>The geometry at a value of the scanned variable; with no such variable, always the file's.</summary>
    public required Func<double, Geometry> GeometryAt { get; init; }

    /// <summary>The saved state that the file is, whatever its charge; or else that of --from, if any.</summary>
    public MoleculeResult? Source { get; init; }

    /// <summary>The kind of Hartree–Fock that the file names, if it suits the molecule.</summary>
    public Method? Method { get; init; }

    /// <summary>What the input of another program asks for.</summary>
    public required JobRequest Job { get; init; }
}
