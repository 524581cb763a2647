using Hartree.Atoms.Angular;
using static System.FormattableString;

namespace Hartree.Atoms;

/// <summary>Where the choice of a state came from.</summary>
internal enum StateOrigin
{
    /// <summary>The ground state, known from experiment.</summary>
    Observed,

    /// <summary>The ground state by a filling rule or by theory.</summary>
    Rule,

    /// <summary>The user named the configuration.</summary>
    Given,
}

/// <summary>An atom or ion in one state. It is immutable.</summary>
/// <example><code>var iron = Atom.Parse("Fe").Solve();</code></example>
public sealed class Atom
{
    private readonly Lazy<IReadOnlyList<WeightedState>> members;

    internal Atom(Species species, IReadOnlyList<WeightedState> members, StateOrigin origin = StateOrigin.Given)
    {
        (Species, NuclearCharge, Origin) = (species, species.Element.Number, origin);
        this.members = new(members);
    }

    /// <summary>The ground state. Its term is coupled only on first use, since the caller may go on to name another.</summary>
    internal Atom(Species species)
    {
        var ground = GroundState.Of(species);
        (Species, NuclearCharge, Origin) = (species, species.Element.Number, ground.IsObserved ? StateOrigin.Observed : StateOrigin.Rule);
        members = new(() => [new WeightedState(Coupling.Of(ground.Configuration, ground.Term), 1)]);
    }

    /// <summary>Z, in units of the proton's charge.</summary>
    public double NuclearCharge { get; internal init; }

    /// <summary>Every occupied subshell, as in "1s2 2s2 2p3".</summary>
    public string Configuration => string.Join(" + ", Members.Select(m => m.State.Configuration.ToString()).Distinct());

    /// <summary>The LS term with no parity mark, as in "4S", or "av" for the configuration average.</summary>
    public string Term => string.Join(" + ", Members.Select(m => m.State.Label).Distinct());

    internal Species Species { get; }

    internal StateOrigin Origin { get; }

    internal IReadOnlyList<WeightedState> Members => members.Value;

    /// <summary>An atom or ion in its ground state.</summary>
    /// <param name="species">"Fe", "iron", "26", "Fe2+", "Fe III", "O-" and the like.</param>
    /// <exception cref="InputException">The text names no atom or ion.</exception>
    public static Atom Parse(string species) => new(Species.Parse(species));

    /// <summary>The same species in another state.</summary>
    /// <param name="configuration">"3d7 4s", "[Ar] 3d7 4s1" and the like; null for the ground configuration.</param>
    /// <param name="term">"5F", "2D3", a coupling line, or "av"; null for the ground configuration's ground term, or else Hund's.</param>
    /// <exception cref="InputException">The species has no such state.</exception>
    public Atom In(string? configuration, string? term = null)
    {
        var state = StateOf(configuration, term);
        var origin = configuration is null && NuclearCharge == Species.Element.Number ? new Atom(Species).Origin : StateOrigin.Given;
        return new Atom(Species, [new WeightedState(state, 1)], origin) { NuclearCharge = NuclearCharge };
    }

    /// <summary>The same electrons in the same state, about a nucleus of another charge, which need not be whole.</summary>
    /// <exception cref="InputException">The charge is not between 0.1 and 200.</exception>
    public Atom WithNuclearCharge(double charge) => charge is >= 0.1 and <= 200
        ? new Atom(Species, Members, charge == Species.Element.Number ? Origin : StateOrigin.Given) { NuclearCharge = charge }
        : throw new InputException(Invariant($"The nuclear charge is {charge}; expected a number from 0.1 to 200."));

    /// <summary>A weighted mean of states of one species, which are then solved with one set of orbitals.</summary>
    /// <param name="states">The states and their weights, which are positive and need not sum to one.</param>
    /// <exception cref="InputException">There is no state, a weight is not positive, or the species differ.</exception>
    public static Atom Mean(params IReadOnlyList<(Atom State, double Weight)> states)
    {
        if (states is not [var (first, _), ..]
            || states.Any(s => s.State.Species != first.Species || s.State.NuclearCharge != first.NuclearCharge))
        {
            throw new InputException("A weighted mean needs one or more states, all of one species.");
        }
        double total = states.Sum(s => s.Weight);
        if (!double.IsFinite(total) || states.Any(s => !(s.Weight > 0 && s.Weight >= 1e-9 * total)))
        {
            throw new InputException($"The weights are {string.Join(", ", states.Select(s => Invariant($"{s.Weight}")))}; "
                + "expected a finite sum, and each to be positive and at least 1e-9 of their sum.");
        }
        WeightedState[] members = [.. states.SelectMany(s => s.State.Members.Select(m => m with { Weight = m.Weight * s.Weight / total }))];
        bool ground = states.All(s => s.State.Origin == first.Origin);
        return new Atom(first.Species, members, ground ? first.Origin : StateOrigin.Given) { NuclearCharge = first.NuclearCharge };
    }

    /// <summary>Solves the restricted Hartree–Fock equations, and checks the solution.</summary>
    /// <returns>The result, also of a solve that failed: see <see cref="AtomResult.Converged"/>.</returns>
    /// <exception cref="InputException">The options cannot be used with this atom.</exception>
    public AtomResult Solve(
        AtomOptions? options = null, IProgress<Iteration>? progress = null, CancellationToken cancellationToken = default) =>
        AtomSolver.Solve(this, options ?? new AtomOptions(), progress, cancellationToken);

    /// <summary>The species and its state, as in "Fe [Ar] 3d6 4s2 5D".</summary>
    public override string ToString() =>
        $"{Species} {string.Join(" + ", Members.Select(m => $"{m.State.Configuration.Compact} {m.State.Coupling}"))}";

    internal CoupledState StateOf(string? configuration, string? term)
    {
        var ground = GroundState.Of(Species);
        try
        {
            var shells = configuration is null ? ground.Configuration : Angular.Configuration.Parse(configuration, Species.Electrons);
            return Coupling.Of(shells, term ?? (shells == ground.Configuration ? ground.Term : null));
        }
        catch (InputException exception)
        {
            throw new InputException($"{Species}: {exception.Message}");
        }
    }
}
