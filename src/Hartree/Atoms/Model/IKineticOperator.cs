using Hartree.Atoms.Configurations;
using Hartree.Numerics;

namespace Hartree.Atoms.Model;

/// <summary>An orbital and its derivative at the points of a grid.</summary>
internal readonly record struct OrbitalOnGrid(Subshell Subshell, double[] Value, double[] Slope);

/// <summary>
/// The kinetic energy of one electron in a radial basis, Schrödinger's or Dirac's. It has a local part, which acts as a
/// potential, and a part with derivatives.
/// </summary>
internal interface IKineticOperator
{
    /// <summary>Writes the local part: the centrifugal barrier, or the −2c² of the small component.</summary>
    void LocalPart(Subshell subshell, Span<double> potential);

    /// <summary>The part with derivatives, between two orbitals of one κ.</summary>
    double DerivativePart(OrbitalOnGrid left, OrbitalOnGrid right);

    /// <summary>Writes the part with derivatives, applied to an orbital.</summary>
    void Apply(OrbitalOnGrid orbital, Span<double> result);

    /// <summary>
    /// Writes ⟨χ_j | rest + the part with derivatives applied to the orbital⟩. The rest is overwritten.
    /// </summary>
    void Project(OrbitalOnGrid orbital, Span<double> rest, Span<double> result);

    /// <summary>The matrix of the part with derivatives plus a potential, which holds the local part.</summary>
    void Operator(Subshell subshell, ReadOnlySpan<double> potential, Matrix result);

    /// <summary>The whole kinetic energy of an orbital.</summary>
    double Energy(OrbitalOnGrid orbital);

    /// <summary>
    /// The second-order energy per squared residual, for a residual of the given wavenumber in the given component.
    /// </summary>
    double Compliance(double wavenumber, bool ofSmallComponent);
}
