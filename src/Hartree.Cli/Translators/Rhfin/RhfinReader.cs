using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Formats.Text;

namespace Hartree.Cli.Translators.Rhfin;

/// <summary>Reads a deck for Mitroy's program, and checks each field that can be judged on its own.</summary>
internal static class RhfinReader
{
    public const int MaxFunctions = 2000, MaxDeviations = 1000;

    public static RhfinDeck Read(string path) => Parse(TextFile.Read(path), path);

    public static RhfinDeck Parse(string text, string file)
    {
        var cards = new FreeFormat(text, file);
        var switches = ReadSwitches(cards);
        cards.Begin("card 2");
        var nucleus = new DeckNucleus(cards.Real("RMASS"), cards.Real("RNE"), cards.Real("ZZZZ", 0.1, 200));
        cards.Begin("card 3");
        int functionCount = cards.Whole("NDIM", 1, MaxFunctions);
        int orbitalCount = cards.Whole("NWF", switches.Hydrogenic ? 0 : 1, EnergyFunctional.MaxOrbitals);
        var control = ReadControl(cards);
        var davidon = ReadOptimiser(cards, "card 5", "MAXIT1", "FACTOR", "DIFF");
        var powell = ReadOptimiser(cards, "card 6", "MAXIT2", "ESCALE");
        var polarization = ReadPolarization(cards);
        var functions = ReadFunctions(cards, functionCount);
        var orbitals = new DeckOrbital[orbitalCount];
        for (int i = 0; i < orbitalCount; i++)
            orbitals[i] = ReadOrbital(cards, $"orbital {i + 1} of {orbitalCount}", functions, switches);
        DeckDeviation[] deviations =
        [
            .. ReadDeviations(cards, isExchange: false, switches.DirectCards, orbitalCount),
            .. ReadDeviations(cards, isExchange: true, switches.ExchangeCards, orbitalCount),
        ];
        cards.End();
        return new RhfinDeck(switches, nucleus, control, davidon, powell, polarization, functions, orbitals, deviations)
        {
            Warnings = cards.Warnings,
        };
    }

    private static DeckSwitches ReadSwitches(FreeFormat cards)
    {
        cards.Begin("card 1");
        var numbers = Enumerable.Range(1, DeckSwitches.Count);
        return new([.. numbers.Select(number => cards.Whole($"KTL({number})", most: GreatestSwitch(number)))]);
    }

    // KTL(6) is the coupling and KTL(8) the damping, both in hundredths. KTL(11) and KTL(12) count cards.
    private static int GreatestSwitch(int number) => number switch
    {
        6 => 10_000,
        8 => 100,
        11 or 12 => MaxDeviations,
        _ => int.MaxValue,
    };

    private static DeckControl ReadControl(FreeFormat cards)
    {
        cards.Begin("card 4");
        return new(
            MaxIterations: cards.Whole("NIT"),
            TwoL: cards.Whole("LT"),
            TwoS: cards.Whole("IST"),
            MaxL: cards.Whole("LMAX"),
            Davidon: cards.Whole("IDAVID"),
            Powell: cards.Whole("IVA04A"),
            cards.Place);
    }

    private static DeckOptimiser ReadOptimiser(FreeFormat cards, string card, string limit, params string[] steps)
    {
        cards.Begin(card);
        int iterations = cards.Whole(limit);
        double exponentTolerance = cards.Real("ECOMM2");
        double energyTolerance = cards.Real("FTOLER");
        return new(iterations, exponentTolerance, energyTolerance, Array.ConvertAll(steps, name => cards.Real(name)));
    }

    private static DeckPolarization ReadPolarization(FreeFormat cards)
    {
        cards.Begin("card 7");
        int on = cards.Whole("IVPOL");
        return on > 0
            ? new(on, cards.Real("ALPHAD", 0, 1000), cards.Real("RCPOL", 0.01, 100))
            : new(on, cards.Real("ALPHAD"), cards.Real("RCPOL"));
    }

    private static DeckFunction[] ReadFunctions(FreeFormat cards, int count)
    {
        var functions = new DeckFunction[count];
        var counts = new int[AnalyticFunction.MaxL + 1];
        for (int i = 0; i < count; i++)
        {
            cards.Begin($"card 8 (function {i + 1} of {count})");
            int n = cards.Whole("NV", 1, AnalyticFunction.MaxN);
            int l = cards.Whole("LV", 0, Subshell.MaxL);
            if (n <= l)
                throw cards.Error("NV", $"expected more than LV, which is {l}, not {n}");
            counts[l]++;
            if (counts[l] > AnalyticSet.MaxPerL)
                throw cards.Error("LV", $"expected at most {AnalyticSet.MaxPerL} functions of one l");
            double exponent = cards.Real("GV");
            int optimise = cards.Whole("IVY");
            int code = cards.Whole("ITP");
            if (Enum.GetValues<FunctionKind>().Where(k => DeckFunction.Code(k) == code).ToArray() is not [var kind])
                throw cards.Error("ITP", $"expected 0 (Slater), 1 (Laguerre) or 10 (Gaussian), not {code}");
            functions[i] = new(new AnalyticFunction(kind, n, l, exponent), optimise, cards.Place);
            if (functions[i].Function.Fault is { } fault)
                throw cards.Error("GV", fault);
        }
        return functions;
    }

    private static DeckOrbital ReadOrbital(
        FreeFormat cards, string which, DeckFunction[] functions, DeckSwitches switches)
    {
        cards.Begin($"card 9 ({which})");
        int label = cards.Whole("N");
        int rank = cards.Whole("NE");
        int l = cards.Whole("L", 0, Subshell.MaxL);
        int size = functions.Count(f => f.Function.L == l);
        if (size == 0)
            throw cards.Error("L", $"no card 8 has LV = {l}; expected an l of the basis");
        // The orbitals of a hydrogenic run are dummies.
        int electrons = switches.Hydrogenic ? cards.Whole("NOC") : cards.Whole("NOC", 1, 4 * l + 2);
        int freeze = cards.Whole("NFR");
        if (!switches.Hydrogenic && freeze <= 0 && (rank < 1 || rank > size))
            throw cards.Error("NE", $"expected 1 to {size}, the number of functions of l = {l}, not {rank}");
        var place = cards.Place;
        cards.Begin($"card 10 ({which})");
        double[] coefficients = [.. Enumerable.Range(1, size).Select(j => cards.Real($"C({j}) of {size}"))];
        return new(label, rank, l, electrons, freeze, coefficients, place, cards.Place);
    }

    private static IEnumerable<DeckDeviation> ReadDeviations(
        FreeFormat cards, bool isExchange, int count, int orbitals)
    {
        for (int i = 1; i <= count; i++)
        {
            cards.Begin($"card {(isExchange ? 12 : 11)} ({i} of {count})");
            int first = cards.Whole("I1", 1, orbitals);
            int second = cards.Whole("I2", 1, orbitals);
            int k = cards.Whole("KV", 0, 2 * Subshell.MaxL);
            double coefficient = cards.Real("AAK", -10, 10);
            yield return new(isExchange, first, second, k, coefficient, cards.Place);
        }
    }
}
