using Hartree.Atoms.Angular;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Solving;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms;

/// <summary>A solved atom. It is immutable. Energies are in hartree and lengths in bohr.</summary>
public sealed class AtomResult
{
    private readonly Matrix[] coefficients;
    private IReadOnlyList<StateEnergy>? states;
    private WeakReference<AtomicModel?>? spareModel;

    internal AtomResult(
        AtomicModel model,
        ScfState state,
        IReadOnlyList<Iteration> history,
        Verdict verdict,
        RadialFunction[]? functions = null)
    {
        Atom = model.Problem.Atom;
        // The start is dropped, or a chain of results would keep all its ancestors alive.
        Options = model.Problem.Options with { Start = null };
        Basis = model.Basis;
        Parts = EnergyBalance.Parts(model).WithBreit(BreitInteraction.Correction(model, Atom.Members));
        Energy = state.Energy + Parts.Breit;
        VirialRatio = EnergyBalance.VirialRatio(model, Parts);
        History = [.. history];
        Verdict = verdict;
        coefficients = Array.ConvertAll(state.Orbitals, c => c.Clone());
        var orbitals = new AtomicOrbital[model.Functional.Count];
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            for (int row = 0; row < model.OrbitalsOf[block].Length; row++)
            {
                int a = model.OrbitalsOf[block][row];
                VectorMath.Scale(RadialFunction.SignNearNucleus(model.Field.Orbitals[a]), coefficients[block][row]);
                var function = functions?[a] ?? Basis.Function(model.L(block), coefficients[block][row]);
                orbitals[a] = new AtomicOrbital(model, a, state.Multiplier(block, row, row), function);
            }
        }
        Orbitals = orbitals.AsReadOnly();
    }

    /// <summary>The atom and state that were solved.</summary>
    public Atom Atom { get; }

    /// <summary>
    /// Whether the iteration converged to a bound state that passed every check. If not, no number here can be trusted.
    /// </summary>
    public bool Converged => Failure is null;

    /// <summary>Why the solve failed; null if it did not.</summary>
    public string? Failure => Verdict.Failure?.Message;

    /// <summary>What a user of this result should know about the state, in sentences.</summary>
    public IReadOnlyList<string> Notes => Verdict.Notes;

    /// <summary>Doubts that come from the options, such as a tail at the wall of a given box.</summary>
    public IReadOnlyList<string> Warnings => Verdict.Warnings;

    /// <summary>The total energy, with Breit's if it was asked for; for a weighted mean of states, that mean.</summary>
    public double Energy { get; }

    /// <summary>The parts of the total energy.</summary>
    public EnergyParts Parts { get; }

    /// <summary>
    /// V/T, which is −2 for a fully varied solution. In Dirac's theory T is half of ⟨c α·p⟩, and the nucleus adds
    /// ⟨−r dV/dr⟩ to V.
    /// </summary>
    public double VirialRatio { get; }

    /// <summary>The occupied subshells, in order of n and l.</summary>
    public IReadOnlyList<AtomicOrbital> Orbitals { get; }

    /// <summary>The state with its composition, or each member of a weighted mean with its own energy.</summary>
    public IReadOnlyList<StateEnergy> States => states ??= Atom.Members is [{ State.Components.Count: 1 } only]
        ? [new StateEnergy(only, Energy)]
        : EnergiesOf(Atom.Members);

    /// <summary>The guess, and then each iteration.</summary>
    public IReadOnlyList<Iteration> History { get; }

    /// <summary>The number of iterations.</summary>
    public int Iterations => History.Count - 1;

    /// <summary>
    /// For a Slater or Laguerre basis that was made for the state, the energy in splines; otherwise null.
    /// </summary>
    public double? LimitEnergy { get; private set; }

    internal Verdict Verdict { get; private set; }

    internal IReadOnlyList<Check> Checks => Verdict.Checks;

    /// <summary>Whether the failure is that the last electron is not bound.</summary>
    internal bool IsUnbound => Verdict.Failure?.Kind == FailureKind.NotBound;

    internal AtomOptions Options { get; }

    internal RadialBasis Basis { get; }

    /// <summary>The radial functions of all occupied l together.</summary>
    internal int BasisFunctions => coefficients.Sum(c => c.Columns);

    /// <summary>
    /// Rebuilds a result from its orbitals, which are kept exactly as they are. Every other number is computed anew.
    /// </summary>
    internal static AtomResult Restore(
        Atom atom,
        AtomOptions options,
        RadialBasis basis,
        RadialFunction[] functions,
        IReadOnlyList<Iteration> history,
        Verdict verdict)
    {
        var (model, state) = Evaluate(new AtomProblem(atom, options), basis, functions);
        return new AtomResult(model, state, history, verdict, functions);
    }

    /// <summary>A model of the caller's own, evaluated at these orbitals.</summary>
    internal (AtomicModel Model, ScfState State) Evaluate()
    {
        var model = new AtomicModel(new AtomProblem(Atom, Options), Basis);
        return (model, new ScfState(model, Array.ConvertAll(coefficients, c => c.Clone()), new IterationLog(0)));
    }

    /// <summary>A model of the caller's own that serves only for integrals over these orbitals.</summary>
    internal AtomicModel Tabulate()
    {
        if (TakeSpareModel() is { } spare)
            return spare;
        var model = new AtomicModel(new AtomProblem(Atom, Options), Basis);
        model.Tabulate(coefficients);
        return model;
    }

    /// <summary>
    /// Leaves the solve's model, which nobody else may use from now on, to the first call of <see cref="Tabulate"/>.
    /// The collector may take it sooner, so a result stays small.
    /// </summary>
    internal void Inherit(AtomicModel model) => spareModel = new(model);

    /// <summary>As <see cref="Evaluate()"/>, with the orbitals moved to another basis.</summary>
    internal (AtomicModel Model, ScfState State) Evaluate(RadialBasis other) =>
        Evaluate(new AtomProblem(Atom, Options), other, [.. Orbitals.Select(o => o.Function)]);

    /// <summary>Other states on these orbitals, which must include all of theirs.</summary>
    internal IReadOnlyList<StateEnergy> EnergiesOf(IEnumerable<WeightedState> members)
    {
        var model = Evaluate().Model;
        return [.. members.Select(m => new StateEnergy(model, m.State, m.Weight))];
    }

    internal StateEnergy EnergyOf(CoupledState state) => EnergiesOf([new WeightedState(state, 1)])[0];

    /// <summary>Refuses a failed solve.</summary>
    /// <param name="quantity">What is wanted of the result, in the singular, as in "A spectrum".</param>
    internal void RequireConverged(string quantity)
    {
        if (!Converged)
            throw new InputException($"{quantity} needs a converged result. {Failure}");
    }

    internal AtomResult WithNote(string note) => With(Verdict with { Notes = [.. Notes, note] }, LimitEnergy);

    internal AtomResult With(Verdict verdict, double? limitEnergy)
    {
        var copy = (AtomResult)MemberwiseClone();
        copy.Verdict = verdict;
        copy.LimitEnergy = limitEnergy;
        return copy;
    }

    // Copies of this result share the reference.
    private AtomicModel? TakeSpareModel()
    {
        if (spareModel is null)
            return null;
        lock (spareModel)
        {
            spareModel.TryGetTarget(out var model);
            spareModel.SetTarget(null);
            model?.Field.ForgetIntegrals();
            return model;
        }
    }

    private static (AtomicModel, ScfState) Evaluate(AtomProblem problem, RadialBasis basis, RadialFunction[] functions)
    {
        var model = new AtomicModel(problem, basis);
        return (model, new ScfState(model, StartingOrbitals.For(model, functions).Orbitals, new IterationLog(0)));
    }
}
