using System.Runtime.ExceptionServices;

namespace Hartree.Numerics;

/// <summary>Shares out independent pieces of work. With one thread the thread pool is never started.</summary>
internal static class Threads
{
    /// <summary>Calls the body for each index below the count, in any order. The first exception comes out unwrapped.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        int next = -1, workers = Math.Min(threads, count);
        void Work()
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count;)
                body(i);
        }
        try
        {
            if (workers > 1)
                Parallel.For(0, workers, _ => Work());
            else
                Work();
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }
    }
}
