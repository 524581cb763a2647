using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Cli.Translators.King;

/// <summary>
/// The input of the program of King, Kelly, LeGore and Poitzsch (1984): one determinant of Slater-type orbitals.
/// Its spin orbitals run 1s 1s 2s 2s 2p×6 3s 3s 3p×6, and a subshell has cards only if the electrons reach it.
/// docs/observables.md lists the cards.
/// </summary>
internal sealed class KingDeck
{
    private const int Titles = 2, MaxElectrons = 18, Ranges = 4, ElectronsBefore2p = 4;
    private const double MaxCoefficient = 1e6, MaxEnergy = 1e7, MaxIncrement = 1e6;

    // Tables with five decimals keep to 1e-4. More than this is a wrong digit or a lost sign.
    private const double OverlapTolerance = 1e-2;

    private readonly FreeFormat input;
    private readonly List<AnalyticFunction> functions = [];
    private readonly List<Shell> shells = [];
    private int cards = Titles;

    private KingDeck(string text, string file)
    {
        // The titles are blanked rather than cut, so that the lines keep their numbers.
        string? afterTitles = text.Split('\n', Titles + 1).ElementAtOrDefault(Titles);
        input = new FreeFormat(new string('\n', Titles) + afterTitles, file);
        Begin("counts");
        int electrons = ReadElectrons();
        int sFunctions = input.Whole("NS", 1, AnalyticSet.MaxPerL);
        int pFunctions = input.Whole("NP", electrons > ElectronsBefore2p ? 1 : 0, AnalyticSet.MaxPerL);
        int[] sizes = [sFunctions, pFunctions];
        input.Whole("NITEST");
        Begin("nuclear charge");
        double charge = input.Real("Z", 0.1, 200);
        Begin("energy");
        double energy = input.Real("EHF", -MaxEnergy, MaxEnergy);
        foreach (var subshell in (Subshell[])[new(1, 0), new(2, 0), new(2, 1), new(3, 0), new(3, 1)])
        {
            int left = electrons - shells.Sum(shell => shell.M.Length);
            if (left > 0)
                shells.Add(ReadShell(subshell, sizes[subshell.L], Math.Min(left, subshell.Capacity)));
        }
        var state = StateOf(ReadSpins());
        Radii = ReadRadii();
        input.End();

        var element = new Element(Math.Clamp((int)Math.Round(charge), 1, Element.Last));
        var species = new Species(element, element.Number - electrons);
        var atom = new Atom(species, [new WeightedState(state, 1)]).WithNuclearCharge(charge);
        var basis = new AnalyticBasis(new AnalyticSet(functions));
        var orbitals = shells.Select(s => new AnalyticExpansion(basis.Family(s.Subshell.L), s.Coefficients));
        Wave = new(atom, basis, [.. orbitals], energy);
    }

    /// <summary>With the coefficients as typed, and the deck's EHF.</summary>
    public Wavefunction Wave { get; }

    /// <summary>1 to NR1 times each of the four increments.</summary>
    public double[] Radii { get; }

    public IReadOnlyList<string> Warnings => input.Warnings;

    /// <summary>Reads text that <see cref="Hartree.Formats.Text.TextFile"/> has decoded.</summary>
    public static KingDeck Parse(string text, string file) => new(text, file);

    /// <summary>Refuses orbitals that are too far from orthonormal to be used as typed.</summary>
    public void RequireOrthonormal()
    {
        var grid = Wave.Basis.Grid;
        double[][] values = Array.ConvertAll(Wave.Orbitals, orbital => Array.ConvertAll(grid.R, r => orbital.At(r)));
        for (int a = 0; a < shells.Count; a++)
        {
            for (int b = a; b >= 0; b--)
            {
                double overlap = grid.Integral(values[a], values[b]);
                double expected = a == b ? 1 : 0;
                if (shells[a].Subshell.L != shells[b].Subshell.L || Math.Abs(overlap - expected) <= OverlapTolerance)
                    continue;
                string found = Invariant($"<{shells[b].Subshell}|{shells[a].Subshell}> is {overlap:G6}");
                const string Advice = "expected orthonormal orbitals. Check the numbers, or use --orthonormalise";
                throw shells[a].Place.Error("coefficients", $"{found}; {Advice}");
            }
        }
    }

    private void Begin(string content)
    {
        cards++;
        input.Begin($"card {cards} ({content})");
    }

    // Any text that is in no other format arrives here.
    private int ReadElectrons()
    {
        try
        {
            return input.Whole("NE", 1, MaxElectrons);
        }
        catch (InputException exception)
        {
            const string Reading =
                "It is no saved state or Koga table, so it was read as a King deck, which opens with two titles.";
            throw new InputException($"{exception.Message} {Reading}");
        }
    }

    // The first orbital of each l brings the functions, one to a card. Later ones bring only their coefficients.
    private Shell ReadShell(Subshell subshell, int size, int electrons)
    {
        var coefficients = new double[size];
        CardPlace? place = null;
        if (subshell.Nodes > 0)
            Begin($"{subshell} coefficients");
        for (int i = 0; i < size; i++)
        {
            if (subshell.Nodes == 0)
                Begin($"{subshell} function {i + 1}");
            string field = subshell.Nodes == 0 ? "coefficient" : $"coefficient {i + 1}";
            coefficients[i] = input.Real(field, -MaxCoefficient, MaxCoefficient);
            place ??= input.Place;
            if (subshell.Nodes > 0)
                continue;
            double exponent = input.Real("exponent", AnalyticFunction.LeastScale, AnalyticFunction.GreatestScale);
            int n = input.Whole("n", subshell.L + 1, AnalyticFunction.MaxN);
            functions.Add(new(FunctionKind.Slater, n, subshell.L, exponent));
        }
        var m = new int[electrons];
        if (subshell.L > 0)
        {
            Begin($"{subshell} m values");
            for (int i = 0; i < electrons; i++)
                m[i] = input.Whole($"MY({i + 1})", -subshell.L, subshell.L);
        }
        return new(subshell, coefficients, m, place ?? input.Place);
    }

    // Returns the electrons of the last subshell, the only one that can be open.
    private List<(int M, int Spin)> ReadSpins()
    {
        Begin("spins");
        List<(int M, int Spin)> taken = [];
        int number = 0;
        foreach (var shell in shells)
        {
            taken.Clear();
            foreach (int m in shell.M)
            {
                number++;
                string field = $"MS({number})";
                int spin = input.Whole(field, 0, 1);
                int twin = taken.IndexOf((m, spin));
                if (twin >= 0)
                {
                    string pair = $"electrons {number - taken.Count + twin} and {number}";
                    string cause = $"{pair} are both in {shell.Subshell} with m = {m} and MS = {spin}";
                    throw input.Error(field, $"{cause}; expected at most one electron in a spin orbital");
                }
                taken.Add((m, spin));
            }
        }
        return taken;
    }

    private double[] ReadRadii()
    {
        Begin("points in each range");
        int count = input.Whole("NR1", 1, LocalEnergyProfile.MaxPoints / Ranges);
        List<double> radii = [];
        for (int range = 1; range <= Ranges; range++)
        {
            Begin($"increment of the radius in range {range}");
            // In decimal, 3 × 0.1 is 0.3.
            decimal step = (decimal)input.Real("FR1", LocalEnergy.LeastRadius, MaxIncrement);
            radii.AddRange(Enumerable.Range(1, count).Select(i => (double)(i * step)));
        }
        return [.. radii];
    }

    // In an s or p subshell only F² depends on which spin orbitals are filled,
    // and only Hund's term has its lowest coefficient.
    private CoupledState StateOf(List<(int M, int Spin)> electrons)
    {
        var configuration = new Configuration(shells.Select(s => new Occupancy(s.Subshell, s.M.Length)));
        var hund = Coupling.Of(configuration, null);
        var last = shells[^1].Subshell;
        if (last.L == 0)
            return hund;
        var integral = SlaterIntegral.F(2, last, last);
        // Over all ordered pairs, an electron's direct and exchange energies with itself cancel.
        double own = electrons.Sum(a => electrons.Sum(b => PairCoefficient(a, b))) / 2;
        if (Math.Abs(own - CoefficientIn(hund)) < EnergyExpression.Negligible)
            return hund;
        double deviation = own - CoefficientIn(new CoupledState(configuration, []));
        return new CoupledState(configuration, [new EnergyTerm(integral, Math.Round(deviation, 12))]);

        double Gaunt(int m, int other) => Wigner.Gaunt(integral.K, last.L, m, last.L, other);

        double PairCoefficient((int M, int Spin) a, (int M, int Spin) b)
        {
            double direct = Gaunt(a.M, a.M) * Gaunt(b.M, b.M);
            double exchange = a.Spin == b.Spin ? Math.Pow(Gaunt(a.M, b.M), 2) : 0;
            return direct - exchange;
        }

        double CoefficientIn(CoupledState state) =>
            state.Terms.Where(term => term.Integral == integral).Sum(term => term.Coefficient);
    }

    private sealed record Shell(Subshell Subshell, double[] Coefficients, int[] M, CardPlace Place);
}
