using System.Text.Json.Serialization;

namespace Hartree.Formats.SavedStates;

// The layout of a saved state, to which docs/reference.md points. The file has these names in snake_case, and its
// units are hartree and bohr. Unknown fields are ignored, and a number that is not finite is "NaN", "Infinity" or
// "-Infinity". Users keep these files for years: a new field needs a default, and a change in the meaning of an old one
// needs a new format version.
internal sealed record SavedAtom(
    string Format, int FormatVersion, string System, SavedAtomInput Input, double Energy, SavedVerdict Verdict,
    SavedRadialBasis Basis, SavedOrbital[] Orbitals, SavedIteration[] History, double? LimitEnergy = null);

internal sealed record SavedAtomInput(
    string Species, double NuclearCharge, string Origin, SavedMember[] States, SavedAtomOptions Options,
    SavedDirac? Dirac = null);

internal sealed record SavedDirac(
    string Nucleus, double SpeedOfLight, bool Breit, double? NuclearRadiusFm = null, string? RadiusSource = null,
    int? MassNumber = null, bool ReplacesFermi = false);

/// <summary>The coupling is written as for --term, or is "custom" with deviations. The weights sum to 1.</summary>
internal sealed record SavedMember(
    string Configuration, string Coupling, double Weight, SavedDeviation[]? Deviations = null);

/// <summary>A multiple of F^k or G^k of the subshells A and B, which is added to the average energy.</summary>
internal sealed record SavedDeviation(string Integral, int K, string A, string B, double Coefficient);

internal sealed record SavedAtomOptions(
    string Precision, int MaxIterations, string[]? Vary = null, SavedPolarization? Polarization = null,
    double? Box = null, double? MaxStep = null, string? Solver = null, SavedSphere? Watson = null);

internal sealed record SavedSphere(double Charge, double Radius);

internal sealed record SavedPolarization(double Polarizability, double CutoffRadius);

/// <summary>
/// The kind "spline" has an order (degree + 1) and breakpoints, whose ends repeat that many times as knots. So has
/// "spinor", where the order is that of P, and the splines of Q are one order higher. The kind "analytic" has
/// functions, and perhaps contractions and the name of a Gaussian set.
/// </summary>
internal sealed record SavedRadialBasis(
    string Kind, int? Order = null, double[]? Breakpoints = null, SavedFunction[]? Functions = null,
    SavedContraction[]? Contractions = null, string? Name = null);

internal sealed record SavedFunction(string Kind, int N, int L, double Exponent);

internal sealed record SavedContraction(int[] Indices, double[] Coefficients);

/// <summary>
/// Orbitals are in order of n, l and j. P(r) has a coefficient for every spline, those that the boundaries make zero
/// included, or for every normalised analytic function of its l, in the order of the list. The small coefficients are
/// those of Q. The occupation and the energy are for people only: loading computes all results anew.
/// </summary>
internal sealed record SavedOrbital(
    string Label, double Occupation, double Energy, double[] Coefficients, double[]? SmallCoefficients = null);

/// <summary>
/// Loading builds no Fock matrix, so the orbital energies and the electron repulsion are taken as saved. The auxiliary
/// basis is there if the energy is a fitted one, and includes generated functions.
/// </summary>
internal sealed record SavedMolecule(
    string Format, int FormatVersion, string System, SavedMoleculeInput Input, double Energy,
    double ElectronRepulsion, SavedVerdict Verdict, SavedFindings Findings, SavedGaussianBasis Basis,
    SavedMolecularOrbital[] Orbitals, SavedIteration[] History, SavedGaussianBasis? AuxBasis = null,
    SavedForceField? ForceField = null, SavedSearch? Optimization = null, SavedPending? Pending = null);

internal sealed record SavedMoleculeInput(
    SavedNucleus[] Nuclei, int Charge, int Multiplicity, SavedMoleculeOptions Options);

internal sealed record SavedNucleus(
    string Element, double X, double Y, double Z, bool Ghost = false, double? Mass = null);

/// <summary>Each matrix is listed row after row.</summary>
internal sealed record SavedForceField(
    double Temperature, double Pressure, double[] Gradient, double[] Hessian, double[] DipoleDerivatives);

internal sealed record SavedMoleculeOptions(
    string Method, string Guess, string Solver, string Stability, int MaxIterations, double Tolerance,
    int? Starts = null, string? Occupations = null, SavedClassical? Classical = null, SavedDescent? Descent = null,
    string? AuxBasis = null);

internal sealed record SavedClassical(
    int Aitken, bool StrongOrthogonality, double? Damping = null, double? Coupling = null);

internal sealed record SavedDescent(double Mesh, double Weight, double? DensityThreshold = null);

internal sealed record SavedFindings(
    string Integrals, SavedMinimum[] Minima, bool? Stable = null, double? HessianEigenvalue = null,
    bool? UhfIsLower = null, double[][]? Gradient = null, double[][]? Polarizability = null);

internal sealed record SavedMinimum(double Energy, int Starts);

internal sealed record SavedGaussianBasis(string Name, bool Cartesian, SavedElementBasis[] Elements);

/// <summary>With an atom, counted from 1, it serves that one alone. Its name is by default the basis's.</summary>
internal sealed record SavedElementBasis(
    string Element, SavedGaussian[] Functions, int? Atom = null, string? Name = null, SavedPotential? Potential = null);

internal sealed record SavedPotential(
    int CoreElectrons, SavedPotentialTerm[] Local, SavedPotentialTerm[][] Semilocal, string? Citation = null);

/// <summary>Coefficient × r^(Power − 2) exp(−Exponent r²).</summary>
internal sealed record SavedPotentialTerm(int Power, double Exponent, double Coefficient);

/// <summary>The coefficients are those of normalised primitives. Cartesian is set if it is the shell's own.</summary>
internal sealed record SavedGaussian(int L, double[] Exponents, double[] Coefficients, bool? Cartesian = null);

/// <summary>
/// The coefficients are those of normalised functions, by nucleus and then in the order of the basis, except that a
/// function which shares an earlier one's primitives moves up behind it (MolecularBasis.SharingPrimitives). p functions
/// run x, y, z; Cartesian ones xx, xy, xz, yy, yz, zz; and spherical ones m = 0, 1, −1, 2, −2.
/// </summary>
internal sealed record SavedMolecularOrbital(
    string Spin, int Occupation, double Energy, double[] Coefficients, string? Label = null);

internal sealed record SavedVerdict(
    bool Converged, SavedCheck[] Checks, string[] Notes, string[] Warnings, string? Failure = null,
    string? FailureKind = null);

internal sealed record SavedCheck(string Name, double Value, double Limit);

/// <summary>The first of a history is the guess.</summary>
internal sealed record SavedIteration(double Energy, double Error, string Method);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SavedAtom))]
[JsonSerializable(typeof(SavedMolecule))]
internal sealed partial class SavedTypes : JsonSerializerContext;
