using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Properties;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Surfaces;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;

namespace Hartree.Molecules;

/// <summary>A solved molecule. It is immutable. All is in atomic units.</summary>
public sealed class MoleculeResult
{
    private IReadOnlyList<Population>? populations;

    internal MoleculeResult(
        MolecularSystem system, PointGroup group, MoleculeOptions options, MolecularOrbital[] orbitals,
        double energy, IReadOnlyList<Iteration> history, Verdict verdict, Findings findings)
    {
        System = system;
        Group = group;
        Options = options;
        Orbitals = orbitals.AsReadOnly();
        Energy = energy;
        History = [.. history];
        Verdict = verdict;
        Findings = findings;
        Occupied = new(system.Basis, Rows(o => o.Holds(Spin.Alpha)), Rows(o => o.Holds(Spin.Beta)));
        Properties = new(system, Occupied);
    }

    /// <summary>The molecule that was solved.</summary>
    public Molecule Molecule => System.Molecule;

    /// <summary>The method that was used.</summary>
    public Method Method => Options.MethodFor(Molecule);

    /// <summary>
    /// Whether the iteration converged and passed all its checks. If not, no number here is to be trusted.
    /// </summary>
    public bool Converged => Failure is null;

    /// <summary>Why the solve failed; null if it did not.</summary>
    public string? Failure => Verdict.Failure?.Message;

    /// <summary>The total energy, with the repulsion of the nuclei.</summary>
    public double Energy { get; }

    /// <summary>
    /// Whether this is a minimum within its method, though perhaps not the lowest; null if that was not tested.
    /// </summary>
    public bool? IsStable => Findings.IsStable;

    /// <summary>
    /// The name of the auxiliary basis if the integrals were fitted, and null if the energy is exact.
    /// </summary>
    public string? AuxiliaryBasis => Findings.AuxiliaryBasis?.Name;

    /// <summary>
    /// dE/dR for each centre, in hartree per bohr and in the frame of the nuclei; the forces are its opposite. Null
    /// unless <see cref="MoleculeOptions.Gradient"/> asked for it and the orbitals converged.
    /// </summary>
    public IReadOnlyList<Position>? Gradient => Findings.Gradient;

    /// <summary>
    /// The three rows of the static dipole polarisability, in bohr³. Null unless
    /// <see cref="MoleculeOptions.Polarizability"/> asked for it and the solve converged.
    /// </summary>
    public IReadOnlyList<Position>? Polarizability => Findings.Polarizability;

    /// <summary>
    /// The normal modes by rising wavenumber. Null unless <see cref="MoleculeOptions.Frequencies"/> asked for them and
    /// every solve converged.
    /// </summary>
    public IReadOnlyList<Vibration>? Vibrations => Findings.Harmonic?.Vibrations;

    /// <summary>Null if <see cref="Vibrations"/> is.</summary>
    public Thermochemistry? Thermochemistry => Findings.Harmonic?.Thermochemistry;

    /// <summary>How this geometry was reached; null unless <see cref="MoleculeOptions.Optimization"/> is set.</summary>
    public OptimizationResult? Optimization => Findings.Optimization;

    /// <summary>⟨S²⟩, which is S(S + 1) but for UHF.</summary>
    public double SSquared => PureSSquared + (Method == Method.Uhf ? Properties.SpinContamination : 0);

    /// <summary>About the origin of the coordinates. It points from negative to positive charge.</summary>
    public Position Dipole => Properties.Dipole;

    /// <summary>
    /// Occupied and virtual. Alpha come before beta; within a spin they go by falling occupation, then by rising
    /// energy.
    /// </summary>
    public IReadOnlyList<MolecularOrbital> Orbitals { get; }

    /// <summary>The charge and spin of each centre, in the order of the nuclei.</summary>
    public IReadOnlyList<Population> Populations => populations ??= Properties.Populations().AsReadOnly();

    /// <summary>The guess, and then each iteration. After a search, it is that of the start which won.</summary>
    public IReadOnlyList<Iteration> History { get; }

    /// <summary>The number of iterations.</summary>
    public int Iterations => History.Count - 1;

    /// <summary>What the solver did and found, in sentences.</summary>
    public IReadOnlyList<string> Notes => Verdict.Notes;

    /// <summary>Doubts about the result, such as a saddle point that was not left.</summary>
    public IReadOnlyList<string> Warnings => Verdict.Warnings;

    internal MolecularSystem System { get; }

    /// <summary>The point group to which the labels of the orbitals refer.</summary>
    internal PointGroup Group { get; }

    /// <summary>The options of the solve, without their start.</summary>
    internal MoleculeOptions Options { get; }

    internal Verdict Verdict { get; }

    internal Findings Findings { get; }

    internal OccupiedOrbitals Occupied { get; }

    internal MolecularProperties Properties { get; }

    internal double PureSSquared => 0.25 * (Molecule.Multiplicity - 1) * (Molecule.Multiplicity + 1);

    internal double ElectronRepulsion => Potential - Properties.NuclearAttraction - Molecule.NuclearRepulsion;

    internal double Potential => Energy - Properties.Kinetic;

    /// <summary>Null with a core potential, which does not scale as a Coulomb field does.</summary>
    internal double? VirialRatio => System.Basis.HasPotentials ? null : Potential / Properties.Kinetic;

    /// <summary>The energy's caveats, as a suffix for the title line of a file.</summary>
    internal string Caveats =>
        (AuxiliaryBasis is null ? "" : ", density-fitted") + (Converged ? "" : ", NOT CONVERGED");

    /// <summary>The basis of this result, for the elements that it has.</summary>
    internal GaussianBasis Basis =>
        MixedBasis.Of(System.BasisName, System.Basis.IsCartesian, Molecule.Nuclei, System.Basis.Sets);

    /// <summary>
    /// The orbitals of one spin in the order of <see cref="Orbitals"/>, a row each over the functions of the basis.
    /// </summary>
    internal Matrix Coefficients(Spin spin) => Rows(o => o.Spin == spin || o.Spin == Spin.Both);

    /// <summary>The same solution, with more found out about it or another verdict.</summary>
    internal MoleculeResult With(MoleculeOptions options, Verdict verdict, Findings findings) =>
        new(System, Group, options, [.. Orbitals], Energy, History, verdict, findings);

    /// <summary>A cancelled solve gives the state so far, as a failure; it throws only if there is none yet.</summary>
    /// <param name="molecule">What is solved.</param>
    /// <param name="basis">In which functions.</param>
    /// <param name="options">And how.</param>
    /// <param name="warnings">Those of the input, which the result then carries.</param>
    /// <param name="progress">Sees each iteration of each start.</param>
    /// <param name="cancellation">Stops the solve.</param>
    /// <param name="watcher">Sees the stages, and the passes over integrals.</param>
    internal static MoleculeResult Solve(
        Molecule molecule, GaussianBasis basis, MoleculeOptions options, IEnumerable<string> warnings,
        IProgress<Iteration>? progress, CancellationToken cancellation, IMoleculeWatcher? watcher = null)
    {
        if (options.Frequencies is { } gas)
        {
            gas.Validate(molecule);
            // Frequencies need a point that is stationary to the tight limits.
            var tight = options.Optimization is { } search ? search with { Tight = true } : null;
            var before = options with { Frequencies = null, Optimization = tight };
            var solved = Solve(molecule, basis, before, warnings, progress, cancellation, watcher);
            return FrequencyRun.After(solved, basis, gas, options.Start, watcher, cancellation);
        }
        if (options.Optimization is { } goal)
            return GeometryOptimizer.Run(molecule, basis, options, goal, warnings, progress, watcher, cancellation);
        options.Start?.RequireAtomsOf(molecule);
        if (options.Start is { } start)
            options = options with { Start = null, StartOrbitals = start.Occupied };
        else if (options.StartWarning is { } doubt)
            warnings = warnings.Append(doubt);
        var functions = MolecularSystem.BasisFor(molecule, basis);
        molecule = molecule.In(functions.Sets);
        options.Validate(molecule);
        Integrals.Fitting.AuxiliaryBasis.RequireCores(molecule, options);
        warnings = warnings.Union(Integrals.Fitting.AuxiliaryBasis.Warnings(molecule, options.AuxiliaryBasis));
        var doubts = molecule.Nuclei.Zip(functions.Sets, (atom, set) => set.Potential?.WarningsFor(atom.Element) ?? []);
        warnings = warnings.Union(doubts.SelectMany(own => own));
        // Below about 16 functions the pieces of work are shorter than their hand-over.
        using var pool = functions.Size < 16 ? WorkerPool.Alone : options.NewPool();
        var found = MoleculeSolver.Solve(
            molecule, basis.Name, functions, options, pool, progress, cancellation, watcher);
        var group = PointGroup.Of(molecule, options.Occupations);
        var orbitals = CanonicalOrbitals.Of(found.System, group, found.Determinant, options.MethodFor(molecule), pool);
        var verdict = found.Verdict with { Warnings = [.. warnings, .. found.Verdict.Warnings] };
        double energy = found.Determinant.Energy;
        return new(found.System, group, found.Options, orbitals, energy, found.History, verdict, found.Findings);
    }

    /// <exception cref="InputException">This result cannot be a start, since it is of other atoms.</exception>
    internal void RequireAtomsOf(Molecule molecule)
    {
        if (molecule.Nuclei.Select(n => n.Element).SequenceEqual(Molecule.Nuclei.Select(n => n.Element)))
            return;
        static string Atoms(Molecule m) => Spelling.Quote(string.Join(' ', m.Nuclei.Select(n => n.Element)));
        string expected = $"{Atoms(molecule)}, in that order";
        throw new InputException($"The start has the atoms {Atoms(Molecule)}; expected {expected}.");
    }

    private Matrix Rows(Func<MolecularOrbital, bool> wanted)
    {
        MolecularOrbital[] chosen = [.. Orbitals.Where(wanted)];
        return Matrix.Of(chosen.Length, System.Basis.Size, (i, j) => chosen[i].Coefficients[j]);
    }
}
