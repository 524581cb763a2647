using Hartree.Atoms.Model;
using Hartree.Scf.Solvers;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>How close to the Hartree–Fock limit the total energy E is brought.</summary>
public enum Precision
{
    /// <summary>The error is below max(1e-8, 1e-11 |E|) hartree.</summary>
    Normal,

    /// <summary>The error is below max(2e-12, 1e-13 |E|) hartree.</summary>
    High,
}

/// <summary>Choices for <see cref="Atom.Solve"/>. The defaults need no tuning.</summary>
public sealed record AtomOptions
{
    internal const int DefaultMaxIterations = 500;

    /// <summary>The accuracy of the grid and of the iteration.</summary>
    public Precision Precision { get; init; }

    /// <summary>The radial functions.</summary>
    public AtomicBasis Basis { get; init; } = AtomicBasis.Splines;

    /// <summary>The iteration.</summary>
    public Solver Solver { get; init; }

    /// <summary>The most iterations, over all grids and restarts.</summary>
    public int MaxIterations { get; init; } = DefaultMaxIterations;

    /// <summary>Starting orbitals: a result for any state or ion of the same element, on any grid.</summary>
    public AtomResult? Start
    {
        get => StartOrbitals?.Result;
        init => StartOrbitals = value is null ? null : OrbitalSet.Of(value);
    }

    /// <summary>
    /// The subshells to optimise, such as "3s"; the others are frozen as <see cref="Start"/> has them. Null means all;
    /// an empty list only evaluates.
    /// </summary>
    public IReadOnlyList<string>? Vary { get; init; }

    /// <summary>A core-polarisation potential for the open shells.</summary>
    public CorePolarization? Polarization { get; init; }

    /// <summary>A charged sphere about the atom, which binds ions such as O²⁻ as a crystal does.</summary>
    public WatsonSphere? Watson { get; init; }

    /// <summary>
    /// The radius of the wall, in bohr; null lets the solver choose. A tail at a given wall is a warning, not mended.
    /// </summary>
    public double? Box { get; init; }

    /// <summary>
    /// The grid's widest cell, in bohr; null for no limit. Continuum pseudostates need a few cells to each wavelength.
    /// </summary>
    public double? MaxStep { get; init; }

    /// <summary>The start, whether it came from <see cref="Start"/> or from a file.</summary>
    internal OrbitalSet? StartOrbitals { get; init; }

    /// <summary>The longest step that an orbital may still want to take; null for that of the precision.</summary>
    internal double? StepTolerance { get; init; }

    internal ClassicalSettings Classical { get; init; } = new();

    internal DescentSettings Descent { get; init; } = new();

    /// <summary>
    /// For the classical iteration: orbitals, such as "2s", and the eigenvector that each is to take, from 1.
    /// </summary>
    internal IReadOnlyList<(string Orbital, int Rank)> Ranks { get; init; } = [];

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Basis);
        if (!Enum.IsDefined(Solver))
        {
            string names = string.Join(", ", Enum.GetNames<Solver>());
            throw new InputException($"The solver is {(int)Solver}; expected one of {names}.");
        }
        if (Basis is not SplineRecipe && (Box ?? MaxStep) is not null)
            throw new InputException("A box and a largest step belong to splines; an analytic basis has neither.");
        Classical.Validate();
        Descent.Validate();
        if (MaxIterations < 0)
            throw new InputException($"The iteration limit is {MaxIterations}; expected 0 or more.");
        if (Precision is not (Precision.Normal or Precision.High))
            throw new InputException($"The precision is {(int)Precision}; expected Normal or High.");
        Require("box", Box, 0.01, 1e6);
        Require("largest step", MaxStep, 1e-4, 1e6);
        Require("polarisability", Polarization?.Polarizability, 0, 1000);
        Require("polarisation cut-off radius", Polarization?.CutoffRadius, 0.01, 100);
        Require("charge of the Watson sphere", Watson?.Charge, -10, 10);
        Require("radius of the Watson sphere", Watson?.Radius, 0.001, 1000);
    }

    private static void Require(string name, double? value, double least, double most)
    {
        if (value is null || (value >= least && value <= most))
            return;
        string expected = Invariant($"a number from {least} to {most}, in atomic units");
        throw new InputException(Invariant($"The {name} is {value}; expected {expected}."));
    }
}
