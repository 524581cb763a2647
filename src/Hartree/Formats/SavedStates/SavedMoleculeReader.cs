using System.Collections.ObjectModel;
using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using static System.FormattableString;
using static Hartree.Formats.SavedStates.SavedAtomReader;

namespace Hartree.Formats.SavedStates;

/// <summary>
/// From the layout of a file to a solved molecule. Each size is checked before anything of that size is built.
/// </summary>
internal static class SavedMoleculeReader
{
    // Rounding errors reach 1e-8 in a nearly dependent basis; damage that matters lies far above these.
    private const double OverlapTolerance = 1e-6, EnergyTolerance = 1e-9;

    public static MoleculeResult Restore(SavedMolecule saved)
    {
        var nuclei = Entries(saved.Input.Nuclei, "nuclei", 1, Molecule.MaxCentres)
            .Select(n => new Nucleus(Element.Parse(n.Element).Number, new(n.X, n.Y, n.Z), n.Ghost) { Mass = n.Mass });
        var molecule = new Molecule(nuclei, saved.Input.Charge, saved.Input.Multiplicity);
        var options = ReadOptions(saved.Input.Options);
        var auxiliary = ReadAuxiliary(saved, molecule);
        if (auxiliary is not null)
        {
            var given = saved.Input.Options.AuxBasis is null ? null : auxiliary;
            options = options with { Integrals = IntegralRoute.Fitted, AuxiliaryBasis = given };
        }
        options = saved.Pending?.AddTo(options) ?? options;
        options.Validate(molecule);
        var method = options.MethodFor(molecule);
        var sets = SavedBasisReader.Sets(saved.Basis, molecule.Nuclei);
        var set = MixedBasis.Of(saved.Basis.Name, saved.Basis.Cartesian, molecule.Nuclei, sets);
        int size = sets.Sum(own => own.Radials.Sum(f => f.SizeIn(set.IsCartesian)));
        _ = MemoryPlan.ForIntegrals(size, method, 1, 0, ProcessMemory.Available());
        var orbitals = ReadOrbitals(saved.Orbitals, molecule.In(sets), method, size);
        var history = ReadHistory(saved.History);
        var verdict = ReadVerdict(saved.Verdict);
        var findings = ReadFindings(saved.Findings, molecule) with { AuxiliaryBasis = auxiliary };
        findings = findings with { Optimization = saved.Optimization?.Restore(molecule) };
        findings = findings with { PartialHessian = saved.Pending?.RestoreHessian(molecule.Nuclei.Count) };

        var basis = MolecularSystem.BasisFor(molecule, set);
        RequireOrthonormal(orbitals, OneElectron.Between(basis, basis, WorkerPool.Alone).Overlap);
        var system = new MolecularSystem(molecule, set.Name, new Quartets(basis, WorkerPool.Alone), WorkerPool.Alone);
        var group = PointGroup.Of(system.Molecule, options.Occupations);
        findings = findings with { Harmonic = SavedVibrations.Restore(saved.ForceField, molecule, group.Frame) };
        var result = new MoleculeResult(system, group, options, orbitals, saved.Energy, history, verdict, findings);
        double excess = saved.ElectronRepulsion - result.ElectronRepulsion;
        double tolerance = EnergyTolerance * (1 + Math.Abs(result.Properties.NuclearAttraction));
        return Math.Abs(excess) <= tolerance ? result : throw WrongEnergy(saved.Energy + excess, saved.Energy);
    }

    private static MoleculeOptions ReadOptions(SavedMoleculeOptions saved) => new()
    {
        Method = Named(saved.Method, "method", SavedMoleculeWriter.Name, Enum.GetValues<Method>()),
        Guess = Named(saved.Guess, "guess", SavedMoleculeWriter.Name, Enum.GetValues<Guess>()),
        Solver = Named(saved.Solver, "solver", SavedAtomWriter.Name, Enum.GetValues<Solver>()),
        Stability = Named(saved.Stability, "stability", SavedMoleculeWriter.Name, Enum.GetValues<Stability>()),
        MaxIterations = saved.MaxIterations,
        Tolerance = saved.Tolerance,
        Starts = saved.Starts,
        Occupations = saved.Occupations,
        Classical = saved.Classical is not { } classical ? new() : new()
        {
            AitkenPeriod = classical.Aitken,
            StrongOrthogonality = classical.StrongOrthogonality,
            Damping = classical.Damping,
            Coupling = classical.Coupling,
        },
        Descent = saved.Descent is not { } descent ? new() : new()
        {
            Mesh = descent.Mesh,
            Weight = descent.Weight,
            DensityThreshold = descent.DensityThreshold,
        },
    };

    private static Findings ReadFindings(SavedFindings saved, Molecule molecule)
    {
        var listed = Entries(saved.Minima, "minima", 0, MoleculeOptions.MaxStarts + 1);
        Minimum[] minima = [.. listed.Select(minimum => new Minimum(minimum.Energy, minimum.Starts))];
        return new(saved.Stable, saved.HessianEigenvalue, saved.UhfIsLower, minima, saved.Integrals)
        {
            Gradient = ReadVectors(saved.Gradient, "gradient", molecule.Nuclei.Count),
            Polarizability = ReadVectors(saved.Polarizability, "polarizability", 3),
        };
    }

    private static ReadOnlyCollection<Position>? ReadVectors(double[][]? saved, string name, int count)
    {
        if (saved is null)
            return null;
        if (saved.Length != count || !saved.All(row => row is { Length: 3 } && row.All(double.IsFinite)))
            throw new InputException($"its {name} is not {Spelling.Count(count, "row")} of three finite numbers");
        return Array.ConvertAll(saved, row => new Position(row[0], row[1], row[2])).AsReadOnly();
    }

    // Null unless the energy is a fitted one.
    private static GaussianBasis? ReadAuxiliary(SavedMolecule saved, Molecule molecule)
    {
        bool isFitted = saved.FormatVersion == SavedState.MixedVersion
            ? saved.AuxBasis is not null || saved.Findings.Integrals.StartsWith("fitted", StringComparison.Ordinal)
            : saved.FormatVersion == SavedState.FittedVersion;
        if (!isFitted)
            return null;
        var listed = saved.AuxBasis ?? throw new InputException("it is of a fitted energy, but has no aux_basis");
        try
        {
            var sets = SavedBasisReader.Sets(listed, molecule.Nuclei);
            return MixedBasis.Of(listed.Name, listed.Cartesian, molecule.Nuclei, sets);
        }
        catch (InputException fault)
        {
            throw new InputException($"in aux_basis, {fault.Message}");
        }
    }

    private static MolecularOrbital[] ReadOrbitals(
        SavedMolecularOrbital[] saved, Molecule molecule, Method method, int size)
    {
        Spin[] spins = method == Method.Uhf ? [Spin.Alpha, Spin.Beta] : [Spin.Both];
        var listed = Entries(saved, "orbitals", 1, spins.Length * size);
        MolecularOrbital[] orbitals = [.. listed.Select((orbital, i) => ReadOrbital(orbital, i + 1, spins, size))];
        int alpha = orbitals.Count(o => o.Holds(Spin.Alpha));
        int beta = orbitals.Count(o => o.Holds(Spin.Beta));
        if (alpha != molecule.Alpha || beta != molecule.Beta)
        {
            string expected = $"{molecule.Alpha}/{molecule.Beta}";
            throw new InputException($"its orbitals hold {alpha}/{beta} alpha/beta electrons; expected {expected}");
        }
        return [.. orbitals.OrderBy(o => o.Spin).ThenByDescending(o => o.Occupation)];
    }

    private static MolecularOrbital ReadOrbital(SavedMolecularOrbital saved, int number, Spin[] spins, int size)
    {
        InputException Error(string fault) => new($"orbital {number} {fault}");

        int capacity = 2 / spins.Length;
        if (saved.Coefficients.Length != size)
            throw Error($"has {Spelling.Count(saved.Coefficients.Length, "coefficient")}; expected {size}");
        if (!double.IsFinite(saved.Energy) || !saved.Coefficients.All(double.IsFinite))
            throw Error("holds a number that is not finite");
        if (saved.Occupation < 0 || saved.Occupation > capacity)
            throw Error($"has the occupation {saved.Occupation}; expected 0 to {capacity}");
        var spin = Named(saved.Spin, "spin", SavedMoleculeWriter.Name, spins);
        return new(spin, saved.Energy, saved.Occupation, saved.Label, saved.Coefficients);
    }

    private static void RequireOrthonormal(MolecularOrbital[] orbitals, Matrix overlap)
    {
        foreach (var set in orbitals.GroupBy(o => o.Spin).Select(spin => spin.ToArray()))
        {
            var c = Matrix.Of(set.Length, overlap.Rows, (i, j) => set[i].Coefficients[j]);
            var errors = Matrix.Sum(1, c * overlap * c.Transposed(), -1, Matrix.Identity(c.Rows));
            int at = Array.FindIndex(errors.Data, error => !(Math.Abs(error) <= OverlapTolerance));
            if (at < 0)
                continue;
            int bra = Array.IndexOf(orbitals, set[at / c.Rows]) + 1;
            int ket = Array.IndexOf(orbitals, set[at % c.Rows]) + 1;
            string fault = Invariant($"<{bra}|{ket}> is off by {errors.Data[at]:0.0e+0}");
            throw new InputException($"its orbitals are not orthonormal: {fault}");
        }
    }
}
