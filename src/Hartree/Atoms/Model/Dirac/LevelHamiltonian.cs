using Hartree.Atoms.Angular;
using Hartree.Atoms.Angular.Levels;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>
/// The Hamiltonian within a configuration, on the orbitals of an evaluated model: the energy of the closed subshells,
/// that of each open spinor in their field, and the interaction of the open spinors.
/// </summary>
internal sealed class LevelHamiltonian
{
    private readonly AtomicModel model;
    private readonly BreitInteraction? breit;
    private readonly double[] phases;
    private readonly double[] spinorEnergies;
    private readonly double[] elements;
    private readonly double constant;

    public LevelHamiltonian(LevelScheme scheme, AtomicModel model, bool withBreit)
    {
        this.model = model;
        breit = withBreit ? new BreitInteraction(model) : null;
        phases = [.. Enumerable.Range(0, model.Functional.Count).Select(model.Field.Phase)];
        var orbitals = JjAverage.Orbitals(scheme.Configuration);
        var closed = orbitals.FindAll(orbital => !scheme.IsOpen(orbital.Subshell));
        var sum = new CompensatedSum();
        foreach (var (i, a) in closed.Index())
        {
            sum.Add(a.Electrons * OneElectron(a));
            foreach (var b in closed.Take(i + 1))
                sum.Add(JjAverage.Pairs(scheme.Configuration, b, a) * PairEnergy(b, a));
        }

        // The mean is taken out of the matrix, whose rounding is then that of the splittings and not of the total.
        Dictionary<Subshell, double> energies = [];
        foreach (var group in orbitals.Except(closed).GroupBy(orbital => orbital.Subshell.WithoutJ))
        {
            foreach (var a in group)
                energies[a.Subshell] = OneElectron(a) + closed.Sum(b => b.Electrons * PairEnergy(b, a));
            double mean = group.Average(a => energies[a.Subshell]);
            foreach (var a in group)
            {
                energies[a.Subshell] -= mean;
                sum.Add(a.Electrons * mean);
            }
        }
        constant = sum.Value;
        spinorEnergies = Array.ConvertAll(scheme.Space.Spinors, spinor => energies.GetValueOrDefault(spinor.Orbital));
        elements = scheme.Scattering.Elements(Strength);
    }

    /// <summary>The total energies of a block's levels, rising, and a row with the mixture of each.</summary>
    public (double[] Energies, Matrix Mixtures) Diagonalise(LevelBlock block)
    {
        var eigen = SymmetricEigen.Of(block.MatrixOf(spinorEnergies, elements));
        return (Array.ConvertAll(eigen.Values, value => constant + value), eigen.Vectors);
    }

    private double OneElectron(Occupancy orbital)
    {
        int a = model.Functional.IndexOf(orbital.Subshell);
        return a < 0 ? 0 : model.OneElectronEnergy(a, polarised: !orbital.IsClosed);
    }

    private double PairEnergy(Occupancy a, Occupancy b) => Multipole.MeanPairEnergy(a.Subshell, b.Subshell, Strength);

    // The model lacks only orbitals that are empty in all the states in question, so their integrals do not count.
    private double Strength(Multipole multipole)
    {
        int a = model.Functional.IndexOf(multipole.A);
        int b = model.Functional.IndexOf(multipole.B);
        int c = model.Functional.IndexOf(multipole.C);
        int d = model.Functional.IndexOf(multipole.D);
        if (a < 0 || b < 0 || c < 0 || d < 0)
            return 0;
        double factor = multipole.CoulombFactor;
        double strength = factor == 0 ? 0 : factor * model.Field.R(multipole.K, a, b, c, d);
        strength += breit?.Strength(multipole.K, a, b, c, d) ?? 0;
        return phases[a] * phases[b] * phases[c] * phases[d] * strength;
    }
}
