using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;

namespace Hartree.Atoms.Exponents;

/// <summary>
/// The Slater functions of one l. They grow one at a time, and after each all exponents and all n are fitted anew.
/// </summary>
internal sealed class SlaterLadder
{
    // Rival starts get a few steps each, and only the winner gets many.
    private const int Rivals = 5;
    private const int FewSteps = 10;
    private const int ManySteps = 80;

    // Trying other n costs the fourth power of the size.
    private const int MostToShuffle = 16;

    // In hartree. Below this the splines' own error is being fitted.
    private const double LeastScale = 1e-11;

    private readonly SlaterFit fit;
    private FitSample best;

    public SlaterLadder(SplineLimit limit, int l)
    {
        Kept = limit.FrozenFunctions(l);
        fit = new SlaterFit(limit, l, Kept) { Scale = LeastScale };
        best = Sample([], []);
    }

    public int L => fit.L;

    /// <summary>The functions of frozen orbitals, which come first and stay as they are.</summary>
    public AnalyticFunction[] Kept { get; }

    public int Count => Kept.Length + best.Ns.Length;

    public bool CanGrow => best.Ns.Length < SlaterFit.MaxFunctions && Count < AnalyticSet.MaxPerL;

    /// <summary>An estimate of what these functions leave of the energy, in hartree.</summary>
    public double Misfit => best.Misfit;

    public IEnumerable<AnalyticFunction> Functions => Kept.Concat(Fitted.OrderByDescending(f => f.Exponent));

    private IEnumerable<AnalyticFunction> Fitted =>
        best.Ns.Select((n, i) => new AnalyticFunction(FunctionKind.Slater, n, L, Math.Exp(best.X[i])));

    public void Grow()
    {
        fit.Scale = Math.Max(LeastScale, 0.1 * best.Misfit);
        var starts = Additions().OrderBy(start => start.Value).Take(Rivals);
        var rivals = starts.Select(start => Refine(start, FewSteps)).OrderBy(rival => rival.Value);
        best = Refine(rivals.First(), ManySteps);
        for (int i = 0; i < best.Ns.Length && best.Ns.Length <= MostToShuffle; i++)
        {
            if (!TryPower(i, -1))
                TryPower(i, 1);
        }
        // A fit far better than was hoped for is held back by the penalties alone.
        while (fit.Scale > LeastScale && best.Misfit < 0.01 * fit.Scale)
        {
            fit.Scale = Math.Max(LeastScale, best.Misfit);
            best = Refine(Sample(best.Ns, best.X), ManySteps);
        }
    }

    // The fit of functions that are known to be in range.
    private FitSample Sample(int[] ns, double[] logExponents) =>
        fit.Evaluate(ns, logExponents) ?? throw new InvalidOperationException("A fitted function is out of range.");

    // For each n, the places along r at which a new function does better than at its neighbours.
    private IEnumerable<FitSample> Additions()
    {
        for (int n = L + 1; n <= fit.MaxN; n += 1 + (n - L) / 4)
        {
            List<FitSample> scan = [];
            // Narrow functions are of use only for outer lobes, whose radii go as n².
            double first = n <= L + 5 ? 0 : 0.02 * fit.Farthest * n * n / (fit.MaxN * fit.MaxN);
            double spacing = 1 + 1 / Math.Sqrt(n + 2);
            for (double peak = Math.Max(first, 2 * fit.Nearest); peak < fit.Farthest; peak *= spacing)
            {
                if (fit.Evaluate([.. best.Ns, n], [.. best.X, Math.Log(n / peak)]) is { } sample)
                    scan.Add(sample);
            }
            for (int i = 0; i < scan.Count; i++)
            {
                double before = scan[Math.Max(i - 1, 0)].Value;
                double after = scan[Math.Min(i + 1, scan.Count - 1)].Value;
                if (scan[i].Value <= Math.Min(before, after))
                    yield return scan[i];
            }
        }
    }

    // Changes one function's n, and keeps its mean radius (n + ½)/ζ.
    private bool TryPower(int i, int change)
    {
        int[] ns = [.. best.Ns];
        double[] x = [.. best.X];
        ns[i] += change;
        x[i] += Math.Log((ns[i] + 0.5) / (best.Ns[i] + 0.5));
        if (fit.Evaluate(ns, x) is not { } start)
            return false;
        var rival = Refine(start, FewSteps);
        if (rival.Value >= best.Value)
            return false;
        best = Refine(rival, ManySteps);
        return true;
    }

    private FitSample Refine(FitSample start, int steps)
    {
        var search = new QuasiNewton<FitSample>(start, (x, from) => fit.Evaluate(from.Ns, x));
        while (steps > 0 && search.Step(1e-4 * search.Best.Value, 1e-7))
            steps--;
        return search.Best;
    }
}
