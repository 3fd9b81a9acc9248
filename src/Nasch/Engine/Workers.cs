using System.Runtime.ExceptionServices;

namespace Nasch.Engine;

/// <summary>Shares out a list of work over threads, each taking the next item as soon as it is free.</summary>
internal static class Workers
{
    /// <summary>
    /// The first failure cancels the token that the others see, and is thrown once they have stopped.
    /// </summary>
    public static void ForEach<T>(
        IReadOnlyList<T> items,
        int threads,
        Action<T, CancellationToken> work,
        CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        ExceptionDispatchInfo? failure = null;
        int taken = -1;

        // Threads of their own: the pool adds workers slowly, and these hold theirs for hours.
        Thread[] workers = [.. Enumerable.Range(0, Math.Min(threads, items.Count)).Select(_ => new Thread(Drain))];
        Array.ForEach(workers, worker => worker.Start());
        Array.ForEach(workers, worker => worker.Join());
        failure?.Throw();
        cancel.ThrowIfCancellationRequested();

        void Drain()
        {
            try
            {
                int next;
                while (!stop.IsCancellationRequested && (next = Interlocked.Increment(ref taken)) < items.Count)
                    work(items[next], stop.Token);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }
    }
}
