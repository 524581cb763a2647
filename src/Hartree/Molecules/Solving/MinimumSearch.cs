using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;

namespace Hartree.Molecules.Solving;

/// <summary>Runs a molecule from one start after another, and keeps the lowest minimum.</summary>
/// <param name="first">The run from the ordinary guess. It may have been cut short.</param>
/// <param name="starts">Makes the other starts.</param>
/// <param name="newRun">Makes a run that has not begun.</param>
/// <param name="watcher">Is told of each start.</param>
internal sealed class MinimumSearch(
    MolecularRun first, TrialStarts starts, Func<MolecularRun> newRun, IMoleculeWatcher? watcher)
{
    // Above this many basis functions, no search with four-centre integrals is begun unasked.
    private const int LargestUnaskedBasis = 160;

    // With fitted integrals a start takes as long as it otherwise does in a basis of this share of the size.
    private const double FittedShare = 0.5;

    // Two minima closer than this, in hartree, count as one.
    private const double SameEnergy = 1e-6;

    // An unasked search takes between these numbers of starts. A basis above the given size gets fewer, as its inverse
    // square.
    private const int FewestStarts = 12, MostStarts = 50, SmallBasis = 64;

    // The search goes round this list. A start that does not apply is passed over.
    private static readonly Recipe[] Recipes =
    [
        new((starts, _) => starts.AsInAtoms(), Solver.Newton),
        new((starts, _) => starts.InLocalFields(), Solver.Newton),
        new((starts, best) => starts.NextSwap(best), Solver.Newton),
        new((starts, best) => starts.Rotated(best, angle: 1.5), Solver.Newton),
        new((starts, best) => starts.SeveralSwaps(best), Solver.Newton),
        new((starts, _) => starts.InLocalFields(), Solver.Auto),
        new((starts, best) => starts.FlippedSpins(best), Solver.Newton),
        new((starts, best) => starts.NextSwap(best), Solver.Newton),
        new((starts, _) => starts.InLocalFields(), Solver.Newton),
        new((starts, best) => starts.Rotated(best, angle: 1.0), Solver.Auto),
        new((starts, best) => starts.SeveralSwaps(best), Solver.Auto),
    ];

    private readonly List<MolecularRun> runs = [first];
    private readonly List<(double FittedEnergy, MolecularRun Run)> refined = [];
    private int nextRecipe;

    /// <summary>The earliest run that reached the lowest minimum, or else the first.</summary>
    public MolecularRun Best { get; private set; } = first;

    /// <summary>The number of <see cref="Best"/> among the starts; 0 for the ordinary guess.</summary>
    public int BestStart => runs.IndexOf(Best);

    /// <summary>The starts after the first.</summary>
    public int Tried => runs.Count - 1;

    /// <summary>Whether a molecule is small enough for a search that nobody asked for.</summary>
    /// <param name="model">The molecule.</param>
    /// <param name="isOrdinary">Such a one is unlikely to repay the larger searches that a fit allows.</param>
    public static bool IsAffordable(MolecularModel model, bool isOrdinary) =>
        (isOrdinary ? model.System.Basis.Size : EffectiveSize(model)) <= LargestUnaskedBasis;

    /// <summary>Tries a given number of starts.</summary>
    public void Try(int count)
    {
        watcher?.Begin(Stage.Search);
        while (Tried < count && TryNext())
            watcher?.Advance(Tried, count - Tried);
    }

    /// <summary>
    /// Tries starts until another minimum is unlikely to turn up, or the molecule's size allows no more.
    /// </summary>
    public void TryUntilSure(MolecularModel model)
    {
        double affordable = MostStarts * Math.Min(1, Math.Pow(SmallBasis / EffectiveSize(model), 2));
        double Planned() => Math.Ceiling(Math.Min(affordable, Math.Max(FewestStarts, StartsToBeSure())));
        watcher?.Begin(Stage.Search);
        while (Tried < Planned() && TryNext())
            watcher?.Advance(Tried, Planned() - Tried);
    }

    /// <summary>The distinct minima, in rising order.</summary>
    public List<Minimum> Minima()
    {
        List<Minimum> minima = [];
        foreach (double energy in runs.Where(run => run.IsMinimum).Select(run => run.Energy).Order())
        {
            if (minima is [.., var last] && energy - last.Energy <= SameEnergy)
                minima[^1] = last with { Starts = last.Starts + 1 };
            else
                minima.Add(new(energy, 1));
        }
        return minima;
    }

    private static double EffectiveSize(MolecularModel model) =>
        model.System.Basis.Size * (model.Builder is ExactFockBuilder ? 1 : FittedShare);

    // If n starts found w minima, w (w + 1)/(n − w − 2) more are to be expected:
    // Boender and Rinnooy Kan, Math. Program. 37, 59 (1987). So many after the first bring that down to a quarter.
    private int StartsToBeSure()
    {
        int found = Math.Max(1, Minima().Count);
        return 4 * found * (found + 1) + found + 1;
    }

    // False if no recipe applies.
    private bool TryNext()
    {
        for (int skipped = 0; skipped < Recipes.Length; skipped++)
        {
            var recipe = Recipes[nextRecipe++ % Recipes.Length];
            if (recipe.Orbitals(starts, Best) is not { } orbitals)
                continue;
            var run = newRun();
            run.ConvergeRoughly(orbitals, recipe.Solver);
            if (run is { IsMinimum: true, IsRough: true })
                run = Refined(run);
            runs.Add(run);
            if (run.IsMinimum && (!Best.IsMinimum || run.Energy < Best.Energy - SameEnergy))
                Best = run;
            return true;
        }
        return false;
    }

    // Each fitted minimum is taken to the exact one only once. A run that finds it again is counted as the first.
    private MolecularRun Refined(MolecularRun run)
    {
        foreach (var (energy, earlier) in refined)
        {
            if (Math.Abs(energy - run.Energy) <= SameEnergy)
                return earlier;
        }
        refined.Add((run.Energy, run));
        run.Refine();
        return run;
    }

    private sealed record Recipe(Func<TrialStarts, MolecularRun, Matrix[]?> Orbitals, Solver Solver);
}
