using Hartree.Molecules;
using Hartree.Molecules.Structure.Search;
using Hartree.Molecules.Structure.Vibrations;

namespace Hartree.Formats.SavedStates;

/// <summary>In kelvin and pascal.</summary>
internal sealed record SavedGas(double Temperature, double Pressure);

/// <summary>The gradient and the dipole after a move of one atom, counted from 1.</summary>
internal sealed record SavedDisplacement(int Atom, double[] Direction, double[] Gradient, double[] Dipole);

/// <summary>What an unfinished run was asked for beside its orbitals, and how far its Hessian came.</summary>
internal sealed record SavedPending(
    bool Gradient, bool Polarizability, SavedDisplacement[] Displacements, SavedGas? Frequencies = null)
{
    // In atomic units: far above any real derivative, and far below an overflow.
    private const double Largest = 1e9;

    public static SavedPending? Of(MoleculeResult result)
    {
        var asked = result.Options;
        if (result.Converged || asked is { Gradient: false, Polarizability: false, Frequencies: null })
            return null;
        var gas = asked.Frequencies is { } state ? new SavedGas(state.Temperature, state.Pressure) : null;
        var finished = result.Findings.PartialHessian?.Finished ?? [];
        var displacements = finished.Select(done => Of(done.Move, done.Slope));
        return new(asked.Gradient, asked.Polarizability, [.. displacements], gas);
    }

    public MoleculeOptions AddTo(MoleculeOptions options) => options with
    {
        Gradient = Gradient,
        Polarizability = Polarizability,
        Frequencies = Frequencies is { } gas ? new() { Temperature = gas.Temperature, Pressure = gas.Pressure } : null,
    };

    public PartialHessian RestoreHessian(int atoms)
    {
        var listed = SavedAtomReader.Entries(Displacements, "displacements", 0, 6 * atoms);
        return new([.. listed.Select(saved => Restore(saved, atoms)).DistinctBy(done => done.Move)]);
    }

    private static SavedDisplacement Of(Displacement move, Slope slope) =>
        new(move.Atom + 1, Flat(move.Direction), slope.Gradient.Flat(), Flat(slope.Dipole));

    private static double[] Flat(Position vector) => [vector.X, vector.Y, vector.Z];

    private static (Displacement Move, Slope Slope) Restore(SavedDisplacement saved, int atoms)
    {
        var move = new Displacement(saved.Atom - 1, Vectors(saved.Direction, "direction", 1)[0]);
        return (move, new(Vectors(saved.Gradient, "gradient", atoms), Vectors(saved.Dipole, "dipole", 1)[0]));
    }

    private static Position[] Vectors(double[] flat, string name, int count)
    {
        if (flat.Length != 3 * count || !flat.All(value => Math.Abs(value) < Largest))
            throw new InputException($"in displacements, a {name} is not a list of {3 * count} finite numbers");
        return [.. Enumerable.Range(0, count).Select(flat.OfAtom)];
    }
}
