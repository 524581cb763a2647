using Hartree.Numerics;

namespace Hartree.Atoms.Angular;

/// <summary>From a configuration and a term to an energy expression. docs/terms.md has the spellings, labels and limits.</summary>
internal static class Coupling
{
    /// <summary>The state that a text names: "av", a total term, a term with an index or a coupling line. Null is Hund's term.</summary>
    public static CoupledState Of(Configuration configuration, string? term)
    {
        if (term?.Trim().ToUpperInvariant() is "AV" or "AVERAGE")
            return new(configuration, []);
        var shells = OpenShell.Of(configuration);
        if (term is null)
            return HundState.Of(configuration, shells);
        var scheme = new CouplingScheme(shells);
        var paths = new TermRequest(scheme, configuration, term).Paths();
        if (paths[0].Total == scheme.Hund.Total)
            return HundState.Of(configuration, shells);
        scheme.RequireShellTermsAffordable(paths);
        return Build(configuration, scheme, new(scheme), paths, []);
    }

    /// <summary>Each distinct total term and how often it occurs (at most int.MaxValue), by falling S and then falling L.</summary>
    public static IReadOnlyList<(Term Term, int Count)> TermsOf(Configuration configuration) =>
        OpenShell.Of(configuration).Aggregate(TermCounts.Vacuum, (terms, shell) => TermCounts.Couple(terms, new ShellTerms(shell).All));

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

    /// <summary>States do not keep their expansions, which can be large; this computes one again.</summary>
    public static DeterminantExpansion Expand(CoupledState state)
    {
        var scheme = new CouplingScheme(OpenShell.Of(state.Configuration));
        return new CoupledBasis(scheme).Expand(new TermRequest(scheme, state.Configuration, state.Coupling).Paths());
    }

    // Closed subshells are spherical, so only the coefficients among the open ones differ from the average.
    private static CoupledState Build(
        Configuration configuration, CouplingScheme scheme, CoupledBasis basis, List<CouplingPath> paths,
        Dictionary<SlaterIntegral, PairOperator> operators)
    {
        var (shells, sector, coefficients) = basis.Expand(paths);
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
                var matrices = PairOperator.Matrices(integrals.ConvertAll(OperatorOf), shells[i], shells[j], sector, coefficients);
                for (int k = 0; k < integrals.Count; k++)
                {
                    energy.Replace(integrals[k], RemoveMean(matrices[k]));
                    if (Array.Exists(matrices[k].Data, element => element != 0))
                        mixing.Add(new(integrals[k], matrices[k]));
                }
            }
        }
        var total = paths[0].Total;
        var lines = paths.ConvertAll(path => path.ToString());
        string text = paths.Count == scheme.Count(total) ? total.ToString() : lines[0];
        return new(configuration, total, text, lines, energy) { Mixing = mixing };

        PairOperator OperatorOf(SlaterIntegral integral) =>
            operators.TryGetValue(integral, out var known) ? known : operators[integral] = PairOperator.Coulomb(integral);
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
