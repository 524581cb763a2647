using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms;

/// <summary>A solved atom. It is immutable. Energies are in hartree and lengths in bohr.</summary>
public sealed class AtomResult
{
    internal AtomResult(Atom atom, AtomOptions options, AtomicModel model, ScfState state, IReadOnlyList<Iteration> history)
    {
        (Atom, Options, Basis, Energy, Parts, History) = (atom, options, model.Basis, state.Energy, model.Parts(), history);
        var orbitals = new AtomicOrbital[model.Functional.Count];
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            BasisFunctions += model.Blocks[block].Size;
            for (int row = 0; row < model.OrbitalsOf[block].Length; row++)
            {
                int a = model.OrbitalsOf[block][row];
                double[] coefficients = state.Orbitals[block][row].ToArray();
                VectorMath.Scale(SignNearNucleus(model.Field.Orbitals[a]), coefficients);
                orbitals[a] = new AtomicOrbital(model, a, state.Multiplier(block, row, row), Basis.Function(model.L(block), coefficients));
            }
        }
        Orbitals = orbitals.AsReadOnly();
    }

    /// <summary>The atom and state that were solved.</summary>
    public Atom Atom { get; }

    /// <summary>Whether the iteration converged to a bound state that passed all its checks. If not, no number here is to be trusted.</summary>
    public bool Converged => Failure is null;

    /// <summary>Why the solve failed; null if it did not.</summary>
    public string? Failure { get; internal init; }

    /// <summary>The total energy.</summary>
    public double Energy { get; }

    /// <summary>The parts of the total energy.</summary>
    public EnergyParts Parts { get; }

    /// <summary>V/T, which is −2 for a fully varied solution.</summary>
    public double VirialRatio => Parts.Potential / Parts.Kinetic;

    /// <summary>The occupied subshells, in order of n and l.</summary>
    public IReadOnlyList<AtomicOrbital> Orbitals { get; }

    /// <summary>The guess, and then each iteration.</summary>
    public IReadOnlyList<Iteration> History { get; }

    /// <summary>The number of iterations.</summary>
    public int Iterations => History.Count - 1;

    /// <summary>What a user of this result should know about it, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether the failure is that the last electron is not bound.</summary>
    internal bool IsUnbound => Failure?.Contains("not bound", StringComparison.Ordinal) == true;

    internal AtomOptions Options { get; }

    internal RadialBasis Basis { get; }

    /// <summary>The radial functions of all occupied l together.</summary>
    internal int BasisFunctions { get; }

    internal IReadOnlyList<Check> Checks { get; init; } = [];

    // The first lobe that stands above the noise of the basis.
    private static int SignNearNucleus(double[] p)
    {
        double threshold = 1e-4 * System.Numerics.Tensors.TensorPrimitives.MaxMagnitude<double>(p);
        return Array.Find(p, value => Math.Abs(value) > Math.Abs(threshold)) < 0 ? -1 : 1;
    }
}
