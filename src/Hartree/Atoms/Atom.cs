using Hartree.Atoms.Angular;
using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Dirac;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>An atom or ion in one state. It is immutable.</summary>
/// <example><code>var iron = Atom.Parse("Fe").Solve();</code></example>
public sealed class Atom
{
    private readonly Lazy<IReadOnlyList<WeightedState>> members;

    internal Atom(Species species, IReadOnlyList<WeightedState> members, StateOrigin origin = StateOrigin.Given)
    {
        Species = species;
        NuclearCharge = species.Element.Number;
        Origin = origin;
        this.members = new(members);
    }

    /// <summary>
    /// The ground state. Its term is coupled only on first use, since the caller may go on to name another.
    /// </summary>
    internal Atom(Species species)
    {
        var ground = GroundState.Of(species);
        Species = species;
        NuclearCharge = species.Element.Number;
        Origin = ground.IsObserved ? StateOrigin.Observed : StateOrigin.Rule;
        members = new(() => [new WeightedState(Coupling.Of(ground.Configuration, ground.Term), 1)]);
    }

    /// <summary>Z, in units of the proton's charge.</summary>
    public double NuclearCharge { get; internal init; }

    /// <summary>Every occupied subshell, as in "1s2 2s2 2p3".</summary>
    public string Configuration => string.Join(" + ", Members.Select(m => $"{m.State.Configuration}").Distinct());

    /// <summary>The LS term with no parity mark, as in "4S", or "av" for the configuration average.</summary>
    public string Term => string.Join(" + ", Members.Select(m => m.State.Label).Distinct());

    internal Species Species { get; }

    internal StateOrigin Origin { get; }

    /// <summary>Null without relativity.</summary>
    internal DiracHamiltonian? Dirac { get; init; }

    internal IReadOnlyList<WeightedState> Members => members.Value;

    /// <summary>The other readings of the text that named the species. They join the warnings of each result.</summary>
    internal IReadOnlyList<string> SpeciesWarnings { get; init; } = [];

    /// <summary>The same for the text that named the state.</summary>
    private IReadOnlyList<string> StateWarnings { get; init; } = [];

    /// <summary>For an average, the parent terms that restrict <see cref="Terms"/>.</summary>
    internal CouplingTree? Parents { get; private init; }

    /// <summary>An atom or ion in its ground state.</summary>
    /// <param name="species">"Fe", "iron", "26", "Fe2+", "Fe III", "O-" and the like.</param>
    /// <exception cref="InputException">The text names no atom or ion.</exception>
    public static Atom Parse(string species) => Named(Species.Parse(species), species);

    /// <summary>One species, or each of a range such as H..Og, in its ground state.</summary>
    internal static Atom[] ParseRange(string text)
    {
        Atom[] atoms = [.. Species.ParseRange(text).Select(species => new Atom(species))];
        string[] ends = text.Split("..");
        atoms[0] = Named(atoms[0].Species, ends[0]);
        atoms[^1] = atoms.Length == 1 ? Named(atoms[0].Species, ends) : Named(atoms[^1].Species, ends[^1]);
        return atoms;
    }

    /// <summary>The same species in another state.</summary>
    /// <param name="configuration">
    /// "3d7 4s", "3d6(5D)4s" and the like, or after <see cref="WithDirac"/> "6p-2 6p+1"; null for the ground one.
    /// </param>
    /// <param name="term">
    /// "5F", "2D3", a coupling line, or "av"; null for the ground configuration's ground term, or else Hund's.
    /// </param>
    /// <exception cref="InputException">The species has no such state.</exception>
    public Atom In(string? configuration, string? term = null)
    {
        var request = new StateRequest(Species, configuration, allowsJ: Dirac is not null);
        var state = Dirac is null ? request.StateOf(term) : request.DiracStateOf(term);
        return In(request, state, isGround: configuration is null);
    }

    /// <summary>
    /// The same configuration in Dirac–Coulomb Hartree–Fock theory, as the mean of its levels with the weights 2J + 1.
    /// Its energies leave out the rest mass.
    /// </summary>
    /// <param name="options">The nucleus and the speed of light; null for the defaults.</param>
    /// <exception cref="InputException">
    /// The options are out of range, or the atom is in an LS term other than its configuration's default.
    /// </exception>
    public Atom WithDirac(DiracOptions? options = null)
    {
        var dirac = DiracHamiltonian.Of(options ?? new DiracOptions(), Species.Element);
        return With([.. Members.Select(member => member with { State = AverageFor(member.State) })], dirac);

        CoupledState AverageFor(CoupledState state)
        {
            var request = new StateRequest(Species, state.Configuration.ToString(), allowsJ: true);
            bool isDefault = state.Term is not null && state.Coupling == request.StateOf(null).Coupling;
            return request.DiracStateOf(isDefault ? null : state.Coupling);
        }
    }

    /// <summary>The same nucleus and electrons, in other states and with another Hamiltonian.</summary>
    internal Atom With(IReadOnlyList<WeightedState> states, DiracHamiltonian? dirac) =>
        With(states, Origin, NuclearCharge, dirac);

    /// <summary>The average of a configuration. Parents in the text restrict only its <see cref="Terms"/>.</summary>
    internal Atom AverageOf(string? configuration)
    {
        var request = new StateRequest(Species, configuration, allowsJ: Dirac is not null);
        return In(request, AverageOf(request.Configuration), isGround: configuration is null);
    }

    /// <summary>The average of a configuration, in this atom's theory.</summary>
    internal CoupledState AverageOf(Configuration configuration) =>
        Dirac is null ? new CoupledState(configuration, []) : CoupledState.DiracAverage(configuration);

    /// <summary>Each distinct term of the configuration that has the parents which were named with it.</summary>
    internal IReadOnlyList<CoupledState> Terms() => Coupling.All(Members[0].State.Configuration, Parents);

    /// <summary>The same atom in one of its <see cref="Terms"/>.</summary>
    internal Atom In(CoupledState term) => With([new WeightedState(term, 1)], Dirac);

    /// <summary>
    /// The same electrons in the same state, about a nucleus of another charge, which need not be whole.
    /// </summary>
    /// <exception cref="InputException">The charge is not between 0.1 and 200.</exception>
    public Atom WithNuclearCharge(double charge) => charge is >= 0.1 and <= 200
        ? With(Members, charge == Species.Element.Number ? Origin : StateOrigin.Given, charge, Dirac)
        : throw new InputException(Invariant($"The nuclear charge is {charge}; expected a number from 0.1 to 200."));

    /// <summary>A weighted mean of states of one species, which are then solved with one set of orbitals.</summary>
    /// <param name="states">The states and their weights, which are positive and need not sum to one.</param>
    /// <exception cref="InputException">There is no state, a weight is not positive, or the species differ.</exception>
    public static Atom Mean(params IReadOnlyList<(Atom State, double Weight)> states)
    {
        if (states is not [var (first, _), ..] || !states.All(s => s.State.IsSameSpeciesAs(first)))
            throw new InputException("A weighted mean needs one or more states, all of one species.");
        var members = WeightedMean.Members(states);
        bool sameOrigin = states.All(s => s.State.Origin == first.Origin);
        return new Atom(first.Species, members, sameOrigin ? first.Origin : StateOrigin.Given)
        {
            NuclearCharge = first.NuclearCharge,
            Dirac = first.Dirac,
            SpeciesWarnings = [.. states.SelectMany(s => s.State.SpeciesWarnings).Distinct()],
            StateWarnings = [.. states.SelectMany(s => s.State.StateWarnings).Distinct()],
        };
    }

    /// <summary>Solves the restricted Hartree–Fock equations, and checks the solution.</summary>
    /// <returns>The result, also of a solve that failed: see <see cref="AtomResult.Converged"/>.</returns>
    /// <exception cref="InputException">The options cannot be used with this atom.</exception>
    public AtomResult Solve(
        AtomOptions? options = null, IProgress<Iteration>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new AtomOptions();
        if (options.Vary is { } varied)
            options = options with { Vary = [.. varied.SelectMany(OrbitalsIn)] };
        var result = AtomSolver.Solve(this, options, progress, cancellationToken);
        if (SpeciesWarnings.Count + StateWarnings.Count == 0)
            return result;
        string[] warnings = [.. SpeciesWarnings, .. StateWarnings, .. result.Warnings];
        return result.With(result.Verdict with { Warnings = [.. warnings.Distinct()] }, result.LimitEnergy);
    }

    /// <summary>The species and its state, as in "Fe [Ar] 3d6 4s2 5D".</summary>
    public override string ToString() =>
        $"{Species} {string.Join(" + ", Members.Select(m => $"{m.State.Configuration.Compact} {m.State.Coupling}"))}";

    internal CoupledState StateOf(string? configuration, string? term) =>
        new StateRequest(Species, configuration).StateOf(term);

    /// <summary>Whether the atom has this orbital, or one of its j.</summary>
    internal bool Occupies(Subshell subshell) =>
        Members.Any(member => member.State.Orbitals.Any(orbital => subshell.Covers(orbital.Subshell)));

    private static Atom Named(Species species, params string[] texts) =>
        new(species) { SpeciesWarnings = [.. texts.Distinct().SelectMany(t => SpeciesReadings.Warnings(t, species))] };

    private bool IsSameSpeciesAs(Atom other) =>
        Species == other.Species && NuclearCharge == other.NuclearCharge && Dirac == other.Dirac;

    private Atom In(StateRequest request, CoupledState state, bool isGround)
    {
        var origin = isGround && NuclearCharge == Species.Element.Number ? new Atom(Species).Origin : StateOrigin.Given;
        return new Atom(Species, [new WeightedState(state, 1)], origin)
        {
            NuclearCharge = NuclearCharge,
            SpeciesWarnings = SpeciesWarnings,
            Dirac = Dirac,
            StateWarnings = request.Warnings,
            Parents = request.Parents,
        };
    }

    private Atom With(
        IReadOnlyList<WeightedState> states, StateOrigin origin, double charge, DiracHamiltonian? dirac) =>
        new(Species, states, origin)
        {
            NuclearCharge = charge,
            Dirac = dirac,
            SpeciesWarnings = SpeciesWarnings,
            StateWarnings = StateWarnings,
            Parents = Parents,
        };

    /// <summary>A range such as 3p..6p stands for those of its orbitals that this state has.</summary>
    private IEnumerable<string> OrbitalsIn(string label)
    {
        if (!label.Contains("..", StringComparison.Ordinal))
            return [label];
        string[] occupied = [.. ConfigurationSeries.Subshells(label).Where(Occupies).Select(s => s.ToString())];
        return occupied.Length > 0
            ? occupied
            : throw new InputException($"Cannot vary {Spelling.Quote(label)}: {this} has no orbital in that range.");
    }
}
