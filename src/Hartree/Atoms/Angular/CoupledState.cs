using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular;

/// <summary>
/// The angular part of a state: all that the radial problem needs to know of it. With one component the energy is
/// Σ q I + Σ <see cref="Terms"/>. With several it is the lowest eigenvalue of that number plus Σ <see cref="Mixing"/>.
/// </summary>
internal sealed class CoupledState
{
    public const string AverageLabel = "av";
    public const string CustomLabel = "custom";

    /// <summary>The configuration average, plus any deviations from it that the user typed in.</summary>
    public CoupledState(Configuration configuration, IEnumerable<EnergyTerm> addedToAverage)
    {
        var energy = new EnergyExpression(configuration);
        Label = AverageLabel;
        Deviations = [.. addedToAverage];
        foreach (var (integral, coefficient) in Deviations)
        {
            if (configuration[integral.A] == 0 || configuration[integral.B] == 0)
            {
                throw new InputException(
                    $"The integral {integral} names an empty subshell; expected two occupied ones.");
            }
            if (!double.IsFinite(coefficient))
                throw new InputException($"The coefficient of {integral} is {coefficient}; expected a finite number.");
            energy.Add(integral, coefficient);
            if (coefficient != 0)
                Label = CustomLabel;
        }
        Configuration = configuration;
        Orbitals = configuration.Shells;
        Coupling = Label;
        Components = [Label];
        Terms = energy.NonZeroTerms();
        Degeneracy = DeterminantCount(configuration);
    }

    public CoupledState(
        Configuration configuration, Term term, string coupling, IReadOnlyList<string> components,
        EnergyExpression energy)
    {
        Configuration = configuration;
        Orbitals = configuration.Shells;
        Term = term;
        Label = term.ToString();
        Coupling = coupling;
        Components = components;
        Terms = energy.NonZeroTerms();
        Degeneracy = term.Degeneracy;
    }

    /// <summary>A state in Dirac's orbitals: the average of a configuration, or one of its levels.</summary>
    /// <param name="configuration">As it was named.</param>
    /// <param name="label">"av", or the name of the level.</param>
    /// <param name="orbitals">Each nlj with its mean number of electrons.</param>
    /// <param name="terms">The two-electron energy in those orbitals.</param>
    public CoupledState(
        Configuration configuration, string label, IReadOnlyList<Occupancy> orbitals, IReadOnlyList<EnergyTerm> terms)
    {
        Configuration = configuration;
        Label = label;
        Coupling = label;
        Components = [label];
        Orbitals = orbitals;
        Terms = terms;
        Degeneracy = DeterminantCount(configuration);
    }

    public Configuration Configuration { get; }

    /// <summary>The radial functions and their electrons: the configuration's subshells, or each j of them.</summary>
    public IReadOnlyList<Occupancy> Orbitals { get; }

    /// <summary>Null for an average.</summary>
    public Term? Term { get; }

    /// <summary>
    /// The total term with no parity mark, "av", or "custom" for an average with typed-in deviations.
    /// </summary>
    public string Label { get; }

    /// <summary>Text that <see cref="Angular.Coupling"/> turns into this state, unless it is "custom".</summary>
    public string Coupling { get; }

    /// <summary>(2S + 1)(2L + 1), or for an average the number of determinants of the configuration.</summary>
    public double Degeneracy { get; }

    /// <summary>
    /// The whole two-electron energy, each integral once. For a mixture it is the mean over the components.
    /// </summary>
    public IReadOnlyList<EnergyTerm> Terms { get; }

    /// <summary>What was added to the average for a "custom" state.</summary>
    public IReadOnlyList<EnergyTerm> Deviations { get; } = [];

    /// <summary>
    /// The coupling lines of the basis states: more than one only for a bare total term that repeats.
    /// </summary>
    public IReadOnlyList<string> Components { get; }

    /// <summary>Traceless matrices over <see cref="Components"/>; none if there is one component.</summary>
    public IReadOnlyList<MixingTerm> Mixing { get; init; } = [];

    /// <summary>What a level of J has beside its <see cref="Terms"/>.</summary>
    public IReadOnlyList<CrossTerm> CrossTerms { get; init; } = [];

    /// <summary>Whether an orbital's subshell has room. A level may fill one j of a subshell that has.</summary>
    public bool IsOpen(Occupancy orbital) => !orbital.IsClosed || (orbital.Subshell.Side != Side.Both
        && Configuration.Shells.Any(shell => shell.Subshell.Covers(orbital.Subshell) && !shell.IsClosed));

    /// <summary>The mean of a configuration's levels in Dirac's theory, with the weights 2J + 1.</summary>
    public static CoupledState DiracAverage(Configuration configuration) =>
        new(configuration, AverageLabel, JjAverage.Orbitals(configuration), JjAverage.Terms(configuration));

    /// <summary>
    /// Computes the determinant expansion of each component at M_S = S, M_L = L. An average has none.
    /// </summary>
    public DeterminantExpansion Expand()
    {
        if (Term is null)
            throw new InvalidOperationException("An average has no wave function.");
        return Angular.Coupling.Expand(this);
    }

    private static double DeterminantCount(Configuration configuration)
    {
        double count = 1;
        foreach (var shell in configuration.Shells)
            count *= DeterminantCount(shell.Subshell.Capacity, shell.Electrons);
        return count;
    }

    // The binomial coefficient g!/(Γ(q + 1) Γ(g − q + 1)). For a fraction, the reflection formula makes it a finite
    // product.
    private static double DeterminantCount(int capacity, double electrons)
    {
        if (double.IsInteger(electrons))
            return (double)Wigner.Binomial<Int128>(capacity, (int)electrons);
        double value = double.SinPi(electrons) / (Math.PI * electrons);
        for (int j = 1; j <= capacity; j++)
            value *= j / (j - electrons);
        return value;
    }
}
