using Hartree.Atoms.Model;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Atomic;
using Hartree.Numerics;
using Hartree.Scf.Solvers;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Translators.Rhfin;

/// <summary>What Mitroy's program prints: the result, and the details that a deck's print levels ask for.</summary>
internal static class RhfinReport
{
    private const int MatrixColumns = 6;

    // A print level above the first of these gives more detail, and one above the second gives the most.
    private const int Detailed = 10, MostDetailed = 20;

    public static IEnumerable<Section> Of(RhfinRun run, AtomProperties properties)
    {
        foreach (var section in AtomReport.Of(properties.Result, allExpansions: true))
            yield return section;
        yield return Moments(properties);
        if (run.Levels is not { } levels)
            yield break;
        yield return new Heading("Eigenvalues in the field of the bare nucleus, in hartree");
        yield return Eigenvalues(levels);
    }

    /// <summary>KTL(3) and KTL(4).</summary>
    public static IEnumerable<Section> Setup(RhfinRun run)
    {
        var switches = run.Deck.Switches;
        var basis = run.Basis;
        if (switches.BasisPrint > 0)
        {
            yield return new Heading($"Basis: {basis.Description}");
            yield return Functions(run.Deck.Functions);
        }
        var momenta = basis.Set.Functions.Select(f => f.L).Distinct().Order();
        foreach (int l in switches.BasisPrint > Detailed ? momenta.ToArray() : [])
        {
            var (overlap, hamiltonian) = OneBody(basis, l, run.Deck.Nucleus.Charge);
            foreach (var section in Square($"Overlap of the {Letter(l)} functions", overlap))
                yield return section;
            foreach (var section in Square($"One-body Hamiltonian of the {Letter(l)} functions", hamiltonian))
                yield return section;
        }
        if (switches.IntegralPrint)
        {
            int count = run.Atom.Members[0].State.Terms.Count;
            string terms = $"the energy has {Spelling.Count(count, "Slater integral")}";
            string method = $"Each iteration computes them on a grid of {basis.Grid.Length} points";
            yield return new Paragraph(
                $"Two-electron integrals: {terms}. {method}, and no table of basis integrals is stored.");
        }
    }

    /// <summary>KTL(5), for one manifold of one l in one iteration.</summary>
    public static IEnumerable<Section> Step(ShellEigenproblem step, int level)
    {
        var state = step.State;
        var model = (AtomicModel)state.Model;
        var ofBlock = model.OrbitalsOf[step.Block];
        var subshells = Array.ConvertAll(step.Rows, row => model.Functional.Subshells[ofBlock[row]]);
        string title = $"Iteration {step.Iteration}, {string.Join(' ', subshells)}";
        yield return new Heading($"{title}: total energy {Fixed(state.Energy, 10)}");
        Column[] columns = [new("Orbital", IsText: true), .. subshells.Select(s => new Column(s.ToString()))];
        yield return new Table(columns, [.. OrbitalRows(step, model)]);
        if (level > Detailed)
        {
            var eigenvalues = step.Eigenvalues.Select(value => Flexible(value, 8));
            yield return new Paragraph($"Eigenvalues: {string.Join(' ', eigenvalues)}");
        }
        if (level <= MostDetailed)
            yield break;
        foreach (var section in Square("Effective Hamiltonian in the orthonormalised basis", step.Hamiltonian))
            yield return section;
    }

    /// <summary>KTL(13), for one step of the optimiser.</summary>
    public static string OptimiserStep(
        RhfinDeck deck, int step, double energy, IReadOnlyList<AnalyticFunction> functions, double gradient)
    {
        string line = $"Optimiser step {step}: energy {Fixed(energy, 12)}, gradient {Scientific(gradient, 1)}";
        var exponents = functions.Where((_, i) => deck.Functions[i].Optimise > 0).Select(f => Flexible(f.Exponent, 8));
        return deck.Switches.OptimiserPrint > Detailed ? $"{line}, exponents {string.Join(' ', exponents)}" : line;
    }

    private static Table Moments(AtomProperties properties)
    {
        int[] powers = [-1, 1, 2, 3];
        var momentColumns = powers.Select(k => new Column($"<r^{k}>"));
        List<string[]> rows = [];
        foreach (var own in properties.Orbitals)
        {
            var moments = powers.Select(k => Flexible(own.Orbital.Moment(k), 6));
            rows.Add([own.Orbital.Label, Flexible(own.KineticEnergy, 6), Fixed(own.Cusp, 6), .. moments]);
        }
        return new Table([new("Orbital", IsText: true), new("kinetic"), new("cusp"), .. momentColumns], [.. rows]);
    }

    private static Table Eigenvalues(HydrogenicLevels[] levels)
    {
        var ranks = Enumerable.Range(0, levels.Max(series => series.Energies.Length));
        Column[] columns = [new("Rank"), .. levels.Select(series => new Column(Letter(series.L)))];
        return new Table(columns, [.. ranks.Select(Row)]);

        string[] Row(int i) =>
            [Short(i + 1), .. levels.Select(series => i < series.Energies.Length ? Fixed(series.Energies[i], 10) : "")];
    }

    private static Table Functions(DeckFunction[] cards)
    {
        Column kind = new("kind", IsText: true);
        Column optimise = new("optimise", IsText: true);
        Column[] columns = [new("Function"), kind, new("n"), new("l"), new("exponent"), optimise];
        return new Table(columns, [.. cards.Select(Row)]);

        static string[] Row(DeckFunction card, int i)
        {
            var (kind, n, l, exponent) = card.Function;
            string optimised = card.Optimise > 0 ? "yes" : "no";
            return [Short(i + 1), kind.ToString(), Short(n), Short(l), Short(exponent), optimised];
        }
    }

    private static IEnumerable<string[]> OrbitalRows(ShellEigenproblem step, AtomicModel model)
    {
        int l = model.L(step.Block);
        var orbitals = step.State.Orbitals[step.Block];
        var coefficients = Array.ConvertAll(step.Rows, row => model.Basis.Function(l, orbitals[row]).Coefficients);
        yield return ["energy", .. step.Rows.Select(row => Fixed(step.State.Multiplier(step.Block, row, row), 8))];
        for (int j = 0; j < coefficients[0].Length; j++)
            yield return [$"C({j + 1})", .. coefficients.Select(c => Fixed(c[j], 8))];
    }

    private static string Letter(int l) => Spelling.OrbitalLetters[l].ToString();

    // Over the functions as typed, of which the basis keeps only orthonormal combinations.
    private static (Matrix Overlap, Matrix Hamiltonian) OneBody(AnalyticBasis basis, int l, double charge)
    {
        var family = basis.Family(l);
        int n = family.Count;
        Matrix overlap = new(n, n), hamiltonian = new(n, n);
        double[] values = new double[n], slopes = new double[n], curvatures = new double[n];
        foreach (var (r, weight) in basis.Grid.R.Zip(basis.Grid.Weights))
        {
            family.Evaluate(r, values, slopes, curvatures);
            double potential = (0.5 * l * (l + 1) / r - charge) / r;
            for (int i = 0; i < n; i++)
            {
                VectorMath.AddScaled(weight * values[i], values, overlap[i]);
                double ofValues = weight * potential * values[i];
                double ofSlopes = 0.5 * weight * slopes[i];
                VectorMath.AddScaled(ofValues, values, ofSlopes, slopes, hamiltonian[i]);
            }
        }
        return (overlap, hamiltonian);
    }

    private static IEnumerable<Section> Square(string title, Matrix matrix)
    {
        yield return new Heading(title);
        foreach (int[] columns in Enumerable.Range(0, matrix.Columns).Chunk(MatrixColumns))
        {
            Column[] headers = [new(""), .. columns.Select(j => new Column(Short(j + 1)))];
            yield return new Table(headers, [.. Enumerable.Range(0, matrix.Rows).Select(Row)]);

            string[] Row(int i) => [Short(i + 1), .. columns.Select(j => Flexible(matrix[i, j], 8))];
        }
    }
}
