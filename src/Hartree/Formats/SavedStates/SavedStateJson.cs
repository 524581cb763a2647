using System.Text.Json.Serialization;

namespace Hartree.Formats.SavedStates;

// The layout of a saved state, which docs/files.md describes. Users keep these files for years: a new field needs a
// default, and a change in the meaning of an old one needs a new format version.
internal sealed record SavedAtom(
    string Format, int FormatVersion, string System, SavedAtomInput Input, double Energy, SavedVerdict Verdict,
    SavedRadialBasis Basis, SavedOrbital[] Orbitals, SavedIteration[] History, double? LimitEnergy = null);

internal sealed record SavedAtomInput(
    string Species, double NuclearCharge, string Origin, SavedMember[] States, SavedAtomOptions Options,
    SavedDirac? Dirac = null);

internal sealed record SavedDirac(
    string Nucleus, double SpeedOfLight, bool Breit, double? NuclearRadiusFm = null, string? RadiusSource = null,
    int? MassNumber = null, bool ReplacesFermi = false);

internal sealed record SavedMember(
    string Configuration, string Coupling, double Weight, SavedDeviation[]? Deviations = null);

internal sealed record SavedDeviation(string Integral, int K, string A, string B, double Coefficient);

internal sealed record SavedAtomOptions(
    string Precision, int MaxIterations, string[]? Vary = null, SavedPolarization? Polarization = null,
    double? Box = null, double? MaxStep = null, string? Solver = null, SavedSphere? Watson = null);

internal sealed record SavedSphere(double Charge, double Radius);

internal sealed record SavedPolarization(double Polarizability, double CutoffRadius);

/// <summary>Which of the other fields are there depends on the kind.</summary>
internal sealed record SavedRadialBasis(
    string Kind, int? Order = null, double[]? Breakpoints = null, SavedFunction[]? Functions = null,
    SavedContraction[]? Contractions = null, string? Name = null);

internal sealed record SavedFunction(string Kind, int N, int L, double Exponent);

internal sealed record SavedContraction(int[] Indices, double[] Coefficients);

internal sealed record SavedOrbital(
    string Label, double Occupation, double Energy, double[] Coefficients, double[]? SmallCoefficients = null);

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

internal sealed record SavedPotentialTerm(int Power, double Exponent, double Coefficient);

internal sealed record SavedGaussian(int L, double[] Exponents, double[] Coefficients, bool? Cartesian = null);

internal sealed record SavedMolecularOrbital(
    string Spin, int Occupation, double Energy, double[] Coefficients, string? Label = null);

internal sealed record SavedVerdict(
    bool Converged, SavedCheck[] Checks, string[] Notes, string[] Warnings, string? Failure = null,
    string? FailureKind = null);

internal sealed record SavedCheck(string Name, double Value, double Limit);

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
