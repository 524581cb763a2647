using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.LocalAccuracy;

/// <summary>
/// A state with its orbitals, however they were got: solved, or typed from a table and so not quite orthonormal.
/// </summary>
/// <param name="Atom">The state.</param>
/// <param name="Basis">That of the orbitals.</param>
/// <param name="Orbitals">In order of n and l.</param>
/// <param name="Energy">The E that the local energy is compared with.</param>
internal sealed record Wavefunction(Atom Atom, RadialBasis Basis, RadialFunction[] Orbitals, double Energy)
{
    /// <summary>Those of the solve, if there was one.</summary>
    public AtomOptions Options { get; init; } = new();

    /// <summary>Why that solve failed, if it did.</summary>
    public string? Failure { get; init; }

    public static Wavefunction Of(AtomResult result)
    {
        RequireNonRelativistic(result.Atom);
        WatsonSphere.RequireNone(result.Options, "The local energy");
        return new(result.Atom, result.Basis, [.. result.Orbitals.Select(o => o.Function)], result.Energy)
        {
            Options = result.Options,
            Failure = result.Failure,
        };
    }

    public static void RequireNonRelativistic(Atom atom)
    {
        if (atom.Dirac is not null)
        {
            throw new InputException($"The local energy is that of the non-relativistic Hamiltonian, and {atom} "
                + "is a Dirac–Fock state. Solve it without --dirac.");
        }
    }

    /// <summary>By Gram–Schmidt, from the innermost orbital of each l.</summary>
    public Wavefunction Orthonormalised()
    {
        var subshells = new EnergyFunctional(Atom.Members).Subshells;
        var orbitals = new RadialFunction[Orbitals.Length];
        foreach (var block in Enumerable.Range(0, orbitals.Length).GroupBy(a => subshells[a].L))
        {
            var rows = new Matrix(block.Count(), Basis.Size(block.Key));
            foreach (var (row, a) in block.Index())
                Basis.Expand(block.Key, Orbitals[a], rows[row]);
            if (!(Orthogonality.Schmidt(rows, [.. Enumerable.Range(0, rows.Rows)]) > 1e-8))
            {
                string name = $"The {Spelling.OrbitalLetters[block.Key]} orbitals";
                throw new InputException($"{name} are not independent, so they cannot be orthonormalised.");
            }
            foreach (var (row, a) in block.Index())
                orbitals[a] = Basis.Function(block.Key, rows[row]);
        }
        return this with { Orbitals = orbitals };
    }
}
