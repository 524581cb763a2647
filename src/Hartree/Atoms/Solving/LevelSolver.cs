using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Atoms.Solving;

/// <summary>Finds the levels of J of a configuration on the Dirac–Fock orbitals of its average.</summary>
internal static class LevelSolver
{
    // The mean of the levels may miss the average by this share of the error that is promised for an energy.
    private const double TraceShare = 0.5;

    /// <summary>By J, and then by rising energy. A block is built when it is reached, and need not be kept.</summary>
    public static IEnumerable<LevelSolution> Levels(
        LevelScheme scheme, AtomResult average, CancellationToken cancellation)
    {
        var hamiltonian = new LevelHamiltonian(scheme, average.Evaluate().Model, average.Atom.Dirac is { Breit: true });
        foreach (var block in scheme.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            var (energies, mixtures) = hamiltonian.Diagonalise(block);
            for (int root = 0; root < block.Size; root++)
                yield return new LevelSolution(block, root, energies[root], mixtures[root].ToArray(), average.Verdict);
        }
    }

    /// <summary>
    /// Why the levels are wrong, if their mean with the weights 2J + 1 is not the average; otherwise null. The two
    /// share no angular coefficient.
    /// </summary>
    public static string? CheckTrace(AtomResult average, IEnumerable<(int Degeneracy, double Energy)> levels)
    {
        var excess = new CompensatedSum();
        double states = 0;
        foreach (var (degeneracy, energy) in levels)
        {
            excess.Add(degeneracy * (energy - average.Energy));
            states += degeneracy;
        }
        double error = Math.Abs(excess.Value / states);
        double limit = TraceShare * Tolerances.ForDirac(average.Options.Precision).EnergyError(average.Energy);
        if (error <= limit || !average.Converged)
            return null;
        return $"The levels of {average.Atom} failed their trace check: "
            + Invariant($"their mean is {error:0.0e+0} hartree from the average, above {limit:0.#e+0}.");
    }
}
