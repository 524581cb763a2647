using Hartree.Atoms.Radial;

namespace Hartree.Cli.Translators.Rhfin;

/// <summary>
/// The cards of an input deck for Mitroy's program, as typed. docs/older-programs.md says how each is read.
/// </summary>
/// <param name="Switches">Card 1.</param>
/// <param name="Nucleus">Card 2.</param>
/// <param name="Control">Card 4.</param>
/// <param name="Davidon">Card 5.</param>
/// <param name="Powell">Card 6.</param>
/// <param name="Polarization">Card 7.</param>
/// <param name="Functions">The cards 8.</param>
/// <param name="Orbitals">The cards 9 and 10.</param>
/// <param name="Deviations">The cards 11, and then the cards 12.</param>
internal sealed record RhfinDeck(
    DeckSwitches Switches, DeckNucleus Nucleus, DeckControl Control, DeckOptimiser Davidon, DeckOptimiser Powell,
    DeckPolarization Polarization, DeckFunction[] Functions, DeckOrbital[] Orbitals, DeckDeviation[] Deviations)
{
    /// <summary>What the reader passed over.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The card of the optimiser that is switched on, card 6 if both are; null if neither is.</summary>
    public DeckOptimiser? Optimiser => Control switch
    {
        { Powell: > 0 } => Powell,
        { Davidon: > 0 } => Davidon,
        _ => null,
    };
}

/// <summary>KTL(1) to KTL(14). A switch that is 0 or less is off.</summary>
internal sealed record DeckSwitches(int[] Values)
{
    public const int Count = 14;

    public bool OrthogonaliseOnly => Ktl(1) > 0;

    public bool StrongOrthogonality => Ktl(2) > 0;

    public int BasisPrint => Ktl(3);

    public bool IntegralPrint => Ktl(4) > 0;

    public int IterationPrint => Ktl(5);

    public double? Coupling => Ktl(6) > 0 ? Ktl(6) / 100.0 : null;

    /// <summary>
    /// The old orbital's weight. At 100 nothing would move, so there the paper's formula holds, and gives no damping.
    /// </summary>
    public double Damping => Ktl(8) is > 0 and < 100 ? Ktl(8) / 100.0 : 0;

    public int AitkenPeriod => Ktl(9) > 2 ? Ktl(9) : 0;

    public bool FromAverage => Ktl(10) > 0;

    public int DirectCards => Math.Max(0, Ktl(11));

    public int ExchangeCards => Math.Max(0, Ktl(12));

    public int OptimiserPrint => Ktl(13);

    public bool Hydrogenic => Ktl(14) > 0;

    private int Ktl(int number) => Values[number - 1];
}

/// <summary>RMASS, RNE and ZZZZ. Only the charge is used.</summary>
internal sealed record DeckNucleus(double Mass, double Electrons, double Charge);

/// <summary>NIT, LT, IST, LMAX, IDAVID and IVA04A.</summary>
internal sealed record DeckControl(
    int MaxIterations, int TwoL, int TwoS, int MaxL, int Davidon, int Powell, CardPlace Place);

/// <summary>MAXIT, ECOMM2 and FTOLER, and then FACTOR and DIFF or else ESCALE, which are only copied.</summary>
internal sealed record DeckOptimiser(
    int MaxIterations, double ExponentTolerance, double EnergyTolerance, double[] Steps);

/// <summary>IVPOL, ALPHAD and RCPOL.</summary>
internal sealed record DeckPolarization(int Switch, double Polarizability, double CutoffRadius);

/// <summary>NV, LV, GV and ITP as a function, and IVY.</summary>
internal sealed record DeckFunction(AnalyticFunction Function, int Optimise, CardPlace Place)
{
    public static int Code(FunctionKind kind) => kind switch
    {
        FunctionKind.Slater => 0,
        FunctionKind.Laguerre => 1,
        _ => 10,
    };
}

/// <summary>N, NE, L, NOC and NFR, and a coefficient for each function of that l.</summary>
internal sealed record DeckOrbital(
    int Label, int Rank, int L, int Electrons, int Freeze, double[] Coefficients,
    CardPlace Place, CardPlace CoefficientPlace)
{
    public bool IsFrozen => Freeze > 0;

    public bool IsClosed => Electrons == 4 * L + 2;
}

/// <summary>I1 and I2, which count the orbitals from 1, KV and AAK.</summary>
internal sealed record DeckDeviation(
    bool IsExchange, int First, int Second, int K, double Coefficient, CardPlace Place);
