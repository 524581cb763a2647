using Hartree.Atoms.Angular;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms;

/// <summary>
/// The energy of one state on given orbitals: a member of a weighted mean, or the one state that was solved.
/// </summary>
public sealed class StateEnergy
{
    internal StateEnergy(AtomicModel model, CoupledState state, double weight)
    {
        State = state;
        Weight = weight;
        var diagonal = new CompensatedSum();
        foreach (var shell in state.Orbitals)
        {
            int a = model.Functional.IndexOf(shell.Subshell);
            diagonal.Add(shell.Electrons * model.OneElectronEnergy(a, polarised: !shell.IsClosed));
        }
        foreach (var (integral, coefficient) in state.Terms)
            diagonal.Add(coefficient * model.Field.Integral(integral));
        diagonal.Add(BreitInteraction.Correction(model, [new WeightedState(state, 1)]));
        var mixing = new Matrix(state.Components.Count, state.Components.Count);
        model.Field.AddMixing(state, mixing);
        var eigen = SymmetricEigen.Of(mixing);
        Roots = Array.ConvertAll(eigen.Values, value => diagonal.Value + value);
        Amplitudes = eigen.Vectors;
    }

    /// <summary>A state of one component, whose energy is known.</summary>
    internal StateEnergy(WeightedState member, double energy)
    {
        State = member.State;
        Weight = member.Weight;
        Roots = [energy];
        Amplitudes = Matrix.Identity(1);
    }

    /// <summary>Every occupied subshell, as in "1s2 2s2 2p3".</summary>
    public string Configuration => State.Configuration.ToString();

    /// <summary>The term, with its index or coupling line if it has one; or "av".</summary>
    public string Term => State.Coupling;

    /// <summary>Its share in the mean. The shares sum to one.</summary>
    public double Weight { get; }

    /// <summary>In hartree. For a term that repeats, that of the lowest mixture.</summary>
    public double Energy => Roots[0];

    /// <summary>
    /// The couplings that make up the state, and the square of each one's amplitude; the largest first.
    /// </summary>
    public IReadOnlyList<(string Coupling, double Share)> Composition => CompositionOf(0);

    internal CoupledState State { get; }

    /// <summary>The energies of all the mixtures of a repeated term, rising.</summary>
    internal double[] Roots { get; }

    /// <summary>A row for each root.</summary>
    internal Matrix Amplitudes { get; }

    internal IReadOnlyList<(string Coupling, double Share)> CompositionOf(int root)
    {
        var shares = State.Components.Select((name, i) => (name, Share: Amplitudes[root, i] * Amplitudes[root, i]));
        return [.. shares.OrderByDescending(component => component.Share)];
    }
}
