using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Angular.Notation;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;

namespace Hartree.Atoms.Angular;

/// <summary>
/// From a configuration and a term to an energy expression. docs/atoms.md has the spellings, labels and limits.
/// </summary>
internal static class Coupling
{
    /// <summary>
    /// The state that a text names: "av", a total term, a term with an index or a coupling line. Null is Hund's term.
    /// </summary>
    public static CoupledState Of(Configuration configuration, string? term)
    {
        if (IsAverage(term))
            return new(configuration, []);
        var shells = OpenShell.Of(configuration);
        if (term is null)
            return HundState.Of(configuration, shells);
        var scheme = new CouplingScheme(shells);
        if (CouplingTreeParser.Recognises(term))
        {
            var (tree, total) = new CouplingTreeParser(scheme, term).Parse();
            return OfTree(configuration, scheme, tree, total);
        }
        var paths = new TermRequest(scheme, configuration, term).Paths();
        if (paths[0].Total == scheme.Hund.Total)
            return HundState.Of(configuration, shells);
        scheme.RequireShellTermsAffordable(paths);
        return Build(configuration, scheme, new(scheme), paths, []);
    }

    /// <summary>The state of a term that has the given parents; their lowest mixture if there are several.</summary>
    public static CoupledState Of(Configuration configuration, CouplingTree parents, string term)
    {
        if (IsAverage(term))
        {
            throw new InputException("The configuration average covers all parents; leave them out, "
                + "or use --term all --weights statistical for the mean of the terms that have them.");
        }
        var scheme = new CouplingScheme(OpenShell.Of(configuration));
        if (new TermRequest(scheme, configuration, term).BareTotal() is { } total)
            return OfTree(configuration, scheme, parents, total);
        var named = Of(configuration, term);
        var allowed = OfTree(configuration, scheme, parents, named.Term.GetValueOrDefault());
        bool allowsEveryState = allowed.Coupling == allowed.Label;
        if (allowsEveryState || !named.Components.Except(allowed.Components).Any())
            return named;
        throw new InputException($"Cannot use the term {Spelling.Quote(term)}: its coupling is not that of the "
            + $"parents in the configuration, {parents}; expected {named.Label} alone.");
    }

    /// <summary>
    /// Each distinct total term and how often it occurs (at most int.MaxValue), by falling S and then falling L.
    /// </summary>
    public static IReadOnlyList<(Term Term, int Count)> TermsOf(Configuration configuration)
    {
        var terms = TermCounts.Vacuum;
        foreach (var shell in OpenShell.Of(configuration))
            terms = TermCounts.Couple(terms, new ShellTerms(shell).All);
        return terms;
    }

    /// <summary>One state for each entry of <see cref="TermsOf"/>, a repeated term as its mixture.</summary>
    public static IReadOnlyList<CoupledState> All(Configuration configuration)
    {
        var scheme = new CouplingScheme(OpenShell.Of(configuration));
        scheme.RequireAffordable(scheme.Totals);
        var others = scheme.Totals.Skip(1).Select(t => scheme.PathsTo(t.Term)).ToList();
        scheme.RequireShellTermsAffordable(others.SelectMany(paths => paths));
        var basis = new CoupledBasis(scheme);
        Dictionary<SlaterIntegral, PairOperator> operators = [];
        var hund = HundState.Of(configuration, scheme.OpenShells);
        return [hund, .. others.Select(paths => Build(configuration, scheme, basis, paths, operators))];
    }

    /// <summary>One state for each total term that the parents allow. Null allows all.</summary>
    public static IReadOnlyList<CoupledState> All(Configuration configuration, CouplingTree? parents)
    {
        if (parents is null)
            return All(configuration);
        var scheme = new CouplingScheme(OpenShell.Of(configuration));
        scheme.RequireAffordable(parents.Totals());
        return [.. parents.Totals().Select(total => OfTree(configuration, scheme, parents, total.Term))];
    }

    /// <summary>States do not keep their expansions, which can be large; this computes one again.</summary>
    public static DeterminantExpansion Expand(CoupledState state)
    {
        var scheme = new CouplingScheme(OpenShell.Of(state.Configuration));
        if (CouplingTreeParser.Recognises(state.Coupling))
        {
            var (tree, total) = new CouplingTreeParser(scheme, state.Coupling).Parse();
            return new TreeBasis(scheme).Expand(tree.StatesOf(total));
        }
        return new CoupledBasis(scheme).Expand(new TermRequest(scheme, state.Configuration, state.Coupling).Paths());
    }

    public static bool IsAverage(string? term) => term?.Trim().ToUpperInvariant() is "AV" or "AVERAGE";

    // The state gets the simplest text that names it: the bare term, a coupling line, or else the tree.
    private static CoupledState OfTree(
        Configuration configuration, CouplingScheme scheme, CouplingTree tree, Term total)
    {
        int count = tree.Count(total);
        if (count == 0)
        {
            throw new InputException($"The parents in the configuration, {tree}, give no {total} term; "
                + $"they give {TermRequest.List(tree.Totals())}.");
        }
        if (count == scheme.Count(total))
            return Of(configuration, total.ToString());
        scheme.RequireAffordable([(total, count)]);
        var states = tree.StatesOf(total);
        var paths = states.ConvertAll(PathOf);
        if (paths is [{ } line])
            return Of(configuration, line.ToString());
        var leaves = states.SelectMany(state => state.Leaves);
        scheme.RequireShellTermsAffordable(leaves.Select(leaf => (leaf.Terms, leaf.Term.GetValueOrDefault())));
        var components = states.Zip(paths, (state, path) => path?.ToString() ?? state.ToString()).ToList();
        string text = tree.Having(total).ToString();
        return Build(configuration, total, text, components, new TreeBasis(scheme).Expand(states), []);
    }

    // Null unless the state's subshells are coupled one by one, in the order of n and l.
    private static CouplingPath? PathOf(CouplingTree state)
    {
        if (state is CouplingTree.Leaf { Occurrence: { } only })
            return new(CouplingPath.Vacuum, only, only.Term);
        if (state is not CouplingTree.Pair { Right: CouplingTree.Leaf last, Term: { } total } pair)
            return null;
        bool isInOrder = pair.Left.Leaves.All(leaf => leaf.Shell.Start < last.Shell.Start);
        if (!isInOrder || last.Occurrence is not { } own || PathOf(pair.Left) is not { } before)
            return null;
        return new(before, own, total);
    }

    private static CoupledState Build(
        Configuration configuration, CouplingScheme scheme, CoupledBasis basis, List<CouplingPath> paths,
        Dictionary<SlaterIntegral, PairOperator> operators)
    {
        var total = paths[0].Total;
        var lines = paths.ConvertAll(path => path.ToString());
        string text = paths.Count == scheme.Count(total) ? total.ToString() : lines[0];
        return Build(configuration, total, text, lines, basis.Expand(paths), operators);
    }

    // Closed subshells are spherical, so only the coefficients among the open ones differ from the average.
    private static CoupledState Build(
        Configuration configuration, Term total, string text, List<string> components, DeterminantExpansion expansion,
        Dictionary<SlaterIntegral, PairOperator> operators)
    {
        var (shells, sector, coefficients) = expansion;
        var energy = new EnergyExpression(configuration);
        List<MixingTerm> mixing = [];
        for (int i = 0; i < shells.Count; i++)
        {
            for (int j = i; j < shells.Count; j++)
            {
                // One electron or one hole has only its average energy within its subshell.
                if (i == j && shells[i].Particles == 1)
                    continue;
                var integrals = EnergyExpression.CouplingIntegrals(shells[i].Subshell, shells[j].Subshell);
                var pairOperators = integrals.ConvertAll(OperatorOf);
                var matrices = PairOperator.Matrices(pairOperators, shells[i], shells[j], sector, coefficients);
                for (int k = 0; k < integrals.Count; k++)
                {
                    energy.Replace(integrals[k], RemoveMean(matrices[k]));
                    if (Array.Exists(matrices[k].Data, element => element != 0))
                        mixing.Add(new(integrals[k], matrices[k]));
                }
            }
        }
        return new(configuration, total, text, components, energy) { Mixing = mixing };

        PairOperator OperatorOf(SlaterIntegral integral)
        {
            if (!operators.ContainsKey(integral))
                operators[integral] = PairOperator.Coulomb(integral);
            return operators[integral];
        }
    }

    // Takes the mean of the diagonal out of a matrix and returns it. Rounding errors of exact zeros are cleared.
    private static double RemoveMean(Matrix matrix)
    {
        double mean = 0;
        for (int i = 0; i < matrix.Rows; i++)
            mean += matrix[i, i] / matrix.Rows;
        for (int i = 0; i < matrix.Rows; i++)
            matrix[i, i] -= mean;
        foreach (ref double element in matrix.Data.AsSpan())
            element = Math.Abs(element) < EnergyExpression.Negligible ? 0 : element;
        return mean;
    }
}
