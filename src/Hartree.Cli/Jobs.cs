namespace Hartree.Cli;

/// <summary>Runs independent solves side by side.</summary>
internal static class Jobs
{
    /// <summary>The results, in the order of the items.</summary>
    public static TResult[] Run<TItem, TResult>(IReadOnlyList<TItem> items, int threads, Terminal terminal, Func<TItem, TResult> solve)
    {
        var results = new TResult[items.Count];
        terminal.WithProgress("Solving", items.Count, advance =>
        {
            // Later items are mostly the heavier ones, and taking them first evens out the threads' loads.
            int next = items.Count;
            void Work()
            {
                for (int i; (i = Interlocked.Decrement(ref next)) >= 0; advance())
                    results[i] = solve(items[i]);
            }
            int workers = Math.Min(Math.Min(threads, Environment.ProcessorCount), items.Count);
            if (workers > 1)
                Parallel.For(0, workers, _ => Work());
            else
                Work();
        });
        return results;
    }
}
