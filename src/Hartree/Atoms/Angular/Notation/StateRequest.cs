using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Notation;

/// <summary>The states that the text of a configuration and of a term name, and the doubts about that text.</summary>
internal sealed class StateRequest
{
    private readonly Species species;
    private readonly GroundState ground;
    private readonly TypedConfiguration typed;
    private readonly bool isGiven;
    private readonly List<string> warnings;

    /// <param name="species">The atom or ion.</param>
    /// <param name="configuration">Null for the ground configuration.</param>
    /// <param name="allowsJ">Whether its subshells may name their j.</param>
    public StateRequest(Species species, string? configuration, bool allowsJ = false)
    {
        this.species = species;
        ground = GroundState.Of(species);
        isGiven = configuration is not null;
        typed = configuration is null
            ? new(ground.Configuration, null, [])
            : NamingSpecies(() => TypedConfiguration.Parse(configuration, species.Electrons, allowsJ));
        warnings = [.. typed.Warnings];
    }

    public Configuration Configuration => typed.Configuration;

    /// <summary>What the parent terms in the configuration fix; null if it has none.</summary>
    public CouplingTree? Parents => typed.Parents;

    /// <summary>The doubts about the configuration, and about each term that was asked for.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    private string? GroundTerm => Configuration == ground.Configuration ? ground.Term : null;

    /// <summary>Null is the ground term, or else Hund's; with parents, the first of these that they allow.</summary>
    public CoupledState StateOf(string? term) => NamingSpecies(() =>
    {
        if (term is null)
            return Parents is null ? Coupling.Of(Configuration, GroundTerm) : DefaultState(Parents);
        var (letter, rest) = TermSymbol.SplitLetter(term);
        rest = WithSeniority(rest, isNist: letter is not null);
        var state = Parents is null ? Coupling.Of(Configuration, rest) : Coupling.Of(Configuration, Parents, rest);
        if (letter is { } serial)
            WarnOfLetter(term, serial, state);
        if (TermSymbol.HasNeedlessBracket(rest))
        {
            warnings.Add($"The term {Spelling.Quote(term)} is read as the LS term {state.Label}. "
                + "If the number in brackets is the K of pair coupling, that is another state, which has no LS term.");
        }
        return state;
    });

    /// <summary>
    /// The average, which is all that a term can name in Dirac's theory. A configuration's only term is its average.
    /// </summary>
    public CoupledState DiracStateOf(string? term) => NamingSpecies(() =>
    {
        const string WayOut = "With --dirac an atom is solved for the average of its configuration, since L and S "
            + "are not conserved. 'hartree terms --dirac' gives its levels of J";
        if (Parents is not null)
            throw new InputException($"The parent terms cannot be used here. {WayOut}; or leave the parents out.");
        if (term is not null && !Coupling.IsAverage(term) && !IsOnlyTerm(term))
            throw new InputException($"Cannot use the term {Spelling.Quote(term)}. {WayOut}; or use --term av.");
        return CoupledState.DiracAverage(Configuration);
    });

    private bool IsOnlyTerm(string term) =>
        !Configuration.HasFixedJ && Configuration.Shells.All(shell => double.IsInteger(shell.Electrons))
        && Coupling.TermsOf(Configuration) is [(var only, 1)] && only.ToString() == term.Trim();

    // NIST's "a 2D2" counts the occurrences of a term of d^n from 1. With no letter, the number is the seniority.
    private string WithSeniority(string text, bool isNist)
    {
        if (TermSymbol.ParseAll(text) is not [{ Index: { } index } symbol]
            || OpenShell.Of(Configuration) is not [{ L: 2 } shell])
        {
            return text;
        }
        var terms = new ShellTerms(shell);
        if (index < 1 || index > terms.Count(symbol.Term) || symbol.IsOdd == true)
            return text;
        var numbered = terms.At(symbol.Term, index - 1);
        if (isNist)
            return numbered.ToString();
        if (terms.Find(symbol.Term, index) is { } bySeniority && bySeniority != numbered)
        {
            warnings.Add($"The term {Spelling.Quote(text)} is read as that of seniority {index}. "
                + $"The one that NIST calls {symbol} has seniority {numbered.Index}, and is {numbered} here.");
        }
        return text;
    }

    private CoupledState DefaultState(CouplingTree parents)
    {
        var totals = parents.Totals().Select(total => total.Term.ToString()).ToList();
        return Coupling.Of(Configuration, parents, totals.Find(total => total == GroundTerm) ?? totals[0]);
    }

    // The letters count the terms of one symmetry through all configurations: a, b, ... or z, y, ... from the lowest.
    private void WarnOfLetter(string term, char letter, CoupledState state)
    {
        bool isLowest = letter is 'a' or 'z';
        bool isGroundTerm = state.Label == Coupling.Of(ground.Configuration, ground.Term).Label;
        string opening = $"The letter in {Spelling.Quote(term)} picks no state";
        if (!isGiven && !(isLowest && isGroundTerm))
        {
            warnings.Add($"{opening}: this is the lowest {state.Label} of the ground configuration, "
                + $"{Configuration.Compact}. Give the term's own configuration with --conf.");
        }
        else if (!isLowest && state.Components.Count > 1)
        {
            warnings.Add($"{opening}: this is the lowest mixture of {state.Components.Count} {state.Label} terms. "
                + "Name the parents in the configuration, as in 3d6(3D)4s, to pick another.");
        }
    }

    private T NamingSpecies<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException exception)
        {
            throw new InputException($"{species}: {exception.Message}");
        }
    }
}
